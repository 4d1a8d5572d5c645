//! Small programs over a type of three values, and a state of two such cells.

/// One of 0, 1 and 2.
pub type Value = u8;
pub type State = [Value; 2];

#[derive(Clone, Debug)]
pub enum Term {
    Constant(Value),
    A,
    B,
    Result,
    /// The logical variable.
    K,
    Local(usize),
    Cell(usize),
    /// The first cell if the term is 0, and otherwise the second.
    CellAt(Box<Term>),
    Old(Box<Term>),
    /// The next value, in a circle.
    Next(Box<Term>),
}

#[derive(Clone, Copy, Debug)]
pub enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
}

#[derive(Clone, Debug)]
pub enum Condition {
    Compare(Term, Relation, Term),
    And(Box<Condition>, Box<Condition>),
    Or(Box<Condition>, Box<Condition>),
    Implies(Box<Condition>, Box<Condition>),
}

/// The clauses of one attribute.
#[derive(Clone, Debug, Default)]
pub struct Part {
    pub pre: Option<Condition>,
    pub panics: Option<Condition>,
    pub posts: Vec<Condition>,
    pub modifies: Option<[bool; 2]>,
    pub pure: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Contract {
    pub common: Part,
    pub cases: Vec<Part>,
    /// It has the logical variable, perhaps with a `pre` that relates it to `a`.
    pub forall: Option<Option<Relation>>,
}

#[derive(Clone, Debug)]
pub enum Statement {
    /// Calls the callee, and puts its result in a local.
    Call(usize, Term),
    Assign(usize, Term),
    Panic,
    If(Condition, Box<Statement>),
}

#[derive(Clone, Debug)]
pub struct Body {
    pub statements: Vec<Statement>,
    pub result: Term,
}

/// The parameters after `a`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Signature {
    pub second: Option<Second>,
    pub has_state: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Second {
    Value,
    /// A `u8` that `pre` keeps below 3.
    Byte,
    /// A `u8` for which `inputs` lists those three.
    Listed,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub signature: Signature,
    pub contract: Contract,
    pub body: Body,
}

/// How the state's type is declared.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flavour {
    Derived,
    /// Its `Hash` sees one cell, and it has neither `PartialEq` nor `Clone`.
    Bare,
    /// Its `PartialEq` sees one cell.
    Loose,
    /// `values` leaves a value of the second cell out.
    Narrowed,
}

/// A specification, which provides `f` and may require `g`.
#[derive(Clone, Debug)]
pub struct Specification {
    pub provided: Contract,
    pub required: Option<Contract>,
}

#[derive(Clone, Debug)]
pub enum Claim {
    /// `f` implements its contract, and calls nothing.
    Alone(Function),
    /// `f` calls an open requirement, which may take the state.
    Requires(Function, Contract, Signature),
    /// `f` calls a helper, and is `modular` or not.
    Calls(Function, Function, bool),
    /// `f` is given any implementation of a trait, whose step has this contract.
    Uses(Function, Contract),
    /// The state implements that trait. Its step may have a contract of its own.
    Provides(Function, Option<Contract>),
    /// The provider's contract meets the assumption.
    Composes {
        provider: Contract,
        assumption: Contract,
    },
    /// Each side is a conjunction.
    Refines(Vec<Specification>, Vec<Specification>),
    Implements(Body, Vec<Specification>),
}

#[derive(Clone, Debug)]
pub struct Program {
    pub claim: Claim,
    pub flavour: Flavour,
    /// The first cell is at most the second.
    pub has_invariant: bool,
}
