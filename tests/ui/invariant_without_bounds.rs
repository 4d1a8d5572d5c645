use contract_runtime::{Enumerate, contract};

#[contract(invariant = self.0 <= self.1)]
#[derive(Debug, Enumerate)]
pub struct Span<T>(T, T);

fn main() {}
