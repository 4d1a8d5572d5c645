//! What `report.json` holds. The page is drawn from this and nothing else.

use super::codec::{names, object};
use std::collections::BTreeMap;

/// Goes up when a field is removed or changes its meaning.
pub(super) const VERSION: u32 = 1;

object! {
    #[derive(Debug, Default)]
    pub(super) struct Report {
        pub version: u32,
        pub project: String,
        pub written: String,
        /// How many procedures and statements have each status.
        pub summary: BTreeMap<Status, usize>,
        pub components: Vec<Component>,
        pub procedures: Vec<Procedure>,
        pub statements: Vec<Statement>,
        pub links: Vec<Link>,
        pub assumptions: Vec<Assumption>,
    }
}

names! {
    /// In order of urgency, so that the least of several stands for them all.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
    pub(super) enum Status {
        Failed = "failed",
        Unfinished = "unfinished",
        Stale = "stale",
        #[default]
        NotRun = "not_run",
        Partial = "partial",
        Cut = "cut",
        Passed = "passed",
        FailedAsExpected = "failed_as_expected",
        Trusted = "trusted",
        Open = "open",
        Specified = "specified",
        NoContract = "no_contract",
    }
}

impl Status {
    pub fn is_pass(self) -> bool {
        matches!(self, Self::Passed | Self::Cut)
    }
}

object! {
    #[derive(Debug)]
    pub(super) struct Component {
        pub path: String,
        pub status: Status,
    }
}

object! {
    #[derive(Clone, Debug, Default)]
    pub(super) struct Procedure {
        pub id: String,
        pub component: String,
        pub name: String,
        pub role: Role,
        pub signature: String,
        pub place: String,
        pub clauses: Vec<Clause>,
        ..pub check: Check,
    }
}

names! {
    #[derive(Clone, Copy, Debug, Default, PartialEq)]
    pub(super) enum Role {
        Provided = "provided",
        #[default]
        Internal = "internal",
        Required = "required",
        Foreign = "foreign",
        Trait = "trait",
    }
}

object! {
    #[derive(Clone, Debug)]
    pub(super) struct Clause {
        pub keyword: String,
        pub case: Option<String>,
        pub text: String,
    }
}

object! {
    #[derive(Clone, Debug)]
    pub(super) struct Statement {
        pub component: String,
        pub label: String,
        pub text: String,
        pub place: String,
        pub verb: String,
        pub left: Vec<String>,
        pub right: Vec<String>,
        ..pub check: Check,
    }
}

object! {
    /// What is known of a procedure or a statement.
    #[derive(Clone, Debug, Default)]
    pub(super) struct Check {
        pub status: Status,
        /// The name as libtest has it.
        pub test: Option<String>,
        pub ignored: bool,
        /// One for each shard. None unless they are current.
        pub runs: Vec<Run>,
    }
}

object! {
    #[derive(Clone, Debug, Default)]
    pub(super) struct Run {
        pub status: Status,
        pub started: String,
        pub seconds: f64,
        /// This part, from 1, and the number of parts.
        pub shard: (u64, u64),
        pub seed: u64,
        pub budget: Option<u64>,
        pub failure: Option<String>,
        pub warning: Option<String>,
        pub obligations: Vec<Coverage>,
        pub table: Option<Table>,
    }
}

object! {
    #[derive(Clone, Debug)]
    pub(super) struct Coverage {
        pub aspect: String,
        /// The id of the procedure whose contract was the measure.
        pub contract: Option<String>,
        pub summary: String,
        pub runs: u64,
        pub rejected: u64,
        pub every_input: bool,
        pub complete_to_size: Option<u64>,
        /// Why neither of those is claimed.
        pub bounds: Vec<String>,
        pub cuts: Vec<String>,
        /// The left sides of `implies` that no run made true.
        pub never_true: Vec<String>,
        pub fault: Option<String>,
    }
}

object! {
    #[derive(Clone, Debug, Default)]
    pub(super) struct Table {
        pub instance: String,
        pub real_providers: bool,
        /// On how many inputs the code was compared with its contract.
        pub compared: usize,
        /// Why it was not on the others.
        pub note: Option<String>,
        pub rows: Vec<Row>,
    }
}

object! {
    #[derive(Clone, Debug, Default)]
    pub(super) struct Row {
        pub input: String,
        pub gives: Vec<String>,
        pub gives_more: bool,
        pub violates: Vec<String>,
        pub also_allows: Vec<String>,
        pub allows_more: bool,
    }
}

object! {
    #[derive(Clone, Debug)]
    pub(super) struct Link {
        pub kind: LinkKind,
        pub component: String,
        pub name: String,
        /// Ids of procedures.
        pub from: Option<String>,
        pub to: Option<String>,
        pub status: Status,
    }
}

names! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
    pub(super) enum LinkKind {
        Requires = "requires",
        Uses = "uses",
        Offers = "offers",
        Implements = "implements",
    }
}

object! {
    /// Something that passes take for granted, and that no current pass vouches for.
    #[derive(Debug)]
    pub(super) struct Assumption {
        pub procedure: String,
        pub status: Status,
        pub why: String,
        /// The components with a pass that may rest on it.
        pub components: Vec<String>,
    }
}

impl Check {
    pub fn table(&self) -> Option<&Table> {
        self.runs.iter().find_map(|run| run.table.as_ref())
    }

    /// The first row on which the contract allows more than the code gives.
    pub fn slack(&self) -> Option<&Row> {
        self.table()?.rows.iter().find(|row| !row.also_allows.is_empty())
    }
}
