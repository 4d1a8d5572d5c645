//! The obligations of one test.

use super::registry;
use crate::engine::fault::{About, Fault, Story};
use crate::engine::obligation::{Hop, Obligation, Question};
use crate::engine::procedure::{Instance, Procedure};
use crate::engine::role::Part;
use crate::engine::types::Setup;

const UNINSTRUMENTED: &str = "is in a crate that was built without stand-ins: turn on the `instrument` feature of \
    contract-runtime in `[dev-dependencies]`, and keep debug assertions on";

/// What a generated test is to check, in order.
#[derive(Default)]
pub struct Plan {
    pub(crate) obligations: Vec<Obligation>,
    /// A failure that takes no run to see.
    pub(crate) failure: Option<(Fault, Story)>,
    /// A cut that takes no run to see.
    pub(crate) cut: Option<String>,
}

impl std::fmt::Debug for Plan {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_list().entries(self.obligations.iter().map(|obligation| obligation.subject.name)).finish()
    }
}

impl Plan {
    pub(crate) fn of(fill: fn(&mut Self)) -> Self {
        let mut plan = Self::default();
        fill(&mut plan);
        plan
    }

    /// Each instance of a body implements its own contract.
    pub fn implements(&mut self, procedure: &'static Procedure) {
        procedure
            .instances
            .iter()
            .for_each(|instance| self.body(Obligation::new(Question::Implements, procedure, *instance)));
    }

    /// A requirement's provider meets what is assumed of it.
    pub fn composable(&mut self, requirement: &'static Procedure) {
        if requirement.is(Procedure::FOREIGN) {
            return self.implements(requirement);
        }
        let Some(provider) = (requirement.provider)() else { return self.uninstrumented(requirement.name) };
        for instance in requirement.instances {
            let routes = vec![vec![Hop { procedure: provider, part: Part::Twin }]];
            self.obligations.push(Obligation {
                routes,
                source: provider,
                ..Obligation::new(Question::Composable, requirement, *instance)
            });
        }
    }

    /// Fails, since the contract of `name` cannot be reached.
    pub fn uninstrumented(&mut self, name: &str) {
        self.failure =
            Some((Fault::Vacuous, Story(vec![(About::Note, format!("the contract of `{name}` {UNINSTRUMENTED}"))])));
    }

    /// A method's own contract refines its trait's.
    pub fn refines_trait(
        &mut self,
        own: &'static Procedure,
        declared: &'static Procedure,
        instance: Instance,
        prepare: fn(&mut Setup),
    ) {
        let routes = vec![vec![Hop { procedure: own, part: Part::StandIn }]];
        let obligation = Obligation::new(Question::Refines, declared, instance);
        self.obligations.push(Obligation { routes, source: own, also_prepare: Some(prepare), ..obligation });
    }

    /// A method's body implements its trait's contract.
    pub fn implements_trait(
        &mut self,
        own: &'static Procedure,
        declared: &'static Procedure,
        instance: Instance,
        prepare: fn(&mut Setup),
    ) {
        self.body(Obligation {
            source: own,
            also_prepare: Some(prepare),
            ..Obligation::new(Question::Implements, declared, instance)
        });
    }

    fn body(&mut self, obligation: Obligation) {
        let unbuilt =
            registry::entries(obligation.source.module).into_iter().find(|entry| (entry.procedure)().is_none());
        self.cut = unbuilt.map(|entry| format!("runs the real `{}`, which {UNINSTRUMENTED}", entry.name));
        let composed = Obligation { question: Question::Composed, ..obligation.clone() };
        self.obligations.extend([obligation, composed]);
    }
}
