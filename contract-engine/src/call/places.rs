//! Puts values into places, with no more rights than the clause's own module has.

use crate::session::abilities::Exchange;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::marker::PhantomData;
use std::ops::Deref;

/// Exchanges the contents of `place` with `other`, if there is one.
pub fn exchange<T: ?Sized>(exchange: Exchange<T>, place: &mut T, other: &mut Option<Box<T>>) {
    if let (Some(exchange), Some(other)) = (exchange, other) {
        exchange(place, other);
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

/// One step on the way to a field that an equality names.
///
/// A clause may reach a field through `Deref`, where no assignment would compile. So a value with `Deref` is traded
/// for `absent`: a `None` of a local type that has a field of the same name. The assignment compiles, and never runs.
#[derive(Debug)]
pub struct Fields<T: ?Sized>(Pointer<T>);

/// The field may be another value's.
#[derive(Debug)]
pub struct Pointer<T: ?Sized>(Own<T>);

/// The fields are the value's own.
#[derive(Debug)]
pub struct Own<T: ?Sized>(PhantomData<fn(&T)>);

/// A type with no field that a clause could name.
pub trait Fieldless {}

macro_rules! fieldless {
    ($($type:ty),*; $([$($generics:tt)*] $generic:ty;)*) => {
        $(impl Fieldless for $type {})*
        $(impl<$($generics)*> Fieldless for $generic {})*
    };
}

fieldless! {
    u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64, bool, char, str, String;
    [T] [T];
    [T, const N: usize] [T; N];
    [T] Vec<T>;
    [T] VecDeque<T>;
    [T] BTreeSet<T>;
    [K, V] BTreeMap<K, V>;
    [T, S] HashSet<T, S>;
    [K, V, S] HashMap<K, V, S>;
}

impl<T: ?Sized> Fields<T> {
    /// A step from the value in `holder`.
    pub fn of(_holder: &Option<&mut T>) -> Self {
        Self(Pointer(Own(PhantomData)))
    }
}

impl<T: Deref<Target: Fieldless> + ?Sized> Fields<T> {
    /// Gives `holder`.
    pub fn __writable<'a, A>(&self, holder: Option<&'a mut T>, _absent: A) -> Option<&'a mut T> {
        holder
    }
}

impl<T: Deref + ?Sized> Pointer<T> {
    pub fn __writable<A>(&self, _: Option<&mut T>, absent: A) -> A {
        absent
    }
}

impl<T: ?Sized> Own<T> {
    pub fn __writable<'a, A>(&self, holder: Option<&'a mut T>, _: A) -> Option<&'a mut T> {
        holder
    }
}

impl<T: ?Sized> Deref for Fields<T> {
    type Target = Pointer<T>;

    fn deref(&self) -> &Pointer<T> {
        &self.0
    }
}

impl<T: ?Sized> Deref for Pointer<T> {
    type Target = Own<T>;

    fn deref(&self) -> &Own<T> {
        &self.0
    }
}
