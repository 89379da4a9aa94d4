//! The way of each arrow: out of the top or bottom of a cell, through the gaps of the rows between, into a cell.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::layout::Slot;
use crate::teach::tree::{Arrow, CellId, Picture};

/// How far an arrow keeps from a cell or another arrow where it passes a row.
const CLEARANCE: f64 = 8.0;
/// The most room between two arrows at the edge of a cell.
const PORT_GAP: f64 = 20.0;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Edge {
    Top,
    Bottom,
}

pub(super) struct Route {
    /// The edge by which it leaves, and the one by which it arrives.
    pub edges: [Edge; 2],
    /// A row and a place in it: at the start, for each row that it passes, and at the end.
    pub stops: Vec<(usize, f64)>,
}

/// A route for each arrow.
pub(super) fn routes(picture: &Picture, slots: &[Slot]) -> Vec<Route> {
    let mut rows = vec![Row::default(); slots.iter().map(|slot| slot.row + 1).max().unwrap_or(0)];
    let mut owners = vec![None; slots.len()];
    for node in &picture.nodes {
        node.row().for_each(|id| owners[id] = Some(node.cell));
    }
    slots.iter().for_each(|slot| rows[slot.row].block(slot.left, slot.right));

    // Short arrows choose first, so that long ones go around them.
    let mut arrows: Vec<(usize, &Arrow)> = picture.arrows.iter().enumerate().collect();
    arrows.sort_by_key(|(_, arrow)| slots[arrow.from].row.abs_diff(slots[arrow.to].row));
    let mut lanes = BTreeMap::new();
    let mut routes = BTreeMap::new();
    for (index, arrow) in arrows {
        let (from, to) = (slots[arrow.from], slots[arrow.to]);
        let edges = match from.row.cmp(&to.row) {
            Ordering::Less => [Edge::Bottom, Edge::Top],
            Ordering::Greater => [Edge::Top, Edge::Bottom],
            // Within a node it is the node's own rule at work, and between siblings that of their parent.
            Ordering::Equal if owners[arrow.from] == owners[arrow.to] => [Edge::Bottom; 2],
            Ordering::Equal => [Edge::Top; 2],
        };
        let (upper, lower) = if from.row <= to.row { (from, to) } else { (to, from) };
        let mut stops = vec![(upper.row, upper.middle())];
        for (row, gaps) in rows.iter_mut().enumerate().take(lower.row).skip(upper.row + 1) {
            let last = stops[stops.len() - 1].1;
            // Arrows that take one value down to several cells share their way as far as they can.
            let trunk = (arrow.from, arrow.flow, row, if from.row < to.row { 0 } else { arrow.to });
            stops.push((row, *lanes.entry(trunk).or_insert_with(|| gaps.pass(last, lower.middle()))));
        }
        stops.push((lower.row, lower.middle()));
        if from.row > to.row {
            stops.reverse();
        }
        routes.insert(index, Route { edges, stops });
    }
    let mut routes: Vec<Route> = routes.into_values().collect();
    spread_ports(picture, slots, &mut routes);
    routes
}

/// The stretches of a row that no arrow may pass, from left to right.
#[derive(Clone, Default)]
struct Row(Vec<(f64, f64)>);

impl Row {
    fn block(&mut self, left: f64, right: f64) {
        let (left, right) = (left - CLEARANCE, right + CLEARANCE);
        let touched = self.0.partition_point(|other| other.1 <= left)..self.0.partition_point(|other| other.0 < right);
        let merged = self.0[touched.clone()].iter().fold((left, right), |all, it| (all.0.min(it.0), all.1.max(it.1)));
        self.0.splice(touched, [merged]);
    }

    /// Takes a free place near `last`, on the side that makes the way to `goal` shorter.
    fn pass(&mut self, last: f64, goal: f64) -> f64 {
        let detour = |place: f64| (place - last).abs() + 0.8 * (place - goal).abs();
        let place = match self.0.get(self.0.partition_point(|blocked| blocked.1 <= last)) {
            Some(&(left, right)) if left < last => {
                if detour(left) < detour(right) {
                    left
                } else {
                    right
                }
            }
            _ => last,
        };
        self.block(place, place);
        place
    }
}

/// Where several arrows meet one edge of a cell, sets them apart in an order in which they need not cross.
fn spread_ports(picture: &Picture, slots: &[Slot], routes: &mut [Route]) {
    struct End {
        route: usize,
        stop: usize,
        /// Where it would like to be, from left to right.
        rank: (i8, f64),
    }
    let mut ends = BTreeMap::<(CellId, Edge), Vec<End>>::new();
    for (index, (arrow, route)) in picture.arrows.iter().zip(&*routes).enumerate() {
        let last = route.stops.len() - 1;
        for (cell, edge, stop, next) in [(arrow.from, route.edges[0], 0, 1), (arrow.to, route.edges[1], last, last - 1)]
        {
            let way = route.stops[next].1 - route.stops[stop].1;
            // Arcs within a row take the outer places, and the shorter lie inside the longer.
            let rank = if route.edges[0] == route.edges[1] { (way.signum() as i8, -way) } else { (0, way) };
            ends.entry((cell, edge)).or_default().push(End { route: index, stop, rank });
        }
    }
    for ((cell, _), mut ends) in ends {
        ends.sort_by(|a, b| a.rank.0.cmp(&b.rank.0).then(a.rank.1.total_cmp(&b.rank.1)));
        let (slot, count) = (slots[cell], ends.len() as f64);
        let gap = PORT_GAP.min((slot.right - slot.left) / count);
        for (place, end) in ends.iter().enumerate() {
            routes[end.route].stops[end.stop].1 = slot.middle() + gap * (place as f64 - (count - 1.0) / 2.0);
        }
    }
}
