//! The paper's even/odd program, with parameters: two components that each need the other.

mod evens {
    use contract_runtime::{contract, provides, requires};

    #[requires]
    #[contract(post = result == (n % 2 == 1))]
    fn odd(n: u32) -> bool;

    #[provides]
    #[contract(post = result == n.is_multiple_of(2))]
    pub fn even(n: u32) -> bool {
        if n == 0 { true } else { odd(n - 1) }
    }
}

mod odds {
    use contract_runtime::{contract, provides, requires};

    #[requires]
    #[contract(post = result == n.is_multiple_of(2))]
    fn even(n: u32) -> bool;

    #[provides]
    #[contract(post = result == (n % 2 == 1))]
    pub fn odd(n: u32) -> bool {
        if n == 0 { false } else { even(n - 1) }
    }
}

contract_runtime::compose!(evens, odds);

fn main() {
    println!("even(10) = {}, odd(10) = {}", evens::even(10), odds::odd(10));
}
