//! Where each cell of the tree stands.
//!
//! Cells stand in rows, one for each level of the tree and a last one for what is outside it. No text
//! lies between two rows, so arrows can bend there as they like.

use super::measure::width;
use crate::teach::tree::Picture;

/// What a slide holds without shrinking.
const ROOMY_WIDTH: f64 = 1320.0;
const ROOMY_ROWS: f64 = 6.3;
/// A tree with more nodes fits no slide anyway.
const MOST_NODES_TO_FIT: usize = 60;
const CELL_GAP: f64 = 3.0;
/// It leaves room for two arrows to pass.
const NODE_GAP: f64 = 26.0;

/// A cell's row, and its extent in that row.
#[derive(Clone, Copy, Default)]
pub(super) struct Slot {
    pub row: usize,
    pub left: f64,
    pub right: f64,
}

impl Slot {
    pub(super) fn middle(self) -> f64 {
        self.left.midpoint(self.right)
    }
}

/// A slot for each cell. Those outside the tree are left for `outside` to fill.
///
/// Where the tree is too wide for a slide, a few subtrees hang one row lower, under their neighbours.
pub(super) fn place(picture: &Picture) -> Vec<Slot> {
    let mut is_lowered = vec![false; picture.nodes.len()];
    let mut best = arrange(picture, &is_lowered);
    while picture.nodes.len() <= MOST_NODES_TO_FIT {
        let candidates = (0..picture.nodes.len()).filter(|&it| !is_lowered[it] && picture.nodes[it].parent.is_some());
        let trials = candidates.map(|node| {
            let mut trial = is_lowered.clone();
            trial[node] = true;
            (node, arrange(picture, &trial))
        });
        match trials.min_by(|a, b| excess(&a.1).total_cmp(&excess(&b.1))) {
            Some((node, slots)) if excess(&slots) < 0.96 * excess(&best) => (is_lowered[node], best) = (true, slots),
            _ => break,
        }
    }
    best
}

/// By what factor a tree is too large for a slide.
fn excess(slots: &[Slot]) -> f64 {
    let most = |measure: fn(&Slot) -> f64| slots.iter().map(measure).fold(0.0, f64::max);
    let (width, rows) = (most(|slot| slot.right) + most(|slot| -slot.left), most(|slot| slot.row as f64) + 1.0);
    (width / ROOMY_WIDTH).max(rows / ROOMY_ROWS).max(1.0)
}

fn arrange(picture: &Picture, is_lowered: &[bool]) -> Vec<Slot> {
    let mut slots = vec![Slot::default(); picture.cells.len()];
    // First around the middle of each node's own cell.
    for (node, &is_lowered) in picture.nodes.iter().zip(is_lowered) {
        let row = node.parent.map_or(0, |parent| slots[picture.nodes[parent].cell].row + 1) + usize::from(is_lowered);
        let before: f64 = node.left.iter().map(|&id| width(&picture.cells[id]) + CELL_GAP).sum();
        let mut left = -before - width(&picture.cells[node.cell]) / 2.0;
        for id in node.row() {
            slots[id] = Slot { row, left, right: left + width(&picture.cells[id]) };
            left = slots[id].right + CELL_GAP;
        }
    }
    let mut middles = offsets(picture, &slots, is_lowered);
    for (index, node) in picture.nodes.iter().enumerate() {
        middles[index] += node.parent.map_or(0.0, |parent| middles[parent]);
        for id in node.row() {
            slots[id].left += middles[index];
            slots[id].right += middles[index];
        }
    }
    slots
}

/// The left and right edge of a subtree at each of its levels.
type Contour = Vec<(f64, f64)>;

/// How far each node lies to the right of its parent. As in Reingold and Tilford's method, subtrees
/// move together until their contours meet, and a parent is centred over its children.
fn offsets(picture: &Picture, slots: &[Slot], is_lowered: &[bool]) -> Vec<f64> {
    let mut offsets = vec![0.0; picture.nodes.len()];
    // The finished subtrees that wait for their parent, with the leftmost last.
    let mut finished: Vec<(usize, Contour)> = Vec::new();
    for (index, node) in picture.nodes.iter().enumerate().rev() {
        let others = finished.iter().rposition(|&(child, _)| picture.nodes[child].parent != Some(index));
        let children = finished.split_off(others.map_or(0, |last| last + 1));
        let (first, last) = (node.left.first().unwrap_or(&node.cell), node.right.last().unwrap_or(&node.cell));
        let own = (slots[*first].left, slots[*last].right);
        // In the row that a lowered node skips, only its branch needs room.
        let above = if is_lowered[index] { vec![(0.0, 0.0), own] } else { vec![own] };
        finished.push((index, [above, pack(&children, NODE_GAP, &mut offsets)].concat()));
    }
    pack(&finished, 2.0 * NODE_GAP, &mut offsets);
    offsets
}

/// Sets `subtrees`, which come from right to left, side by side around 0, and returns their joint contour.
fn pack(subtrees: &[(usize, Contour)], gap: f64, offsets: &mut [f64]) -> Contour {
    let (mut joint, mut offset) = (Contour::new(), 0.0);
    for (node, contour) in subtrees.iter().rev() {
        offset = joint.iter().zip(contour).map(|(before, next)| before.1 + gap - next.0).fold(offset, f64::max);
        offsets[*node] = offset;
        for (level, &(left, right)) in contour.iter().enumerate() {
            match joint.get_mut(level) {
                Some(edges) => edges.1 = right + offset,
                None => joint.push((left + offset, right + offset)),
            }
        }
    }
    let middle = offset / 2.0;
    subtrees.iter().for_each(|&(node, _)| offsets[node] -= middle);
    joint.into_iter().map(|(left, right)| (left - middle, right - middle)).collect()
}
