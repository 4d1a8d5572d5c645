//! The diagram of components, with their links and the statements about them.

use super::layout::{HEIGHT, Layout};
use super::names::{Names, class, words};
use crate::report::format::{LinkKind, Report, Status};
use maud::{Markup, html};
use std::collections::BTreeMap;

/// The widths of a letter in a box's two lines, whose font is monospaced.
const LETTERS: [f64; 2] = [7.9, 6.7];
const LONGEST_LINE: usize = 28;

struct Node {
    lines: [String; 2],
    anchor: String,
    status: Status,
    shape: &'static str,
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

pub(super) fn diagram(report: &Report, names: &Names<'_>) -> Markup {
    let graph = Graph::of(report, names);
    let (linked, alone): (Vec<_>, Vec<_>) = graph.pieces().into_iter().partition(|piece| piece.len() > 1);
    // Pointing at a box fades the arrows of the others. Only numbers go into these rules.
    let rules = (0..graph.nodes.len()).map(|at| format!("svg:has(.n{at}:hover) .edge:not(.e{at}){{opacity:.1}}"));
    html! {
        style { (rules.collect::<String>()) }
        svg.markers aria-hidden="true" {
            @for look in ["bad", "warn", "good", "unknown", "assumed"] {
                marker #{ "head-" (look) } class=(look) viewBox="0 0 10 10" refX="9" refY="5" orient="auto"
                    markerWidth="9" markerHeight="9" markerUnits="userSpaceOnUse" { path d="M0,1 10,5 0,9z" {} }
            }
        }
        @for pieces in [linked, alone].iter().filter(|pieces| !pieces.is_empty()) {
            div.diagram { @for piece in pieces { (graph.draw(piece)) } }
        }
    }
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
            graph.nodes.push(Node { lines, anchor: format!("#c{at}"), status: component.status, shape: "box" });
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
                    graph.nodes.push(Node { lines, anchor, status: link.status, shape: "socket" });
                    Some(graph.nodes.len() - 1)
                }
            };
            let verb = format!("{:?}", link.kind).to_lowercase();
            let title = format!("{} {verb} {}", names.short(&link.component), link.name);
            let dashed = matches!(link.kind, LinkKind::Offers | LinkKind::Implements);
            graph.join(Some(from), to, dashed, link.status, &title);
        }
        for (at, statement) in report.statements.iter().enumerate() {
            let (status, node) = (statement.check.status, Some(graph.nodes.len()));
            let lines = [statement.verb.clone(), format!("{}: {}", statement.label, words(status))];
            graph.nodes.push(Node { lines, anchor: format!("#s{at}"), status, shape: "pill" });
            statement.left.iter().for_each(|it| graph.join(names.component(it), node, true, status, &statement.text));
            statement.right.iter().for_each(|it| graph.join(node, names.component(it), true, status, &statement.text));
        }
        graph
    }

    fn join(&mut self, from: Option<usize>, to: Option<usize>, dashed: bool, status: Status, title: &str) {
        let Some((from, to)) = from.zip(to).filter(|(from, to)| from != to) else { return };
        let edge = self.edges.entry((from, to, dashed)).or_insert(Edge { status, titles: Vec::new() });
        edge.status = edge.status.min(status);
        edge.titles.push(format!("{title}: {}", words(status)));
    }

    /// The connected parts, largest first. Drawn apart, they can wrap like words.
    fn pieces(&self) -> Vec<Vec<usize>> {
        let mut leaders: Vec<usize> = (0..self.nodes.len()).collect();
        for (from, to, _) in self.edges.keys() {
            let (kept, merged) = (leaders[*from], leaders[*to]);
            leaders.iter_mut().filter(|leader| **leader == merged).for_each(|leader| *leader = kept);
        }
        let mut pieces = vec![Vec::new(); leaders.len()];
        leaders.into_iter().enumerate().for_each(|(node, leader)| pieces[leader].push(node));
        pieces.retain(|piece| !piece.is_empty());
        pieces.sort_by_key(|piece| std::cmp::Reverse(piece.len()));
        pieces
    }

    fn draw(&self, piece: &[usize]) -> Markup {
        let local = |node: &usize| piece.binary_search(node).ok();
        let edges: Vec<_> = self.edges.iter().filter(|((from, ..), _)| local(from).is_some()).collect();
        let arrows: Vec<_> = edges.iter().filter_map(|((from, to, _), _)| local(from).zip(local(to))).collect();
        let widths: Vec<_> = piece.iter().map(|at| self.nodes[*at].width()).collect();
        let Some(layout) = Layout::of(&widths, &arrows) else {
            return html! { p.note { "A part of the diagram, with " (piece.len()) " boxes, could not be laid out." } };
        };
        let [left, top, width, height] = layout.bounds;
        html! {
            // It may shrink a little to fit. Beyond that the text would be too small, so it scrolls.
            svg viewBox=(format!("{left} {top} {width} {height}")) width=(width)
                style=(format!("min-width:{:.0}px", width * 0.66)) {
                @for (((from, to, dashed), edge), path) in edges.iter().zip(&layout.paths) {
                    g.edge.dashed[*dashed].(class(edge.status)).{ "e" (from) }.{ "e" (to) } {
                        title { (edge.titles.join("\n")) }
                        path.reach d=(path) {}
                        path d=(path) marker-end={ "url(#head-" (class(edge.status)) ")" } {}
                    }
                }
                @for (at, centre) in piece.iter().zip(&layout.centres) { (self.nodes[*at].draw(*at, centre.x, centre.y)) }
            }
        }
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

    fn draw(&self, at: usize, x: f64, y: f64) -> Markup {
        let (width, radius) = (self.width(), if self.shape == "pill" { HEIGHT / 2.0 } else { 5.0 });
        html! {
            a.node.(self.shape).(class(self.status)).{ "n" (at) } href=(self.anchor) {
                title { (self.lines.join("\n")) }
                rect x=(x - width / 2.0) y=(y - HEIGHT / 2.0) width=(width) height=(HEIGHT) rx=(radius) {}
                text.name x=(x) y=(y - 3.0) { (self.line(0)) }
                text x=(x) y=(y + 13.0) { (self.line(1)) }
            }
        }
    }
}
