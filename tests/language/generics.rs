//! The instances that generic functions and blocks are checked with.

use contract_runtime::contract;
use std::collections::HashMap;
use std::ops::{Add, Index, Mul};
use std::str::FromStr;

#[contract(post = result.len() <= words.len(), budget = 200)]
pub fn tally<'a>(words: &[&'a str]) -> HashMap<&'a str, usize> {
    let mut counts = HashMap::new();
    words.iter().for_each(|word| *counts.entry(*word).or_default() += 1);
    counts
}

#[contract(post = result == v.iter().copied().fold(T::default(), |a, b| a | b), budget = 200)]
pub fn union<T>(v: &[T]) -> T
where
    T: std::ops::BitOr<Output = T> + Default + Copy + PartialEq,
{
    v.iter().rev().copied().fold(T::default(), |a, b| a | b)
}

#[contract(post = result.len() == v.len(), inputs(f = [|n: &u8| *n > 1]))]
pub fn mapped<T, U, F: Fn(&T) -> U>(v: &[T], f: F) -> Vec<U> {
    v.iter().map(f).collect()
}

#[contract(post = result.len() <= v.len(), inputs(keep = [|n: &u8| *n > 1]))]
pub fn kept<T: Clone>(v: &[T], mut keep: impl FnMut(&T) -> bool) -> Vec<T> {
    v.iter().filter(|x| keep(x)).cloned().collect()
}

#[contract(post = result == text.as_ref().len(), budget = 200)]
pub fn as_ref<S: AsRef<str> + ?Sized>(text: &S) -> usize {
    text.as_ref().len()
}

#[contract(post = result == items.len(), budget = 200)]
pub fn many(items: &[impl AsRef<str>]) -> usize {
    items.len()
}

#[contract(post = result <= 2 * 255, budget = 200)]
pub fn borrowed_items<'a>(items: impl IntoIterator<Item = &'a u8>) -> u32 {
    items.into_iter().take(2).map(|n| u32::from(*n)).sum()
}

#[contract(post = result <= 3, budget = 200)]
pub fn plain_iterator(items: impl Iterator<Item = u8>) -> usize {
    items.take(3).count()
}

#[contract(post = result.len() <= 3, budget = 200)]
pub fn named_iterator<I: Iterator>(items: I) -> Vec<I::Item> {
    items.take(3).collect()
}

#[contract(post = result.0 >= result.1, inputs(n = 0..=2))]
pub fn one_output_of_two_traits<T: Copy + Add<Output = U> + Mul<Output = U>, U: PartialOrd>(n: T) -> (U, U) {
    (n + n, n * n)
}

#[contract(post = result.is_some() != bytes.as_ref().is_empty(), budget = 200)]
pub fn output_of_a_vector<B: AsRef<[u8]> + Index<usize, Output = T>, T: Copy>(bytes: &B) -> Option<T> {
    (!bytes.as_ref().is_empty()).then(|| bytes[0])
}

#[contract(post = implies(text.is_empty(), result.is_err()), budget = 200)]
pub fn error_of_a_parser<T: FromStr<Err = E>, E>(text: &str) -> Result<T, E> {
    text.parse()
}
