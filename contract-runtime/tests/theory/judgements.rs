//! Judgements on procedures whose arguments and outcomes differ, as those of Rust functions do.

use contract_runtime::theory::{Component, Contract, Interface, ProcedureEnv, Relation, Space, Witness};

use crate::one_state::{component, contract, refusal};

fn only(name: &str, pairs: &[(&str, &str)]) -> ProcedureEnv {
    ProcedureEnv::new().with(name, pairs.iter().copied().collect())
}

/// `lamp` turns the answer of `sensor` into a colour.
fn lamp() -> Component {
    let (level, answer) = (Space::new(["low", "high"]), Space::new(["false", "true"]));
    let colour = Space::new(["green", "red"]);
    let paint = Relation::from_fn(&answer, &colour, |answer, colour| answer == colour);
    let interface = Interface::new().requires("sensor", &level, &answer).provides("lamp", &level, &colour);
    Component::new(interface, move |calls| ProcedureEnv::new().with("lamp", calls["sensor"].then(&paint)))
}

#[test]
fn each_procedure_has_its_own_spaces() {
    let sensor = Component::closed(only("sensor", &[("high", "true"), ("low", "false")]));
    let spec = Contract::new(ProcedureEnv::new(), only("lamp", &[("high", "red"), ("low", "green")]));
    let whole = lamp().compose(&sensor).unwrap();
    assert_eq!(whole.implements(&spec), Ok(()));
    assert_eq!(whole.seal(&spec).apply(&ProcedureEnv::new()), *spec.guaranteed());
}

#[test]
fn a_witness_names_the_procedure_and_the_pair() {
    let assumed = only("sensor", &[("low", "false"), ("high", "true"), ("high", "false")]);
    let spec = Contract::new(assumed, only("lamp", &[("low", "green"), ("high", "red")]));
    let Err(Witness::OutsideGuarantee { procedure, before, after, .. }) = lamp().implements(&spec) else {
        panic!("the lamp may stay green");
    };
    assert_eq!([procedure, before, after], ["lamp", "high", "green"]);
}

#[test]
fn a_map_sees_declared_states_first_and_loses_none() {
    let n = Space::numbered(2);
    let relay = Component::new(Interface::new().requires("q", &n, &n).provides("p", &n, &n), |calls| {
        assert!(calls["q"].after().labels().eq(["0", "1", "panic"]));
        ProcedureEnv::new().with("p", calls["q"].clone())
    });
    let guaranteed = ProcedureEnv::new().with("p", Relation::full(&n, &n));
    let spec = Contract::new(only("q", &[("1", "panic"), ("0", "1")]), guaranteed);
    assert_eq!(refusal(relay.implements(&spec)), "`p` may take 1 to panic, which is outside the guarantee");
}

#[test]
fn a_procedure_that_nobody_provides_may_do_anything() {
    assert_eq!(component("").hosts(&contract("q:1 ; p:0")), Ok(()));
    assert!(component("").hosts(&contract("q:0 ; p:0")).is_err());
    assert!(component("q=r").hosts(&contract("q:0 ; p:0")).is_err());
    assert_eq!(component("q=p").hosts(&contract("q:0 ; p:0")), Ok(()));
}

#[test]
fn a_long_chain_of_products_is_solved_at_once() {
    let n = Space::numbered(2);
    let start = Component::closed(only("0", &[("0", "1")]));
    let chain = (1..=32).fold(start, |chain, link: u32| {
        let (callee, name) = ((link - 1).to_string(), link.to_string());
        let interface = Interface::new().requires(&callee, &n, &n).provides(&name, &n, &n);
        let relay = Component::new(interface, move |calls| ProcedureEnv::new().with(&name, calls[&callee].clone()));
        chain.compose(&relay).unwrap()
    });
    assert!(chain.apply(&ProcedureEnv::new())["32"].pairs().eq([("0", "1")]));
}
