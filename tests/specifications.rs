//! `check!`: its verbs and operators, on contracts with every kind of clause.

#![allow(dead_code, reason = "these functions are checked, and not called")]

/// A specification of one procedure, with an optional assumption about another.
macro_rules! specify {
    ($module:ident: $([$($assumed:tt)*] fn $needed:ident $needs:tt -> $answer:ty;)?
        $(provides [$($clauses:tt)*] fn $name:ident $parameters:tt $(-> $result:ty)?;)*) => {
        #[contract_runtime::contract]
        pub mod $module {
            $(
                #[contract_runtime::requires]
                #[contract_runtime::contract($($assumed)*)]
                pub fn $needed $needs -> $answer;
            )?
            $(
                #[contract_runtime::provides]
                #[contract_runtime::contract($($clauses)*)]
                pub fn $name $parameters $(-> $result)?;
            )*
        }
    };
}

mod guarantees {
    use contract_runtime::check;

    specify!(even: provides [post = result % 2 == 0] fn pick(n: u8) -> u8;);
    specify!(small: provides [post = result <= 4] fn pick(n: u8) -> u8;);
    specify!(small_even: provides [post = [0, 2, 4].contains(&result)] fn pick(n: u8) -> u8;);
    specify!(picky: provides [pre = n > 0, post = result == 2] fn pick(n: u8) -> u8;);
    specify!(at_zero: provides [pre = n == 0, post = result == 4] fn pick(n: u8) -> u8;);
    specify!(flag: provides [post = result] fn ready() -> bool;);
    specify!(both: provides [post = result <= 4] fn pick(n: u8) -> u8; provides [post = result] fn ready() -> bool;);

