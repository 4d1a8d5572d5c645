//! Takes the place of `Vec` in a crate without `alloc`.

use core::borrow::Borrow;
use core::iter::Empty;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut, RangeBounds};

#[derive(Clone, Debug, Hash, Eq, PartialOrd, Ord)]
pub struct Vec<T>(PhantomData<T>);

impl<T> Vec<T> {
    signatures! {
        pub fn append(&mut self, _: &mut Self);
        pub fn as_mut_slice(&mut self) -> &mut [T];
        pub fn as_slice(&self) -> &[T];
        pub fn capacity(&self) -> usize;
        pub fn clear(&mut self);
        pub fn dedup(&mut self);
        pub fn dedup_by(&mut self, _: impl FnMut(&mut T, &mut T) -> bool);
        pub fn dedup_by_key[K: PartialEq](&mut self, _: impl FnMut(&mut T) -> K);
        pub fn drain(&mut self, _: impl RangeBounds<usize>) -> IntoIter<T>;
        pub fn extend_from_slice(&mut self, _: &[T]);
        pub fn extend_from_within(&mut self, _: impl RangeBounds<usize>);
        pub fn insert(&mut self, _: usize, _: T);
        pub fn pop(&mut self) -> Option<T>;
        pub fn pop_if(&mut self, _: impl FnOnce(&mut T) -> bool) -> Option<T>;
        pub fn push(&mut self, _: T);
        pub fn remove(&mut self, _: usize) -> T;
        pub fn resize(&mut self, _: usize, _: T);
        pub fn resize_with(&mut self, _: usize, _: impl FnMut() -> T);
        pub fn retain(&mut self, _: impl FnMut(&T) -> bool);
        pub fn retain_mut(&mut self, _: impl FnMut(&mut T) -> bool);
        pub fn splice(&mut self, _: impl RangeBounds<usize>, _: impl IntoIterator<Item = T>) -> IntoIter<T>;
        pub fn split_off(&mut self, _: usize) -> Self;
        pub fn swap_remove(&mut self, _: usize) -> T;
        pub fn truncate(&mut self, _: usize);
    }
}

/// Like the real one, it runs both ways, knows its length and can be cloned.
type IntoIter<T> = Empty<T>;

impl<T> Deref for Vec<T> {
    type Target = [T];

    signatures! { fn deref(&self) -> &[T]; }
}

impl<T> DerefMut for Vec<T> {
    signatures! { fn deref_mut(&mut self) -> &mut [T]; }
}

impl<T> AsRef<[T]> for Vec<T> {
    signatures! { fn as_ref(&self) -> &[T]; }
}

impl<T> AsMut<[T]> for Vec<T> {
    signatures! { fn as_mut(&mut self) -> &mut [T]; }
}

impl<T> Borrow<[T]> for Vec<T> {
    signatures! { fn borrow(&self) -> &[T]; }
}

impl<T: Clone> From<&[T]> for Vec<T> {
    signatures! { fn from(_: &[T]) -> Self; }
}

impl<T> Default for Vec<T> {
    signatures! { fn default() -> Self; }
}

impl<T> IntoIterator for Vec<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    signatures! { fn into_iter(self) -> Self::IntoIter; }
}

impl<'a, T> IntoIterator for &'a Vec<T> {
    type Item = &'a T;
    type IntoIter = core::slice::Iter<'a, T>;

    signatures! { fn into_iter(self) -> Self::IntoIter; }
}

impl<'a, T> IntoIterator for &'a mut Vec<T> {
    type Item = &'a mut T;
    type IntoIter = core::slice::IterMut<'a, T>;

    signatures! { fn into_iter(self) -> Self::IntoIter; }
}

impl<T> FromIterator<T> for Vec<T> {
    signatures! { fn from_iter[I: IntoIterator<Item = T>](_: I) -> Self; }
}

impl<T> Extend<T> for Vec<T> {
    signatures! { fn extend[I: IntoIterator<Item = T>](&mut self, _: I); }
}

impl<'a, T: Copy> Extend<&'a T> for Vec<T> {
    signatures! { fn extend[I: IntoIterator<Item = &'a T>](&mut self, _: I); }
}

impl<T, const N: usize> TryFrom<Vec<T>> for [T; N] {
    type Error = Vec<T>;

    signatures! { fn try_from(_: Vec<T>) -> Result<Self, Vec<T>>; }
}

macro_rules! compared {
    ($([$($length:tt)*] $left:ty, $right:ty;)*) => {$(
        impl<T: PartialEq<U>, U, $($length)*> PartialEq<$right> for $left {
            signatures! { fn eq(&self, _: &$right) -> bool; }
        }
    )*};
}

compared! {
    [] Vec<T>, Vec<U>;
    [] Vec<T>, [U];
    [] Vec<T>, &[U];
    [] Vec<T>, &mut [U];
    [] [T], Vec<U>;
    [] &[T], Vec<U>;
    [] &mut [T], Vec<U>;
    [const N: usize] Vec<T>, [U; N];
    [const N: usize] Vec<T>, &[U; N];
}
