#[contract(with(T = i16), post = result <= a && result <= b)]
pub fn least<T: Ord>(a: T, b: T) -> T {
    a.min(b)
}
