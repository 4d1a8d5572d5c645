//! Whatever tokens they are given, the parsers and expanders answer without a panic.

use crate::items;
use crate::syntax::marks;
use crate::syntax::outline::Outline;
use proc_macro2::{Group, TokenStream, TokenTree};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use quote::quote;
use std::rc::Rc;

const WORDS: &str = "pre post panics forall modifies pure case inputs outputs with budget modular trusted invariant \
    bounds reachable from foreign open old implies result ret self Self super crate fn impl dyn mut const async \
    unsafe where let if match r#type r#in n v T N LIMIT _ u8 str Option Pin 'a '_ 'static 0 1.5 \"{n}\" 'c' \
    = == => ==> , ; : :: . .. & && * ! ? | < > -> + # () [] {} (n) (self) [n] refines hosts cfg cfg_attr";

/// Attributes and items that are right, so that a few edits reach far into the expanders.
const ITEMS: [(&str, &str); 12] = [
    (
        "contract(pre = n < LIMIT && !v.is_empty(), post = result == old(v[n]))",
        "fn f(v: &mut [u8], n: usize) -> u8 { 0 }",
    ),
    ("contract(forall(k: u8), pre = k == n, post = |r| implies(k > 0, *r == k))", "async fn r#in(n: u8) -> u8 { n }"),
    (
        "contract(case = a, panics = n == 0, pure, modifies(v.a[n]))",
        "fn f<'a>(v: &'a mut S, (n, _): P) -> &'a u8 { v }",
    ),
    ("contract(with(T = u8, N = 3), inputs(f = [g]))", "fn f<T: A, const N: usize>(t: T::B, f: impl Fn(T)) { m::C }"),
    ("requires(from = a::r#in)", "#[contract(outputs = [1])] fn f(#[cfg(a)] n: Option<&mut u8>) -> u8;"),
    ("requires()", "pub fn r#in(n: &str) -> !;"),
    ("provides()", "pub use a::{b as r#in, c::d};"),
    ("contract(reachable)", "impl<T> S<T> { #[contract] fn f() -> Self { S } #[contract(pure)] fn g(&mut self) {} }"),
    (
        "contract()",
        "impl r#A<u8> for &'_ [r#S] { type B = u8; #[contract(post = result)] fn f(self) -> Self::B { 0 } }",
    ),
    ("requires()", "trait r#A<T>: B { type C: D; #[contract(pure, post = self.f() == 1)] fn f(&self) -> Self::C; }"),
    (
        "contract(invariant = self.0 < 1, bounds(T: Ord))",
        "enum E<T> { A(#[enumerate(values = 0..3)] u8), B { t: (T, T) } }",
    ),
    ("contract()", "mod r#in { #[provides] pub fn r#in(n: u8) -> u8; }"),
];

/// Where to edit, how many tokens to take out, and what to put in.
type Edit = (Index, usize, Option<&'static str>);

fn edits() -> impl Strategy<Value = Vec<Edit>> {
    let word = select(WORDS.split_whitespace().collect::<Vec<_>>());
    prop::collection::vec((any::<Index>(), 0..3_usize, prop::option::of(word)), 0..3)
}

fn size(tokens: TokenStream) -> usize {
    tokens.into_iter().map(|token| if let TokenTree::Group(group) = token { 1 + size(group.stream()) } else { 1 }).sum()
}

fn edited(source: &str, edits: &[Edit]) -> TokenStream {
    fn apply(tokens: TokenStream, countdown: &mut isize, edit: &Edit) -> TokenStream {
        let (mut output, mut dropped) = (TokenStream::new(), 0);
        for token in tokens {
            if *countdown == 0 {
                output.extend(edit.2.map(|word| word.parse::<TokenStream>().unwrap()));
                dropped = edit.1;
            }
            *countdown -= 1;
            match token {
                _ if dropped > 0 => dropped -= 1,
                TokenTree::Group(group) => {
                    output.extend([Group::new(group.delimiter(), apply(group.stream(), countdown, edit))]);
                }
                other => output.extend([other]),
            }
        }
        output
    }
    edits.iter().fold(source.parse().unwrap(), |tokens: TokenStream, edit| {
        let mut countdown = edit.0.index(size(tokens.clone()).max(1)) as isize;
        apply(tokens, &mut countdown, edit)
    })
}

fn seeded(cases: u32) -> TestRunner {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha))
}

#[test]
fn the_items_that_are_edited_are_right() {
    for (mark, item) in ITEMS {
        let expansion = items::expand(edited(&format!("plain {mark}"), &[]), edited(item, &[])).to_string();
        assert!(!expansion.contains("compile_error"), "{expansion}");
    }
}

#[test]
fn an_edited_attribute_never_panics() {
    let strategy = (select(&ITEMS[..]), select(&["plain", "instrumented", "test"][..]), edits(), edits());
    let outcome = seeded(3_000).run(&strategy, |((mark, item), build, in_mark, in_item)| {
        let (arguments, item) = (edited(&format!("{build} {mark}"), &in_mark), edited(item, &in_item));
        prop_assume!(!item.is_empty());
        prop_assert!(!marks::defer("contract", arguments.clone(), item.clone()).is_empty());
        prop_assert!(!items::or_error(items::derive::expand(item.clone())).is_empty());
        prop_assert!(!items::expand(arguments, item).is_empty());
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn an_edited_statement_never_panics() {
    let outcome = seeded(1_000).run(&edits(), |edits| {
        let statement = edited("#[ignore] r#in: (a * self::b) & c refines r#d & crate::e", &edits);
        prop_assert!(!items::or_error(items::statement::expand(statement)).is_empty());
        prop_assert!(!items::or_error(items::compose::expand(edited("a, self::r#b, ::c", &edits))).is_empty());
        let block = edited("impl A for str { #[contract(pre = n > 0)] async fn r#in(&self, n: u8) {} }", &edits);
        let provided = quote!([r#in false true false g false false true] test [] #block);
        prop_assert!(!items::or_error(items::provided::resume(provided)).is_empty());
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn an_outline_of_noise_never_panics() {
    let pieces = ["{", "}", "(", ")", "]", "\"", "'", "\\", "/*", "*/", "//", "r#", "r", "#", "\n", "é", ";", "fn"];
    let outcome = seeded(3_000).run(&prop::collection::vec(select(pieces.to_vec()), 0..12), |pieces| {
        prop_assert!(Rc::new(Outline::read(pieces.concat(), true)).find("f", 1).is_none());
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn an_outline_sees_through_comments_and_literals() {
    let source = r##"fn first() { ('}', '\'', "\"}", r#"}"}"#); } /* impl /* { */ { */ // impl {
        impl<'a> S<'a> { fn r#in(_: [u8; { 1 }]) {} }
        made! { impl S { fn unknown() {} } }
        fn last() {}"##;
    let find = |name, line| Rc::new(Outline::read(source.to_owned(), true)).find(name, line);
    assert_eq!(find("in", 2).unwrap().holder(), Some("impl"));
    assert!(find("unknown", 3).is_none());
    assert!(find("last", 4).unwrap().is_at_the_root());
}
