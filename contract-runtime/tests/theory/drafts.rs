//! Random contracts and components over two states and four names.
//!
//! They are generated as plain data, which prints and shrinks, and then shaped to meet a law's premises.

use std::array;
use std::sync::LazyLock;

use contract_runtime::theory::{Component, Contract, ProcedureEnv, Relation, Space};
use proptest::array::{uniform, uniform4};
use proptest::prelude::*;

const NAMES: [&str; 4] = ["a", "b", "c", "d"];
static STATES: LazyLock<Space> = LazyLock::new(|| Space::numbered(2));

/// A relation over two states, as four bits.
type Mask = u8;
const FULL: Mask = 15;

fn mask() -> impl Strategy<Value = Mask> + Clone {
    0..=FULL
}

fn relation(mask: Mask) -> Relation {
    Relation::from_fn(&STATES, &STATES, |from, to| (mask >> (2 * from + to)) & 1 == 1)
}

fn env_of(masks: [Option<Mask>; 4]) -> ProcedureEnv {
    NAMES.into_iter().zip(masks).filter_map(|(name, mask)| Some((name, relation(mask?)))).collect()
}

pub fn total_env() -> impl Strategy<Value = ProcedureEnv> {
    uniform4(mask()).prop_map(|masks| env_of(masks.map(Some)))
}

pub fn partial_env() -> impl Strategy<Value = ProcedureEnv> {
    uniform4(proptest::option::weighted(0.7, mask())).prop_map(env_of)
}

#[derive(Clone, Copy, Debug)]
enum Clause {
    Absent,
    Assumed(Mask),
    Guaranteed(Mask),
}
use Clause::{Absent, Assumed, Guaranteed};

fn clause() -> impl Strategy<Value = Clause> {
    (0..3usize, mask()).prop_map(|(kind, mask)| [Absent, Assumed(mask), Guaranteed(mask)][kind])
}

/// A contract, as one clause for each name.
#[derive(Clone, Copy, Debug)]
pub struct Draft([Clause; 4]);

pub fn draft() -> impl Strategy<Value = Draft> {
    uniform4(clause()).prop_map(Draft)
}

/// For each name, a die that may change its role and a mask that changes its relation.
pub type Noise = [(u8, Mask); 4];

pub fn noise() -> impl Strategy<Value = Noise> {
    uniform4((0..6u8, mask()))
}

impl Draft {
    pub fn of(contract: &Contract) -> Self {
        let mask_of = |bound: &Relation| (0..=FULL).find(|&mask| relation(mask) == *bound).unwrap();
        Self(NAMES.map(|name| match (contract.assumed().get(name), contract.guaranteed().get(name)) {
            (Some(assumed), _) => Assumed(mask_of(assumed)),
            (_, Some(guaranteed)) => Guaranteed(mask_of(guaranteed)),
            (None, None) => Absent,
        }))
    }

    pub fn contract(self) -> Contract {
        Contract::new(
            env_of(self.0.map(|clause| if let Assumed(mask) = clause { Some(mask) } else { None })),
            env_of(self.0.map(|clause| if let Guaranteed(mask) = clause { Some(mask) } else { None })),
        )
    }

    /// A contract that this one refines.
    pub fn weakened(self, noise: Noise) -> Self {
        Self(array::from_fn(|name| match (self.0[name], noise[name]) {
            (Absent | Guaranteed(_), (0, mask)) => Assumed(mask),
            (Absent, _) | (Guaranteed(_), (1, _)) => Absent,
            (Assumed(old), (_, mask)) => Assumed(old & mask),
            (Guaranteed(old), (_, mask)) => Guaranteed(old | mask),
        }))
    }

    /// A contract that refines this one.
    pub fn strengthened(self, noise: Noise) -> Self {
        Self(array::from_fn(|name| match (self.0[name], noise[name]) {
            (Absent | Assumed(_), (0, mask)) => Guaranteed(mask),
            (Absent, _) | (Assumed(_), (1, _)) => Absent,
            (Assumed(old), (_, mask)) => Assumed(old | mask),
            (Guaranteed(old), (_, mask)) => Guaranteed(old & mask),
        }))
    }

    /// The same assumption, with other guarantees.
    pub fn viewpoint(self, noise: Noise) -> Self {
        Self(array::from_fn(|name| match (self.0[name], noise[name]) {
            (Assumed(old), _) => Assumed(old),
            (_, (0 | 1, _)) => Absent,
            (_, (_, mask)) => Guaranteed(mask),
        }))
    }
}

/// Contracts that are composable in pairs.
pub fn family<const N: usize>() -> impl Strategy<Value = [Draft; N]> {
    uniform4(0..=N).prop_flat_map(family_with)
}

