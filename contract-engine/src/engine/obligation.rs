//! One question for the engine.

use super::procedure::{Instance, Procedure};
use super::role::Part;

/// Whether every outcome of something lies within the contract of `subject`.
#[derive(Clone)]
pub(crate) struct Obligation {
    pub question: Question,
    pub subject: &'static Procedure,
    pub instance: Instance,
    /// The ways from the subject's judge to what gives outcomes. With none, the subject's body does.
    pub routes: Vec<Route>,
    /// Where calls to requirements go, when that is not to their own stand-ins.
    pub links: Vec<Link>,
    /// Other procedures whose literals and types matter.
    pub related: Vec<&'static Procedure>,
    pub also_prepare: Option<fn(&mut super::types::Setup)>,
    /// The procedure whose outcomes are in question.
    pub source: &'static Procedure,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Question {
    /// The body, with stand-ins for what it requires.
    Implements,
    /// The body, with the real providers.
    Composed,
    /// Bodies linked by `check!`.
    Linked,
    /// A provider's contract against an assumption.
    Composable,
    /// One contract against another.
    Refines,
    /// The outcomes of the subject's own stand-in.
    Denotes,
}

/// Judges to pass through, outermost first.
pub(crate) type Route = Vec<Hop>;

#[derive(Clone, Copy)]
pub(crate) struct Hop {
    pub procedure: &'static Procedure,
    pub part: Part,
}

#[derive(Clone)]
pub(crate) struct Link {
    pub requirement: &'static Procedure,
    pub routes: Vec<Route>,
}

impl Obligation {
    pub fn new(question: Question, subject: &'static Procedure, instance: Instance) -> Self {
        Self {
            question,
            subject,
            instance,
            routes: Vec::new(),
            links: Vec::new(),
            related: Vec::new(),
            also_prepare: None,
            source: subject,
        }
    }

    /// Whether calls to bound requirements go to stand-ins.
    pub fn uses_stand_ins(&self) -> bool {
        !matches!(self.question, Question::Composed | Question::Linked)
    }
}
