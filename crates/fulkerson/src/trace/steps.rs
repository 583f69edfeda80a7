//! What a trace holds.

use super::golden::Golden;
use super::quantity::Quantity;
use crate::number::Number;
use crate::{ArcId, Solver, Terminals};

/// A run from the zero flow, to its end or to where it was cut off.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trace {
    /// The solver that chose the paths that were not scripted.
    pub solver: Solver,
    /// The augmentations, in order.
    pub steps: Vec<Step>,
    /// For each phase of Dinic's algorithm, each node's distance from the source as it began.
    /// Empty for other solvers, and for networks of over 1,000 nodes.
    pub levels: Vec<Vec<Option<usize>>>,
    /// The value of the flow after the last step.
    pub value: Quantity,
    /// The value of a maximum flow.
    pub maximum: Quantity,
    /// The source side of the minimum cut; `None` if the run was cut off short of the maximum.
    pub source_side: Option<Vec<usize>>,
    /// Which limit the run met, if any, in words such as `the number of steps`.
    pub limit_met: Option<&'static str>,
    /// The number of nodes.
    pub nodes: usize,
    /// The sources and sinks.
    pub terminals: Terminals,
    /// Each arc's ends, by [`ArcId`].
    pub ends: Vec<[u32; 2]>,
    /// In the same units as `value`; `None` is infinite.
    pub(super) capacities: Vec<Option<Golden>>,
}

/// One augmentation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The nodes from source to sink.
    pub path: Vec<usize>,
    /// The arcs between them.
    pub hops: Vec<Hop>,
    /// The bottleneck, which was sent along the path.
    pub amount: Quantity,
    /// The value of the flow afterwards.
    pub value: Quantity,
    /// Whether the script chose the path.
    pub scripted: bool,
    /// The phase of Dinic's algorithm, from 0.
    pub phase: Option<usize>,
}

/// An arc on a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hop {
    /// The input arc.
    pub arc: ArcId,
    /// Whether the path runs against it, taking flow back.
    pub backward: bool,
}

/// An arc between two steps.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ArcState {
    /// Its capacity; `None` is infinite.
    pub capacity: Option<Quantity>,
    /// Its flow, which is also the capacity of its back arc.
    pub flow: Quantity,
    /// The capacity that is left; `None` is infinite.
    pub residual: Option<Quantity>,
}

impl Trace {
    /// Every arc after the first `steps` steps, in O(m) plus the length of their paths.
    pub fn arcs_after(&self, steps: usize) -> Vec<ArcState> {
        let mut flows = vec![Golden::default(); self.ends.len()];
        for step in self.steps.iter().take(steps) {
            for hop in &step.hops {
                match hop.backward {
                    true => flows[hop.arc.index()] -= step.amount.units(),
                    false => flows[hop.arc.index()] += step.amount.units(),
                }
            }
        }
        let state = |(flow, capacity): (Golden, &Option<Golden>)| {
            let residual = capacity.as_ref().map(|capacity| capacity.minus(&flow));
            ArcState {
                capacity: capacity.clone().map(|units| self.value.with_units(units)),
                flow: self.value.with_units(flow),
                residual: residual.map(|units| self.value.with_units(units)),
            }
        };
        flows.into_iter().zip(&self.capacities).map(state).collect()
    }
}
