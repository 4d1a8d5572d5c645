//! Builds a value by a sequence of calls, for `#[contract(reachable)]`.

use super::role::{Caller, Role};
use super::run::{Drawing, Run};
use crate::choice::gaps::Gaps;
use crate::choice::order::Kind;
use crate::generate::source::Source;
use crate::model::obligation::Part;
use crate::model::procedure::Procedure;
use crate::search::chooser::Mode;
use crate::session::thread::{self, THREAD};
use crate::session::value::{Unknown, Value, call_text};
use crate::session::{current, quiet};

/// The most calls after the constructor.
const LONGEST: usize = 300;

/// One call in the making.
#[derive(Debug)]
pub struct Operation {
    /// Draws the arguments.
    pub run: Run,
    /// The calls so far, in a traced run.
    calls: Option<String>,
}

impl Operation {
    /// Records the call, without its receiver, and gives the role for its judge.
    pub fn ready(&mut self, procedure: &'static Procedure, arguments: &[&dyn Value]) -> Role {
        if let Some(calls) = &mut self.calls {
            let method = procedure.parameters.first() == Some(&"self");
            let text = call_text(procedure, &[&[&Unknown as &dyn Value][..usize::from(method)], arguments].concat());
            calls.push_str(text.strip_prefix('_').filter(|_| method).unwrap_or(&text));
        }
        Role::new(procedure, Part::Generator, Caller::Code, true)
    }
}

/// Calls a constructor.
pub type Constructor<T> = fn(&mut Operation) -> Option<T>;
/// Calls a method that changes the value.
pub type Method<T> = fn(&mut Operation, &mut T) -> Option<()>;

/// Builds a value. A sequence in which a call fails is dropped: that method's own test reports it.
pub fn reachable<T>(source: &mut Source, constructors: &[Constructor<T>], methods: &[Method<T>]) -> Option<T> {
    let mut value = None;
    source.leave_out(Gaps::REACHABLE);
    let built = operate(source, &mut |source, operation| {
        let constructor = source.choose(Kind::Free, 0, constructors.len() as i128 - 1)?;
        let value = value.insert(constructors[constructor as usize](operation)?);
        call_methods(source, operation, methods.len(), &mut |operation, at| methods[at](operation, value))
    });
    value.filter(|_| built)
}

fn operate(source: &mut Source, build: &mut dyn FnMut(&mut Source, &mut Operation) -> Option<()>) -> bool {
    let calls = source.chooser().history.as_ref().map(|_| String::new());
    let mut operation = Operation { run: Run::new(source.share(), None, Drawing::Plain), calls };
    let (session, mut built) = (current::session(), false);
    let outer = session.as_ref().map(|session| session.diverted.replace(Some(source.share())));
    let _ = quiet::catch(&mut || {
        thread::mute(true);
        built = build(source, &mut operation).is_some();
    });
    if let Some((session, outer)) = session.zip(outer) {
        session.diverted.replace(outer);
    }
    if let Some((history, calls)) = source.chooser().history.as_mut().zip(operation.calls) {
        history.push(calls);
    }
    built
}

type Calls<'a> = &'a mut dyn FnMut(&mut Operation, usize) -> Option<()>;

fn call_methods(source: &mut Source, operation: &mut Operation, methods: usize, call: Calls<'_>) -> Option<()> {
    let step = |source: &mut Source, _| {
        let told = operation.calls.as_ref().map_or(0, String::len);
        let method = source.choose(Kind::Free, 0, methods as i128 - 1)?;
        let outer = THREAD.with(|thread| thread.admitted.replace(false));
        let done = call(operation, method as usize);
        let admitted = THREAD.with(|thread| thread.admitted.replace(outer));
        if done.is_none() && !admitted && source.chooser().mode != Mode::Walk {
            // Few long sequences meet every `pre` by luck, so outside a walk a refused call is left out.
            operation.calls.iter_mut().for_each(|calls| calls.truncate(told));
            return Some(true);
        }
        done.map(|()| true)
    };
    source.sequence(Kind::Length, (0, if methods == 0 { 0 } else { LONGEST }), step).then_some(())
}
