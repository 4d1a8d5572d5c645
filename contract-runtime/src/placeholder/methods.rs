//! The methods that `alloc` and `std` add to primitive types.
//!
//! A test build links both, so a clause may call these in any crate. Where the real ones exist, they win.

use super::string::String;
use super::vec::Vec;
use core::cmp::Ordering;

pub trait Slice<T> {
    signatures! {
        fn repeat(&self, _: usize) -> Vec<T>;
        fn sort(&mut self);
        fn sort_by(&mut self, _: impl FnMut(&T, &T) -> Ordering);
        fn sort_by_cached_key[K: Ord](&mut self, _: impl FnMut(&T) -> K);
        fn sort_by_key[K: Ord](&mut self, _: impl FnMut(&T) -> K);
        fn to_vec(&self) -> Vec<T>;
    }
}

impl<T> Slice<T> for [T] {}

pub trait Pieces<T: Piece> {
    signatures! {
        fn concat(&self) -> T::Whole;
        fn join[Separator](&self, _: Separator) -> T::Whole;
    }
}

impl<T: Piece> Pieces<T> for [T] {}

pub trait Piece {
    type Whole;
}

macro_rules! pieces {
    ($([$($generics:tt)*] $piece:ty, $whole:ty;)*) => {$(
        impl<$($generics)*> Piece for $piece {
            type Whole = $whole;
        }
    )*};
}

pieces! {
    [] &str, String;
    [] String, String;
    [T] &[T], Vec<T>;
    [T] &mut [T], Vec<T>;
    [T] Vec<T>, Vec<T>;
    [T, const N: usize] [T; N], Vec<T>;
}

pub trait Bytes {
    signatures! {
        fn to_ascii_lowercase(&self) -> Vec<u8>;
        fn to_ascii_uppercase(&self) -> Vec<u8>;
    }
}

impl Bytes for [u8] {}

pub trait Text {
    signatures! {
        fn repeat(&self, _: usize) -> String;
        fn replace[Pattern](&self, _: Pattern, _: &str) -> String;
        fn replacen[Pattern](&self, _: Pattern, _: &str, _: usize) -> String;
        fn to_ascii_lowercase(&self) -> String;
        fn to_ascii_uppercase(&self) -> String;
        fn to_lowercase(&self) -> String;
        fn to_uppercase(&self) -> String;
    }
}

impl Text for str {}

macro_rules! float_methods {
    ($($unary:ident)*; $($binary:ident)*) => {
        signatures! {
            $(fn $unary(&self) -> Self;)*
            $(fn $binary(&self, _: Self) -> Self;)*
        }
    };
}

/// These take `&self`, so that those of a trait such as `num_traits::Float` win and are not ambiguous.
pub trait Float: Sized {
    float_methods! {
        ceil floor fract round round_ties_even trunc sqrt cbrt exp exp2 exp_m1 ln ln_1p log2 log10
        sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh;
        atan2 div_euclid hypot log powf rem_euclid
    }

    signatures! {
        fn mul_add(&self, _: Self, _: Self) -> Self;
        fn powi(&self, _: i32) -> Self;
        fn sin_cos(&self) -> (Self, Self);
    }
}

impl Float for f32 {}
impl Float for f64 {}