    check!(stronger_post: small_even refines even);
    check!(#[should_panic(expected = "does not refine")] weaker_post: even refines small_even);
    check!(#[should_panic(expected = "does not refine")] stronger_pre: picky refines even);
    check!(lower_bound: small_even refines even & small);
    check!(greatest_lower_bound: even & small refines small_even);
    check!(#[should_panic(expected = "does not refine")] one_view_only: small refines even & small);
    check!(cases_cover_together: picky & at_zero refines small_even);
    check!(product_on_the_left: small * flag refines both);
    check!(product_on_the_right: both refines small * flag);
    check!(conjunction_offers_both: small & flag refines both);
    check!(star_binds_tighter: even & small * flag refines small_even * flag);
    check!(parentheses: (even & small) * flag refines (small_even & small) * flag);
    check!(#[should_panic(expected = "provided twice")] regrouped: (even & flag) * small hosts super::assumptions::low);
}

mod assumptions {
    use contract_runtime::check;

    specify!(low: [post = result <= 3] fn level() -> u8; provides [post = result <= 9] fn show() -> u8;);
    specify!(high: [post = (4..=7).contains(&result)] fn level() -> u8; provides [post = result <= 9] fn show() -> u8;);
    specify!(any: [post = result <= 7] fn level() -> u8; provides [post = result <= 9] fn show() -> u8;);
    specify!(wider: [post = result <= 8] fn level() -> u8; provides [post = result <= 9] fn show() -> u8;);
    specify!(closed: provides [post = result <= 9] fn show() -> u8;);
    specify!(alarm: [post = result >= 2] fn level() -> u8; provides [post = result] fn armed() -> bool;);
    specify!(middle: [post = result == 2 || result == 3] fn level() -> u8;
        provides [post = result <= 9] fn show() -> u8; provides [post = result] fn armed() -> bool;);
    specify!(tank: provides [post = (2..=5).contains(&result)] fn level() -> u8;);
    specify!(wide_tank: provides [post = result == 1] fn level() -> u16;);

    pub mod doubler {
        #[contract_runtime::requires(open)]
        #[contract_runtime::contract(post = result <= 3)]
        fn level() -> u8;

        #[contract_runtime::provides]
        #[contract_runtime::contract(post = result <= 9)]
        pub fn show() -> u8 {
            level() * 2
        }
    }

    check!(assumes_less: any refines low);
    check!(#[should_panic(expected = "does not refine")] assumes_more: low refines any);
    check!(union_on_the_left: low & high refines any);
    check!(#[should_panic(expected = "does not refine")] union_too_small: low & high refines wider);
    check!(union_on_the_right: any refines low & high);
    check!(#[should_panic(expected = "does not refine")] half_of_a_union: low refines low & high);
    check!(product_intersects: middle refines low * alarm);
    check!(product_needs_both: low * alarm refines middle);
    check!(#[should_panic(expected = "does not refine")] product_keeps_each: low * alarm refines any);
    check!(#[should_panic(expected = "interface mismatch")] left_open: low refines closed);
    check!(linked: any * tank refines closed);
    check!(linked_to_a_union: (low & high) * tank refines closed);
    check!(#[should_panic(expected = "not composable")] badly_linked: low * tank refines closed);
    check!(#[should_panic(expected = "interface mismatch")] other_signature: low * wide_tank refines closed);

    check!(host: tank hosts any);
    check!(host_of_a_union: tank hosts low & high);
    check!(host_of_a_product: tank hosts any * alarm);
    check!(#[should_panic(expected = "not composable")] poor_host: tank hosts low);
    check!(#[should_panic(expected = "not composable")] absent_host: super::guarantees::flag hosts low);

    check!(body: doubler implements low);
    check!(#[should_panic(expected = "postcondition violated")] body_under_more: doubler implements any);
    check!(#[should_panic(expected = "postcondition violated")] body_under_a_union: doubler implements low & high);

    /// The greatest lower bound of a contract that assumes nothing assumes nothing.
    mod one_sided {
        use contract_runtime::check;

        check!(
            #[should_panic(expected = "interface mismatch")]
            code_keeps_its_needs: super::doubler & super::closed implements super::closed
        );
        check!(on_the_left: super::low & super::closed refines super::closed);
        check!(
            #[should_panic(expected = "interface mismatch")]
            on_the_right: super::low refines super::low & super::closed
        );
    }
}

mod clauses {
    use contract_runtime::check;

    specify!(steady: provides [pure, post = result < 2] fn hash(key: bool) -> u8;);
    specify!(fickle: provides [post = result < 2] fn hash(key: bool) -> u8;);
    check!(pure_is_stronger: steady refines fickle);
    check!(pure_is_kept: steady & fickle refines steady);
    check!(#[should_panic(expected = "does not refine")] pure_is_owed: fickle refines steady);

    specify!(strict: provides [panics = d == 0, post = result == 12 / d] fn share(d: u8) -> u8;);
    specify!(partial: provides [pre = d != 0, post = result <= 12] fn share(d: u8) -> u8;);
    specify!(total: provides [post = result <= 12] fn share(d: u8) -> u8;);
    check!(panic_outside_pre: strict refines partial);
    check!(panic_is_matched: strict refines strict);
    check!(#[should_panic(expected = "does not refine")] panic_is_forbidden: strict refines total);
    check!(#[should_panic(expected = "does not refine")] panic_is_owed: total refines strict);

    specify!(framed: provides [modifies(to), post = *to == *from] fn copy(from: &mut bool, to: &mut bool););
    specify!(spelt: provides [post = *to == old(*from) && *from == *to] fn copy(from: &mut bool, to: &mut bool););
    specify!(loose: provides [post = *to == *from] fn copy(from: &mut bool, to: &mut bool););
    check!(frame_gives_post: framed refines spelt);
    check!(post_gives_frame: spelt refines framed);
    check!(#[should_panic(expected = "does not refine")] frame_is_owed: loose refines framed);

    specify!(bound: provides [inputs(n = [50]), forall(k: u8), pre = k <= n, post = result >= k] fn top(n: u8) -> u8;);
    specify!(above: provides [inputs(n = [50]), post = result >= n] fn top(n: u8) -> u8;);
    specify!(near: provides [inputs(n = [50]), post = result >= n - 1] fn top(n: u8) -> u8;);
    check!(logical_on_the_right: above refines bound);
    check!(logical_on_the_left: bound refines above);
    check!(#[should_panic(expected = "does not refine")] logical_is_owed: near refines bound);
}

mod signatures {
    use contract_runtime::{check, contract, provides};

    #[contract]
    pub mod text {
        use super::{contract, provides};

        #[provides]
        #[contract(budget = 2_000, post = line.starts_with(result))]
        pub fn key<'a>(line: &'a str, separator: &char) -> &'a str;

        #[provides]
        #[contract(post = result >= n)]
        pub async fn round_up(n: u8) -> u8;
    }

    pub mod careful {
        #[super::provides]
        pub fn key<'line>(line: &'line str, separator: &char) -> &'line str {
            line.split(*separator).next().unwrap_or(line)
        }

        #[super::provides]
        pub async fn round_up(n: u8) -> u8 {
            n | 3
        }
    }

    pub mod wrong_end {
        #[super::provides]
        pub fn key<'a>(line: &'a str, separator: &char) -> &'a str {
            line.rsplit(*separator).next().unwrap_or(line)
        }

        #[super::provides]
        pub use super::careful::round_up;
    }

    pub mod wrong_way {
        #[super::provides]
        pub use super::careful::key;

        #[super::provides]
        pub async fn round_up(n: u8) -> u8 {
            n & !3
        }
    }

    check!(lifetimes_and_async: careful implements text);
    check!(#[should_panic(expected = "postcondition violated")] borrowed: wrong_end implements text);
    check!(#[should_panic(expected = "postcondition violated")] awaited: wrong_way implements text);
    check!(#[should_panic(expected = "does not refine")] no_contracts: careful refines text);
}

mod structure {
    use contract_runtime::{check, compose};

    specify!(priced: provides [pre = n <= 9, post = result <= 100] fn total(n: u8) -> u8;);
    specify!(rates: provides [post = (1..=10).contains(&result)] fn rate() -> u8;);

    pub mod till {
        #[contract_runtime::requires]
        #[contract_runtime::contract(post = result <= 11)]
        fn rate() -> u8;

        #[contract_runtime::provides]
        #[contract_runtime::contract(pre = n <= 9, post = result <= 99)]
        pub fn total(n: u8) -> u8 {
            n * rate()
        }
    }

    pub mod user {
        #[contract_runtime::requires]
        use super::shop::tariff::rate;

        #[contract_runtime::provides]
        #[contract_runtime::contract(pre = n <= 9, post = result <= 90)]
        pub fn total(n: u8) -> u8 {
            n * rate()
        }
    }

    pub mod shop {
        pub mod tariff {
            #[contract_runtime::provides]
            #[contract_runtime::contract(post = result <= 10)]
            pub fn rate() -> u8 {
                7
            }
        }

        pub mod counter {
            #[contract_runtime::requires]
            #[contract_runtime::contract(post = result <= 10)]
            fn rate() -> u8;

            #[contract_runtime::provides]
            #[contract_runtime::contract(pre = n <= 9, post = result <= 90)]
            pub fn total(n: u8) -> u8 {
                n * rate()
            }
        }

        contract_runtime::compose!(tariff, counter);

        #[contract_runtime::provides]
        pub use counter::total;

        contract_runtime::check!(from_within: self implements super::priced);
    }

    pub mod nothing {}

    compose!(till, rates);

    check!(bodiless_design: till * rates refines priced);
    check!(bodiless_code: till * rates implements priced);
    check!(#[should_panic(expected = "interface mismatch")] bound_outside: till implements priced);
    check!(import_linked: user * shop::tariff implements priced);
    check!(#[should_panic(expected = "interface mismatch")] import_open: user refines priced);
    check!(composite: shop refines priced);
    check!(paths: self::shop::counter * crate::structure::shop::tariff implements super::structure::priced);
    check!(#[should_panic(expected = "no procedure is found")] empty_operand: shop * nothing refines priced);

    #[test]
    #[should_panic(expected = "`rate` is only specified")]
    fn a_real_call_to_a_bodiless_procedure_panics() {
        till::total(1);
    }
}
