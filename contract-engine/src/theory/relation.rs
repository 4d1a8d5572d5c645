use std::borrow::Cow;
use std::panic::RefUnwindSafe;
use std::sync::Arc;
use std::{fmt, iter};

use super::Space;

const WORD: usize = u64::BITS as usize;

/// A denotation: the pairs of a state before a call and a state that the call may end in.
///
/// A state with no pair is one from which the call never returns. Comparisons and set operations match
/// states by label, so two relations are equal if they hold the same pairs, whatever their spaces.
/// Storage is one bit for each possible pair.
///
/// A contract may allow more pairs than can be listed, so the relation from `denotation!(contract ..)` asks the
/// contract about any other pair. [`contains`](Self::contains), `==` and the right side of
/// [`is_subset`](Self::is_subset) do so, also after a union or an intersection. All else sees the listed pairs.
///
/// ```
/// # extern crate facade as contract_runtime;
/// use contract_runtime::theory::{Relation, Space};
///
/// let (n, outcome) = (Space::new(["-1", "0", "1"]), Space::new(["true", "false"]));
/// let even = Relation::from_pairs(&n, &outcome, [("0", "true"), ("1", "false")]);
/// assert!(even.image("1").eq(["false"]));
/// assert_eq!(even.to_string(), "-1 -> (none)\n0  -> true\n1  -> false");
/// ```
#[derive(Clone)]
pub struct Relation {
    before: Space,
    after: Space,
    // One row of whole words for each state before. Padding stays zero, so words compare directly.
    words: Vec<u64>,
    unlisted: Option<Arc<dyn Unlisted>>,
}

/// The pairs that a relation has without listing them.
pub(crate) trait Unlisted: Send + Sync + RefUnwindSafe {
    /// Whether the pair is in the relation.
    fn has(&self, before: &str, after: &str) -> bool;
    /// Whether `before` is known to be related to everything.
    fn is_free(&self, before: &str) -> bool;
    /// Whether the listed pairs of `before` may not be all.
    fn has_more(&self, before: &str) -> bool;
}

/// The union or the intersection of two relations that both have unlisted pairs.
struct Combined {
    sides: [Relation; 2],
    is_union: bool,
}

impl Combined {
    fn holds(&self, test: impl Fn(&Relation) -> bool) -> bool {
        if self.is_union { self.sides.iter().any(test) } else { self.sides.iter().all(test) }
    }
}

impl Unlisted for Combined {
    fn has(&self, before: &str, after: &str) -> bool {
        self.holds(|side| side.contains(before, after))
    }

    fn is_free(&self, before: &str) -> bool {
        self.holds(|side| side.unlisted.iter().any(|unlisted| unlisted.is_free(before)))
    }

    fn has_more(&self, before: &str) -> bool {
        self.holds(|side| side.unlisted.iter().any(|unlisted| unlisted.has_more(before)))
    }
}

impl Relation {
    /// The relation with no pairs: a call that never returns.
    pub fn empty(before: &Space, after: &Space) -> Self {
        let words = vec![0; before.len() * after.len().div_ceil(WORD)];
        Self { before: before.clone(), after: after.clone(), words, unlisted: None }
    }

    /// The relation with every pair, ⊤: a call that may do anything.
    pub fn full(before: &Space, after: &Space) -> Self {
        let row = (0..after.len()).step_by(WORD).map(|start| u64::MAX >> WORD.saturating_sub(after.len() - start));
        let words = row.collect::<Vec<_>>().repeat(before.len());
        Self { before: before.clone(), after: after.clone(), words, unlisted: None }
    }

    /// The pairs that `holds` accepts. It is given the positions of the two states in their spaces.
    pub fn from_fn(before: &Space, after: &Space, mut holds: impl FnMut(usize, usize) -> bool) -> Self {
        let mut relation = Self::empty(before, after);
        for from in 0..before.len() {
            for to in (0..after.len()).filter(|&to| holds(from, to)) {
                relation.insert(from, to);
            }
        }
        relation
    }

