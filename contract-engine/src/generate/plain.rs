//! The types that an equality can give to a field.

/// A type that surely borrows nothing. The macros cannot see a field's type, and a solution for one that borrows
/// might not live long enough.
pub trait Plain {}

macro_rules! plain {
    ($($scalar:ty),*; $([$($generics:tt)*] $type:ty;)*) => {
        $(impl Plain for $scalar {})*
        $(impl<$($generics)*> Plain for $type {})*
    };
}

plain! {
    u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64, bool, char, String, std::time::Duration;
    [T: Plain] Vec<T>;
    [T: Plain] Option<T>;
    [T: Plain] std::collections::VecDeque<T>;
    [T: Plain] std::collections::BTreeSet<T>;
    [K: Plain, V: Plain] std::collections::BTreeMap<K, V>;
    [K: Plain, V: Plain] std::collections::HashMap<K, V>;
    [A: Plain, B: Plain] (A, B);
    [T: Plain, const N: usize] [T; N];
}
