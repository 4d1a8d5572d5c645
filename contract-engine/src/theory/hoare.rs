use super::{Contract, ProcedureEnv, Relation, Space};

impl Relation {
    /// The denotation of a Hoare contract: the pairs for which, under every interpretation of the
    /// logical variables, `pre` of the state before implies `post` of the state after.
    ///
    /// Each predicate is given a state's position in its space and an interpretation. A state that
    /// never meets `pre` is related to everything.
    ///
    /// ```
    /// use contract_runtime::theory::{Relation, Space};
    ///
    /// // { n = k ∧ n < 2 } .. { n = k + 1 }
    /// let n = Space::numbered(3);
    /// let increment = Relation::from_hoare(&n, &n, 0..3, |n, &k| n == k && n < 2, |n, &k| n == k + 1);
    /// assert_eq!(increment.to_string(), "0 -> 1\n1 -> 2\n2 -> 0 | 1 | 2");
    /// ```
    ///
    /// # Panics
    ///
    /// If there is no interpretation, since the contract would then allow everything. Without logical
    /// variables, pass `[()]`.
    #[track_caller]
    pub fn from_hoare<I>(
        before: &Space,
        after: &Space,
        interpretations: impl IntoIterator<Item = I>,
        mut pre: impl FnMut(usize, &I) -> bool,
        mut post: impl FnMut(usize, &I) -> bool,
    ) -> Self {
        let interpretations: Vec<I> = interpretations.into_iter().collect();
        assert!(
            !interpretations.is_empty(),
            "a Hoare contract needs an interpretation; pass `[()]` if it has no logical variables",
        );
        let binding: Vec<Vec<&I>> = (0..before.len())
            .map(|from| interpretations.iter().filter(|interpretation| pre(from, interpretation)).collect())
            .collect();
        Self::from_fn(before, after, |from, to| binding[from].iter().all(|interpretation| post(to, interpretation)))
    }
}

impl Contract {
    /// The contract of one procedure (Def 13): it guarantees its own Hoare contract and assumes those of
    /// the others that it `calls`.
    ///
    /// `contracts` holds the denotations of the Hoare contracts, as [`Relation::from_hoare`] builds them.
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
