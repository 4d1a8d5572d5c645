//! What a search that learns is told of the run in progress.

use crate::search::finds::Sign;
use crate::search::margins::Margin;

/// How many comparisons of one run are measured.
const MOST_MARGINS: usize = 8;

pub(crate) struct Observed {
    pub reads_results: bool,
    /// Comparisons are measured in this run.
    pub gauges: bool,
    /// Some result has had a word in it, such as the name of a variant.
    pub has_words: bool,
    pub signs: Vec<Sign>,
    pub margins: Vec<Margin>,
    /// The comparisons whose operands are no integers.
    pub unmeasured: Vec<&'static str>,
}

impl Observed {
    pub fn new(reads_results: bool) -> Self {
        Self {
            reads_results,
            gauges: true,
            has_words: false,
            signs: Vec::new(),
            margins: Vec::new(),
            unmeasured: Vec::new(),
        }
    }

    /// Whether the comparison `text` is to be measured.
    pub fn wants(&self, text: &'static str) -> bool {
        self.margins.len() < MOST_MARGINS && !self.unmeasured.iter().any(|known| std::ptr::eq(*known, text))
    }

    /// Forgets the run.
    pub fn clear(&mut self) {
        self.signs.clear();
        self.margins.clear();
    }
}
