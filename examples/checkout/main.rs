//! A shop's checkout, as four components in files of their own. Each is checked against what the others promise.

mod orders;
mod payments;
mod pricing;
mod stock;

contract_runtime::compose!(orders, payments, pricing, stock);

fn main() {
    let (mut shelf, mut balance) = (12, 50_000);
    let receipt = orders::place(orders::Order { quantity: 10, unit_price: 1_999 }, &mut shelf, &mut balance);
    println!("{receipt:?}, with {shelf} left on the shelf and {balance} cents in the account");
}
