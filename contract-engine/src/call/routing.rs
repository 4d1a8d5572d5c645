//! How a call passes from one judge to the next, where several contracts have a say in it.

use crate::choice::order::Kind;
use crate::model::obligation::{Part, Route, Step};
use crate::model::procedure::Procedure;
use crate::session::state::Session;

/// Where one judge stands among those of a call.
#[derive(Clone, Copy)]
pub(crate) struct Routing {
    /// The judges that come after this one.
    pub rest: Route,
    /// Its own place on a route.
    step: Option<&'static Step>,
    /// The sides of that union on which some contract is `pure` for this call.
    pure_sides: u64,
}

impl Routing {
    /// For a call with one judge.
    pub const ALONE: Self = Self { rest: &[], step: None, pure_sides: 0 };

    /// Chooses among `routes`. Any is as small as any other at first, and after that a change counts.
    pub fn take_one_of(&mut self, routes: &[Route], session: &Session) {
        let mut chosen = 0;
        if let last @ 1.. = routes.len() - 1 {
            let (source, list) = (session.choosing(), routes.as_ptr().addr());
            let before = session.facts.borrow().routes.iter().rev().find(|taken| taken.0 == list).copied();
            chosen = match before {
                Some((_, before)) => (before + source.form(last).unwrap_or(0)) % routes.len(),
                None => source.choose(Kind::Free, 0, last as i128).unwrap_or(0) as usize,
            };
            session.facts.borrow_mut().routes.push((list, chosen));
        }
        self.rest = routes[chosen];
    }

    /// Notes that the call meets the given cases of `procedure`, which is one of those that say what it gives.
    pub fn assume(&mut self, procedure: &Procedure, cases: u32) {
        if cases & procedure.pure != 0 {
            self.pure_sides |= 1_u64.checked_shl(self.step.map_or(0, |step| step.side)).unwrap_or(0);
        }
    }

    /// The place of `procedure`, which is to answer a call in the given cases, and whether that call is `pure`.
    pub fn as_finder(&mut self, procedure: &'static Procedure, cases: u32) -> (Step, bool) {
        self.assume(procedure, cases);
        let step = if let Some(step) = self.step { *step } else { Step::new(procedure, Part::StandIn) };
        (step, self.pure_sides != 0 && self.pure_sides.count_ones() == step.sides)
    }

    /// Where the next judge stands.
    pub fn next(self) -> Self {
        match self.rest {
            [step, rest @ ..] => Self { rest, step: Some(step), ..self },
            [] => Self { step: None, ..self },
        }
    }
}
