//! What a driver calls to build one run's arguments.

use super::evidence::Listening;
use super::role::{Caller, Role};
use super::violation::broken_invariant;
use crate::choice::gaps::Gaps;
use crate::choice::tape::Tag;
use crate::generate::domain::{Domain, ENDLESS};
use crate::generate::invariant::Clause;
use crate::generate::large;
use crate::generate::source::{Enumerate, Shape, Source};
use crate::generate::steering::{Range, Step};
use crate::journal::layout::Word;
use crate::model::event::{Event, Violation};
use crate::model::fault::Fault;
use crate::model::job::LEVELS;
use crate::model::obligation::{Part, Question};
use crate::model::point::Gave;
use crate::model::progress::Status;
use crate::search::chooser::Mode;
use crate::session::abilities::{Draw, Format};
use crate::session::environment::Query;
use crate::session::erased::{Parcel, Spares, borrows_nothing};
use crate::session::observed::Observed;
use crate::session::state::Session;
use crate::session::value::{self, Formatted, Value};
use crate::session::{current, loan};
use std::any::type_name;
use std::fmt::Debug;
use std::rc::Rc;

/// How many copies are built of an argument that may borrow another.
const SPARES: usize = 8;

/// A type that a check can use as an input.
#[diagnostic::on_unimplemented(
    message = "a check has no values to try for a parameter of type `{Self}`",
    label = "this needs `Enumerate`",
    note = "add `#[derive(Debug, Enumerate)]` to the type, or `#[contract(reachable)]` to its `impl` block",
    note = "or list the values, with `#[contract(inputs(name = ..))]`",
    note = "or, if this function is to have no test, write `#[contract(untested = \"why\")]`"
)]
pub trait Input: Sized {
    /// Builds a value.
    const DRAW: Draw<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: Enumerate> Input for T {
    const DRAW: Draw<Self> = Some(Source::draw);
}

/// One run of a driver.
pub struct Run {
    pub(crate) source: Source,
    /// `None` where the run only draws, as for one call that builds a `reachable` value.
    session: Option<Rc<Session>>,
    pub(crate) drawing: Drawing,
    pub(crate) inputs: Inputs,
    /// How many parameters `inputs` has given values.
    listed: usize,
    size_before: u64,
    /// The part of `pre` that the driver is trying.
    pub(crate) clause: Option<usize>,
    /// How the run ends, unless the session hears otherwise.
    pub(crate) status: Status,
    /// How many wheels of the walk the input took, once it is built.
    pub(crate) input_depth: Option<usize>,
    /// The input is the one that a script was made for: it took all its choices from there, as they were.
    pub(crate) input_fits: bool,
    wants_result: bool,
}

/// What is to be done with each parameter, beyond drawing it.
pub(crate) enum Drawing {
    Plain,
    /// It is grouped, measured against its limit, and traced.
    Recorded,
    /// Nothing, but that the one at this index is handed over, which ends the run.
    Again(usize, Option<Parcel>),
    /// Nothing: it is a spare, and the run's own source and way of drawing wait here.
    Spare(Box<(Source, Self, Option<Source>)>),
}

/// Which inputs a task wants, and how far it takes them.
#[derive(Clone, Copy, Default)]
pub(crate) struct Inputs {
    pub stop: Stop,
    /// Runs smaller than this were made before.
    pub seen_below: u64,
    /// Sizes from this one up are left out, or 0 for none.
    pub below: u64,
    /// The greatest size of each parameter, or 0 for any.
    pub limits: [u64; LEVELS],
    /// The size that is left for a run's own choices, if its input is not to count.
    pub allowance: Option<u64>,
    /// Listed inputs are taken from these positions, counted from 1.
    pub position: Option<[u64; LEVELS]>,
}

/// Where a run stops.
#[derive(Clone, Copy, Default)]
pub(crate) enum Stop {
    /// Once its input is built.
    BeforeCall,
    #[default]
    AfterCall,
}

/// The copies of an argument whose domain names another parameter.
pub struct Copies<T> {
    made: usize,
    /// Where its choices start.
    start: usize,
    spares: Option<Spares<Box<T>>>,
}

impl Debug for Run {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.source.fmt(formatter)
    }
}

impl<T> Debug for Copies<T> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.made.fmt(formatter)
    }
}

impl Run {
    pub(crate) fn new(source: Source, session: Option<Rc<Session>>, drawing: Drawing) -> Self {
        Self {
            source,
            session,
            drawing,
            inputs: Inputs::default(),
            listed: 0,
            size_before: 0,
            clause: None,
            status: Status::Rejected,
            input_depth: None,
            input_fits: true,
            wants_result: false,
        }
    }

