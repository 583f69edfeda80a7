//! Whose turn it is, and on what budget.

use super::shape::Shape;
use crate::meter::Limits;
use crate::number::Word;
use crate::residual::Residual;
use crate::solvers::list::Solver::{self, Flood, Ibfs, Pseudoflow, PushRelabel};

/// The turns of one round, each with its first budget in passes over the graph.
pub(super) struct Schedule([(Solver, usize); 4]);

pub(super) const FLOOD_FIRST: Schedule =
    Schedule([(Flood, 32), (Pseudoflow, 8), (PushRelabel, 8), (Ibfs, 8)]);
pub(super) const IBFS_FIRST: Schedule =
    Schedule([(Ibfs, 24), (Pseudoflow, 64), (Flood, 8), (PushRelabel, 128)]);
pub(super) const PSEUDOFLOW_FIRST: Schedule =
    Schedule([(Pseudoflow, 64), (Flood, 8), (PushRelabel, 128), (Ibfs, 24)]);

/// Beyond this distance between the terminals, a search for each path length is too dear.
pub(super) const SHALLOW: usize = 24;

impl Schedule {
    /// The solver and the limits of a turn. Turns count from 0, through all rounds.
    pub(super) fn turn<W: Word>(
        &self,
        turn: usize,
        shape: Shape,
        graph: &Residual<'_, W>,
    ) -> (Solver, Limits) {
        let (solver, budget) = self.0[turn % self.0.len()];
        let doubling = 2usize.saturating_pow((turn / self.0.len()) as u32);
        // In a large mesh, every solver's work for each node grows with the mesh's side.
        let side = (graph.node_count() >> 16).isqrt().max(1);
        let scans = |count| passes(count * side, graph).saturating_mul(doubling);
        let mut limits = Limits::scans(scans(budget));
        match solver {
            Pseudoflow => limits.surplus_pushes = graph.arc_count().saturating_mul(doubling),
            Ibfs => limits.idle_scans = scans(budget / 2),
            _ => {}
        }
        // A tree-like network was taken to be shallow, but it may be layered and deep.
        if (turn, solver, shape) == (0, Ibfs, Shape::TreeLike) {
            limits.depth = SHALLOW;
        }
        (solver, limits)
    }
}

/// As many scans as read the whole graph `count` times, and enough for a small one to get going.
pub(super) fn passes<W: Word>(count: usize, graph: &Residual<'_, W>) -> usize {
    count.saturating_mul(graph.arc_count()).saturating_add(1024)
}
