//! Where each cell stands.
//!
//! Cells stand in rows, one for each level of the tree and a last one for what is outside it. No text
//! lies between two rows, so arrows can bend there as they like.

use unicode_width::UnicodeWidthChar;

use crate::teach::tree::{Cell, CellId, Look, Picture};

pub(super) const NAME_SIZE: f64 = 14.0;
pub(super) const VALUE_SIZE: f64 = 16.0;
pub(super) const FACT_HEIGHT: f64 = 17.0;
/// The height of a cell without facts.
pub(super) const CELL_HEIGHT: f64 = 40.0;
/// The width of a character of a monospaced font, as a part of its size.
pub(super) const MONOSPACE: f64 = 0.61;

const PADDING: f64 = 6.0;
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

/// A slot for each cell. The tree's left edge is near 0.
pub(super) fn place(picture: &Picture) -> Vec<Slot> {
    let mut slots = vec![Slot::default(); picture.cells.len()];
    // First around the middle of each node's own cell.
    for node in &picture.nodes {
        let before: f64 = node.left.iter().map(|&id| width(&picture.cells[id]) + CELL_GAP).sum();
        let mut left = -before - width(&picture.cells[node.cell]) / 2.0;
        for id in node.row() {
            slots[id] = Slot { row: node.depth, left, right: left + width(&picture.cells[id]) };
            left = slots[id].right + CELL_GAP;
        }
    }
    let mut middles = offsets(picture, &slots);
    for (index, node) in picture.nodes.iter().enumerate() {
        middles[index] += node.parent.map_or(0.0, |parent| middles[parent]);
        for id in node.row() {
            slots[id].left += middles[index];
            slots[id].right += middles[index];
        }
    }
    place_outside(picture, &mut slots);
    slots
}

/// The left and right edge of a subtree at each of its levels.
type Contour = Vec<(f64, f64)>;

/// How far each node lies to the right of its parent. As in Reingold and Tilford's method, subtrees
/// move together until their contours meet, and a parent is centred over its children.
fn offsets(picture: &Picture, slots: &[Slot]) -> Vec<f64> {
    let mut offsets = vec![0.0; picture.nodes.len()];
    // The finished subtrees that wait for their parent, with the leftmost last.
    let mut finished: Vec<(usize, Contour)> = Vec::new();
    for (index, node) in picture.nodes.iter().enumerate().rev() {
        let others = finished.iter().rposition(|&(child, _)| picture.nodes[child].parent != Some(index));
        let children = finished.split_off(others.map_or(0, |last| last + 1));
        let (first, last) = (node.left.first().unwrap_or(&node.cell), node.right.last().unwrap_or(&node.cell));
        let own = (slots[*first].left, slots[*last].right);
        finished.push((index, [vec![own], pack(&children, NODE_GAP, &mut offsets)].concat()));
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

/// Puts each outside cell as nearly below the cells that it deals with as its neighbours allow.
fn place_outside(picture: &Picture, slots: &mut [Slot]) {
    let mut partners = vec![Vec::new(); slots.len()];
    for arrow in &picture.arrows {
        partners[arrow.from].push(slots[arrow.to]);
        partners[arrow.to].push(slots[arrow.from]);
    }
    // The deepest count most, for their arrows have the least room to bend.
    let wish = |id: CellId| {
        let weight = |slot: &Slot| ((slot.row + 1) as f64).powi(3);
        let total: f64 = partners[id].iter().map(weight).sum();
        partners[id].iter().map(|slot| slot.middle() * weight(slot)).sum::<f64>() / total.max(1.0)
    };
    let mut wishes: Vec<(CellId, f64)> = picture.outside.iter().map(|&id| (id, wish(id))).collect();
    wishes.sort_by(|a, b| a.1.total_cmp(&b.1));

    // Lay them end to end. Then shift runs of them, merging a run with the one before where they would overlap.
    let row = picture.nodes.iter().map(|node| node.depth + 1).max().unwrap_or(0);
    let (mut left, mut runs) = (0.0, Vec::<(f64, usize)>::new());
    for &(id, wish) in &wishes {
        slots[id] = Slot { row, left, right: left + width(&picture.cells[id]) };
        left = slots[id].right + NODE_GAP / 2.0;
        let (mut shift, mut count) = (wish - slots[id].middle(), 1);
        while let Some((earlier, more)) = runs.pop_if(|run| run.0 > shift) {
            shift = (shift * count as f64 + earlier * more as f64) / (count + more) as f64;
            count += more;
        }
        runs.push((shift, count));
    }
    let shifts = runs.into_iter().flat_map(|(shift, count)| std::iter::repeat_n(shift, count));
    for (&(id, _), shift) in wishes.iter().zip(shifts) {
        slots[id].left += shift;
        slots[id].right += shift;
    }
}

pub(super) fn height(cell: &Cell) -> f64 {
    CELL_HEIGHT + FACT_HEIGHT * cell.facts.len() as f64
}

fn width(cell: &Cell) -> f64 {
    const BOLDER: f64 = 1.07;
    let value = match cell.look {
        Look::Phrase | Look::Faulty | Look::Closed => code_width(&cell.value, VALUE_SIZE),
        _ => text_width(&cell.value, VALUE_SIZE) * BOLDER,
    };
    let small = cell.facts.iter().chain([&cell.name]).map(|line| text_width(line, NAME_SIZE));
    small.fold(value, f64::max) + 2.0 * PADDING
}

pub(super) fn code_width(text: &str, size: f64) -> f64 {
    text.chars().map(|letter| letter.width().unwrap_or(1) as f64).sum::<f64>() * size * MONOSPACE
}

/// An estimate for Helvetica and the fonts that share its measures.
pub(super) fn text_width(text: &str, size: f64) -> f64 {
    let part = |letter: char| match letter {
        'i' | 'j' | 'l' | 'f' | 't' | 'I' | ' ' | '.' | ',' | ':' | ';' | '[' | ']' => 0.28,
        'r' | '(' | ')' | '`' | '-' | '"' => 0.35,
        'm' | 'M' | 'W' | '@' | '%' => 0.92,
        'w' | 'A'..='Z' => 0.72,
        ' '..='~' => 0.56,
        _ => 1.0,
    };
    text.chars().map(part).sum::<f64>() * size
}
