//! Outcomes that a denotation dictates to a call, and the labels by which it knows states.
//!
//! A label holds values as `Debug` prints them, and no names, so that a requirement and its provider agree on it.

use super::check::{Check, Fate};
use super::fault::Fault;
use super::logical::smallest;
use super::probe::{Draw, Redraw};
use super::procedure::Procedure;
use super::role::{Part, Role};
use super::shown::{Format, Shown};
use super::thread::{self, Site};
use super::types::identity;
use crate::choice::order::Kind;
use crate::generate::source::{Mode, Source};
use crate::search::spelling::choices_for;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use std::sync::Arc;

/// The state after a call that panics.
pub(crate) const PANIC: &str = "panic";
/// Recursion that takes more stack than a test has counts as endless.
const STACK: usize = 2 << 20;
/// A run that asks the environment more often is outside the bounds.
const CALLS: u32 = 256;
/// How many of a type's smallest values are looked through for one that its text does not lead to.
const SCANNED: usize = 2_000;

/// What a denotation asks of a check's runs.
pub(crate) struct Dictation {
    pub aim: Aim,
    pub environment: Arc<[Table]>,
    /// The outcome of the call that is being dictated to.
    pending: Option<String>,
    /// The choices that were found for a text, by type.
    spelt: HashMap<(std::any::TypeId, String), Rc<[i128]>>,
    /// An address near the bottom of the stack.
    stack: usize,
}

/// What becomes of the subject's call.
#[derive(Clone, PartialEq)]
pub(crate) enum Aim {
    /// As in a check.
    Checked,
    /// The body runs, whatever its contract makes of the outcome.
    Unchecked,
    /// The contract judges this outcome.
    Judged(String),
}

/// How a required procedure behaves.
pub(crate) struct Table {
    pub procedure: &'static Procedure,
    /// The calls that only `outcomes` answers. The assumed contract answers the others too.
    pub bounds: HashSet<String>,
    pub outcomes: HashMap<String, Vec<String>>,
}

/// One value as it is, and any other number as a tuple.
pub(crate) fn label(values: &[impl AsRef<str>]) -> String {
    match values {
        [value] => value.as_ref().to_owned(),
        _ => format!("({})", values.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(", ")),
    }
}

/// The values in the label of `count` of them.
fn values(label: &str, count: usize) -> Vec<String> {
    let Some(inside) = label.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).filter(|_| count > 1) else {
        return vec![label.to_owned()];
    };
    let (mut values, mut start, mut depth, mut quote, mut escaped) = (Vec::new(), 0, 0, None, false);
    for (at, letter) in inside.char_indices() {
        match (quote, letter) {
            _ if std::mem::take(&mut escaped) => {}
            (Some(_), '\\') => escaped = true,
            (Some(open), _) => quote = quote.filter(|_| letter != open),
            (None, '"' | '\'') => quote = Some(letter),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth -= 1,
            (None, ',') if depth == 0 => values.push(&inside[std::mem::replace(&mut start, at + 1)..at]),
            (None, _) => {}
        }
    }
    values.into_iter().chain([&inside[start..]]).map(|value| value.trim().to_owned()).collect()
}

fn stack_address() -> usize {
    let local = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&local)).addr()
}

impl Dictation {
    pub fn new(aim: Aim, environment: Arc<[Table]>) -> Box<Self> {
        Box::new(Self { aim, environment, pending: None, spelt: HashMap::new(), stack: stack_address() })
    }

    /// Sets the role of the subject's judge.
    #[cold]
    pub fn cast(&self, role: &mut Role) {
        match self.aim {
            Aim::Checked => {}
            Aim::Unchecked => role.part = Part::Off,
            Aim::Judged(_) => role.dictated = true,
        }
    }

    fn table(&self, procedure: &Procedure) -> Option<&Table> {
        self.environment.iter().find(|table| std::ptr::eq(table.procedure, procedure))
    }
}

impl Check {
    /// Whether a monitor is to let `fault` pass, because what a body does is wanted even where it is wrong.
    pub(crate) fn overlooks(&self, fault: Fault) -> bool {
        fault != Fault::Precondition && self.dictation.as_ref().is_some_and(|dictation| dictation.aim == Aim::Unchecked)
    }
}

