//! Required traits, whose users are checked against every lawful implementation.

use contract_runtime::{Enumerate, contract, provides, requires};
use std::fmt::Debug;

pub mod devices {
    use contract_runtime::{contract, requires};

    #[requires]
    pub trait Device: std::fmt::Debug + Send {
        type Error: std::error::Error;

        #[contract(pure)]
        fn is_on(&self) -> bool;
    }

    #[requires]
    pub trait Registers: Device {
        #[contract(pure, pre = at < 2)]
        fn peek(&self, at: u8) -> u8;

        #[contract(pre = at < 2, post = implies(result.is_ok(), self.peek(at) == value))]
        #[contract(post = self.is_on() == old(self.is_on()))]
        fn poke(&mut self, at: u8, value: u8) -> Result<(), Self::Error>;

        #[contract(post = result <= buffer.len())]
        fn read(&mut self, buffer: &mut [u8]) -> usize;

        fn name(&self) -> &str;

        fn clear(&mut self) -> Result<(), Self::Error> {
            self.poke(0, 0)
        }
    }
}

#[contract(post = implies(result.is_ok(), chip.peek(0) == 0), budget = 300)]
pub fn reset<R: devices::Registers>(chip: &mut R) -> Result<(), R::Error> {
    let _ = chip.name();
    chip.clear()
}

#[contract(post = result <= 2, budget = 300)]
pub fn fill<E: std::error::Error>(chip: &mut dyn devices::Registers<Error = E>) -> usize {
    chip.read(&mut [0; 2])
}

#[derive(Debug, Enumerate)]
pub struct Driver<R> {
    chip: R,
}

#[contract]
impl<R> Driver<R>
where
    R: devices::Registers,
{
    #[contract(post = result.is_none_or(|read| read == value), budget = 300)]
    pub fn echo(&mut self, value: u8) -> Option<u8> {
        self.chip.poke(1, value).ok()?;
        Some(self.chip.peek(1))
    }
}

#[requires]
pub trait Cache<K: Copy, V: PartialEq + Clone> {
    #[contract(pure)]
    fn get(&self, key: K) -> Option<V>;

    #[contract(post = self.get(key) == Some(value.clone()))]
    fn set(&mut self, key: K, value: V);
}

#[contract(post = result == Some(true), budget = 300)]
pub fn remembered(mut cache: impl Cache<bool, bool>, key: bool) -> Option<bool> {
    cache.set(key, true);
    cache.get(key)
}

#[requires]
pub trait Clock {
    #[contract(post = result > 0)]
    fn tick(&self) -> u8;

    #[contract(post = result < 2)]
    fn version() -> u8
    where
        Self: Sized;
}

#[contract(post = result > 0, budget = 300)]
pub fn boxed_object(clock: Box<dyn Clock + Send>, spare: Option<&dyn Clock>) -> u8 {
    spare.map_or_else(|| clock.tick(), Clock::tick)
}

#[contract(post = result < 2, budget = 300)]
pub fn without_a_value<C: Clock + Clone>() -> u8 {
    C::version()
}

#[derive(Debug, Enumerate)]
pub struct Steady;

#[provides]
impl Clock for Steady {
    fn tick(&self) -> u8 {
        1
    }

    fn version() -> u8 {
        1
    }
}

#[requires]
#[allow(async_fn_in_trait)]
pub trait Link {
    #[contract(post = result <= limit)]
    async fn receive(&mut self, limit: u8) -> u8;
}

#[contract(post = result <= 3, budget = 300)]
pub async fn receive_little(link: &mut impl Link) -> u8 {
    link.receive(3).await
}

#[provides]
impl Link for Steady {
    async fn receive(&mut self, limit: u8) -> u8 {
        limit / 2
    }
}

#[requires]
pub trait Store<T> {
    #[contract(pure)]
    fn max(&self) -> u8;
    #[contract(pure, post = result <= self.max())]
    fn count(&self) -> u8;
    fn is_full(&self) -> bool {
        self.count() == self.max()
    }
    #[contract(pre = !self.is_full(), post = self.count() == old(self.count()) + 1)]
    #[contract(post = self.max() == old(self.max()))]
    fn add(&mut self, item: T);
}

#[contract(post = result || store.is_full(), budget = 200)]
pub fn offer(store: &mut impl Store<bool>) -> bool {
    let fits = !store.is_full();
    if fits {
        store.add(true);
    }
    fits
}

#[contract(post = result > 0 || store.max() == 0, budget = 200)]
pub fn generic_store<T: Default, S: Store<T>>(store: &mut S) -> u16 {
    if !store.is_full() {
        store.add(T::default());
    }
    store.count().into()
}

#[requires]
pub trait Source {
    type Item: Copy + Ord + Debug;
    type Error: Debug + Clone;
    fn pull(&mut self) -> Result<Option<Self::Item>, Self::Error>;
    fn close(self) -> bool;
    fn fork(&self) -> Self
    where
        Self: Sized;
}

#[contract(post = result.as_ref().ok().is_none_or(|items| items.len() <= 2), budget = 200)]
pub fn pull_two<S: Source>(mut source: S) -> Result<Vec<S::Item>, S::Error> {
    let items = [source.pull()?, source.fork().pull()?];
    source.close();
    Ok(items.into_iter().flatten().collect())
}

#[contract(post = result.is_none_or(|n| n < 256), budget = 200)]
pub fn pull_number(source: &mut impl Source<Item = u8>) -> Option<i32> {
    source.pull().ok()?.map(i32::from)
}

#[derive(Debug, Enumerate, Clone, PartialEq)]
pub enum Fault {
    Busy,
    Gone,
}

#[requires]
pub trait Bus: Send + Sync + 'static {
    #[contract(post = result.as_ref().is_ok_and(|n| *n <= buffer.len()) || result.is_err())]
    fn read(&mut self, address: u8, buffer: &mut [u8]) -> Result<usize, Fault>;
    fn write(&mut self, data: &[u8], label: &str) -> std::io::Result<()>;
    fn each(&self, visit: &mut dyn FnMut(u8));
    fn label(&self) -> String;
}

#[derive(Debug, Enumerate)]
pub struct Sensor<B: Bus> {
    bus: B,
    last: Option<u8>,
}

#[contract]
impl<B: Bus> Sensor<B> {
    #[contract(post = result.last.is_none(), budget = 200)]
    pub fn new(bus: B) -> Self {
        Self { bus, last: None }
    }

    #[contract(modifies(self.bus, self.last), post = result.is_err() || self.last == result.clone().ok(), budget = 200)]
    pub fn sample(&mut self) -> Result<u8, Fault> {
        let mut byte = [0];
        self.bus.read(1, &mut byte)?;
        self.last = Some(byte[0]);
        Ok(byte[0])
    }

    #[contract(modifies(self.last), budget = 200)]
    pub fn forget(&mut self) {
        self.last = None;
    }
}
