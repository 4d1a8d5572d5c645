//! What a contract allows, by docs/theory.md.

use super::program::*;
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Input {
    pub a: Value,
    pub b: Value,
    pub state: State,
}

/// The result and the state, or `None` for a panic.
pub type Outcome = Option<(Value, State)>;

/// The values of all that a term can name.
#[derive(Clone, Copy, Default)]
pub struct Point {
    pub input: Input,
    pub state: State,
    pub result: Value,
    pub k: Value,
    pub locals: [Value; 2],
}

impl Point {
    pub fn entry(input: Input) -> Self {
        Self { input, state: input.state, ..Self::default() }
    }

    pub fn value(self, term: &Term) -> Value {
        match term {
            Term::Constant(value) => *value,
            Term::A => self.input.a,
            Term::B => self.input.b,
            Term::Result => self.result,
            Term::K => self.k,
            Term::Local(at) => self.locals[*at],
            Term::Cell(at) => self.state[*at],
            Term::CellAt(key) => self.state[usize::from(self.value(key) != 0)],
            Term::Old(inner) => Self { state: self.input.state, ..self }.value(inner),
            Term::Next(inner) => (self.value(inner) + 1) % 3,
        }
    }

    pub fn meets(self, condition: &Condition) -> bool {
        match condition {
            Condition::Compare(left, relation, right) => relates(self.value(left), *relation, self.value(right)),
            Condition::And(left, right) => self.meets(left) && self.meets(right),
            Condition::Or(left, right) => self.meets(left) || self.meets(right),
            Condition::Implies(left, right) => !self.meets(left) || self.meets(right),
        }
    }
}

fn relates(left: Value, relation: Relation, right: Value) -> bool {
    [left == right, left != right, left < right, left <= right][relation as usize]
}

impl Program {
    pub fn is_valid(&self, [x, y]: State) -> bool {
        !self.has_invariant || x <= y
    }

    pub fn states(&self) -> impl Iterator<Item = State> {
        (0..9).map(|both| [both / 3, both % 3]).filter(|state| self.is_valid(*state))
    }

    pub fn inputs(&self, signature: Signature) -> Vec<Input> {
        let all = (0..9).flat_map(|both| self.states().map(move |state| Input { a: both / 3, b: both % 3, state }));
        all.filter(|it| (signature.second.is_some() || it.b == 0) && (signature.has_state || it.state == [0, 0]))
            .collect()
    }

    /// Every outcome that `contract` allows of an input that it accepts.
    pub fn outcomes(&self, contract: &Contract, has_state: bool, input: Input) -> BTreeSet<Outcome> {
        let states: Vec<State> = if has_state { self.states().collect() } else { vec![input.state] };
        let returns = (0..3).flat_map(|result| states.iter().map(move |state| Some((result, *state))));
        returns.chain([None]).filter(|outcome| contract.breaches(input, *outcome).is_empty()).collect()
    }
}

impl Contract {
    /// The positions of the cases that the input meets.
    pub fn cases_met(&self, input: Input) -> Vec<usize> {
        (0..self.cases.len())
            .filter(|at| self.cases[*at].pre.iter().all(|pre| Point::entry(input).meets(pre)))
            .collect()
    }

    pub fn accepts(&self, input: Input) -> bool {
        self.common.pre.iter().all(|pre| Point::entry(input).meets(pre))
            && (self.cases.is_empty() || !self.cases_met(input).is_empty())
    }

    fn parts(&self, input: Input) -> impl Iterator<Item = &Part> {
        [&self.common].into_iter().chain(self.cases_met(input).into_iter().map(|at| &self.cases[at]))
    }

    pub fn is_pure(&self, input: Input) -> bool {
        self.accepts(input) && self.parts(input).any(|part| part.pure)
    }

    /// The ways in which an outcome breaks it.
    pub fn breaches(&self, input: Input, outcome: Outcome) -> Vec<&'static str> {
        let must_panic = self.parts(input).flat_map(|part| &part.panics).any(|it| Point::entry(input).meets(it));
        let Some((result, state)) = outcome else { return if must_panic { Vec::new() } else { vec!["panicked"] } };
        let ks = || (0..3).filter(|k| self.forall.flatten().is_none_or(|guard| relates(*k, guard, input.a)));
        let holds = |post| ks().all(|k| Point { state, result, k, ..Point::entry(input) }.meets(post));
        let is_framed = |listed: [bool; 2]| (0..2).all(|at| listed[at] || state[at] == input.state[at]);
        let breaches = [
            (must_panic, "expected a panic"),
            (!self.parts(input).flat_map(|part| &part.posts).all(holds), "postcondition violated"),
            (!self.parts(input).filter_map(|part| part.modifies).all(is_framed), "frame violated"),
        ];
        breaches.into_iter().filter(|(is_broken, _)| *is_broken).map(|(_, kind)| kind).collect()
    }
}
