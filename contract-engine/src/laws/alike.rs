//! Draws values that are much alike. Most laws speak of equal or neighbouring values, which chance seldom gives.

use super::trial::Known;
use crate::call::run::Run;
use crate::choice::order::Kind;
use crate::generate::source::{Enumerate, Source};
use crate::search::chooser::Mode;

/// Small changes to one choice. The first swaps the case of a letter.
const EDITS: [fn(i128) -> i128; 5] = [
    |choice| choice ^ 0x20,
    |choice| choice.saturating_add(1),
    |choice| choice.saturating_sub(1),
    i128::saturating_neg,
    |_| 0,
];

/// A change is known by its position, so a value of more choices than this would shrink badly.
const LONGEST: usize = 24;

/// Draws the inputs of one run in turn.
#[derive(Default)]
pub(super) struct Alike {
    count: usize,
    /// The choices of the latest.
    choices: Vec<i128>,
}

impl Alike {
    /// Any value, or the one before with one choice changed.
    pub fn next<T: Enumerate>(&mut self, run: &mut Run, known: &Known<T>) -> Option<T> {
        let lent = self.begin(run)?;
        let start = lent.run.source.chooser().len;
        let value = known.draw(lent.run, self.count);
        self.end(&lent.run.source, start);
        value
    }

    fn begin<'a>(&mut self, run: &'a mut Run) -> Option<Lent<'a>> {
        // A walk comes to such values by itself.
        let is_walked = run.source.chooser().mode == Mode::Walk;
        if !(1..=LONGEST).contains(&self.choices.len()) || run.source.form(usize::from(!is_walked))? == 0 {
            return Some(Lent { run, own: None });
        }
        let at = run.source.choose(Kind::Index, 0, self.choices.len() as i128 - 1)? as usize;
        self.choices[at] = run.source.pick(EDITS)?(self.choices[at]);
        let mut edited = Source::new();
        edited.replay(self.choices.as_slice().into(), false);
        let own = Some(std::mem::replace(&mut run.source, edited));
        Some(Lent { run, own })
    }

    fn end(&mut self, source: &Source, start: usize) {
        self.choices.clear();
        self.choices.extend(&source.chooser().values()[start..]);
        self.count += 1;
    }
}

/// A run that may draw from another source for now. It gets its own back even after a panic.
struct Lent<'a> {
    run: &'a mut Run,
    own: Option<Source>,
}

impl Drop for Lent<'_> {
    fn drop(&mut self) {
        if let Some(own) = self.own.take() {
            self.run.source = own;
        }
    }
}
