//! A task and its results, as plain data that another process can read even after this one has died.

use super::fault::{About, Fault, Story};
use crate::choice::bands::Bands;
use crate::choice::tape::{Aliased, CAPACITY, Mirror};

/// The most parameters that are told apart in a sweep or in limits.
pub(crate) const LEVELS: usize = 16;
const TEXT: usize = 1 << 20;

/// A piece of work on one obligation.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Task {
    /// Stage 1, from the given band on. A `split` above zero shares that one band with other workers.
    Small { bands: Bands, split: usize },
    /// Stage 1 when every input is listed, by nested loops.
    #[default]
    Sweep,
    /// The same by the odometer, for runs that make choices of their own or that panic.
    Whole,
    /// Stage 2, from the given input on.
    Edges { from: u64 },
    /// Stage 3, from the given sample on.
    Samples { from: u64 },
    /// Makes the `given` run smaller.
    Shrink,
    /// Finds the choices of the input at a position of a sweep.
    Locate { position: [u64; LEVELS] },
    /// Tells the stories of the smallest inputs, and of the smallest outcomes of each.
    #[cfg_attr(not(feature = "report"), allow(dead_code))]
    Tabulate { inputs: usize, outcomes: usize },
    /// Repeats the `given` run and tells its story.
    Explain(Telling),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Telling {
    /// Stops before the call.
    Inputs,
    Everything,
    /// With the real providers in place of stand-ins.
    Composed,
    /// Everything, with panics shown as they happen.
    Replay,
}

/// What a task is told.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Orders {
    pub task: Task,
    pub obligation: usize,
    pub budget: u64,
    /// The user set the budget, so it counts runs and little else.
    pub exact_budget: bool,
    /// Stages 2 and 3 are to be short.
    pub brief: bool,
    pub seed: u64,
    /// This part, from 0, and the number of parts. No parts means the whole.
    pub shard: (u64, u64),
    /// Other workers may join.
    pub shared: bool,
    /// Runs are known to make choices after the input is built.
    pub choices: bool,
    /// The greatest size of each parameter, or 0 for any.
    pub limits: [u64; LEVELS],
    /// Some limit is set.
    pub limited: bool,
    /// Sizes from this one up are left out, or 0 for none.
    pub below: u64,
}

/// Counts that add up over tasks.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tally {
    /// Runs that completed.
    pub runs: u64,
    /// Inputs that `pre` or an invariant rejected.
    pub rejected: u64,
    /// Runs that were abandoned.
    pub abandoned: u64,
    /// Runs in which a stand-in found no result.
    pub unanswered: u64,
    /// The cases that a complete run met. The upper half holds those whose logical variables met their `pre`.
    pub cases: u64,
    pub choices: bool,
    /// A stand-in took the place of something that can run.
    pub stood_in: bool,
    /// Some outcomes or values lay beyond a bound other than size.
    pub open_ended: bool,
    /// A real body ran where a stand-in could not be built.
    pub unbuilt: bool,
    /// The parameters for which `inputs` listed nothing, at least once.
    pub empty: u64,
}

impl Tally {
    pub fn add(&mut self, other: &Self) {
        self.runs += other.runs;
        self.rejected += other.rejected;
        self.abandoned += other.abandoned;
        self.unanswered += other.unanswered;
        self.cases |= other.cases;
        self.choices |= other.choices;
        self.stood_in |= other.stood_in;
        self.open_ended |= other.open_ended;
        self.unbuilt |= other.unbuilt;
        self.empty |= other.empty;
    }
}

/// How a task ended, if it ended by itself.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(u8)]
pub(crate) enum End {
    #[default]
    Unfinished,
    Finished,
    /// The budget ran out within a band.
    Spent,
    /// It was told to stop.
    Stopped,
    /// The run in the mirror asked for more memory than there can be.
    OutOfMemory,
    /// A sweep met what only the odometer can handle.
    Declined,
    /// A recorded run no longer fits the procedure.
    Stale,
}

