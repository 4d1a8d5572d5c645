use contract_runtime::{Enumerate, contract};

#[derive(Debug, PartialEq, Enumerate)]
pub struct Gate(bool);

#[contract(post = *gate == old(*gate))]
pub fn keep(gate: &mut Gate) {
    gate.0 = true
}

fn main() {}
