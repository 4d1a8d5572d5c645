//! The diagram of components, with their links and the statements about them.

use super::html::{Html, html};
use super::layout::{HEIGHT, Layout, Point};
use super::names::{Names, class, words};
use crate::report::format::{LinkKind, Report, Status};
use std::collections::BTreeMap;

/// The widths of a letter in a box's two lines, whose font is monospaced.
const LETTERS: [f64; 2] = [7.9, 6.7];
const LONGEST_LINE: usize = 28;

struct Node {
    lines: [String; 2],
    anchor: String,
    status: Status,
    shape: &'static str,
    /// The boxes at the other ends of its arrows.
    joined: Vec<usize>,
}

struct Edge {
    status: Status,
    titles: Vec<String>,
}

#[derive(Default)]
struct Graph {
    nodes: Vec<Node>,
    /// By their ends, and whether they are dashed.
    edges: BTreeMap<(usize, usize, bool), Edge>,
}

pub(super) fn diagram(report: &Report, names: &Names<'_>) -> Html {
    let graph = Graph::of(report, names);
    let (linked, alone): (Vec<_>, Vec<_>) = graph.pieces().into_iter().partition(|piece| piece.len() > 1);
    // Pointing at a box brings out what it is joined to, which has the class `e` with its number.
    let rules = linked.iter().flatten().map(|at| html!("svg:has(.n{0}:is(:hover,:focus)) .e{0}{{--shown:1}}", at));
    let markers = ["bad", "warn", "good", "unknown", "assumed"].map(|look| {
        html!(
            r#"<marker id="head-{0}" class="{0}" viewBox="0 0 10 10" refX="9" refY="5" orient="auto" markerWidth="9"
            markerHeight="9" markerUnits="userSpaceOnUse"><path d="M0,1 10,5 0,9z"/></marker>"#,
            look
        )
    });
    let panels = [&linked, &alone].into_iter().filter(|pieces| !pieces.is_empty()).map(|pieces| {
        html!(r#"<div class="diagram">{}</div>"#, Html::from_iter(pieces.iter().map(|piece| graph.draw(piece))))
    });
    html!(
        r#"<style>{}</style><svg class="markers" aria-hidden="true">{}</svg>{}
        <p class="note">A solid arrow goes from a requirement to its provider, in the colour of its verdict.
        A dashed one is a <code>check!</code>, a trait or a re-export. Point at an arrow for its procedures.</p>"#,
        Html::from_iter(rules),
        Html::from_iter(markers),
        Html::from_iter(panels),
    )
}

impl Graph {
    fn of(report: &Report, names: &Names<'_>) -> Self {
        let mut graph = Self::default();
        for (at, component) in report.components.iter().enumerate() {
            let mut counts = BTreeMap::<_, usize>::new();
            names.members(&component.path).for_each(|it| *counts.entry(it.check.status).or_default() += 1);
            let counts: Vec<_> =
                counts.into_iter().map(|(status, count)| format!("{count} {}", words(status))).collect();
            let caption = match counts.join(", ") {
                all if all.is_empty() => "links only".to_owned(),
                all if all.len() > LONGEST_LINE => format!("{}, …", counts[0]),
                all => all,
            };
            let lines = [names.short(&component.path).to_owned(), caption];
            graph.add(lines, format!("#c{at}"), component.status, "box");
        }
        for link in &report.links {
            let Some(from) = names.component(&link.component) else { continue };
            let to = match link.to.as_ref().and_then(|id| names.procedure(id)) {
                Some(provider) => names.component(&provider.component),
                None if graph.nodes[from].status == Status::Specified => None,
                None => {
                    let anchor = link.from.as_ref().map_or_else(|| format!("#c{from}"), |id| names.anchor(id));
                    let caption = if link.status == Status::Open { "open" } else { "provider unknown" };
                    let lines = [link.name.clone(), caption.to_owned()];
                    Some(graph.add(lines, anchor, link.status, "socket"))
                }
            };
            let verb = format!("{:?}", link.kind).to_lowercase();
            let title = format!("{} {verb} {}", names.short(&link.component), link.name);
            let dashed = matches!(link.kind, LinkKind::Offers | LinkKind::Implements);
            graph.join(Some(from), to, dashed, link.status, &title);
        }
        for (at, statement) in report.statements.iter().enumerate() {
            let status = statement.check.status;
            let lines = [statement.verb.clone(), format!("{}: {}", statement.label, words(status))];
            let node = Some(graph.add(lines, format!("#s{at}"), status, "pill"));
            statement.left.iter().for_each(|it| graph.join(names.component(it), node, true, status, &statement.text));
            statement.right.iter().for_each(|it| graph.join(node, names.component(it), true, status, &statement.text));
        }
        graph
    }

    fn add(&mut self, lines: [String; 2], anchor: String, status: Status, shape: &'static str) -> usize {
        self.nodes.push(Node { lines, anchor, status, shape, joined: Vec::new() });
        self.nodes.len() - 1
    }

    fn join(&mut self, from: Option<usize>, to: Option<usize>, dashed: bool, status: Status, title: &str) {
        let Some((from, to)) = from.zip(to).filter(|(from, to)| from != to) else { return };
        let edge = self.edges.entry((from, to, dashed)).or_insert(Edge { status, titles: Vec::new() });
        if edge.titles.is_empty() {
            self.nodes[from].joined.push(to);
            self.nodes[to].joined.push(from);
        }
        edge.status = edge.status.min(status);
        edge.titles.push(format!("{title}: {}", words(status)));
    }

    /// The connected parts, largest first. Drawn apart, they can wrap like words.
    fn pieces(&self) -> Vec<Vec<usize>> {
        let mut is_taken = vec![false; self.nodes.len()];
        let mut pieces = Vec::new();
        for start in 0..self.nodes.len() {
            let mut piece = Vec::new();
            let mut waiting = vec![start];
            while let Some(node) = waiting.pop() {
                if !std::mem::replace(&mut is_taken[node], true) {
                    piece.push(node);
                    waiting.extend(&self.nodes[node].joined);
                }
            }
            piece.sort_unstable();
            pieces.extend((!piece.is_empty()).then_some(piece));
        }
        pieces.sort_by_key(|piece| std::cmp::Reverse(piece.len()));
        pieces
    }

    fn draw(&self, piece: &[usize]) -> Html {
        let local = |node: &usize| piece.binary_search(node).ok();
        let edges: Vec<_> = piece.iter().flat_map(|at| self.edges.range((*at, 0, false)..(at + 1, 0, false))).collect();
        let arrows: Vec<_> = edges.iter().filter_map(|((from, to, _), _)| local(from).zip(local(to))).collect();
        let widths: Vec<_> = piece.iter().map(|at| self.nodes[*at].width()).collect();
        let Layout { centres, paths, bounds, is_packed } = Layout::of(&widths, &arrows);
        let edges = edges.into_iter().zip(paths).map(|((ends, edge), path)| edge.draw(*ends, &path));
        let nodes = piece.iter().zip(centres).map(|(at, centre)| self.nodes[*at].draw(*at, centre));
        let hint = is_packed.then(|| {
            html!(r#"<p class="note">{} boxes, clients first. Point at one for its arrows.</p>"#, piece.len())
        });
        // It may shrink a little to fit. Beyond that the text would be too small, so it scrolls.
        let least_width = (bounds[2] * 0.66).round();
        html!(
            r#"{}<svg class="{}" viewBox="{}" width="{}" style="min-width:{}px">{}</svg>"#,
            hint,
            if is_packed { "packed" } else { "layered" },
            bounds.map(|number| number.to_string()).join(" "),
            bounds[2],
            least_width,
            Html::from_iter(nodes.chain(edges)),
        )
    }
}

impl Edge {
    fn draw(&self, (from, to, dashed): (usize, usize, bool), path: &str) -> Html {
        html!(
            r#"<g class="edge {0} e{1} e{2}{3}"><title>{4}</title><path class="reach" d="{5}"/>
            <path d="{5}" marker-end="url(#head-{0})"/></g>"#,
            class(self.status),
            from,
            to,
            dashed.then_some(" dashed"),
            self.titles.join("\n"),
            path,
        )
    }
}

impl Node {
    /// The end of a path says the most.
    fn line(&self, at: usize) -> String {
        let (line, length) = (&self.lines[at], self.lines[at].chars().count());
        match length > LONGEST_LINE {
            true => std::iter::once('…').chain(line.chars().skip(length + 1 - LONGEST_LINE)).collect(),
            false => line.clone(),
        }
    }

    fn width(&self) -> f64 {
        let [first, second] = [0, 1].map(|at| self.line(at).chars().count() as f64 * LETTERS[at]);
        (first.max(second) + if self.shape == "pill" { 32.0 } else { 20.0 }).round()
    }

    fn draw(&self, at: usize, centre: Point) -> Html {
        let (width, radius) = (self.width(), if self.shape == "pill" { HEIGHT / 2.0 } else { 5.0 });
        let joined = Html::from_iter(self.joined.iter().chain([&at]).map(|other| html!(" e{}", other)));
        let classes = html!("node {} {} n{}{}", self.shape, class(self.status), at, joined);
        let frame = html!(r#"x="{}" y="{}" width="{}" height="{}""#, -width / 2.0, -HEIGHT / 2.0, width, HEIGHT);
        html!(
            r#"<a class="{}" href="{}" transform="translate({} {})"><title>{}</title><rect {} rx="{}"/>
            <text class="name" y="-3">{}</text><text y="13">{}</text></a>"#,
            classes,
            self.anchor,
            centre.x,
            centre.y,
            self.lines.join("\n"),
            frame,
            radius,
            self.line(0),
            self.line(1),
        )
    }
}