/// How far a task has come.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Progress {
    pub started: bool,
    pub end: End,
    pub tally: Tally,
    /// The fault of the run in progress.
    pub fault: Fault,
    /// The fault of the `found` run, and its size.
    pub found: Fault,
    pub found_size: u64,
    /// The piece of work that held the `found` run, which orders equal sizes as one worker would.
    pub found_unit: u64,
    /// The `found` run passed when it was repeated.
    pub unrepeatable: bool,
    /// The band in progress, the work that it has added, and the least size that it left out.
    pub bands: Bands,
    pub added: u64,
    pub beyond: u64,
    /// How many leading choices make a fair share of work.
    pub split: usize,
    /// The number of the input in progress in stage 2 or 3.
    pub index: u64,
    /// The position of a sweep in each loop, counted from 1.
    pub position: [u64; LEVELS],
    /// About how many blocks a sweep has. `index` is the one in progress.
    pub blocks: f64,
    /// The most values that `inputs` has listed for each parameter, in the order of drawing.
    pub widest: [f64; LEVELS],
    /// Some domain cannot be listed.
    pub unlisted: bool,
}

/// A run's choices.
#[repr(C)]
pub(crate) struct Tape {
    len: usize,
    values: [i128; CAPACITY],
}

impl Tape {
    pub fn get(&self) -> &[i128] {
        &self.values[..self.len.min(CAPACITY)]
    }

    pub fn set(&mut self, values: &[i128]) {
        self.len = values.len().min(CAPACITY);
        self.values[..self.len].copy_from_slice(&values[..self.len]);
    }
}

/// Memory that is all zeros is an empty journal, once `orders` has been written.
#[repr(C)]
pub(crate) struct Journal {
    pub orders: Orders,
    pub progress: Progress,
    /// Set from outside when time is up.
    pub stop: bool,
    text_len: usize,
    pub mirror: Mirror,
    pub given: Tape,
    /// Digests of inputs that are known to end the process.
    pub fatal: Tape,
    pub found: Tape,
    /// The first run that deserves a warning.
    pub noted: Tape,
    text: [u8; TEXT],
    _aliased: Aliased,
}

impl Journal {
    /// Readies the journal at `journal` for a task.
    ///
    /// # Safety
    /// `journal` is aligned, was all zeros at first, and no task is using it.
    pub unsafe fn reset<'a>(journal: *mut Self, orders: Orders, given: &[i128]) -> &'a mut Self {
        // SAFETY: the fields that zeros might not suit are written before a reference exists.
        let journal = unsafe {
            (&raw mut (*journal).orders).write(orders);
            (&raw mut (*journal).progress).write(Progress::default());
            &mut *journal
        };
        (journal.stop, journal.text_len, journal.mirror.len, journal.mirror.size) = (false, 0, 0, 0);
        journal.given.set(given);
        journal.fatal.set(&[]);
        journal.found.set(&[]);
        journal.noted.set(&[]);
        journal
    }

    /// A journal on the heap.
    pub fn boxed(orders: Orders, given: &[i128]) -> Box<Self> {
        let layout = std::alloc::Layout::new::<Self>();
        // SAFETY: the memory has the layout of a journal and is all zeros.
        unsafe {
            let memory = std::alloc::alloc_zeroed(layout);
            if memory.is_null() {
                std::alloc::handle_alloc_error(layout);
            }
            Box::from_raw(Self::reset(memory.cast(), orders, given))
        }
    }

    /// The choices of the run in progress.
    pub fn current(&self) -> &[i128] {
        &self.mirror.values[..(self.mirror.len as usize).min(CAPACITY)]
    }

    pub fn tell(&mut self, about: About, text: &str) {
        // Calls may be many, and must leave room for the verdict.
        let room = if matches!(about, About::Call | About::Allowed | About::Provider) { TEXT / 2 } else { TEXT };
        let text = &text.as_bytes()[..text.len().min(TEXT / 32)];
        let (start, end) = (self.text_len + 5, self.text_len + 5 + text.len());
        if end <= room {
            self.text[start - 5] = about as u8;
            self.text[start - 4..start].copy_from_slice(&(text.len() as u32).to_le_bytes());
            self.text[start..end].copy_from_slice(text);
            self.text_len = end;
        }
    }

    pub fn story(&self) -> Story {
        let (mut story, mut rest) = (Story::default(), &self.text[..self.text_len.min(TEXT)]);
        while let [about, a, b, c, d, after @ ..] = rest
            && let Some((text, after)) = after.split_at_checked(u32::from_le_bytes([*a, *b, *c, *d]) as usize)
            && let Some(about) = About::ALL.get(usize::from(*about))
        {
            story.add(*about, String::from_utf8_lossy(text));
            rest = after;
        }
        story
    }

    pub fn forget_story(&mut self) {
        self.text_len = 0;
    }
}
