//! The page: one file, with no script and nothing to fetch. `maud` escapes every value.

mod diagram;
mod entry;
mod layout;
mod names;

use super::format::{LinkKind, Report, Status};
use maud::{DOCTYPE, Markup, PreEscaped, html};
use names::{Names, badge, class, words};

/// How many components are named in one cell.
const NAMED: usize = 6;

pub(super) fn render(report: &Report) -> String {
    let names = Names::new(report);
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'";
                title { "Contracts of " (report.project) }
                style { (PreEscaped(include_str!("style.css"))) }
            }
            body {
                header {
                    h1 { "Contracts of " (report.project) }
                    @for (status, count) in &report.summary { span.badge.(class(*status)) { (count) " " (words(*status)) } }
                    span.gist { "as of " time { (report.written) } }
                }
                (diagram::diagram(report, &names))
                p.note {
                    "A solid arrow goes from a requirement to its provider, in the colour of its verdict. A dashed one is a "
                    code { "check!" } ", a trait or a re-export. Point at an arrow for its procedures."
                }
                (failures(report, &names))
                (slack(report, &names))
                (assumptions(report, &names))
                @if !report.statements.is_empty() {
                    h2 { "Statements" }
                    div.entries { @for (at, it) in report.statements.iter().enumerate() { (entry::statement(at, it)) } }
                }
                (components(report, &names))
            }
        }
    };
    page.into_string()
}

fn failures(report: &Report, names: &Names<'_>) -> Markup {
    let procedures = report.procedures.iter().map(|it| (names.anchor(&it.id), &it.check));
    let statements = report.statements.iter().enumerate().map(|(at, it)| (format!("#s{at}"), &it.check));
    let failed = procedures.chain(statements).filter(|(_, check)| check.status == Status::Failed);
    let failures: Vec<_> = failed
        .filter_map(|(anchor, check)| Some((anchor, check.runs.iter().find_map(|run| run.failure.as_ref())?)))
        .collect();
    html! {
        @if !failures.is_empty() { h2 { "Failures" } }
        @for (anchor, failure) in failures {
            @let (first, rest) = failure.split_once('\n').unwrap_or((failure, ""));
            pre.failure.bad { a href=(anchor) { b { (first) } } "\n" (rest) }
        }
    }
}

fn slack(report: &Report, names: &Names<'_>) -> Markup {
    let rows: Vec<_> = report.procedures.iter().filter_map(|it| Some((it, it.check.slack()?))).collect();
    html! {
        @if !rows.is_empty() {
            h2 { "What the contracts also allow" }
            p.note { "Code that gave these outcomes would pass too. If one is wrong, strengthen " code { "post" } "." }
            table {
                tr { th { "Procedure" } th { "Input" } th { "The code gives" } th { "The contract also allows" } }
                @for (procedure, row) in rows {
                    tr {
                        td { (names.link(&procedure.id)) }
                        td { (entry::input(&row.input)) }
                        td { (entry::values(&row.gives, row.gives_more, "plain")) }
                        td { (entry::values(&row.also_allows, row.allows_more, "slack")) }
                    }
                }
            }
        }
    }
}

fn assumptions(report: &Report, names: &Names<'_>) -> Markup {
    let links = |paths: &[String]| html! { @for path in paths { (names.component_link(path)) " " } };
    html! {
        @if !report.assumptions.is_empty() {
            h2 { "What the passes rest on" }
            table {
                tr { th { "Procedure" } th { "Status" } th { "Why it is only assumed" } th { "Passes that may rest on it" } }
                @for assumption in &report.assumptions {
                    tr {
                        td { (names.link(&assumption.procedure)) }
                        td { (badge(assumption.status)) }
                        td { (assumption.why) }
                        td.users {
                            @match &assumption.components[..] {
                                [] => span.note { "any that call it" },
                                few if few.len() <= NAMED => (links(few)),
                                many => details { summary { (many.len()) " components" } (links(many)) },
                            }
                        }
                    }
                }
            }
        }
    }
}

fn components(report: &Report, names: &Names<'_>) -> Markup {
    html! {
        h2 { "Components" }
        @for (at, component) in report.components.iter().enumerate() {
            @let links: Vec<_> = report.links.iter().filter(|link| link.component == component.path).collect();
            h3 #{ "c" (at) } { code { (names.short(&component.path)) } }
            div.entries {
                @for procedure in names.members(&component.path) { (entry::procedure(procedure, &links, names)) }
                @for link in links.iter().filter(|link| link.from.is_none()) {
                    div.entry.import {
                        span.status { (badge(link.status)) }
                        span.role { @if link.kind == LinkKind::Uses { "requires" } @else { "provides" } }
                        code.name { (link.name) }
                        span.gist { @if let Some(id) = &link.to { "is " (names.link(id)) } }
                    }
                }
            }
        }
    }
}
