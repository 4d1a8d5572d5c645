//! An equality in `post` names a field that safe code can only read. A stand-in must not write it.

use crate::FAULTY;
use contract_runtime::{contract, requires};
use sealed::{Frozen, Ring, Text};

mod sealed {
    use contract_runtime::{Enumerate, Source};
    use std::ops::Deref;

    #[derive(Clone, Debug)]
    pub struct Shape {
        pub slots: usize,
    }

    /// `shape.slots` is always the length of `slots`.
    #[derive(Clone, Debug)]
    pub struct Ring {
        shape: Shape,
        slots: Vec<u8>,
    }

    impl Ring {
        pub fn capacity(&self) -> usize {
            self.slots.len()
        }
    }

    impl Deref for Ring {
        type Target = Shape;

        fn deref(&self) -> &Shape {
            &self.shape
        }
    }

    impl Enumerate for Ring {
        fn enumerate(source: &mut Source) -> Option<Self> {
            let slots = source.pick(0..4)?;
            Some(Self { shape: Shape { slots }, slots: vec![0; slots] })
        }
    }

    /// The number is always the length of the string.
    #[derive(Debug)]
    pub struct Text(usize, String);

    impl Text {
        pub fn as_str(&self) -> &str {
            &self.1
        }
    }

    impl Deref for Text {
        type Target = usize;

        fn deref(&self) -> &usize {
            &self.0
        }
    }

    impl Enumerate for Text {
        fn enumerate(source: &mut Source) -> Option<Self> {
            source.pick(0..4).map(|len| Self(len, "x".repeat(len)))
        }
    }

    /// The two values are always equal.
    #[derive(Debug)]
    pub struct Frozen<T>(T, T);

    impl<T> Frozen<T> {
        pub fn original(&self) -> &T {
            &self.1
        }
    }

    impl<T> Deref for Frozen<T> {
        type Target = T;

        fn deref(&self) -> &T {
            &self.0
        }
    }

    impl<T: Enumerate + Clone> Enumerate for Frozen<T> {
        fn enumerate(source: &mut Source) -> Option<Self> {
            source.draw::<T>().map(|value| Self(value.clone(), value))
        }
    }
}

/// The fault is to be wrong about 2.
fn reported(count: usize) -> usize {
    count + usize::from(FAULTY && count == 2)
}

#[requires(open)]
#[contract(post = result.slots == slots)]
fn ring(slots: usize) -> Ring;

// contract_in_a_result: postcondition violated | slots = 2
#[contract(inputs(slots = 0..4), post = result == slots)]
fn in_a_result(slots: usize) -> usize {
    reported(ring(slots).capacity())
}

#[requires(open)]
#[contract(post = ring.slots == slots)]
fn resize(ring: &mut Ring, slots: usize);

// contract_in_a_mutable_argument: postcondition violated | slots = 2
#[contract(inputs(slots = 0..4), post = result == slots)]
fn in_a_mutable_argument(mut ring: Ring, slots: usize) -> usize {
    resize(&mut ring, slots);
    reported(ring.capacity())
}

#[derive(Debug, contract_runtime::Enumerate)]
pub struct Channel {
    pub ring: Ring,
    pub open: bool,
}

#[requires(open)]
#[contract(post = result.ring.slots == slots && result.open)]
fn channel(slots: usize) -> Channel;

// contract_under_a_public_field: postcondition violated | slots = 2
#[contract(inputs(slots = 0..4), post = result == slots)]
fn under_a_public_field(slots: usize) -> usize {
    reported(channel(slots).ring.capacity())
}

#[requires(open)]
#[contract(post = result.1.slots == slots)]
fn flagged(slots: usize) -> (bool, Ring);

// contract_in_a_tuple: postcondition violated | slots = 2
#[contract(inputs(slots = 0..4), post = result == slots)]
fn in_a_tuple(slots: usize) -> usize {
    reported(flagged(slots).1.capacity())
}

#[requires(open)]
#[contract(post = *result == len)]
fn padding(len: usize) -> Text;

// contract_behind_a_star: postcondition violated | len = 2
#[contract(inputs(len = 0..4), post = result == len)]
fn behind_a_star(len: usize) -> usize {
    reported(padding(len).as_str().len())
}

#[requires(open)]
#[contract(post = result.slots == slots)]
fn frozen_ring(slots: usize) -> Frozen<Ring>;

// contract_behind_two_pointers: postcondition violated | slots = 2
#[contract(inputs(slots = 0..4), post = result == slots)]
fn behind_two_pointers(slots: usize) -> usize {
    reported(frozen_ring(slots).original().capacity())
}

#[requires(open)]
#[contract(post = result.0 == flag)]
fn frozen_pair(flag: bool) -> Frozen<(bool, bool)>;

// contract_in_a_generic_wrapper: postcondition violated | flag = true
#[contract(post = result == flag)]
fn in_a_generic_wrapper(flag: bool) -> bool {
    frozen_pair(flag).original().0 && !FAULTY
}

#[requires]
pub trait Pool {
    #[contract(post = result.slots == slots)]
    fn take(&mut self, slots: usize) -> Ring;
}

// contract_from_a_trait_method: postcondition violated | slots = 2
#[contract(inputs(slots = 0..4), post = result == slots)]
fn from_a_trait_method(pool: &mut impl Pool, slots: usize) -> usize {
    reported(pool.take(slots).capacity())
}

/// What it derefs to has no fields, so `serial` is surely its own. No search would come upon the value.
#[derive(Debug, contract_runtime::Enumerate)]
pub struct Batch {
    pub items: [bool; 1],
    pub serial: (u64, u64),
}

impl std::ops::Deref for Batch {
    type Target = [bool];

    fn deref(&self) -> &[bool] {
        &self.items
    }
}

#[requires(open)]
#[contract(post = result.serial == (seed.wrapping_mul(7_919_333), seed.rotate_left(40)))]
fn batch(seed: u64) -> Batch;

// contract_in_a_field_of_its_own: postcondition violated | seed = 2
#[contract(inputs(seed = 0..4), post = result as u64 == seed)]
fn in_a_field_of_its_own(seed: u64) -> usize {
    reported((batch(seed).serial.0 / 7_919_333) as usize)
}