    /// The relation with these pairs of labels. To take the spaces from the pairs too, `collect` them.
    ///
    /// # Panics
    ///
    /// If a label is not in its space.
    #[track_caller]
    pub fn from_pairs(
        before: &Space,
        after: &Space,
        pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Self {
        let mut relation = Self::empty(before, after);
        for (from, to) in pairs {
            relation.insert(locate(before, "before", from.as_ref()), locate(after, "after", to.as_ref()));
        }
        relation
    }

    /// The states that a call may start in.
    pub fn before(&self) -> &Space {
        &self.before
    }

    /// The states that a call may end in.
    pub fn after(&self) -> &Space {
        &self.after
    }

    /// The number of pairs.
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether there are no pairs.
    pub fn is_empty(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    /// Whether the states with these labels are related. An unknown label is related to nothing.
    pub fn contains(&self, before: &str, after: &str) -> bool {
        self.lists(before, after) || self.unlisted.as_ref().is_some_and(|unlisted| unlisted.has(before, after))
    }

    fn lists(&self, before: &str, after: &str) -> bool {
        let positions = self.before.position(before).zip(self.after.position(after));
        positions.is_some_and(|(from, to)| (self.row(from)[to / WORD] >> (to % WORD)) & 1 == 1)
    }

    /// The labels of the states that `before` is related to; none if the label is unknown.
    pub fn image<'a>(&'a self, before: &str) -> impl Iterator<Item = &'a str> + use<'a> {
        let row = self.before.position(before).map_or(&[][..], |from| self.row(from));
        ones(row).map(|to| self.after.label(to))
    }

    /// Every pair, as labels, in the order of the spaces.
    pub fn pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        let rows = self.before.labels().enumerate();
        rows.flat_map(move |(from, label)| ones(self.row(from)).map(move |to| (label, self.after.label(to))))
    }

    /// Whether `other` has every pair of `self`.
    pub fn is_subset(&self, other: &Self) -> bool {
        if self.unlisted.is_some() || other.unlisted.is_some() {
            return self.pair_outside(other).is_none();
        }
        let other = other.over(&self.before, &self.after);
        iter::zip(&self.words, &other.words).all(|(ours, theirs)| ours & !theirs == 0)
    }

    /// The pairs in either relation, over the states of both.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        let listed = self.combine(other, |ours, theirs| ours | theirs);
        if self.unlisted.is_none() || other.unlisted.is_none() {
            return Self { unlisted: self.unlisted.clone().or_else(|| other.unlisted.clone()), ..listed };
        }
        listed.with_unlisted(Combined { sides: [self.clone(), other.clone()], is_union: true })
    }

    /// The pairs in both relations, over the states of both.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        if self.unlisted.is_none() && other.unlisted.is_none() {
            return self.combine(other, |ours, theirs| ours & theirs);
        }
        let both = Combined { sides: [self.clone(), other.clone()], is_union: false };
        let either = self.combine(other, |ours, theirs| ours | theirs);
        let pairs = either.pairs().filter(|(from, to)| both.has(from, to));
        let listed = Self::from_pairs(&either.before, &either.after, pairs);
        if self.unlisted.is_some() && other.unlisted.is_some() { listed.with_unlisted(both) } else { listed }
    }

    /// Sequential composition: `self`, and from wherever it ends, `next`.
    #[must_use]
    pub fn then(&self, next: &Self) -> Self {
        let next = next.over(&self.after, &next.after);
        let mut sequence = Self::empty(&self.before, &next.after);
        for from in 0..self.before.len() {
            for middle in ones(self.row(from)) {
                iter::zip(sequence.row_mut(from), next.row(middle)).for_each(|(word, reached)| *word |= reached);
            }
        }
        sequence
    }

    pub(crate) fn with_unlisted(self, unlisted: impl Unlisted + 'static) -> Self {
        Self { unlisted: Some(Arc::new(unlisted)), ..self }
    }

    /// The first pair that `bound` lacks.
    pub(super) fn pair_outside<'a>(&'a self, bound: &'a Self) -> Option<(&'a str, &'a str)> {
        if self.unlisted.is_none() && bound.unlisted.is_none() && self.is_subset(bound) {
            return None;
        }
        // A contract lists few states outside its `pre`, yet there a stronger `pre` shows.
        let is_free = |from: &&str| self.unlisted.iter().any(|unlisted| unlisted.is_free(from));
        let free =
            bound.before.labels().filter(is_free).flat_map(|from| bound.after.labels().map(move |to| (from, to)));
        self.pairs().chain(free).find(|(from, to)| !bound.contains(from, to))
    }

    fn combine(&self, other: &Self, operation: fn(u64, u64) -> u64) -> Self {
        let (before, after) = (self.before.union(&other.before), self.after.union(&other.after));
        let (ours, theirs) = (self.over(&before, &after), other.over(&before, &after));
        let words = iter::zip(&ours.words, &theirs.words).map(|(&ours, &theirs)| operation(ours, theirs)).collect();
        Self { before, after, words, unlisted: None }
    }

    /// The same pairs laid out over other spaces, less those that do not fit.
    fn over(&self, before: &Space, after: &Space) -> Cow<'_, Self> {
        if self.before == *before && self.after == *after {
            return Cow::Borrowed(self);
        }
        let columns: Vec<_> = self.after.labels().map(|label| after.position(label)).collect();
        let mut moved = Self::empty(before, after);
        for (row, label) in self.before.labels().enumerate() {
            let Some(from) = before.position(label) else { continue };
            ones(self.row(row)).filter_map(|column| columns[column]).for_each(|to| moved.insert(from, to));
        }
        Cow::Owned(moved)
    }

    fn insert(&mut self, from: usize, to: usize) {
        self.row_mut(from)[to / WORD] |= 1 << (to % WORD);
    }

    fn row(&self, from: usize) -> &[u64] {
        let width = self.after.len().div_ceil(WORD);
        &self.words[from * width..][..width]
    }

    fn row_mut(&mut self, from: usize) -> &mut [u64] {
        let width = self.after.len().div_ceil(WORD);
        &mut self.words[from * width..][..width]
    }

    /// The denotation of a Hoare contract: the pairs for which, under every interpretation of the
    /// logical variables, `pre` of the state before implies `post` of the state after.
    ///
    /// Each predicate is given a state's position in its space and an interpretation. A state that
    /// never meets `pre` is related to everything.
    ///
    /// ```
    /// # extern crate facade as contract_runtime;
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

