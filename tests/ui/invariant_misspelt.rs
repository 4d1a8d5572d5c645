use contract_runtime::{Enumerate, contract};

#[derive(Debug, Enumerate)]
#[contract(invarient = self.0 <= self.1)]
pub struct Span(u8, u8);

fn main() {}
