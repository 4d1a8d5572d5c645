use contract_runtime::contract;

#[contract(post = *result == cells[0])]
pub fn first(cells: &mut [u8; 2]) -> &mut u8 {
    &mut cells[0]
}

fn main() {}
