use contract_runtime::check;

pub mod shop {}

check!(fits: shop satisfies shop);

fn main() {}
