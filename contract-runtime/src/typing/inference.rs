//! Lets a plain build infer what a function in `inputs` or `outputs` returns, as a test build does.

use core::marker::PhantomData;

/// A function that takes the tuple `A`, and returns `R`.
pub trait Returns<A, R> {}

macro_rules! functions {
    ($($first:ident $($rest:ident)*)?) => {
        impl<Z: Fn($($first, $($rest),*)?) -> R, R, $($first, $($rest),*)?> Returns<($($first, $($rest,)*)?), R> for Z {}

        $(functions!($($rest)*);)?
    };
}
functions!(A B C D E F G H I J K L);

/// An expression of the type `E` that is to give values of `T`. Method resolution picks the first way in which it can.
#[derive(Debug)]
pub struct Giving<T: ?Sized, E>(PhantomData<fn(&T, E)>);

impl<T: ?Sized, E> Giving<T, E> {
    /// Takes the user's expression.
    pub fn new(_expression: E) -> Self {
        Self(PhantomData)
    }

    /// Infers nothing.
    pub fn __infer(&self) {}
}

/// The expression is a function that returns the type.
pub trait Always<A> {
    /// Infers that.
    fn __infer(self);
}

impl<T, A, F: Returns<A, T>> Always<A> for &&&&Giving<T, F> {
    fn __infer(self) {}
}

/// It returns an `Option` of it.
pub trait IfSome<A> {
    /// Infers that.
    fn __infer(self);
}

impl<T, A, F: Returns<A, Option<T>>> IfSome<A> for &&&Giving<T, F> {
    fn __infer(self) {}
}

/// It returns a `Result` of it.
pub trait IfOk<A, E> {
    /// Infers that.
    fn __infer(self);
}

impl<T, A, E, F: Returns<A, Result<T, E>>> IfOk<A, E> for &&Giving<T, F> {
    fn __infer(self) {}
}
