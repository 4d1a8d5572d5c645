use contract_runtime::{contract, requires};

#[requires]
pub trait Sink {
    fn put<T>(&mut self, item: T) -> Option<T>;
}

#[contract(post = result)]
pub fn feed(sink: &mut impl Sink) -> bool {
    sink.put(1);
    true
}

fn main() {}
