//! One question for the engine.

use super::procedure::{Instance, Procedure};
use crate::choice::gaps::Gaps;
use crate::generate::invariant::Clause;
use std::any::Any;
use std::sync::{Arc, Mutex, PoisonError};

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
    /// What an `impl` announces for its trait's driver: a `Prepare`, which is a type of a later layer.
    pub also_prepare: Option<Arc<dyn Any + Send + Sync>>,
    /// The procedure whose outcomes are in question.
    pub source: &'static Procedure,
    /// What its runs leave out, as far as that takes no run to see.
    pub gaps: Gaps,
    /// The instance at each `example`, with that clause.
    pub examples: Vec<(Instance, &'static Clause)>,
    /// It is only about this one of another obligation's examples.
    pub example: Option<&'static Clause>,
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

/// The part that a judge plays, which decides what a false clause means.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Part {
    /// No clause runs.
    Off,
    /// An ordinary call. A false `pre` blames the caller.
    Monitor,
    /// The contract under check. A false `pre` rejects the input.
    Subject,
    /// Answers from the contract.
    StandIn,
    /// Builds a `reachable` value. Any false clause drops it.
    Generator,
    /// One of several contracts that all hold. An outcome outside it is dropped.
    Assume,
    /// One of several contracts of which one must hold. An outcome inside it is excused.
    Excuse,
    /// A contract on another side of a union. It only says whether it is `pure` for the call.
    Consult,
    /// Not a judge: it sends a requirement's call to its provider's stand-in.
    Twin,
}

/// Judges to pass through, outermost first.
pub(crate) type Route = &'static [Step];

/// Keeps `steps` for good, so that a call can follow them with no tie to its check. A test has only a few.
pub(crate) fn route(steps: Vec<Step>) -> Route {
    // Listed, so that a leak detector does not count them.
    static ROUTES: Mutex<Vec<Route>> = Mutex::new(Vec::new());
    let route: Route = crate::generate::anchor::anchored(steps.leak());
    ROUTES.lock().unwrap_or_else(PoisonError::into_inner).push(route);
    route
}

#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub procedure: &'static Procedure,
    pub part: Part,
    /// The union of assumptions that the contract belongs to, which is known by its first contract.
    pub union: &'static Procedure,
    /// The side of that union that the contract is on, and how many sides there are.
    pub side: u32,
    pub sides: u32,
}

impl Step {
    /// A contract that belongs to no union.
    pub fn new(procedure: &'static Procedure, part: Part) -> Self {
        Self { procedure, part, union: procedure, side: 0, sides: 1 }
    }
}

#[derive(Clone)]
pub(crate) struct Link {
    pub requirement: &'static Procedure,
    pub routes: Vec<Route>,
}

impl Obligation {
    pub fn new(question: Question, subject: &'static Procedure, instance: Instance) -> Self {
        let is_first = subject.instances.first().is_some_and(|first| std::ptr::addr_eq(first.driver, instance.driver));
        let examples = subject.examples.iter().map(|example| Instance {
            label: instance.label,
            sealed: instance.sealed,
            ..*example
        });
        Self {
            question,
            subject,
            instance,
            routes: Vec::new(),
            links: Vec::new(),
            related: Vec::new(),
            also_prepare: None,
            source: subject,
            gaps: listed_tables(subject),
            examples: examples.zip(subject.all("example")).filter(|_| is_first).collect(),
            example: None,
        }
    }

    /// The procedure whose test has it, and so whose attributes can keep its failures.
    pub fn owner(&self) -> &'static Procedure {
        if self.question == Question::Composable { self.subject } else { self.source }
    }

    /// Whether its outcomes come from code, and not from a contract.
    pub fn runs_a_body(&self) -> bool {
        matches!(self.question, Question::Implements | Question::Composed | Question::Linked)
    }
}

/// A hash table that `inputs` lists comes in one order, as one that is drawn does.
fn listed_tables(subject: &Procedure) -> Gaps {
    let parameters = subject.signature.text.split("->").next().unwrap_or_default();
    let mut lists = subject.clauses.iter().filter(|(keyword, ..)| *keyword == "inputs").map(|(.., clause)| clause.text);
    let names_table = |text: &str| text.contains("HashMap") || text.contains("HashSet");
    if lists.any(|list| names_table(list) || names_table(parameters)) { Gaps::ORDER } else { Gaps::NONE }
}
