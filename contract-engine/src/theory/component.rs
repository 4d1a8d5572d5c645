use std::fmt;
use std::rc::Rc;

use super::{Contract, Interface, ProcedureEnv, Relation, Space, Witness, witness};

/// A component (Def 1): a monotone map from relations for the required procedures to relations for the
/// provided ones. Clones share the map.
#[derive(Clone)]
pub struct Component(Rc<Parts>);

struct Parts {
    interface: Interface,
    map: Box<dyn Fn(&ProcedureEnv) -> ProcedureEnv>,
    /// The operands, if this is a product.
    factors: Vec<Component>,
}

impl Component {
    /// The component that `map` describes.
    ///
    /// `map` is given exactly the required names and must return exactly the provided ones. In what it
    /// is given, the states that `interface` declares keep their positions, and any others follow them.
    /// It must be monotone: more pairs in, no fewer pairs out. That cannot be checked up front, and
    /// judgements about a map that is not monotone mean nothing.
    ///
    /// # Panics
    ///
    /// Not here, but wherever the component is applied: if `map` returns the wrong names, or a pair
    /// with a state that was neither declared for that procedure nor given to it; or if a fixed point
    /// shows that it is not monotone.
    pub fn new(interface: Interface, map: impl Fn(&ProcedureEnv) -> ProcedureEnv + 'static) -> Self {
        let provided = interface.provided.clone();
        Self::assemble(interface, Vec::new(), move |required| validated(&provided, required, map(required)))
    }

    /// The component that requires nothing and provides these relations.
    pub fn closed(provided: ProcedureEnv) -> Self {
        let interface = Interface { required: ProcedureEnv::new(), provided: provided.top() };
        Self::assemble(interface, Vec::new(), move |_| provided.clone())
    }

    /// The component of a set of procedures that may call one another (Def 12).
    ///
    /// `bodies` is the paper's ξ. It is given a relation for every name in the interface, provided ones
    /// too, and returns what each body does if calls behave so. The component is its least fixed point.
    ///
    /// # Panics
    ///
    /// As for [`new`](Self::new).
    pub fn from_bodies(interface: Interface, bodies: impl Fn(&ProcedureEnv) -> ProcedureEnv + 'static) -> Self {
        let provided = interface.provided.clone();
        Self::assemble(interface, Vec::new(), move |required| {
            least_fixed_point(&provided, required, |calls| validated(&provided, calls, bodies(calls)))
        })
    }

    /// The names R and P, with their spaces.
    pub fn interface(&self) -> &Interface {
        &self.0.interface
    }

    /// What the provided procedures do when the required ones behave as in `env`. Other names in `env`
    /// are ignored.
    ///
    /// # Panics
    ///
    /// If `env` lacks a required name, and as for [`new`](Self::new).
    #[must_use]
    #[track_caller]
    pub fn apply(&self, env: &ProcedureEnv) -> ProcedureEnv {
        let mut required = ProcedureEnv::new();
        for (name, declared) in self.required().iter() {
            let Some(relation) = env.get(name) else {
                panic!("the component requires `{name}`; give it a relation with `ProcedureEnv::with`")
            };
            required = required.with(name, laid_out_as(declared, relation));
        }
        (self.0.map)(&required)
    }

    /// Composability (Def 2): no name has two providers.
    ///
    /// # Errors
    ///
    /// [`Witness::ProvidedTwice`].
    pub fn composes_with(&self, other: &Self) -> Result<(), Witness> {
        witness::provided_once(self.provided(), other.provided())
    }

    /// Composition, `self` × `other` (Def 3): each side's calls go to the other where it provides them,
    /// and recursion between the two is solved by the least fixed point.
    ///
    /// # Errors
    ///
    /// Those of [`composes_with`](Self::composes_with).
    pub fn compose(&self, other: &Self) -> Result<Self, Witness> {
        self.composes_with(other)?;
        let provided = self.provided().join(other.provided());
        let required = self.required().join(other.required()).restrict(|name| !provided.contains(name));
        // Nested fixed points cost exponential time in their depth. One over all factors is equal, by Bekić's lemma.
        let factors = [self.factors(), other.factors()].concat();
        Ok(Self::assemble(Interface { required, provided: provided.clone() }, factors.clone(), move |required| {
            least_fixed_point(&provided, required, |calls| {
                factors.iter().fold(ProcedureEnv::new(), |all, factor| all.join(&factor.apply(calls)))
            })
        }))
    }

    /// Hides every provided procedure that `contract` does not guarantee.
    ///
    /// An implementation may provide more than its contract mentions. Seal it before composing, or such
    /// an extra may answer a call that was meant for someone else.
    #[must_use]
    pub fn seal(&self, contract: &Contract) -> Self {
        let visible = self.provided().restrict(|name| contract.guaranteed().contains(name));
        let interface = Interface { required: self.required().clone(), provided: visible.clone() };
        let inner = self.clone();
        Self::assemble(interface, Vec::new(), move |required| {
            inner.apply(required).restrict(|name| visible.contains(name))
        })
    }

