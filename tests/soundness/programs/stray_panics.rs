//! Panics outside the body. Each is a failure with its own message, and never reads as an exit of the function.

use crate::FAULTY;
use contract_runtime::{Enumerate, Source, contract};
use std::fmt;

#[derive(Debug)]
pub struct Unbuildable(u8);

impl Enumerate for Unbuildable {
    fn enumerate(source: &mut Source) -> Option<Self> {
        let number = source.pick(0..4)?;
        assert!(!FAULTY || number < 3, "cannot build it");
        Some(Self(number))
    }
}

// contract_in_a_generator: clause panicked | cannot build it
#[contract(post = result == value.0)]
fn in_a_generator(value: &Unbuildable) -> u8 {
    value.0
}

fn listed() -> Vec<u8> {
    if FAULTY { panic!("cannot list them") } else { vec![1, 2] }
}

// contract_in_listed_inputs: clause panicked | cannot list them
#[contract(inputs(n = listed()), post = result == n)]
fn in_listed_inputs(n: u8) -> u8 {
    n
}

#[derive(Enumerate)]
pub struct Unprintable(bool);

impl fmt::Debug for Unprintable {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        panic!("cannot print it")
    }
}

// contract_in_showing_an_input: postcondition violated
#[contract(post = result == value.0)]
fn in_showing_an_input(value: &Unprintable) -> bool {
    value.0 && !FAULTY
}

const UNPRINTABLE: Unprintable = Unprintable(true);

// contract_in_reading_a_constant: postcondition violated | n = 3
#[contract(post = result == n)]
fn in_reading_a_constant(n: u16) -> u16 {
    let constant = UNPRINTABLE;
    n + u16::from(FAULTY && constant.0 && n == 3)
}

/// A panic's payload that panics again when it is dropped.
struct Payload;

impl Drop for Payload {
    fn drop(&mut self) {
        panic!("cannot drop it");
    }
}

// contract_in_dropping_a_payload: panicked | flag = true
#[contract]
fn in_dropping_a_payload(flag: bool) {
    if FAULTY && flag {
        std::panic::panic_any(Payload);
    }
}
