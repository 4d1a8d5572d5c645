//! Generated code draws no lint, and sets none that the author has forbidden.
#![forbid(unsafe_code, unused_must_use, clippy::unwrap_used, clippy::expect_used)]
#![deny(warnings, missing_docs, missing_debug_implementations, rust_2018_idioms, single_use_lifetimes)]
#![deny(unused_qualifications, unused_results, unused_lifetimes, trivial_casts, trivial_numeric_casts)]
#![deny(let_underscore_drop, unused_macro_rules, unused_import_braces, redundant_lifetimes, variant_size_differences)]
#![deny(clippy::all, clippy::pedantic)]
#![deny(clippy::nursery, clippy::panic, clippy::indexing_slicing, clippy::arithmetic_side_effects)]
#![allow(clippy::missing_const_for_fn)]

use contract_runtime::{Enumerate, check, compose, contract, provides, requires};

/// A level that stays within its cap.
#[contract(invariant = self.level <= self.cap)]
#[derive(Clone, Debug, PartialEq, Eq, Enumerate)]
pub struct Tank {
    #[enumerate(values = 0..4)]
    level: u8,
    #[enumerate(values = 0..4)]
    cap: u8,
}

#[contract]
impl Tank {
    /// Lets everything out.
    #[contract(modifies(self.level), post = result == old(self.level))]
    pub fn drain(&mut self) -> u8 {
        std::mem::take(&mut self.level)
    }

    /// The levels below this one.
    #[contract(forall(n: u8), pre = n < self.level, post = result.clone().any(|level| level == n), budget = 100)]
    pub fn below(&self) -> impl Iterator<Item = u8> + Clone {
        0..self.level
    }
}

#[contract]
impl From<bool> for Tank {
    #[contract(post = result.level == u8::from(full))]
    fn from(full: bool) -> Self {
        Self { level: full.into(), cap: 1 }
    }
}

/// Counts up to one.
#[derive(Debug, Default)]
pub struct Latch(bool);

#[contract(reachable)]
impl Latch {
    /// A latch that is not set.
    #[contract(post = !result.0)]
    #[must_use]
    pub fn new() -> Self {
        Self(false)
    }

    /// Sets it.
    #[contract(post = self.0, budget = 20)]
    pub fn set(&mut self) {
        self.0 = true;
    }
}

/// Lets water in.
#[requires]
pub trait Valve {
    /// Why it may fail.
    type Error;

    /// Whether water flows.
    #[contract(pure)]
    fn is_open(&self) -> bool;

    /// Opens it.
    ///
    /// # Errors
    /// If it is stuck.
    #[contract(post = self.is_open() == result.is_ok())]
    fn open(&mut self) -> Result<(), Self::Error>;

    /// Whether no water flows.
    #[contract(post = result != self.is_open())]
    fn is_shut(&self) -> bool {
        !self.is_open()
    }
}

#[provides]
impl Valve for bool {
    type Error = ();

    fn is_open(&self) -> bool {
        *self
    }

    fn open(&mut self) -> Result<(), ()> {
        *self = true;
        Ok(())
    }
}

/// Opens a valve.
#[contract(post = result == valve.is_open(), budget = 100)]
pub fn start<V: Valve>(valve: &mut V) -> bool {
    valve.open().is_ok()
}

/// The longer of two names.
#[contract(case = first, pre = a.len() >= b.len(), post = result == a, budget = 100)]
#[contract(case = second, pre = a.len() < b.len(), post = result == b, pure)]
#[must_use]
pub fn longer<'a>(a: &'a str, b: &'a str) -> &'a str {
    if a.len() < b.len() { b } else { a }
}

/// Halves, a little later.
#[contract(inputs(n = 0..9), post = result <= n)]
pub async fn halve(n: u8) -> u8 {
    std::future::ready(n / 2).await
}

/// What a gauge promises.
#[contract]
pub mod reading {
    /// The level.
    #[contract_runtime::provides]
    #[contract_runtime::contract(post = result < 9, budget = 100)]
    #[must_use]
    pub fn level(name: &str) -> u8;
}

/// Reads levels.
pub mod gauge {
    /// The level.
    #[contract_runtime::provides]
    #[contract_runtime::contract(post = result < 2, budget = 100)]
    #[must_use]
    pub fn level(name: &str) -> u8 {
        name.is_empty().into()
    }
}

/// Shows levels.
pub mod panel {
    use contract_runtime::{contract, requires};

    #[requires]
    #[contract(post = result < 5, budget = 100)]
    fn level(name: &str) -> u8;

    #[requires(open)]
    fn beep();

    #[requires(foreign = u8::isqrt)]
    #[contract(post = result <= n)]
    fn root(n: u8) -> u8;

    #[requires]
    use super::gauge::level as raw_level;

    /// The height of the bar.
    #[contract(post = result < 5, budget = 100)]
    #[must_use]
    pub fn bar(loud: bool) -> u8 {
        if loud && level("main") > 4 {
            beep();
        }
        root(raw_level("spare"))
    }
}

compose!(gauge, panel);
check!(gauge_reads: gauge implements reading);

/// The author's own warnings still appear, or these expectations would be unfulfilled.
mod own_warnings {
    use contract_runtime::contract;

    #[cfg_attr(not(test), expect(dead_code))]
    mod dead {
        #[super::contract(post = result)]
        fn never_called() -> bool {
            true
        }
    }

    #[expect(unused_variables)]
    mod unused {
        #[super::contract(post = result || ignored)]
        fn named_only_in_a_clause(ignored: bool) -> bool {
            true
        }

        const _: fn(bool) -> bool = named_only_in_a_clause;
    }
}
