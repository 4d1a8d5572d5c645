use contract_runtime::contract;

#[contract(trusted = "it talks to hardware", example(n = 1))]
pub fn send(n: u8) -> u8 {
    n
}

fn main() {}
