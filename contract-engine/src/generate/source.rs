//! The source of choices.

use super::Enumerate;
use super::tables::Tables;
use crate::choice::odometer::Odometer;
use crate::choice::order::{Choice, HUGE, Kind, NEVER};
use crate::choice::tape::{Aliased, CAPACITY, Guide, Mirror, Tag, Token};
use crate::search::{dictionary::Dictionary, edges, sampler::Sampler};
use std::rc::Rc;

/// Makes the choices from which [`Enumerate`] builds a value.
pub struct Source {
    pub(crate) mode: Mode,
    pub(crate) odometer: Odometer,
    values: Box<[i128]>,
    pub(crate) len: usize,
    /// The total size of this run's choices.
    pub(crate) size: u64,
    /// The structured record, kept in the modes that edit it.
    pub(crate) tokens: Vec<Token>,
    pub(crate) structured: bool,
    /// Values to hand out before the mode is asked.
    pub(crate) script: Rc<[i128]>,
    pub(crate) script_left: usize,
    /// The last choice of a walk had few options.
    narrow: bool,
    /// A scripted value was not allowed.
    pub(crate) misfit: bool,
    pub(crate) guide: Guide,
    pub(crate) sampler: Sampler,
    pub(crate) tables: Tables,
    /// The range that a precondition leaves for the next choice.
    pub(crate) narrowed: Option<(i128, i128)>,
    /// Some value iterates in an order that differs between runs.
    pub(crate) unordered: bool,
    /// The calls that built a `reachable` value, when they are wanted.
    pub(crate) history: Option<Vec<String>>,
    /// The next identity to give out, and the one that each run starts from.
    pub(crate) identity: u64,
    pub(crate) first_identity: u64,
    pub(crate) mirror: *mut Mirror,
    _aliased: Aliased,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mode {
    /// Every option, by the odometer.
    Walk,
    /// Each choice's menu of edges, by the odometer.
    Edges,
    /// The guide, then the sampler.
    Sample,
    /// The script or the guide, then the smallest option.
    Replay,
}

impl std::fmt::Debug for Source {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Source").field("choices", &self.values()).finish_non_exhaustive()
    }
}

impl Source {
    /// A value of `T`. Pass `None` on with `?`: it means that there is no value to try here.
    #[inline(always)]
    pub fn draw<T: Enumerate>(&mut self) -> Option<T> {
        T::enumerate(self)
    }

    /// One of `options`. Earlier ones count as smaller.
    pub fn pick<T>(&mut self, options: impl IntoIterator<Item = T>) -> Option<T> {
        let mut options = options.into_iter();
        match options.size_hint() {
            (least, Some(most)) if least == most => options.nth(self.index(least as u128)?),
            (usize::MAX, _) => options.nth(self.index(CAPACITY as u128)?),
            _ => self.pick(options.take(CAPACITY).collect::<Vec<T>>()),
        }
    }

    pub(crate) fn new(mode: Mode, dictionary: Rc<Dictionary>) -> Self {
        Self {
            mode,
            odometer: Odometer::new(0),
            values: Box::new([]),
            len: 0,
            size: 0,
            tokens: Vec::new(),
            structured: false,
            script: Rc::new([]),
            script_left: 0,
            narrow: false,
            misfit: false,
            guide: Guide::default(),
            sampler: Sampler::new(dictionary),
            tables: Tables::default(),
            narrowed: None,
            unordered: false,
            history: None,
            identity: 0,
            first_identity: 0,
            mirror: std::ptr::null_mut(),
            _aliased: Aliased::new(),
        }
    }

    /// Starts a walk over everything up to size `bound`, in [`Mode::Walk`] or [`Mode::Edges`].
    pub(crate) fn walk(&mut self, mode: Mode, bound: u64) {
        self.odometer = Odometer::new(bound);
        self.start(mode, false);
    }

    /// Starts a run that repeats `values`.
    pub(crate) fn replay(&mut self, values: Rc<[i128]>, structured: bool) {
        self.start(Mode::Replay, structured);
        self.play(values);
    }

    /// Starts a run that follows `tokens`, in [`Mode::Sample`] or [`Mode::Replay`].
    pub(crate) fn follow(&mut self, mode: Mode, tokens: Vec<Token>) {
        self.start(mode, true);
        self.guide = Guide::new(tokens);
    }

    fn start(&mut self, mode: Mode, structured: bool) {
        (self.mode, self.structured, self.misfit) = (mode, structured, false);
        self.tokens.clear();
        self.guide = Guide::default();
        self.rewind();
    }

    /// Forgets the run before.
    #[inline(always)]
    pub(crate) fn rewind(&mut self) {
        self.script_left = 0;
        self.identity = self.first_identity;
        self.tables.nesting = 0;
        self.narrowed = None;
        self.truncate(0, 0);
    }

    #[inline(always)]
    pub(crate) fn truncate(&mut self, len: usize, size: u64) {
        (self.len, self.size) = (len, size);
        if self.mirror as usize != 0 {
            // SAFETY: whoever sets `mirror` keeps it alive, and only this thread writes to it.
            let mirror = unsafe { &mut *self.mirror };
            (mirror.len, mirror.size) = (len as u64, size);
            mirror.ticks += 1;
        }
    }

    pub(crate) fn play(&mut self, values: Rc<[i128]>) {
        self.script_left = values.len();
        self.script = values;
    }

