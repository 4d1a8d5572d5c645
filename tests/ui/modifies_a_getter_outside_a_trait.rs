use contract_runtime::contract;

#[contract(modifies(items.len()))]
pub fn grow(items: &mut Vec<u8>) {
    items.push(0);
}

fn main() {}
