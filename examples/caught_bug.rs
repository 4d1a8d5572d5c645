//! A bug that the provider hides today. `cargo test --example caught_bug` fails, and shows the report.

mod promo {
    use contract_runtime::{contract, provides};

    #[provides]
    #[contract(post = result <= 500)]
    pub fn discount(price: u32) -> u32 {
        (price / 10).min(500)
    }
}

mod cart {
    use contract_runtime::{contract, requires};

    #[requires]
    use super::promo::discount;

    // Nothing promises that a discount is at most the price.
    #[contract(post = result <= price)]
    pub fn total(price: u32) -> u32 {
        price.abs_diff(discount(price))
    }
}

fn main() {
    println!("{}", cart::total(1200));
}
