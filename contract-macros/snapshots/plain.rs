#[contract(pre = lo <= hi, post = lo <= result && result <= hi)]
pub fn middle(lo: u32, hi: u32) -> u32 {
    lo + (hi - lo) / 2
}
