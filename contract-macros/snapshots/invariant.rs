#[contract(invariant = self.lo <= self.hi)]
#[derive(Debug, Enumerate)]
pub struct Span {
    lo: u8,
    #[enumerate(values = 0..=9)]
    hi: u8,
}
