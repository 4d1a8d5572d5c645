//! The functions that `inputs`, `outputs` and `values` have in scope.

use super::string::String;
use super::vec::Vec;
use core::marker::PhantomData;
use core::ops::RangeBounds;

signatures! {
    pub fn vecs[T: Clone](_: impl IntoIterator<Item = T>, _: impl RangeBounds<usize>) -> Sequences<Vec<T>>;
    pub fn strings(_: &str, _: impl RangeBounds<usize>) -> Sequences<String>;
}

#[derive(Clone, Debug)]
pub struct Sequences<S>(PhantomData<S>);

impl<S> Iterator for Sequences<S> {
    type Item = S;

    signatures! { fn next(&mut self) -> Option<S>; }
}
