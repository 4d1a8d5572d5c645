//! Builds a value by a sequence of calls, for `#[contract(reachable)]`.

use super::procedure::Procedure;
use super::role::{Part, Role};
use super::run::Run;
use super::shown::{Shown, call_text};
use super::thread::{self, Site};
use crate::choice::order::Kind;
use crate::generate::source::{Mode, Source};

/// The most calls after the constructor.
const LONGEST: usize = 300;

/// One call in the making.
#[derive(Debug)]
pub struct Step {
    /// Draws the arguments.
    pub run: Run,
    calls: Option<String>,
}

impl Step {
    /// The role for the judge.
    pub fn role(&self) -> Role {
        let mut role = Role::new(thread::current(), Part::Generator);
        role.rejects = true;
        role
    }

    /// Whether the call is wanted as text.
    pub fn is_telling(&self) -> bool {
        self.calls.is_some()
    }

    /// Records the call, without its receiver.
    pub fn tell(&mut self, procedure: &'static Procedure, arguments: &[Shown<'_>]) {
        if let Some(calls) = &mut self.calls {
            let method = procedure.parameters.first() == Some(&"self");
            let text = call_text(procedure, &[&[Shown::UNKNOWN][..usize::from(method)], arguments].concat());
            calls.push_str(text.strip_prefix('_').filter(|_| method).unwrap_or(&text));
        }
    }
}

/// Calls a constructor.
pub type Constructor<T> = fn(&mut Step) -> Option<T>;
/// Calls a method that changes the value.
pub type Method<T> = fn(&mut Step, &mut T) -> Option<()>;

/// Builds a value. A sequence in which a call fails is dropped: that method's own test reports it.
pub fn reachable<T>(source: &mut Source, constructors: &[Constructor<T>], methods: &[Method<T>]) -> Option<T> {
    let calls = source.history.as_ref().map(|_| String::new());
    let outer = std::mem::replace(&mut thread::current().source, source);
    let mut step = Step { run: Run::drawing_from(source), calls };
    let built = thread::quietly(|| {
        thread::current().site = Site::GENERATOR;
        // SAFETY: the source outlives the step.
        let source = unsafe { &mut *step.run.source };
        let constructor = source.choose(Kind::Free, 0, constructors.len() as i128 - 1)?;
        let mut value = constructors[constructor as usize](&mut step)?;
        let lengths = (0, if methods.is_empty() { 0 } else { LONGEST });
        source
            .sequence(Kind::Length, lengths, |source, _| call(source, &mut step, methods, &mut value))
            .then_some(value)
    });
    thread::current().source = outer;
    if let Some((history, calls)) = source.history.as_mut().zip(step.calls) {
        history.push(calls);
    }
    built.ok()?
}

fn call<T>(source: &mut Source, step: &mut Step, methods: &[Method<T>], value: &mut T) -> Option<bool> {
    let told = step.calls.as_ref().map_or(0, String::len);
    let method = source.choose(Kind::Free, 0, methods.len() as i128 - 1)?;
    let outer = ADMITTED.replace(false);
    let done = methods[method as usize](step, value);
    let admitted = ADMITTED.replace(outer);
    if done.is_none() && !admitted && source.mode != Mode::Walk {
        // Few long sequences meet every `pre` by luck, so outside a walk a refused call is left out.
        step.calls.iter_mut().for_each(|calls| calls.truncate(told));
        return Some(true);
    }
    done.map(|()| true)
}

thread_local! {
    /// The call in the making met its `pre`, so it may have changed the value.
    pub(crate) static ADMITTED: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}
