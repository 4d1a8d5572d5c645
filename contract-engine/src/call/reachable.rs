//! Builds a value by a sequence of calls, for `#[contract(reachable)]`.

use super::operation::Operation;
use crate::choice::gaps::Gaps;
use crate::choice::order::Kind;
use crate::generate::source::Source;
use crate::search::chooser::Mode;
use crate::session::current;
use crate::session::erased::Functions;
use crate::session::thread::THREAD;
use std::sync::{Mutex, PoisonError};

/// The most calls after the constructor.
const LONGEST: usize = 300;

/// Calls a constructor.
pub type Constructor<T> = fn(&mut Operation) -> Option<T>;
/// Calls a method that changes the value, or that takes it and gives another.
pub type Method<T> = fn(&mut Operation, &mut Option<T>) -> Option<()>;

/// A function outside a type's `reachable` block that gives or may change its values.
#[derive(Debug)]
pub struct Reaching {
    /// A name by which to put them in the same order in every build.
    pub name: &'static str,
    /// Hands the function over.
    pub offer: fn(&mut Steps),
}

/// Such functions, of all types.
#[derive(Default)]
pub struct Steps(Functions);

static ALL: Mutex<Vec<&'static Reaching>> = Mutex::new(Vec::new());

impl Reaching {
    /// Adds it to the list.
    pub fn link(&'static self) {
        ALL.lock().unwrap_or_else(PoisonError::into_inner).push(self);
    }
}

impl std::fmt::Debug for Steps {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("Steps")
    }
}

impl Steps {
    /// Adds a constructor of `T`.
    pub fn constructor<T>(&mut self, constructor: Constructor<T>) {
        self.0.add::<T, _>(constructor);
    }

    /// Adds a method of `T`.
    pub fn method<T>(&mut self, method: Method<T>) {
        self.0.add::<T, _>(method);
    }

    fn gathered() -> Self {
        let (mut all, mut steps) = (ALL.lock().unwrap_or_else(PoisonError::into_inner).clone(), Self::default());
        all.sort_by_key(|reaching| reaching.name);
        all.into_iter().for_each(|reaching| (reaching.offer)(&mut steps));
        steps
    }
}

thread_local!(static STEPS: Steps = Steps::gathered());

/// Builds a value. A sequence in which a call fails is dropped: that method's own test reports it.
pub fn reachable<T>(source: &mut Source, constructors: &[Constructor<T>], methods: &[Method<T>]) -> Option<T> {
    let (more, others) = STEPS.try_with(|steps| (steps.0.all(), steps.0.all())).unwrap_or_default();
    let (constructors, methods, mut value) = ([constructors, &more].concat(), [methods, &others].concat(), None);
    let built = operate(source, std::any::type_name::<T>(), &mut |source, operation| {
        let constructor = source.choose(Kind::Free, 0, constructors.len() as i128 - 1)?;
        value = Some(constructors[constructor as usize](operation)?);
        call_methods(source, operation, methods.len(), &mut |operation, at| methods[at](operation, &mut value))
    });
    value.filter(|_| built)
}

fn operate(
    source: &mut Source,
    name: &'static str,
    build: &mut dyn FnMut(&mut Source, &mut Operation) -> Option<()>,
) -> bool {
    source.leave_out(Gaps::REACHABLE);
    let is_traced = source.chooser().history.is_some();
    let mut operation = Operation::new(source, is_traced);
    let outer = current::session().map(|session| {
        let (is_input, run) = (session.candidate.borrow().is_none(), &mut *session.run());
        run.built += u32::from(is_input);
        run.first_built = if is_input && run.built == 1 { name } else { run.first_built };
        std::mem::replace(&mut run.building, if is_input { run.built } else { 0 })
    });
    let built = operation.perform(source, build);
    current::session().zip(outer).into_iter().for_each(|(session, outer)| session.run().building = outer);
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
        operation.recall();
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
