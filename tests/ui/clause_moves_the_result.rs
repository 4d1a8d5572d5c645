use contract_runtime::contract;

#[contract(post = result.unwrap().is_empty())]
pub fn name() -> Option<String> {
    None
}

fn main() {}
