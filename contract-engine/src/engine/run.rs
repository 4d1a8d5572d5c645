//! What a driver calls to build one run's arguments.

use super::check::{Check, Fate};
use super::digest::Digest;
use super::fault::{About, Fault, Story};
use super::journal::LEVELS;
use super::obligation::Question;
use super::probe::Draw;
use super::procedure::Procedure;
use super::role::{Part, Role};
use super::shown::{Format, Shown};
use super::thread::{self, Site, Thread};
use super::types::Slot;
use crate::choice::tape::Tag;
use crate::generate::domain::{Domain, ENDLESS};
use crate::generate::invariant::Clause;
use crate::generate::source::{Mode, Source};
use crate::generate::{Enumerate, Shape};
use std::fmt::Debug;
use std::rc::Rc;

/// A type that a check can use as an input.
#[diagnostic::on_unimplemented(
    message = "a check has no values to try for a parameter of type `{Self}`",
    label = "this needs `Enumerate` and `Debug`",
    note = "add `#[derive(Debug, Enumerate)]` to the type, or `#[contract(reachable)]` to its `impl` block",
    note = "or list the values, with `#[contract(inputs(name = ..))]`",
    note = "or, if no test may run this function, write `#[contract(trusted = \"why\")]`"
)]
pub trait Input: Sized {
    /// Builds a value.
    const DRAW: Draw<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: Enumerate + Debug> Input for T {
    const DRAW: Draw<Self> = Some(T::enumerate);
}

/// One run of a driver.
#[derive(Debug)]
pub struct Run {
    check: *mut Check,
    thread: *mut Thread,
    pub(crate) source: *mut Source,
    /// Something other than drawing is to be done for each parameter.
    attentive: bool,
    /// How many parameters have been drawn.
    drawn: usize,
    size_before: u64,
    /// The run exists only to build this parameter again.
    wanted: Option<(usize, Slot)>,
}

impl Run {
    #[inline(always)]
    pub(crate) fn new(check: &mut Check, thread: *mut Thread) -> Self {
        let attentive = check.telling || check.source.structured || check.orders.limited;
        Self { source: &raw mut check.source, check, thread, attentive, drawn: 0, size_before: 0, wanted: None }
    }

    /// A run that only draws from `source`.
    pub(crate) fn drawing_from(source: &mut Source) -> Self {
        let (check, thread) = (std::ptr::null_mut(), thread::current());
        Self { check, thread, source, attentive: false, drawn: 0, size_before: 0, wanted: None }
    }

    #[inline(always)]
    fn source<'a>(&self) -> &'a mut Source {
        // SAFETY: the source outlives the run.
        unsafe { &mut *self.source }
    }

    #[inline(always)]
    fn check<'a>(&self) -> Option<&'a mut Check> {
        // SAFETY: the check outlives the run.
        if self.check as usize == 0 { None } else { Some(unsafe { &mut *self.check }) }
    }

    /// Draws the parameter at `index` from its type.
    #[inline]
    pub fn draw<T>(&mut self, index: usize, draw: Draw<T>, format: Format<T>) -> Option<T> {
        match draw {
            Some(draw) if !self.attentive => draw(self.source()),
            Some(draw) => {
                self.before();
                let value = draw(self.source());
                self.after(index, value, format)
            }
            None => {
                self.unusable(
                    index,
                    "has no values to try: derive `Enumerate` for its type, or list some with `inputs`",
                );
                None
            }
        }
    }

    /// Draws the parameter at `index` from the values that `inputs` lists.
    pub fn named<D: Domain>(&mut self, index: usize, mut domain: D, format: Format<D::Value>) -> Option<D::Value> {
        self.source().narrowed = None;
        let count = domain.count();
        if let Some(check) = self.check().filter(|_| self.wanted.is_none()) {
            if !check.lists(index, self.drawn, count, D::LISTED) {
                return None;
            }
            if let Some(ordinal) = check.position.and_then(|position| position.get(self.drawn).copied()) {
                self.source().play(domain.choices_of(u128::from(ordinal.saturating_sub(1)).min(count - 1)).into());
            }
        }
        self.drawn += 1;
        if !self.attentive {
            return domain.draw(self.source());
        }
        self.before();
        let value = domain.draw(self.source());
        self.after(index, value, format)
    }

    fn before(&mut self) {
        let source = self.source();
        self.size_before = source.size;
        source.history = self.check().filter(|check| check.telling && self.wanted.is_none()).map(|_| Vec::new());
        source.open(Tag::Parameter);
    }