    /// Readies it for the next run.
    #[inline(always)]
    pub(crate) fn restart(&mut self, recorded: bool) {
        self.listed = 0;
        self.clause = None;
        self.status = Status::Rejected;
        self.input_depth = None;
        match (&self.drawing, recorded) {
            (Drawing::Plain, false) | (Drawing::Recorded, true) => {}
            _ => self.change_drawing(if recorded { Drawing::Recorded } else { Drawing::Plain }),
        }
    }

    fn change_drawing(&mut self, drawing: Drawing) {
        // A panic may have left a spare half built.
        self.end_spares();
        self.drawing = drawing;
    }

    /// The session, unless the parameter in the making is only a copy.
    #[inline(always)]
    fn own_session(&self) -> Option<&Session> {
        match (&self.drawing, &self.session) {
            (Drawing::Plain | Drawing::Recorded, Some(session)) => Some(session),
            _ => None,
        }
    }

    /// Draws the parameter at `index` from its type, which is a standard one.
    pub fn input<T: Input + Debug>(&mut self, index: usize) -> Option<T> {
        match (T::DRAW, &self.drawing) {
            (Some(draw), Drawing::Plain) => draw(&mut self.source),
            _ => self.draw(index, T::DRAW, Some(T::fmt)),
        }
    }

    /// The same for any type. `format` tells whether it has `Debug`.
    pub fn any_input<T: Input>(&mut self, index: usize, format: fn() -> Format<T>) -> Option<T> {
        match (T::DRAW, &self.drawing) {
            (Some(draw), Drawing::Plain) => draw(&mut self.source),
            _ => self.draw(index, T::DRAW, format()),
        }
    }

    /// The same, for a type that may turn out to have no values.
    pub fn draw<T>(&mut self, index: usize, draw: Draw<T>, format: Format<T>) -> Option<T> {
        let Some(draw) = draw else {
            self.refuse(index, "has no values to try: derive `Enumerate` for its type, or list some with `inputs`");
            return None;
        };
        self.before();
        let value = draw(&mut self.source);
        self.after(index, value, format)
    }

    /// Draws the parameter at `index` from the values that `inputs` lists.
    pub fn named<D: Domain>(&mut self, index: usize, mut domain: D, format: Format<D::Value>) -> Option<D::Value> {
        let count = domain.count();
        if let Some(session) = self.own_session() {
            if !lists(session, index, self.listed, count, D::GAPS) {
                return None;
            }
            if let Some(position) = &self.inputs.position {
                let ordinal = position.get(self.listed).map_or(0, |count| count.saturating_sub(1));
                self.source.chooser().play(domain.choices_of(u128::from(ordinal).min(count - 1)).into());
            }
            self.listed += 1;
        }
        if matches!(self.drawing, Drawing::Plain) {
            return domain.draw(&mut self.source);
        }
        self.before();
        let value = domain.draw(&mut self.source);
        self.after(index, value, format)
    }

    fn before(&mut self) {
        if let (Drawing::Recorded, Some(session)) = (&self.drawing, &self.session) {
            let chooser = &mut *self.source.chooser();
            self.size_before = chooser.size;
            if session.is_tracing() {
                chooser.history = Some(Vec::new());
            }
            if chooser.structured {
                chooser.open(Tag::Parameter);
            }
        }
    }

    fn after<T>(&mut self, index: usize, value: Option<T>, format: Format<T>) -> Option<T> {
        match &mut self.drawing {
            Drawing::Again(wanted, parcel) if *wanted == index => *parcel = value.map(Box::new).map(Parcel::rebuilt),
            Drawing::Recorded => match value {
                Some(value) if self.record(index, Some(&Formatted(&value, format)), type_name::<T>()) => {
                    return Some(value);
                }
                Some(_) => {}
                None => _ = self.record(index, None, ""),
            },
            _ => return value,
        }
        None
    }

