//! The outcome that a stand-in is trying. Its clauses may call other stand-ins, whose answers become part of it.

use super::memory::Suggestion;
use crate::generate::source::Source;
use crate::model::event::Comparison;
use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::rc::Rc;

pub(crate) struct Candidate {
    /// Makes the choices from which it is built.
    pub source: Source,
    /// A clause has called another stand-in.
    pub entangled: Cell<bool>,
    /// That is so of some candidate of the procedure, so one that is built may have more choices to come.
    pub may_entangle: Cell<bool>,
    /// How many stand-ins are answering within it, one inside another.
    pub depth: Cell<u32>,
    /// The real provider is giving it, so requirements go to their real providers too.
    pub real: Cell<bool>,
    /// The comparisons that were false, while someone wants them.
    pub heard: RefCell<Option<Vec<Comparison>>>,
    /// The value that an equality gives to the next `pure` call.
    pub suggestion: RefCell<Option<Rc<Suggestion>>>,
    /// A nested call got an answer that its own contract forbids, whether or not the clause caught the unwinding.
    pub spoiled: Cell<bool>,
    /// A nested call has led back to the fact at this position, whose answer is not built yet.
    pub cycle: Cell<Option<usize>>,
    /// The choices that nested `pure` calls made. Those calls are facts from then on, and make none.
    pub memoized: RefCell<Vec<Range<usize>>>,
    /// The numbers that the call involves, for its logical variables to take.
    pub near: RefCell<Vec<i128>>,
    /// It is an answer already, and is being held to more values of its logical variables.
    pub confirming: Cell<bool>,
    /// The nested calls with their answers, in a traced run.
    pub nested: RefCell<Vec<String>>,
}

impl Candidate {
    pub fn new() -> Self {
        Self {
            source: Source::new(),
            entangled: Cell::new(false),
            may_entangle: Cell::new(false),
            depth: Cell::new(0),
            real: Cell::new(false),
            heard: RefCell::new(None),
            suggestion: RefCell::new(None),
            spoiled: Cell::new(false),
            cycle: Cell::new(None),
            memoized: RefCell::default(),
            near: RefCell::default(),
            confirming: Cell::new(false),
            nested: RefCell::default(),
        }
    }
}
