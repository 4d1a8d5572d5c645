compose!(cart, promo);

check!(fair: cart * promo refines shop);
