//! A task and its results, in memory that another process can read even after the worker has died.
//!
//! The memory is a slice of atomic words, so any two views of it are safe, and nothing read from it is trusted.

mod codecs;
pub(crate) mod layout;
mod wire;

use crate::choice::bands::{Band, Bands};
use crate::choice::gaps::Gaps;
use crate::choice::mirror::Mirror;
use crate::model::event::{Event, Trace};
use crate::model::fault::Fault;
use crate::model::job::{Job, LEVELS};
use crate::model::progress::{Found, Progress, Tally};
use layout::{Area, Word};
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use wire::Wire;

/// A view of [`layout::WORDS`] words. All zeros is an empty journal.
#[derive(Clone, Copy)]
pub(crate) struct Journal<'a>(pub &'a [AtomicU64]);

impl<'a> Journal<'a> {
    /// Readies the journal for `job`, which starts from the run `given`.
    pub fn reset(self, job: &Job, given: &[i128]) {
        self.0[..layout::HEAD].iter().for_each(|word| word.store(0, Relaxed));
        Area::ALL.into_iter().for_each(|area| self.clear(area));
        self.mirror().truncate(0, 0, 0);
        self.write(Area::Job, job);
        self.write(Area::Given, &given.to_vec());
    }

    #[inline(always)]
    pub fn get(self, word: Word) -> u64 {
        self.0[word as usize].load(Relaxed)
    }

    #[inline(always)]
    pub fn set(self, word: Word, value: u64) {
        self.0[word as usize].store(value, Relaxed);
    }

    /// Only one thread writes a count, so this need not be one step.
    #[inline(always)]
    pub fn add(self, word: Word, amount: u64) {
        self.set(word, self.get(word) + amount);
    }

    #[inline(always)]
    pub fn include(self, word: Word, bits: u64) {
        self.set(word, self.get(word) | bits);
    }

    /// The position of a sweep in the loop at `level`.
    pub fn position(self, level: usize) -> &'a AtomicU64 {
        &self.0[layout::POSITIONS + level]
    }

    /// Notes that the parameter drawn at `level` has `count` values.
    pub fn widen(self, level: usize, count: f64) {
        if level < LEVELS && count > f64::from_bits(self.0[layout::WIDTHS + level].load(Relaxed)) {
            self.0[layout::WIDTHS + level].store(count.to_bits(), Relaxed);
        }
    }

    /// The choices of the run in progress.
    pub fn mirror(self) -> Mirror<'a> {
        Mirror(&self.0[layout::MIRROR..])
    }

    pub fn set_bands(self, bands: Bands) {
        self.set(Word::BandFrom, bands.band.from);
        self.set(Word::BandTo, bands.band.to);
        self.set(Word::BandWork, bands.work);
        self.set(Word::BandExact, bands.exact);
    }

    pub fn set_found(self, found: Found) {
        self.set(Word::FoundSize, found.size);
        self.set(Word::FoundPiece, found.piece);
        self.set(Word::Unrepeatable, found.unrepeatable.into());
        self.set(Word::Found, found.fault as u64);
    }

    pub fn found(self) -> Found {
        Found {
            fault: self.decoded(Word::Found),
            size: self.get(Word::FoundSize),
            piece: self.get(Word::FoundPiece),
            unrepeatable: self.decoded(Word::Unrepeatable),
        }
    }

    #[inline(always)]
    pub fn gaps(self) -> Gaps {
        Gaps(self.get(Word::Gaps) as u32)
    }

    /// A glance at the task. While a worker writes, its parts may be of slightly different moments.
    pub fn progress(self) -> Progress {
        let tally = Tally {
            runs: self.get(Word::Runs),
            rejected: self.get(Word::Rejected),
            abandoned: self.get(Word::Abandoned),
            unanswered: self.get(Word::Unanswered),
            cases: self.get(Word::Cases),
            choices: self.decoded(Word::Choices),
            stood_in: self.decoded(Word::StoodIn),
            unbuilt: self.decoded(Word::Unbuilt),
            gaps: self.gaps(),
            empty: self.get(Word::Empty),
            gave: self.get(Word::Gave),
            points: self.get(Word::Points),
            counted: self.get(Word::Counted),
            uncounted: self.decoded(Word::Uncounted),
            endless: self.get(Word::Endless),
        };
        let band = Band { from: self.get(Word::BandFrom), to: self.get(Word::BandTo) };
        Progress {
            started: self.decoded(Word::Started),
            end: self.decoded(Word::End),
            tally,
            fault: self.decoded(Word::Fault),
            found: self.found(),
            bands: Bands { band, work: self.get(Word::BandWork), exact: self.get(Word::BandExact) },
            added: self.get(Word::Added),
            beyond: self.get(Word::Beyond),
            split: self.decoded(Word::Split),
            index: self.get(Word::Index),
            position: std::array::from_fn(|level| self.position(level).load(Relaxed)),
            widest: std::array::from_fn(|level| f64::from_bits(self.0[layout::WIDTHS + level].load(Relaxed))),
        }
    }

    fn decoded<T: Wire + Default>(self, word: Word) -> T {
        T::take(&mut [self.get(word)].iter()).unwrap_or_default()
    }

    pub fn clear(self, area: Area) {
        self.0[area.start()].store(0, Release);
    }

    /// Makes `value` all that `area` holds.
    pub fn write(self, area: Area, value: &impl Wire) {
        self.clear(area);
        self.append(area, value, area.room());
    }

    /// Adds `value` to `area`, unless that would then hold more than `room` words.
    pub fn append(self, area: Area, value: &impl Wire, room: usize) -> bool {
        let mut words = Vec::new();
        value.put(&mut words);
        self.append_words(area, &words, room)
    }

    fn append_words(self, area: Area, words: &[u64], room: usize) -> bool {
        let (start, used) = (area.start(), self.used(area));
        let fits = used + words.len() <= room;
        if fits {
            self.0[start + 1 + used..].iter().zip(words).for_each(|(slot, word)| slot.store(*word, Relaxed));
            // The length comes last, so that a reader never sees half a value.
            self.0[start].store((used + words.len()) as u64, Release);
        }
        fits
    }

    fn used(self, area: Area) -> usize {
        self.0[area.start()].load(Acquire).min(area.room() as u64) as usize
    }

    /// The values in `area`.
    pub fn read_all<T: Wire>(self, area: Area) -> Vec<T> {
        let words = &self.0[area.start() + 1..][..self.used(area)];
        let words: Vec<u64> = words.iter().map(|word| word.load(Relaxed)).collect();
        let mut words = words.iter();
        std::iter::from_fn(|| T::take(&mut words)).collect()
    }

    pub fn read<T: Wire>(self, area: Area) -> Option<T> {
        self.read_all(area).pop()
    }

    /// The run that `area` holds.
    pub fn choices(self, area: Area) -> Vec<i128> {
        self.read(area).unwrap_or_default()
    }

    pub fn record(self, event: &Event) {
        // Calls may be many, and must leave room for the verdict.
        let share = if matches!(event, Event::Call(_) | Event::Nested(_) | Event::Aside(_)) { 2 } else { 1 };
        self.append(Area::Events, event, Area::Events.room() / share);
    }

    /// Records a panic of the engine itself, which outweighs whatever else becomes of the task.
    pub fn break_down(self, panic: String) {
        if self.found().fault != Fault::Internal {
            self.record(&Event::Panic(panic));
            self.set(Word::Found, Fault::Internal as u64);
            self.set(Word::Stop, 1);
        }
    }

    pub fn trace(self) -> Trace {
        Trace(self.read_all(Area::Events))
    }
}

#[cfg(test)]
mod tests;
