use contract_runtime::contract;

#[contract(post = (0..2).all(|i| cells[i] == old(cells[i])))]
pub fn keep(cells: &mut [u8; 2]) {
    cells.reverse()
}

fn main() {}
