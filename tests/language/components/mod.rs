//! Every way to bind a requirement to its provider.

pub mod ledger;

pub mod tariff {
    use super::*;

    #[contract(post = result == amount / 10)]
    #[provides]
    pub(crate) fn fee(amount: u8) -> u8 {
        amount / 10
    }
}

use contract_runtime::{compose, contract, provides};

compose!(ledger, tariff);

pub mod nested {
    use contract_runtime::{compose, contract, provides, requires};

    pub mod storage {
        use super::*;

        #[requires]
        #[contract(post = result < 8)]
        fn r#mod(key: u8) -> u8;

        mod index {
            use super::*;

            #[requires]
            #[contract(post = result < 8)]
            fn r#mod(key: u8) -> u8;

            #[requires]
            #[contract(post = result == 2)]
            fn stride() -> u8;

            #[provides]
            #[contract(post = result < 16, budget = 300)]
            pub fn offset(key: u8) -> u8 {
                r#mod(key) * stride()
            }
        }

        #[provides]
        #[contract(post = result == 2)]
        fn stride() -> u8 {
            2
        }

        #[provides]
        pub use index::offset as locate;
        compose!(index);
    }

    pub mod hashing {
        use super::*;

        #[provides]
        #[contract(post = result < 8)]
        pub const fn r#mod(key: u8) -> u8 {
            key % 8
        }
    }

    pub mod client {
        use super::*;

        #[requires]
        #[contract(post = result < 20)]
        fn locate(_: u8) -> u8;

        #[contract(post = result <= 20, budget = 300)]
        pub fn end(key: u8) -> u8 {
            locate(key) + 1
        }
    }

    compose!(storage, hashing, self::client,);
}

pub mod explicit {
    pub mod text {
        use contract_runtime::{contract, provides};

        #[provides]
        #[contract(post = text.starts_with(result), budget = 200)]
        pub fn head(text: &str) -> &str {
            text.split(' ').next().unwrap_or(text)
        }

        #[provides]
        #[contract(post = result.len() <= a.len(), budget = 200)]
        pub fn shorter<'a>(a: &'a str, b: &'a str) -> &'a str {
            if a.len() < b.len() { a } else { b }
        }

        #[provides]
        #[contract(post = *count == old(*count).saturating_add(1))]
        pub async fn bump(count: &mut u8) {
            *count = count.saturating_add(1);
        }

        #[provides]
        #[contract(post = result >= a && result >= b, budget = 200)]
        pub fn larger<T: Ord + Copy>(a: T, b: T) -> T {
            a.max(b)
        }

        #[provides]
        #[contract(panics = true)]
        pub fn halt() -> ! {
            panic!("halted")
        }

        /// # Safety
        /// `n` is not zero.
        #[provides]
        #[contract(pre = n > 0, post = result == n - 1)]
        pub unsafe fn before(n: u8) -> u8 {
            unsafe { n.unchecked_sub(1) }
        }
    }

    pub mod by_path {
        use contract_runtime::{contract, requires};

        #[requires(from = super::text::head)]
        #[contract(post = result.len() <= line.len(), budget = 200)]
        fn first(line: &str) -> &str;

        #[requires(from = super::text::shorter)]
        #[contract(post = result.len() <= a.len(), budget = 200)]
        pub fn shorter<'x>(a: &'x str, b: &'x str) -> &'x str;

        #[requires(from = super::text::bump)]
        #[contract(post = *n >= old(*n), budget = 200)]
        async fn bump(n: &mut u8);

        #[requires(from = super::text::larger)]
        #[contract(post = result >= a, budget = 200)]
        pub fn larger(a: u8, b: u8) -> u8;

        #[requires(from = super::text::halt)]
        #[contract(panics = true)]
        pub fn halt() -> !;

        #[requires(from = super::text::before)]
        #[contract(pre = n > 1, post = result < n, budget = 200)]
        unsafe fn before(n: u8) -> u8;

        #[contract(post = result <= line.len(), budget = 200)]
        pub fn width(line: &str) -> usize {
            first(line).len()
        }

        #[contract(post = result >= 2, budget = 200)]
        pub async fn bumped() -> u8 {
            let mut n = 3;
            bump(&mut n).await;
            unsafe { before(n) }.max(2)
        }
    }

    pub mod by_import {
        use contract_runtime::{contract, requires};

        #[requires]
        use super::text::{head as first, larger};

        #[contract(post = result <= line.len(), budget = 200)]
        pub fn width(line: &str) -> usize {
            first(line).len()
        }

        #[contract(post = result >= 3, budget = 200)]
        pub fn floor(n: u8) -> u8 {
            larger(n, 3)
        }
    }

    pub mod foreign {
        use contract_runtime::{contract, requires};

        #[requires(foreign = <[u8]>::sort)]
        #[contract(post = items.is_sorted(), budget = 200)]
        fn sort(items: &mut [u8]);

        #[requires(foreign = str::parse::<u8>)]
        #[contract(post = implies(text.is_empty(), result.is_err()), budget = 200)]
        pub fn parse(text: &str) -> Result<u8, std::num::ParseIntError>;

        #[requires(open)]
        #[contract(post = result % 1000 == 7, outputs = [1007, 2007])]
        fn serial() -> u32;

        #[requires(open)]
        fn log(message: &str, level: Option<&mut u8>);

        #[contract(post = result > 0, budget = 200)]
        pub fn least(mut items: [u8; 2]) -> u32 {
            sort(&mut items);
            log("sorted", None);
            u32::from(items[1] - items[0]) + serial() % 1000
        }
    }
}

pub mod in_a_specification {
    use contract_runtime::{check, contract, provides};

    #[contract]
    pub mod spec {
        use contract_runtime::{contract, provides};

        pub const LIMIT: u8 = 9;

        pub fn fits(n: u8) -> bool {
            n <= LIMIT
        }

        #[provides]
        #[contract(post = fits(result), budget = 300)]
        pub fn r#ref(n: u8) -> u8;
    }

    pub mod code {
        #[super::provides]
        #[super::contract(post = result < 5, budget = 300)]
        pub fn r#ref(n: u8) -> u8 {
            n % 5
        }
    }

    check!(raw_names: code implements spec);
}

#[test]
fn outside_a_check_a_requirement_calls_its_provider() {
    assert_eq!((ledger::net(50), nested::client::end(11), explicit::by_import::width("ab c")), (45, 7, 2));
}
