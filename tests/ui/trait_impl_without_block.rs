use contract_runtime::contract;

pub struct Gate(u8);

impl From<u8> for Gate {
    #[contract(post = result.0 == width)]
    fn from(width: u8) -> Gate {
        Gate(width)
    }
}

fn main() {}
