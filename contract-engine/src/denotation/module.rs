//! An annotated module as a component, and as a contract.

use super::function::{behaviour, body_of, promise};
use super::runs::{Extent, Input, inputs, obligation};
use crate::model::obligation::Question;
use crate::model::procedure::Procedure;
use crate::session::environment::Table;
use crate::suite::registry::{self, Offer};
use crate::theory::{Component, Contract, Interface, ProcedureEnv, Relation};
use std::collections::HashMap;

/// A procedure in a module's interface.
struct Member {
    name: &'static str,
    procedure: &'static Procedure,
    inputs: Vec<Input>,
}

/// The required and the provided procedures of the module that `written` names in the module `from`.
#[track_caller]
fn members(from: &str, written: &str) -> (Vec<Member>, Vec<Member>) {
    let (path, mut required, mut provided) = (registry::resolve(from, written), Vec::new(), Vec::new());
    let entries = registry::entries(&path);
    assert!(
        !entries.is_empty() && entries.iter().all(|entry| (entry.procedure)().is_some()),
        "no procedure is found in `{written}`, read as `{path}`; name a module that has `#[provides]` or `#[requires]` \
         items, by its own path and not by an import; one in another crate needs the `instrument` feature"
    );
    for (entry, procedure) in entries.into_iter().filter_map(|entry| Some((entry, (entry.procedure)()?))) {
        let member = || Member { name: entry.name, procedure, inputs: inputs(procedure) };
        match entry.side {
            Offer::Provides => provided.push(member()),
            Offer::Requires if procedure.is(Procedure::FOREIGN) => {}
            Offer::Requires | Offer::Uses => required.push(member()),
        }
    }
    (required, provided)
}

/// `denotation!(contract mod m)`.
#[track_caller]
pub fn contract_of(from: &str, written: &str) -> Contract {
    let promises = |members: Vec<Member>| {
        members.into_iter().map(|member| (member.name, promise(member.procedure, member.inputs))).collect()
    };
    let (required, provided) = members(from, written);
    Contract::new(promises(required), promises(provided))
}

/// `denotation!(mod m)`.
#[track_caller]
pub fn component_of(from: &str, written: &str) -> Component {
    let (required, provided) = members(from, written);
    let mut interface = Interface::new();
    for member in &required {
        let relation = promise(member.procedure, member.inputs.clone());
        interface = interface.requires(member.name, relation.before(), relation.after());
    }
    for member in &provided {
        let relation = body_of(member.procedure);
        interface = interface.provides(member.name, relation.before(), relation.after());
    }
    let map = move |environment: &ProcedureEnv| -> ProcedureEnv {
        let extent = Extent::Under(required.iter().map(|member| table(member, &environment[member.name])).collect());
        let denote = |member: &Member| {
            (member.name, behaviour(&obligation(Question::Implements, member.procedure), &extent, &member.inputs))
        };
        provided.iter().map(denote).collect()
    };
    Component::open_ended(interface, map)
}

fn table(member: &Member, relation: &Relation) -> Table {
    let mut outcomes: HashMap<String, Vec<String>> = HashMap::new();
    relation.pairs().for_each(|(before, after)| outcomes.entry(before.to_owned()).or_default().push(after.to_owned()));
    Table {
        procedure: member.procedure,
        bounds: member.inputs.iter().map(|input| input.label.clone()).collect(),
        outcomes,
    }
}
