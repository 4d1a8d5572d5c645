//! The paper's definitions taken literally, and the models on which they fail where ours hold.
//!
//! The failing direction of Theorem 5 needs a program, so it is in `programs`.

use contract_runtime::theory::{Component, Contract};

use crate::one_state::{all_components, all_contracts, component, contract, env, refusal};

fn def_5_implements(m: &Component, c: &Contract) -> bool {
    let (required, provided) = (m.interface().required(), m.interface().provided());
    c.assumed().names().all(|name| required.contains(name))
        && provided.names().all(|name| c.guaranteed().contains(name))
        && m.apply(&c.assumed().join(&required.restrict(|name| !c.assumed().contains(name)))).is_below(c.guaranteed())
}

fn def_6_hosts(e: &Component, c: &Contract) -> bool {
    all_components().iter().filter(|m| def_5_implements(m, c)).all(|m| {
        // By monotonicity the full relations are the worst that the rest of the program can do.
        e.compose(m).is_ok_and(|whole| {
            let behaviour = whole.apply(whole.interface().required());
            behaviour.restrict(|name| c.guaranteed().contains(name)).is_below(c.guaranteed())
        })
    })
}

fn def_7_refines(low: &Contract, high: &Contract) -> bool {
    high.assumed().is_below(low.assumed()) && low.guaranteed().is_below(high.guaranteed())
}

fn def_8_conjoin(c1: &Contract, c2: &Contract) -> Contract {
    Contract::new(c1.assumed().join(c2.assumed()), c1.guaranteed().meet(c2.guaranteed()))
}

fn def_10_compose(c1: &Contract, c2: &Contract) -> Contract {
    let guaranteed = c1.guaranteed().join(c2.guaranteed());
    Contract::new(c1.assumed().meet(c2.assumed()).restrict(|name| !guaranteed.contains(name)), guaranteed)
}

#[test]
fn def_10_loses_an_assumption_that_only_one_side_makes() {
    let (k, nothing) = (contract("q:0 ; p:0"), contract(";"));
    let (m1, m2) = (component("p=q"), component(""));
    let product = m1.compose(&m2).unwrap();
    assert!(def_5_implements(&m1, &k) && def_5_implements(&m2, &nothing));
    assert_eq!(def_10_compose(&k, &nothing), contract("; p:0"));
    assert!(!def_5_implements(&product, &def_10_compose(&k, &nothing)));

    assert_eq!(k.compose(&nothing), Ok(k.clone()));
    assert_eq!(product.implements(&k), Ok(()));
}

#[test]
fn def_5_accepts_a_component_that_provides_too_little() {
    let (k, supplier) = (contract("q:0 ; p:0"), contract("; q:0"));
    let (m1, m2) = (component("p=q"), component(""));
    let product = m1.compose(&m2).unwrap();
    assert!(def_5_implements(&m1, &k) && def_5_implements(&m2, &supplier));
    assert_eq!(product.apply(product.interface().required()), env("p:1"));
    assert!(!def_5_implements(&product, &def_10_compose(&k, &supplier)));

    assert_eq!(refusal(m2.implements(&supplier)), "`q` is guaranteed, but is not provided");
}

#[test]
fn def_7_lets_a_refinement_add_a_requirement() {
    let (k, closed, m) = (contract("q:0 ; p:0"), contract("; p:0"), component("p=q"));
    assert!(def_7_refines(&k, &closed) && def_5_implements(&m, &k));
    assert!(!def_5_implements(&m, &closed));

    assert_eq!(refusal(k.refines(&closed)), "`q` is required, but the contract does not assume it");
}

#[test]
fn implementing_both_does_not_give_the_conjunction_of_def_8() {
    let (k, lax, m) = (contract("q:0 ; p:0"), contract("q:1 ; p:1"), component("p=q"));
    assert!(def_5_implements(&m, &k) && def_5_implements(&m, &lax));
    assert_eq!(def_8_conjoin(&k, &lax), contract("q:1 ; p:0"));
    assert!(!def_5_implements(&m, &def_8_conjoin(&k, &lax)));
}

#[test]
fn def_8_drops_a_guarantee_that_only_one_side_gives() {
    let (c1, c2) = (contract("; p:0"), contract("; q:0"));
    assert_eq!(def_8_conjoin(&c1, &c2), contract(";"));
    assert!(def_8_conjoin(&c1, &c2).refines(&c1).is_err());

    assert_eq!(c1.conjoin(&c2), contract("; p:0 q:0"));
}

#[test]
fn def_6_ignores_the_assumption_when_anything_is_guaranteed() {
    let (c, e) = (contract("q:0 ; p:1"), component("q=1"));
    assert!(def_6_hosts(&e, &c));
    assert!(!def_6_hosts(&e, &contract("q:0 ; p:0")));

    assert_eq!(refusal(e.hosts(&c)), "`q` may take s to s, which is outside the assumption");
}

#[test]
fn on_equal_interfaces_defs_5_7_and_8_are_ours() {
    let (contracts, components) = (all_contracts(), all_components());
    let interfaces: Vec<_> = contracts.iter().map(Contract::interface).collect();
    let mut compared = 0;
    for (c, interface) in contracts.iter().zip(&interfaces) {
        for m in components.iter().filter(|m| m.interface() == interface) {
            assert_eq!(m.implements(c).is_ok(), def_5_implements(m, c));
        }
        for (other, _) in contracts.iter().zip(&interfaces).filter(|(_, other)| *other == interface) {
            assert_eq!(c.refines(other).is_ok(), def_7_refines(c, other));
            assert_eq!(c.conjoin(other), def_8_conjoin(c, other));
            compared += 1;
        }
    }
    assert_eq!(compared, 9 * 9 * 9);
}
