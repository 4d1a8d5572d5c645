//! Binary relations on the states of a program.

use std::fmt;

/// The values of the two variables.
pub type State = [u8; 2];

/// Every state in which both variables are in `0..values`.
pub fn states(values: u8) -> impl Iterator<Item = State> {
    (0..values).flat_map(move |x| (0..values).map(move |y| [x, y]))
}

#[derive(Clone, PartialEq, Eq)]
pub struct Denotation {
    values: u8,
    /// For each state, the set of states after it.
    images: Vec<u64>,
}

impl Denotation {
    pub fn empty(values: u8) -> Self {
        assert!(values <= 8, "a set of states must fit in a word");
        Self { values, images: vec![0; usize::from(values * values)] }
    }

    pub fn of_predicate(values: u8, holds: impl Fn(State, State) -> bool) -> Self {
        let mut denotation = Self::empty(values);
        for from in states(values) {
            states(values).filter(|&to| holds(from, to)).for_each(|to| denotation.set(from, to, true));
        }
        denotation
    }

    pub fn of_function(values: u8, function: impl Fn(State) -> State) -> Self {
        let mut denotation = Self::empty(values);
        states(values).for_each(|from| denotation.set(from, function(from), true));
        denotation
    }

    pub fn set(&mut self, from: State, to: State, related: bool) {
        let (from, to) = (self.index(from), self.index(to));
        self.images[from] = (self.images[from] & !(1 << to)) | (u64::from(related) << to);
    }

    pub fn contains(&self, from: State, to: State) -> bool {
        (self.images[self.index(from)] >> self.index(to)) & 1 == 1
    }

    pub fn pairs(&self) -> impl Iterator<Item = (State, State)> {
        let all = states(self.values).flat_map(|from| states(self.values).map(move |to| (from, to)));
        all.filter(|&(from, to)| self.contains(from, to))
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.union(other) == *other
    }

    pub fn union(&self, other: &Self) -> Self {
        self.map(|from, image| image | other.images[from])
    }

    pub fn then(&self, next: &Self) -> Self {
        self.map(|_, mut middles| {
            let mut reached = 0;
            while middles != 0 {
                reached |= next.images[middles.trailing_zeros() as usize];
                middles &= middles - 1;
            }
            reached
        })
    }

    /// `self` from the states that pass `test`, and `otherwise` from the rest.
    pub fn when(&self, test: impl Fn(State) -> bool, otherwise: &Self) -> Self {
        let state = |index: usize| [index as u8 / self.values, index as u8 % self.values];
        self.map(|from, image| if test(state(from)) { image } else { otherwise.images[from] })
    }

    fn map(&self, change: impl Fn(usize, u64) -> u64) -> Self {
        let images = self.images.iter().enumerate().map(|(from, &image)| change(from, image));
        Self { values: self.values, images: images.collect() }
    }

    fn index(&self, [x, y]: State) -> usize {
        usize::from(x * self.values + y)
    }
}

impl fmt::Debug for Denotation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.pairs().collect::<Vec<_>>())
    }
}
