//! Large buffers, built from a few choices: a pattern that repeats, and then changes to single elements.
//!
//! The choices are [`SPARSE`], the length, the pattern and the changes. A replay token may hold a choice for each
//! element instead, and then starts with the length.

use super::repeat::Bare;
use super::source::{Enumerate, LONGEST, Shape, Source};
use crate::choice::gaps::Gaps;
use crate::choice::order::{Kind, SMALL, SPARSE};
use crate::search::chooser::Mode;
use std::rc::Rc;

/// The most elements of a buffer.
const MOST_ELEMENTS: usize = 1 << 20;
/// What a check says of a parameter that is past a limit.
pub(crate) const TOO_LARGE: &str = "is larger than a check can build: a buffer has at most 1,048,576 elements, \
    a set, a map or a listed `vecs` 32,768, and an input 65,536 other parts; check a smaller one, or build it with a \
    function in `inputs`";
/// The most elements of an array that is not large, and the most bytes of one with more than a few.
const ARRAY: usize = 64;
const ARRAY_BYTES: usize = 1023;
const FEW: usize = 4;
/// A vector is large if it must be longer than this.
pub(crate) const VECTOR: usize = 256;
/// So many places count back from the end, which makes the last element as small a place as the second.
const FROM_THE_END: usize = 4;
/// How many of the code's literals are tried early as places.
const NAMED: usize = 4;
/// Building an element again costs this many times less than a choice of a run.
const REBUILT: u64 = 8;

type Lengths = (usize, usize);

/// Whether `len` elements of `T`, whose number is fixed, make a large buffer.
pub(super) const fn is_large<T>(len: usize) -> bool {
    len > ARRAY || len > FEW && len * size_of::<T>() > ARRAY_BYTES
}

/// The choices that a vector of this length starts with.
#[cfg(any(feature = "heapless", feature = "smallvec"))]
pub(super) fn with_length(len: usize) -> Vec<i128> {
    if len > VECTOR { vec![SPARSE, len as i128] } else { vec![len as i128] }
}

/// The lengths that are left for the next vector, if it is to be a large one.
pub(super) fn lengths(source: &Source, (least, most): Lengths) -> Option<Lengths> {
    let chooser = &mut *source.chooser();
    let (least, most) = match chooser.narrowed {
        None if least <= VECTOR && chooser.script_left == 0 && matches!(chooser.mode, Mode::Walk) => return None,
        None => (least as i128, most as i128),
        Some((lo, hi)) => (lo.max(least as i128), hi.min(most as i128)),
    };
    let is_large = match chooser.dictated() {
        // A `pre` that nothing meets gives the greatest bound.
        _ if least > most || least > usize::MAX as i128 => false,
        Some(SPARSE) => true,
        Some(length) if length >= least && chooser.script_left > 0 => false,
        _ => least > VECTOR as i128,
    };
    if !is_large {
        return None;
    }
    chooser.narrowed = None;
    let is_open = most > MOST_ELEMENTS as i128;
    let most = if is_open && least > VECTOR as i128 { 2 * least } else { most };
    Some((least as usize, most.min(MOST_ELEMENTS as i128) as usize))
}

/// A vector of `len` elements, which is to be an array or to take the place of a slice.
pub(crate) fn fixed<T: Enumerate>(source: &mut Source, len: usize) -> Option<Vec<T>> {
    match is_large::<T>(len) && !is_spelt_out(source, len) {
        true => drawn(source, const { kind::<T>() }, (len, len)),
        false => source.vector(Kind::FixedLength, (len, len), Source::draw),
    }
}

/// A text whose length in bytes is among `lengths`.
pub(super) fn text(source: &mut Source, lengths: Lengths) -> Option<String> {
    let letters: Vec<char> = drawn(source, Kind::TextLength, lengths)?;
    let mut text = String::from_iter(&letters);
    // Wide characters push the last ones out.
    let end = (0..=letters.len()).rfind(|end| text.is_char_boundary(*end))?;
    text.truncate(end);
    text.push_str(&"a".repeat(letters.len() - end));
    source.chooser().toil += letters.len() as u64 / 64;
    Some(text)
}

/// A large vector of what `element` builds.
pub(super) fn built<T>(
    source: &mut Source,
    lengths: Lengths,
    element: &dyn Fn(&mut Source) -> Option<T>,
) -> Option<Vec<T>> {
    let mut buffer = Buffer { items: Vec::new(), element, cycle: |_, _, _| false };
    fill(source, Kind::Length, lengths, &mut buffer)?;
    Some(buffer.items)
}

/// A large vector, whose pattern has a length of this `kind`.
pub(super) fn drawn<T: Enumerate>(source: &mut Source, kind: Kind, lengths: Lengths) -> Option<Vec<T>> {
    let mut buffer = Buffer { items: Vec::new(), element: &Source::draw, cycle: T::__cycle::<Bare> };
    fill(source, kind, lengths, &mut buffer)?;
    Some(buffer.items)
}

/// The kind of the length of a list of `T`.
pub(super) const fn kind<T: Enumerate>() -> Kind {
    if matches!(T::SHAPE, Shape::Byte) { Kind::ByteLength } else { Kind::Length }
}

