use std::collections::BTreeMap;
use std::fmt;
use std::ops::Index;

use super::Relation;

/// A procedure environment, ρ: a [`Relation`] for each of finitely many procedure names.
///
/// Environments form a lattice under [`is_below`](Self::is_below). Indexing by a name that is absent
/// panics; [`get`](Self::get) does not.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct ProcedureEnv(BTreeMap<String, Relation>);

impl ProcedureEnv {
    /// The environment with no names, which is the least of all.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives `name` this relation, in place of any that it had.
    #[must_use]
    pub fn with(mut self, name: impl Into<String>, relation: Relation) -> Self {
        self.0.insert(name.into(), relation);
        self
    }

    /// The relation of `name`, if it has one.
    pub fn get(&self, name: &str) -> Option<&Relation> {
        self.0.get(name)
    }

    /// Whether `name` has a relation.
    pub fn contains(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    /// The names, sorted.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    /// The names, sorted, with their relations.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Relation)> {
        self.0.iter().map(|(name, relation)| (name.as_str(), relation))
    }

    /// The order ⊑: `other` has each name of `self`, with at least the same pairs.
    pub fn is_below(&self, other: &Self) -> bool {
        self.iter().all(|(name, ours)| other.get(name).is_some_and(|theirs| ours.is_subset(theirs)))
    }

    /// The least upper bound ⊔: the names of either, with the union where both have one.
    #[must_use]
    pub fn join(&self, other: &Self) -> Self {
        self.merge(other, Relation::union)
    }

    /// The greatest lower bound ⊓: only the names of both, with the intersection.
    #[must_use]
    pub fn meet(&self, other: &Self) -> Self {
        self.iter().filter_map(|(name, ours)| Some((name, ours.intersection(other.get(name)?)))).collect()
    }

    /// The same names, each with the full relation over its spaces: ρ⊤.
    #[must_use]
    pub fn top(&self) -> Self {
        self.iter().map(|(name, relation)| (name, Relation::full(relation.before(), relation.after()))).collect()
    }

    /// The same names, each with the empty relation over its spaces.
    #[must_use]
    pub fn bottom(&self) -> Self {
        self.iter().map(|(name, relation)| (name, Relation::empty(relation.before(), relation.after()))).collect()
    }

    /// Only the names that `keep` accepts.
    #[must_use]
    pub fn restrict(&self, mut keep: impl FnMut(&str) -> bool) -> Self {
        self.iter().filter(|(name, _)| keep(name)).map(|(name, relation)| (name, relation.clone())).collect()
    }

    /// The intersection when a missing name is read as ⊤, so the names of either survive.
    pub(super) fn meet_with_top(&self, other: &Self) -> Self {
        self.merge(other, Relation::intersection)
    }

    fn merge(&self, other: &Self, shared: fn(&Relation, &Relation) -> Relation) -> Self {
        let mut merged = self.0.clone();
        for (name, theirs) in &other.0 {
            merged
                .entry(name.clone())
                .and_modify(|ours| *ours = shared(ours, theirs))
                .or_insert_with(|| theirs.clone());
        }
        Self(merged)
    }
}

/// If a name is repeated, its last relation stands.
impl<N: Into<String>> FromIterator<(N, Relation)> for ProcedureEnv {
    fn from_iter<I: IntoIterator<Item = (N, Relation)>>(entries: I) -> Self {
        entries.into_iter().fold(Self::new(), |env, (name, relation)| env.with(name, relation))
    }
}

impl Index<&str> for ProcedureEnv {
    type Output = Relation;

    #[track_caller]
    fn index(&self, name: &str) -> &Relation {
        let Some(relation) = self.get(name) else {
            let names: Vec<_> = self.names().collect();
            panic!("no procedure `{name}` among {names:?}; add it with `with`, or to the component's interface")
        };
        relation
    }
}

impl fmt::Debug for ProcedureEnv {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
