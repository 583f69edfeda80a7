//! The limits that a file states, as a problem to solve, and its faults in the file's own names.

use fulkerson::problems::{LimitError, LimitViolation, LimitedProblem};
use fulkerson::{Amount, ArcId};

use crate::loaded::Loaded;

impl Loaded {
    /// The network with its terminals, its lower bounds and its limits on nodes. A two-way edge is
    /// two arcs in it, as in [`instance`](Self::instance).
    ///
    /// # Errors
    /// [`LimitError::LowerAboveCapacity`], if a capacity has been lowered since it was read.
    pub fn limited_problem(&self) -> Result<LimitedProblem<'_>, LimitError> {
        let instance = &self.instance;
        let mut problem = LimitedProblem::with_terminals(&instance.network, &instance.terminals);
        for (arc, lower) in &self.lower_bounds {
            problem.set_lower_bound(*arc, lower.clone())?;
        }
        for limits in &self.node_limits {
            if let Some(supply) = limits.supply.clone() {
                problem.set_source(limits.node, supply)?;
            }
            if let Some(demand) = limits.demand.clone() {
                problem.set_sink(limits.node, demand)?;
            }
            if let Some(capacity) = limits.capacity.clone() {
                problem.set_node_capacity(limits.node, capacity)?;
            }
        }
        Ok(problem)
    }

    /// Words an error of [`limited_problem`](Self::limited_problem), or of solving it, in the
    /// file's names, with a line `help: …` if there is a cure.
    pub fn explain_limit_error(&self, error: &LimitError) -> String {
        match error {
            LimitError::Infeasible(proof) => {
                let gap = proof
                    .must_enter
                    .checked_sub(&proof.can_leave)
                    .unwrap_or_default();
                format!(
                    "{}\nhelp: lower those bounds, or raise those limits, by at least {gap} in all",
                    proof.explain(&|node| self.names.name(node), &Amount::to_string)
                )
            }
            LimitError::LowerAboveCapacity {
                arc,
                lower,
                capacity,
            } => format!(
                "infeasible: {} has a lower bound of {lower}, above its capacity of {capacity}",
                self.describe(*arc)
            ),
            LimitError::Plain(error) => self.names.explain_error(error),
            other => other.to_string(),
        }
    }

    /// Describes the fault of a flow of [`limited_problem`](Self::limited_problem) in the file's names.
    pub fn explain_limit_violation(&self, violation: &LimitViolation) -> String {
        let name = |node: &usize| self.names.name(*node);
        match violation {
            LimitViolation::UnderLowerBound { arc, flow, lower } => {
                format!(
                    "{} carries {flow}, under its lower bound of {lower}",
                    self.describe(*arc)
                )
            }
            LimitViolation::OverNodeCapacity {
                node,
                flow,
                capacity,
            } => {
                format!(
                    "{flow} passes through node {}, over its capacity of {capacity}",
                    name(node)
                )
            }
            LimitViolation::OverSupply { node, flow, supply } => {
                format!(
                    "the source {} gives {flow}, over its supply of {supply}",
                    name(node)
                )
            }
            LimitViolation::OverDemand { node, flow, demand } => {
                format!(
                    "the sink {} takes {flow}, over its demand of {demand}",
                    name(node)
                )
            }
            LimitViolation::Plain(violation) => self
                .names
                .explain_violation(violation, &self.instance.network),
            other => other.to_string(),
        }
    }

    fn describe(&self, arc: ArcId) -> String {
        let (from, to) = self.instance.network.arc_ends(arc);
        let row = self.edge_of(arc) + 1;
        format!("the arc {} (row {row})", self.names.path(&[from, to]))
    }
}
