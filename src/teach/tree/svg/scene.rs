//! The finished geometry of a tree: a rectangle for each cell, and a curve for each arrow.

use super::layout::{self, Slot};
use super::measure::{self, CELL_HEIGHT};
use super::outside;
use super::route::{self, Edge, Route};
use crate::teach::tree::{Node, Picture};

/// The length of an arrow's head, which the line leaves free.
pub(super) const HEAD: f64 = 10.0;
/// The least and the most room between two rows.
const CHANNEL: (f64, f64) = (36.0, 96.0);

pub(super) type Point = (f64, f64);

#[derive(Clone, Copy)]
pub(super) struct Rect {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

/// It starts at (0, 0).
pub(super) struct Scene {
    /// It may have an outside cell more than once.
    pub picture: Picture,
    pub cells: Vec<Rect>,
    /// From a parent to the next row, and from there straight down to the child.
    pub branches: Vec<[Point; 3]>,
    /// For each arrow, a start and then three points for each cubic Bézier curve.
    pub arrows: Vec<Vec<Point>>,
    pub width: f64,
    pub height: f64,
}

impl Scene {
    /// `room` says what height a tree of a given width should fill.
    pub(super) fn new(picture: &Picture, room: impl Fn(f64) -> f64) -> Self {
        let mut slots = layout::place(picture);
        let picture = outside::repeat_for_far_readers(picture, &slots);
        slots.resize(picture.cells.len(), Slot::default());
        outside::place(&picture, &mut slots);
        let routes = route::routes(&picture, &slots);
        let stops = routes.iter().flat_map(|route| &route.stops).map(|stop| stop.1);
        let places = slots.iter().flat_map(|slot| [slot.left, slot.right]).chain(stops);
        let (left, right) = places.fold((f64::MAX, f64::MIN), |(left, right), x| (left.min(x), right.max(x)));

        let last_row = slots.iter().map(|slot| slot.row).max().unwrap_or(0);
        let last_height = picture.cells.iter().map(measure::height).fold(0.0, f64::max);
        let spare = room(right - left) - last_height - CELL_HEIGHT * last_row as f64;
        let rows = Rows::new(last_row, &routes, spare);
        let rect = |(slot, cell): (&Slot, _)| {
            let (top, height) = (rows.edge(slot.row, Edge::Top), measure::height(cell));
            Rect { left: slot.left - left, top, width: slot.right - slot.left, height }
        };
        let cells: Vec<Rect> = slots.iter().zip(&picture.cells).map(rect).collect();
        let branch = |node: &Node| {
            let (above, below) = (slots[picture.nodes[node.parent?].cell], slots[node.cell]);
            let top = |row| (below.middle() - left, rows.edge(row, Edge::Top));
            Some([(above.middle() - left, rows.edge(above.row, Edge::Bottom)), top(above.row + 1), top(below.row)])
        };
        let branches = picture.nodes.iter().filter_map(branch).collect();
        let shifted = |route| rows.curve(route).into_iter().map(|(x, y)| (x - left, y)).collect();
        let arrows: Vec<Vec<Point>> = routes.iter().map(shifted).collect();
        let bottoms = cells.iter().map(|cell| cell.top + cell.height).chain(arrows.iter().flatten().map(|it| it.1));
        Self { height: bottoms.fold(0.0, f64::max), picture, cells, branches, arrows, width: right - left }
    }
}

struct Rows {
    tops: Vec<f64>,
    /// The room above each row, and below the last.
    channels: Vec<f64>,
}

impl Rows {
    /// Shares out `spare` among the channels, more of it to those in which more arrows travel sideways.
    fn new(last_row: usize, routes: &[Route], spare: f64) -> Self {
        let mut traffic = vec![0.0; last_row + 2];
        for route in routes {
            for pair in route.stops.windows(2) {
                let is_below = route.edges == [Edge::Bottom; 2];
                traffic[pair[0].0.max(pair[1].0) + usize::from(is_below)] += (pair[0].1 - pair[1].1).abs();
            }
        }
        let needs: Vec<f64> = traffic.iter().map(|sideways: &f64| 24.0 + sideways.sqrt()).collect();
        let stretch = spare / needs[1..=last_row].iter().sum::<f64>().max(1.0);
        let mut channels: Vec<f64> =
            needs.iter().map(|need| (need * stretch.max(0.8)).clamp(CHANNEL.0, CHANNEL.1)).collect();
        channels[0] = if traffic[0] > 0.0 { CHANNEL.0 } else { 0.0 };
        let mut tops = vec![channels[0]];
        for row in 1..=last_row {
            tops.push(tops[row - 1] + CELL_HEIGHT + channels[row]);
        }
        Self { tops, channels }
    }

    fn edge(&self, row: usize, edge: Edge) -> f64 {
        self.tops[row] + if edge == Edge::Bottom { CELL_HEIGHT } else { 0.0 }
    }

    fn curve(&self, route: &Route) -> Vec<Point> {
        let [exit, entry] = route.edges;
        let outward = |edge| if edge == Edge::Bottom { 1.0 } else { -1.0 };
        let (row, x) = route.stops[0];
        let mut path = Path(vec![(x, self.edge(row, exit))]);
        for (index, &(row, x)) in route.stops.iter().enumerate().skip(1) {
            let is_last = index + 1 == route.stops.len();
            let edge = self.edge(row, entry);
            let end = (x, edge + if is_last { HEAD * outward(entry) } else { 0.0 });
            if exit == entry {
                let channel = self.channels[row + usize::from(entry == Edge::Bottom)];
                let rise = (HEAD + 8.0 + 8.0 * route.nesting as f64).min(channel - 6.0);
                path.arc_to(end, edge + rise * outward(entry));
            } else {
                path.swerve_to(end);
            }
            if !is_last {
                path.line_to((x, self.edge(row, exit)));
            }
        }
        path.0
    }
}

struct Path(Vec<Point>);

impl Path {
    fn end(&self) -> Point {
        self.0[self.0.len() - 1]
    }

    fn line_to(&mut self, end: Point) {
        self.0.extend([self.end(), end, end]);
    }

    /// An S from one row to the next, upright at both ends.
    fn swerve_to(&mut self, end: Point) {
        let start = self.end();
        let pull = (end.1 - start.1) * (0.5 + (end.0 - start.0).abs() / 500.0).min(0.9);
        self.0.extend([(start.0, start.1 + pull), (end.0, end.1 - pull), end]);
    }

    /// A bow that runs level at the height `peak`.
    fn arc_to(&mut self, end: Point, peak: f64) {
        let start = self.end();
        let shoulder = ((end.0 - start.0) / 2.0).clamp(-30.0, 30.0);
        self.0.extend([(start.0, peak), (start.0 + shoulder / 3.0, peak), (start.0 + shoulder, peak)]);
        self.line_to((end.0 - shoulder, peak));
        self.0.extend([(end.0 - shoulder / 3.0, peak), (end.0, peak), end]);
    }
}
