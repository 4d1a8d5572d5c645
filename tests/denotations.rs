//! `denotation!`: bodies and contracts as relations, and modules as components and contracts.

#![allow(dead_code, reason = "these functions are denoted, and not called")]
#![allow(deprecated, reason = "wrong functions stand inside tests, so that they get no test of their own")]

use contract_runtime::theory::{Contract, ProcedureEnv, Relation};
use contract_runtime::{compose, contract, denotation};

fn relation<const N: usize>(pairs: [(&str, &str); N]) -> Relation {
    pairs.into_iter().collect()
}

fn image<'a>(relation: &'a Relation, before: &str) -> Vec<&'a str> {
    let mut image: Vec<_> = relation.image(before).collect();
    image.sort_unstable();
    image
}

/// Correct code, whose generated tests run too.
mod right {
    use contract_runtime::{contract, provides};

    #[contract(inputs(n = -1..=2), pre = n >= 0, post = result == n / 2)]
    pub fn half(n: i8) -> i8 {
        if n < 0 { 77 } else { n >> 1 }
    }

    #[contract(inputs(total = 0..=1, step = 0..=2), panics = step == 0)]
    #[contract(post = *total == old(*total) + step, post = result == (*total > 1))]
    pub fn add(total: &mut u8, step: u8) -> bool {
        assert!(step > 0);
        *total += step;
        *total > 1
    }

    #[contract(inputs(items = [vec![7, 8]], at = 0..items.len()), post = items.len() < old(items.len()))]
    pub fn remove(at: usize, items: &mut Vec<u8>) {
        items.remove(at);
    }

    #[contract(inputs(n = 0..=3), post = result > u64::from(n))]
    pub fn scramble(n: u8) -> u64 {
        (u64::from(n) + 1) * 987_654_321
    }

    #[contract(inputs(n = 0..=2), post = result.contains('!'))]
    pub fn shout(n: u8) -> String {
        format!("(\"wide\", {n})!")
    }

    #[contract(inputs(n = 0..=2), post = result.len() >= usize::from(n), outputs = [vec![Opaque; 2]])]
    pub fn opaque(n: u8) -> Vec<Opaque> {
        vec![Opaque; n.into()]
    }

    #[derive(Clone, Debug)]
    pub struct Opaque;

    #[contract(inputs(n = 0..=1), post = result.is_some() == (n > 0))]
    pub fn unbuildable(n: u8) -> Option<Opaque> {
        (n > 0).then_some(Opaque)
    }

    #[contract(post = result >= *first && result >= *second)]
    pub fn larger<T: Ord + Copy>(first: &T, second: &T) -> T {
        *first.max(second)
    }

    #[provides]
    #[contract(pre = n >= 100, post = result == n - 100)]
    pub async fn excess(n: u32) -> u32 {
        n - 100
    }

    #[contract(inputs(n = 0..=2), trusted = "it must not run", post = result <= n)]
    pub fn trusted(n: u8) -> u8 {
        panic!("a denotation ran a trusted body on {n}")
    }
}

#[test]
fn a_body_prints_as_a_table_and_panics_outside_pre() {
    assert_eq!(denotation!(right::half).to_string(), "0  -> 0\n1  -> 0\n-1 -> panic\n2  -> 1");
}

#[test]
fn a_contract_allows_anything_outside_pre() {
    let allowed = denotation!(contract right::half);
    assert_eq!(allowed.to_string(), "0  -> 0\n1  -> 0\n-1 -> 0 | 1 | panic | ..\n2  -> 1");
    assert!(allowed.contains("-1", "99") && !allowed.contains("2", "99") && !allowed.contains("2", "panic"));
    assert!(denotation!(right::half).is_subset(&allowed));
    assert_ne!(denotation!(right::half), allowed);
}

#[test]
fn a_state_after_is_the_result_with_the_mutable_arguments_or_a_panic() {
    let add = denotation!(right::add);
    assert_eq!((image(&add, "(1, 2)"), image(&add, "(1, 0)")), (vec!["(true, 3)"], vec!["panic"]));
    assert_eq!(add, denotation!(contract right::add));
    assert!(!denotation!(contract right::add).contains("(1, 2)", "(true, 4)"));
    assert_eq!(denotation!(right::remove), relation([("(0, [7, 8])", "[8]"), ("(1, [7, 8])", "[7]")]));
}

#[test]
fn a_correct_body_is_within_its_contract_however_far_its_results_lie() {
    let allowed = denotation!(contract right::scramble);
    assert!(!allowed.image("3").any(|after| after == "3950617284"));
    assert!(allowed.to_string().ends_with(" | .."));
    assert!(denotation!(right::scramble).is_subset(&allowed) && !allowed.contains("3", "3"));
    assert!(denotation!(right::shout).is_subset(&denotation!(contract right::shout)));
    assert!(denotation!(right::remove).is_subset(&denotation!(contract right::remove)));
    assert!(denotation!(right::opaque).is_subset(&denotation!(contract right::opaque)));
}

