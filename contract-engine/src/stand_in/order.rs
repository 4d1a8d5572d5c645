//! The order of `StandIn` values, which a run chooses as it compares them.

use crate::model::event::Event;
use crate::session::state::Session;
use std::cmp::Ordering;

/// Compares the values with two different identities.
pub(super) fn compare(session: &Session, first: u64, second: u64) -> Ordering {
    let is_new = place(session, first.min(second)) | place(session, first.max(second));
    let classes = classes(session);
    let [first, second] = [first, second].map(|wanted| classes.iter().position(|class| class.contains(&wanted)));
    let order = first.cmp(&second);
    if is_new && session.is_tracing() && session.candidate.borrow().is_none() {
        let how = ["less than", "equal to", "greater than"][(order as i8 + 1) as usize];
        session.record(Event::Note(format!("one `StandIn` was compared with another, and was {how} it")));
    }
    order
}

/// The values that have been compared, from the least up, with equal ones together.
fn classes(session: &Session) -> Vec<Vec<u64>> {
    let mut classes: Vec<Vec<u64>> = Vec::new();
    // Places count down from above the greatest: an even one lies between two classes, and an odd one in a class.
    for &(identity, place) in &session.facts.borrow().ranks {
        let at = classes.len() - place.div_ceil(2);
        if place % 2 == 0 { classes.insert(at, vec![identity]) } else { classes[at].push(identity) }
    }
    classes
}

/// Gives a value its place, unless it has one. True if it had none.
fn place(session: &Session, identity: u64) -> bool {
    if session.facts.borrow().ranks.iter().any(|(known, _)| *known == identity) {
        return false;
    }
    let (last, source) = (2 * classes(session).len(), session.choosing());
    let place = if last == 0 { 0 } else { source.form(last).unwrap_or(0) };
    session.facts.borrow_mut().ranks.push((identity, place));
    true
}
