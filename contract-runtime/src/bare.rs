//! The names that user code may mention, for builds without `std`. Nothing here is ever run.

use core::convert::Infallible;
use core::marker::PhantomData;

/// A type whose values a check can try. Checks need the `std` feature.
pub trait Enumerate: Sized {
    /// Builds one value from the choices that `source` makes.
    fn enumerate(source: &mut Source) -> Option<Self>;
}

/// Makes the choices from which [`Enumerate`] builds a value. Without the `std` feature there is none.
#[derive(Debug)]
pub struct Source(Infallible);

impl Source {
    /// A value of `T`.
    pub fn draw<T>(&mut self) -> Option<T> {
        match self.0 {}
    }

    /// One of `options`.
    pub fn pick<T>(&mut self, _options: impl IntoIterator<Item = T>) -> Option<T> {
        match self.0 {}
    }
}

/// Takes the place of the `Vec` that `old` makes of a slice.
#[derive(Clone, Debug)]
pub struct Items<T>(Infallible, PhantomData<T>);

impl<T> core::ops::Deref for Items<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        match self.0 {}
    }
}

impl<T, O: ?Sized> PartialEq<O> for Items<T> {
    fn eq(&self, _: &O) -> bool {
        match self.0 {}
    }
}

macro_rules! compared {
    ($($slice:ty),*) => {$(
        impl<T> PartialEq<Items<T>> for $slice {
            fn eq(&self, other: &Items<T>) -> bool {
                match other.0 {}
            }
        }
    )*};
}

compared!([T], &[T], &mut [T]);

/// Takes the place of `vecs`.
pub fn vecs<T>(_: impl IntoIterator<Item = T>, _: impl core::ops::RangeBounds<usize>) -> core::iter::Empty<Items<T>> {
    core::iter::empty()
}

/// Takes the place of `strings`.
pub fn strings(_: &str, _: impl core::ops::RangeBounds<usize>) -> core::iter::Empty<&'static str> {
    core::iter::empty()
}

/// Every lawful implementation of a `#[requires]` trait. Only a check can make one, and checks need the `std` feature.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StandIn(u64);

impl core::fmt::Debug for StandIn {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        formatter.write_str("StandIn")
    }
}

impl core::fmt::Display for StandIn {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        core::fmt::Debug::fmt(self, formatter)
    }
}

impl core::error::Error for StandIn {}
