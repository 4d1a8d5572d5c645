use contract_runtime::requires;

pub struct Empty;

#[requires]
impl Iterator for Empty {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        None
    }
}

fn main() {}