#[test]
fn a_contract_whose_results_cannot_be_built_still_holds_its_body() {
    assert_eq!(denotation!(contract right::unbuildable).to_string(), "0 -> None | ..\n1 -> Some(Opaque) | ..");
    assert!(denotation!(right::unbuildable).is_subset(&denotation!(contract right::unbuildable)));
    assert!(denotation!(right::larger).contains("(1, 2)", "2"));
    assert!(denotation!(right::larger).is_subset(&denotation!(contract right::larger)));
}

#[test]
fn without_inputs_the_bounds_are_the_smallest_that_meet_pre() {
    let excess = denotation!(right::excess);
    assert!(excess.before().labels().eq((100..132).map(|n| n.to_string())));
    let allowed = denotation!(contract right::excess);
    assert_eq!(excess, allowed);
    assert!(allowed.contains("5000", "4900") && !allowed.contains("5000", "0") && allowed.contains("99", "panic"));
}

#[contract]
pub mod drafts {
    use contract_runtime::contract;

    #[contract(pre = n > 0, post = result == n)]
    pub fn picky(n: u8) -> u8;

    #[contract(post = result == n)]
    pub fn total(n: u8) -> u8;
}

#[test]
fn a_stronger_pre_allows_more() {
    let (picky, total) = (denotation!(contract drafts::picky), denotation!(contract drafts::total));
    assert!(total.is_subset(&picky) && !picky.is_subset(&total));
    assert_eq!((picky.intersection(&total), picky.union(&total)), (total, picky));
}

#[test]
fn a_trusted_body_is_not_run() {
    assert_eq!(image(&denotation!(right::trusted), "2"), ["0", "1", "2"]);
}

/// A test inside a function is never run, which suits code that must fail its check.
#[test]
#[allow(unnameable_test_items)]
fn a_wrong_body_keeps_its_pairs_and_leaves_its_contract() {
    #[contract(inputs(n = 0..=3), post = result == u32::from(n))]
    fn count(n: u8) -> u32 {
        if n == 0 { 1000 } else { count(n - 1) + 1 }
    }
    assert_eq!(denotation!(count), relation([("0", "1000"), ("1", "1001"), ("2", "1002"), ("3", "1003")]));
    assert!(denotation!(count).intersection(&denotation!(contract count)).is_empty());

    #[contract(inputs(items = [vec![4]]), post = items[result] == 4)]
    fn position(items: &[u8]) -> usize {
        items.len()
    }
    assert_eq!(denotation!(position), relation([("[4]", "1")]));
    assert!(!denotation!(position).is_subset(&denotation!(contract position)));

    #[contract(inputs(n = [50]), forall(k: u8), pre = k <= n, post = result >= k)]
    fn ceiling(n: u8) -> u8 {
        n - 1
    }
    assert!(!denotation!(ceiling).is_subset(&denotation!(contract ceiling)));
}

#[test]
#[allow(unnameable_test_items)]
fn a_run_that_does_not_end_adds_no_pair() {
    #[contract(inputs(n = 0..=2), post = result)]
    fn recurs(n: u8) -> bool {
        n != 1 || recurs(n / n)
    }
    #[contract(inputs(n = 0..=2), post = result)]
    fn waits(n: u8) -> bool {
        if n == 1 {
            loop {
                std::thread::park();
            }
        }
        true
    }
    assert_eq!(denotation!(recurs).to_string(), "0 -> true\n1 -> (none)\n2 -> true");
    assert_eq!(denotation!(waits), denotation!(recurs));
}

#[test]
#[allow(unnameable_test_items)]
#[should_panic(expected = "has no denotation: no small input meets `pre`")]
fn a_denotation_is_not_empty_for_want_of_inputs() {
    #[contract(pre = n.count_ones() == 20)]
    fn rare(n: u32) -> u32 {
        n
    }
    let _ = denotation!(rare);
}

// The paper's example. Its procedures work on the variables `n` and `r`, so `n` is `&mut` and `r` is the result.

#[contract]
pub mod parity {
    use contract_runtime::{contract, provides};

    #[provides]
    #[contract(inputs(n = 0..=5), post = result == (old(*n) % 2 == 0), post = *n <= 5)]
    pub fn even(n: &mut u8) -> bool;

    #[provides]
    #[contract(inputs(n = 0..=5), post = result == (old(*n) % 2 == 1), post = *n <= 5)]
    pub fn odd(n: &mut u8) -> bool;
}

mod evens {
    use contract_runtime::{contract, provides, requires};

    #[requires]
    #[contract(inputs(m = 0..=5), post = result == (old(*m) % 2 == 1), post = *m <= 5)]
    fn odd(m: &mut u8) -> bool;

