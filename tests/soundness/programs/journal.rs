//! More than a worker's journal has room for, and several writers at once.

use crate::FAULTY;
use contract_runtime::{Enumerate, Source, contract};
use std::sync::Barrier;
use std::{fmt, thread};

/// Prints a megabyte, with the ends of its characters at a different place for each value.
#[derive(Enumerate)]
pub struct Verbose(#[enumerate(values = 0..4)] usize);

impl fmt::Debug for Verbose {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Verbose({}){}{}", self.0, "-".repeat(self.0), "\u{1d11e}".repeat(1 << 18))
    }
}

// contract_a_long_input: postcondition violated | Verbose(1)
#[contract(post = result == verbose.0)]
fn a_long_input(verbose: &Verbose) -> usize {
    if FAULTY { 0 } else { verbose.0 }
}

// contract_a_long_panic: panicked | shift = 2
#[contract(inputs(shift = 0..4))]
fn a_long_panic(shift: usize) {
    assert!(!FAULTY || shift < 2, "{:?}", Verbose(shift));
}

/// Takes thousands of choices.
#[derive(Debug)]
pub struct Long(bool, usize);

impl Enumerate for Long {
    fn enumerate(source: &mut Source) -> Option<Self> {
        let flag = source.draw()?;
        let ones = (0..2_000).map(|_| source.pick([1])).sum::<Option<usize>>()?;
        Some(Self(flag, ones))
    }
}

// contract_many_choices: postcondition violated | Long(true, 2000)
#[contract(post = result == long.1)]
fn many_choices(long: &Long) -> usize {
    long.1 + usize::from(FAULTY && long.0)
}

#[contract(pre = name.len() < 4, budget = 100)]
fn greet(name: &str) {
    assert!(name.len() < 4);
}

// contract_violations_on_many_threads: precondition violated | len = 3
#[contract(inputs(len = 0..4))]
fn violations_on_many_threads(len: usize) {
    const THREADS: usize = 4;
    let start = Barrier::new(THREADS);
    let greeter = |extra: usize| {
        start.wait();
        greet(&"x".repeat(if FAULTY && len == 3 { len + 1 + extra * 500 } else { len }));
    };
    thread::scope(|scope| {
        let threads: Vec<_> = (0..THREADS).map(|extra| scope.spawn(move || greeter(extra))).collect();
        for thread in threads {
            drop(thread.join());
        }
    });
}
