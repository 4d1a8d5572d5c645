use contract_runtime::Enumerate;

#[derive(Enumerate)]
pub union Bits {
    a: u8,
    b: i8,
}

fn main() {}