fn is_spelt_out(source: &Source, len: usize) -> bool {
    let chooser = source.chooser();
    chooser.script_left > 0 && chooser.dictated() == Some(len as i128)
}

/// A vector in the making. Through this, little is compiled again for each type of element.
trait Items {
    fn push(&mut self, source: &mut Source) -> Option<()>;

    /// Moves the last element to `at`, in place of what was there, or if `onwards`, of all from there on.
    fn place(&mut self, at: usize, onwards: bool);

    /// Repeats the elements from `from` on until there are `len`. False if they cannot be copied.
    fn cycle(&mut self, from: usize, len: usize) -> bool;
}

struct Buffer<'a, T> {
    items: Vec<T>,
    element: &'a dyn Fn(&mut Source) -> Option<T>,
    cycle: fn(&mut Vec<T>, usize, usize) -> bool,
}

impl<T> Items for Buffer<'_, T> {
    fn push(&mut self, source: &mut Source) -> Option<()> {
        self.items.push((self.element)(source)?);
        Some(())
    }

    fn place(&mut self, at: usize, onwards: bool) {
        self.items.swap_remove(at);
        if onwards {
            self.items.truncate(at + 1);
        }
    }

    fn cycle(&mut self, from: usize, len: usize) -> bool {
        self.items.reserve_exact(len + 1 - self.items.len());
        (self.cycle)(&mut self.items, from, len)
    }
}

fn fill(source: &mut Source, kind: Kind, (least, most): Lengths, items: &mut dyn Items) -> Option<()> {
    if least > most.min(MOST_ELEMENTS) {
        source.chooser().overflow();
        return None;
    }
    source.choose(Kind::Sparse, SPARSE, SPARSE)?;
    let len = source.integer(least as i128, most as i128)? as usize;
    source.leave_out(Gaps::LARGE);
    if len == 0 {
        return Some(());
    }
    let toil = source.chooser().toil;
    let mut pattern = Vec::new();
    let mut inner = None;
    let has_pattern = source.sequence(kind, (1, len.min(LONGEST)), |source, _| {
        pattern.push(push(source, items)?);
        inner.get_or_insert(source.chooser().toil - toil);
        Some(true)
    });
    // A walk comes to each buffer by its fewest choices too, and has few runs to spare.
    let is_walking = matches!(source.chooser().mode, Mode::Walk | Mode::Edges) && source.chooser().script_left == 0;
    if is_walking && pattern.len() > 1 && pattern.iter().all(|element| *element == pattern[0]) {
        return None;
    }
    let cells = match inner.filter(|_| has_pattern)? {
        0 => pattern[0].len().max(1) as u64,
        inner => inner * inner,
    };
    {
        // A body may well read all of it, but must still meet enough edges. So the cost grows more slowly.
        let chooser = &mut *source.chooser();
        chooser.toil += (cells * len as u64).isqrt();
        // Whatever its choices add up to, a call on it may be slow without being wrong.
        chooser.truncate(chooser.len, chooser.size.max(SMALL + 1));
    }
    repeat(source, items, &pattern, 0, len)?;
    offer_places(source, len);
    let mut has_changed = false;
    let is_changed = source.sequence(Kind::Length, (0, len.min(LONGEST)), |source, _| {
        let place = source.integer(-(FROM_THE_END.min(len) as i128), len as i128 - 1)?;
        let at = place.rem_euclid(len as i128) as usize;
        let element = push(source, items)?;
        if is_walking && !std::mem::replace(&mut has_changed, true) && element == pattern[at % pattern.len()] {
            return None;
        }
        let onwards = source.draw()?;
        items.place(at, onwards);
        if onwards {
            repeat(source, items, &[element], at, len)?;
        }
        Some(true)
    });
    is_changed.then_some(())
}

/// Offers one change, at either end or at a place that the code names. So one in each dimension is still an early edge.
fn offer_places(source: &Source, len: usize) {
    let dictionary = source.dictionary();
    let named = dictionary.integers.iter().copied().filter(|place| (2..len as i128 - 1).contains(place));
    let places = [-1, 0].into_iter().chain(named.take(NAMED));
    source.landmarks(places.clone().count(), &|at| vec![1, places.clone().nth(at).unwrap_or(0)]);
}

/// Draws one more element, and gives its choices.
fn push(source: &mut Source, items: &mut dyn Items) -> Option<Rc<[i128]>> {
    let start = source.chooser().len;
    items.push(source)?;
    Some(source.chooser().values().get(start..)?.into())
}

/// Makes `items` `len` long. Those from `from` on are the ones that `pattern` built.
fn repeat(source: &Source, items: &mut dyn Items, pattern: &[Rc<[i128]>], from: usize, len: usize) -> Option<()> {
    if items.cycle(from, len) {
        return Some(());
    }
    let mut again = Source::new();
    again.chooser().identity = source.chooser().identity;
    let mut work = 0;
    for choices in pattern.iter().cycle().take(len - from).skip(pattern.len()) {
        {
            let chooser = &mut *again.chooser();
            chooser.truncate(0, 0);
            chooser.play(Rc::clone(choices));
        }
        items.push(&mut again)?;
        work += 1 + choices.len() as u64;
    }
    let chooser = &mut *source.chooser();
    chooser.identity = again.chooser().identity;
    chooser.toil += work / REBUILT;
    Some(())
}
