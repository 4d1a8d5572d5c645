//! The valid values of recursive types, kept by size so that larger ones are built from valid parts only.

use super::source::{Mode, Source};
use crate::choice::order::{Kind, NEVER};
use std::rc::Rc;

/// The choices that a table may hold in all. Larger values are built directly, from parts in the table.
const ROOM: usize = 1 << 19;

/// Builds a value, and tells whether it is valid.
pub(crate) type Build<'a> = &'a dyn Fn(&mut Source) -> bool;

#[derive(Default)]
pub(crate) struct Tables {
    tables: Vec<Table>,
    /// How many values are under construction. An outermost one is used once, so it is not worth keeping.
    pub nesting: usize,
    /// Walks spent on filling tables.
    pub work: u64,
    /// Filling stops when `work` reaches this, if it is not zero.
    pub limit: u64,
}

struct Table {
    name: &'static str,
    /// Sizes and choices, in order of size.
    rows: Vec<(u64, Rc<[i128]>)>,
    /// The least size that `rows` may lack, or `NEVER`.
    lacks: u64,
    held: usize,
}

impl Tables {
    pub fn is_spent(&self) -> bool {
        self.limit != 0 && self.work >= self.limit
    }

    fn find(&mut self, name: &'static str) -> usize {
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

impl Source {
    /// Scripts the choices of the next valid value of the type `name`.
    /// `Some(false)` if the table is full, and `None` if there is no such value.
    pub(super) fn look_up(&mut self, name: &'static str, build: Build<'_>) -> Option<bool> {
        let at = self.tables.find(name);
        let room = self.odometer.bound - self.odometer.total;
        while self.tables.tables[at].lacks <= room {
            if self.tables.tables[at].held > ROOM || room > u64::from(u32::MAX) {
                return Some(false);
            }
            self.fill(at, build)?;
        }
        let table = &self.tables.tables[at];
        let position = self.odometer.upcoming() as usize;
        let size_at = |position: usize| table.rows.get(position).map_or(table.lacks, |row| row.0);
        let size = size_at(position);
        if size == NEVER || !self.odometer.take(Kind::Index, size, size_at(position + 1)) {
            return None;
        }
        self.play(Rc::clone(&table.rows[position].1));
        Some(true)
    }

    /// Adds the values of the next size.
    fn fill(&mut self, at: usize, build: Build<'_>) -> Option<()> {
        let size = self.tables.tables[at].lacks;
        let mut inner = Self::new(Mode::Walk, Rc::clone(&self.sampler.dictionary));
        inner.walk(Mode::Walk, size);
        let nesting = self.tables.nesting;
        inner.tables = std::mem::take(&mut self.tables);
        let mut rows = Vec::new();
        let finished = loop {
            inner.rewind();
            inner.tables.nesting = 1;
            inner.tables.work += 1;
            self.truncate(self.len, self.size);
            if build(&mut inner) && inner.odometer.total == size {
                rows.push((size, Rc::from(inner.values())));
            }
            if inner.tables.is_spent() {
                break None;
            }
            if inner.odometer.advance().is_none() {
                break Some(());
            }
        };
        self.tables = inner.tables;
        self.tables.nesting = nesting;
        finished?;
        let table = &mut self.tables.tables[at];
        table.held += rows.iter().map(|(_, values): &(u64, Rc<[i128]>)| values.len()).sum::<usize>();
        table.rows.append(&mut rows);
        table.lacks = inner.odometer.beyond;
        Some(())
    }
}
