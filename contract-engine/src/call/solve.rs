//! Turns one side of an equality into a value for the other.

#![allow(missing_docs, reason = "each `__` method gives the solution in one form")]

use crate::generate::plain::Plain;
use crate::generate::values::Given;
use std::marker::PhantomData;
use std::ops::Deref;

macro_rules! levels {
    ($($(#[$doc:meta])* $name:ident($inner:ty);)*) => {$(
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $name<T: ?Sized, E>($inner);

        impl<T: ?Sized, E> Deref for $name<T, E> {
            type Target = $inner;

            #[inline(always)]
            fn deref(&self) -> &$inner {
                &self.0
            }
        }
    )*};
}

levels! {
    /// A value of `E` that some `T` is said to equal. Like a probe, it answers by the first level that applies.
    Solve(Borrowed<T, E>);
    /// `E` borrows a `T`.
    Borrowed(TwiceBorrowed<T, E>);
    /// `E` borrows what borrows a `T`.
    TwiceBorrowed(Converted<T, E>);
    /// `E` converts to a `T`.
    Converted(Unsolved<T, E>);
}

/// `E` gives no `T`.
#[derive(Debug)]
pub struct Unsolved<T: ?Sized, E>(Given<E>, PhantomData<fn(&T)>);

impl<T: ?Sized, E> Solve<T, E> {
    /// `pin` never runs. It repeats the comparison, so that types are inferred as they are in the clause.
    #[inline(always)]
    pub fn new(_: super::probe::Probe<T>, value: E, _pin: impl FnOnce(&T, E) -> bool) -> Self {
        Self(Borrowed(TwiceBorrowed(Converted(Unsolved(Given::new(value), PhantomData)))))
    }
}

macro_rules! solutions {
    ($([$($generics:tt)*] $level:ty, |$this:ident| $value:expr;)*) => {$(
        impl<$($generics)*> $level {
            #[inline(always)]
            pub fn __value(&self) -> Option<T> {
                let $this = self;
                Some($value)
            }

            pub fn __boxed(&self) -> Option<Box<T>> {
                self.__value().map(Box::new)
            }
        }

        impl<$($generics)*> $level
        where
            T: Plain,
        {
            pub fn __plain(&self) -> Option<Box<T>> {
                self.__boxed()
            }
        }
    )*};
}

solutions! {
    [T] Solve<T, T>, |this| this.0.0.0.0.0.take();
    [T, B: ToOwned<Owned = T> + ?Sized] Borrowed<T, &B>, |this| B::to_owned(this.0.0.0.0.take());
    [T, B: ToOwned<Owned = T> + ?Sized] TwiceBorrowed<T, &&B>, |this| B::to_owned(this.0.0.0.take());
    [T, E: Into<T>] Converted<T, E>, |this| this.0.0.take().into();
}

impl<T: ?Sized, E> Unsolved<T, E> {
    pub fn __value(&self) -> Option<T>
    where
        T: Sized,
    {
        None
    }

    pub fn __boxed(&self) -> Option<Box<T>> {
        None
    }

    pub fn __plain(&self) -> Option<Box<T>> {
        None
    }
}
