//! Places boxes and routes arrows. It gets sizes and numbers, and none of the user's text.
//!
//! A few boxes are drawn in layers, with a lane through each row for every arrow that passes it. No drawing of a great
//! many arrows can be read, so there the boxes are packed like words, and the page shows one box's arrows at a time.

use super::rows::rows;
use std::collections::BTreeMap;

/// The height of every box.
pub(super) const HEIGHT: f64 = 44.0;
/// The room around a drawing, for strokes and arrowheads.
const MARGIN: f64 = 8.0;
/// An arrow runs straight for the length of its head.
const HEAD: f64 = 9.0;
/// The room between neighbours in a row.
const GAP: f64 = 18.0;
/// The room between packed rows, in which an arrow can turn.
const PACKED_GAP: f64 = 26.0;
/// What the page has room for. Layers may be half as wide again, and are then shrunk.
const PAGE: f64 = 1150.0;
/// An eye cannot follow more arrows and lanes than this.
const MOST_LINES: usize = 120;
/// More passes over the layers change little.
const PASSES: usize = 12;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

#[derive(Debug)]
pub(super) struct Layout {
    pub centres: Vec<Point>,
    /// The SVG path of each arrow, from its tail to its head.
    pub paths: Vec<String>,
    /// Left, top, width and height.
    pub bounds: [f64; 4],
    /// Arrows run over boxes, so they must not all be shown at once.
    pub is_packed: bool,
}

impl Layout {
    pub fn of(widths: &[f64], arrows: &[(usize, usize)]) -> Self {
        let rows = rows(widths.len(), arrows);
        let lines: usize = arrows.iter().map(|&(from, to)| rows[from].abs_diff(rows[to])).sum();
        let layers = (lines <= MOST_LINES).then(|| Layers::new(widths, &rows, arrows)).filter(Layers::fits);
        let is_packed = layers.is_none();
        let (mut centres, stops) = match layers {
            Some(layers) => layers.arranged(),
            None => (packed(widths, &rows), arrows.iter().map(|&(from, to)| vec![from, to]).collect()),
        };
        let mut routes: Vec<Vec<_>> = stops.iter().map(|stops| stops.iter().map(|at| centres[*at]).collect()).collect();
        spread(&mut routes, arrows, widths);
        let half_width = |at| widths.get(at).map_or(0.0, |width| width / 2.0);
        let sides = centres.iter().enumerate().flat_map(|(at, it)| [it.x - half_width(at), it.x + half_width(at)]);
        let left = (sides.clone().fold(f64::INFINITY, f64::min) - MARGIN).round();
        let right = (sides.fold(left, f64::max) + MARGIN).round();
        let top = -HEIGHT / 2.0 - if is_packed { PACKED_GAP } else { MARGIN };
        let bottom = centres.iter().map(|centre| centre.y).fold(0.0, f64::max) + HEIGHT / 2.0 + MARGIN;
        centres.truncate(widths.len());
        let paths = routes.iter().map(|route| path(route)).collect();
        Self { centres, paths, bounds: [left, top, right - left, bottom - top], is_packed }
    }
}

/// The boxes, and after them the lanes, which are boxes without width.
struct Layers {
    widths: Vec<f64>,
    /// Each from left to right.
    rows: Vec<Vec<usize>>,
    /// For each box, those in the row above that it is joined to, and those in the row below.
    joined: Vec<[Vec<usize>; 2]>,
    /// For each arrow, the boxes on its way.
    stops: Vec<Vec<usize>>,
}

impl Layers {
    fn new(widths: &[f64], rows: &[usize], arrows: &[(usize, usize)]) -> Self {
        let mut row_of = rows.to_vec();
        let mut stops = Vec::new();
        for &(from, to) in arrows {
            let first_lane = row_of.len();
            row_of.extend((rows[from] + 1..rows[to]).chain((rows[to] + 1..rows[from]).rev()));
            stops.push(Vec::from_iter([from].into_iter().chain(first_lane..row_of.len()).chain([to])));
        }
        let mut joined = vec![[Vec::new(), Vec::new()]; row_of.len()];
        for pair in stops.iter().flat_map(|stops| stops.windows(2)) {
            let is_down = row_of[pair[0]] < row_of[pair[1]];
            joined[pair[0]][usize::from(is_down)].push(pair[1]);
            joined[pair[1]][usize::from(!is_down)].push(pair[0]);
        }
        let mut layers = Self { widths: widths.to_vec(), rows: Vec::new(), joined, stops };
        layers.widths.resize(row_of.len(), 0.0);
        layers.rows.resize(rows.iter().max().map_or(0, |last| last + 1), Vec::new());
        for (at, row) in row_of.into_iter().enumerate() {
            layers.rows[row].push(at);
        }
        layers
    }

    fn fits(&self) -> bool {
        self.rows.iter().all(|row| row.iter().map(|at| self.widths[*at] + GAP).sum::<f64>() <= PAGE * 1.5)
    }

