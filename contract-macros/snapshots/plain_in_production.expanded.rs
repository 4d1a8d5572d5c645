#[cfg_attr(
    doc,
    doc = " ",
    doc = " # Contract",
    doc = " ",
    doc = " ",
    doc = " ",
    doc = " - **Requires** `lo <= hi`",
    doc = " - **Ensures** `lo <= result && result <= hi`"
)]
pub fn middle(lo: u32, hi: u32) -> u32 {
    lo + (hi - lo) / 2
}
#[doc(hidden)]
#[allow(
    dead_code,
    deprecated,
    unreachable_code,
    unused_imports,
    unused_parens,
    unused_braces,
    unused_variables,
    unused_assignments,
    unused_mut,
    unused_unsafe,
    clippy::all,
    clippy::pedantic
)]
fn __contract_clauses_middle(lo: u32, hi: u32) {
    use ::contract_runtime::__private::{self as __c, Awaited as _, Snapshot as _};
    let result = __c::any::<u32>();
    {
        __c::clause(&|| -> ::core::primitive::bool { lo <= hi });
        __c::clause(&|| -> ::core::primitive::bool { lo <= result && result <= hi });
    }
}
