//! The functions that `inputs`, `outputs` and `values` have in scope.

use super::string::String;
use super::vec::Vec;
use crate::typing::inference::Returns;
use core::marker::PhantomData;
use core::ops::RangeBounds;

signatures! {
    pub fn vecs[T: Clone](_: impl IntoIterator<Item = T>, _: impl RangeBounds<usize>) -> Sequences<Vec<T>>;
    pub fn vecs_of[E: Elements<K>, K](_: E, _: impl RangeBounds<usize>) -> E::Vecs;
    pub fn arbitrary() -> Built;
    pub fn strings(_: &str, _: impl RangeBounds<usize>) -> Sequences<String>;
}

#[derive(Clone, Debug)]
pub struct Sequences<S>(PhantomData<S>);

impl<S> Iterator for Sequences<S> {
    type Item = S;

    signatures! { fn next(&mut self) -> Option<S>; }
}

#[derive(Debug)]
pub struct Built;

pub trait Elements<K> {
    type Vecs;
}

impl<I: IntoIterator<Item: Clone>> Elements<()> for I {
    type Vecs = Sequences<Vec<I::Item>>;
}

impl<F: Returns<A, R>, A, R> Elements<(A, R)> for F {
    type Vecs = Built;
}

impl Elements<Self> for Built {
    type Vecs = Self;
}