    fn after<T>(&mut self, index: usize, value: Option<T>, format: Format<T>) -> Option<T> {
        self.source().close();
        self.check()?.run.unbuilt = value.is_none();
        let (value, check, size) = (value?, self.check()?, self.source().size - self.size_before);
        match self.wanted {
            // SAFETY: `rebuild` is waiting for it, and a drawn value borrows nothing of the driver's.
            Some((wanted, slot)) if wanted == index => unsafe { slot.put(value) },
            Some(_) => return Some(value),
            None if index < LEVELS && (1..size).contains(&check.orders.limits[index]) => check.run.fate = Fate::Skipped,
            None if check.telling => {
                let name = check.obligation.subject.parameters.get(index).unwrap_or(&"_");
                check.tell(About::Input, &format!("{name} = {}", Shown::new(&value, format)));
                check.tell(About::Size, &format!("{index} {size}"));
                self.source().history.take().iter().flatten().for_each(|calls| check.tell(About::History, calls));
                return Some(value);
            }
            None => return Some(value),
        }
        None
    }

    #[cold]
    fn unusable(&mut self, index: usize, why: &str) {
        self.check().into_iter().for_each(|check| check.refuse_parameter(index, why));
    }

    /// Keeps the next parameter, or its length, within bounds that `pre` sets.
    #[inline]
    pub fn narrow(&mut self, shape: Shape, length: bool, least: Option<i128>, most: Option<i128>) {
        let fits = match shape {
            Shape::Byte | Shape::Integer => !length,
            Shape::Sequence => length,
            Shape::Other => false,
        };
        if fits {
            let source = self.source();
            let (mut lo, mut hi) = source.narrowed.unwrap_or((i128::MIN, i128::MAX));
            if let Some(least) = least {
                lo = if least > lo { least } else { lo };
            }
            if let Some(most) = most {
                hi = if most < hi { most } else { hi };
            }
            source.narrowed = Some((lo, hi));
        }
    }

    /// Evaluates a bound that may panic, in which case `pre` itself will.
    pub fn bound(expression: impl FnOnce() -> Option<i128>) -> Option<i128> {
        thread::quietly(expression).ok()?
    }

    /// Tries a part of `pre` before the later parameters are drawn.
    #[inline(always)]
    pub fn early(&mut self, procedure: &'static Procedure, index: usize, clause: impl Fn() -> bool) -> bool {
        // SAFETY: `thread` is this thread's state.
        unsafe { (*self.thread).site = Site { procedure, clause: index + 1 } };
        let holds = clause();
        // SAFETY: as above.
        unsafe { (*self.thread).site = Site::GENERATOR };
        holds
    }

    /// The role for the judge, now that the input is built and `known` parts of `pre` hold. `None` skips the input.
    #[inline]
    #[allow(clippy::question_mark, reason = "`?` costs a call in a debug build")]
    pub fn ready(&mut self, known: u8) -> Option<Role> {
        let Some(check) = self.check() else { return None };
        if self.wanted.is_some() || !check.input_built() {
            return None;
        }
        // SAFETY: `thread` is this thread's state.
        unsafe { (*self.thread).site = Site::NONE };
        let denotes = check.obligation.question as u8 == Question::Denotes as u8;
        let mut role = Role::new(self.thread, if denotes { Part::StandIn } else { Part::Subject });
        (role.known, role.driven, role.rejects) = (known, true, true);
        if let Some(dictation) = &check.dictation {
            dictation.cast(&mut role);
        }
        if check.routed {
            role.take_one_of(&raw const check.obligation.routes[..], check);
        }
        Some(role)
    }

    /// Whether the outcome is wanted as text.
    #[inline(always)]
    pub fn is_telling(&self) -> bool {
        matches!(self.check(), Some(check) if check.telling)
    }

    /// Records the result, or with an index, a `&mut` parameter on return.
    pub fn tell(&mut self, index: Option<usize>, value: Shown<'_>) {
        let Some(check) = self.check() else { return };
        match index.and_then(|index| check.obligation.subject.parameters.get(index)) {
            Some(name) => check.tell(About::After, &format!("{name} = {value}")),
            None => check.tell(About::Result, &value.to_string()),
        }
    }

    /// Notes which of a few kinds of result this is.
    #[inline]
    pub fn classify(&mut self, kind: bool) {
        if let Some(check) = self.check() {
            check.run.behaviour |= kind as u64;
        }
    }

