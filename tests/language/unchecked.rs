//! Programs that build, and whose tests cannot. The comment above each says what its one error must hold.

use contract_runtime::contract;

pub trait Priced {
    fn price(&self) -> u8;
}

// with(T = ..)
#[contract(post = result > 0)]
pub fn no_default_instance<T: Priced>(item: &T) -> u8 {
    item.price()
}

// list values for the parameter
#[contract(post = result > 0)]
pub fn opaque_without_inputs(item: impl Priced) -> u8 {
    item.price()
}

pub struct Gate(bool);

// no values to try for a parameter of type `Gate`
#[contract(post = result)]
pub fn parameter_without_values(gate: &Gate) -> bool {
    gate.0
}

pub struct Door(bool);

#[contract]
impl Door {
    // no values to try for a parameter of type `Door`
    #[contract(post = self.0)]
    pub fn receiver_without_values(&mut self) {
        self.0 = true;
    }
}

#[contract_runtime::requires]
pub trait Bell {
    fn ring(&self);
}

// this value has no such `rang`
#[contract(post = calls!(bell.rang) == 1)]
pub fn misspelt_in_calls(bell: &impl Bell) {
    bell.ring();
}
