//! The trait that builds values, and the handle through which it asks for choices.

use super::repeat::Nest;
use super::steering::{Aim, Aims, Range, Step};
use crate::choice::gaps::Gaps;
use crate::choice::order::Kind;
use crate::choice::tape::{CAPACITY, Guide, Tag, Token};
use crate::search::chooser::{Chooser, Mode};
use crate::search::dictionary::Dictionary;
use std::cell::{RefCell, RefMut};
use std::rc::Rc;

/// The most elements of a collection.
pub(crate) const LONGEST: usize = CAPACITY / 2;
/// The percentage of samples that take a landmark where there is one.
const LANDMARKS: usize = 30;

const FEW_CELLS: usize = 8;

/// A type whose values a check can try.
///
/// Derive it, or build a value from other types' values. `None` skips this combination.
///
/// ```
/// # extern crate facade as contract_runtime;
/// use contract_runtime::{Enumerate, Source};
///
/// #[derive(Debug)]
/// struct Even(u32);
///
/// impl Enumerate for Even {
///     fn enumerate(source: &mut Source) -> Option<Self> {
///         source.draw::<u32>()?.checked_mul(2).map(Even)
///     }
/// }
/// ```
///
/// Size order, edges, samples, shrinking and replay all follow from the draws, so the value must depend on
/// nothing else. A check cannot know what such a generator leaves out, so its pass says `within bounds`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no values to try",
    note = "add `#[derive(Enumerate)]` to the type, or list values with `#[enumerate(values = ..)]` on the field"
)]
pub trait Enumerate: Sized {
    /// Builds one value from the choices that `source` makes.
    fn enumerate(source: &mut Source) -> Option<Self>;

    #[doc(hidden)]
    const SHAPE: Shape = Shape::Other;

    /// The values of the type that `enumerate` does not build, apart from what the types that it draws leave out.
    #[doc(hidden)]
    const GAPS: Gaps = Gaps::WRITTEN;

    /// For a primitive integer, its least and greatest value, and what gives the one at a position in size order.
    #[doc(hidden)]
    const INTEGERS: Integers<Self> = None;

    /// `enumerate` starts by taking its source's aims.
    #[doc(hidden)]
    const HAS_PARTS: bool = false;

    /// `__draw`, for the field `name` of a value that has these `aims`.
    #[doc(hidden)]
    #[inline(always)]
    fn __field(source: &mut Source, aims: &Aims, name: &'static str) -> Option<Self> {
        if let Some(aims) = aims {
            source.descend(aims, Step::Field(name), Self::SHAPE, Self::HAS_PARTS);
        }
        source.draw()
    }

    /// `Source::draw`, in a form whose error points at the type alone.
    #[doc(hidden)]
    #[inline(always)]
    fn __draw(source: &mut Source) -> Option<Self> {
        source.draw()
    }

    /// A value in a box. A large array is built there, and never passes over the stack.
    #[doc(hidden)]
    #[inline(always)]
    fn __boxed(source: &mut Source) -> Option<Box<Self>> {
        source.draw().map(Box::new)
    }

    /// Repeats elements of a large buffer by copying them, as [`Nest`] does. False if they cannot be copied.
    #[doc(hidden)]
    fn __cycle<S: Nest>(_items: &mut Vec<S::Of<Self>>, _from: usize, _len: usize) -> bool {
        false
    }

    /// Whether some value nests at most `depth` derived types. Finds the base case of a recursive enum.
    #[doc(hidden)]
    fn ends_within(_depth: u32) -> bool {
        true
    }
}

/// See `Enumerate::INTEGERS`.
pub type Integers<T> = Option<(i128, i128, fn(u64) -> T)>;

/// What a type's first choice means, so that a precondition can narrow it.
#[derive(Clone, Copy, Debug)]
pub enum Shape {
    /// A `u8`: an integer that often stands for text.
    Byte,
    /// The value itself.
    Integer,
    /// The length.
    Sequence,
    /// Nothing that can be narrowed.
    Other,
}

/// Makes the choices from which [`Enumerate`] builds a value.
pub struct Source {
    /// Shared, since a generator may call a stand-in, which draws from the same choices.
    chooser: Rc<RefCell<Chooser>>,
    /// The run records its groups. A copy, since every value asks.
    structured: bool,
    /// For the value that is drawn next.
    aims: Aims,
}

impl std::fmt::Debug for Source {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Source").field("choices", &self.choices()).finish_non_exhaustive()
    }
}

