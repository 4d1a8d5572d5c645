//! Contracts on traits, and the implementations that are held to them.

use contract_runtime::{Enumerate, contract, provides};
use std::fmt::Debug;

#[contract]
pub trait Measure {
    #[contract(post = result <= 300, budget = 200)]
    fn measure(&self) -> usize;

    #[contract(post = result == (self.measure() == 0), budget = 200)]
    fn is_nothing(&self) -> bool {
        self.measure() < 1
    }
}

#[provides]
impl Measure for u8 {
    fn measure(&self) -> usize {
        usize::from(*self)
    }
}

#[provides]
impl Measure for str {
    fn measure(&self) -> usize {
        self.len().min(9)
    }

    fn is_nothing(&self) -> bool {
        self.is_empty()
    }
}

#[provides]
impl<T> Measure for [T] {
    fn measure(&self) -> usize {
        self.len().min(9)
    }

    fn is_nothing(&self) -> bool {
        self.is_empty()
    }
}

#[provides]
impl<T: Measure + ?Sized> Measure for &T {
    fn measure(&self) -> usize {
        T::measure(self)
    }
}

#[provides]
impl<A: Measure, B: Measure> Measure for (A, B) {
    fn measure(&self) -> usize {
        self.0.measure().min(self.1.measure())
    }
}

#[provides]
impl<const N: usize> Measure for [bool; N] {
    fn measure(&self) -> usize {
        N
    }
}

#[contract(post = result <= 300)]
pub fn through_an_object(thing: &dyn Measure) -> usize {
    thing.measure()
}

pub trait Describe {
    fn describe(&self) -> String;
}

#[contract]
impl<T: Debug + ?Sized> Describe for T {
    #[contract(post = !result.is_empty())]
    fn describe(&self) -> String {
        format!("{self:?}")
    }
}

#[contract]
pub trait Codec<T: PartialEq>: Sized {
    type Wire;

    #[contract(post = Self::decode(&result).as_ref() == Some(value))]
    fn encode(value: &T) -> Self::Wire;

    fn decode(wire: &Self::Wire) -> Option<T>;

    #[contract(post = result.len() == values.len(), budget = 200)]
    fn encode_all(values: &[T]) -> Vec<Self::Wire> {
        values.iter().map(Self::encode).collect()
    }
}

pub struct Decimal;

#[provides]
impl Codec<u8> for Decimal {
    type Wire = String;

    fn encode(value: &u8) -> String {
        value.to_string()
    }

    fn decode(wire: &String) -> Option<u8> {
        wire.parse().ok()
    }
}

#[contract]
pub trait Stack {
    type Item: Clone + PartialEq;

    #[contract(pure, budget = 200)]
    fn height(&self) -> usize;

    #[contract(post = self.height() == old(self.height()) + 1, budget = 200)]
    fn put(&mut self, item: Self::Item);

    #[contract(post = result.is_some() == (old(self.height()) > 0), budget = 200)]
    fn top(&mut self) -> Option<&mut Self::Item>;

    #[contract(post = result.len() == self.height(), budget = 200)]
    fn items(&self) -> impl ExactSizeIterator<Item = &Self::Item>;

    #[contract(post = result == self.height(), budget = 200)]
    fn finish(self) -> usize;

    #[contract(post = self.height() >= old(self.height()), budget = 200)]
    fn put_all<I: IntoIterator<Item = Self::Item>>(&mut self, items: I) {
        items.into_iter().for_each(|item| self.put(item));
    }
}

#[provides]
impl<T: Clone + PartialEq> Stack for Vec<T> {
    type Item = T;

    fn height(&self) -> usize {
        self.len()
    }

    #[contract(post = self.len() == old(self.len()) + 1 && self.last() == Some(&item), budget = 200)]
    fn put(&mut self, item: T) {
        self.push(item);
    }

    fn top(&mut self) -> Option<&mut T> {
        self.last_mut()
    }

    fn items(&self) -> impl ExactSizeIterator<Item = &Self::Item> {
        self.iter()
    }

    fn finish(self) -> usize {
        self.len()
    }
}

#[contract]
pub trait Fetch {
    #[contract(pre = n > 0)]
    fn fetch(&self, n: u8) -> impl Future<Output = u8> + Send;
}

#[derive(Debug, Enumerate)]
pub struct Steady;

#[provides]
impl Fetch for Steady {
    async fn fetch(&self, n: u8) -> u8 {
        n - 1
    }
}

#[contract]
pub trait Lender {
    type Loan<'a>: Copy
    where
        Self: 'a;

    #[contract(post = result.is_some())]
    fn lend<'a>(&'a self, _: bool) -> Option<Self::Loan<'a>>;
}

#[provides]
impl Lender for Steady {
    type Loan<'a> = &'a Self;

    fn lend<'a>(&'a self, _: bool) -> Option<&'a Self> {
        Some(self)
    }
}

pub mod renamed {
    use super::Measure as Size;

    #[derive(Debug, contract_runtime::Enumerate)]
    pub struct Dot;

    #[contract_runtime::provides]
    impl Size for Dot {
        fn measure(&self) -> usize {
            0
        }
    }

    #[contract_runtime::provides]
    impl super::Measure for bool {
        fn measure(&self) -> usize {
            usize::from(*self)
        }
    }
}

pub mod own_trait_with_a_standard_name {
    use contract_runtime::{contract, provides};

    #[contract]
    pub trait Add {
        #[contract(post = result < 4)]
        fn bucket(&self) -> u8;
    }

    #[provides]
    impl Add for u8 {
        fn bucket(&self) -> u8 {
            self % 4
        }
    }
}

pub mod same_method_names {
    use contract_runtime::{contract, provides};

    #[contract]
    pub trait Shape {
        #[contract(post = result > 0)]
        fn size(&self) -> u8;
    }

    #[contract]
    pub trait Solid: Shape {
        #[contract(post = result > 1)]
        fn size(&self) -> u8;
    }

    #[provides]
    impl Shape for bool {
        fn size(&self) -> u8 {
            1
        }
    }

    #[provides]
    impl Solid for bool {
        fn size(&self) -> u8 {
            2
        }
    }
}
