//! The working memory of a solve.

use std::cell::Cell;

use crate::arena::Arena;
use crate::number::Word;
use crate::residual::ResidualArc;
use crate::{Error, Network};

/// The most that any solver takes for each node, rounded up.
const SCRATCH_PER_NODE: usize = 64;

/// Up to this many nodes and arcs, allocating would be a good part of the solve.
const SMALL: usize = 256;

thread_local! {
    /// Serves this thread's small networks, so it never holds more than some 40 KiB.
    static SPARE: Cell<Option<Box<Workspace>>> = const { Cell::new(None) };
}

/// Working memory that outlives one solve, so that the next allocates only its answer.
///
/// Keep one for each thread, and hand it to [`Problem::workspace`](crate::Problem::workspace).
/// It stays as large as the largest solve that used it.
#[derive(Debug, Default)]
pub struct Workspace {
    /// Holds the residual graph.
    pub(crate) graph: Arena,
    /// Holds one solver's arrays, and is cleared for the next.
    pub(crate) scratch: Arena,
}

impl Workspace {
    /// An empty workspace; it allocates on first use.
    pub fn new() -> Self {
        Self::default()
    }

    /// Provides a workspace for a caller who brought none.
    pub(crate) fn lend<T>(network: &Network, work: impl FnOnce(&mut Self) -> T) -> T {
        if network.node_count().saturating_add(network.arc_count()) > SMALL {
            return work(&mut Self::new());
        }
        // A thread that is ending has no spare, and keeps none.
        let mut spare = SPARE
            .try_with(Cell::take)
            .ok()
            .flatten()
            .unwrap_or_default();
        let result = work(&mut spare);
        let _ = SPARE.try_with(|kept| kept.set(Some(spare)));
        result
    }

    /// The bytes to reserve for the graph and for scratch.
    pub(crate) fn needs<W: Word>(nodes: usize, arcs: usize) -> [u64; 2] {
        let times = |count: usize, each: usize| {
            (count as u64).saturating_add(4).saturating_mul(each as u64)
        };
        let for_arcs = times(arcs, 2 * size_of::<ResidualArc<W>>() + size_of::<u32>());
        let for_nodes = times(nodes, 2 * size_of::<u32>() + size_of::<W::Sum>());
        [
            for_arcs.saturating_add(for_nodes),
            times(nodes, SCRATCH_PER_NODE),
        ]
    }

    pub(crate) fn prepare<W: Word>(&mut self, nodes: usize, arcs: usize) -> Result<(), Error> {
        let [graph, scratch] = Self::needs::<W>(nodes, arcs);
        self.graph.prepare(graph)?;
        self.scratch.prepare(scratch)
    }

    /// For work on a graph that is kept elsewhere.
    pub(crate) fn prepare_scratch(&mut self, nodes: usize) -> Result<(), Error> {
        self.scratch.reserve(Self::needs::<u32>(nodes, 0)[1] + 1024)
    }

    pub(crate) fn peak(&self) -> usize {
        self.graph.peak() + self.scratch.peak()
    }
}
