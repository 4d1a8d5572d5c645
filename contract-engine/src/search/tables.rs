//! The valid values of recursive types, kept by size so that larger ones are built from valid parts only.

use std::rc::Rc;

#[derive(Default)]
pub(crate) struct Tables {
    pub tables: Vec<Table>,
    /// How many values are under construction. An outermost one is used once, so it is not worth keeping.
    pub nesting: usize,
    /// Walks spent on filling tables.
    pub work: u64,
    /// Filling stops when `work` reaches this, if it is not zero.
    pub limit: u64,
}

pub(crate) struct Table {
    name: &'static str,
    /// Sizes and choices, in order of size.
    pub rows: Vec<(u64, Rc<[i128]>)>,
    /// The least size that `rows` may lack, or `NEVER`.
    pub lacks: u64,
    pub held: usize,
}

impl Tables {
    #[inline(always)]
    pub fn is_spent(&self) -> bool {
        self.limit != 0 && self.work >= self.limit
    }

    /// Counts a value that is about to be built for a table.
    pub fn begin_row(&mut self) {
        self.nesting = 1;
        self.work += 1;
    }

    pub fn find(&mut self, name: &'static str) -> usize {
        let mut at = 0;
        while at < self.tables.len() {
            if self.tables[at].name == name {
                return at;
            }
            at += 1;
        }
        self.tables.push(Table { name, rows: Vec::new(), lacks: 0, held: 0 });
        at
    }
}
