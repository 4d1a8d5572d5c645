use contract_runtime::{contract, requires};

pub struct Any;

#[requires]
impl Iterator for Any {
    type Item = u8;

    #[contract(posts = result.is_some())]
    fn next(&mut self) -> Option<u8>;
}

fn main() {}
