use contract_runtime::provides;

#[provides]
pub mod shop {}

fn main() {}
