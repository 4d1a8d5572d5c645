//! Derived values, invariants and reachable states.

use contract_runtime::{Enumerate, contract};
use std::collections::{BTreeMap, VecDeque};
use std::marker::PhantomData;

#[contract(invariant = self.items.is_sorted(), bounds(T: Ord))]
#[derive(Clone, Debug, Enumerate)]
pub struct Sorted<T = u8> {
    items: Vec<T>,
}

#[contract(with(T = bool), with(T = i8))]
impl<T: Ord> Sorted<T> {
    #[contract(post = self.items.len() == old(self.items.len()) + 1, budget = 200)]
    pub fn insert(&mut self, item: T) {
        self.items.insert(self.items.partition_point(|other| *other < item), item);
    }
}

#[contract]
impl Sorted<bool> {
    #[contract(post = result == self.items.contains(&true), budget = 200)]
    pub fn any(&self) -> bool {
        self.items.last() == Some(&true)
    }
}

#[contract]
impl<'a, T: Ord> IntoIterator for &'a Sorted<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    #[contract(post = result.len() == self.items.len(), budget = 200)]
    fn into_iter(self) -> Self::IntoIter {
        self.items.iter()
    }
}

#[contract]
impl<T: Ord> FromIterator<T> for Sorted<T> {
    #[contract(budget = 200)]
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut items: Vec<T> = items.into_iter().collect();
        items.sort();
        Self { items }
    }
}

#[contract]
impl<T: Ord> std::ops::Index<usize> for Sorted<T> {
    type Output = T;

    #[contract(panics = at >= self.items.len(), post = *result == self.items[at], budget = 200)]
    fn index(&self, at: usize) -> &Self::Output {
        &self.items[at]
    }
}

#[derive(Debug, Enumerate)]
pub struct Cells([bool; 2]);

impl std::ops::Index<bool> for Cells {
    type Output = bool;

    fn index(&self, second: bool) -> &bool {
        &self.0[usize::from(second)]
    }
}

#[contract]
impl std::ops::IndexMut<bool> for Cells {
    #[contract(post = *result == old(self[second]))]
    fn index_mut(&mut self, second: bool) -> &mut Self::Output {
        &mut self.0[usize::from(second)]
    }
}

#[derive(Clone, Debug, PartialEq, Enumerate)]
#[contract(invariant = match self { Self::Span { from, to } => from <= to, Self::Point(_) | Self::Empty => true })]
pub enum Extent {
    Empty,
    Point(#[enumerate(values = [1, 5])] u8),
    Span {
        #[enumerate(values = 0..4)]
        from: u8,
        #[enumerate(values = 0..4)]
        to: u8,
    },
    #[cfg(false)]
    Gone(Missing),
}

#[contract]
impl Default for Extent {
    #[contract(post = result == Self::Empty)]
    fn default() -> Self {
        Self::Empty
    }
}

#[contract]
impl Extent {
    #[contract(pre = matches!(self, Self::Span { .. }) && by < 2)]
    #[contract(post = matches!(result, Self::Span { .. }), budget = 200)]
    pub fn shifted(&self, by: u8) -> Self {
        let Self::Span { from, to } = self else { unreachable!() };
        Self::Span { from: from + by, to: to + by }
    }
}

#[contract]
impl TryFrom<&Extent> for u8 {
    type Error = ();

    #[contract(post = result.is_ok() == matches!(extent, Extent::Point(_)))]
    fn try_from(extent: &Extent) -> Result<Self, Self::Error> {
        if let Extent::Point(at) = extent { Ok(*at) } else { Err(()) }
    }
}

#[contract(invariant = self.len <= N)]
#[derive(Debug, Enumerate)]
pub struct Buffer<T, Unit, const N: usize>
where
    T: Copy,
{
    cells: [T; N],
    len: usize,
    unit: PhantomData<Unit>,
}

#[contract]
impl<T: Copy, Unit, const N: usize> Buffer<T, Unit, N> {
    const CAPACITY: usize = N;

    #[contract(pre = self.len < Self::CAPACITY, modifies(self.len, self.cells[self.len]), budget = 200)]
    pub fn push(&mut self, cell: T) {
        self.cells[self.len] = cell;
        self.len += 1;
    }
}

#[derive(Debug, Enumerate)]
pub enum Tree<T> {
    Branch(Box<Tree<T>>, Box<Self>),
    Named(BTreeMap<bool, Tree<T>>),
    Leaf(T),
}

#[contract(post = result >= 1, budget = 200)]
pub fn depth<T>(tree: &Tree<T>) -> usize {
    match tree {
        Tree::Branch(left, right) => 1 + depth(left).max(depth(right)),
        Tree::Named(children) => 1 + children.values().map(depth).max().unwrap_or(0),
        Tree::Leaf(_) => 1,
    }
}

#[derive(Debug, Enumerate)]
pub enum Never {}

#[derive(Debug, Enumerate)]
pub struct Raw {
    pub r#type: Option<Never>,
    pub source: (),
}

#[contract(post = result)]
pub fn never_inhabited(raw: Raw) -> bool {
    raw.r#type.is_none()
}

#[derive(Debug)]
pub struct Window<T, const N: usize>(VecDeque<T>);

#[contract(reachable)]
impl<T: Clone + PartialEq, const N: usize> Window<T, N> {
    #[contract(post = result.0.len() == 1, budget = 200)]
    pub fn of(item: T) -> Window<T, N> {
        Self(VecDeque::from([item]))
    }

    #[contract(post = self.0.back() == Some(&item), post = self.0.len() <= N, budget = 100)]
    pub fn slide(&mut self, item: T) -> Option<T> {
        self.0.push_back(item);
        if self.0.len() > N { self.0.pop_front() } else { None }
    }

    #[contract(post = self.0.len() <= N, budget = 100)]
    pub fn slide_over(&mut self, items: &[T]) {
        items.iter().for_each(|item| drop(self.slide(item.clone())));
    }

    #[contract(post = result.is_some(), budget = 100)]
    pub fn newest(&mut self) -> Option<&mut T> {
        self.0.back_mut()
    }
}

#[derive(Clone, Debug)]
pub struct Even(u8);

#[contract(reachable)]
impl Even {
    #[contract(post = result.is_ok() == (n % 2 == 0), budget = 200)]
    pub fn new(n: u8) -> Result<Self, String> {
        if n % 2 == 0 { Ok(Self(n)) } else { Err(n.to_string()) }
    }

    #[contract(post = self.0 % 2 == 0, budget = 100)]
    pub fn absorb(&mut self, other: &Self) {
        self.0 ^= other.0;
    }
}

#[contract(invariant = !self.0.is_empty())]
pub struct Word<'a>(&'a str);

#[contract(post = result.as_ref().is_none_or(|word| text.contains(word.0)), budget = 200)]
pub fn first_word(text: &str) -> Option<Word<'_>> {
    text.split_whitespace().next().map(Word)
}

#[contract(invariant = self.0.len() < 3)]
pub struct Short<T: ?Sized>(Vec<Box<T>>);

pub struct Dropped(u8);

#[contract]
impl Drop for Dropped {
    #[contract(trusted = "its values come from elsewhere", pre = self.0 < 9)]
    fn drop(&mut self) {
        self.0 = 0;
    }
}
