//! What a few small searches say of a network.

use crate::arena::Arena;
use crate::number::Word;
use crate::observer::Observer;
use crate::residual::{self, BACKWARD, FORWARD, Residual};

/// Whether each row leads a search to several new nodes, as in a random network or a circuit. In
/// an image or a mesh it mostly meets those that it knows, and in a dense network it soon knows all.
pub(super) fn is_tree_like<W: Word>(
    graph: &Residual<'_, W>,
    scratch: &Arena,
    observer: &mut impl Observer<W>,
) -> bool {
    const SEARCH: usize = 4096;
    let (nodes, arcs) = (graph.node_count(), graph.arc_count());
    let effort = (arcs / 32).min(4 * SEARCH);
    let (seen, mut queue) = (scratch.slice(nodes, false), scratch.stack(nodes));
    // Through a terminal everything is near.
    (seen[graph.source as usize], seen[graph.sink as usize]) = (true, true);
    let (mut read, mut rows) = (0, 0);
    for arc in residual::sample(arcs, effort.div_ceil(SEARCH)) {
        let (start, limit) = (graph.arc(arc as u32).head(), effort.min(read + SEARCH));
        let mut done = queue.len();
        if !std::mem::replace(&mut seen[start as usize], true) {
            queue.push(start);
        }
        while let Some(&node) = queue.get(done)
            && read < limit
        {
            for arc in graph.row(node) {
                let is_used = arc.is_unsaturated(FORWARD) | arc.is_unsaturated(BACKWARD);
                if is_used && !std::mem::replace(&mut seen[arc.head() as usize], true) {
                    queue.push(arc.head());
                }
            }
            (read, rows, done) = (read + graph.row(node).len(), rows + 1, done + 1);
        }
    }
    observer.scanned(read);
    3 * queue.len() > 8 * rows && 2 * queue.len() < nodes
}
