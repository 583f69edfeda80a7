//! Capacity scaling (Edmonds and Karp 1972, Gabow 1985): use only arcs with at least Δ left, and
//! lower Δ through the powers of two when no such path remains.
//!
//! Invariant: at the start of a phase, some cut has less than 2Δ left on each of its arcs.
//! So a phase has fewer than 2m paths, and only log f + 1 phases have any: O(m²·log f) in all.
//! Δ drops straight to the widest arc that stopped the search. Otherwise one huge capacity would
//! cost a search for each of its bits.

use super::about::About;
use super::parts::{PathSearch, invariants};
use crate::Bound;
use crate::arena::Arena;
use crate::number::Word;
use crate::observer::{Observer, Step, Stopped};
use crate::residual::{Layout, Residual, ResidualArc};

pub(super) const ABOUT: About = About {
    layout: Layout::PAIRED,
    steps: &[Step::Augmentation, Step::Phase],
    bound: Bound {
        growth: ("m²·log f", |size| size.m * size.m * (size.f.log2() + 1.0)),
        // A phase has under 2m searches of 2m residual arcs. Before the first phase, each search that
        // fails has reached further than the last from its side, and reads its arcs twice.
        scan_factor: 24.0,
        limits: &[
            ("augmentations", ("f", |size| size.f)),
            (
                "phases",
                ("log₂(2f + 1)", |size| (2.0 * size.f + 1.0).log2()),
            ),
        ],
    },
};

pub(super) fn run<W: Word>(
    graph: &mut Residual<'_, W>,
    scratch: &Arena,
    observer: &mut impl Observer<W>,
) -> Result<(), Stopped> {
    let mut search = PathSearch::new(graph.node_count(), scratch);
    observer.scanned(graph.row(graph.source).len());
    let mut threshold = next_threshold(graph.row(graph.source).iter());
    while let Some(delta) = threshold {
        if invariants::apply_to(graph) {
            let is_wide =
                |arc: &ResidualArc<W>| arc.residual >= delta && arc.residual.minus(&delta) >= delta;
            let distance = invariants::distances(graph, &is_wide)[graph.sink as usize];
            assert_eq!(
                distance,
                usize::MAX,
                "some cut has under 2Δ left on each arc"
            );
        }
        let mut phase_begun = false;
        while let Some(path) = search.shortest_path(graph, observer, |arc, direction| {
            arc.is_unsaturated(direction) && graph.oriented(arc, direction).residual >= delta
        }) {
            if !std::mem::replace(&mut phase_begun, true) {
                observer.phase(graph);
            }
            let amount = graph.augment(path);
            observer.augmented(path.iter().copied(), &amount);
            observer.checkpoint()?;
        }
        threshold = next_threshold(search.border(graph, observer));
        observer.checkpoint()?;
    }
    Ok(())
}

/// The highest Δ that lets one of these arcs be used, unless all are saturated.
fn next_threshold<'a, W: Word + 'a>(arcs: impl Iterator<Item = &'a ResidualArc<W>>) -> Option<W> {
    let widest = arcs.map(|arc| &arc.residual).max()?;
    (!widest.is_zero()).then(|| widest.leading_power())
}
