//! A write-through cache in front of a store that may fail.

use contract_runtime::{Enumerate, check, contract, provides, requires};

#[requires]
pub trait Store {
    type Error: std::error::Error;

    #[contract(pure)]
    fn peek(&self, key: u8) -> Option<u16>;

    #[contract(post = self.peek(key) == if result.is_ok() { Some(value) } else { old(self.peek(key)) })]
    fn put(&mut self, key: u8, value: u16) -> Result<(), Self::Error>;
}

#[derive(Clone, Debug, Enumerate)]
pub struct Memory(std::collections::BTreeMap<u8, u16>);

#[provides]
impl Store for Memory {
    type Error = std::convert::Infallible;

    fn peek(&self, key: u8) -> Option<u16> {
        self.0.get(&key).copied()
    }

    fn put(&mut self, key: u8, value: u16) -> Result<(), Self::Error> {
        self.0.insert(key, value);
        Ok(())
    }
}

/// The most recent entry is the last.
#[contract(invariant = self.entries.len() <= 3)]
#[contract(invariant = self.entries.iter().enumerate().all(|(at, a)| self.entries[..at].iter().all(|b| a.0 != b.0)))]
#[derive(Clone, Debug, PartialEq)]
pub struct Recent {
    entries: Vec<(u8, u16)>,
}

#[contract(reachable)]
impl Recent {
    #[contract(post = result.entries.is_empty())]
    pub fn empty() -> Self {
        Self { entries: Vec::new() }
    }

    #[contract(budget = 5_000, post = self.get(key) == Some(value))]
    pub fn note(&mut self, key: u8, value: u16) {
        self.entries.retain(|entry| entry.0 != key);
        self.entries.push((key, value));
        self.entries.drain(..self.entries.len().saturating_sub(3));
    }

    pub fn get(&self, key: u8) -> Option<u16> {
        self.entries.iter().find(|entry| entry.0 == key).map(|entry| entry.1)
    }
}

fn agrees(recent: &Recent, store: &(impl Store + ?Sized), key: u8) -> bool {
    recent.get(key).is_none_or(|value| store.peek(key) == Some(value))
}

#[contract(budget = 5_000, pre = agrees(recent, store, key), post = agrees(recent, store, key))]
pub fn write<S: Store>(recent: &mut Recent, store: &mut S, key: u8, value: u16) -> Result<(), S::Error> {
    store.put(key, value)?;
    recent.note(key, value);
    Ok(())
}

#[contract]
mod coherent {
    use super::{Recent, Store, agrees};
    use contract_runtime::{StandIn, contract, provides};

    #[provides]
    #[contract(budget = 5_000, pre = agrees(recent, store, key), post = agrees(recent, store, key))]
    #[contract(post = implies(result, store.peek(key) == Some(value)))]
    pub fn save(recent: &mut Recent, store: &mut StandIn, key: u8, value: u16) -> bool;
}

mod careful {
    #[contract_runtime::provides]
    pub fn save(recent: &mut super::Recent, store: &mut contract_runtime::StandIn, key: u8, value: u16) -> bool {
        super::write(recent, store, key, value).is_ok()
    }
}

mod hasty {
    use super::Store;

    #[contract_runtime::provides]
    pub fn save(recent: &mut super::Recent, store: &mut contract_runtime::StandIn, key: u8, value: u16) -> bool {
        recent.note(key, value);
        store.put(key, value).is_ok()
    }
}

check!(stores_first: careful implements coherent);
check!(#[should_panic(expected = "StandIn.put(0, 0) -> Err")] caches_first: hasty implements coherent);
