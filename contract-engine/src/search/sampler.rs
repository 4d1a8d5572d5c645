//! Makes choices at random. Each run has a style, so that its values have something in common.

use super::dictionary::Dictionary;
use super::patterns::{Patterns, Sequence};
use super::random::Random;
use super::style::{Scale, Style};
use super::trees::Trees;
use crate::choice::order::{Choice, Kind};
use crate::choice::tape::Tag;
use std::rc::Rc;

/// How often one run may mend an invalid value.
const MENDS: usize = 20;
/// The percentage of runs that are made of the code's own values throughout, so that many fields can match at once.
const FAITHFUL: usize = 6;

/// Which outcomes the stand-ins of a run choose among.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Answers {
    /// The smallest few, and all that are found outside the small scope.
    #[default]
    Any,
    /// Only the ends and corners.
    Ends,
    /// More of the small ones.
    Many,
}

#[derive(Default)]
pub(crate) struct Sampler {
    pub random: Random,
    /// Shared with the parts, so change it only through [`Self::use_dictionary`].
    pub dictionary: Rc<Dictionary>,
    /// Some value broke an invariant on the way, so valid inputs are worth keeping.
    pub pruned: bool,
    pub answering: Answers,
    /// Decides which case of the contract steers this run, if any.
    pub case: usize,
    pub(super) patterns: Patterns,
    trees: Trees,
    groups: Vec<Tag>,
    /// The choices left before everything becomes as small as it can be.
    fuel: usize,
    mends: usize,
    made: u64,
    last_answer: i128,
    answers: usize,
}

impl Sampler {
    pub fn new(dictionary: Rc<Dictionary>) -> Self {
        let mut sampler = Self::default();
        sampler.use_dictionary(dictionary);
        sampler
    }

    /// Starts the run numbered `index`.
    pub fn begin(&mut self, seed: u64, index: u64) {
        let mut random = Random(Random(seed).next() ^ Random(!index).next());
        let longest = match random.below(100) {
            0..35 => 4,
            35..70 => 9,
            70..90 => 20,
            90..96 => 48,
            96..99 => 140,
            _ => 320,
        };
        self.trees.begin(&mut random);
        // The numbers in a term are often indices, and those beside a tree are often its keys.
        let scale = if self.trees.recursive && random.percent(65) {
            Scale::Within(random.of(&[1, 1, 2]))
        } else {
            Scale::any(&mut random)
        };
        let echo = if self.trees.has_keys() { 85 } else { random.of(&[0, 10, 25, 50]) };
        self.patterns.numbers.begin(Style {
            scale,
            strays: random.percent(60),
            echo,
            longest,
            habit: random.of(&[0, 0, 50, 90, 100]),
            faithful: false,
        });
        self.answering = match random.below(20) {
            0..11 => Answers::Ends,
            11..14 => Answers::Many,
            _ => Answers::Any,
        };
        self.case = random.below(1 << 16);
        if !self.trees.recursive && random.percent(FAITHFUL) {
            self.patterns.numbers.style =
                Style { scale: Scale::Named, strays: false, echo: 0, faithful: true, ..self.patterns.numbers.style };
        }
        (self.random, self.fuel, self.mends) = (random, 150 + 4 * longest, MENDS);
        (self.last_answer, self.answers) = (0, 0);
        self.patterns.sequences.clear();
        self.groups.clear();
    }

    /// Starts a run that keeps close to the dictionary, as the outcome of a call does to its arguments.
    pub fn begin_near_literals(&mut self, index: u64) {
        self.begin(0, index);
        if !index.is_multiple_of(4) {
            self.patterns.numbers.style = Style {
                scale: Scale::Literals,
                strays: true,
                echo: 0,
                longest: self.patterns.numbers.style.longest.min(9),
                habit: 0,
                faithful: true,
            };
        }
    }

    /// Says that this run follows a guide, and only fills its gaps.
    pub fn fill_gaps(&mut self) {
        self.trees.keep_small(&mut self.random);
    }

