use contract_runtime::contract;

#[contract(post = stack.pop().is_some())]
pub fn push(stack: &mut Vec<u8>) {
    stack.push(1)
}

fn main() {}
