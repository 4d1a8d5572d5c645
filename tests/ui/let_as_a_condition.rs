use contract_runtime::contract;

#[contract(pre = let Some(n) = slot && n > 0)]
pub fn take(slot: Option<u8>) -> u8 {
    slot.unwrap()
}

fn main() {}
