//! What stand-ins and the later stages must reach. Each faulty body is caught only at a value far from the small ones.

use contract_runtime::{check, contract};

/// Checks `$body` against `post = result`, expecting the report to hold `$report`. A `check!` can be expected to fail.
macro_rules! caught {
    ($name:ident $parameters:tt $(where $pre:expr;)? $body:block => $report:literal $($requirement:item)?) => {
        mod $name {
            use super::*;

            #[contract]
            pub mod spec {
                $(#[contract_runtime::requires] $requirement)?

                #[contract_runtime::provides]
                #[contract_runtime::contract($(pre = $pre,)? post = result)]
                pub fn holds $parameters -> bool;
            }

            pub mod code {
                $(#[contract_runtime::requires(open)] $requirement)?

                #[contract_runtime::provides]
                pub fn holds $parameters -> bool $body
            }

            check!(#[should_panic(expected = $report)] is_caught: code implements spec);
        }
    };
}

caught!(a_window_of_results(x: u16) { x < 50 || scaled(x) % 1000 != 4 } => "scaled(50) -> 50004"
    #[contract_runtime::contract(post = result >= u64::from(x) * 1000 && result <= u64::from(x) * 1000 + 5)]
    pub fn scaled(x: u16) -> u64;
);

caught!(a_result_under_arithmetic(x: u8) { x == 0 || read(x).is_err() } => "read(1) -> Ok(1000001)"
    #[contract_runtime::contract(post = result.as_ref().ok().is_none_or(|n| n * 3 == u64::from(x) * 3_000_003))]
    pub fn read(x: u8) -> Result<u64, ()>;
);

caught!(a_long_result() { block()[63] == 0 } => "0, 0, 1]"
    #[contract_runtime::contract(post = result.len() == 64)]
    pub fn block() -> Vec<u8>;
);

caught!(a_permutation_of_large_values(a: u32) { a < 70_000 || sorted(&[a, 90_000, 5])[0] != 5 } => "-> [5, 70000, 90000]"
    #[contract_runtime::contract(post = result.is_sorted() && result.len() == v.len() && v.iter().all(|n| result.contains(n)))]
    pub fn sorted(v: &[u32]) -> Vec<u32>;
);

caught!(many_equal_answers() { (0..200).any(|_| ready()) } => "ready() -> false, 200 times"
    pub fn ready() -> bool;
);

caught!(three_extremes(a: i64, b: i64, c: u128) { a != i64::MIN || b != -1 || c.checked_add(1).is_some() } => "b = -1");

caught!(a_leap_day(year: i32, month: u8, day: u8)
    where (1583..=9999).contains(&year) && (1..=12).contains(&month) && day <= 31;
    { year % 400 != 0 || month != 2 || day != 29 } => "year = 1600"
);

caught!(a_word_of_the_code(text: &str) { !text.contains("</script>") } => "text = \"</script>\"");

caught!(a_case_that_changes_length(text: &str) { text.to_lowercase().len() <= text.len() } => "text = \"İ\"");

caught!(a_narrow_float(p: f64) where (0.25..0.26).contains(&p); { p < 0.2599 } => "p = 0.2599");

caught!(a_field_after_a_header(bytes: &[u8]) {
    !bytes.starts_with(b"\x89PNG") || bytes.get(6) != Some(&0)
} => "bytes = [137, 80, 78, 71, 0, 0, 0]");

caught!(a_square_grid(grid: &[Vec<u8>]) {
    grid.len() != 5 || grid.iter().any(|row| row.len() != 5) || grid[4][4] <= grid[0][0]
} => "[0, 0, 0, 0, 1]");
