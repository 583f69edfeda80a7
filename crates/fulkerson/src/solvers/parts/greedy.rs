//! A greedy start, for networks in which many arcs lead straight from an excess to a deficit.
//!
//! Pseudoflow and ibfs would send the same flow, but would rebuild a tree after each push.

use crate::number::{Number, Word};
use crate::observer::Observer;
use crate::residual::{self, FORWARD, Residual, ResidualArc};

/// Sends each excess to its neighbours' deficits, if a sample says that this is worth a pass.
pub(crate) fn push_to_adjacent_deficits<W: Word>(
    graph: &mut Residual<'_, W>,
    observer: &mut impl Observer<W>,
) {
    let leads_to_deficit = |graph: &Residual<'_, W>, arc: &ResidualArc<W>| {
        arc.is_unsaturated(FORWARD) & graph.excess[arc.head() as usize].is_negative()
    };
    let size = graph.arc_count().min(128);
    let direct = residual::sample(graph.arc_count(), size).filter(|&arc| {
        leads_to_deficit(graph, graph.arc(arc as u32))
            && graph.excess[graph.tail(arc as u32) as usize].is_positive()
    });
    if 8 * direct.count() <= size {
        return;
    }

    for node in 0..graph.node_count() {
        let mut rest = graph.span(node as u32);
        while graph.excess[node].is_positive()
            && let Some(arc) =
                graph.find(rest.clone(), observer, |arc| leads_to_deficit(graph, arc))
        {
            let (head, residual) = (graph.arc(arc).head() as usize, &graph.arc(arc).residual);
            let amount = residual
                .at_most(&graph.excess[node])
                .at_most(&graph.excess[head].negated());
            graph.push(arc, &amount);
            graph.excess[node] -= &amount.widen();
            graph.excess[head] += &amount.widen();
            observer.pushed();
            rest.start = arc + 1;
        }
    }
}