    /// Starts afresh with other literals.
    pub fn use_dictionary(&mut self, dictionary: Rc<Dictionary>) {
        self.patterns.numbers.use_dictionary(Rc::clone(&dictionary));
        (self.dictionary, self.pruned) = (dictionary, false);
        self.trees.forget();
    }

    /// Whether some type has been seen to hold itself, and whether that is a binary tree.
    pub fn has_seen_recursion(&self) -> (bool, bool) {
        (self.trees.recursive, self.trees.binary)
    }

    /// Ends a run, and tells how many choices it took, mending included.
    pub fn finish(&mut self, accepted: bool) -> u64 {
        if accepted && self.mends == MENDS {
            self.trees.reward(&mut self.random);
        }
        std::mem::take(&mut self.made)
    }

    /// Makes a choice, unless a guide has, and remembers it for later ones to echo.
    pub fn choose(&mut self, choice: Choice, guided: Option<i128>) -> i128 {
        self.made += 1;
        if choice.kind.is_length() {
            return match guided {
                Some(length) => length,
                None if self.fuel == 0 => choice.lo,
                None => match self.trees.room() {
                    Some(room) => choice.fit(self.random.below(room + 1) as i128),
                    None => self.patterns.length(choice, &mut self.random),
                },
            };
        }
        let value = match guided {
            Some(value) => value,
            None => {
                self.fuel -= (self.fuel > 0) as usize;
                choice.fit(self.improvise(choice))
            }
        };
        match choice.kind {
            Kind::Integer | Kind::Char | Kind::Index => self.patterns.numbers.integers.push(value),
            Kind::Float => self.patterns.numbers.floats.push(crate::choice::order::float(value)),
            Kind::Answer => self.last_answer = value,
            Kind::Variant => self.trees.note_variant(value),
            _ => {}
        }
        if let [.., sequence] = self.patterns.sequences.as_mut_slice() {
            sequence.note(choice, value);
        }
        value
    }

    fn improvise(&mut self, choice: Choice) -> i128 {
        let implied = match choice.kind {
            Kind::Variant => return self.trees.variant(choice, self.fuel == 0, &mut self.random),
            Kind::Flag => self.trees.flag(choice),
            _ if self.trees.recursive => self.trees.integer(choice, &mut self.random),
            _ => None,
        };
        if let Some(value) = implied {
            return value;
        } else if let Some(value) = self.patterns.planned(choice, &mut self.random) {
            return value;
        }
        match choice.kind {
            Kind::Answer if self.keeps_habit() => self.last_answer,
            Kind::Answer if choice.hi >= 0 && self.random.percent(30) => self.random.between(0, choice.hi.min(2)),
            Kind::Form if self.random.percent(50) => 0,
            Kind::Far => i128::from(!self.patterns.numbers.style.scale.is_small() && self.random.percent(30)),
            _ => self.patterns.numbers.leaf(choice, &mut self.random),
        }
    }

    /// Habits end, so that a loop which waits for another answer does too.
    fn keeps_habit(&mut self) -> bool {
        self.answers += 1;
        self.answers < 300 && self.random.percent(self.patterns.numbers.style.habit)
    }

    pub fn open(&mut self, tag: Tag) {
        match (tag, self.patterns.sequences.as_mut_slice()) {
            (Tag::Type(_), _) => self.trees.open(tag, &mut self.random),
            (Tag::Sequence, _) => self.patterns.sequences.push(Sequence::default()),
            (Tag::Element, [.., sequence]) => return sequence.next_element(),
            _ => {}
        }
        self.groups.push(tag);
    }

    /// Ends the innermost group other than an element.
    pub fn close(&mut self) {
        match self.groups.pop() {
            Some(Tag::Type(_)) => self.trees.close(),
            Some(Tag::Sequence) => {
                self.patterns.numbers.lists.extend(self.patterns.sequences.pop().map(|sequence| sequence.values))
            }
            _ => {}
        }
    }

