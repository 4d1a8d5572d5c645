#[provides]
#[contract(post = result <= price)]
pub fn discount(price: u8) -> u8 {
    price / 2
}
