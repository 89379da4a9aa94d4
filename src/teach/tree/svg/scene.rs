//! The finished geometry of a tree: a rectangle for each cell, and a curve for each arrow.

use super::layout::{self, Slot};
use super::measure::{self, CELL_HEIGHT};
use super::outside;
use super::route::{self, Edge, Route};
use super::tracks::{Track, Tracks};
use crate::teach::tree::{Node, Picture};

/// The length of an arrow's head, which the line leaves free.
pub(super) const HEAD: f64 = 10.0;
/// The room between a row and the nearest track.
const VERGE: f64 = HEAD + 7.0;
const TRACK_GAP: f64 = 8.0;
/// The most by which a channel grows to fill the page.
const MOST_SLACK: f64 = 44.0;
const CORNER: f64 = 14.0;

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
        let rows = Rows::new(Tracks::new(&picture.arrows, &routes, last_row + 2), spare);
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
        let shifted = |(index, route)| rows.curve(index, route).into_iter().map(|(x, y)| (x - left, y)).collect();
        let arrows: Vec<Vec<Point>> = routes.iter().enumerate().map(shifted).collect();
        let bottoms = cells.iter().map(|cell| cell.top + cell.height).chain(arrows.iter().flatten().map(|it| it.1));
        Self { height: bottoms.fold(0.0, f64::max), picture, cells, branches, arrows, width: right - left }
    }
}

struct Rows {
    tops: Vec<f64>,
    /// The room above each row, and below the last.
    channels: Vec<f64>,
    tracks: Tracks,
}

impl Rows {
    /// Gives each channel what its tracks need, and those between rows a share of what is left of `spare`.
    fn new(tracks: Tracks, spare: f64) -> Self {
        let need = |&count: &usize| 2.0 * VERGE + TRACK_GAP * count.saturating_sub(1) as f64;
        let mut channels: Vec<f64> = tracks.counts.iter().map(need).collect();
        let rows = channels.len() - 1;
        channels[0] = if tracks.counts[0] == 0 { 0.0 } else { channels[0] };
        let slack = (spare - channels[..rows].iter().sum::<f64>()) / (rows - 1).max(1) as f64;
        let mut tops = vec![channels[0]];
        for channel in &mut channels[1..rows] {
            *channel += slack.clamp(0.0, MOST_SLACK);
            tops.push(tops[tops.len() - 1] + CELL_HEIGHT + *channel);
        }
        Self { tops, channels, tracks }
    }

    /// Tracks lie around the middle of their channel, and further apart where it has room.
    fn height_of(&self, channel: usize, track: Track) -> f64 {
        let (height, gaps) = (self.channels[channel], self.tracks.counts[channel] as f64 - 1.0);
        let gap = ((height - 2.0 * VERGE) / gaps.max(1.0)).min(1.5 * TRACK_GAP);
        let verge = (height - gap * gaps) / 2.0;
        match track {
            Track::FromBelow(level) => self.edge(channel, Edge::Top) - verge - gap * level as f64,
            Track::FromAbove(level) => {
                self.edge(channel - 1, Edge::Bottom) + verge.min(VERGE + 4.0) + gap * level as f64
            }
        }
    }

    fn edge(&self, row: usize, edge: Edge) -> f64 {
        self.tops[row] + if edge == Edge::Bottom { CELL_HEIGHT } else { 0.0 }
    }

    fn curve(&self, index: usize, route: &Route) -> Vec<Point> {
        let [exit, entry] = route.edges;
        let (row, x) = route.stops[0];
        let mut path = Path(vec![(x, self.edge(row, exit))]);
        for (leg, &(row, x)) in route.stops[1..].iter().enumerate() {
            let is_last = leg + 2 == route.stops.len();
            let head = if entry == Edge::Bottom { HEAD } else { -HEAD };
            let end = (x, self.edge(row, entry) + if is_last { head } else { 0.0 });
            match self.tracks.of.get(&(index, leg)) {
                Some(&track) => path.run_to(end, self.height_of(route.channel(leg), track)),
                None => path.swerve_to(end),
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
        let middle = start.1.midpoint(end.1);
        self.0.extend([(start.0, middle), (end.0, middle), end]);
    }

    /// To the height `level`, along it, and on to `end`, with round corners.
    fn run_to(&mut self, end: Point, level: f64) {
        let start = self.end();
        let shoulder = ((end.0 - start.0) / 2.0).clamp(-CORNER, CORNER);
        self.0.extend([(start.0, level), (start.0, level), (start.0 + shoulder, level)]);
        self.line_to((end.0 - shoulder, level));
        self.0.extend([(end.0, level), (end.0, level), end]);
    }
}
