//! Samples of a reader's contents, made field by field.
//!
//! A caller that reads a header a few bytes at a time shows where its fields are, and stops at the first that it does
//! not like. So some samples take earlier contents, and put the code's own words and numbers into those fields.

use crate::generate::source::Source;
use crate::search::chooser::Mode;
use crate::search::dictionary::Dictionary;
use crate::search::random::Random;
use crate::session::current;
use crate::session::memory::Trail;
use crate::session::state::Session;
use std::ops::Range;

/// A longer read is for a buffer, and says nothing of the format.
const WIDEST: usize = 16;
/// How many fields are followed, and how far into the contents.
const MOST: usize = 32;
const FARTHEST: usize = 512;
/// The share of samples, in percent, that are made in this way.
const SHARE: usize = 40;

/// Any contents, for the reader with this identity.
pub(super) fn contents(source: &mut Source, identity: u64) -> Option<Vec<u8>> {
    let is_sampled = matches!(source.chooser().mode, Mode::Sample);
    let Some(session) = is_sampled.then(current::session).flatten().filter(|it| source.is(&it.source)) else {
        return source.draw();
    };
    {
        let (memory, chooser) = (&mut *session.memory.borrow_mut(), &mut *source.chooser());
        if let Some(trail) = memory.trail.take().filter(|trail| !trail.fields.is_empty()) {
            match memory.trails.binary_search_by_key(&trail.fields.len(), |known| known.fields.len()) {
                Ok(at) => memory.trails[at] = trail,
                Err(at) => memory.trails.insert(at, trail),
            }
        }
        let sampler = &mut chooser.sampler;
        if chooser.script_left == 0 && !memory.trails.is_empty() && sampler.random.percent(SHARE) {
            let (last, any) = (memory.trails.len() - 1, sampler.random.below(memory.trails.len()));
            let bytes =
                varied(&memory.trails[sampler.random.of(&[last, any])], &sampler.dictionary, &mut sampler.random);
            chooser.play(std::iter::once(bytes.len() as i128).chain(bytes.into_iter().map(i128::from)).collect());
        }
    }
    let bytes: Vec<u8> = source.draw()?;
    session.memory.borrow_mut().trail = Some(Trail { identity, bytes: bytes.clone(), fields: Vec::new() });
    Some(bytes)
}

/// Notes what a read asked for. Unless it `is_whole`, later reads are retries, and the trail is of no use.
pub(super) fn note(session: &Session, identity: u64, field: Range<usize>, is_whole: bool) {
    let latest = &mut session.memory.borrow_mut().trail;
    let Some(trail) = latest.as_mut().filter(|trail| trail.identity == identity) else { return };
    let is_new = trail.fields.last().is_none_or(|last| last.end <= field.start);
    if !is_whole {
        *latest = None;
    } else if is_new && (1..=WIDEST).contains(&field.len()) && field.end <= FARTHEST && trail.fields.len() < MOST {
        trail.fields.push(field);
    }
}

/// The contents with other values in the last field or in some before it, and room for more fields.
fn varied(trail: &Trail, dictionary: &Dictionary, random: &mut Random) -> Vec<u8> {
    let (mut bytes, count) = (trail.bytes.clone(), trail.fields.len());
    bytes.resize(trail.fields[count - 1].end, 0);
    let (any, is_big_endian) = (random.below(count), random.percent(50));
    let (first, last) = random.of(&[(count - 1, count - 1), (count - 1, count - 1), (any, any), (any, count - 1)]);
    for field in &trail.fields[first..=last] {
        fill(&mut bytes[field.clone()], is_big_endian, dictionary, random);
    }
    bytes.resize(bytes.len() + random.of(&[0, 4, 8, 16, 32]), 0);
    bytes
}

fn fill(field: &mut [u8], is_big_endian: bool, dictionary: &Dictionary, random: &mut Random) {
    let words = dictionary.lists.iter().chain(&dictionary.texts).filter(|word| word.len() == field.len());
    if let Some(word) = random.any(&words.collect::<Vec<_>>()).filter(|_| random.percent(50)) {
        field.iter_mut().zip(*word).for_each(|(byte, code)| *byte = *code as u8);
        return;
    }
    let literal = random.any(&dictionary.integers).copied().unwrap_or(2);
    let number = random.of(&[0, 0, 1, 1, 2, -1, literal, literal, literal, literal]);
    field.copy_from_slice(&number.to_le_bytes()[..field.len()]);
    if is_big_endian {
        field.reverse();
    }
}