    /// Goes down and up in turns, and moves each box towards those that it is joined to in the row before.
    fn arranged(mut self) -> (Vec<Point>, Vec<Vec<usize>>) {
        // Many arrows need more room between the rows to be told apart.
        let step = HEIGHT + (36.0 + self.stops.len() as f64).min(76.0);
        let mut centres = vec![Point::default(); self.widths.len()];
        for pass in 0..=PASSES {
            let side = pass % 2;
            for turn in 0..self.rows.len() {
                let level = if side == 0 { turn } else { self.rows.len() - 1 - turn };
                let wish = |at: usize| match &self.joined[at][side][..] {
                    [] => centres[at].x,
                    others => others.iter().map(|other| centres[*other].x).sum::<f64>() / others.len() as f64,
                };
                let row = &mut self.rows[level];
                row.sort_by(|first, second| wish(*first).total_cmp(&wish(*second)));
                let wishes = Vec::from_iter(row.iter().map(|at| (wish(*at), self.widths[*at] + GAP)));
                for (at, x) in row.iter().zip(apart(&wishes)) {
                    centres[*at] = Point { x: x.round(), y: level as f64 * step };
                }
            }
        }
        (centres, self.stops)
    }
}

/// For boxes in order, each with the centre that it wants and its width, the nearest centres at which none overlap.
fn apart(wishes: &[(f64, f64)]) -> Vec<f64> {
    // Boxes that touch move as one group, which has a size and a total of the shifts that they want.
    let mut groups: Vec<(usize, f64)> = Vec::new();
    let mut tight = Vec::new();
    let mut edge = 0.0;
    for (wish, width) in wishes {
        tight.push(edge + width / 2.0);
        let (mut size, mut total) = (1, wish - edge - width / 2.0);
        while let Some(left) = groups.pop_if(|left| left.1 / left.0 as f64 > total / size as f64) {
            size += left.0;
            total += left.1;
        }
        groups.push((size, total));
        edge += width;
    }
    let shifts = groups.into_iter().flat_map(|(size, total)| std::iter::repeat_n(total / size as f64, size));
    tight.into_iter().zip(shifts).map(|(centre, shift)| centre + shift).collect()
}

/// Clients come before their providers, in lines as wide as the page.
fn packed(widths: &[f64], rows: &[usize]) -> Vec<Point> {
    let mut order = Vec::from_iter(0..widths.len());
    order.sort_by_key(|at| rows[*at]);
    let mut centres = vec![Point::default(); widths.len()];
    let mut next = Point::default();
    for at in order {
        if next.x + widths[at] > PAGE {
            next = Point { x: 0.0, y: next.y + HEIGHT + PACKED_GAP };
        }
        centres[at] = Point { x: next.x + widths[at] / 2.0, y: next.y };
        next.x += widths[at] + GAP / 2.0;
    }
    centres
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

/// An arrow goes straight through each row, and bends only between rows. Within one row it goes over the top.
fn path(route: &[Point]) -> String {
    if route[0].y == route[1].y {
        let top = route[0].y - HEIGHT / 2.0;
        return format!("M{:.0},{top:.0}V{1:.0}H{2:.0}V{top:.0}", route[0].x, top - 2.0 * HEAD, route[1].x);
    }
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

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::collection::vec;

    proptest::proptest! {
        #[test]
        fn boxes_stay_apart_and_arrows_join_their_edges(
            widths in vec(60..240_u8, 1..40),
            ends in vec((0..40_usize, 0..40_usize), 0..60),
        ) {
            let widths = Vec::from_iter(widths.into_iter().map(f64::from));
            let arrows = ends.iter().map(|(from, to)| (from % widths.len(), to % widths.len()));
            let arrows = Vec::from_iter(arrows.filter(|(from, to)| from != to));
            let Layout { centres, paths, bounds: [left, _, width, _], .. } = Layout::of(&widths, &arrows);
            for (at, own) in centres.iter().enumerate() {
                assert!(left < own.x - widths[at] / 2.0 && own.x + widths[at] / 2.0 < left + width);
                for (other, width) in centres[..at].iter().zip(&widths) {
                    assert!((own.y - other.y).abs() > HEIGHT || (own.x - other.x).abs() > (widths[at] + width) / 2.0);
                }
            }
            for ((from, to), path) in arrows.into_iter().zip(paths) {
                let numbers = path.split(['M', 'C', 'V', 'H', ',', ' ']).filter_map(|it| it.parse::<f64>().ok());
                let numbers = Vec::from_iter(numbers);
                assert_eq!((numbers[1] - centres[from].y).abs(), HEIGHT / 2.0, "{path}");
                assert_eq!((numbers[numbers.len() - 1] - centres[to].y).abs(), HEIGHT / 2.0, "{path}");
            }
        }
    }

    #[test]
    fn only_a_crowd_is_packed_and_it_fits_the_page() {
        let star = |count| Layout::of(&vec![80.0; count], &Vec::from_iter((1..count).map(|at| (at, 0))));
        assert!(!star(9).is_packed);
        assert!(star(300).is_packed && star(300).bounds[2] <= PAGE + 2.0 * MARGIN);
    }

    #[test]
    fn arrows_that_need_not_cross_do_not() {
        let centres = Layout::of(&[80.0; 5], &[(0, 4), (1, 3), (2, 3), (2, 4)]).centres;
        assert_eq!(centres[0].x < centres[1].x, centres[4].x < centres[3].x);
        assert_eq!(centres[0].x < centres[2].x, centres[2].x < centres[1].x);
    }
}
