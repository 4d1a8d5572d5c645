//! Each conditional law fails once its condition is dropped. Those about programs are in `programs`.

use crate::one_state::{component, contract, refusal};

#[test]
fn an_environment_can_clash_with_what_a_refinement_adds() {
    let (low, high, e) = (contract("; p:0 q:0"), contract("; p:0"), component("q=0"));
    assert_eq!((low.refines(&high), e.hosts(&high)), (Ok(()), Ok(())));
    assert_eq!(refusal(e.hosts(&low)), "`q` is provided by both sides");
}

#[test]
fn with_two_assumptions_implementing_both_is_not_enough() {
    let (c1, c2, m) = (contract("q:0 ; p:0"), contract("q:1 ; p:1"), component("p=q"));
    assert_eq!((m.implements(&c1), m.implements(&c2)), (Ok(()), Ok(())));
    assert_eq!(c1.conjoin(&c2), contract("q:1 ; p:0"));
    assert_eq!(refusal(m.implements(&c1.conjoin(&c2))), "`p` may take s to s, which is outside the guarantee");
}

#[test]
fn an_unsealed_implementation_can_capture_a_call() {
    let (c1, c2) = (contract("q:0 ; p:0"), contract("; r:0"));
    let (m1, m2) = (component("p=q"), component("r=0 q=1"));
    let whole = c1.compose(&c2).unwrap();
    assert_eq!((m1.implements(&c1), m2.implements(&c2)), (Ok(()), Ok(())));
    assert_eq!(
        refusal(m1.compose(&m2).unwrap().implements(&whole)),
        "`p` may take s to s, which is outside the guarantee"
    );
    assert_eq!(m1.compose(&m2.seal(&c2)).unwrap().implements(&whole), Ok(()));
}

#[test]
fn an_unsealed_implementation_can_spoil_an_environment() {
    let (c1, c2) = (contract("; p:0"), contract("; r:0"));
    let (m1, e) = (component("p=0 r=0"), component(""));
    assert_eq!((m1.implements(&c1), e.hosts(&c1.compose(&c2).unwrap())), (Ok(()), Ok(())));
    assert_eq!(refusal(m1.compose(&e).unwrap().hosts(&c2)), "`r` is provided by both sides");
    assert_eq!(m1.seal(&c1).compose(&e).unwrap().hosts(&c2), Ok(()));
}

#[test]
fn with_unequal_provided_names_the_induced_sets_are_not_included() {
    let (low, high) = (contract("; p:0 q:0"), contract("; p:0"));
    assert_eq!(low.refines(&high), Ok(()));
    let e = component("q=1");
    assert!(e.hosts(&high).is_ok() && e.hosts(&low).is_err());
}

/// The meta-theory asks that every environment compose with every implementation.
#[test]
fn unsealed_the_induced_sets_are_no_contract() {
    let (c, m, e) = (contract("; p:0"), component("p=0 q=0"), component("q=0"));
    assert_eq!((m.implements(&c), e.hosts(&c)), (Ok(()), Ok(())));
    assert_eq!(refusal(m.compose(&e)), "`q` is provided by both sides");
    assert_eq!(m.seal(&c).composes_with(&e), Ok(()));
}

#[test]
fn refining_a_composable_pair_can_make_it_incomposable() {
    let (high1, high2, low2) = (contract("r:0 ; p:0"), contract("; q:0"), contract("; q:0 r:1"));
    assert_eq!((high1.composes_with(&high2), low2.refines(&high2)), (Ok(()), Ok(())));
    assert_eq!(refusal(high1.compose(&low2)), "`r` may take s to s, which is outside the assumption");
}

#[test]
fn either_side_of_subdistributivity_can_be_undefined_alone() {
    let defined = |texts: [&str; 4]| {
        let [c11, c12, c21, c22] = texts.map(contract);
        let left = c11.conjoin(&c21).compose(&c12.conjoin(&c22));
        (left.is_ok(), c11.compose(&c12).is_ok() && c21.compose(&c22).is_ok())
    };
    assert_eq!(defined(["; p:0", ";", ";", "; p:0"]), (false, true));
    assert_eq!(defined(["q:0 ;", "; q:1", "q:1 ;", "; q:1"]), (true, false));
}
