//! What the driver is asked, and what it answers.

use crate::number::Column;
use crate::solvers::Route;
use crate::{Amount, Flow, MinCut, Network, Solution, Terminals};

/// The flow that a solve starts from.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Start<'a> {
    Zero,
    Feasible(&'a Flow),
    /// Feasible before the network changed.
    Outdated(&'a Flow),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Goal {
    Cut,
    Flow,
}

#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub(crate) network: &'a Network,
    pub(crate) terminals: &'a Terminals,
    pub(crate) start: Start<'a>,
    pub(crate) goal: Goal,
}

impl<'a> Request<'a> {
    /// From no flow.
    pub(crate) fn new(network: &'a Network, terminals: &'a Terminals, goal: Goal) -> Self {
        Self {
            network,
            terminals,
            start: Start::Zero,
            goal,
        }
    }
}

/// An answer in the user's own numbers.
pub(crate) struct Outcome {
    pub(crate) value: Amount,
    pub(crate) source_side: Vec<bool>,
    /// Empty if the goal was the cut.
    pub(crate) flow: Flow,
    pub(crate) route: Route,
    pub(crate) memory_bytes: u64,
}

impl Outcome {
    /// A copy, with the flow only if that is the goal.
    pub(crate) fn copy(&self, goal: Goal) -> Self {
        Self {
            value: self.value.clone(),
            source_side: self.source_side.clone(),
            flow: match goal {
                Goal::Cut => Flow(Column::U32(Vec::new())),
                Goal::Flow => self.flow.clone(),
            },
            ..*self
        }
    }

    pub(crate) fn into_cut(self, network: &Network) -> MinCut<'_> {
        self.split(network).1
    }

    pub(crate) fn into_solution(self, network: &Network, terminals: Terminals) -> Solution<'_> {
        let (flow, cut) = self.split(network);
        Solution {
            terminals,
            flow,
            cut,
        }
    }

    fn split(self, network: &Network) -> (Flow, MinCut<'_>) {
        let Self {
            value,
            source_side,
            flow,
            route,
            ..
        } = self;
        (
            flow,
            MinCut {
                network,
                value,
                source_side,
                route,
            },
        )
    }
}

/// A scaled integer in the user's own numbers, where `unit` of them make one.
pub(crate) fn in_units(scaled: Amount, unit: &Amount) -> Amount {
    if *unit == Amount::ONE || scaled.is_zero() {
        scaled
    } else {
        scaled.divided_by(unit)
    }
}
