//! Turns one side of an equality into a value for the other, and puts values into places.

#![allow(missing_docs, reason = "each `__` method gives the solution in one form")]

use crate::generate::domain::Given;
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

/// A type that surely borrows nothing. The macros cannot see a field's type, and a solution for one that borrows
/// might not live long enough.
pub trait Plain {}

macro_rules! plain {
    ($($scalar:ty),*; $([$($generics:tt)*] $type:ty;)*) => {
        $(impl Plain for $scalar {})*
        $(impl<$($generics)*> Plain for $type {})*
    };
}

plain! {
    u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64, bool, char, String, std::time::Duration;
    [T: Plain] Vec<T>;
    [T: Plain] Option<T>;
    [T: Plain] std::collections::VecDeque<T>;
    [T: Plain] std::collections::BTreeSet<T>;
    [K: Plain, V: Plain] std::collections::BTreeMap<K, V>;
    [K: Plain, V: Plain] std::collections::HashMap<K, V>;
    [A: Plain, B: Plain] (A, B);
    [T: Plain, const N: usize] [T; N];
}

/// Exchanges the contents of `place` with `other`, if there is one.
///
/// A box comes from a probe or a solution, so `T` is sized, or is a slice or a `str`.
pub fn exchange<T: ?Sized>(place: &mut T, other: &mut Option<Box<T>>) {
    if let Some(other) = other
        && size_of_val(place) == size_of_val::<T>(other)
    {
        let size = size_of_val(place);
        // SAFETY: both hold a value of the same type and length.
        unsafe { std::ptr::swap_nonoverlapping((&raw mut *place).cast::<u8>(), (&raw mut **other).cast::<u8>(), size) };
    }
}

/// A place that `modifies` can name.
#[diagnostic::on_unimplemented(message = "`modifies` cannot name a `{Self}`", note = "name the field that holds it")]
pub trait Swap {
    /// Exchanges two values.
    fn swap_with(&mut self, other: &mut Self);
}

impl<T> Swap for T {
    fn swap_with(&mut self, other: &mut T) {
        std::mem::swap(self, other);
    }
}

impl<T> Swap for [T] {
    fn swap_with(&mut self, other: &mut [T]) {
        self.iter_mut().zip(other).for_each(|(mine, theirs)| std::mem::swap(mine, theirs));
    }
}

/// A new value for a field that an equality names.
///
/// The clause may have reached the field through a pointer that allows no writing, where an assignment would not
/// compile. So the field is written only if it proves to lie within the value that is being built.
#[derive(Debug)]
pub struct Repair<T: ?Sized> {
    address: usize,
    value: Option<Box<T>>,
}

impl<T: ?Sized> Repair<T> {
    /// A repair that changes nothing.
    pub const NONE: Self = Self { address: 0, value: None };

    /// Prepares to give `field` a value.
    pub fn new(field: &T, value: Option<Box<T>>) -> Self {
        let fits = value.as_ref().is_some_and(|value| size_of_val::<T>(value) == size_of_val(field));
        Self { address: (&raw const *field).addr(), value: value.filter(|_| fits) }
    }

    /// Exchanges the value with the field's, so a second call undoes the first.
    pub fn apply<W: ?Sized>(&mut self, whole: &mut W) {
        let Some(value) = &mut self.value else { return };
        let (size, room, start) = (size_of_val::<T>(value), size_of_val(whole), (&raw mut *whole).cast::<u8>());
        if let Some(offset) = self.address.checked_sub(start.addr())
            && offset + size <= room
        {
            // SAFETY: a `T` lies at that offset in `whole`, which is borrowed exclusively.
            unsafe { std::ptr::swap_nonoverlapping(start.add(offset), (&raw mut **value).cast::<u8>(), size) };
        }
    }
}
