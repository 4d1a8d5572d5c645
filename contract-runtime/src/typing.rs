//! Lets the compiler check clauses in builds that never run them.

pub mod inference;

#[cfg(not(feature = "std"))]
use crate::placeholder::{string::String, vec::Vec};

/// A value of any type, for code that is only type-checked.
pub fn any<T>() -> T {
    unreachable!("this code is only type-checked")
}

/// A clause is a `bool` that neither moves nor changes what it names.
#[inline(always)]
pub fn clause(_: &impl Fn() -> bool) {}

/// Evaluates a clause.
#[inline(always)]
pub fn evaluate(clause: impl Fn() -> bool) -> bool {
    clause()
}

/// The result of a function that never returns, as a type that can be written.
pub fn given_never(never: core::convert::Infallible) -> core::convert::Infallible {
    never
}

/// What a clause can `.await`.
pub trait Awaited: core::future::IntoFuture + Sized {
    /// The output, where the clause is evaluated in code that is not `async`.
    #[cfg(feature = "std")]
    #[inline]
    fn __awaited(self) -> Self::Output {
        contract_engine::__private::wait(self.into_future())
    }

    /// The output.
    #[cfg(not(feature = "std"))]
    fn __awaited(self) -> Self::Output {
        any()
    }

    /// The future to await, where it is.
    #[cfg(feature = "std")]
    #[inline]
    fn __in_clause(self) -> contract_engine::__private::InClause<Self::IntoFuture> {
        contract_engine::__private::InClause::new(self.into_future())
    }
}

impl<F: core::future::IntoFuture> Awaited for F {}

/// A value of the type of `value`, for code that is only type-checked.
pub fn like<T>(_value: &T) -> T {
    any()
}

/// What `old` can take a copy of.
pub trait Snapshot {
    /// The copy.
    type Copy: Clone;

    /// Takes the copy. Its name is what a user reads where there is no `Clone`.
    fn __clone_for_old(&self) -> Self::Copy;
}

impl<T: Clone> Snapshot for T {
    type Copy = T;

    #[inline(always)]
    fn __clone_for_old(&self) -> T {
        self.clone()
    }
}

impl<T: Clone> Snapshot for [T] {
    type Copy = Vec<T>;

    fn __clone_for_old(&self) -> Vec<T> {
        self.into()
    }
}

impl Snapshot for str {
    type Copy = String;

    fn __clone_for_old(&self) -> String {
        self.into()
    }
}

/// What a reference to a type called `Path` or `CStr` is drawn as.
#[cfg(feature = "std")]
pub trait Lend {
    /// The owned form.
    type Owned;
}

#[cfg(feature = "std")]
impl<T> Lend for T {
    type Owned = T;
}

#[cfg(feature = "std")]
impl Lend for std::path::Path {
    type Owned = std::path::PathBuf;
}

#[cfg(feature = "std")]
impl Lend for std::ffi::CStr {
    type Owned = std::ffi::CString;
}
