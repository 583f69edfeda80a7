//! Slow and plain checks of the solvers' invariants, which debug builds make on small graphs.

use crate::number::Word;
use crate::residual::{FORWARD, Residual, ResidualArc};

/// A check reads the whole graph after each step, so only graphs up to this size are checked.
const MOST_NODES: usize = 24;
const MOST_ARCS: usize = 256;

/// Whether invariants are checked on this graph. In a release build they never are.
#[inline]
pub(crate) fn apply_to<W: Word>(graph: &Residual<'_, W>) -> bool {
    cfg!(debug_assertions) && graph.node_count() <= MOST_NODES && graph.arc_count() <= MOST_ARCS
}

/// The tail, index and head of each arc that is unsaturated in `direction`.
pub(crate) fn unsaturated_arcs<W: Word>(
    graph: &Residual<'_, W>,
    direction: bool,
) -> Vec<(usize, u32, usize)> {
    let mut arcs = Vec::new();
    for tail in 0..graph.node_count() {
        for index in graph.span(tail as u32) {
            if graph.arc(index).is_unsaturated(direction) {
                arcs.push((tail, index, graph.arc(index).head() as usize));
            }
        }
    }
    arcs
}

/// Each node's distance from the source over `usable` arcs, or `usize::MAX`.
pub(crate) fn distances<W: Word>(
    graph: &Residual<'_, W>,
    usable: &dyn Fn(&ResidualArc<W>) -> bool,
) -> Vec<usize> {
    let mut distance = vec![usize::MAX; graph.node_count()];
    distance[graph.source as usize] = 0;
    let mut queue = std::collections::VecDeque::from([graph.source]);
    while let Some(node) = queue.pop_front() {
        for arc in graph.row(node) {
            let head = arc.head() as usize;
            if arc.is_unsaturated(FORWARD) && usable(arc) && distance[head] == usize::MAX {
                distance[head] = distance[node as usize] + 1;
                queue.push_back(arc.head());
            }
        }
    }
    distance
}

/// Whether these arcs are unsaturated, and lead from the source to the sink.
pub(crate) fn is_augmenting_path<W: Word>(graph: &Residual<'_, W>, path: &[u32]) -> bool {
    let end = path.iter().try_fold(graph.source, |node, &index| {
        let arc = graph.arc(index);
        (graph.span(node).contains(&index) && arc.is_unsaturated(FORWARD)).then(|| arc.head())
    });
    end == Some(graph.sink)
}
