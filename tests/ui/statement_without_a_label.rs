use contract_runtime::check;

pub mod shop {}

check!(shop refines shop);

fn main() {}
