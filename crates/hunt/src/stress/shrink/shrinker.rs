//! The smallest failing network so far, and trying edits of it.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};
use std::ops::Range;
use std::sync::Mutex;

use crate::error::Error;
use crate::graph::Graph;
use crate::limits::Limits;
use crate::stress::feature::Feature;
use crate::stress::in_order::first_found;
use crate::trial::Fault;

/// Above this many arcs there are too many steps to try, and each kind is sampled.
pub(super) const MOST_ARCS_IN_FULL: usize = 100;
/// Steps on pairs of nodes or arcs are tried up to this many arcs.
pub(super) const MOST_ARCS_IN_PAIRS: usize = 40;
/// Features that no step may add, since they could trigger another fault and mislead the reader.
const ODDITIES: [Feature; 4] = [
    Feature::ParallelArcs,
    Feature::OppositeArcs,
    Feature::Loops,
    Feature::ZeroCapacities,
];

/// The fault on a network, if it is of the kind that is being kept.
pub(super) type Test<'a> = &'a (dyn Fn(&Graph) -> Result<Option<Fault>, Error> + Sync);
/// Takes the smallest network so far, and says whether there is time for another run.
pub(super) type GoOn<'a> = &'a (dyn Fn(&Graph) -> bool + Sync);

/// The order in which networks count as smaller: by size, and then by how they are numbered.
pub(super) fn weight(graph: &Graph) -> impl Ord + use<> {
    let size = (graph.arcs.len(), graph.nodes, graph.total_capacity());
    (size, graph.source, Reverse(graph.sink), graph.arcs.clone())
}

pub(super) enum Halt {
    Time,
    System(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        match error {
            Error::Stopped => Halt::Time,
            error => Halt::System(error),
        }
    }
}

pub(super) struct Shrinker<'a> {
    pub(super) graph: Graph,
    pub(super) fault: Fault,
    pub(super) limits: &'a Limits,
    pub(super) test: Test<'a>,
    pub(super) go_on: GoOn<'a>,
    /// The hashes of the networks that did not fail.
    pub(super) passed: Mutex<HashSet<u64>>,
    pub(super) hasher: RandomState,
}

impl Shrinker<'_> {
    /// Moves to the first of some edited copies that `is_progress` and fails, and gives its index.
    pub(super) fn first_failing(
        &mut self,
        indices: Range<usize>,
        edit: impl Fn(&mut Graph, usize) + Sync,
        is_progress: impl Fn(&Graph) -> bool + Sync,
    ) -> Result<Option<usize>, Halt> {
        let absent = ODDITIES.map(|it| (!it.is_in(&self.graph)).then_some(it));
        let passed = || self.passed.lock().expect("inserting does not panic");
        let found = first_found(indices, |index| {
            let graph = self.graph.with(|graph| edit(graph, index));
            let hash = self.hasher.hash_one(&graph);
            let is_odder = || absent.iter().flatten().any(|it| it.is_in(&graph));
            if !is_progress(&graph)
                || passed().contains(&hash)
                || !self.limits.allow(&graph)
                || is_odder()
            {
                return None;
            } else if !(self.go_on)(&self.graph) {
                return Some(Err(Halt::Time));
            }
            let Some(fault) = (self.test)(&graph).transpose() else {
                passed().insert(hash);
                return None;
            };
            Some(fault.map(|fault| (graph, fault)).map_err(Halt::from))
        });
        let Some((index, found)) = found else {
            return Ok(None);
        };
        (self.graph, self.fault) = found?;
        Ok(Some(index))
    }

    /// Takes the first of some edits that leaves a lighter network that fails.
    pub(super) fn step(
        &mut self,
        indices: Range<usize>,
        edit: impl Fn(&mut Graph, usize) + Sync,
    ) -> Result<Option<usize>, Halt> {
        let before = self.graph.clone();
        self.first_failing(indices, edit, |graph| weight(graph) < weight(&before))
    }

    pub(super) fn step_once(&mut self, edit: impl Fn(&mut Graph) + Sync) -> Result<bool, Halt> {
        Ok(self.step(0..1, |graph, _| edit(graph))?.is_some())
    }
}
