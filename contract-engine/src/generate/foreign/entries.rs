//! The entries of a map that keeps them in the order in which they came.

use crate::choice::order::Kind;
use crate::generate::sequences::ANY_LENGTH;
use crate::generate::source::{Enumerate, Source};
use crate::search::chooser::Mode;

/// Draws entries, in any order. `insert` says whether the key is new; a walk passes over one that is not.
pub(super) fn in_any_order<K: Enumerate, V: Enumerate>(
    source: &mut Source,
    mut insert: impl FnMut(K, V) -> bool,
) -> bool {
    source.sequence(Kind::Length, ANY_LENGTH, |source, _| {
        let is_new = insert(source.draw()?, source.draw()?);
        (is_new || source.chooser().mode != Mode::Walk).then_some(true)
    })
}
