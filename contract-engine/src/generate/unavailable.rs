//! Lets a derived `Enumerate` compile where a feature that it needs is on only for tests.

use super::source::{Enumerate, Source};
use crate::choice::gaps::Gaps;
use std::marker::PhantomData;

/// The type of a field, which may have no values.
#[derive(Debug)]
pub struct Field<T: ?Sized>(PhantomData<fn(&T)>);

impl<T: Enumerate> Field<T> {
    /// Builds a value.
    #[inline(always)]
    pub fn __draw(source: &mut Source) -> Option<T> {
        source.draw()
    }

    /// As for [`Enumerate`].
    #[inline(always)]
    pub fn __ends_within(depth: u32) -> bool {
        T::ends_within(depth)
    }
}

/// What a [`Field`] falls back to.
pub trait Unavailable<T> {
    /// Fails the check.
    fn __draw(source: &mut Source) -> Option<T> {
        unavailable(source)
    }

    /// As for [`Enumerate`].
    fn __ends_within(_depth: u32) -> bool {
        true
    }
}

impl<T> Unavailable<T> for Field<T> {}

#[track_caller]
pub(super) fn unavailable<T>(source: &Source) -> Option<T> {
    // A stand-in takes a panic for an unlawful outcome.
    source.leave_out(Gaps::OUTPUTS);
    panic!(
        "`{}` has no values to try; `cargo test --lib` on the crate that derives them says why",
        std::any::type_name::<T>()
    )
}
