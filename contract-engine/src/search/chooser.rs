//! Decides and records each choice of a run. It never calls user code.

use super::{dictionary::Dictionary, edges, sampler::Sampler, tables::Tables};
use crate::choice::gaps::Gaps;
use crate::choice::mirror::Mirror;
use crate::choice::odometer::Odometer;
use crate::choice::order::{Choice, HUGE, Kind, NEVER};
use crate::choice::tape::{CAPACITY, Guide, Tag, Token};
use std::rc::Rc;

/// How many leading choices a walk remembers from run to run.
const REPEATED: usize = 256;
/// The weight of a landmark among edges.
const LANDMARK: u64 = 1;

/// The choices of one run, and the means to make more.
pub(crate) struct Chooser {
    pub mode: Mode,
    pub odometer: Odometer,
    values: Box<[i128]>,
    pub len: usize,
    /// What a walk was asked for its leading choices, and how many of those the next run may repeat as they are.
    asked: Box<[Asked]>,
    repeatable: usize,
    /// The total size of this run's choices.
    pub size: u64,
    /// What building its values has cost beyond those choices, counted in choices.
    pub toil: u64,
    /// Some value of this run would have been larger than any that can be built.
    pub overflowed: bool,
    /// The structured record, kept in the modes that edit it.
    pub tokens: Vec<Token>,
    pub structured: bool,
    /// Values to hand out before the mode is asked.
    pub script: Rc<[i128]>,
    pub script_left: usize,
    /// The choices of a landmark, last first, and how many of them are left.
    landmark: Vec<i128>,
    landmark_left: usize,
    /// The run began with the script.
    is_opening: bool,
    /// The last choice of a walk had few options.
    narrow: bool,
    /// A scripted value was not allowed.
    pub misfit: bool,
    /// How many choices had been made when the script was first found to be at its end.
    pub unscripted: Option<usize>,
    /// The script is from a `v1` token, so it has no choices of [`Kind::Form`].
    pub formless: bool,
    /// Some value of this run took a form other than the usual one.
    pub reformed: bool,
    pub guide: Guide,
    pub sampler: Sampler,
    pub tables: Tables,
    /// The range that a precondition leaves for the next choice.
    pub narrowed: Option<(i128, i128)>,
    /// Some value iterates in an order that differs between runs.
    pub unordered: bool,
    /// The calls that built a `reachable` value, when they are wanted.
    pub history: Option<Vec<String>>,
    /// The next identity to give out, and the one that each run starts from.
    pub identity: u64,
    pub first_identity: u64,
    /// What the choices so far could not list.
    pub gaps: Gaps,
    pub mirror: Mirror<'static>,
    ticks: u64,
}

#[derive(Clone, Copy)]
struct Asked {
    choice: Choice,
    /// The size of the option that was taken.
    size: u64,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mode {
    /// Every option, by the odometer.
    Walk,
    /// Each choice's edges, by the odometer.
    Edges,
    /// The guide, then the sampler.
    Sample,
    /// The script or the guide, then the smallest option.
    Replay,
}

impl Chooser {
    pub fn new(dictionary: Rc<Dictionary>) -> Self {
        Self {
            mode: Mode::Replay,
            odometer: Odometer::new(0),
            values: Box::new([]),
            len: 0,
            asked: Box::new([]),
            repeatable: 0,
            size: 0,
            toil: 0,
            overflowed: false,
            tokens: Vec::new(),
            structured: false,
            script: Rc::new([]),
            script_left: 0,
            landmark: Vec::new(),
            landmark_left: 0,
            is_opening: false,
            narrow: false,
            misfit: false,
            unscripted: None,
            formless: false,
            reformed: false,
            guide: Guide::default(),
            sampler: Sampler::new(dictionary),
            tables: Tables::default(),
            narrowed: None,
            unordered: false,
            history: None,
            identity: 0,
            first_identity: 0,
            gaps: Gaps::NONE,
            mirror: Mirror::default(),
            ticks: 0,
        }
    }

    /// Starts a run in `mode`. A `structured` one records its groups too.
    pub fn start(&mut self, mode: Mode, structured: bool) {
        (self.mode, self.structured, self.misfit) = (mode, structured, false);
        self.unscripted = None;
        self.tokens.clear();
        self.guide = Guide::default();
        self.rewind(0);
    }

    /// Forgets the run before, but for its first `shared` choices, which a walk will make again.
    #[inline(always)]
    pub fn rewind(&mut self, shared: usize) {
        self.script_left = 0;
        self.landmark_left = 0;
        self.toil = 0;
        self.overflowed = false;
        self.is_opening = false;
        self.identity = self.first_identity;
        self.tables.nesting = 0;
        self.narrowed = None;
        self.reformed = false;
        (self.len, self.size) = (0, 0);
        self.repeatable = if shared < self.repeatable { shared } else { self.repeatable };
        // If all that is shared is repeated, the next new choice brings the mirror up to date.
        if self.repeatable < shared || shared == 0 {
            self.repeatable = 0;
            self.ticks += 1;
            self.mirror.truncate(0, 0, self.ticks);
        }
    }