impl Role {
    fn dictation<'a>(&self) -> (&'a mut Check, &'a mut Dictation) {
        let check = || self.thread().check().expect("only a check dictates");
        (check(), check().dictation.as_mut().expect("only a denotation dictates"))
    }

    /// Whether the environment answers this call. Gives up a run whose recursion is endless.
    #[cold]
    pub(crate) fn is_looked_up(&mut self, procedure: &Procedure, required: bool) -> bool {
        let (check, dictation) = self.dictation();
        if dictation.stack.abs_diff(stack_address()) > STACK {
            check.abandon(Fate::Abandoned);
        }
        self.dictated = required && self.outer.clause == 0 && dictation.table(procedure).is_some();
        self.dictated
    }

    /// Whether a denotation gives the outcome, in place of the body.
    #[inline(always)]
    pub fn is_dictated(&self) -> bool {
        self.dictated
    }

    /// Chooses the outcome of a call with these arguments. Unless the judge is `readable`, it cannot build one.
    #[cold]
    pub fn consult(&mut self, procedure: &'static Procedure, arguments: &[Shown<'_>], readable: bool) {
        let (check, dictation) = self.dictation();
        if let (true, Aim::Judged(outcome)) = (self.driven, &dictation.aim) {
            if !readable {
                self.unreadable(outcome);
            }
            dictation.pending = Some(outcome.clone());
            return;
        }
        let (environment, call) = (Arc::clone(&dictation.environment), arguments.iter().map(Shown::to_string));
        let Some(table) = environment.iter().find(|table| std::ptr::eq(table.procedure, procedure)) else { return };
        let call = label(&call.collect::<Vec<_>>());
        let outcomes = table.outcomes.get(&call).map_or(&[][..], Vec::as_slice);
        let options = outcomes.len() + usize::from(!table.bounds.contains(&call));
        check.run.calls += 1;
        let chosen = self.thread().source().choose(Kind::Free, 0, options as i128 - 1);
        let Some(chosen) = chosen.filter(|_| check.run.calls <= CALLS) else {
            (self.part, self.dictated) = (Part::StandIn, false);
            return check.abandon(Fate::Abandoned);
        };
        dictation.pending = outcomes.get(chosen as usize).cloned();
        (self.part, self.dictated) = match &dictation.pending {
            Some(outcome) if outcome == PANIC => panic_as_told(),
            Some(outcome) if !readable => self.unreadable(outcome),
            Some(_) => (Part::Off, true),
            None => (Part::StandIn, false),
        };
    }

    /// The chosen outcome of a call that returns `R` and has `changed` `&mut` arguments. Panics if it is a panic.
    pub fn outcome<R>(&self, changed: usize) -> Dictated {
        let label = self.dictation().1.pending.clone().unwrap_or_default();
        if label == PANIC {
            panic_as_told();
        }
        let unspoken = changed > 0 && identity::<R>() == identity::<()>();
        let mut values = values(&label, changed + usize::from(!unspoken));
        values.splice(..0, unspoken.then(|| "()".to_owned()));
        Dictated { role: *self, values: values.into_iter() }
    }

    fn unreadable(&self, text: &str) -> ! {
        self.dictation().0.refuse(&|| format!("no value of the declared type was found that prints as `{text}`"));
        thread::unwind()
    }
}

fn panic_as_told() -> ! {
    std::panic::resume_unwind(Box::new("the call panics, as its relation says"))
}

/// An outcome that is being built from its label.
#[derive(Debug)]
pub struct Dictated {
    role: Role,
    values: std::vec::IntoIter<String>,
}

impl Dictated {
    /// The result.
    pub fn result<T>(&mut self, draw: Draw<T>, format: Format<T>) -> T {
        let text = self.values.next().unwrap_or_default();
        self.read(&text, &|source| draw?(source), &|value| Shown::new(value, format).to_string())
    }

    /// The new value of the next `&mut` argument, unless it is to stay as it is.
    pub fn change<T: ?Sized>(&mut self, current: &T, redraw: Redraw<T>, format: Format<T>) -> Option<Box<T>> {
        let (text, print) = (self.values.next().unwrap_or_default(), |value: &T| Shown::new(value, format).to_string());
        (print(current) != text).then(|| self.read(&text, &|source| redraw?(current, source), &|value| print(value)))
    }

    fn read<T>(&self, text: &str, draw: &dyn Fn(&mut Source) -> Option<T>, print: &dyn Fn(&T) -> String) -> T {
        let site = std::mem::replace(&mut thread::current().site, Site::GENERATOR);
        let (mut source, key) = (Source::new(Mode::Replay, Rc::default()), (identity::<T>(), text.to_owned()));
        let replay = |source: &mut Source, choices: Rc<[i128]>| {
            source.replay(choices, true);
            draw(source)
        };
        let known = self.role.dictation().1.spelt.get(&key).cloned();
        let known = known.and_then(|choices| replay(&mut source, choices)).filter(|value| print(value) == text);
        let value = known.or_else(|| {
            let choices = choices_for(text, &mut |choices| {
                (replay(&mut source, choices.into()).map(|value| print(&value)), source.closed_tokens())
            });
            let choices: Rc<[i128]> = choices.map(Rc::from).or_else(|| {
                let spelt = |source: &mut Source| (print(&draw(source)?) == text).then(|| source.values().into());
                smallest(&mut source, SCANNED, spelt).pop()
            })?;
            self.role.dictation().1.spelt.insert(key, Rc::clone(&choices));
            replay(&mut source, choices)
        });
        thread::current().site = site;
        value.unwrap_or_else(|| self.role.unreadable(text))
    }
}
