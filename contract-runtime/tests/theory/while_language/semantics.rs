//! The standard and the contract-relative denotational semantics.

use std::collections::BTreeMap;

use super::denotation::{Denotation, State, states};
use super::syntax::{Atom, Condition, Expression, Name, Program, Statement};

/// What a call to each procedure means.
pub type Calls = BTreeMap<Name, Denotation>;

impl Atom {
    pub fn value(self, state: State) -> u8 {
        match self {
            Self::Number(number) => number,
            Self::Read(variable) => state[variable],
        }
    }
}

impl Expression {
    pub fn value(self, state: State, values: u8) -> u8 {
        let unwrapped = match self {
            Self::Atom(atom) => atom.value(state),
            Self::Add(left, right) => left.value(state) + right.value(state),
            Self::Subtract(left, right) => values + left.value(state) - right.value(state),
        };
        unwrapped % values
    }
}

impl Condition {
    pub fn holds(self, state: State) -> bool {
        match self {
            Self::Equal(left, right) => left.value(state) == right.value(state),
            Self::Unequal(left, right) => left.value(state) != right.value(state),
            Self::Less(left, right) => left.value(state) < right.value(state),
        }
    }
}

impl Statement {
    pub fn denotation(&self, values: u8, calls: &Calls) -> Denotation {
        let of = |statement: &Self| statement.denotation(values, calls);
        match self {
            Self::Skip => Denotation::of_function(values, |state| state),
            Self::Assign(variable, expression) => Denotation::of_function(values, |mut state| {
                state[*variable] = expression.value(state, values);
                state
            }),
            Self::Sequence(first, second) => of(first).then(&of(second)),
            Self::If(condition, yes, no) => of(yes).when(|state| condition.holds(state), &of(no)),
            Self::While(condition, body) => {
                let (body, exit) = (of(body), of(&Self::Skip));
                fixed_point(Denotation::empty(values), |rest| {
                    body.then(rest).when(|state| condition.holds(state), &exit)
                })
            }
            Self::Call(name) => calls[name].clone(),
        }
    }
}

impl Program {
    /// Each body, with every call read from `calls`. Given contracts, this is the contract-relative semantics.
    pub fn relative_to(&self, calls: &Calls) -> Calls {
        self.bodies.iter().map(|(&name, body)| (name, body.denotation(self.values, calls))).collect()
    }

    /// The standard semantics. `outside` is read only for the procedures that are not declared.
    pub fn standard(&self, outside: &Calls) -> Calls {
        let nothing = self.bodies.keys().map(|&name| (name, Denotation::empty(self.values))).collect();
        fixed_point(nothing, |inside: &Calls| {
            self.relative_to(&outside.clone().into_iter().chain(inside.clone()).collect())
        })
    }

    /// Whether the body of `name` keeps its contract, given that every call does.
    pub fn passes(&self, name: Name, contracts: &Calls) -> bool {
        self.bodies[name].denotation(self.values, contracts).is_subset(&contracts[name])
    }
}

/// A Hoare contract with one logical variable, which is the second argument of each assertion.
pub fn hoare(values: u8, pre: impl Fn(State, u8) -> bool, post: impl Fn(State, u8) -> bool) -> Denotation {
    let mut allowed = Denotation::of_predicate(values, |_, _| true);
    for logical in 0..values {
        for from in states(values).filter(|&from| pre(from, logical)) {
            states(values).filter(|&to| !post(to, logical)).for_each(|to| allowed.set(from, to, false));
        }
    }
    allowed
}

/// Applies `step` until nothing changes.
pub fn fixed_point<T: PartialEq>(mut current: T, step: impl Fn(&T) -> T) -> T {
    loop {
        let next = step(&current);
        if next == current {
            return current;
        }
        current = next;
    }
}
