//! The Ford-Fulkerson method (1956) with depth-first search: augment any path, and start again.
//!
//! The search is a true one: it marks a node on entry, descends at once along the first unsaturated arc
//! in row order, and keeps its marks on retreat.
//!
//! Invariant: flow moves only along whole unsaturated paths, so it is always conserved.
//! Each path adds at least one unit and each search reads at most 2m residual arcs: O(m·f) in all.

use super::about::About;
use super::parts::invariants;
use crate::Bound;
use crate::arena::{Arena, Stack};
use crate::number::Word;
use crate::observer::{Observer, Step, Stopped};
use crate::residual::{FORWARD, Layout, Residual};

pub(super) const ABOUT: About = About {
    layout: Layout::PLAIN,
    steps: &[Step::Augmentation],
    bound: Bound {
        growth: ("m·f", |size| size.m * size.f),
        // At most f + 1 searches of 2m residual arcs each.
        scan_factor: 4.0,
        limits: &[("augmentations", ("f", |size| size.f))],
    },
};

pub(super) fn run<W: Word>(
    graph: &mut Residual<'_, W>,
    scratch: &Arena,
    observer: &mut impl Observer<W>,
) -> Result<(), Stopped> {
    let visited_by = scratch.slice(graph.node_count(), 0u64);
    let mut path = scratch.stack(graph.node_count());
    let mut row_ends = scratch.stack(graph.node_count());
    let mut search = 1;
    while find_path(
        graph,
        search,
        visited_by,
        &mut path,
        &mut row_ends,
        observer,
    ) {
        debug_assert!(!invariants::apply_to(graph) || invariants::is_augmenting_path(graph, &path));
        let amount = graph.augment(&path);
        observer.augmented(path.iter().copied(), &amount);
        observer.checkpoint()?;
        search += 1;
    }
    Ok(())
}

/// Leaves the arcs of a path in `path`. Marks are the search's number, so none need clearing.
#[inline(never)]
fn find_path<W: Word>(
    graph: &Residual<'_, W>,
    search: u64,
    visited_by: &mut [u64],
    path: &mut Stack<'_, u32>,
    row_ends: &mut Stack<'_, u32>,
    observer: &mut impl Observer<W>,
) -> bool {
    path.clear();
    row_ends.clear();
    visited_by[graph.source as usize] = search;
    let mut rest = graph.span(graph.source);
    // Scans are counted by rows. Each row counts in full, less what a path leaves unread.
    let mut scans = rest.len();
    loop {
        let step = graph.arcs(rest.clone()).iter().position(|arc| {
            arc.is_unsaturated(FORWARD) && visited_by[arc.head() as usize] != search
        });
        if let Some(offset) = step {
            let arc = rest.start + offset as u32;
            let head = graph.arc(arc).head();
            path.push(arc);
            row_ends.push(rest.end);
            if head == graph.sink {
                let unread = path.iter().zip(&**row_ends).map(|(arc, end)| end - arc - 1);
                observer.scanned(scans - unread.sum::<u32>() as usize);
                return true;
            }
            visited_by[head as usize] = search;
            rest = graph.span(head);
            scans += (rest.end - rest.start) as usize;
        } else if let (Some(arc), Some(end)) = (path.pop(), row_ends.pop()) {
            rest = arc + 1..end;
        } else {
            observer.scanned(scans);
            return false;
        }
    }
}
