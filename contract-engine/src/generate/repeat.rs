//! Repeats the elements of a large buffer at the speed of memory, where they are `Copy`.
//!
//! Generic code cannot ask whether a type is `Copy`. So a type hands itself to a [`Nest`], which wraps it again in the
//! arrays and tuples that it stood in, and copies the whole.

use std::marker::PhantomData;

/// A type with a hole, which is `Copy` if what fills the hole is.
pub trait Nest {
    /// The type, with `T` in the hole.
    type Of<T>;

    /// Makes `items` `len` long, by repeating those from `from` on.
    fn cycle<T: Copy>(items: &mut Vec<Self::Of<T>>, from: usize, len: usize) -> bool;
}

/// The hole alone.
pub(super) struct Bare;

impl Nest for Bare {
    type Of<T> = T;

    fn cycle<T: Copy>(items: &mut Vec<T>, from: usize, len: usize) -> bool {
        while items.len() < len {
            items.extend_from_within(from..items.len().min(from + len - items.len()));
        }
        true
    }
}

/// The hole within an array within `S`.
pub(super) struct InArray<S, const N: usize>(S);

impl<S: Nest, const N: usize> Nest for InArray<S, N> {
    type Of<T> = S::Of<[T; N]>;

    fn cycle<T: Copy>(items: &mut Vec<Self::Of<T>>, from: usize, len: usize) -> bool {
        S::cycle::<[T; N]>(items, from, len)
    }
}

/// The hole within an `Option` within `S`.
pub(super) struct InOption<S>(S);

impl<S: Nest> Nest for InOption<S> {
    type Of<T> = S::Of<Option<T>>;

    fn cycle<T: Copy>(items: &mut Vec<Self::Of<T>>, from: usize, len: usize) -> bool {
        S::cycle::<Option<T>>(items, from, len)
    }
}

/// A derived type, which may be `Copy`.
#[derive(Debug)]
pub struct Derived<T>(PhantomData<T>);

impl<T: Copy> Derived<T> {
    /// As for [`Nest`].
    pub fn __cycle<S: Nest>(items: &mut Vec<S::Of<T>>, from: usize, len: usize) -> bool {
        S::cycle::<T>(items, from, len)
    }
}

/// What [`Derived`] falls back to.
pub trait Uncopied<T> {
    /// Repeats nothing.
    fn __cycle<S: Nest>(_: &mut Vec<S::Of<T>>, _: usize, _: usize) -> bool {
        false
    }
}

impl<T> Uncopied<T> for Derived<T> {}

/// The method of `Enumerate`, for a type that is `Copy`.
macro_rules! copied {
    () => {
        fn __cycle<S: $crate::generate::repeat::Nest>(items: &mut Vec<S::Of<Self>>, from: usize, len: usize) -> bool {
            S::cycle::<Self>(items, from, len)
        }
    };
}
pub(super) use copied;
