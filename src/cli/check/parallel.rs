//! Work on all cores, with the results in the order of one.

use std::collections::HashMap;
use std::sync::mpsc;
use std::thread;

use rayon::iter::{ParallelBridge, ParallelIterator};

/// Lets `consume` iterate over the results of `work` on each item, as soon as each is due.
pub(super) fn map_in_order<T: Sync, U: Send, R>(
    items: &[T],
    work: impl Fn(&T) -> U + Sync,
    consume: impl FnOnce(&mut dyn Iterator<Item = U>) -> R,
) -> R {
    // Starting threads takes longer than checking a small program.
    if items.len() < 2 {
        return consume(&mut items.iter().map(work));
    }
    let (sender, receiver) = mpsc::channel();
    thread::scope(|scope| {
        // A bridge hands the items out from the front, so few results have to wait for their turn.
        // It stops when a result cannot be sent, because `consume` has returned.
        let queue = items.iter().enumerate().par_bridge();
        scope.spawn(|| queue.try_for_each_with(sender, |sender, (index, item)| sender.send((index, work(item))).ok()));

        let mut early = HashMap::new();
        consume(&mut (0..items.len()).map_while(move |due| {
            while !early.contains_key(&due) {
                let (index, result) = receiver.recv().ok()?;
                early.insert(index, result);
            }
            early.remove(&due)
        }))
    })
}
