//! User code that the checker calls, calls the checker again. No state of the checker may be borrowed meanwhile.

use crate::FAULTY;
use contract_runtime::{Enumerate, Source, contract, denotation, requires};
use std::fmt;
use std::hash::{Hash, Hasher};

#[contract(pure, post = result == n / 2)]
fn half(n: u8) -> u8 {
    n >> 1
}

#[requires(foreign = u8::reverse_bits)]
#[contract(pure, post = result.count_ones() == n.count_ones(), inputs(n = 0..4))]
fn mirrored(n: u8) -> u8;

#[contract(trusted = "only its stand-in matters", pure, post = result == n)]
fn echo(n: u8) -> u8 {
    n
}

/// The fault is to be wrong about 3.
fn reported(number: u8) -> u8 {
    number + u8::from(FAULTY && number == 3)
}

/// Calls a function with a contract between its draws, and inside one.
#[derive(Debug)]
pub struct Halves(Vec<u8>);

impl Enumerate for Halves {
    fn enumerate(source: &mut Source) -> Option<Self> {
        let first = half(source.pick(0..8)?);
        let second = source.pick((0..8).map(half))?;
        let third = half(source.pick(0..8)?);
        Some(Self(vec![first, second, third]))
    }
}

// contract_from_a_generator: postcondition violated | Halves([
#[contract(post = halves.0.iter().max() == Some(&result))]
fn from_a_generator(halves: Halves) -> u8 {
    reported(halves.0.into_iter().fold(0, u8::max))
}

// contract_from_a_nested_generator: postcondition violated | Halves([
#[contract(post = result == all.iter().flatten().map(|halves| halves.0[1]).max(), budget = 2_000)]
fn from_a_nested_generator(all: &[Option<Halves>]) -> Option<u8> {
    all.iter().flatten().map(|halves| reported(halves.0[1])).max()
}

#[requires(open)]
#[contract(post = result.0[0] == first)]
fn starting_with(first: u8) -> Halves;

// contract_from_the_generator_of_a_stand_in: postcondition violated | n = 3
#[contract(inputs(n = 0..4), post = result == n)]
fn from_the_generator_of_a_stand_in(n: u8) -> u8 {
    reported(starting_with(n).0[0])
}

/// Calls, between its draws, functions that a stand-in answers in a body.
#[derive(Debug)]
pub struct Echoes(u8, u8);

impl Enumerate for Echoes {
    fn enumerate(source: &mut Source) -> Option<Self> {
        let first = echo(source.pick(0..4)?);
        let ones = mirrored(source.pick(0..4)?).count_ones();
        Some(Self(first, source.pick(0..=ones as u8)?))
    }
}

// contract_from_a_generator_with_requirements: postcondition violated | Echoes(3, 0)
#[contract(post = result == echoes.0 && echoes.1 <= 2)]
fn from_a_generator_with_requirements(echoes: Echoes) -> u8 {
    reported(echoes.0)
}

#[contract(post = result != flag)]
fn negated(flag: bool) -> bool {
    !flag
}

/// Explores another function between its draws, so that two sources are alive at once.
#[derive(Debug)]
pub struct Explorer(u8, bool);

impl Enumerate for Explorer {
    fn enumerate(source: &mut Source) -> Option<Self> {
        let number = source.pick(0..4)?;
        drop(denotation!(negated));
        Some(Self(number, source.draw()?))
    }
}

// contract_from_a_generator_that_explores: postcondition violated | Explorer(3, false)
#[contract(post = result == (explorer.0, explorer.1))]
fn from_a_generator_that_explores(explorer: &Explorer) -> (u8, bool) {
    (reported(explorer.0), explorer.1)
}

// contract_from_a_body_that_explores: postcondition violated | n = 3
#[contract(inputs(n = 0..4), post = result == n)]
fn from_a_body_that_explores(n: u8) -> u8 {
    let before = echo(n);
    drop(denotation!(negated));
    reported(echo(before))
}

/// Every trait that the checker uses calls a function with a contract.
#[derive(Enumerate)]
pub struct Busy(#[enumerate(values = (0..8).map(half))] u8);

impl Clone for Busy {
    fn clone(&self) -> Self {
        Self(half(self.0 * 2))
    }
}

impl PartialEq for Busy {
    fn eq(&self, other: &Self) -> bool {
        half(self.0 * 2) == other.0
    }
}

impl Hash for Busy {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        half(self.0 * 2).hash(hasher);
    }
}

impl fmt::Debug for Busy {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Busy({})", half(self.0 * 2))
    }
}

impl Drop for Busy {
    fn drop(&mut self) {
        half(self.0);
    }
}

// contract_from_the_traits_of_an_input: postcondition violated | busy = Busy(3)
#[contract(pure, post = result == busy, modifies())]
fn from_the_traits_of_an_input(busy: Busy, _other: &mut Busy) -> Busy {
    Busy(reported(busy.0))
}

#[requires(open)]
#[contract(pure, post = result == *busy)]
fn copied(busy: &Busy) -> Busy;

// contract_from_the_traits_of_an_answer: postcondition violated | busy = Busy(3)
#[contract(post = result == busy.0)]
fn from_the_traits_of_an_answer(busy: &Busy) -> u8 {
    reported(copied(&copied(busy)).0)
}

#[requires]
pub trait Gauge {
    #[contract(pure, post = half(result) < 2)]
    fn level(&self) -> u8;

    #[contract(post = self.level() == old(half(self.level())))]
    fn drain(&mut self);
}

// contract_from_the_clauses_of_a_stand_in: postcondition violated
#[contract(post = result == 0)]
fn from_the_clauses_of_a_stand_in(gauge: &mut impl Gauge) -> u8 {
    gauge.drain();
    if !FAULTY {
        gauge.drain();
    }
    gauge.level()
}

// contract_from_listed_inputs: postcondition violated | n = 3
#[contract(inputs(top = (0..8).map(half), n = (0..=2 * top).map(half)), post = result == n)]
fn from_listed_inputs(top: u8, n: u8) -> u8 {
    reported(half(n.min(top) * 2))
}