impl Source {
    /// A value of `T`. Pass `None` on with `?`: it means that there is no value to try here.
    #[inline(always)]
    pub fn draw<T: Enumerate>(&mut self) -> Option<T> {
        if const { T::GAPS.0 != 0 } {
            self.leave_out(T::GAPS);
        }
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

    pub(crate) fn new() -> Self {
        Self::with_dictionary(Rc::default())
    }

    pub(crate) fn with_dictionary(dictionary: Rc<Dictionary>) -> Self {
        Self { chooser: Rc::new(RefCell::new(Chooser::new(dictionary))), structured: false, aims: None }
    }

    /// Another handle, to draw within the run in progress.
    pub(crate) fn share(&self) -> Self {
        Self { chooser: Rc::clone(&self.chooser), structured: self.chooser().structured, aims: None }
    }

    /// Whether both handles draw within the same run.
    pub(crate) fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.chooser, &other.chooser)
    }

    /// The state behind the handle. It must be let go before user code runs.
    #[inline(always)]
    pub(crate) fn chooser(&self) -> RefMut<'_, Chooser> {
        self.chooser.borrow_mut()
    }

    #[inline(always)]
    pub(crate) fn is_structured(&self) -> bool {
        self.structured
    }

    /// Starts a run in `mode`.
    pub(crate) fn start(&mut self, mode: Mode, structured: bool) -> RefMut<'_, Chooser> {
        self.structured = structured;
        let mut chooser = self.chooser();
        chooser.start(mode, structured);
        chooser
    }

    /// Starts a run that repeats `choices`.
    pub(crate) fn replay(&mut self, choices: Rc<[i128]>, structured: bool) {
        self.start(Mode::Replay, structured).play(choices);
    }

    /// Starts a run that follows `tokens`, in [`Mode::Sample`] or [`Mode::Replay`].
    pub(crate) fn follow(&mut self, mode: Mode, tokens: Vec<Token>) {
        self.start(mode, true).guide = Guide::new(tokens);
    }

    /// The choices of the run so far.
    pub(crate) fn choices(&self) -> Vec<i128> {
        self.chooser().values().to_vec()
    }

    /// The one primitive: a choice in `lo..=hi`.
    pub(crate) fn choose(&self, kind: Kind, lo: i128, hi: i128) -> Option<i128> {
        self.chooser().choose(kind, lo, hi)
    }

    /// Notes that the values which are drawn here are not all that there are.
    pub(crate) fn leave_out(&self, gaps: Gaps) {
        self.chooser().gaps.add(gaps);
    }

    /// One of the forms `0..=last` of a value that is built already.
    pub(crate) fn form(&self, last: usize) -> Option<usize> {
        self.chooser().form(last, 0)
    }

    /// Offers edges and samples `count` values that matter for the type which is drawn next, and that the edges of
    /// single choices would miss. `choices` gives those that each starts with.
    pub(crate) fn landmarks(&self, count: usize, choices: &dyn Fn(usize) -> Vec<i128>) {
        self.landmarks_by_chance(LANDMARKS, count, choices);
    }

    /// The same, where `chance` percent of samples are to take one.
    pub(crate) fn landmarks_by_chance(&self, chance: usize, count: usize, choices: &dyn Fn(usize) -> Vec<i128>) {
        let which = self.chooser().which_landmark(count, chance);
        if let Some(which) = which {
            let choices = choices(which);
            self.chooser().visit(choices);
        }
    }

    /// The same, for a fixed list of landmarks.
    pub(crate) fn landmarks_among<const N: usize>(&self, all: &[[i128; N]]) {
        self.landmarks(all.len(), &|at| all[at].to_vec());
    }

    /// The literals of the code under check.
    pub(crate) fn dictionary(&self) -> Rc<Dictionary> {
        Rc::clone(&self.chooser().sampler.dictionary)
    }

    /// An integer in `lo..=hi`.
    pub(crate) fn integer(&self, lo: i128, hi: i128) -> Option<i128> {
        self.choose(Kind::Integer, lo, hi)
    }

    /// One of `options`, as a variant: all but the first have size 1.
    pub(crate) fn one_of<T>(&mut self, options: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>) -> Option<T> {
        let mut options = options.into_iter();
        options.nth(self.choose(Kind::Flag, 0, options.len() as i128 - 1)? as usize)
    }

    /// A position in a list of `count` things.
    pub(crate) fn index(&mut self, count: u128) -> Option<usize> {
        let last = if count < usize::MAX as u128 { count as i128 } else { usize::MAX as i128 } - 1;
        match self.chooser().choose(Kind::Index, 0, last) {
            Some(index) => Some(index as usize),
            None => None,
        }
    }

    #[inline(always)]
    pub(crate) fn open(&mut self, tag: Tag) {
        if self.structured {
            self.open_group(tag);
        }
    }

    // Out of line, so that generic callers stay small in the user's crate.
    fn open_group(&self, tag: Tag) {
        self.chooser().open(tag);
    }

    fn close_group(&self) {
        self.chooser().close();
    }

    /// Ends the element before, if there is one, and starts another.
    fn open_element(&self, follows: bool) {
        let chooser = &mut *self.chooser();
        if follows {
            chooser.close_element();
        }
        chooser.open(Tag::Element);
    }

    fn close_sequence(&self, has_elements: bool) {
        let chooser = &mut *self.chooser();
        if has_elements {
            chooser.close_element();
        }
        chooser.close();
    }

    /// Chooses a length, and calls `element` that many times, or until it returns `Some(false)`.
    #[inline(always)]
    pub(crate) fn sequence(
        &mut self,
        kind: Kind,
        (least, most): (usize, usize),
        mut element: impl FnMut(&mut Self, usize) -> Option<bool>,
    ) -> bool {
        self.open(Tag::Sequence);
        let (mut built, mut begun) = (false, false);
        if let Some(length) = self.choose(kind, least as i128, most as i128) {
            (built, begun) = (true, length > 0);
            if length == LONGEST as i128 {
                self.leave_out(Gaps::LENGTH);
            }
            let mut count = 0;
            while count < length {
                if self.structured {
                    self.open_element(count > 0);
                }
                let more = element(self, length as usize);
                match more {
                    Some(true) => count += 1,
                    Some(false) => break,
                    None => {
                        built = false;
                        break;
                    }
                }
            }
        }
        if self.structured {
            self.close_sequence(begun);
        }
        built
    }

    /// A vector of what `element` builds.
    #[inline(always)]
    pub(crate) fn vector<T>(
        &mut self,
        kind: Kind,
        lengths: (usize, usize),
        element: impl Fn(&mut Self) -> Option<T>,
    ) -> Option<Vec<T>> {
        let mut items = Vec::new();
        let built = self.sequence(kind, lengths, |source, _| match element(source) {
            Some(item) => {
                items.push(item);
                Some(true)
            }
            None => None,
        });
        if built { Some(items) } else { None }
    }

    /// Keeps the next value, which has this `shape`, within `range`. True if a value of that shape can be.
    #[doc(hidden)]
    pub fn __narrow(&self, shape: Shape, range: Range) -> bool {
        if !matches!((shape, range.of_length), (Shape::Byte | Shape::Integer, false) | (Shape::Sequence, true)) {
            return false;
        }
        let chooser = &mut *self.chooser();
        let (mut lo, mut hi) = if let Some(range) = chooser.narrowed { range } else { (i128::MIN, i128::MAX) };
        if let Some(least) = range.least {
            lo = if least > lo { least } else { lo };
        }
        if let Some(most) = range.most {
            hi = if most < hi { most } else { hi };
        }
        chooser.narrowed = Some((lo, hi));
        true
    }

    /// Whether parts may be steered. The choices in a `v1` token were made without that.
    #[doc(hidden)]
    pub fn __steers(&self) -> bool {
        !self.chooser().formless
    }

    /// Keeps the part at `path` of the next value, whose type has parts, within `range`.
    pub(crate) fn aim(&mut self, path: &[Step], range: Range) {
        self.aims.get_or_insert_default().push(Aim { path: path.to_vec(), range });
    }

    /// The aims for the value that is being drawn.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __aims(&mut self) -> Aims {
        if let None = self.aims { None } else { self.aims.take() }
    }

    #[inline(always)]
    pub(crate) fn has_no_aims(&self) -> bool {
        matches!(self.aims, None)
    }

    /// Readies it for the part at `step` of a value that has these `aims`.
    fn descend(&mut self, aims: &[Aim], step: Step, shape: Shape, has_parts: bool) {
        for Aim { path, range } in aims {
            match path.as_slice() {
                [only] if *only == step => _ = self.__narrow(shape, *range),
                [first, rest @ ..] if *first == step && has_parts => self.aim(rest, *range),
                _ => {}
            }
        }
    }

    /// Draws the cells again that `aims` name. In a short list, trying all values takes no longer.
    pub(crate) fn redraw_cells<T: Enumerate>(&mut self, aims: &[Aim], cells: &mut [T]) -> Option<()> {
        let is_long = cells.len() > FEW_CELLS;
        for (at, aim) in aims.iter().enumerate().filter(|_| is_long) {
            if let step @ Step::Cell(index) = aim.path[0]
                && index < cells.len()
                && aims[..at].iter().all(|earlier| earlier.path[0] != step)
            {
                self.descend(aims, step, T::SHAPE, T::HAS_PARTS);
                cells[index] = self.draw()?;
            }
        }
        Some(())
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
