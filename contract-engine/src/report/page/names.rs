//! How the page names things and links to them. Anchors are numbers, so no name reaches an attribute.

use super::html::{Html, html};
use crate::report::format::{Procedure, Report, Status};
use std::collections::BTreeMap;

pub(super) struct Names<'a> {
    report: &'a Report,
    places: BTreeMap<&'a str, usize>,
    /// The crate's name with its `::`, if there is only one crate.
    prefix: String,
}

impl<'a> Names<'a> {
    pub fn new(report: &'a Report) -> Self {
        let mut crates = report.components.iter().filter_map(|component| component.path.split("::").next());
        let only = crates.next().filter(|first| crates.all(|other| other == *first));
        let places = report.procedures.iter().enumerate().map(|(at, it)| (it.id.as_str(), at)).collect();
        Self { report, places, prefix: only.map(|name| format!("{name}::")).unwrap_or_default() }
    }

    pub fn short<'p>(&self, path: &'p str) -> &'p str {
        path.strip_prefix(&self.prefix).unwrap_or(path)
    }

    pub fn component(&self, path: &str) -> Option<usize> {
        self.report.components.binary_search_by(|component| component.path.as_str().cmp(path)).ok()
    }

    pub fn members(&self, path: &'a str) -> impl Iterator<Item = &'a Procedure> + use<'a> {
        let start = self.report.procedures.partition_point(|it| it.component.as_str() < path);
        self.report.procedures[start..].iter().take_while(move |it| it.component == path)
    }

    pub fn procedure(&self, id: &str) -> Option<&'a Procedure> {
        self.places.get(id).map(|at| &self.report.procedures[*at])
    }

    pub fn element(&self, id: &str) -> String {
        self.places.get(id).map(|at| format!("p{at}")).unwrap_or_default()
    }

    pub fn anchor(&self, id: &str) -> String {
        format!("#{}", self.element(id))
    }

    pub fn link(&self, id: &str) -> Option<Html> {
        let procedure = self.procedure(id)?;
        let path = format!("{}::{}", procedure.component, procedure.name);
        Some(html!(r#"<a href="{}"><code>{}</code></a>"#, self.anchor(id), self.short(&path)))
    }

    pub fn component_link(&self, path: &str) -> Html {
        html!(r##"<a href="#c{}"><code>{}</code></a>"##, self.component(path), self.short(path))
    }
}

pub(super) fn words(status: Status) -> &'static str {
    match status {
        Status::Failed => "failed",
        Status::Unfinished => "unfinished",
        Status::Stale => "stale",
        Status::NotRun => "not run",
        Status::Partial => "partial",
        Status::Cut => "cut",
        Status::Passed => "passed",
        Status::FailedAsExpected => "failed as expected",
        Status::Trusted => "trusted",
        Status::Open => "open",
        Status::Specified => "specified",
        Status::NoContract => "no contract",
    }
}

pub(super) fn class(status: Status) -> &'static str {
    match status {
        Status::Failed => "bad",
        Status::Partial | Status::Cut => "warn",
        Status::Passed => "good",
        Status::Unfinished | Status::Stale | Status::NotRun | Status::NoContract | Status::FailedAsExpected => {
            "unknown"
        }
        Status::Trusted | Status::Open | Status::Specified => "assumed",
    }
}

pub(super) fn badge(status: Status) -> Html {
    html!(r#"<span class="badge {}">{}</span>"#, class(status), words(status))
}
