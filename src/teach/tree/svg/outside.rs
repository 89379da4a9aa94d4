//! The last row: entries of the table, and attributes from other lines.

use super::layout::Slot;
use super::measure::width;
use crate::teach::tree::{CellId, Picture};

const GAP: f64 = 14.0;
/// Readers that lie further apart than this do not share a cell.
const REACH: f64 = 330.0;

/// A copy of `picture` that repeats an outside cell for each group of its readers, so that no arrow
/// must cross the page. A cell that the picture writes to stays one.
pub(super) fn repeat_for_far_readers(picture: &Picture, slots: &[Slot]) -> Picture {
    let (mut leaving, mut is_written) = (vec![Vec::new(); slots.len()], vec![false; slots.len()]);
    for (index, arrow) in picture.arrows.iter().enumerate() {
        leaving[arrow.from].push((index, slots[arrow.to].middle()));
        is_written[arrow.to] = true;
    }
    let mut copy = picture.clone();
    for &id in picture.outside.iter().filter(|&&id| !is_written[id]) {
        leaving[id].sort_by(|a, b| a.1.total_cmp(&b.1));
        for group in leaving[id].chunk_by(|a, b| b.1 - a.1 <= REACH).skip(1) {
            group.iter().for_each(|&(arrow, _)| copy.arrows[arrow].from = copy.cells.len());
            copy.outside.push(copy.cells.len());
            copy.cells.push(picture.cells[id].clone());
        }
    }
    copy
}

/// Puts each outside cell as nearly below the cells that it deals with as its neighbours allow.
pub(super) fn place(picture: &Picture, slots: &mut [Slot]) {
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
    let row = picture.nodes.iter().map(|node| slots[node.cell].row + 1).max().unwrap_or(0);
    let (mut left, mut runs) = (0.0, Vec::<(f64, usize)>::new());
    for &(id, wish) in &wishes {
        slots[id] = Slot { row, left, right: left + width(&picture.cells[id]) };
        left = slots[id].right + GAP;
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
