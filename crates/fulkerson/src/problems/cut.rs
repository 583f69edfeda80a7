//! A minimum cut of a problem with limits.

use super::limited::LimitedProblem;
use crate::{Amount, ArcId};

/// A minimum cut, with every kind of limit that it crosses.
///
/// The value of the flow is the capacity of its [`arcs`](Self::arcs), plus the amounts of its
/// [`nodes`](Self::nodes), [`sources`](Self::sources) and [`sinks`](Self::sinks), less those of its
/// [`returning_arcs`](Self::returning_arcs). Each list is in increasing order and takes linear time.
#[derive(Clone, Debug)]
pub struct Cut<'a> {
    pub(super) problem: &'a LimitedProblem<'a>,
    /// For each node, whether the flow into it is on the source side.
    pub(super) entries: Vec<bool>,
    /// The same for the flow out of it. It differs only where the cut crosses the node's capacity.
    pub(super) exits: Vec<bool>,
}

impl Cut<'_> {
    /// Whether a node is on the source side, as the cut's [`nodes`](Self::nodes) are. O(1).
    pub fn contains(&self, node: usize) -> bool {
        self.entries.get(node) == Some(&true)
    }

    /// The nodes of the source side.
    pub fn source_side(&self) -> impl Iterator<Item = usize> {
        (0..self.entries.len()).filter(|&node| self.entries[node])
    }

    /// The arcs that leave the source side, and the two-way arcs that enter it. All are full.
    pub fn arcs(&self) -> impl Iterator<Item = ArcId> {
        let leaves = |from: usize, to: usize| self.exits[from] & !self.entries[to];
        self.problem.network.arc_ids().filter(move |&arc| {
            let (from, to) = self.problem.network.arc_ends(arc);
            leaves(from, to) || self.problem.is_two_way(arc) && leaves(to, from)
        })
    }

    /// The arcs whose lower bound forces flow back into the source side, each with that bound.
    pub fn returning_arcs(&self) -> impl Iterator<Item = (ArcId, &Amount)> {
        self.problem.network.arc_ids().filter_map(|arc| {
            let lower = self.problem.lower_bound(arc)?;
            let (from, to) = self.problem.network.arc_ends(arc);
            (!self.exits[from] & self.entries[to]).then_some((arc, lower))
        })
    }

    /// The nodes whose capacity is part of the cut, each with that capacity.
    pub fn nodes(&self) -> impl Iterator<Item = (usize, &Amount)> {
        let all = self.problem.node_capacities.iter();
        all.map(|(&node, capacity)| (node, capacity))
            .filter(|&(node, _)| self.entries[node] & !self.exits[node])
    }

    /// The sources whose supply is part of the cut, each with that supply.
    pub fn sources(&self) -> impl Iterator<Item = (usize, &Amount)> {
        let outside = self
            .problem
            .supplies
            .iter()
            .filter(|it| !self.entries[*it.0]);
        outside.filter_map(|(&node, supply)| Some((node, supply.finite()?)))
    }

    /// The sinks whose demand is part of the cut, each with that demand.
    pub fn sinks(&self) -> impl Iterator<Item = (usize, &Amount)> {
        let inside = self.problem.demands.iter().filter(|it| self.exits[*it.0]);
        inside.filter_map(|(&node, demand)| Some((node, demand.finite()?)))
    }
}
