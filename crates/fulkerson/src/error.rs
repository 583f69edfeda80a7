//! Everything that can go wrong in building, solving or verifying a network.

use crate::limits::{MAX_COUNT, MAX_DENOMINATOR_BITS};
use crate::{Amount, ArcId, Capacity, Counters, NumberError, Solver};

/// Why a network could not be built or solved.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An arc or a terminal names a node that the network does not have.
    #[error("node {node} is out of range: the network has {nodes} nodes, numbered from 0")]
    NodeOutOfRange {
        /// The node named.
        node: usize,
        /// How many nodes there are.
        nodes: usize,
    },
    /// An [`ArcId`](crate::ArcId) is not of this network.
    #[error("arc {arc} is out of range: the network has {arcs} arcs, numbered from 0")]
    ArcOutOfRange {
        /// The index named.
        arc: usize,
        /// How many arcs there are.
        arcs: usize,
    },
    /// One node is both a source and a sink.
    #[error("the source and the sink are the same node, {node}")]
    SourceIsSink {
        /// That node.
        node: usize,
    },
    /// The list of sources or of sinks is empty.
    #[error("a flow needs at least one source and one sink")]
    NoTerminal,
    /// There is no maximum, because every arc of some path is infinite.
    #[error(
        "the flow is unbounded: every arc of the path {} is infinite",
        arrows(path)
    )]
    Unbounded {
        /// The nodes of that path, from a source to a sink.
        path: Vec<usize>,
    },
    /// The starting flow breaks a capacity or a node's balance.
    #[error("the starting flow is not feasible: {0}")]
    InfeasibleStart(Box<Violation>),
    /// A capacity is negative, NaN or unreadable.
    #[error(transparent)]
    Number(#[from] NumberError),
    /// The fractions have a common denominator of more than 16,384 bits.
    #[error(
        "the common denominator is past the limit of {} bits",
        MAX_DENOMINATOR_BITS
    )]
    DenominatorTooLarge,
    /// More than [`MAX_NODES`](crate::Network::MAX_NODES) nodes or
    /// [`MAX_ARCS`](crate::Network::MAX_ARCS) arcs.
    #[error("the network is past the limit of {} nodes or arcs", MAX_COUNT)]
    TooLarge,
    /// The columns given to [`from_columns`](crate::Network::from_columns) differ in length.
    #[error("there are {arcs} arcs but {capacities} capacities")]
    UnequalColumns {
        /// The number of pairs of ends.
        arcs: usize,
        /// The number of capacities.
        capacities: usize,
    },
    /// The working memory was refused, or the scaled capacities would take more than 1 GiB.
    #[error("solving needs about {} MiB, which is past the memory limit", bytes >> 20)]
    OutOfMemory {
        /// The memory that was wanted.
        bytes: u64,
    },
    /// A counted run used up its [`Budget`](crate::Budget), after this much work.
    #[error("the budget ran out after {} arc scans", .0.arc_scans)]
    OutOfBudget(Counters),
    /// The flag given to [`Problem::stop_when`](crate::Problem::stop_when) was set.
    #[error("the solve was interrupted")]
    Interrupted,
    /// No [`Solver`] has this name.
    #[error("there is no solver `{0}`; the solvers are {names}", names = solver_names())]
    UnknownSolver(String),
}

/// Why a flow is not a maximum flow.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Violation {
    /// The flow does not have one amount for each arc.
    #[error("the flow has {flows} amounts, but the network has {arcs} arcs")]
    WrongLength {
        /// The number of amounts.
        flows: usize,
        /// The number of arcs.
        arcs: usize,
    },
    /// An arc carries more than it can.
    #[error("arc {arc} carries {flow}, more than its capacity of {capacity}")]
    OverCapacity {
        /// The first such arc.
        arc: ArcId,
        /// What it carries.
        flow: Amount,
        /// What it can carry.
        capacity: Capacity,
    },
    /// A node that is no terminal makes or loses flow.
    #[error("node {node} receives {inflow} but sends {outflow}")]
    Unbalanced {
        /// The first such node.
        node: usize,
        /// The flow into it.
        inflow: Amount,
        /// The flow out of it.
        outflow: Amount,
    },
    /// The flow is feasible, but more can be sent.
    #[error("the flow is not maximal: more can be sent along {}", arrows(path))]
    NotMaximal {
        /// The nodes of a shortest augmenting path.
        path: Vec<usize>,
    },
    /// The cut does not separate the sources from the sinks.
    #[error("terminal {node} is on the wrong side of the cut")]
    NotACut {
        /// A terminal on the wrong side.
        node: usize,
    },
    /// The claimed value, the flow and the cut are not all equal.
    #[error("the value is given as {claimed}, but the flow is {flow} and the cut is {cut}")]
    WrongValue {
        /// The value reported.
        claimed: Amount,
        /// The net flow out of the sources.
        flow: Amount,
        /// The capacity of the cut.
        cut: Capacity,
    },
    /// The terminals do not fit the network, so no flow could be right.
    #[error(transparent)]
    BadTerminals(Box<Error>),
}

/// Writes a path as `0 → 2 → 1`.
pub(crate) fn arrows(path: &[usize]) -> String {
    path.iter()
        .map(usize::to_string)
        .collect::<Vec<_>>()
        .join(" → ")
}

fn solver_names() -> String {
    Solver::ALL
        .iter()
        .map(|solver| solver.name())
        .collect::<Vec<_>>()
        .join(", ")
}
