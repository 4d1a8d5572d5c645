#[contract]
impl Jar {
    #[contract(pure, post = result == (self.coins == 0))]
    pub fn is_empty(&self) -> bool {
        self.coins == 0
    }

    #[contract(post = self.is_empty())]
    pub fn clear(&mut self) {
        self.coins = 0;
    }
}
