//! The minimum cut that proves a flow maximal.

use crate::solvers::Route;
use crate::{Amount, ArcId, Network, Solver};

/// A minimum cut. Its source side is the nodes that a source reaches in the final residual graph:
/// the smallest that any minimum cut has, and so the same for every solver.
#[derive(Clone, Debug)]
pub struct MinCut<'a> {
    pub(crate) network: &'a Network,
    pub(crate) value: Amount,
    pub(crate) source_side: Vec<bool>,
    pub(crate) route: Route,
}

impl MinCut<'_> {
    /// The cut's capacity, which is the value of a maximum flow.
    pub fn value(&self) -> Amount {
        self.value.clone()
    }

    /// Whether a node is on the source side. O(1).
    pub fn contains(&self, node: usize) -> bool {
        self.source_side.get(node).is_some_and(|&inside| inside)
    }

    /// The nodes of the source side, in increasing order. O(n).
    pub fn source_side(&self) -> impl Iterator<Item = usize> {
        (0..self.source_side.len()).filter(|&node| self.source_side[node])
    }

    /// The arcs that leave the source side, all of them full, in the order added. O(m).
    pub fn arcs(&self) -> impl Iterator<Item = ArcId> {
        let side = &*self.source_side;
        let leaves = |&[from, to]: &[u32; 2]| side[from as usize] & !side[to as usize];
        let ends = self.network.ends().iter().enumerate();
        ends.filter(move |(_, ends)| leaves(ends))
            .map(|(index, _)| ArcId::new(index))
    }

    /// The solvers that ran, in order: the one asked for, or what [`Solver::Auto`] chose.
    pub fn solvers(&self) -> &[Solver] {
        self.route.solvers()
    }
}
