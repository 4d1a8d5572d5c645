#[contract(inputs(n = 1..=9, k = 0..n), post = result < n)]
pub fn next(n: u8, k: u8) -> u8 {
    (k + 1) % n
}
