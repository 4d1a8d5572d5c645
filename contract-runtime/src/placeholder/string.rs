//! Takes the place of `String` in a crate without `alloc`.

use super::vec::Vec;
use core::borrow::Borrow;
use core::fmt;
use core::ops::{Add, AddAssign, Deref, DerefMut, RangeBounds};

#[derive(Clone, Debug, Default, Hash, PartialEq, Eq, PartialOrd, Ord)]
pub struct String(());

impl String {
    signatures! {
        pub fn as_mut_str(&mut self) -> &mut str;
        pub fn as_str(&self) -> &str;
        pub fn capacity(&self) -> usize;
        pub fn clear(&mut self);
        pub fn drain(&mut self, _: impl RangeBounds<usize>) -> core::str::Chars<'_>;
        pub fn insert(&mut self, _: usize, _: char);
        pub fn insert_str(&mut self, _: usize, _: &str);
        pub fn into_bytes(self) -> Vec<u8>;
        pub fn pop(&mut self) -> Option<char>;
        pub fn push(&mut self, _: char);
        pub fn push_str(&mut self, _: &str);
        pub fn remove(&mut self, _: usize) -> char;
        pub fn replace_range(&mut self, _: impl RangeBounds<usize>, _: &str);
        pub fn retain(&mut self, _: impl FnMut(char) -> bool);
        pub fn split_off(&mut self, _: usize) -> Self;
        pub fn truncate(&mut self, _: usize);
    }
}

impl Deref for String {
    type Target = str;

    signatures! { fn deref(&self) -> &str; }
}

impl DerefMut for String {
    signatures! { fn deref_mut(&mut self) -> &mut str; }
}

impl AsRef<str> for String {
    signatures! { fn as_ref(&self) -> &str; }
}

impl AsRef<[u8]> for String {
    signatures! { fn as_ref(&self) -> &[u8]; }
}

impl Borrow<str> for String {
    signatures! { fn borrow(&self) -> &str; }
}

impl From<&str> for String {
    signatures! { fn from(_: &str) -> Self; }
}

impl Add<&str> for String {
    type Output = Self;

    signatures! { fn add(self, _: &str) -> Self; }
}

impl AddAssign<&str> for String {
    signatures! { fn add_assign(&mut self, _: &str); }
}

impl fmt::Display for String {
    signatures! { fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result; }
}

impl fmt::Write for String {
    signatures! { fn write_str(&mut self, _: &str) -> fmt::Result; }
}

macro_rules! built_from {
    ($($part:ty),*) => {$(
        impl<'a> FromIterator<$part> for String {
            signatures! { fn from_iter[I: IntoIterator<Item = $part>](_: I) -> Self; }
        }

        impl<'a> Extend<$part> for String {
            signatures! { fn extend[I: IntoIterator<Item = $part>](&mut self, _: I); }
        }
    )*};
}

built_from!(char, &'a char, &'a str, String);

macro_rules! compared {
    ($($left:ty, $right:ty;)*) => {$(
        impl PartialEq<$right> for $left {
            signatures! { fn eq(&self, _: &$right) -> bool; }
        }
    )*};
}

compared! {
    String, str;
    String, &str;
    str, String;
    &str, String;
}
