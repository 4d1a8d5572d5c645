use contract_runtime::contract;

#[contract(runtime = "tokio")]
pub async fn wait(n: u8) -> u8 {
    n
}

fn main() {}
