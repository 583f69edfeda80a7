//! A maximum flow in the user's own terms, fit to be shown to someone.

use std::sync::OnceLock;

use super::arc_flows::ArcFlows;
use super::cut::Cut;
use super::error::LimitViolation;
use super::limited::LimitedProblem;
use super::paths::{self, Path};
use super::proof::{self, NodeSet};
use super::reach::ResidualGraph;
use super::reduction::Reduction;
use crate::{Amount, ArcId, Flow, Solution, Solver};

/// A maximum flow with its paths, cuts and bottlenecks.
///
/// It comes from [`LimitedProblem::solve`], or `from` any [`Solution`] in O(1). Its flow has no
/// cycle but for those with an arc at a lower bound above zero, and no two-way arc carries flow
/// in both directions. The cycles are cancelled when the flow is first read, in O(m) plus their
/// total length.
#[derive(Clone, Debug)]
pub struct Routing<'a> {
    pub(super) problem: LimitedProblem<'a>,
    pub(super) reduction: Reduction<'a>,
    pub(super) value: Amount,
    /// On the arcs of the reduction, as the solver left it.
    pub(super) above_lower: Flow,
    /// On the nodes of the reduction.
    pub(super) source_side: Vec<bool>,
    pub(super) solvers: Vec<Solver>,
    pub(super) arc_flows: OnceLock<ArcFlows>,
}

impl<'a> From<Solution<'a>> for Routing<'a> {
    fn from(solution: Solution<'a>) -> Self {
        let Solution {
            terminals,
            flow,
            cut,
        } = solution;
        Self {
            problem: LimitedProblem::with_terminals(cut.network, &terminals),
            reduction: Reduction::identity(cut.network, terminals),
            value: cut.value(),
            above_lower: flow,
            solvers: cut.solvers().to_vec(),
            source_side: cut.source_side,
            arc_flows: OnceLock::new(),
        }
    }
}

impl<'a> Routing<'a> {
    /// The problem that this answers.
    pub fn problem(&self) -> &LimitedProblem<'a> {
        &self.problem
    }

    /// The sum of what the sources give.
    pub fn value(&self) -> Amount {
        self.value.clone()
    }

    /// The solvers that ran, in order.
    pub fn solvers(&self) -> &[Solver] {
        &self.solvers
    }

    /// The flow on every arc, without its [direction](Self::runs_backwards).
    pub fn flows(&self) -> &Flow {
        &self.arc_flows().amounts
    }

    /// Whether a two-way arc's flow runs from its head to its tail.
    #[inline]
    pub fn runs_backwards(&self, arc: ArcId) -> bool {
        self.arc_flows().backwards.get(arc.index()) == Some(&true)
    }

    /// Each source with what it gives, in increasing order of the nodes.
    pub fn supplied(&self) -> &[(usize, Amount)] {
        &self.arc_flows().supplied
    }

    /// Each sink with what it takes, in increasing order of the nodes.
    pub fn delivered(&self) -> &[(usize, Amount)] {
        &self.arc_flows().delivered
    }

    /// Paths from sources to sinks whose amounts add up to the value. With the
    /// [`cycles`](Self::cycles) they add up to every arc's flow.
    ///
    /// There are no more than arcs and terminals. O(n + m), and then each path's length.
    pub fn paths(&self) -> impl Iterator<Item = Path> + Send {
        paths::decompose(&self.problem, self.arc_flows(), &mut drop)
    }

    /// The flow that the [`paths`](Self::paths) leave over. Only lower bounds force any.
    pub fn cycles(&self) -> Vec<Path> {
        let mut cycles = Vec::new();
        if !self.problem.lower_bounds.is_empty() {
            drop(paths::decompose(
                &self.problem,
                self.arc_flows(),
                &mut |it| cycles.push(it),
            ));
        }
        cycles
    }

    /// The minimum cut with the smallest source side. O(n).
    pub fn min_cut(&self) -> Cut<'_> {
        self.cut(&self.source_side)
    }

    /// The minimum cut with the largest source side. O(n + m).
    pub fn min_cut_nearest_sinks(&self) -> Cut<'_> {
        let residual = ResidualGraph {
            network: &self.reduction.network,
            lower_bounds: &self.problem.lower_bounds,
            above_lower: &self.above_lower,
        };
        self.cut(
            &residual
                .reaching(self.reduction.terminals.sinks())
                .outside(),
        )
    }

    /// The arcs that would raise the value if they alone were widened, in increasing order. They
    /// are those that every minimum cut has, in one direction. O(n + m).
    pub fn bottlenecks(&self) -> Vec<ArcId> {
        let across_all = Cut {
            entries: self.min_cut_nearest_sinks().entries,
            ..self.min_cut()
        };
        across_all.arcs().collect()
    }

    /// Checks the flow and the cut against the problem as it was stated, by code that neither the
    /// reductions nor the solvers share. O(n + m).
    ///
    /// # Errors
    /// A [`LimitViolation`], which would be a fault in this library.
    pub fn verify(&self) -> Result<(), LimitViolation> {
        let (problem, flows) = (&self.problem, self.arc_flows());
        let value = match problem.is_plain() {
            true => (flows.amounts).verify(problem.network, &self.reduction.terminals)?,
            false => proof::check_feasible(problem, &flows.amounts, &flows.backwards)?.value,
        };
        let Cut { entries, exits, .. } = &self.min_cut();
        Ok(NodeSet { entries, exits }.check_cut(problem, value, &self.value)?)
    }

    fn cut(&self, side: &[bool]) -> Cut<'_> {
        let [entries, exits] = self.reduction.original_sides(side);
        Cut {
            problem: &self.problem,
            entries,
            exits,
        }
    }

    #[inline]
    fn arc_flows(&self) -> &ArcFlows {
        let read = || ArcFlows::new(&self.problem, &self.reduction, &self.above_lower);
        self.arc_flows.get_or_init(read)
    }
}
