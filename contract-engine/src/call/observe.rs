//! Tells a search that learns what a run has given, and how close its comparisons were.

use crate::search::margins::Margin;
use crate::search::signs;
use crate::session::current;
use crate::session::state::Session;
use crate::session::value::{self, Value};

/// How many bytes of a result's text are read, and of a number's.
const RESULT: usize = 160;
const NUMBER: usize = 48;

pub(super) fn result(session: &Session, result: &dyn Value) {
    if !session.observed.borrow().as_ref().is_some_and(|observed| observed.reads_results) {
        return;
    }
    let text = value::text_up_to(result, RESULT);
    if let Some(observed) = &mut *session.observed.borrow_mut() {
        observed.has_words = observed.has_words || text.contains(char::is_alphabetic);
        signs::read(text.as_bytes(), &mut observed.signs);
    }
}

/// Measures how far the comparison `text` is from going the other way.
pub(super) fn comparison(text: &'static str, left: &dyn Value, right: &dyn Value) {
    let Some(session) = &current::session() else { return };
    if !session.observed.borrow().as_ref().is_some_and(|observed| observed.wants(text)) {
        return;
    }
    let number = |operand: &dyn Value| value::text_up_to(operand, NUMBER).parse::<i128>().ok();
    let distance = number(left).and_then(|left| Some(left.abs_diff(number(right)?)));
    match (&mut *session.observed.borrow_mut(), distance) {
        (Some(observed), Some(distance)) => observed.margins.push(Margin { text, distance }),
        (Some(observed), None) => observed.unmeasured.push(text),
        (None, _) => {}
    }
}
