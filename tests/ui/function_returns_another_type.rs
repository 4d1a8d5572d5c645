use contract_runtime::Enumerate;

#[derive(Enumerate)]
pub struct Lamp {
    #[enumerate(values = |on: bool| on)]
    delay: std::time::Duration,
}

fn main() {}
