//! Swaps a placeholder for the real `Vec` or `String`, in a crate that has them.
//!
//! This crate cannot name those types, since linking `alloc` would make every program need an allocator. But where
//! anything else links it, slices have an inherent `to_vec` and `str` an inherent `repeat`, which win over those in
//! `methods`. So generated code passes closures that call them, and the closures' results give the types.

use super::domains::Sequences;
use super::string::String;
use super::vec::Vec;

/// Leaves every other type as it is.
pub trait Owned: Sized {
    signatures! {
        fn __owned[V, S](self, _: fn(&[u8]) -> V, _: fn(&str) -> S) -> Self;
        fn __as_pattern(self) -> Self;
    }
}

impl<T> Owned for T {}

impl<T> Vec<T> {
    signatures! { pub fn __owned[V, S](self, _: fn(&[T]) -> V, _: fn(&str) -> S) -> V; }
}

impl String {
    signatures! {
        pub fn __owned[V, S](self, _: fn(&[u8]) -> V, _: fn(&str) -> S) -> S;
        // A `&String` is a pattern for `starts_with` and the like. No placeholder can be, but a `&&str` is.
        pub fn __as_pattern(self) -> &'static str;
    }
}

impl<T> Sequences<Vec<T>> {
    signatures! { pub fn __owned[V, S](self, _: fn(&[T]) -> V, _: fn(&str) -> S) -> Sequences<V>; }
}

impl Sequences<String> {
    signatures! { pub fn __owned[V, S](self, _: fn(&[u8]) -> V, _: fn(&str) -> S) -> Sequences<S>; }
}
