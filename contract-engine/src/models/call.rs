//! One call to a model: its choices, and its line in the trace.
//!
//! Choice 0 always makes progress, and so does a call that makes no choice. So a run that is shrunk, or that goes on
//! past its choices or outside a check, comes to an end if the caller lets it.

use super::model::{Model, Name};
use crate::choice::gaps::Gaps;
use crate::choice::order::{Choice, Kind};
use crate::choice::tape::Tag;
use crate::generate::source::Source;
use crate::journal::layout::Word;
use crate::model::event::Event;
use crate::model::progress::Status;
use crate::search::chooser::Mode;
use crate::search::random::Random;
use crate::session::current::{self, Held};
use crate::session::state::{Session, Temper};
use crate::session::stray;

/// How many calls of one model make choices and are traced.
const CHOSEN: u32 = 1_000;
/// How many calls of one run a walk varies. It would spend its budget on the first size of a longer one.
const WALKED: u32 = 256;
/// Later calls are not counted as work, so that a loop which never ends is seen to hang.
const COUNTED: u32 = 1 << 20;
/// A call without choices is this many times cheaper than one with.
const CHEAPER: u32 = 8;
/// After this many readings the usual data is noise and not the smallest, so that a loop which polls gets to its end.
const PATIENCE: u32 = 32;
/// For how many readings data may stick: enough to outlast the usual limits on polling.
const STICKS: [u32; 3] = [150, 1_100, 12_000];
/// The most interruptions in a row.
const INTERRUPTIONS: usize = 40;
/// The bits of a temper that are no [`Way`]'s.
const INTERRUPTS: u8 = 1;
const DRAWS_ALL: u8 = 1 << 7;

/// How a call goes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Way {
    Usual,
    Failing,
    /// Something that the trait allows and few implementations do.
    Odd,
    /// Only a part is done.
    Short,
}

/// Where the data of a reading comes from.
pub(super) enum Data {
    Drawn(Source),
    /// It is that of the reading before.
    Stuck,
    /// It is made from this seed, of which 0 gives the smallest.
    Noise(u64),
}

pub(super) struct Call {
    /// `None` if it makes no choices.
    source: Option<Source>,
    identity: u64,
    is_grouped: bool,
    // Last, since the source is a part of it.
    session: Option<Held>,
}

impl Call {
    pub fn new(model: &mut Model) -> Self {
        model.calls = model.calls.saturating_add(1);
        let (session, mut source) = (current::session(), None);
        match &session {
            Some(session) if model.calls <= CHOSEN => source = Some(enter(session)),
            Some(session) if model.calls < COUNTED && model.calls % CHEAPER == 1 => {
                session.leave_out(Gaps::CALLS);
                session.spend(1);
            }
            None if stray::is_dedicated() => stray::note_call(true, false),
            _ => {}
        }
        Self { source, identity: model.identity, is_grouped: false, session }
    }

    pub fn session(&self) -> Option<&Session> {
        self.session.as_deref()
    }

    /// Where the details of the way that it goes are chosen.
    pub fn source(&mut self) -> Option<&mut Source> {
        self.source.as_mut()
    }

    /// Whether it is a step that builds a `reachable` value, and so no part of the call under check.
    pub fn is_preparation(&self) -> bool {
        if let Some(session) = &self.session { session.run().building != 0 } else { false }
    }

    /// How often the call is interrupted before it goes on. That is a choice of its own, so that it shrinks alone.
    pub fn interruptions(&mut self) -> usize {
        self.choose(Kind::Index, INTERRUPTIONS, true, &|random, temper| match deviates(random, temper, INTERRUPTS) {
            true => random.of(&[1, 1, 1, 2, 3, 5, 12, INTERRUPTIONS]),
            false => 0,
        })
    }

    /// One of `ways`, of which the first is the usual one.
    pub fn way(&mut self, ways: &[Way]) -> Way {
        self.group();
        ways[self.choose(Kind::Form, ways.len() - 1, true, &|random, temper| {
            let other = 1 + random.below(ways.len() - 1);
            if other < ways.len() && deviates(random, temper, 1 << ways[other] as u8) { other } else { 0 }
        })]
    }

    /// Whether to add some oddity to the way that it goes.
    pub fn is_odd(&mut self) -> bool {
        self.way(&[Way::Usual, Way::Odd]) == Way::Odd
    }

