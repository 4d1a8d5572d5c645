//! The bounds that comparisons in `pre` put on a parameter.

use crate::generate::domain::Integer;

/// A value that `pre` compares a parameter with. Like a probe, it answers only for an integer of the parameter's type.
#[derive(Debug)]
pub struct Limit<'a, T: ?Sized, E: ?Sized>(&'a E, std::marker::PhantomData<fn(&T)>);

/// What a [`Limit`] falls back to.
#[derive(Debug)]
pub struct NoLimit;

impl<'a, T: ?Sized, E: ?Sized> Limit<'a, T, E> {
    /// Wraps the value.
    #[inline(always)]
    pub fn new(value: &'a E) -> Self {
        Self(value, std::marker::PhantomData)
    }

    /// Wraps a value that a `part` of another is compared with.
    #[inline(always)]
    pub fn of<W: ?Sized>(_part: impl Fn(&W) -> &T, value: &'a E) -> Self {
        Self::new(value)
    }
}

impl<T: Integer> Limit<'_, T, T> {
    /// The value plus `offset`.
    #[inline(always)]
    pub fn __plus(&self, offset: i128) -> Option<i128> {
        let value = self.0.to_wide();
        // The top half of `u128` is not told apart.
        if value == i128::MAX || value == i128::MIN { None } else { Some(value + offset) }
    }
}

impl<T: ?Sized, E: ?Sized> std::ops::Deref for Limit<'_, T, E> {
    type Target = NoLimit;

    fn deref(&self) -> &NoLimit {
        &NoLimit
    }
}

impl NoLimit {
    pub fn __plus(&self, _: i128) -> Option<i128> {
        None
    }
}
