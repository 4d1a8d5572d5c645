//! Has `layout-rs` place boxes and route arrows. It gets sizes and numbers, and none of the user's text.

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::Point;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

/// The room around a drawing, for strokes and arrowheads.
const MARGIN: f64 = 8.0;

#[derive(Debug, Default)]
pub(super) struct Layout {
    /// The top left corner of each box.
    pub corners: Vec<(f64, f64)>,
    /// The SVG path of each arrow, from its tail to its head.
    pub paths: Vec<String>,
    points: Vec<Point>,
}

impl Layout {
    /// `None` if the library gives up.
    pub fn of(sizes: &[(f64, f64)], arrows: &[(usize, usize)]) -> Option<Self> {
        let attempt = || {
            let mut graph = VisualGraph::new(Orientation::TopToBottom);
            let element = |&(width, height)| {
                let (shape, size) = (ShapeKind::new_box(""), Point::new(width, height));
                let mut element = Element::create(shape, StyleAttr::simple(), Orientation::LeftToRight, size);
                element.pos =
                    layout::core::geometry::Position::new(Point::zero(), size, Point::zero(), Point::new(20.0, 48.0));
                element
            };
            let handles: Vec<_> = sizes.iter().map(|size| graph.add_node(element(size))).collect();
            for (index, (from, to)) in arrows.iter().enumerate() {
                graph.add_edge(Arrow::simple_with_properties("", index.to_string()), handles[*from], handles[*to]);
            }
            let mut layout = Self { paths: vec![String::new(); arrows.len()], ..Self::default() };
            graph.do_it(false, false, false, &mut layout);
            for handle in handles {
                let (least, most) = graph.pos(handle).bbox(false);
                layout.corners.push((least.x.round(), least.y.round()));
                layout.points.extend([least, most]);
            }
            layout
        };
        std::panic::catch_unwind(attempt).ok()
    }

    /// Left, top, width and height.
    pub fn bounds(&self) -> [f64; 4] {
        let span = |part: fn(&Point) -> f64| {
            let values = || self.points.iter().map(part);
            let least = values().fold(f64::INFINITY, f64::min) - MARGIN;
            (least.round(), (values().fold(least, f64::max) + MARGIN - least).round())
        };
        let ((left, width), (top, height)) = (span(|point| point.x), span(|point| point.y));
        [left, top, width, height]
    }
}

impl RenderBackend for Layout {
    /// `path` is a start and its control point, then pairs of a control point and an end.
    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        heads: (bool, bool),
        _: &StyleAttr,
        tag: Option<String>,
        _: &str,
    ) {
        let mut points = vec![path[0].0, path[0].1];
        for (at, (control, end)) in path.iter().enumerate().skip(1) {
            points.extend([*control, *end]);
            points.extend((at + 1 < path.len()).then(|| end.scale(2.0).sub(*control)));
        }
        // An arrow that closes a cycle comes back turned round.
        if heads.0 {
            points.reverse();
        }
        let numbers: Vec<_> = points.iter().map(|point| format!("{:.0},{:.0}", point.x, point.y)).collect();
        if let Some(slot) = tag.and_then(|tag| self.paths.get_mut(tag.parse::<usize>().ok()?)) {
            *slot = format!("M{} C{}", numbers[0], numbers[1..].join(" "));
        }
        self.points.extend(points);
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
    fn each_arrow_of_a_cycle_starts_at_its_own_box() {
        let arrows = [(0, 1), (1, 2), (2, 0)];
        let layout = Layout::of(&[(80.0, 40.0); 3], &arrows).unwrap();
        for ((from, _), path) in arrows.into_iter().zip(&layout.paths) {
            let (x, y) = path[1..].split(' ').next().unwrap().split_once(',').unwrap();
            let (left, top) = layout.corners[from];
            assert!((left - 1.0..=left + 81.0).contains(&x.parse().unwrap()), "{path}");
            assert!((top - 1.0..=top + 41.0).contains(&y.parse().unwrap()), "{path}");
        }
    }
}
