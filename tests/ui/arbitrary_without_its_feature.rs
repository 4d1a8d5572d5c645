use contract_runtime::Enumerate;

#[derive(Enumerate)]
pub struct Lamp {
    #[enumerate(values = arbitrary())]
    level: u8,
}

fn main() {}
