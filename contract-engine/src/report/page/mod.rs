//! The page: one file, with no script and nothing to fetch.

mod diagram;
mod entry;
mod html;
mod layout;
mod names;
mod rows;

use super::format::{Assumption, Link, LinkKind, Procedure, Report, Row, Status};
use html::{Html, html};
use names::{Names, badge, class, words};
use std::collections::BTreeMap;

/// How many components are named in one cell.
const NAMED: usize = 6;

/// When in a run the page is written.
#[derive(Clone, Copy)]
pub(super) enum Moment {
    /// Only to withdraw old passes, so without the diagram.
    Start,
    End,
}

pub(super) fn render(report: &Report, moment: Moment) -> String {
    let names = Names::new(report);
    let count = |(status, count): (&Status, _)| {
        html!(r#"<span class="badge {}">{} {}</span>"#, class(*status), count, words(*status))
    };
    let statements = report.statements.iter().enumerate().map(|(at, it)| entry::statement(at, it));
    let parts = [
        match moment {
            Moment::Start => html!(r#"<p class="note">The diagram is drawn when the tests have ended.</p>"#),
            Moment::End => diagram::diagram(report, &names),
        },
        failures(report, &names),
        slack(report, &names),
        assumptions(report, &names),
        section(statements, |entries| html!(r#"<h2>Statements</h2><div class="entries">{}</div>"#, entries)),
        components(report, &names),
    ];
    let page = html!(
        r#"<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>Contracts of {0}</title><style>{1}</style></head>
        <body><header><h1>Contracts of {0}</h1>{2}<span class="gist">as of <time>{3}</time></span></header>
        {4}</body></html>"#,
        report.project,
        Html::trusted(include_str!("style.css").to_owned()),
        Html::from_iter(report.summary.iter().map(count)),
        report.written,
        Html::from_iter(parts),
    );
    page.to_string()
}

/// The items in their `frame`, or nothing if there are none.
fn section(items: impl Iterator<Item = Html>, frame: impl Fn(Html) -> Html) -> Html {
    let mut items = items.peekable();
    if items.peek().is_some() { frame(items.collect()) } else { Html::default() }
}

fn failures(report: &Report, names: &Names<'_>) -> Html {
    let procedures = report.procedures.iter().map(|it| (names.anchor(&it.id), &it.check));
    let statements = report.statements.iter().enumerate().map(|(at, it)| (format!("#s{at}"), &it.check));
    let failed = procedures.chain(statements).filter(|(_, check)| check.status == Status::Failed);
    let failures = failed.filter_map(|(anchor, check)| {
        let failure = check.runs.iter().find_map(|run| run.failure.as_ref())?;
        let (first, rest) = failure.split_once('\n').unwrap_or((failure, ""));
        Some(html!("<pre class=\"failure bad\"><a href=\"{}\"><b>{}</b></a>\n{}</pre>", anchor, first, rest))
    });
    section(failures, |failures| html!("<h2>Failures</h2>{}", failures))
}

fn slack(report: &Report, names: &Names<'_>) -> Html {
    let row = |procedure: &Procedure, row: &Row| {
        html!(
            "<tr><td>{}</td><td>{}</td><td>{}</td><td>{}</td></tr>",
            names.link(&procedure.id),
            entry::input(&row.input),
            entry::values(&row.gives, row.gives_more, "plain"),
            entry::values(&row.also_allows, row.allows_more, "slack"),
        )
    };
    section(report.procedures.iter().filter_map(|it| Some(row(it, it.check.slack()?))), |rows| {
        html!(
            r#"<h2>What the contracts also allow</h2>
            <p class="note">Code that gave these outcomes would pass too.
            If one is wrong, strengthen <code>post</code>.</p>
            <table><tr><th>Procedure</th><th>Input</th><th>The code gives</th><th>The contract also allows</th></tr>
            {}</table>"#,
            rows
        )
    })
}

fn assumptions(report: &Report, names: &Names<'_>) -> Html {
    let row = |assumption: &Assumption| {
        let links = Html::from_iter(assumption.components.iter().map(|path| html!("{} ", names.component_link(path))));
        let users = match assumption.components.len() {
            0 => html!(r#"<span class="note">any that call it</span>"#),
            1..=NAMED => links,
            many => html!("<details><summary>{} components</summary>{}</details>", many, links),
        };
        html!(
            r#"<tr><td>{}</td><td>{}</td><td>{}</td><td class="users">{}</td></tr>"#,
            names.link(&assumption.procedure),
            badge(assumption.status),
            assumption.why,
            users,
        )
    };
    section(report.assumptions.iter().map(row), |rows| {
        html!(
            "<h2>What the passes rest on</h2><table>
            <tr><th>Procedure</th><th>Status</th><th>Why it is only assumed</th><th>Passes that may rest on it</th></tr>
            {}</table>",
            rows
        )
    })
}

fn components(report: &Report, names: &Names<'_>) -> Html {
    let mut links = BTreeMap::<_, Vec<_>>::new();
    for link in &report.links {
        links.entry(&link.component).or_default().push(link);
    }
    let components = report.components.iter().enumerate().map(|(at, component)| {
        let links = links.remove(&component.path).unwrap_or_default();
        let procedures = names.members(&component.path).map(|procedure| entry::procedure(procedure, &links, names));
        let imports = links.iter().filter(|link| link.from.is_none()).map(|link| import(link, names));
        html!(
            r#"<h3 id="c{}"><code>{}</code></h3><div class="entries">{}</div>"#,
            at,
            names.short(&component.path),
            Html::from_iter(procedures.chain(imports)),
        )
    });
    html!("<h2>Components</h2>{}", Html::from_iter(components))
}

fn import(link: &Link, names: &Names<'_>) -> Html {
    html!(
        r#"<div class="entry import"><span class="status">{}</span><span class="role">{}</span>
        <code class="name">{}</code><span class="gist">{}</span></div>"#,
        badge(link.status),
        if link.kind == LinkKind::Uses { "requires" } else { "provides" },
        link.name,
        link.to.as_ref().map(|id| html!("is {}", names.link(id))),
    )
}