    #[provides]
    #[contract(inputs(n = 0..=5), post = result == (old(*n) % 2 == 0), post = *n <= 5)]
    pub fn even(n: &mut u8) -> bool {
        *n == 0 || {
            *n -= 1;
            odd(n)
        }
    }
}

mod odds {
    use contract_runtime::{contract, provides, requires};

    #[requires]
    use super::evens::even;

    #[provides]
    #[contract(inputs(n = 0..=5), post = result == (old(*n) % 2 == 1), post = *n <= 5)]
    pub fn odd(n: &mut u8) -> bool {
        *n != 0 && {
            *n -= 1;
            even(n)
        }
    }
}

compose!(evens, odds);

/// The pairs that answer whether `n % 2 == remainder`, and leave in `n` what `leaves` accepts.
fn answers(remainder: u8, leaves: fn(u8, u8) -> bool) -> Relation {
    let all = (0..=5).flat_map(|n| (0..=5).map(move |after| (n, after))).filter(|&(n, after)| leaves(n, after));
    all.map(|(n, after)| (n.to_string(), format!("({}, {after})", n % 2 == remainder))).collect()
}

#[test]
fn section_3_a_contract_fixes_the_answer_and_leaves_n_free() {
    assert_eq!(denotation!(contract evens::even), answers(0, |_, _| true));
    assert_eq!(denotation!(contract odds::odd), answers(1, |_, _| true));
}

#[test]
fn section_3_the_contract_relative_denotation_is_looser_than_the_program_but_passes() {
    assert_eq!(denotation!(evens::even), answers(0, |n, after| n > 0 || after == 0));
    assert_eq!(denotation!(odds::odd), answers(1, |n, after| n > 0 || after == 0));
    assert!(denotation!(evens::even).is_subset(&denotation!(contract parity::even)));
    assert!(!denotation!(evens::even).is_subset(&denotation!(contract parity::odd)));
}

#[test]
fn section_5_the_two_contracts_decompose_the_top_level_one() {
    let (even, odd) = (denotation!(contract mod evens), denotation!(contract mod odds));
    assert_eq!(even.assumed(), odd.guaranteed());
    assert_eq!(even.compose(&odd).unwrap().refines(&denotation!(contract mod parity)), Ok(()));
}

#[test]
fn section_6_the_product_is_the_standard_denotation_and_implements_the_top_level_contract() {
    let (even, odd) = (denotation!(mod evens), denotation!(mod odds));
    assert_eq!(even.implements(&denotation!(contract mod evens)), Ok(()));
    assert_eq!(odd.hosts(&denotation!(contract mod evens)), Ok(()));

    let (product, counts_down) = (even.compose(&odd).unwrap(), |_, after| after == 0);
    let standard = ProcedureEnv::new().with("even", answers(0, counts_down)).with("odd", answers(1, counts_down));
    assert_eq!(product.apply(&ProcedureEnv::new()), standard);
    assert_eq!(product.implements(&denotation!(contract mod parity)), Ok(()));
}

#[test]
fn a_component_answers_from_its_environment_even_against_its_assumption() {
    let odd = relation([("1", "(false, 200)"), ("1", "panic"), ("4", "(true, 4)")]);
    let (evens, calls) = (denotation!(mod evens), ProcedureEnv::new().with("odd", odd));
    let expected = relation([("0", "(true, 0)"), ("2", "(false, 200)"), ("2", "panic"), ("5", "(true, 4)")]);
    assert_eq!(evens.apply(&calls)["even"], expected);

    let unfair = Contract::new(calls, denotation!(contract mod evens).guaranteed().clone());
    assert!(evens.implements(&unfair).unwrap_err().to_string().starts_with("`even` may take 2 to"));
}

#[test]
#[should_panic(expected = "no value of the declared type was found that prints as `maybe`")]
fn an_environment_must_speak_of_values() {
    let _ = denotation!(mod evens).apply(&ProcedureEnv::new().with("odd", relation([("1", "(maybe, 0)")])));
}

mod empty {}

#[test]
#[should_panic(expected = "no procedure is found in `empty`")]
fn a_module_without_procedures_is_refused() {
    let _ = denotation!(mod empty);
}

mod reaching {
    use contract_runtime::{contract, provides, requires};

    #[requires(open)]
    #[contract(inputs(n = 0..=1), pre = n < 3, post = result == n)]
    fn echo(n: u8) -> u8;

    #[provides]
    pub fn relay(n: u8) -> u8 {
        echo(n)
    }
}

#[test]
fn beyond_the_bounds_of_a_requirement_its_assumption_answers() {
    let relay = &denotation!(mod reaching).apply(&ProcedureEnv::new().with("echo", relation([("0", "9")])))["relay"];
    assert_eq!(["0", "1", "2", "3"].map(|n| image(relay, n)), [vec!["9"], vec![], vec!["2"], vec!["panic"]]);
}
