#[contract(pre = jar.coins < 9, post = jar.coins == old(jar.coins) + 1, modifies(jar.coins))]
pub fn add_coin(jar: &mut Jar) {
    jar.coins += 1;
}
