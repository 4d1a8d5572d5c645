use contract_runtime::Enumerate;

#[derive(Debug, Enumerate)]
pub struct Log {
    #[enumerate(range = 0..3)]
    level: u8,
}

fn main() {}
