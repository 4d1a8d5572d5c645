//! Tells whoever times a call that the checker is printing a value, which is no part of that call.

use super::current;
use crate::journal::layout::Word;

/// Runs `print`, which calls the user's `Debug`.
pub(super) fn untimed(print: &dyn Fn() -> String) -> String {
    let Some(journal) = current::session().map(|session| session.journal) else { return print() };
    let before = journal.get(Word::Printing);
    journal.set(Word::Printing, 1);
    let text = print();
    journal.set(Word::Printing, before);
    text
}
