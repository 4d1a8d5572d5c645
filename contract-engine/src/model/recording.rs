//! All that it takes to make a run again, in another build.

/// Where a stand-in's result comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Origin {
    /// An equality in `post`, or else the result's type.
    Drawn,
    /// `outputs`.
    Listed,
    /// The real provider.
    Real,
}

/// One answer of a stand-in, as the choices that build it. Its rank among all answers would change with any edit.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Answered {
    /// Short fingerprints of the procedure's name, and of the texts of the arguments and of the outcome.
    pub procedure: u64,
    pub arguments: u64,
    pub outcome: u64,
    pub origin: Origin,
    pub choices: Vec<i128>,
}

/// A run's own choices, and apart from them the answers of its stand-ins.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Recording {
    pub choices: Vec<i128>,
    pub answers: Vec<Answered>,
}

impl Recording {
    /// The run that made `choices`. Each answer comes with the position of its rank among them, if it had one.
    pub fn new(choices: &[i128], answers: Vec<(Option<usize>, Answered)>) -> Self {
        let ranks: std::collections::BTreeSet<usize> = answers.iter().filter_map(|(at, _)| *at).collect();
        let choices = choices.iter().enumerate().filter(|(at, _)| !ranks.contains(at)).map(|(_, choice)| *choice);
        Self { choices: choices.collect(), answers: answers.into_iter().map(|(_, answer)| answer).collect() }
    }
}