    /// Notes the value of the parameter at `index`. False if it cannot be used.
    fn record(&mut self, index: usize, value: Option<&dyn Value>, type_name: &str) -> bool {
        let Some(session) = &self.session else { return true };
        let size = {
            let chooser = &mut *self.source.chooser();
            if chooser.structured {
                chooser.close();
            }
            chooser.size - self.size_before
        };
        let Some(value) = value else {
            session.run().unbuilt = true;
            if session.is_tracing() && self.source.chooser().overflowed {
                session.record(Event::Note(format!("`{}` {}", session.parameter(index), large::TOO_LARGE)));
            }
            return false;
        };
        if index < LEVELS && 0 < self.inputs.limits[index] && self.inputs.limits[index] < size {
            session.run().status = Status::Skipped;
            return false;
        }
        if session.is_tracing() {
            let (name, history) = (session.parameter(index).to_owned(), self.source.chooser().history.take());
            let value = if value.is_printable() { value::text(value) } else { value::short_name(type_name) };
            session.record(Event::Input { index, size, name, value });
            history.into_iter().flatten().for_each(|calls| session.record(Event::Built(calls)));
        }
        true
    }

    #[cold]
    fn refuse(&self, index: usize, why: &str) {
        self.session.iter().for_each(|session| refuse_parameter(session, index, why));
    }

    /// Starts the parameter at `index`, whose domain names another parameter.
    pub fn copies<T>(&mut self, index: usize) -> Copies<T> {
        let session = self.own_session().filter(|_| !borrows_nothing::<T>());
        let spares = session.map(|session| Spares::new(&session.stock, index));
        Copies { made: 0, start: self.source.chooser().len, spares }
    }

    /// Gives `value` back if it is the argument. Otherwise keeps it as a spare, and the driver is to build another.
    ///
    /// A second run of the driver would build one that borrows from that run's frame, which ends before it is used.
    pub fn keep<T>(&mut self, copies: &mut Copies<T>, value: T) -> Option<T> {
        let Some(spares) = copies.spares.as_mut().filter(|_| copies.made < SPARES) else {
            self.end_spares();
            return Some(value);
        };
        copies.made = spares.add(Box::new(value));
        self.start_spare(copies.start);
        None
    }

    fn start_spare(&mut self, start: usize) {
        let Some(session) = &self.session else { return };
        let mut source = Source::new();
        source.replay(session.source.chooser().values()[start..].into(), false);
        let (diverted, own) =
            (session.diverted.replace(Some(source.share())), std::mem::replace(&mut self.source, source));
        if !matches!(self.drawing, Drawing::Spare(_)) {
            let drawing = std::mem::replace(&mut self.drawing, Drawing::Plain);
            self.drawing = Drawing::Spare(Box::new((own, drawing, diverted)));
        }
    }

    pub(crate) fn end_spares(&mut self) {
        match (std::mem::replace(&mut self.drawing, Drawing::Plain), &self.session) {
            (Drawing::Spare(waiting), Some(session)) => {
                (self.source, self.drawing, *session.diverted.borrow_mut()) = *waiting;
            }
            (drawing, _) => self.drawing = drawing,
        }
    }

    /// Which of the sources of the next parameter's values to take: `lists` of them, then its type if it is `drawn`.
    pub fn alternative(&mut self, lists: usize, drawn: bool) -> Option<usize> {
        // The type comes first, since it has the most to explore.
        let count = lists + usize::from(drawn);
        Some((self.source.chooser().form(count - 1, usize::from(drawn))? + lists) % count)
    }

    /// Keeps the next parameter, or its length, within bounds that `pre` sets. They are `in_order` unless an earlier
    /// part of `pre`, which has not been tried, might panic on what they leave out.
    pub fn narrow(&mut self, shape: Shape, of_length: bool, least: Option<i128>, most: Option<i128>, in_order: bool) {
        if self.source.__narrow(shape, Range { of_length, least, most }) && !in_order {
            self.source.leave_out(Gaps::STEERING);
        }
    }

    /// The same for the part at `path` of the next parameter, if its type `has_parts`.
    pub fn narrow_part(&mut self, has_parts: bool, path: &[Option<Step>], range: Range) {
        let path: Option<Vec<Step>> = path.iter().copied().collect();
        if let Some(path) = path.filter(|_| has_parts && self.source.__steers()) {
            self.source.aim(&path, range);
        }
    }

    /// Whether this run is a fresh sample that is to meet the case at `index` of `count`.
    pub fn suggests(&self, index: usize, count: usize) -> bool {
        let chooser = self.source.chooser();
        matches!(chooser.mode, Mode::Sample)
            && chooser.guide.peek_within().is_none()
            && chooser.sampler.case % (count + 1) == index
    }

    /// Marks the clause at `index` as running, to try a part of `pre` before the later parameters are drawn.
    #[inline]
    pub fn at(&mut self, index: usize) {
        self.clause = Some(index);
    }

