//! Guesses which solver should have the first turn. A wrong guess costs that turn and no more.

use crate::number::{Number, Word};
use crate::residual::{self, Residual};
use crate::solvers::parts::{Coverage, Survey};

/// Whether ibfs is likely to beat pseudoflow on a mesh-like network.
pub(super) fn suits_ibfs<W: Word>(graph: &Residual<'_, W>, survey: &Survey<'_>) -> bool {
    // Excess sloshes to and fro in a two-way network, which slows pseudoflow down.
    graph.is_two_way()
        && !survey.is_solved()
        && match survey.coverage() {
            Coverage::MetEarly => true,
            // Pseudoflow takes the excesses in order, which is fast only if neighbours follow
            // each other.
            Coverage::Crowded => graph.is_scattered(),
            Coverage::MetLate => false,
        }
}

/// Whether many nodes of a one-way network have an excess or a deficit, of about the size of the
/// arcs' capacities. Most of the smaller total is then met, and pseudoflow need only move that.
pub(super) fn is_supplied_all_over<W: Word>(graph: &Residual<'_, W>) -> bool {
    const SAMPLE: usize = 64;
    let (mut supplied, mut total, mut widest) = (0, W::Sum::default(), W::Sum::default());
    for arc in residual::sample(graph.arc_count(), SAMPLE.min(graph.arc_count())) {
        let arc = graph.arc(arc as u32);
        let excess = &graph.excess[arc.head() as usize];
        supplied += usize::from(!excess.is_zero());
        total += excess.max(&excess.negated());
        widest = widest.max(arc.residual.widen());
    }
    5 * supplied > 2 * SAMPLE && widest < total && !graph.is_two_way()
}
