//! The entry of one procedure or statement.

use super::html::{Html, html};
use super::names::{Names, badge};
use crate::model::event::spelt;
use crate::report::format::{Check, Link, LinkKind, Procedure, Role, Row, Run, Statement, Status, Table};

pub(super) fn procedure(procedure: &Procedure, links: &[&Link], names: &Names<'_>) -> Html {
    let role = match procedure.role {
        Role::Provided => "provides",
        Role::Required => "requires",
        Role::Foreign => "foreign",
        Role::Trait => "trait",
        Role::Internal => "",
    };
    let clauses = procedure.clauses.iter().map(|clause| {
        let case = clause.case.as_ref().map(|case| html!(r#"<span class="note">{}: </span>"#, case));
        html!("\n    {}{}", case, spelt(&clause.keyword, &clause.text))
    });
    let links = links.iter().filter(|link| link.from.as_ref() == Some(&procedure.id)).filter_map(|link| {
        let how = if link.kind == LinkKind::Implements { "Held to the contract of" } else { "Provided by" };
        Some(html!("<p>{} {}.</p>", how, names.link(link.to.as_ref()?)))
    });
    let contract =
        html!("<pre><b>{}</b>{}</pre>{}", procedure.signature, Html::from_iter(clauses), Html::from_iter(links));
    entry(&names.element(&procedure.id), role, &procedure.name, &procedure.place, &contract, &procedure.check)
}

pub(super) fn statement(at: usize, statement: &Statement) -> Html {
    let name = format!("{}: {}", statement.label, statement.text);
    entry(&format!("s{at}"), "check!", &name, &statement.place, &Html::default(), &statement.check)
}

/// The anchor is inside, since a link to the inside of a closed entry opens it.
fn entry(element: &str, role: &str, name: &str, place: &str, contract: &Html, check: &Check) -> Html {
    let summary = html!(
        r#"<span class="status">{}</span><span class="role">{}</span><code class="name">{}</code>{}
        <span class="gist">{}</span>"#,
        badge(check.status),
        role,
        name,
        check.slack().map(|_| html!(r#"<span class="badge slack">allows more</span>"#)),
        gist(check),
    );
    html!(
        r#"<details class="entry"><summary>{}</summary>
        <div class="inside" id="{}">{}{}<p class="note">{}{}</p></div></details>"#,
        summary,
        element,
        contract,
        Html::from_iter(check.runs.iter().map(run).chain(check.table().map(table))),
        place,
        check.test.as_ref().map(|test| html!(" · <code>cargo test {}</code>", test)),
    )
}

fn gist(check: &Check) -> String {
    let failure = check.runs.iter().find_map(|run| run.failure.as_ref()?.lines().next());
    match (check.status, &check.runs[..]) {
        (Status::Stale, _) => "the code may have changed since its tests ran".to_owned(),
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

fn run(run: &Run) -> Html {
    let cuts = || run.obligations.iter().flat_map(|obligation| &obligation.cuts);
    let warning = run.warning.as_ref().filter(|warning| !cuts().any(|cut| warning.ends_with(cut)));
    let obligations = run.obligations.iter().map(|obligation| {
        let aspect = (!obligation.aspect.is_empty()).then(|| html!("{}: ", obligation.aspect));
        let cuts = obligation.cuts.iter().map(|cut| html!(r#"<div class="cut warn">It {}</div>"#, cut));
        html!("<li>{}{}{}</li>", aspect, obligation.summary, Html::from_iter(cuts))
    });
    let settings = [
        (run.shard.1 > 1).then(|| html!("shard {}/{}, ", run.shard.0, run.shard.1)),
        run.budget.map(|budget| html!("CONTRACT_BUDGET={}, ", budget)),
        (run.seed != 0).then(|| html!("CONTRACT_SEED={}, ", run.seed)),
        Some(html!("started {}", run.started)),
        (run.status != Status::Unfinished).then(|| html!(", took {} s", run.seconds)),
    ];
    html!(
        r#"{}<ul class="scope">{}{}<li class="note">{}</li></ul>"#,
        run.failure.as_ref().map(|failure| html!(r#"<pre class="failure bad">{}</pre>"#, failure)),
        Html::from_iter(obligations),
        warning.map(|warning| html!(r#"<li class="cut warn">{}</li>"#, warning)),
        Html::from_iter(settings.into_iter().flatten()),
    )
}

fn table(table: &Table) -> Html {
    let has_slack = table.rows.iter().any(|row| !row.also_allows.is_empty());
    let rows = (!table.rows.is_empty()).then(|| {
        html!(
            r#"<table class="denotation"><tr><th>Input{}</th><th>The code gives{}</th>{}</tr>{}</table>"#,
            (!table.instance.is_empty()).then(|| html!(", with {}", table.instance)),
            table.real_providers.then_some(", with the real providers"),
            has_slack.then(|| html!("<th>The contract also allows</th>")),
            Html::from_iter(table.rows.iter().map(|it| row(it, has_slack))),
        )
    });
    let tight = (!has_slack && table.compared > 0)
        .then(|| html!("No other lawful outcome was found, on {} of the smallest inputs. ", table.compared));
    let subject = if table.compared > 0 { "Some inputs were" } else { "The code was" };
    let note = table.note.as_ref().map(|why| html!("{} not compared with what the contract allows: {}.", subject, why));
    html!(r#"{}<p class="note">{}{}</p>"#, rows, tight, note)
}

fn row(row: &Row, has_slack: bool) -> Html {
    html!(
        "<tr><td>{}</td><td>{}{}{}</td>{}</tr>",
        input(&row.input),
        values(&row.violates, false, "bad"),
        (!row.violates.is_empty()).then(|| html!(r#"<span class="note">fails </span>"#)),
        values(&row.gives, row.gives_more, "plain"),
        has_slack.then(|| html!("<td>{}</td>", values(&row.also_allows, row.allows_more, "slack"))),
    )
}

pub(super) fn input(input: &str) -> Html {
    if input.is_empty() { html!(r#"<span class="note">no arguments</span>"#) } else { html!("<code>{}</code>", input) }
}

pub(super) fn values(values: &[String], more: bool, look: &str) -> Html {
    let values = values.iter().map(|value| html!(r#"<code class="value {}">{}</code> "#, look, value));
    values.chain(more.then(|| html!(r#"<span class="note">…</span>"#))).collect()
}