    /// Turns monitors off, for the invariants that only the driver can see.
    #[inline(always)]
    pub fn aside(&mut self) {
        // SAFETY: `thread` is this thread's state.
        unsafe { (*self.thread).site = Site::GENERATOR };
    }

    /// Fails if an invariant is broken.
    #[inline(always)]
    pub fn keeps(&mut self, broken: Option<&'static Clause>, holder: &'static str) {
        if broken.is_some() {
            let role = Role::new(self.thread, Part::Subject);
            role.keeps(broken, holder);
            role.violate(Fault::Invariant, &|_| {});
        }
    }
}

impl Check {
    /// Notes that a run is about to make a choice after its input.
    #[inline]
    pub(crate) fn will_choose(&mut self) {
        self.progress().tally.choices = true;
        self.orders.choices = true;
        self.will_need_tape();
    }

    /// A sweep records no choices, and does not tell one run from the next.
    pub(crate) fn will_need_tape(&mut self) {
        if self.sweeping {
            self.abandon(Fate::Declined);
        }
    }

    #[inline(always)]
    fn input_built(&mut self) -> bool {
        let odometer = &mut self.source.odometer;
        (self.run.input_depth, self.run.input_len) = (odometer.depth, self.source.len);
        let repeated = odometer.total < self.seen_below && !self.orders.choices;
        if repeated || self.inputs_only || self.orders.below != 0 && self.source.size >= self.orders.below {
            self.run.fate = Fate::Skipped;
            return false;
        }
        if let Some(allowance) = self.allowance {
            odometer.total = odometer.bound - allowance;
        }
        true
    }

    /// Notes that the input meets `pre`. False if it belongs to another shard.
    #[inline(always)]
    pub(crate) fn admit(&mut self, cases: u32) -> bool {
        self.run.cases |= cases as u64;
        if self.sharded && self.is_spared() {
            return false;
        }
        if self.run.fate as u8 == Fate::Rejected as u8 {
            self.run.fate = Fate::Completed;
        }
        true
    }

    /// Whether the input belongs to another shard, or is known to end the process.
    fn is_spared(&mut self) -> bool {
        let digest = Digest::of_choices(&self.source.values()[..self.run.input_len]);
        if self.fatal.contains(&i128::from(digest)) {
            self.fail(Fault::DidNotReturn, &Story::default);
        } else if self.fatal.is_empty() && digest % self.orders.shard.1 != self.orders.shard.0 {
            self.run.fate = Fate::Elsewhere;
        } else {
            return false;
        }
        true
    }

    /// Notes how many values the parameter at `index`, drawn at `level`, has here. False if it cannot be used.
    pub(crate) fn lists(&mut self, index: usize, level: usize, count: u128, listed: bool) -> bool {
        self.progress().tally.open_ended |= !listed;
        self.progress().unlisted |= !listed;
        if count == ENDLESS {
            self.refuse_parameter(index, "has an endless domain in `inputs`: give it an end, as in `0..=99`");
        } else if count == 0 && index < 64 {
            self.progress().tally.empty |= 1 << index;
        } else if let Some(widest) = self.progress().widest.get_mut(level) {
            *widest = widest.max(count as f64);
        }
        count != ENDLESS && count != 0
    }

    fn refuse_parameter(&mut self, index: usize, why: &str) {
        let name = self.obligation.subject.parameters.get(index).unwrap_or(&"_");
        self.refuse(&|| format!("`{name}` {why}"));
    }
}

impl Role {
    /// Builds the driver's argument at `index` again, from the same choices.
    pub(crate) fn rebuild<T>(&self, index: usize) -> Option<T> {
        let thread = self.thread();
        let check = thread.check().filter(|_| self.driven && self.part != Part::Generator)?;
        check.will_need_tape();
        let mut source = Source::new(Mode::Replay, Rc::default());
        source.replay(check.source.values()[..check.run.input_len].into(), false);
        let drive = check.obligation.instance.drive;
        let (outer, site) = (std::mem::replace(&mut thread.source, &raw mut source), thread.site);
        let telling = std::mem::replace(&mut check.telling, false);
        // An early `pre` may have called a `pure` stand-in, whose choices are among these.
        let remembered = std::mem::take(&mut check.memory.pure);
        let value = Slot::collect(|slot| {
            let mut run = Run::new(check, self.thread);
            (run.source, run.attentive, run.wanted) = (&raw mut source, true, Some((index, slot)));
            drive(&mut run);
        });
        check.memory.pure = remembered;
        (self.thread().source, self.thread().site, check.telling) = (outer, site, telling);
        value
    }
}
