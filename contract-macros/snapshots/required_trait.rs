#[requires]
pub trait Clock {
    #[contract(pure, post = result < 24)]
    fn hour(&self) -> u8;
}
