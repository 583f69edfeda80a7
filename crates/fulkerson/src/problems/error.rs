//! Why a problem with limits has no answer, and why a flow is not one.

use super::infeasible::Infeasible;
use crate::{Amount, ArcId, Error, Violation};

/// Why a [`LimitedProblem`](super::LimitedProblem) could not be stated or solved.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LimitError {
    /// No flow meets all the lower bounds.
    #[error(transparent)]
    Infeasible(Box<Infeasible>),
    /// An arc must carry more than it can.
    #[error("arc {arc} has a lower bound of {lower}, above its capacity of {capacity}")]
    LowerAboveCapacity {
        /// That arc.
        arc: ArcId,
        /// Its lower bound.
        lower: Amount,
        /// Its capacity.
        capacity: Amount,
    },
    /// A lower bound in either of two directions is no longer a flow problem: it is NP-hard.
    #[error("arc {arc} runs both ways, so it cannot have a lower bound")]
    LowerOnTwoWay {
        /// That arc.
        arc: ArcId,
    },
    /// Whatever can go wrong without limits too.
    #[error(transparent)]
    Plain(#[from] Error),
}

/// Why a flow is not a maximum flow of a [`LimitedProblem`](super::LimitedProblem).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LimitViolation {
    /// An arc carries less than it must.
    #[error("arc {arc} carries {flow}, less than its lower bound of {lower}")]
    UnderLowerBound {
        /// The first such arc.
        arc: ArcId,
        /// What it carries.
        flow: Amount,
        /// What it must carry.
        lower: Amount,
    },
    /// Flow runs against an arc that is not two-way.
    #[error("arc {arc} runs one way, but its flow runs backwards")]
    Backwards {
        /// The first such arc.
        arc: ArcId,
    },
    /// More passes through a node than its capacity allows.
    #[error("{flow} passes through node {node}, more than its capacity of {capacity}")]
    OverNodeCapacity {
        /// The first such node.
        node: usize,
        /// What passes through it.
        flow: Amount,
        /// What can.
        capacity: Amount,
    },
    /// A source gives more than it has.
    #[error("source {node} gives {flow}, more than its supply of {supply}")]
    OverSupply {
        /// The first such source.
        node: usize,
        /// Its net outflow.
        flow: Amount,
        /// Its supply.
        supply: Amount,
    },
    /// A sink takes more than it asks for.
    #[error("sink {node} takes {flow}, more than its demand of {demand}")]
    OverDemand {
        /// The first such sink.
        node: usize,
        /// Its net inflow.
        flow: Amount,
        /// Its demand.
        demand: Amount,
    },
    /// Whatever can be wrong without limits too.
    #[error(transparent)]
    Plain(#[from] Violation),
}