    /// Where its data comes from.
    pub fn data(&mut self, model: &mut Model) -> Data {
        model.readings = model.readings.saturating_add(1);
        let readings = model.readings;
        if let (Some(session), true) = (&self.session, readings == PATIENCE + 1) {
            session.leave_out(Gaps::CALLS);
        }
        if model.stuck > 0 {
            model.stuck -= 1;
            return Data::Stuck;
        }
        self.group();
        // 0 is as usual, 1 is drawn, and the others are drawn and stick. A short run shows all of that by drawing.
        let manner = self.choose(Kind::Form, 1 + STICKS.len(), false, &|random, temper| {
            if u32::from(temper.sticks_at) == readings {
                temper.sticks_at = 0;
                return 2 + random.of(&[0, 0, 0, 1, 1, 2]);
            }
            usize::from(readings > PATIENCE && temper.ways & DRAWS_ALL != 0)
        });
        model.stuck = if manner > 1 { STICKS[manner - 2] } else { 0 };
        match &self.source {
            Some(source) if readings <= PATIENCE || manner > 0 => Data::Drawn(source.share()),
            _ if readings <= PATIENCE => Data::Noise(0),
            _ => Data::Noise(Random(model.identity << 32 ^ u64::from(readings)).next()),
        }
    }

    /// Drops the run, whose caller is waiting for an answer that may never come.
    pub fn give_up(&self) {
        if let Some(session) = self.session().filter(|_| !std::thread::panicking()) {
            session.journal.add(Word::Endless, 1);
            session.abandon(Status::Abandoned);
        }
    }

    /// Adds a line to the trace, for a model of the type `name`.
    pub fn trace(&self, name: &'static str, text: &dyn Fn() -> String) {
        self.trace_as(&|| format!("{}.{}", Name(name, self.identity), text()));
    }

    /// The same, with the whole line.
    pub fn trace_as(&self, line: &dyn Fn() -> String) {
        if let (Some(session), Some(_)) = (&self.session, &self.source)
            && session.is_tracing()
        {
            let (line, candidate) = (line(), session.candidate.borrow().clone());
            match candidate {
                Some(candidate) => candidate.nested.borrow_mut().push(line),
                None => session.record(Event::Aside(line)),
            }
        }
    }

    /// Keeps the rest of its choices together, so that those of later calls stay in place when these are edited.
    fn group(&mut self) {
        if let (Some(source), false) = (&mut self.source, self.is_grouped) {
            self.is_grouped = source.is_structured();
            source.open(Tag::Parameter);
        }
    }

    /// A choice in `0..=last`. Sampled as other choices are, so many calls would go wrong that no run got far.
    fn choose(
        &self,
        kind: Kind,
        last: usize,
        is_walked: bool,
        sample: &dyn Fn(&mut Random, &mut Temper) -> usize,
    ) -> usize {
        let (Some(session), Some(source)) = (&self.session, &self.source) else { return 0 };
        let (chooser, choice) = (&mut *source.chooser(), Choice { kind, lo: 0, hi: last as i128 });
        let chosen = match chooser.mode {
            _ if chooser.script_left > 0 => chooser.choose(kind, 0, choice.hi),
            Mode::Walk | Mode::Edges if !is_walked || session.run().modelled > WALKED => chooser.note(choice, 0),
            Mode::Sample if chooser.guide.peek().is_none() => {
                chooser.guide.pick();
                let (random, run) = (&mut chooser.sampler.random, &mut *session.run());
                let temper = run.temper.get_or_insert_with(|| temper(random));
                let value = sample(random, temper);
                chooser.note(choice, value as i128)
            }
            _ => chooser.choose(kind, 0, choice.hi),
        };
        if let Some(chosen) = chosen { chosen as usize } else { 0 }
    }
}

impl Drop for Call {
    fn drop(&mut self) {
        if let (Some(source), true) = (&self.source, self.is_grouped) {
            source.chooser().close();
        }
    }
}

/// Counts a call that makes choices, and tells where it makes them.
pub(super) fn enter(session: &Held) -> Source {
    if session.is_borrowed {
        session.source.chooser().unordered = true;
        session.leave_out(Gaps::THREADS);
    }
    let source = session.choosing();
    session.spend(1);
    let run = &mut *session.run();
    // The runner looks for effort and for a ledger only after a run with calls.
    run.calls += u32::from(run.calls == 0);
    run.modelled += 1;
    if run.modelled == WALKED + 1 {
        session.leave_out(Gaps::CALLS);
    }
    source
}

fn temper(random: &mut Random) -> Temper {
    let ways = random.next() as u8;
    let soon = random.of(&[1, 4, PATIENCE as usize]);
    Temper {
        rate: random.of(&[0, 0, 0, 2, 10, 30, 60, 100]),
        ways: random.of(&[u8::MAX, ways, ways, !(1 << Way::Failing as u8)]),
        fuel: random.of(&[1, 2, 4, u8::MAX]),
        sticks_at: if random.percent(6) { 1 + random.below(soon) as u8 } else { 0 },
    }
}

/// Whether a call of a sample goes the way that has this bit.
fn deviates(random: &mut Random, temper: &mut Temper, bit: u8) -> bool {
    let deviates = temper.fuel > 0 && temper.ways & bit != 0 && random.percent(temper.rate.into());
    temper.fuel -= u8::from(deviates);
    deviates
}
