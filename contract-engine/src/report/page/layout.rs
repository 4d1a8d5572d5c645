//! Has `layout-rs` place boxes and route arrows. It gets sizes and numbers, and none of the user's text.

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::{Point, Position};
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use std::collections::BTreeMap;

/// The room around a drawing, for strokes and arrowheads.
const MARGIN: f64 = 8.0;
/// The height of every box.
pub(super) const HEIGHT: f64 = 44.0;
/// An arrow runs straight for the length of its head.
const HEAD: f64 = 9.0;

#[derive(Debug)]
pub(super) struct Layout {
    pub centres: Vec<Point>,
    /// The SVG path of each arrow, from its tail to its head.
    pub paths: Vec<String>,
    /// Left, top, width and height.
    pub bounds: [f64; 4],
}

/// For each arrow, the points at which it crosses the rows between its ends.
struct Crossings(Vec<Vec<Point>>);

impl Layout {
    /// `None` if the library gives up.
    pub fn of(widths: &[f64], arrows: &[(usize, usize)]) -> Option<Self> {
        let (centres, Crossings(crossings)) = std::panic::catch_unwind(|| place(widths, arrows)).ok()?;
        let route = |(&(from, to), mut between): (&(usize, usize), Vec<Point>)| {
            let is_upward = centres[to].y < centres[from].y;
            between.sort_by(
                |first, second| if is_upward { second.y.total_cmp(&first.y) } else { first.y.total_cmp(&second.y) },
            );
            [&[centres[from]], &between[..], &[centres[to]]].concat()
        };
        let mut routes: Vec<_> = arrows.iter().zip(crossings).map(route).collect();
        spread(&mut routes, arrows, widths);
        let half = |width: &f64| Point::new(width / 2.0, HEIGHT / 2.0);
        let corners =
            centres.iter().zip(widths).flat_map(|(centre, width)| [centre.sub(half(width)), centre.add(half(width))]);
        let points: Vec<_> = corners.chain(routes.concat()).collect();
        let span = |part: fn(&Point) -> f64| {
            let least = points.iter().map(part).fold(f64::INFINITY, f64::min) - MARGIN;
            (least.round(), (points.iter().map(part).fold(least, f64::max) + MARGIN - least).round())
        };
        let ((left, width), (top, height)) = (span(|point| point.x), span(|point| point.y));
        Some(Self {
            centres,
            paths: routes.iter().map(|route| path(route)).collect(),
            bounds: [left, top, width, height],
        })
    }
}

fn place(widths: &[f64], arrows: &[(usize, usize)]) -> (Vec<Point>, Crossings) {
    let mut graph = VisualGraph::new(Orientation::TopToBottom);
    // Many arrows need more room between the rows to be told apart.
    let gaps = Point::new(18.0, (36.0 + arrows.len() as f64).min(76.0));
    let element = |width: &f64| {
        let size = Point::new(*width, HEIGHT);
        let element = Element::create(ShapeKind::new_box(""), StyleAttr::simple(), Orientation::LeftToRight, size);
        Element { pos: Position::new(Point::zero(), size, Point::zero(), gaps), ..element }
    };
    let handles: Vec<_> = widths.iter().map(|width| graph.add_node(element(width))).collect();
    for (index, (from, to)) in arrows.iter().enumerate() {
        graph.add_edge(Arrow::simple_with_properties("", index.to_string()), handles[*from], handles[*to]);
    }
    let mut crossings = Crossings(vec![Vec::new(); arrows.len()]);
    graph.do_it(false, false, false, &mut crossings);
    let centres = handles.into_iter().map(|handle| graph.pos(handle).center());
    (centres.map(|centre| Point::new(centre.x.round(), centre.y.round())).collect(), crossings)
}

/// Gives each arrow on one side of a box a place of its own there, in the order of where they go.
fn spread(routes: &mut [Vec<Point>], arrows: &[(usize, usize)], widths: &[f64]) {
    let mut sides = BTreeMap::<_, Vec<_>>::new();
    for (arrow, (route, (from, to))) in routes.iter().zip(arrows).enumerate() {
        for (node, end, next) in [(*from, 0, route[1]), (*to, route.len() - 1, route[route.len() - 2])] {
            sides.entry((node, next.y > route[end].y)).or_default().push((next.x as i64, arrow, end));
        }
    }
    for ((node, _), mut ends) in sides {
        ends.sort_unstable();
        let step = (widths[node] - HEIGHT / 2.0) / ends.len() as f64;
        for (at, (_, arrow, end)) in ends.iter().enumerate() {
            routes[*arrow][*end].x += step * (at as f64 - (ends.len() - 1) as f64 / 2.0);
        }
    }
}

/// The library's own curves cut through boxes. These go straight through each row, and bend only between rows.
fn path(route: &[Point]) -> String {
    let forward = (route[1].y - route[0].y).signum();
    let half = forward * HEIGHT / 2.0;
    let mut path = format!("M{:.0},{:.0}", route[0].x, route[0].y + half);
    for (at, (from, to)) in route.iter().zip(&route[1..]).enumerate() {
        let (bent, straight) = if at + 2 == route.len() {
            (to.y - half - forward * HEAD, to.y - half)
        } else {
            (to.y - half, to.y + half)
        };
        let middle = (from.y + half + bent) / 2.0;
        path += &format!("C{:.0},{middle:.0} {x:.0},{middle:.0} {x:.0},{bent:.0}V{straight:.0}", from.x, x = to.x);
    }
    path
}

impl RenderBackend for Crossings {
    /// `path` has a pair for each end, and between them a control point and a crossing for each row.
    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        _: (bool, bool),
        _: &StyleAttr,
        tag: Option<String>,
        _: &str,
    ) {
        if let Some(crossings) = tag.and_then(|tag| self.0.get_mut(tag.parse::<usize>().ok()?)) {
            crossings.extend(path[1..path.len() - 1].iter().map(|(_, crossing)| *crossing));
        }
    }

    fn draw_rect(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>, _: Option<ClipHandle>) {}

    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_text(&mut self, _: Point, _: &str, _: &StyleAttr) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_arrow_of_a_cycle_goes_from_the_edge_of_one_box_to_that_of_the_other() {
        let arrows = [(0, 1), (1, 2), (2, 0), (1, 0)];
        let layout = Layout::of(&[80.0; 3], &arrows).unwrap();
        for ((from, to), path) in arrows.into_iter().zip(&layout.paths) {
            let numbers: Vec<f64> = path.split(['M', 'C', 'V', ',', ' ']).filter_map(|it| it.parse().ok()).collect();
            assert_eq!((numbers[1] - layout.centres[from].y).abs(), HEIGHT / 2.0, "{path}");
            assert_eq!((numbers[numbers.len() - 1] - layout.centres[to].y).abs(), HEIGHT / 2.0, "{path}");
        }
    }
}
