#[requires]
#[contract(post = result <= price)]
fn discount(price: u8) -> u8;
