//! The Edmonds-Karp algorithm (1972): augment one shortest path, then search again.
//!
//! The search starts afresh for each path, from both terminals, and stops where the two meet.
//!
//! Invariant: no node's distance from the source ever falls.
//! An arc that is saturated twice has moved two steps further out in between, so there are at most
//! n·m paths, each found by a search of 2m residual arcs: O(n·m²) in all.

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
        growth: ("n·m²", |size| size.n * size.m * size.m),
        scan_factor: 2.0,
        limits: &[
            ("augmentations", ("n·m", |size| size.n * size.m)),
            ("phases", ("n − 1", |size| size.n - 1.0)),
        ],
    },
};

pub(super) fn run<W: Word>(
    graph: &mut Residual<'_, W>,
    scratch: &Arena,
    observer: &mut impl Observer<W>,
) -> Result<(), Stopped> {
    let mut search = PathSearch::new(graph.node_count(), scratch);
    let mut length = 0;
    while let Some(path) = search.shortest_path(graph, observer, ResidualArc::is_unsaturated) {
        if path.len() > length {
            length = path.len();
            observer.phase(graph);
        }
        let before = invariants::apply_to(graph).then(|| invariants::distances(graph, &|_| true));
        let amount = graph.augment(path);
        if let Some(before) = before {
            let after = invariants::distances(graph, &|_| true);
            assert_eq!(
                path.len(),
                before[graph.sink as usize],
                "the path is a shortest one"
            );
            assert!(
                before.iter().zip(&after).all(|(old, new)| old <= new),
                "no distance falls"
            );
        }
        observer.augmented(path.iter().copied(), &amount);
        observer.checkpoint()?;
    }
    Ok(())
}
