//! Two-way arcs, node capacities, supplies and demands as the arcs of a plain network.
//!
//! The user's nodes and arcs keep their numbers. After the arcs come, in this order:
//! - an opposite arc for each two-way arc;
//! - for each node with a capacity, an arc from the node to a new one, its *exit*, which all flow
//!   out of the node now leaves from;
//! - an arc from one new source to each source of finite supply;
//! - an arc from the exit of each sink of finite demand to one new sink.
//!
//! Unlimited terminals stay terminals, so no infinite arc is added.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::limited::LimitedProblem;
use crate::number::Column;
use crate::{Capacity, CapacityColumn, Error, Network, Terminals};

#[derive(Clone, Debug)]
pub(super) struct Reduction<'a> {
    pub(super) network: Cow<'a, Network>,
    pub(super) terminals: Terminals,
    /// The user's number of nodes.
    nodes: usize,
    /// The nodes with a capacity, in increasing order. The exit of the i-th is `nodes + i`.
    split: Vec<usize>,
}

impl<'a> Reduction<'a> {
    /// For a problem that [is plain](LimitedProblem::is_plain).
    pub(super) fn identity(network: &'a Network, terminals: Terminals) -> Self {
        Self {
            network: Cow::Borrowed(network),
            terminals,
            nodes: network.node_count(),
            split: Vec::new(),
        }
    }

    /// Leaves the lower bounds out. O(n + m), and no copy if there are no other limits.
    pub(super) fn new(problem: &LimitedProblem<'a>) -> Result<Self, Error> {
        problem.check_terminals()?;
        let mut reduction = Self::identity(problem.network, Terminals::many([], []));
        reduction.split = problem.node_capacities.keys().copied().collect();
        let new_source = reduction.nodes + reduction.split.len();
        let new_sink = new_source + 1;

        let (mut sources, mut sinks, mut added) = (Vec::new(), Vec::new(), Vec::new());
        for ((&node, most), exit) in problem.node_capacities.iter().zip(reduction.nodes..) {
            added.push(([node, exit], most.clone()));
        }
        for (&node, supply) in &problem.supplies {
            match supply.finite() {
                Some(supply) => added.push(([new_source, node], supply.clone())),
                None => sources.push(node),
            }
        }
        for (&node, demand) in &problem.demands {
            match demand.finite() {
                Some(demand) => added.push(([reduction.exit(node), new_sink], demand.clone())),
                None => sinks.push(reduction.exit(node)),
            }
        }
        let any_finite = |all: &BTreeMap<_, Capacity>| all.values().any(|it| it.finite().is_some());
        sources.extend(any_finite(&problem.supplies).then_some(new_source));
        sinks.extend(any_finite(&problem.demands).then_some(new_sink));
        reduction.terminals = Terminals::many(sources, sinks);
        if added.is_empty() && problem.two_way.is_empty() {
            return Ok(reduction);
        } else if new_sink >= Network::MAX_NODES {
            return Err(Error::TooLarge);
        }

        let (mut ends, mut capacities) = both_ways(problem, added.len())?;
        reduction.leave_from_exits(&mut ends);
        for (added_ends, capacity) in added {
            ends.push(added_ends.map(|node| node as u32));
            capacities.0.push(capacity.into());
        }
        reduction.network = Cow::Owned(Network::from_columns(new_sink + 1, ends, capacities)?);
        Ok(reduction)
    }

    /// The node that the flow out of one of the user's nodes leaves from.
    pub(super) fn exit(&self, node: usize) -> usize {
        let place = self.split.binary_search(&node);
        place.map_or(node, |place| self.nodes + place)
    }

    /// The user's nodes along a path of this network.
    pub(super) fn original_path(&self, path: &[usize]) -> Vec<usize> {
        let original = |&node: &usize| match node.checked_sub(self.nodes) {
            Some(place) => self.split.get(place).copied(),
            None => Some(node),
        };
        let mut nodes: Vec<_> = path.iter().filter_map(original).collect();
        nodes.dedup();
        nodes
    }

    /// For each of the user's nodes, whether it is in `side`; then the same for its exit.
    pub(super) fn original_sides(&self, side: &[bool]) -> [Vec<bool>; 2] {
        let (mut entries, mut exits) = (side[..self.nodes].to_vec(), side[..self.nodes].to_vec());
        for (&node, &exit) in self.split.iter().zip(&side[self.nodes..]) {
            exits[node] = exit;
            // Only the node leads to its exit, so taking it in too makes no cut wider.
            entries[node] |= exit;
        }
        [entries, exits]
    }

    fn leave_from_exits(&self, ends: &mut [[u32; 2]]) {
        if self.split.is_empty() {
            return;
        }
        let mut exits: Vec<_> = (0..self.nodes as u32).collect();
        for (&node, exit) in self.split.iter().zip(self.nodes as u32..) {
            exits[node] = exit;
        }
        for [from, _] in ends {
            *from = exits[*from as usize];
        }
    }
}

/// The user's arcs and the opposites of the two-way ones, with room for `spare` more.
fn both_ways(
    problem: &LimitedProblem<'_>,
    spare: usize,
) -> Result<(Vec<[u32; 2]>, CapacityColumn), Error> {
    fn extended<T: Clone>(all: &[T], two_way: &[bool], room: usize) -> Vec<T> {
        let mut extended = Vec::with_capacity(room);
        extended.extend_from_slice(all);
        let repeated = all.iter().zip(two_way).filter(|(_, chosen)| **chosen);
        extended.extend(repeated.map(|(one, _)| one.clone()));
        extended
    }
    let (network, two_way) = (problem.network, &*problem.two_way);
    let room = network.arc_count() + two_way.iter().filter(|&&it| it).count() + spare;
    let mut ends = extended(network.ends(), two_way, room);
    for ends in &mut ends[network.arc_count()..] {
        ends.reverse();
    }
    let capacities = match &network.capacities {
        Column::U32(all) => CapacityColumn(Column::U32(extended(all, two_way, room))),
        Column::U64(all) => CapacityColumn(Column::U64(extended(all, two_way, room))),
        Column::Packed(floats) => extended(floats.values(), two_way, room).try_into()?,
        Column::Exact(all) => CapacityColumn(Column::Exact(extended(all, two_way, room))),
    };
    Ok((ends, capacities))
}
