use contract_runtime::Enumerate;

#[derive(Enumerate)]
#[enumerate(values = Self)]
struct Level(#[enumerate(values = 0..=3)] u8);

fn main() {}
