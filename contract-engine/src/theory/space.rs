use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

/// A finite list of states, each known by a text label. Clones share the list.
///
/// Two spaces are equal if they list the same labels in the same order.
#[derive(Clone)]
pub struct Space(Arc<States>);

struct States {
    labels: Vec<Arc<str>>,
    positions: HashMap<Arc<str>, usize>,
}

impl Space {
    /// The space with these labels, in this order.
    ///
    /// # Panics
    ///
    /// If a label is repeated.
    #[track_caller]
    pub fn new(labels: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut states = States::new();
        for label in labels {
            let label = label.as_ref();
            assert!(states.add(label), "two states are labelled `{label}`; give each state its own label");
        }
        Self(Arc::new(states))
    }

    /// The space of `len` states labelled `0`, `1` and so on.
    pub fn numbered(len: usize) -> Self {
        Self::new((0..len).map(|position| position.to_string()))
    }

    /// The number of states.
    pub fn len(&self) -> usize {
        self.0.labels.len()
    }

    /// Whether there are no states.
    pub fn is_empty(&self) -> bool {
        self.0.labels.is_empty()
    }

    /// The labels, in order.
    pub fn labels(&self) -> impl Iterator<Item = &str> {
        self.0.labels.iter().map(|label| &**label)
    }

    /// Where `label` stands in the list, if it does.
    pub fn position(&self, label: &str) -> Option<usize> {
        self.0.positions.get(label).copied()
    }

    pub(super) fn label(&self, position: usize) -> &str {
        &self.0.labels[position]
    }

    /// Like `new`, but skips repeats.
    pub(crate) fn distinct<'a>(labels: impl Iterator<Item = &'a str>) -> Self {
        let mut states = States::new();
        for label in labels {
            states.add(label);
        }
        Self(Arc::new(states))
    }

    /// The states of `self` keep their positions.
    pub(super) fn union(&self, other: &Self) -> Self {
        if self == other { self.clone() } else { Self::distinct(self.labels().chain(other.labels())) }
    }
}

impl States {
    fn new() -> Self {
        Self { labels: Vec::new(), positions: HashMap::new() }
    }

    fn add(&mut self, label: &str) -> bool {
        let is_new = !self.positions.contains_key(label);
        if is_new {
            let label: Arc<str> = label.into();
            self.positions.insert(label.clone(), self.labels.len());
            self.labels.push(label);
        }
        is_new
    }
}

impl PartialEq for Space {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.labels == other.0.labels
    }
}

impl Eq for Space {}

impl fmt::Debug for Space {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.labels()).finish()
    }
}
