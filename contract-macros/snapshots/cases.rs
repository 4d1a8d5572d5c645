#[contract(case = empty, pre = v.is_empty(), panics = true)]
#[contract(case = filled, pre = !v.is_empty(), post = result == v[0])]
pub fn first(v: &[u8]) -> u8 {
    v[0]
}
