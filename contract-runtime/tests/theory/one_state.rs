//! The universe with a single state, where a relation is empty (`0`) or full (`1`), and a notation for it.

use std::sync::LazyLock;

use contract_runtime::theory::{Component, Contract, Interface, ProcedureEnv, Relation, Space, Witness};

static STATE: LazyLock<Space> = LazyLock::new(|| Space::new(["s"]));
const NAMES: [&str; 3] = ["p", "q", "r"];

fn bit(full: bool) -> Relation {
    Relation::from_fn(&STATE, &STATE, |_, _| full)
}

/// Reads `p:0 q:1`.
pub fn env(text: &str) -> ProcedureEnv {
    let entries = text.split_whitespace().map(|entry| entry.split_once(':').unwrap());
    entries.map(|(name, value)| (name, bit(value == "1"))).collect()
}

/// Reads `q:0 ; p:0`, the assumption first.
pub fn contract(text: &str) -> Contract {
    let (assumed, guaranteed) = text.split_once(';').unwrap();
    Contract::new(env(assumed), env(guaranteed))
}

/// Reads `p=q r=0`: `p` calls `q`, and `r` never returns.
pub fn component(text: &'static str) -> Component {
    let bodies: Vec<_> = text.split_whitespace().map(|entry| entry.split_once('=').unwrap()).collect();
    let mut interface = Interface::new();
    for &(name, body) in &bodies {
        interface = interface.provides(name, &STATE, &STATE);
        if !matches!(body, "0" | "1") {
            interface = interface.requires(body, &STATE, &STATE);
        }
    }
    Component::new(interface, move |calls| {
        bodies
            .iter()
            .map(|&(name, body)| (name, calls.get(body).cloned().unwrap_or_else(|| bit(body == "1"))))
            .collect()
    })
}

/// The message of a judgement that must fail.
#[track_caller]
pub fn refusal<T: std::fmt::Debug>(judgement: Result<T, Witness>) -> String {
    judgement.unwrap_err().to_string()
}

/// Every contract over three names.
pub fn all_contracts() -> Vec<Contract> {
    let texts = NAMES.iter().fold(vec![";".to_owned()], |texts, name| {
        let extend = |text: &String| {
            let with = |value| [format!("{name}:{value} {text}"), format!("{text} {name}:{value}")];
            [with(0), with(1)].into_iter().flatten().chain([text.clone()])
        };
        texts.iter().flat_map(extend).collect()
    });
    texts.iter().map(|text| contract(text)).collect()
}

/// Every monotone component over three names.
pub fn all_components() -> Vec<Component> {
    // One contract for each interface.
    let shapes = all_contracts().into_iter().filter(|c| *c.assumed() == c.assumed().top());
    let shapes = shapes.filter(|c| *c.guaranteed() == c.guaranteed().top());
    let mut components = Vec::new();
    for shape in shapes {
        let tables = monotone_tables(shape.assumed().names().count());
        let choices = shape.guaranteed().names().fold(vec![Vec::new()], |choices, name| {
            let extend = |chosen: &Vec<(String, u32)>| {
                tables.iter().map(|&table| [&chosen[..], &[(name.to_owned(), table)]].concat()).collect::<Vec<_>>()
            };
            choices.iter().flat_map(extend).collect()
        });
        components.extend(choices.into_iter().map(|chosen| {
            Component::new(shape.interface(), move |calls| {
                let row = calls.iter().fold(0, |row, (_, relation)| 2 * row + relation.len());
                chosen.iter().map(|(name, table)| (name, bit((table >> row) & 1 == 1))).collect()
            })
        }));
    }
    components
}

/// The truth tables of the monotone Boolean functions.
fn monotone_tables(arity: usize) -> Vec<u32> {
    let rows = 1 << arity;
    let monotone = |table: &u32| (0..rows).all(|x| (0..rows).all(|y| (table >> x) & 1 <= (table >> (x | y)) & 1));
    (0..1 << rows).filter(monotone).collect()
}
