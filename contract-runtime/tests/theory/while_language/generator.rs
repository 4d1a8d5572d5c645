//! Random recursive programs, and contracts for them that are right, too weak or wrong.

use proptest::array::{uniform2, uniform3};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::denotation::{Denotation, State, states};
use super::semantics::{Calls, fixed_point};
use super::syntax::{Atom, Condition, Expression, Name, Program, Statement};

pub const NAMES: [Name; 3] = ["p", "q", "r"];
pub const VALUES: u8 = 3;

fn atom() -> impl Strategy<Value = Atom> {
    (0..VALUES + 2).prop_map(|n| n.checked_sub(VALUES).map_or(Atom::Number(n), |variable| Atom::Read(variable.into())))
}

fn assignment() -> impl Strategy<Value = Statement> {
    (0..2usize, 0..3usize, 0..2usize, atom()).prop_map(|(target, kind, source, atom)| {
        let source = Atom::Read(source);
        let forms = [Expression::Atom(atom), Expression::Add(source, atom), Expression::Subtract(source, atom)];
        Statement::Assign(target, forms[kind])
    })
}

fn condition() -> impl Strategy<Value = Condition> {
    let kinds: [fn(Atom, Atom) -> Condition; 3] = [Condition::Equal, Condition::Unequal, Condition::Less];
    (0..3usize, 0..2usize, atom()).prop_map(move |(kind, variable, atom)| kinds[kind](Atom::Read(variable), atom))
}

fn branch(yes: BoxedStrategy<Statement>, no: BoxedStrategy<Statement>) -> impl Strategy<Value = Statement> {
    (condition(), yes, no).prop_map(|(condition, yes, no)| Statement::If(condition, yes.into(), no.into()))
}

fn statement(depth: u32) -> BoxedStrategy<Statement> {
    let leaf =
        prop_oneof![1 => Just(Statement::Skip), 4 => assignment(), 4 => select(&NAMES[..]).prop_map(Statement::Call)];
    if depth == 0 {
        return leaf.boxed();
    }
    let inner = statement(depth - 1);
    prop_oneof![
        2 => leaf,
        4 => (inner.clone(), inner.clone()).prop_map(|(first, second)| first.then(second)),
        2 => branch(inner.clone(), inner.clone()),
        1 => (condition(), inner).prop_map(|(condition, body)| Statement::While(condition, body.into())),
    ]
    .boxed()
}

/// A closed program that declares all of `NAMES`.
pub fn program() -> impl Strategy<Value = Program> {
    // Recursion without a base case never returns, so most bodies are given one.
    let guarded =
        branch(assignment().boxed(), (assignment(), statement(2)).prop_map(|(step, rest)| step.then(rest)).boxed());
    uniform3(prop_oneof![1 => statement(2), 3 => guarded].boxed())
        .prop_map(|bodies| Program { values: VALUES, bodies: NAMES.into_iter().zip(bodies).collect() })
}

fn state() -> impl Strategy<Value = State> {
    uniform2(0..VALUES)
}

/// A sparse relation for each of `NAMES`. A state may be related to everything, as one outside a precondition is.
pub fn calls() -> impl Strategy<Value = Calls> {
    let denotation = (vec((state(), state()), 0..6), vec(state(), 0..2)).prop_map(|(pairs, unconstrained)| {
        let mut denotation = Denotation::empty(VALUES);
        let free = unconstrained.into_iter().flat_map(|from| states(VALUES).map(move |to| (from, to)));
        pairs.into_iter().chain(free).for_each(|(from, to)| denotation.set(from, to, true));
        denotation
    });
    uniform3(denotation).prop_map(|denotations| NAMES.into_iter().zip(denotations).collect())
}

#[derive(Clone, Copy, Debug)]
enum Fit {
    /// Every procedure passes the contract-relative check.
    Inductive,
    /// True of the program, but perhaps too weak for a caller to pass.
    Loose,
    /// Inductive, less one pair.
    Dented,
}

/// A program with a contract for each procedure.
pub fn specified_program() -> impl Strategy<Value = (Program, Calls)> {
    let fit = select(&[Fit::Inductive, Fit::Loose, Fit::Dented][..]);
    (program(), calls(), fit, select(&NAMES[..]), any::<Index>()).prop_map(|(program, slack, fit, name, dent)| {
        let with_slack = |calls: Calls| calls.iter().map(|(&name, call)| (name, call.union(&slack[name]))).collect();
        let mut contracts: Calls = match fit {
            Fit::Loose => with_slack(program.standard(&Calls::new())),
            Fit::Inductive | Fit::Dented => fixed_point(slack.clone(), |calls| with_slack(program.relative_to(calls))),
        };
        let pairs: Vec<_> = contracts[name].pairs().collect();
        if matches!(fit, Fit::Dented) && !pairs.is_empty() {
            let &(from, to) = dent.get(&pairs);
            contracts.entry(name).and_modify(|contract| contract.set(from, to, false));
        }
        (program, contracts)
    })
}
