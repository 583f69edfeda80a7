//! Why a run cannot be traced.

use crate::{Error, Solver};

pub(super) const SOLVERS: [Solver; 3] = [Solver::FordFulkerson, Solver::EdmondsKarp, Solver::Dinic];
pub(super) const MAX_SIZE: usize = 2_000_000;

/// Why a run cannot be traced. Scripted paths are counted from 0, in the order given.
#[derive(Debug, thiserror::Error)]
#[error("{}", self.explain(|node| node.to_string()))]
#[non_exhaustive]
pub enum TraceError {
    /// The problem itself is at fault.
    Problem(Error),
    /// The solver is not one of [`Tracer::SOLVERS`](super::Tracer::SOLVERS).
    Solver(Solver),
    /// The network has more nodes or arcs than [`Tracer::MAX_SIZE`](super::Tracer::MAX_SIZE).
    TooLarge,
    /// This path does not go from a source to a sink.
    WrongEnds(usize),
    /// A path comes to a node twice, or passes through a terminal.
    NotSimple {
        /// The path.
        path: usize,
        /// The node.
        node: usize,
    },
    /// No arc joins two nodes that follow each other on a path.
    NoArc {
        /// The path.
        path: usize,
        /// The nodes.
        ends: [usize; 2],
    },
    /// By the time of a path, no flow can pass between two of its nodes.
    Saturated {
        /// The path.
        path: usize,
        /// The nodes.
        ends: [usize; 2],
    },
}

impl TraceError {
    /// The message, with the nodes of a path called by `name`.
    pub fn explain(&self, name: impl Fn(usize) -> String) -> String {
        let (path, fault) = match *self {
            Self::Problem(ref error) => return error.to_string(),
            Self::Solver(solver) => {
                let known = SOLVERS.map(Solver::name).join(", ");
                return format!("{solver} cannot be traced; these can: {known}");
            }
            Self::TooLarge => {
                return format!(
                    "a traced network may have at most {} nodes and as many arcs",
                    MAX_SIZE
                );
            }
            Self::WrongEnds(path) => (
                path,
                "it must start at a source and end at a sink".to_owned(),
            ),
            Self::NotSimple { path, node } => (
                path,
                format!(
                    "it passes through {}, which is a terminal or already on it",
                    name(node)
                ),
            ),
            Self::NoArc {
                path,
                ends: [from, to],
            } => (
                path,
                format!("no arc joins {} and {}", name(from), name(to)),
            ),
            Self::Saturated {
                path,
                ends: [from, to],
            } => (
                path,
                format!("{} → {} has no residual capacity", name(from), name(to)),
            ),
        };
        format!("path {} does not augment: {fault}", path + 1)
    }
}