    /// Implementation, `self` ⊨ `contract` (Def 5, amended).
    ///
    /// The component requires only what is assumed, provides all that is guaranteed, and when applied
    /// to the assumption stays within the guarantee.
    ///
    /// # Errors
    ///
    /// [`Witness::NotAssumed`], [`Witness::NotProvided`] or [`Witness::OutsideGuarantee`].
    pub fn implements(&self, contract: &Contract) -> Result<(), Witness> {
        witness::all_assumed(self.required(), contract.assumed())?;
        witness::all_provided(self.provided(), contract.guaranteed())?;
        witness::within_guarantee(&self.apply(contract.assumed()), contract.guaranteed())
    }

    /// Whether `self` is an environment of `contract` (Def 6, amended).
    ///
    /// The component provides nothing that is guaranteed, and when applied to the guarantee stays within
    /// the assumption. A procedure that neither of them provides may do anything.
    ///
    /// # Errors
    ///
    /// [`Witness::ProvidedTwice`] or [`Witness::OutsideAssumption`].
    pub fn hosts(&self, contract: &Contract) -> Result<(), Witness> {
        witness::provided_once(self.provided(), contract.guaranteed())?;
        let unknown = self.required().restrict(|name| !contract.guaranteed().contains(name));
        let offered = self.apply(&unknown.join(contract.guaranteed()));
        let missing = contract.assumed().restrict(|name| !offered.contains(name)).top();
        witness::within_assumption(&offered.join(&missing), contract.assumed())
    }

    /// Like [`new`](Self::new), for a map whose states after are learnt only by running it.
    pub(crate) fn open_ended(interface: Interface, map: impl Fn(&ProcedureEnv) -> ProcedureEnv + 'static) -> Self {
        Self::assemble(interface, Vec::new(), map)
    }

    fn assemble(
        interface: Interface,
        factors: Vec<Self>,
        map: impl Fn(&ProcedureEnv) -> ProcedureEnv + 'static,
    ) -> Self {
        Self(Rc::new(Parts { interface, map: Box::new(map), factors }))
    }

    fn required(&self) -> &ProcedureEnv {
        &self.0.interface.required
    }

    fn provided(&self) -> &ProcedureEnv {
        &self.0.interface.provided
    }

    fn factors(&self) -> &[Self] {
        if self.0.factors.is_empty() { std::slice::from_ref(self) } else { &self.0.factors }
    }
}

impl fmt::Debug for Component {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Component").field("interface", self.interface()).finish_non_exhaustive()
    }
}

/// Iterates from the empty relations. Each round adds a pair or is the last, and pairs are finitely many.
fn least_fixed_point(
    provided: &ProcedureEnv,
    required: &ProcedureEnv,
    step: impl Fn(&ProcedureEnv) -> ProcedureEnv,
) -> ProcedureEnv {
    let mut current = provided.bottom();
    loop {
        let next = step(&required.join(&current));
        if let Err(Witness::OutsideGuarantee { procedure, before, after }) = witness::within_guarantee(&current, &next)
        {
            panic!(
                "a component is not monotone: `{procedure}` lost the pair {before} -> {after} when its calls gained \
                 pairs; build its result from unions, intersections and `then`"
            );
        }
        if next.is_below(&current) {
            return next;
        }
        current = next;
    }
}

/// Holds a user's map to its interface. Were it free to invent states, a fixed point might never be reached.
fn validated(provided: &ProcedureEnv, given: &ProcedureEnv, returned: ProcedureEnv) -> ProcedureEnv {
    if let Some(name) = returned.names().find(|name| !provided.contains(name)) {
        panic!("a component returned `{name}`, which it does not provide; declare it with `Interface::provides`");
    }
    let known = |declared: &Space, label: &str| {
        let given = given.iter().flat_map(|(_, relation)| [relation.before(), relation.after()]);
        [declared].into_iter().chain(given).any(|space| space.position(label).is_some())
    };
    let checked = provided.iter().map(|(name, declared)| {
        let Some(relation) = returned.get(name) else {
            panic!("a component provides `{name}` but did not return it; add it with `ProcedureEnv::with`")
        };
        if !relation.is_subset(declared) {
            let mut states =
                relation.pairs().flat_map(|(from, to)| [(declared.before(), from), (declared.after(), to)]);
            if let Some((_, label)) = states.find(|(space, label)| !known(space, label)) {
                panic!("`{name}` uses the undeclared state `{label}`; add it to the spaces in the interface");
            }
        }
        (name, laid_out_as(declared, relation))
    });
    checked.collect()
}

/// The same pairs, with the states of `declared` first. None is dropped: that could hide a violation.
fn laid_out_as(declared: &Relation, relation: &Relation) -> Relation {
    Relation::empty(declared.before(), declared.after()).union(relation)
}