    #[inline(always)]
    pub fn truncate(&mut self, len: usize, size: u64) {
        (self.len, self.size) = (len, size);
        self.repeatable = if len < self.repeatable { len } else { self.repeatable };
        self.ticks += 1;
        self.mirror.truncate(len, size, self.ticks);
    }

    /// Readies it to make the same run once more. A sample becomes another.
    pub fn again(&mut self) {
        let script = self.is_opening.then(|| Rc::clone(&self.script));
        self.rewind(0);
        self.tokens.clear();
        self.guide.rewind();
        (self.odometer.depth, self.odometer.total, self.unscripted) = (0, 0, None);
        script.into_iter().for_each(|script| self.play(script));
    }

    /// Shows a watcher that the work has moved on.
    pub fn tick(&mut self) {
        self.truncate(self.len, self.size);
    }

    /// Hands out `values` before the mode is asked.
    pub fn play(&mut self, values: Rc<[i128]>) {
        self.script_left = values.len();
        self.is_opening = self.len == 0;
        self.script = values;
    }

    pub fn values(&self) -> &[i128] {
        &self.values[..self.len]
    }

    /// The structured record, with any group that a panic left open closed.
    pub fn closed_tokens(&self) -> Vec<Token> {
        let count = |wanted: fn(&Token) -> bool| self.tokens.iter().filter(|token| wanted(token)).count();
        let open = count(|token| matches!(token, Token::Open(_))).saturating_sub(count(|token| *token == Token::Close));
        self.tokens.iter().copied().chain(std::iter::repeat_n(Token::Close, open)).collect()
    }

    /// The value that the script or the guide holds for the next choice.
    pub fn recorded(&self) -> Option<i128> {
        match self.script_left {
            0 => self.guide.peek().map(|(_, value)| value),
            left => Some(self.script[self.script.len() - left]),
        }
    }

    /// The same where nothing will change that value, as a sample might one of its guide.
    pub fn dictated(&self) -> Option<i128> {
        match self.mode {
            _ if self.script_left > 0 => self.recorded(),
            _ if self.landmark_left > 0 => Some(self.landmark[self.landmark_left - 1]),
            Mode::Replay => self.recorded(),
            _ => None,
        }
    }

    /// The one primitive: a choice in `lo..=hi`.
    pub fn choose(&mut self, kind: Kind, mut lo: i128, mut hi: i128) -> Option<i128> {
        if let Some((least, most)) = self.narrowed {
            self.narrowed = None;
            lo = if least > lo { least } else { lo };
            hi = if most < hi { most } else { hi };
        }
        if lo > hi {
            // A `pre` that nothing meets gives the greatest bound.
            if hi == CAPACITY as i128 / 2 && lo != i128::MAX && kind.is_length() {
                self.overflow();
            }
            return None;
        }
        if self.script_left != 0 || !matches!(self.mode, Mode::Walk) {
            let choice = Choice { kind, lo, hi };
            let Some(value) = self.choose_otherwise(choice) else { return None };
            return self.note(choice, value);
        }
        let (at, odometer) = (self.len, &mut self.odometer);
        // Most choices of a walk are those of the run before, which are recorded and mirrored already.
        if at < self.repeatable && at == odometer.depth {
            let Asked { choice, size } = &self.asked[at];
            if choice.kind as u8 == kind as u8 && choice.lo == lo && choice.hi == hi && odometer.repeat(*size) {
                (self.len, self.size) = (at + 1, self.size + *size);
                return Some(self.values[at]);
            }
        }
        self.turn(Choice { kind, lo, hi })
    }

    /// One of the forms `0..=last`. A script without forms stands for the form `before`.
    pub fn form(&mut self, last: usize, before: usize) -> Option<usize> {
        let form = match self.formless {
            true => self.note(Choice { kind: Kind::Form, lo: 0, hi: last as i128 }, before as i128),
            false => self.choose(Kind::Form, 0, last as i128),
        }?;
        self.reformed |= form != 0;
        Some(form as usize)
    }

    /// Which of `count` landmarks the next value is to be, if any. A sample takes one with `chance` percent.
    ///
    /// This is no choice of the run: only those of the landmark are recorded, so it shrinks and replays like any value.
    pub fn which_landmark(&mut self, count: usize, chance: usize) -> Option<usize> {
        match self.mode {
            _ if count == 0 || self.script_left > 0 || self.landmark_left > 0 => None,
            Mode::Edges => {
                let position = self.odometer.upcoming() as usize;
                let weight = if position == 0 { 0 } else { LANDMARK };
                self.odometer.take(Kind::Index, weight, if position < count { LANDMARK } else { NEVER });
                position.checked_sub(1)
            }
            Mode::Sample if self.guide.peek_within().is_none() && self.sampler.random.percent(chance) => {
                Some(self.sampler.random.below(count))
            }
            _ => None,
        }
    }

