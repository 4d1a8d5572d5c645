//! Records the answers of a run for its replay token, and gives them again.

use super::search::Search;
use crate::choice::order::{Choice, Kind};
use crate::journal::layout::Area;
use crate::model::event::Event;
use crate::model::procedure::Procedure;
use crate::model::progress::Status;
use crate::model::recording::Answered;
use crate::model::text::canonical;
use crate::search::random::fingerprint;
use crate::session::memory::Recipe;
use crate::session::state::{Session, Tracing};
use crate::session::value::abridged;

/// In place of a rank, a replay notes this plus the answer's position in the script, so that its own choices repeat it.
const NOTED: Choice = Choice { kind: Kind::Free, lo: -0x5C21_97A3 << 64, hi: (-0x5C21_97A3 << 64) + (1 << 20) };
/// Later answers go without the fingerprints of their texts, which keeps a token fit for a command line.
const DESCRIBED: u32 = 64;

/// A short fingerprint, never 0.
fn tag(text: &str, bits: u32) -> u64 {
    (fingerprint(canonical(text).as_bytes()) >> 20) % ((1 << bits) - 1) + 1
}

/// One call's place in the script that is followed, and in the one that is written.
pub(super) struct Place<'a> {
    session: &'a Session,
    procedure: &'static Procedure,
    call: &'a str,
    /// Where its rank stands among the run's choices.
    rank: Option<usize>,
    /// The fingerprint that its outcome must have.
    expected: Option<u64>,
}

impl<'a> Place<'a> {
    /// `call` is the call's text, in a traced run.
    pub fn new(session: &'a Session, procedure: &'static Procedure, call: &'a str) -> Self {
        let is_own = session.is_tracing() && session.answers().is(&session.source);
        Self { session, procedure, call, rank: is_own.then(|| session.source.chooser().len), expected: None }
    }

    /// Takes the first unused answer for these arguments, or if `any`, the first for the procedure.
    fn take(&mut self, any: bool) -> Option<usize> {
        let mut script = self.session.script.borrow_mut();
        let (script, procedure, arguments) = (script.as_mut()?, tag(self.procedure.name, 11), tag(self.call, 11));
        let unused = || script.iter().enumerate().filter(|(_, (answer, used))| !used && answer.procedure == procedure);
        let exact = unused().find(|(_, (answer, _))| answer.arguments == arguments);
        let at = exact.or_else(|| unused().next().filter(|_| any))?.0;
        self.expected = exact.map(|(_, (answer, _))| answer.outcome);
        script[at].1 = true;
        Some(at)
    }

    /// The answer that the script has, or for a call that it lacks, the smallest. `None` if there is no script.
    pub fn follow(&mut self, search: &mut Search<'_, '_>) -> Option<Option<Recipe>> {
        let count = self.session.repeats.get().then(|| self.session.script.borrow().as_ref().map(Vec::len))??;
        let source = self.session.answers();
        let is_repeat = source.chooser().recorded().is_some_and(|choice| NOTED.fit(choice) == choice);
        let noted = match is_repeat {
            true => source.choose(NOTED.kind, NOTED.lo, NOTED.hi),
            false => source.chooser().note(NOTED, NOTED.lo + self.take(true).unwrap_or(count) as i128),
        };
        let recorded = noted.and_then(|noted| {
            let script = self.session.script.borrow();
            let (answer, _) = script.as_ref()?.get((noted - NOTED.lo) as usize)?;
            Some(Recipe::new(answer.origin, &answer.choices))
        });
        match recorded {
            Some(recipe) if search.trial.own_part(&recipe).is_some() => return Some(Some(recipe)),
            Some(_) if self.expected.is_some() => self.is_stale("its contract no longer allows the recorded answer"),
            _ => {}
        }
        search.count_up_to(1);
        Some(search.get(0).map(|(recipe, _)| recipe))
    }

    /// Notes the answer of a traced call. It has a `recipe` unless equalities left no other.
    pub fn record(&mut self, recipe: Option<&Recipe>, outcome: &str) {
        if recipe.is_none() {
            self.take(false);
        }
        if self.expected.is_some_and(|expected| expected != tag(outcome, 15)) {
            self.is_stale(&format!("the recorded answer is not the one that it gets now, `{outcome}`"));
        }
        let Some(recipe) = recipe.filter(|_| self.session.tracing.get() != Tracing::Kept) else { return };
        let tag_if_early = |text, bits| if self.session.run().calls <= DESCRIBED { tag(text, bits) } else { 0 };
        let answer = Answered {
            procedure: tag(self.procedure.name, 11),
            arguments: tag_if_early(self.call, 11),
            outcome: tag_if_early(outcome, 15),
            origin: recipe.origin,
            choices: recipe.choices.to_vec(),
        };
        self.session.journal.append(Area::Answers, &(self.rank, answer), Area::Answers.room());
    }

    fn is_stale(&self, why: &str) {
        self.session.record(Event::Note(abridged(&format!("for the call `{}`, {why}", self.call))));
        self.session.run().stale = true;
        self.session.abandon(Status::Abandoned);
    }
}
