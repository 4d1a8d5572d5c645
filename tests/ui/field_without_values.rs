use contract_runtime::Enumerate;

#[derive(Debug, Enumerate)]
pub struct Log {
    file: std::fs::File,
}

fn main() {}
