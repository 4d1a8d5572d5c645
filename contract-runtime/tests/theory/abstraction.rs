//! Carries While programs and their contracts into the theory (Defs 12 and 13).

use contract_runtime::theory::{Component, Contract, Interface, ProcedureEnv, Relation, Space};

use crate::while_language::denotation::{Denotation, State, states};
use crate::while_language::semantics::Calls;
use crate::while_language::syntax::{Name, Program};

#[derive(Clone)]
pub struct Abstraction {
    values: u8,
    pub states: Vec<State>,
    pub space: Space,
}

impl Abstraction {
    pub fn new(values: u8) -> Self {
        let space = Space::new(states(values).map(|state| format!("{state:?}")));
        Self { values, states: states(values).collect(), space }
    }

    pub fn relation(&self, denotation: &Denotation) -> Relation {
        Relation::from_fn(&self.space, &self.space, |from, to| denotation.contains(self.states[from], self.states[to]))
    }

    pub fn env(&self, calls: &Calls) -> ProcedureEnv {
        calls.iter().map(|(&name, denotation)| (name, self.relation(denotation))).collect()
    }

    /// Def 12, with recursion solved by the oracle.
    pub fn component(&self, program: &Program) -> Component {
        let (this, program) = (self.clone(), program.clone());
        Component::new(self.interface(&program), move |env| this.env(&program.standard(&this.calls(&program, env))))
    }

    /// Def 12, with recursion solved by the library.
    pub fn component_from_bodies(&self, program: &Program) -> Component {
        let (this, program) = (self.clone(), program.clone());
        Component::from_bodies(self.interface(&program), move |env| {
            this.env(&program.relative_to(&this.calls(&program, env)))
        })
    }

    /// Both sides of m_p ⊨ c_p.
    pub fn procedure(&self, program: &Program, name: Name, contracts: &ProcedureEnv) -> (Component, Contract) {
        let component = self.component(&program.part(|declared| declared == name));
        (component, Contract::for_procedure(name, program.bodies[name].calls(), contracts))
    }

    fn interface(&self, program: &Program) -> Interface {
        let space = &self.space;
        let required = program.required().iter().fold(Interface::new(), |all, name| all.requires(name, space, space));
        program.bodies.keys().fold(required, |all, name| all.provides(name, space, space))
    }

    fn calls(&self, program: &Program, env: &ProcedureEnv) -> Calls {
        let state = |label| self.states[self.space.position(label).unwrap()];
        let names = program.required().into_iter().chain(program.bodies.keys().copied());
        let denotations = names.filter_map(|name| {
            let mut denotation = Denotation::empty(self.values);
            env.get(name)?.pairs().for_each(|(from, to)| denotation.set(state(from), state(to), true));
            Some((name, denotation))
        });
        denotations.collect()
    }
}
