use contract_runtime::contract;

#[contract]
pub trait Sender {
    #[contract(replay = "v2-tbbj9hh8-02uv1")]
    fn send(&self, n: u8) -> u8;
}

fn main() {}