#[track_caller]
fn locate(space: &Space, side: &str, label: &str) -> usize {
    let Some(position) = space.position(label) else {
        panic!("the `{side}` space has no state `{label}`; add it, or `collect` the pairs to infer the spaces")
    };
    position
}

/// The positions of the set bits, lowest first.
fn ones(row: &[u64]) -> impl Iterator<Item = usize> {
    row.iter().enumerate().flat_map(|(index, &word)| {
        let remainders = iter::successors(Some(word), |&rest| Some(rest & rest.wrapping_sub(1)));
        remainders.take_while(|&rest| rest != 0).map(move |rest| index * WORD + rest.trailing_zeros() as usize)
    })
}

/// Each space lists its labels in the order in which the pairs first mention them.
impl<B: AsRef<str>, A: AsRef<str>> FromIterator<(B, A)> for Relation {
    fn from_iter<I: IntoIterator<Item = (B, A)>>(pairs: I) -> Self {
        let pairs: Vec<_> = pairs.into_iter().collect();
        let before = Space::distinct(pairs.iter().map(|(from, _)| from.as_ref()));
        let after = Space::distinct(pairs.iter().map(|(_, to)| to.as_ref()));
        Self::from_pairs(&before, &after, pairs)
    }
}

impl PartialEq for Relation {
    fn eq(&self, other: &Self) -> bool {
        self.is_subset(other) && other.is_subset(self)
    }
}

impl Eq for Relation {}

/// A table: one line for each state before, with the states after it separated by `|`, and `..` for any unlisted.
impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(widest) = self.before.labels().map(|label| label.chars().count()).max() else {
            return f.write_str("(no states)");
        };
        // One long label should not push every arrow off the screen.
        let width = widest.min(40);
        for (from, label) in self.before.labels().enumerate() {
            let more = self.unlisted.as_ref().is_some_and(|unlisted| unlisted.has_more(label));
            let image: Vec<_> = self.image(label).chain(more.then_some("..")).collect();
            let outcomes = if image.is_empty() { "(none)".to_owned() } else { image.join(" | ") };
            let separator = if from == 0 { "" } else { "\n" };
            write!(f, "{separator}{label:width$} -> {outcomes}")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.pairs()).finish()
    }
}
