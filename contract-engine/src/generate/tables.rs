//! Takes the parts of a recursive value from a table of valid ones.

use super::source::Source;
use super::walk::Walk;
use crate::choice::order::{Kind, NEVER};
use crate::search::chooser::Mode;
use std::rc::Rc;

/// The choices that a table may hold in all. Larger values are built directly, from parts in the table.
const ROOM: usize = 1 << 19;

/// Builds a value, and tells whether it is valid.
type Build<'a> = &'a dyn Fn(&mut Source) -> bool;

/// Scripts the choices of the next valid value of the type `name`.
/// `Some(false)` if the table is full, and `None` if there is no such value.
pub(super) fn look_up(source: &Source, name: &'static str, build: Build<'_>) -> Option<bool> {
    loop {
        let mut borrowed = source.chooser();
        let chooser = &mut *borrowed;
        let (at, room) = (chooser.tables.find(name), chooser.odometer.bound - chooser.odometer.total);
        let table = &chooser.tables.tables[at];
        if table.lacks <= room {
            if table.held > ROOM || room > u64::from(u32::MAX) {
                return Some(false);
            }
            drop(borrowed);
            fill(source, at, build)?;
            continue;
        }
        let position = chooser.odometer.upcoming() as usize;
        let size_at = |position: usize| table.rows.get(position).map_or(table.lacks, |row| row.0);
        let size = size_at(position);
        if size == NEVER || !chooser.odometer.take(Kind::Index, size, size_at(position + 1)) {
            return None;
        }
        chooser.play(Rc::clone(&table.rows[position].1));
        return Some(true);
    }
}

/// Adds the values of the next size to the table at `at`.
fn fill(source: &Source, at: usize, build: Build<'_>) -> Option<()> {
    let mut inner = Source::with_dictionary(Rc::clone(&source.chooser().sampler.dictionary));
    let tables = std::mem::take(&mut source.chooser().tables);
    let (size, nesting, mut rows) = (tables.tables[at].lacks, tables.nesting, Vec::new());
    let (mut walk, mut spent) = (Walk::new(&mut inner, Mode::Walk, size), false);
    inner.chooser().tables = tables;
    while !spent && walk.next(&inner) {
        inner.chooser().tables.begin_row();
        source.chooser().tick();
        let valid = build(&mut inner);
        let chooser = inner.chooser();
        if valid && chooser.odometer.total == size {
            rows.push((size, Rc::from(chooser.values())));
        }
        spent = chooser.tables.is_spent();
    }
    let (mut outer, mut inner) = (source.chooser(), inner.chooser());
    outer.tables = std::mem::take(&mut inner.tables);
    outer.tables.nesting = nesting;
    outer.gaps.add(inner.gaps);
    let table = outer.tables.tables.get_mut(at).filter(|_| !spent)?;
    table.held += rows.iter().map(|(_, values): &(u64, Rc<[i128]>)| values.len()).sum::<usize>();
    table.rows.append(&mut rows);
    table.lacks = inner.odometer.beyond;
    Some(())
}
