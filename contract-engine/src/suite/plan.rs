//! The obligations of one test.

use super::operand::{Operand, Verb};
use super::{registry, statement};
use crate::choice::gaps::Gaps;
use crate::model::event::Trace;
use crate::model::fault::Fault;
use crate::model::obligation::{Obligation, Part, Question, Step, route};
use crate::model::procedure::{Instance, Procedure};
use crate::session::setup::Prepare;
use std::sync::Arc;

const UNINSTRUMENTED: &str = "is in a crate that was built without stand-ins: turn on the `instrument` feature of \
    contract-runtime in `[dev-dependencies]`, and keep debug assertions on";

/// What a generated test is to check, in order.
#[derive(Default)]
pub struct Plan {
    pub(crate) obligations: Vec<Obligation>,
    pub(crate) failure: Option<Refusal>,
    /// A cut that takes no run to see.
    pub(crate) cut: Option<String>,
    /// It is that of a `check!`, which has no clauses of its own.
    pub(crate) is_statement: bool,
}

/// A failure that takes no run to see.
pub(crate) struct Refusal {
    pub fault: Fault,
    pub place: Option<String>,
    pub trace: Trace,
}

impl std::fmt::Debug for Plan {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_list().entries(self.obligations.iter().map(|obligation| obligation.subject.name)).finish()
    }
}

impl Plan {
    pub(crate) fn of(fill: &dyn Fn(&mut Self)) -> Self {
        let mut plan = Self::default();
        fill(&mut plan);
        // Examples run first but stand last, so that a new one leaves each replay token its obligation.
        let whole = plan.obligations.iter().filter(|obligation| obligation.question != Question::Composed);
        let examples = whole.flat_map(|whole| {
            whole.examples.iter().map(|(instance, clause)| Obligation {
                instance: *instance,
                examples: Vec::new(),
                example: Some(clause),
                ..whole.clone()
            })
        });
        plan.obligations.extend(Vec::from_iter(examples));
        plan
    }

    /// Each instance of a body implements its own contract.
    pub fn implements(&mut self, procedure: &'static Procedure) {
        procedure
            .instances
            .iter()
            .for_each(|instance| self.body(Obligation::new(Question::Implements, procedure, *instance)));
    }

    /// The same for a procedure that is written out at the instance `label`.
    pub fn implements_at(&mut self, procedure: &'static Procedure, label: &'static str) {
        for instance in procedure.instances {
            self.body(Obligation::new(Question::Implements, procedure, Instance { label, ..*instance }));
        }
    }

    /// A requirement's provider meets what is assumed of it.
    pub fn composable(&mut self, requirement: &'static Procedure) {
        if requirement.is(Procedure::FOREIGN) {
            return self.implements(requirement);
        }
        let Some(provider) = (requirement.provider)() else { return self.uninstrumented(requirement.name) };
        for instance in requirement.instances {
            let routes = vec![route(vec![Step::new(provider, Part::Twin)])];
            self.obligations.push(Obligation {
                routes,
                source: provider,
                ..Obligation::new(Question::Composable, requirement, *instance)
            });
        }
    }

    /// Fails, since the contract of `name` cannot be reached.
    pub fn uninstrumented(&mut self, name: &str) {
        let trace = Trace::of_note(format!("the contract of `{name}` {UNINSTRUMENTED}"));
        self.failure = Some(Refusal { fault: Fault::Vacuous, place: None, trace });
    }

    /// The statement `left verb right`, written in `module` at `place`.
    pub fn statement(&mut self, module: &str, place: &str, left: &Operand, verb: Verb, right: &Operand) {
        self.is_statement = true;
        match statement::obligations(module, left, verb, right) {
            Ok(obligations) => self.obligations.extend(obligations),
            Err((fault, why)) => {
                self.failure = Some(Refusal { fault, place: Some(place.to_owned()), trace: Trace::of_note(why) });
            }
        }
    }

    /// A method's own contract refines its trait's.
    pub fn refines_trait(
        &mut self,
        own: &'static Procedure,
        declared: &'static Procedure,
        instance: Instance,
        prepare: Prepare,
    ) {
        let routes = vec![route(vec![Step::new(own, Part::StandIn)])];
        let obligation = Obligation::new(Question::Refines, declared, instance);
        self.obligations.push(Obligation { routes, source: own, also_prepare: Some(Arc::new(prepare)), ..obligation });
    }

    /// A method's body implements its trait's contract.
    pub fn implements_trait(
        &mut self,
        own: &'static Procedure,
        declared: &'static Procedure,
        instance: Instance,
        prepare: Prepare,
    ) {
        self.body(Obligation {
            source: own,
            also_prepare: Some(Arc::new(prepare)),
            ..Obligation::new(Question::Implements, declared, instance)
        });
    }

    /// Gives the method that was added last the examples of its `impl`.
    pub fn examples(&mut self, instances: &[Instance]) {
        let last = self.obligations.iter_mut().rfind(|obligation| obligation.question == Question::Implements);
        if let Some(last) = last {
            let labelled = instances.iter().map(|instance| Instance {
                label: last.instance.label,
                sealed: last.instance.sealed,
                ..*instance
            });
            last.examples = labelled.zip(last.source.all("example")).collect();
        }
    }

    fn body(&mut self, mut obligation: Obligation) {
        let unbuilt =
            registry::entries(obligation.source.module).into_iter().find(|entry| (entry.procedure)().is_none());
        self.cut = unbuilt.map(|entry| format!("runs the real `{}`, which {UNINSTRUMENTED}", entry.name));
        let composed = Obligation { question: Question::Composed, ..obligation.clone() };
        // A call of a `const fn` leaves no trace, so any of them may have been called.
        if unbuilt.is_some() || obligation.source.is(Procedure::MODULAR) && registry::const_fns() > 0 {
            obligation.gaps.add(Gaps::REAL);
        }
        self.obligations.extend([obligation, composed]);
    }
}