    pub(crate) fn values(&self) -> &[i128] {
        &self.values[..self.len]
    }

    /// The structured record, with any group that a panic left open closed.
    pub(crate) fn closed_tokens(&self) -> Vec<Token> {
        let count = |wanted: fn(&Token) -> bool| self.tokens.iter().filter(|token| wanted(token)).count();
        let open = count(|token| matches!(token, Token::Open(_))).saturating_sub(count(|token| *token == Token::Close));
        self.tokens.iter().copied().chain(std::iter::repeat_n(Token::Close, open)).collect()
    }

    /// The value that the script or the guide holds for the next choice.
    pub(crate) fn recorded(&self) -> Option<i128> {
        match self.script_left {
            0 => self.guide.peek().map(|(_, value)| value),
            left => Some(self.script[self.script.len() - left]),
        }
    }

    /// The one primitive: a choice in `lo..=hi`.
    pub(crate) fn choose(&mut self, kind: Kind, mut lo: i128, mut hi: i128) -> Option<i128> {
        if let Some((least, most)) = self.narrowed {
            self.narrowed = None;
            lo = if least > lo { least } else { lo };
            hi = if most < hi { most } else { hi };
        }
        if lo > hi {
            return None;
        }
        let choice = Choice { kind, lo, hi };
        if self.script_left == 0 && self.mode as u8 == Mode::Walk as u8 {
            self.narrow = lo >= -128 && hi <= 255;
            let option = choice.nth(self.odometer.upcoming());
            if !self.odometer.take(kind, option.size, option.next) {
                return None;
            }
            return self.record(option.value, option.size);
        }
        let value = self.choose_otherwise(choice)?;
        self.note(choice, value)
    }

    fn choose_otherwise(&mut self, choice: Choice) -> Option<i128> {
        if self.script_left > 0 {
            let value = self.script[self.script.len() - self.script_left];
            self.script_left -= 1;
            let fitted = choice.fit(value);
            self.misfit |= fitted != value;
            return Some(fitted);
        }
        if self.mode as u8 == Mode::Edges as u8 {
            let position = self.odometer.upcoming() as usize;
            let (value, weight, next) = edges::nth(&mut self.sampler, choice, &self.values[..self.len], position);
            return self.odometer.take(choice.kind, weight, next).then_some(value);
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
    pub(crate) fn note(&mut self, choice: Choice, value: i128) -> Option<i128> {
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
        self.values[self.len] = value;
        self.size += size;
        if self.mirror as usize != 0 {
            // SAFETY: as in `truncate`.
            let mirror = unsafe { &mut *self.mirror };
            mirror.values[self.len] = value;
            (mirror.len, mirror.size) = (self.len as u64 + 1, self.size);
        }
        self.len += 1;
        Some(value)
    }

    #[cold]
    fn grow(&mut self) -> bool {
        let mut values = std::mem::take(&mut self.values).into_vec();
        values.resize((values.len() * 2).clamp(8, CAPACITY), 0);
        self.values = values.into_boxed_slice();
        self.len < CAPACITY
    }

    /// Marks this run as not small, whatever its choices add up to.
    pub(crate) fn enlarge(&mut self) {
        self.truncate(self.len, self.size.max(HUGE));
    }

    /// Whether this run is one choice, among at most 256.
    pub(crate) fn is_one_byte(&self) -> bool {
        self.len == 1 && self.narrow
    }

    /// Whether the odometer has left anything out.
    pub(crate) fn is_bounded(&self) -> bool {
        self.odometer.beyond != NEVER
    }

    /// A position in a list of `count` things.
    pub(crate) fn index(&mut self, count: u128) -> Option<usize> {
        self.choose(Kind::Index, 0, count.min(usize::MAX as u128) as i128 - 1).map(|index| index as usize)
    }

    #[inline(always)]
    pub(crate) fn open(&mut self, tag: Tag) {
        if self.structured {
            self.open_group(tag);
        }
    }

    #[inline(always)]
    pub(crate) fn close(&mut self) {
        if self.structured {
            self.close_group();
        }
    }

    /// Ends an element, which the sampler need not hear of.
    #[inline(always)]
    pub(crate) fn close_element(&mut self) {
        if self.structured {
            self.tokens.push(Token::Close);
            self.guide.close();
        }
    }

    fn open_group(&mut self, tag: Tag) {
        self.tokens.push(Token::Open(tag));
        self.guide.open();
        if self.mode as u8 == Mode::Sample as u8 {
            self.sampler.open(tag);
        }
    }

    fn close_group(&mut self) {
        self.tokens.push(Token::Close);
        self.guide.close();
        if self.mode as u8 == Mode::Sample as u8 {
            self.sampler.close();
        }
    }

    /// Builds a struct or an enum.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __group<T>(&mut self, build: fn(&mut Self) -> Option<T>) -> Option<T> {
        if !self.structured {
            return build(self);
        }
        self.open_group(Tag::Type(std::any::type_name::<T>()));
        let value = build(self);
        self.close_group();
        value
    }

    /// One of `count` variants, of which `base` is the smallest.
    #[doc(hidden)]
    pub fn __variant(&mut self, count: usize, base: usize) -> Option<usize> {
        match self.choose(Kind::Variant, 0, count as i128 - 1) {
            None => None,
            Some(0) => Some(base),
            Some(rank) if rank as usize <= base => Some(rank as usize - 1),
            Some(rank) => Some(rank as usize),
        }
    }
}
