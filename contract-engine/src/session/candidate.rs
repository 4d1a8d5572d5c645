//! The outcome that a stand-in is trying. Its clauses may call other stand-ins, whose answers become part of it.

use super::memory::Suggestion;
use crate::generate::source::Source;
use crate::model::event::Comparison;
use std::cell::{Cell, RefCell};

pub(crate) struct Candidate {
    /// Makes the choices from which it is built.
    pub source: Source,
    /// A clause has called another stand-in.
    pub entangled: Cell<bool>,
    /// How many stand-ins are answering within it, one inside another.
    pub depth: Cell<u32>,
    /// The real provider is giving it, so requirements go to their real providers too.
    pub real: Cell<bool>,
    /// The comparisons that were false, while someone wants them.
    pub heard: RefCell<Option<Vec<Comparison>>>,
    /// The value that an equality gives to the next `pure` call.
    pub suggestion: RefCell<Option<Suggestion>>,
    /// The nested calls with their answers, in a traced run.
    pub nested: RefCell<Vec<String>>,
}

impl Candidate {
    pub fn new() -> Self {
        Self {
            source: Source::new(),
            entangled: Cell::new(false),
            depth: Cell::new(0),
            real: Cell::new(false),
            heard: RefCell::new(None),
            suggestion: RefCell::new(None),
            nested: RefCell::default(),
        }
    }
}