    /// Ends that part, and passes its value on.
    #[inline]
    pub fn tried(&mut self, holds: bool) -> bool {
        self.clause = None;
        holds
    }

    /// The role for the judge, now that the input is built and `known` parts of `pre` hold. `None` skips the input.
    pub fn ready(&mut self, known: u8) -> Option<Role> {
        let (Drawing::Plain | Drawing::Recorded, Some(session)) = (&self.drawing, &self.session) else { return None };
        let session: &Session = session;
        let obligation = &session.obligation;
        {
            let (chooser, inputs) = (&mut *self.source.chooser(), &self.inputs);
            self.input_depth = Some(chooser.odometer.depth);
            self.input_fits = !chooser.misfit && matches!(chooser.unscripted, None);
            session.input_len.replace(chooser.len);
            let repeated = chooser.odometer.total < inputs.seen_below && !session.chooses.get();
            if repeated || matches!(inputs.stop, Stop::BeforeCall) || inputs.below != 0 && chooser.size >= inputs.below
            {
                self.status = Status::Skipped;
                return None;
            }
            if let Some(allowance) = inputs.allowance {
                chooser.odometer.total = chooser.odometer.bound - allowance;
            }
        }
        let mut caller = Caller::Driver;
        if matches!(obligation.subject.cases, []) && session.admits_all.get() {
            (caller, self.status) = (Caller::HopefulDriver, Status::Completed);
        }
        let part = if matches!(obligation.question, Question::Denotes) { Part::StandIn } else { Part::Subject };
        let mut role = Role::new(obligation.subject, part, caller, true);
        (role.known, role.recorded) =
            (known, matches!(self.drawing, Drawing::Recorded) || session.awaits_success.get());
        if role.recorded {
            role.gauges = matches!(*session.observed.borrow(), Some(Observed { gauges: true, .. }));
            if session.is_tracing() {
                role.listening = Listening::Report;
            }
        }
        if let Some(environment) = &session.environment {
            match environment.query {
                Query::Checked => {}
                Query::Unchecked => role.part = Part::Off,
                Query::Judged(_) => role.given = true,
            }
        }
        if session.is_routed {
            role.routing.take_one_of(&obligation.routes, session);
        }
        self.wants_result = role.recorded;
        // From here on, this run may touch its session only under a hold.
        loan::open();
        Some(role)
    }

    /// Notes the result, and its kind.
    pub fn returned(&mut self, result: &dyn Value, gave: Gave) {
        if self.wants_result
            && let Some(session) = &current::session()
        {
            returned(session, result, gave);
        }
    }

    /// Notes the value of the `&mut` parameter at `index` on return.
    pub fn changed(&mut self, index: usize, value: &dyn Value) {
        if let Drawing::Recorded = self.drawing
            && let Some(session) = &current::session()
            && session.is_tracing()
        {
            session.record(Event::After { name: session.parameter(index).to_owned(), value: value::text(value) });
        }
    }

    /// Fails if an invariant is `broken` in `holder`, which only the driver can see.
    pub fn keeps(&mut self, broken: Option<&'static Clause>, holder: &'static str) {
        if let Some(clause) = broken
            && let Some(session) = &current::session()
        {
            session.fail(Fault::Invariant, &|| broken_invariant(Violation::default(), clause, holder));
        }
    }
}

/// Notes the result of the call under check.
pub(super) fn returned(session: &Session, result: &dyn Value, gave: Gave) {
    session.journal.include(Word::Gave, gave.bit());
    super::observe::result(session, result);
    if !matches!(gave, Gave::None | Gave::Err) {
        session.awaits_success.set(false);
    }
    if gave.is_success() {
        session.run().succeeded = true;
    }
    if session.is_tracing() {
        session.record(Event::Returned(value::text(result)));
    }
}

/// Notes how many values the parameter at `index`, drawn at `level`, has here. False if it cannot be used.
pub(super) fn lists(session: &Session, index: usize, level: usize, count: u128, gaps: Gaps) -> bool {
    if !gaps.is_empty() {
        session.leave_out(gaps);
    }
    match count {
        ENDLESS => {
            refuse_parameter(session, index, "has an endless domain in `inputs`: give it an end, as in `0..=99`")
        }
        0 => session.journal.include(Word::Empty, if index < 64 { 1 << index } else { 0 }),
        _ => session.journal.widen(level, count as f64),
    }
    count != ENDLESS && count != 0
}

fn refuse_parameter(session: &Session, index: usize, why: &str) {
    session.refuse(&|| format!("`{}` {why}", session.parameter(index)));
}
