//! The ways in which a check fails, and the facts that explain a run.

/// The kind of a failure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(u8)]
pub(crate) enum Fault {
    #[default]
    None,
    Postcondition,
    Precondition,
    Invariant,
    Frame,
    NotPure,
    Panicked,
    ExpectedPanic,
    ClausePanicked,
    DidNotReturn,
    Vacuous,
    Nondeterministic,
    NotComposable,
    DoesNotRefine,
    InterfaceMismatch,
}

impl Fault {
    pub fn words(self) -> &'static str {
        match self {
            Self::None => "passed",
            Self::Postcondition => "postcondition violated",
            Self::Precondition => "precondition violated",
            Self::Invariant => "invariant violated",
            Self::Frame => "frame violated",
            Self::NotPure => "not pure",
            Self::Panicked => "panicked",
            Self::ExpectedPanic => "expected a panic",
            Self::ClausePanicked => "clause panicked",
            Self::DidNotReturn => "did not return",
            Self::Vacuous => "vacuous",
            Self::Nondeterministic => "nondeterministic",
            Self::NotComposable => "not composable",
            Self::DoesNotRefine => "does not refine",
            Self::InterfaceMismatch => "interface mismatch",
        }
    }
}

/// What a fact is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum About {
    /// The procedure whose clause is false.
    Owner,
    /// Where that clause stands.
    Place,
    Clause,
    /// The part of the clause that is false, with the values of its operands.
    Operands,
    /// A parameter and its value.
    Input,
    /// The size of the input before.
    Size,
    /// The calls that built the input before.
    History,
    /// The value of a logical variable.
    Logical,
    /// A call to a stand-in, with its answer.
    Call,
    /// Where the contract that allowed the call before stands.
    Allowed,
    /// The real provider of the call before.
    Provider,
    /// The nested call in which a clause is false.
    Culprit,
    Result,
    /// A `&mut` parameter on return.
    After,
    Panic,
    Note,
    /// Ends one run of several, and says how it ended.
    Fate,
}

impl About {
    pub const ALL: [Self; 17] = [
        Self::Owner,
        Self::Place,
        Self::Clause,
        Self::Operands,
        Self::Input,
        Self::Size,
        Self::History,
        Self::Logical,
        Self::Call,
        Self::Allowed,
        Self::Provider,
        Self::Culprit,
        Self::Result,
        Self::After,
        Self::Panic,
        Self::Note,
        Self::Fate,
    ];
}

/// The facts of one run, in the order in which they came to be.
#[derive(Clone, Debug, Default)]
pub(crate) struct Story(pub Vec<(About, String)>);

impl Story {
    pub fn all(&self, about: About) -> impl Iterator<Item = &str> {
        self.0.iter().filter(move |fact| fact.0 == about).map(|fact| fact.1.as_str())
    }

    pub fn first(&self, about: About) -> Option<&str> {
        self.all(about).next()
    }

    pub fn add(&mut self, about: About, text: impl Into<String>) {
        self.0.push((about, text.into()));
    }

    /// The inputs on one line.
    pub fn inputs(&self) -> String {
        self.all(About::Input).collect::<Vec<_>>().join(", ")
    }
}

/// Where a clause stands, as compilers print it.
pub(crate) fn place(clause: &crate::generate::invariant::Clause) -> String {
    format!("{}:{}:{}", clause.file, clause.line, clause.column)
}

/// How many of a long conversation's first and last calls are shown.
const CALLS_SHOWN: usize = 12;
const LONGEST_VALUE: usize = 2000;

/// The report of a failure. A monitor panics with this, and a check adds to it.
pub(crate) fn text(fault: Fault, name: &str, story: &Story) -> String {
    let mut lines = vec![format!("{} in `{name}`", fault.words())];
    lines.extend(story.first(About::Place).map(|place| format!("  --> {place}")));
    let mut rows: Vec<(&str, String, &str)> = Vec::new();
    if let Some(clause) = story.first(About::Clause) {
        rows.push(("clause", clause.to_owned(), story.first(About::Operands).unwrap_or("")));
    }
    let mut calls = Vec::new();
    for (about, fact) in &story.0 {
        match about {
            About::Input => rows.push(("input", fact.clone(), "")),
            About::History => rows.push(("built", fact.clone(), "")),
            About::Call => calls.push(("calls", fact.clone(), "")),
            About::Allowed => calls.last_mut().into_iter().for_each(|call| call.2 = fact),
            _ => {}
        }
    }
    let mut calls: Vec<_> = calls
        .chunk_by(|first, second| first.1 == second.1)
        .flat_map(|same| match same {
            [(label, call, remark), _, _, _, ..] => vec![(*label, format!("{call}, {} times", same.len()), *remark)],
            few => few.to_vec(),
        })
        .collect();
    let mut explained = Vec::new();
    for call in &mut calls {
        if explained.contains(&call.2) { call.2 = "" } else { explained.push(call.2) }
    }
    if calls.len() > 2 * CALLS_SHOWN + 1 {
        let hidden = calls.len() - 2 * CALLS_SHOWN;
        calls.splice(CALLS_SHOWN..CALLS_SHOWN + hidden, [("calls", format!("... {hidden} more ..."), "")]);
    }
    rows.extend(story.all(About::Logical).map(|fact| ("forall", fact.to_owned(), "")));
    rows.extend(calls);
    let panic = story.all(About::Panic).last().filter(|_| !matches!(fault, Fault::Postcondition | Fault::Invariant));
    rows.extend(story.all(About::Culprit).map(|fact| ("in call", fact.to_owned(), "")));
    rows.extend(panic.map(|fact| ("panic", fact.to_owned(), "")));
    for (about, label) in [(About::Result, "result"), (About::After, "after"), (About::Note, "note")] {
        rows.extend(story.all(about).filter(|fact| *fact != "()").map(|fact| (label, fact.to_owned(), "")));
    }
    let width = |row: &(&str, String, &str)| row.1.chars().count();
    let column =
        rows.iter().filter(|row| !row.2.is_empty()).map(width).filter(|width| *width <= 48).max().unwrap_or(0) + 7;
    let mut previous = "";
    for row in &rows {
        let label = if row.0 == previous { String::new() } else { format!("{}:", row.0) };
        let value = shortened(&row.1).replace('\n', "\n          ");
        previous = row.0;
        lines.push(match row.2 {
            "" => format!("{label:>9} {value}"),
            remark if width(row) > 48 => format!("{label:>9} {value}\n          {}", shortened(remark)),
            remark => format!("{label:>9} {value:column$}{}", shortened(remark)),
        });
    }
    lines.join("\n")
}

fn shortened(value: &str) -> String {
    match value.char_indices().nth(LONGEST_VALUE) {
        Some((end, _)) => format!("{} ... ({} more bytes)", &value[..end], value.len() - end),
        None => value.to_owned(),
    }
}
