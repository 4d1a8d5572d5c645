//! A mistake in building a model is refused with a message that says what to do.

use contract_runtime::theory::{Component, Contract, Interface, ProcedureEnv, Relation, Space};

use crate::one_state::{component, contract, env};

fn run(map: fn() -> ProcedureEnv) -> ProcedureEnv {
    Component::new(contract("; p:1").interface(), move |_| map()).apply(&ProcedureEnv::new())
}

#[test]
#[should_panic(expected = "two states are labelled `a`; give each state its own label")]
fn repeated_label() {
    Space::new(["a", "b", "a"]);
}

#[test]
#[should_panic(expected = "the `after` space has no state `2`; add it")]
fn pair_outside_the_spaces() {
    Relation::from_pairs(&Space::numbered(3), &Space::numbered(2), [("2", "2")]);
}

#[test]
#[should_panic(expected = "pass `[()]` if it has no logical variables")]
fn hoare_contract_without_an_interpretation() {
    Relation::from_hoare(&Space::numbered(1), &Space::numbered(1), 0..0, |_, _| true, |_, _| false);
}

#[test]
#[should_panic(expected = "`p` is already in this interface")]
fn name_required_and_provided() {
    let n = Space::numbered(1);
    let _ = Interface::new().provides("p", &n, &n).requires("p", &n, &n);
}

#[test]
#[should_panic(expected = "`p` is both assumed and guaranteed")]
fn name_assumed_and_guaranteed() {
    contract("p:0 ; p:0");
}

#[test]
#[should_panic(expected = "no procedure `q` among [\"p\"]")]
fn callee_without_a_contract() {
    Contract::for_procedure("p", ["q"], &env("p:1"));
}

#[test]
#[should_panic(expected = "the component requires `q`; give it a relation")]
fn requirement_left_out() {
    let _ = component("p=q").apply(&env("r:0"));
}

#[test]
#[should_panic(expected = "provides `p` but did not return it")]
fn map_returns_too_little() {
    run(ProcedureEnv::new);
}

#[test]
#[should_panic(expected = "returned `q`, which it does not provide")]
fn map_returns_too_much() {
    run(|| env("p:0 q:0"));
}

#[test]
#[should_panic(expected = "`p` uses the undeclared state `t`")]
fn map_invents_a_state() {
    run(|| ProcedureEnv::new().with("p", [("s", "t")].into_iter().collect()));
}

#[test]
#[should_panic(expected = "not monotone: `p` lost the pair s -> s")]
fn map_is_not_monotone() {
    let negate = |calls: &ProcedureEnv| env(if calls["q"].is_empty() { "p:1" } else { "p:0" });
    let negation = Component::new(contract("q:1 ; p:1").interface(), negate);
    let _ = negation.compose(&component("q=p")).unwrap().apply(&ProcedureEnv::new());
}
