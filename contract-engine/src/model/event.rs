//! The facts that explain a run.

use super::procedure::Procedure;
use crate::generate::invariant::Clause;
use std::borrow::Cow;

/// One fact of a run. Values are held as `Debug` prints them, since a trace outlives the run and its process.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Event {
    /// The parameter at `index` got a value, by choices of this total `size`.
    Input {
        index: usize,
        size: u64,
        name: String,
        value: String,
    },
    /// The calls that built a `reachable` value in the input before.
    Built(String),
    /// A logical variable got a value.
    Logical {
        name: String,
        value: String,
    },
    /// A stand-in took a call.
    Call(Call),
    /// A call that the clauses of the stand-in before made, with its answer.
    Nested(String),
    /// Something else that a stand-in did, in the words of a report.
    Aside(String),
    Violation(Violation),
    Returned(String),
    /// The call panicked, as its contract says it must.
    ExpectedPanic,
    /// A `&mut` parameter on return.
    After {
        name: String,
        value: String,
    },
    Panic(String),
    Note(String),
}

/// A call to a stand-in.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Call {
    /// The call as it would be written.
    pub text: String,
    pub answer: Answer,
    /// The file and line of the clause that allows the answer.
    pub place: String,
    /// The contract is an assumption of a body, and not one side of a comparison.
    pub assumed: bool,
    /// What could have run in its place.
    pub provider: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Answer {
    /// The result and the changed arguments. Empty if there is nothing to show.
    Outcome(String),
    Panic,
    /// No lawful outcome was found.
    Missing,
}

/// A clause that is false or that panicked, with as much as is known of it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Violation {
    /// The procedure whose clause it is.
    pub owner: Option<String>,
    pub clause: Option<Quote>,
    /// The part of the clause that is false.
    pub comparison: Option<Comparison>,
    /// The call, unless it is the one under check.
    pub call: Option<String>,
}

/// A clause's text, and where it stands.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Quote {
    pub place: String,
    pub text: String,
}

/// A part of a clause that was false.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Comparison {
    pub text: Cow<'static, str>,
    /// `None` if the part is no comparison, or if an operand cannot be printed.
    pub operands: Option<Operands>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Operands {
    pub left: String,
    pub operator: Cow<'static, str>,
    pub right: String,
}

/// The events of one run, in order.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Trace(pub Vec<Event>);

impl std::fmt::Display for Call {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match &self.answer {
            Answer::Outcome(outcome) if outcome.is_empty() => formatter.write_str(&self.text),
            Answer::Outcome(outcome) => write!(formatter, "{} {outcome}", self.text),
            Answer::Panic => write!(formatter, "{} panics", self.text),
            Answer::Missing => write!(formatter, "{} -> no result was found", self.text),
        }
    }
}

impl std::fmt::Display for Operands {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{} {} {}", self.left, self.operator, self.right)
    }
}

impl Violation {
    /// A violation of the clause at `index` of `procedure`, or of no clause in particular.
    pub fn of(procedure: &Procedure, index: Option<usize>) -> Self {
        let clause = index.and_then(|index| procedure.clauses.get(index)).map(|(keyword, _, clause)| Quote {
            place: place(clause),
            text: if matches!(*keyword, "pre" | "post") { clause.text.to_owned() } else { spelt(keyword, clause.text) },
        });
        Self { owner: Some(procedure.path()), clause, ..Self::default() }
    }
}

impl Trace {
    /// A trace that holds one note.
    pub fn of_note(note: impl Into<String>) -> Self {
        Self(vec![Event::Note(note.into())])
    }

    pub fn add_note(&mut self, note: impl Into<String>) {
        self.0.push(Event::Note(note.into()));
    }

    /// The inputs on one line.
    pub fn inputs(&self) -> String {
        let input = |event: &Event| match event {
            Event::Input { name, value, .. } => Some(format!("{name} = {value}")),
            _ => None,
        };
        self.0.iter().filter_map(input).collect::<Vec<_>>().join(", ")
    }

    pub fn violation(&self) -> Option<&Violation> {
        self.0.iter().find_map(|event| if let Event::Violation(violation) = event { Some(violation) } else { None })
    }

    pub fn calls(&self) -> impl DoubleEndedIterator<Item = &Call> {
        self.0.iter().filter_map(|event| if let Event::Call(call) = event { Some(call) } else { None })
    }

    pub fn notes(&self) -> impl DoubleEndedIterator<Item = &str> {
        self.0.iter().filter_map(|event| if let Event::Note(note) = event { Some(note.as_str()) } else { None })
    }

    pub fn panics(&self) -> impl DoubleEndedIterator<Item = &str> {
        self.0.iter().filter_map(|event| if let Event::Panic(text) = event { Some(text.as_str()) } else { None })
    }

    pub fn result(&self) -> Option<&str> {
        self.0.iter().find_map(|event| if let Event::Returned(value) = event { Some(value.as_str()) } else { None })
    }

    /// Each `&mut` parameter's name, and its value on return.
    pub fn changes(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().filter_map(|event| match event {
            Event::After { name, value } => Some((name.as_str(), value.as_str())),
            _ => None,
        })
    }
}

/// Where a clause stands, as compilers print it.
pub(crate) fn place(clause: &Clause) -> String {
    format!("{}:{}:{}", clause.file, clause.line, clause.column)
}

/// A clause as it is written in an attribute.
pub(crate) fn spelt(keyword: &str, text: &str) -> String {
    match keyword {
        "pure" | "modular" => keyword.to_owned(),
        "modifies" | "forall" | "inputs" | "with" => format!("{keyword}({text})"),
        _ => format!("{keyword} = {text}"),
    }
}