    /// Where the next part of a recursive value goes.
    pub fn place(&self) -> Vec<(usize, usize)> {
        self.trees.place()
    }

    /// Spends one of this run's attempts to mend an invalid value at `place`.
    pub fn may_mend(&mut self, place: &[(usize, usize)]) -> bool {
        self.trees.return_to(place);
        self.pruned = true;
        self.mends = self.mends.saturating_sub(1);
        self.mends > 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const INTEGER: Choice = Choice { kind: Kind::Integer, lo: 0, hi: u64::MAX as i128 };
    const LENGTH: Choice = Choice { kind: Kind::Length, lo: 0, hi: 2000 };

    fn run(sampler: &mut Sampler, seed: u64, index: u64, choice: Choice, count: usize) -> Vec<i128> {
        sampler.begin(seed, index);
        (0..count).map(|_| sampler.choose(choice, None)).collect()
    }

    #[test]
    fn a_run_depends_on_its_seed_and_not_on_the_numbers_before_it() {
        let mut used = Sampler::default();
        for index in 0..20 {
            let values = run(&mut used, 1, index, INTEGER, 30);
            assert_eq!(values, run(&mut Sampler::default(), 1, index, INTEGER, 30));
            assert_ne!(values, run(&mut Sampler::default(), 2, index, INTEGER, 30));
        }
    }

    /// For bugs that need many values to be small, or large, at once.
    #[test]
    fn the_numbers_of_a_run_are_often_of_one_scale() {
        let runs = Vec::from_iter((0..300).map(|index| run(&mut Sampler::default(), 0, index, INTEGER, 12)));
        assert!(runs.iter().filter(|run| run.iter().all(|value| *value < 16)).count() > 15);
        assert!(runs.iter().any(|run| run.iter().all(|value| *value > 1 << 40)));
    }

    /// For a retry loop that gives up wrongly. One that never gives up must still end.
    #[test]
    fn a_stand_in_may_give_one_answer_for_long_but_not_for_ever() {
        let answer = Choice { kind: Kind::Answer, lo: 0, hi: 9 };
        let runs = (0..30).map(|index| run(&mut Sampler::default(), 0, index, answer, 400));
        let longest = runs.filter_map(|run| run.chunk_by(i128::eq).map(<[_]>::len).max()).max();
        assert!(matches!(longest, Some(200..400)), "{longest:?}");
    }

    /// For an outcome that a postcondition ties to an argument.
    #[test]
    fn a_run_near_the_literals_mostly_repeats_them() {
        let mut sampler = Sampler::new(Rc::new(Dictionary { integers: vec![987_654], ..Dictionary::default() }));
        let repeats = (0..200).filter(|index| {
            sampler.begin_near_literals(*index);
            sampler.choose(INTEGER, None) == 987_654
        });
        assert!(repeats.count() > 80);
    }

    /// For a mutation that makes one value equal to a value that it kept.
    #[test]
    fn a_guided_choice_is_kept_and_echoed() {
        let mut sampler = Sampler::default();
        assert!((0..100).any(|index| {
            sampler.begin(0, index);
            assert_eq!(sampler.choose(INTEGER, Some(987_654)), 987_654);
            sampler.choose(INTEGER, None) == 987_654
        }));
    }

    /// Nested collections would otherwise grow without bound.
    #[test]
    fn a_run_that_has_made_many_choices_adds_no_elements() {
        let mut sampler = Sampler::default();
        run(&mut sampler, 0, 0, INTEGER, 1500);
        assert!((0..50).all(|_| sampler.choose(LENGTH, None) == 0));
    }

    /// An invariant that nothing meets must not hold up the search.
    #[test]
    fn mending_ends() {
        let mut sampler = Sampler::default();
        sampler.begin(0, 0);
        assert!(!(0..MENDS).all(|_| sampler.may_mend(&[])));
        assert!(sampler.pruned);
    }
}
