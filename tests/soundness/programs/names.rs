//! Types that borrow nothing, with names that end as those of std's borrowing types do.

use crate::FAULTY;
use contract_runtime::{contract, requires};

#[derive(Clone, Debug, PartialEq)]
pub struct RateGuard(u8);

#[derive(Clone, Debug, PartialEq)]
pub struct CommitRef(u8);

#[derive(Clone, Debug, PartialEq)]
pub struct OrderLines(Vec<u8>);

#[derive(Clone, Debug, PartialEq)]
pub struct FormValues<T>(T);

#[derive(Clone, Debug, PartialEq)]
pub struct Entry(u8);

/// The fault is to be wrong about 3.
fn reported(number: u8) -> u8 {
    number + u8::from(FAULTY && number == 3)
}

#[requires(open)]
#[contract(post = result == RateGuard(rate))]
fn guard(rate: u8) -> RateGuard;

// contract_as_a_result: postcondition violated | n = 3
#[contract(post = result == n)]
fn as_a_result(n: u8) -> u8 {
    reported(guard(n).0)
}

#[requires(open)]
#[contract(post = result == Some(CommitRef(depth)))]
fn commit(branch: &str, depth: u8) -> Option<CommitRef>;

// contract_in_an_option: postcondition violated | n = 3
#[contract(post = result == Some(n))]
fn in_an_option(n: u8) -> Option<u8> {
    commit("main", n).map(|commit| reported(commit.0))
}

#[requires(open)]
#[contract(post = *lines == OrderLines(vec![item]))]
fn reorder(lines: &mut OrderLines, item: u8);

// contract_as_a_mutable_argument: postcondition violated | n = 3
#[contract(post = result == n)]
fn as_a_mutable_argument(n: u8) -> u8 {
    let mut lines = OrderLines(Vec::new());
    reorder(&mut lines, n);
    reported(lines.0[0])
}

#[requires(open)]
#[contract(post = result == FormValues(field))]
fn form(field: u8) -> FormValues<u8>;

// contract_with_a_type_argument: postcondition violated | n = 3
#[contract(post = result == n)]
fn with_a_type_argument(n: u8) -> u8 {
    reported(form(n).0)
}

#[requires]
pub trait Ledger {
    #[contract(post = result == Entry(amount))]
    fn book(&self, amount: u8) -> Entry;
}

// contract_from_a_trait_method: postcondition violated | n = 3
#[contract(post = result == n)]
fn from_a_trait_method(ledger: &impl Ledger, n: u8) -> u8 {
    reported(ledger.book(n).0)
}

// contract_beside_a_frame: frame violated
#[contract(modifies(pair.0))]
fn beside_a_frame(pair: &mut (bool, bool)) -> RateGuard {
    pair.1 |= FAULTY;
    RateGuard(0)
}

#[derive(Clone, Debug, PartialEq, contract_runtime::Enumerate)]
pub struct Word<'a>(&'a str);

/// The other way round: nothing in the name says that it borrows, and a solution would not live long enough.
#[requires(open)]
#[contract(post = result == Word(&text.to_lowercase()))]
#[allow(unknown_lints, mismatched_lifetime_syntaxes)]
fn lowered(text: &str) -> Word;

// contract_with_a_hidden_lifetime: postcondition violated | text = "aaa"
#[contract(inputs(text = strings("a", 0..=3)), post = usize::from(result) == text.len())]
fn with_a_hidden_lifetime(text: &str) -> u8 {
    reported(lowered(text).0.len() as u8)
}
