use contract_runtime::{contract, requires};

#[requires(open)]
fn send(code: u8);

#[contract(panics = calls!(send) > 0)]
pub fn report(code: u8) {
    send(code);
}

fn main() {}
