//! Looks for lawful outcomes outside the small scope: among `outputs`, edges, guesses and samples.

use super::climb;
use super::guesses;
use super::trial::Trial;
use crate::choice::gaps::Gaps;
use crate::choice::order::SPARSE;
use crate::generate::large::VECTOR;
use crate::generate::walk::Walk;
use crate::model::procedure::Procedure;
use crate::model::recording::Origin;
use crate::search::chooser::Mode;
use crate::search::dictionary::Dictionary;
use crate::session::memory::{Effort, Lawful, Outcomes};
use crate::session::state::Session;
use std::collections::BTreeSet;
use std::rc::Rc;

/// How many candidates tell which values the clauses compare them with.
const LISTENED: u64 = 4;
const MOST_SAMPLES: u64 = 800;
/// Mending comparisons finds at most this many large vectors.
const FEW: usize = 8;
/// Reading the hints and listing their edges costs about as much as this many candidates.
const READING: u64 = 100;

/// The values that the arguments and the clauses' operands suggest.
struct Hints {
    dictionary: Dictionary,
    /// The comparisons whose operands are among them.
    compared: Vec<String>,
}

/// The outcomes that are found with the arguments and the clauses' operands among the literals.
pub(super) fn find(trial: &mut Trial<'_>, outcomes: &Outcomes) -> Vec<Lawful> {
    let (edges, samples) = match outcomes.effort {
        Effort::Once => (2_000, 600),
        Effort::Thorough => (160, 160),
        Effort::Light => (24, 32),
    };
    let (mut found, thorough) = (Vec::new(), outcomes.effort != Effort::Light);
    trial.attempt.session.spend(READING);
    let mut hints = Hints { dictionary: Dictionary::default(), compared: Vec::new() };
    let texts = outcomes.hints.as_deref().unwrap_or_default();
    texts.iter().for_each(|text| hints.dictionary.read(text));
    hints.apply(trial);
    if trial.attempt.procedure.is(Procedure::OUTPUTS) {
        walk(trial, Mode::Walk, Origin::Listed, &[], edges * 8, &mut found);
        walk(trial, Mode::Edges, Origin::Listed, &[], edges, &mut found);
        // A list has been tried as far as it matters, but a function's parameters have more to them.
        for index in 0..if trial.attempt.draws_outputs { samples } else { 0 } {
            trial.attempt.source.follow(Mode::Sample, Vec::new());
            trial.attempt.source.chooser().sampler.begin_near_literals(index);
            found.extend(trial.attempt(Origin::Listed));
        }
    }
    trial.listen();
    walk(trial, Mode::Walk, Origin::Drawn, &[], LISTENED, &mut Vec::new());
    hints.learn(trial);
    walk(trial, Mode::Edges, Origin::Drawn, &[], edges, &mut found);
    let forms = guesses::forms(trial);
    guesses::rearrangements(trial, &forms, texts, &mut found);
    climb::each_variant(trial, if thorough { 32 } else { 8 }, &mut found);
    if thorough || found.is_empty() && !outcomes.scanned_any {
        guesses::bisections(trial, &forms, &mut found);
    }
    if trial.attempt.source.chooser().gaps.has(Gaps::LARGE) {
        contents(trial, edges, &mut found);
    }
    let samples = samples / trial.weight;
    // While nothing is found, a later comparison may only now be reached, so listening goes on, and for longer.
    for index in 0..MOST_SAMPLES / trial.weight {
        // What the scan finds depends on how far it was asked to go, except for whether it finds anything.
        let is_new = found.is_empty() && !outcomes.scanned_any;
        if index == samples && is_new {
            found.extend(real(trial));
        }
        if index >= samples && !(is_new && found.is_empty()) {
            break;
        }
        if found.is_empty() && index % 8 == 0 {
            trial.listen();
        }
        trial.attempt.source.follow(Mode::Sample, Vec::new());
        trial.attempt.source.chooser().sampler.begin_near_literals(index);
        found.extend(trial.attempt(Origin::Drawn));
        hints.learn(trial);
    }
    let mut known = BTreeSet::new();
    found.retain(|lawful| known.insert(lawful.key.clone()));
    // A window of values that the scan does not reach is found at its ends, and filled in from there.
    if thorough || !outcomes.scanned_any {
        let neighbours = guesses::neighbours(trial, &found);
        found.extend(neighbours.into_iter().filter(|lawful| known.insert(lawful.key.clone())));
    }
    found
}