/// Two composable pairs that divide the names in the same way.
pub fn viewpoints() -> impl Strategy<Value = [[Draft; 2]; 2]> {
    uniform4(0..=2usize).prop_flat_map(|providers| uniform(family_with(providers)))
}

/// `providers` gives the member that provides each name, or `N` for none.
fn family_with<const N: usize>(providers: [usize; 4]) -> impl Strategy<Value = [Draft; N]> {
    let name = |provider| (Just(provider), mask(), uniform::<_, N>(proptest::option::weighted(0.7, mask())));
    providers.map(name).prop_map(|names| {
        array::from_fn(|member| {
            Draft(names.map(|(provider, guarantee, slack)| match slack[member] {
                _ if provider == member => Guaranteed(guarantee),
                Some(slack) if provider < N => Assumed(guarantee | slack),
                Some(slack) => Assumed(slack),
                None => Absent,
            }))
        })
    })
}

/// A family with one clause redrawn, which often spoils it.
pub fn disturbed_family<const N: usize>() -> impl Strategy<Value = [Draft; N]> {
    (family::<N>(), 0..N, 0..4usize, clause()).prop_map(|(mut family, member, name, clause)| {
        family[member].0[name] = clause;
        family
    })
}

/// One procedure's code: a constant, then steps that each mix in a required procedure.
#[derive(Clone, Debug)]
struct Body {
    start: Mask,
    steps: [(u8, usize, Mask); 2],
}

impl Body {
    fn run(&self, calls: &ProcedureEnv) -> Relation {
        let calls: Vec<_> = calls.iter().map(|(_, relation)| relation).collect();
        self.steps.iter().fold(relation(self.start), |so_far, &(operation, callee, mask)| {
            let Some(&call) = calls.get(callee % calls.len().max(1)) else { return so_far };
            match operation {
                0 => so_far.union(call),
                1 => so_far.intersection(call),
                2 => so_far.then(call),
                3 => so_far.union(&call.then(&relation(mask))),
                // A threshold is monotone too, though no program computes it.
                _ if relation(mask).is_subset(call) => so_far.union(&relation(FULL & !mask)),
                _ => so_far,
            }
        })
    }
}

/// The makings of a component: for each name a body, and a die for the choices that are left open.
#[derive(Clone, Debug)]
pub struct Code([(u8, Body); 4]);

pub fn code() -> impl Strategy<Value = Code> {
    let body = (mask(), uniform((0..5u8, 0..12usize, mask()))).prop_map(|(start, steps)| Body { start, steps });
    uniform4((0..6u8, body)).prop_map(Code)
}

impl Code {
    /// A component with the interface of `draft`, whatever its relations.
    pub fn component(&self, draft: Draft) -> Component {
        self.bounded(draft.0.map(|clause| match clause {
            Absent => Absent,
            Assumed(_) => Assumed(FULL),
            Guaranteed(_) => Guaranteed(FULL),
        }))
    }

    /// An implementation, which may require less and provide more than `draft`.
    pub fn implementation(&self, draft: Draft) -> Component {
        self.bounded(array::from_fn(|name| match (draft.0[name], self.0[name].0) {
            (Absent | Assumed(_), 0) => Guaranteed(FULL),
            (Assumed(_), 1) => Absent,
            (clause, _) => clause,
        }))
    }

    /// An environment, which may require and provide names that `draft` does not mention.
    pub fn environment(&self, draft: Draft) -> Component {
        self.bounded(array::from_fn(|name| match (draft.0[name], self.0[name].0) {
            (Assumed(FULL), 0..3) | (Absent | Guaranteed(_), 0) => Absent,
            (Assumed(mask), _) => Guaranteed(mask),
            (Guaranteed(mask), _) => Assumed(mask),
            (Absent, 1 | 2) => Guaranteed(FULL),
            (Absent, _) => Assumed(FULL),
        }))
    }

    /// Runs the bodies, and cuts them down to the guarantee for just as long as the assumption holds.
    fn bounded(&self, clauses: [Clause; 4]) -> Component {
        let (code, bound) = (self.clone(), Draft(clauses).contract());
        Component::new(bound.interface(), move |calls| {
            let obliged = calls.is_below(bound.assumed());
            let provided = NAMES.into_iter().zip(&code.0).filter_map(|(name, (_, body))| {
                let guarantee = bound.guaranteed().get(name)?;
                Some((name, if obliged { body.run(calls).intersection(guarantee) } else { body.run(calls) }))
            });
            provided.collect()
        })
    }
}
