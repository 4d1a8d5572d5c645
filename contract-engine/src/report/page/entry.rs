//! The entry of one procedure or statement.

use super::names::{Names, badge};
use crate::model::event::spelt;
use crate::report::format::{Check, Link, LinkKind, Procedure, Role, Run, Statement, Status, Table};
use maud::{Markup, html};

pub(super) fn procedure(procedure: &Procedure, links: &[&Link], names: &Names<'_>) -> Markup {
    let role = match procedure.role {
        Role::Provided => "provides",
        Role::Required => "requires",
        Role::Foreign => "foreign",
        Role::Trait => "trait",
        Role::Internal => "",
    };
    let contract = html! {
        pre {
            b { (procedure.signature) }
            @for clause in &procedure.clauses {
                "\n    "
                @if let Some(case) = &clause.case { span.note { (case) ": " } }
                (spelt(&clause.keyword, &clause.text))
            }
        }
        @for link in links.iter().filter(|link| link.from.as_ref() == Some(&procedure.id)) {
            @let how = if link.kind == LinkKind::Implements { "Held to the contract of " } else { "Provided by " };
            @if let Some(id) = &link.to { p { (how) (names.link(id)) "." } }
        }
    };
    entry(&names.element(&procedure.id), role, &procedure.name, &procedure.place, &contract, &procedure.check)
}

pub(super) fn statement(at: usize, statement: &Statement) -> Markup {
    let name = format!("{}: {}", statement.label, statement.text);
    entry(&format!("s{at}"), "check!", &name, &statement.place, &html! {}, &statement.check)
}

fn entry(element: &str, role: &str, name: &str, place: &str, contract: &Markup, check: &Check) -> Markup {
    html! {
        details.entry {
            summary {
                span.status { (badge(check.status)) }
                span.role { (role) }
                code.name { (name) }
                @if check.slack().is_some() { span.badge.slack { "allows more" } }
                span.gist { (gist(check)) }
            }
            // A link to the inside of a closed entry opens it.
            div.inside #(element) {
                (contract)
                @for run in &check.runs { (self::run(run)) }
                @if let Some(table) = check.table() { (self::table(table)) }
                p.note {
                    (place)
                    @if let Some(test) = &check.test { " · " code { "cargo test " (test) } }
                }
            }
        }
    }
}

fn gist(check: &Check) -> String {
    let failure = check.runs.iter().find_map(|run| run.failure.as_ref()?.lines().next());
    match (check.status, &check.runs[..]) {
        (Status::Stale, _) => "the code has changed since its tests ran".to_owned(),
        (Status::Unfinished, _) => "still running, or killed".to_owned(),
        (Status::NotRun, _) if check.ignored => "ignored".to_owned(),
        _ if failure.is_some() => failure.unwrap_or_default().to_owned(),
        (_, [run, ..]) if run.shard.1 > 1 => format!("{} of {} shards", check.runs.len(), run.shard.1),
        (_, [run]) if run.obligations.len() > 1 && !run.obligations[0].aspect.is_empty() => {
            format!("{} obligations", run.obligations.len())
        }
        (_, [run]) => run.obligations.first().map(|first| first.summary.clone()).unwrap_or_default(),
        _ => String::new(),
    }
}

fn run(run: &Run) -> Markup {
    let cuts = || run.obligations.iter().flat_map(|obligation| &obligation.cuts);
    let warning = run.warning.as_ref().filter(|warning| !cuts().any(|cut| warning.ends_with(cut)));
    html! {
        @if let Some(failure) = &run.failure { pre.failure.bad { (failure) } }
        ul.scope {
            @for obligation in &run.obligations {
                li {
                    @if !obligation.aspect.is_empty() { (obligation.aspect) ": " }
                    (obligation.summary)
                    @for cut in &obligation.cuts { div.cut.warn { "It " (cut) } }
                }
            }
            @if let Some(warning) = warning { li.cut.warn { (warning) } }
            li.note {
                @if run.shard.1 > 1 { "shard " (run.shard.0) "/" (run.shard.1) ", " }
                @if let Some(budget) = run.budget { "CONTRACT_BUDGET=" (budget) ", " }
                @if run.seed != 0 { "CONTRACT_SEED=" (run.seed) ", " }
                "started " (run.started)
                @if run.status != Status::Unfinished { ", took " (run.seconds) " s" }
            }
        }
    }
}

fn table(table: &Table) -> Markup {
    let has_slack = table.rows.iter().any(|row| !row.also_allows.is_empty());
    html! {
        @if !table.rows.is_empty() {
            table.denotation {
                tr {
                    th { "Input" @if !table.instance.is_empty() { ", with " (table.instance) } }
                    th { "The code gives" @if table.real_providers { ", with the real providers" } }
                    @if has_slack { th { "The contract also allows" } }
                }
                @for row in &table.rows {
                    tr {
                        td { (input(&row.input)) }
                        td {
                            (values(&row.violates, false, "bad"))
                            @if !row.violates.is_empty() { span.note { "fails " } }
                            (values(&row.gives, row.gives_more, "plain"))
                        }
                        @if has_slack { td { (values(&row.also_allows, row.allows_more, "slack")) } }
                    }
                }
            }
        }
        p.note {
            @if !has_slack && table.compared > 0 {
                "No other lawful outcome was found, on " (table.compared) " of the smallest inputs. "
            }
            @if let Some(note) = &table.note {
                @if table.compared > 0 { "Some inputs were not" } @else { "The code was not" }
                " compared with what the contract allows: " (note) "."
            }
        }
    }
}

pub(super) fn input(input: &str) -> Markup {
    html! { @if input.is_empty() { span.note { "no arguments" } } @else { code { (input) } } }
}

pub(super) fn values(values: &[String], more: bool, look: &str) -> Markup {
    html! {
        @for value in values { code.value.(look) { (value) } " " }
        @if more { span.note { "…" } }
    }
}
