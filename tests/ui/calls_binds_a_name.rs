use contract_runtime::{contract, requires};

#[requires(open)]
fn send(code: u8);

#[contract(post = calls!(send(code)) == 1)]
pub fn report(code: u8) {
    send(code);
}

fn main() {}