    /// Makes the next choices those of a landmark.
    pub fn visit(&mut self, mut choices: Vec<i128>) {
        choices.reverse();
        self.landmark_left = choices.len();
        self.landmark = choices;
    }

    /// Makes the next choice `value`.
    pub fn visit_one(&mut self, value: i128) {
        self.landmark.clear();
        self.landmark.push(value);
        self.landmark_left = 1;
    }

    /// The option that the odometer has come to.
    fn turn(&mut self, choice: Choice) -> Option<i128> {
        let (at, option) = (self.len, choice.nth(self.odometer.upcoming()));
        let is_leading = at == self.odometer.depth && at <= self.repeatable;
        self.narrow = choice.lo >= -128 && choice.hi <= 255;
        if !self.odometer.take(choice.kind, option.size, option.next) {
            self.truncate(at, self.size);
            return None;
        }
        let value = self.record(option.value, option.size);
        if is_leading && at < self.asked.len() {
            self.asked[at] = Asked { choice, size: option.size };
            self.repeatable = at + 1;
        }
        value
    }

    fn choose_otherwise(&mut self, choice: Choice) -> Option<i128> {
        if self.script_left > 0 {
            let value = self.script[self.script.len() - self.script_left];
            self.script_left -= 1;
            let fitted = choice.fit(value);
            self.misfit |= fitted != value;
            return Some(fitted);
        }
        if self.landmark_left > 0 {
            self.landmark_left -= 1;
            let value = choice.fit(self.landmark[self.landmark_left]);
            if self.mode == Mode::Sample {
                self.guide.pick();
                self.sampler.choose(choice, Some(value));
            }
            return Some(value);
        }
        if self.mode as u8 == Mode::Edges as u8 {
            let position = self.odometer.upcoming() as usize;
            let (value, weight, next) = edges::nth(&mut self.sampler, choice, &self.values[..self.len], position);
            return self.odometer.take(choice.kind, weight, next).then_some(value);
        }
        if let None = self.unscripted {
            self.unscripted = Some(self.len);
        }
        let guided = match self.guide.pick() {
            Some((was, value)) if was.kind as u8 == choice.kind as u8 => Some(choice.fit(value)),
            _ => None,
        };
        Some(match guided {
            _ if self.mode as u8 == Mode::Sample as u8 => self.sampler.choose(choice, guided),
            Some(value) => value,
            None => choice.origin(),
        })
    }

    /// Records a choice that was made elsewhere.
    pub fn note(&mut self, choice: Choice, value: i128) -> Option<i128> {
        if self.structured {
            self.tokens.push(Token::Pick(choice, value));
        }
        self.record(value, choice.size(value))
    }

    #[inline(always)]
    fn record(&mut self, value: i128, size: u64) -> Option<i128> {
        if self.len == self.values.len() && !self.grow() {
            return None;
        }
        self.repeatable = if self.len < self.repeatable { self.len } else { self.repeatable };
        self.values[self.len] = value;
        self.size += size;
        self.mirror.push(self.len, value, self.size);
        self.len += 1;
        Some(value)
    }

    #[cold]
    fn grow(&mut self) -> bool {
        let mut values = std::mem::take(&mut self.values).into_vec();
        values.resize((values.len() * 2).clamp(8, CAPACITY), 0);
        self.values = values.into_boxed_slice();
        let mut asked = std::mem::take(&mut self.asked).into_vec();
        let blank = Asked { choice: Choice { kind: Kind::Free, lo: 0, hi: 0 }, size: 0 };
        asked.resize(self.values.len().min(REPEATED), blank);
        self.asked = asked.into_boxed_slice();
        if self.len == CAPACITY {
            self.overflow();
        }
        self.len < CAPACITY
    }

    /// Notes that a value is past a limit.
    pub fn overflow(&mut self) {
        self.gaps.add(Gaps::LENGTH);
        self.overflowed = true;
    }

    /// Marks this run as not small, whatever its choices add up to.
    pub fn enlarge(&mut self) {
        self.truncate(self.len, self.size.max(HUGE));
    }

    /// Whether this run is one choice, among at most 256.
    pub fn is_one_byte(&self) -> bool {
        self.len == 1 && self.narrow
    }

    /// Whether the odometer has left anything out.
    pub fn is_bounded(&self) -> bool {
        self.odometer.beyond != NEVER
    }

    /// Ends an element, which the sampler need not hear of.
    pub fn close_element(&mut self) {
        self.tokens.push(Token::Close);
        self.guide.close();
    }

    pub fn open(&mut self, tag: Tag) {
        self.tokens.push(Token::Open(tag));
        self.guide.open();
        if self.mode as u8 == Mode::Sample as u8 {
            self.sampler.open(tag);
        }
    }

    pub fn close(&mut self) {
        self.tokens.push(Token::Close);
        self.guide.close();
        if self.mode as u8 == Mode::Sample as u8 {
            self.sampler.close();
        }
    }
}
