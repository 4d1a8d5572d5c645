//! Programs over two global variables.

use std::collections::{BTreeMap, BTreeSet};

pub type Name = &'static str;

/// An index into a state: 0 or 1.
pub type Variable = usize;

#[derive(Clone, Copy, Debug)]
pub enum Atom {
    Number(u8),
    Read(Variable),
}

/// Arithmetic wraps at the number of values that a variable can hold.
#[derive(Clone, Copy, Debug)]
pub enum Expression {
    Atom(Atom),
    Add(Atom, Atom),
    Subtract(Atom, Atom),
}

#[derive(Clone, Copy, Debug)]
pub enum Condition {
    Equal(Atom, Atom),
    Unequal(Atom, Atom),
    Less(Atom, Atom),
}

#[derive(Clone, Debug)]
pub enum Statement {
    Skip,
    Assign(Variable, Expression),
    Sequence(Box<Statement>, Box<Statement>),
    If(Condition, Box<Statement>, Box<Statement>),
    While(Condition, Box<Statement>),
    Call(Name),
}

impl Statement {
    pub fn set(variable: Variable, number: u8) -> Self {
        Self::Assign(variable, Expression::Atom(Atom::Number(number)))
    }

    pub fn then(self, next: Self) -> Self {
        Self::Sequence(Box::new(self), Box::new(next))
    }

    pub fn calls(&self) -> BTreeSet<Name> {
        match self {
            Self::Skip | Self::Assign(..) => BTreeSet::new(),
            Self::Sequence(first, second) | Self::If(_, first, second) => &first.calls() | &second.calls(),
            Self::While(_, body) => body.calls(),
            Self::Call(name) => BTreeSet::from([*name]),
        }
    }
}

/// Procedure declarations. The program is open if it calls a procedure that it does not declare.
#[derive(Clone, Debug)]
pub struct Program {
    /// Each variable holds a number in `0..values`.
    pub values: u8,
    pub bodies: BTreeMap<Name, Statement>,
}

impl Program {
    /// The procedures that are called but not declared.
    pub fn required(&self) -> BTreeSet<Name> {
        self.bodies.values().flat_map(Statement::calls).filter(|name| !self.bodies.contains_key(name)).collect()
    }

    /// Only the declarations that `keep` accepts.
    pub fn part(&self, keep: impl Fn(Name) -> bool) -> Self {
        let bodies = self.bodies.iter().filter(|(name, _)| keep(name)).map(|(&name, body)| (name, body.clone()));
        Self { values: self.values, bodies: bodies.collect() }
    }
}
