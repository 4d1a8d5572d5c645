//! Tells whether a type hides a lifetime, as `Chars` does, which its spelling does not show.
//!
//! In `fn(&()) -> T`, a lifetime that `T` leaves out is that of the reference, and then no one `T` fits that form.
//! The levels work as those of a probe do.

use crate::stand_in::attempt::Attempt;
use std::marker::PhantomData;

/// A question about the result of the function pointer `F`. It is invariant, or a covariant borrower would fit.
#[derive(Debug)]
pub struct Ownership<F>(PhantomData<fn(F) -> F>);

/// The result hides a lifetime, which a solution might not outlive.
#[derive(Debug)]
pub struct Borrower;

/// A function pointer whose result borrows nothing from its argument.
pub trait Owning {}

impl<T> Owning for fn(&()) -> T {}

impl<F> Ownership<F> {
    /// The question.
    pub const NEW: Self = Self(PhantomData);
}

impl<F> std::ops::Deref for Ownership<F> {
    type Target = Borrower;

    fn deref(&self) -> &Borrower {
        &Borrower
    }
}

impl<F: Owning> Ownership<F> {
    /// True.
    #[inline]
    pub fn __is_owned(&self) -> bool {
        true
    }

    /// Passes a solution on.
    #[inline]
    pub fn __owned<S>(&self, solution: Option<S>) -> Option<S> {
        solution
    }

    /// Gives the next call to a `pure` method this result.
    pub fn __suggest<S: 'static>(
        &self,
        attempt: &mut Attempt<'_>,
        method: &'static str,
        value: Option<S>,
        clone: Option<fn(&S) -> S>,
        is_shareable: bool,
    ) {
        attempt.suggest(method, value, clone, is_shareable);
    }
}

impl Borrower {
    pub fn __is_owned(&self) -> bool {
        false
    }

    pub fn __owned<S, U>(&self, _: Option<S>) -> Option<U> {
        None
    }

    pub fn __suggest<S>(&self, _: &mut Attempt<'_>, _: &'static str, _: Option<S>, _: Option<fn(&S) -> S>, _: bool) {}
}

#[cfg(test)]
mod tests {
    use super::Ownership;
    use std::str::Chars;

    #[test]
    fn only_a_hidden_lifetime_makes_a_borrower() {
        assert!(Ownership::<fn(&()) -> Vec<String>>::NEW.__is_owned());
        assert!(Ownership::<fn(&()) -> Chars<'static>>::NEW.__is_owned());
        assert!(!Ownership::<fn(&()) -> Option<Chars>>::NEW.__is_owned());
    }
}