/// The real provider's answer, if there is one and it is lawful.
pub(super) fn real(trial: &mut Trial<'_>) -> Option<Lawful> {
    trial.attempt.source.start(Mode::Replay, false);
    if trial.attempt.procedure.is(Procedure::TRUSTED | Procedure::BODILESS) {
        None
    } else {
        trial.attempt(Origin::Real)
    }
}

/// Varies what a vector holds, once a comparison has called for a length that makes it a large one.
fn contents(trial: &mut Trial<'_>, most: u64, found: &mut Vec<Lawful>) {
    let head = |lawful: &Lawful| {
        let choices = &lawful.recipe.choices;
        let at = choices.windows(2).position(|pair| pair[0] == SPARSE && pair[1] > VECTOR as i128)?;
        (lawful.recipe.origin == Origin::Drawn).then(|| choices[..at + 2].to_vec())
    };
    let mut heads = found.iter().filter_map(head);
    // With several, the edges have been at them already.
    if let (Some(head), None) = (heads.next(), heads.nth(FEW)) {
        walk(trial, Mode::Edges, Origin::Drawn, &head, most, found);
    }
}

/// Tries the first `most` candidates of ever wider walks, each of which starts with the choices `head`.
fn walk(trial: &mut Trial<'_>, mode: Mode, origin: Origin, head: &[i128], most: u64, found: &mut Vec<Lawful>) {
    let (mut from, mut left) = (0, most);
    while left > 0 {
        let to = if mode == Mode::Edges { if from < 3 { 3 } else { from.max(5) } } else { from * 4 };
        let mut walk = Walk::new(&mut trial.attempt.source, mode, to);
        while left > 0 && walk.next(&trial.attempt.source) {
            if !head.is_empty() {
                trial.attempt.source.chooser().play(head.into());
            }
            found.extend(trial.attempt(origin));
            left = left.saturating_sub(trial.weight);
        }
        let chooser = trial.attempt.source.chooser();
        if !chooser.is_bounded() {
            return;
        }
        from = chooser.odometer.beyond;
    }
}

impl Hints {
    /// Adds the operands of each comparison that was heard for the first time.
    fn learn(&mut self, trial: &mut Trial<'_>) {
        let known = self.compared.len();
        for comparison in trial.heard() {
            if !self.compared.iter().any(|text| *text == comparison.text) {
                self.compared.push(comparison.text.into_owned());
                let mut operands = Dictionary::default();
                comparison.operands.iter().for_each(|both| operands.read(&both.to_string()));
                operands.extend(&self.dictionary);
                self.dictionary = operands;
            }
        }
        if self.compared.len() > known {
            self.apply(trial);
        }
    }

    fn apply(&self, trial: &Trial<'_>) {
        let mut dictionary = self.dictionary.clone();
        dictionary.extend(&literals(trial.attempt.session, trial.attempt.procedure));
        trial.attempt.source.chooser().sampler.use_dictionary(Rc::new(dictionary));
    }
}

/// The literals of `procedure`, then those of the code under check.
pub(super) fn literals(session: &Session, procedure: &'static Procedure) -> Rc<Dictionary> {
    let known = &mut session.memory.borrow_mut().literals;
    let at = known.iter().position(|known| std::ptr::eq(known.0, procedure)).unwrap_or(known.len());
    if at == known.len() {
        let mut dictionary = Dictionary::default();
        let clauses: Vec<&str> = procedure.clauses.iter().map(|(.., clause)| clause.text).collect();
        dictionary.read_with_helpers(&clauses.join(" ; "), procedure.file);
        dictionary.extend(&session.literals());
        known.push((procedure, Rc::new(dictionary)));
    }
    Rc::clone(&known[at].1)
}
