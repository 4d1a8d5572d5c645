use super::{Interface, ProcedureEnv, Witness, witness};

/// A denotational contract (Def 4), written (A ; G).
///
/// As long as each required procedure stays within its relation in A, each provided one stays within
/// its relation in G. R and P are the names of A and of G.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Contract {
    assumed: ProcedureEnv,
    guaranteed: ProcedureEnv,
}

impl Contract {
    /// The contract (`assumed` ; `guaranteed`).
    ///
    /// # Panics
    ///
    /// If a name is in both.
    #[track_caller]
    pub fn new(assumed: ProcedureEnv, guaranteed: ProcedureEnv) -> Self {
        if let Some(name) = assumed.names().find(|name| guaranteed.contains(name)) {
            panic!("`{name}` is both assumed and guaranteed; keep only the guarantee, even if it calls itself");
        }
        Self { assumed, guaranteed }
    }

    /// The assumption, A.
    pub fn assumed(&self) -> &ProcedureEnv {
        &self.assumed
    }

    /// The guarantee, G.
    pub fn guaranteed(&self) -> &ProcedureEnv {
        &self.guaranteed
    }

    /// The names R and P, with their spaces.
    pub fn interface(&self) -> Interface {
        Interface { required: self.assumed.top(), provided: self.guaranteed.top() }
    }

    /// Refinement, `self` ⪯ `other` (Def 7, amended): `self` asks no more and promises no less.
    ///
    /// With primes marking `other`: R ⊆ R′, P′ ⊆ P, A′ ⊆ A on R, and G ⊆ G′ on P′.
    ///
    /// # Errors
    ///
    /// A witness against the first of these four that fails.
    pub fn refines(&self, other: &Self) -> Result<(), Witness> {
        witness::all_assumed(&self.assumed, &other.assumed)?;
        witness::all_provided(&self.guaranteed, &other.guaranteed)?;
        witness::within_assumption(&other.assumed, &self.assumed)?;
        witness::within_guarantee(&self.guaranteed, &other.guaranteed)
    }

    /// Conjunction, `self` ∧ `other` (Def 8, amended): the weakest contract that refines both.
    ///
    /// It assumes A₁ ∪ A₂ of the names that both require. It guarantees every name that either
    /// provides, with G₁ ∩ G₂ where both do.
    #[must_use]
    pub fn conjoin(&self, other: &Self) -> Self {
        let shared = |name: &str| self.assumed.contains(name) && other.assumed.contains(name);
        Self {
            assumed: self.assumed.join(&other.assumed).restrict(shared),
            guaranteed: self.guaranteed.meet_with_top(&other.guaranteed),
        }
    }

    /// Composability (Def 9): no name has two providers, and where one side provides what the other
    /// requires, the guarantee lies within the assumption.
    ///
    /// # Errors
    ///
    /// [`Witness::ProvidedTwice`] or [`Witness::OutsideAssumption`].
    pub fn composes_with(&self, other: &Self) -> Result<(), Witness> {
        witness::provided_once(&self.guaranteed, &other.guaranteed)?;
        witness::within_assumption(&other.guaranteed, &self.assumed)?;
        witness::within_assumption(&self.guaranteed, &other.assumed)
    }

    /// Composition, `self` ⊗ `other` (Def 10, amended).
    ///
    /// It has both guarantees. It keeps each assumption about a name that neither side provides, with
    /// A₁ ∩ A₂ where both have one.
    ///
    /// # Errors
    ///
    /// Those of [`composes_with`](Self::composes_with).
    pub fn compose(&self, other: &Self) -> Result<Self, Witness> {
        self.composes_with(other)?;
        let guaranteed = self.guaranteed.join(&other.guaranteed);
        let assumed = self.assumed.meet_with_top(&other.assumed).restrict(|name| !guaranteed.contains(name));
        Ok(Self { assumed, guaranteed })
    }

    /// The contract of one procedure (Def 13): it guarantees its own Hoare contract and assumes those of
    /// the others that it `calls`.
    ///
    /// `contracts` holds the denotations of the Hoare contracts, as
    /// [`Relation::from_hoare`](super::Relation::from_hoare) builds them.
    /// A call to `procedure` itself adds no assumption.
    ///
    /// # Panics
    ///
    /// If `contracts` lacks `procedure` or one of `calls`.
    #[track_caller]
    pub fn for_procedure(
        procedure: &str,
        calls: impl IntoIterator<Item = impl AsRef<str>>,
        contracts: &ProcedureEnv,
    ) -> Self {
        let mut assumed = ProcedureEnv::new();
        for callee in calls {
            let callee = callee.as_ref();
            if callee != procedure {
                assumed = assumed.with(callee, contracts[callee].clone());
            }
        }
        Self::new(assumed, ProcedureEnv::new().with(procedure, contracts[procedure].clone()))
    }
}
