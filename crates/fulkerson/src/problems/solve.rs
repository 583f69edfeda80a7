//! From a problem with limits to its routing: by solving it, or by checking someone's flow.

use std::sync::OnceLock;

use super::error::{LimitError, LimitViolation};
use super::limited::LimitedProblem;
use super::lower_bounds::{self, Outcome, Solve};
use super::proof::{self, NodeFlows, NodeSet};
use super::reach::ResidualGraph;
use super::reduction::Reduction;
use super::routing::Routing;
use super::scale::Scale;
use crate::{Amount, Error, Flow, Network, Problem, Solution, Terminals, Violation};

impl<'a> LimitedProblem<'a> {
    /// Finds a flow of the highest value that keeps every limit: by one plain maximum flow, or by
    /// two if there are lower bounds.
    ///
    /// # Errors
    /// [`LimitError::Infeasible`], and those of [`Problem::solve`].
    pub fn solve(self) -> Result<Routing<'a>, LimitError> {
        self.solve_with(|network, terminals| Problem::new(network, terminals).solve())
    }

    /// [`solve`](Self::solve), with each plain maximum flow left to `solve`, which can choose the
    /// solver and the threads, time it, count its work or stop it.
    ///
    /// # Errors
    /// [`LimitError::Infeasible`], and those of `solve`.
    ///
    /// # Panics
    /// May panic if `solve` answers for another network or other terminals than it is given.
    pub fn solve_with(
        self,
        mut solve: impl for<'n> FnMut(&'n Network, &Terminals) -> Result<Solution<'n>, Error>,
    ) -> Result<Routing<'a>, LimitError> {
        self.reduce_and_solve(&mut solve)
    }

    fn reduce_and_solve(self, solve: &mut Solve<'_>) -> Result<Routing<'a>, LimitError> {
        let (reduction, mut solvers) = (Reduction::new(&self)?, Vec::new());
        let solve: &mut Solve<'_> = &mut |network, terminals| {
            let solution = solve(network, terminals).map_err(|error| match error {
                Error::Unbounded { path } => Error::Unbounded {
                    path: reduction.original_path(&path),
                },
                other => other,
            })?;
            for solver in solution.min_cut().solvers() {
                if !solvers.contains(solver) {
                    solvers.push(*solver);
                }
            }
            Ok(solution)
        };
        let (network, terminals) = (&*reduction.network, &reduction.terminals);
        let outcome = if self.lower_bounds.is_empty() {
            let Solution { flow, cut, .. } = solve(network, terminals)?;
            Outcome::Maximum {
                value: cut.value(),
                above_lower: flow,
                source_side: cut.source_side,
            }
        } else {
            lower_bounds::solve(network, terminals, &self.lower_bounds, solve)?
        };
        match outcome {
            Outcome::Maximum {
                value,
                above_lower,
                source_side,
            } => Ok(Routing {
                problem: self,
                reduction,
                value,
                above_lower,
                source_side,
                solvers,
                arc_flows: OnceLock::new(),
            }),
            Outcome::Infeasible {
                set,
                holds_reservoir,
            } => {
                let [entries, exits] = &reduction.original_sides(&set);
                let proof = NodeSet { entries, exits }.infeasibility(&self, holds_reservoir);
                let proof = proof.expect("a minimum cut that strands an excess is Hoffman's set");
                Err(LimitError::Infeasible(Box::new(proof)))
            }
        }
    }

    /// Proves that a flow keeps every limit and has the highest value, whoever found it. O(n + m).
    ///
    /// `backwards` says for each arc whether its flow runs from head to tail, and may be empty.
    ///
    /// # Errors
    /// The first arc or node at fault, or else a path along which more could flow.
    pub fn check(self, flow: &Flow, backwards: &[bool]) -> Result<Routing<'a>, LimitViolation> {
        let unusable = |error| Violation::BadTerminals(Box::new(error));
        let reduction = Reduction::new(&self).map_err(unusable)?;
        let at_nodes = proof::check_feasible(&self, flow, backwards)?;
        let value = at_nodes.value.clone();
        let above_lower = self.reduced_flow(flow, backwards, at_nodes);
        let above_lower = above_lower.map_err(unusable)?;

        let residual = ResidualGraph {
            network: &reduction.network,
            lower_bounds: &self.lower_bounds,
            above_lower: &above_lower,
        };
        let reach = residual.reached_from(reduction.terminals.sources());
        if let Some(&sink) = (reduction.terminals.sinks().iter()).find(|&&it| reach.contains(it)) {
            let path = reduction.original_path(&reach.path_to(sink));
            return Err(Violation::NotMaximal { path }.into());
        }
        let source_side = reach.inside();
        let [entries, exits] = &reduction.original_sides(&source_side);
        NodeSet { entries, exits }.check_cut(&self, value.clone(), &value)?;
        Ok(Routing {
            problem: self,
            reduction,
            value,
            above_lower,
            source_side,
            solvers: Vec::new(),
            arc_flows: OnceLock::new(),
        })
    }

    /// A feasible flow on the arcs of the [`Reduction`], less the lower bounds.
    fn reduced_flow(
        &self,
        flow: &Flow,
        backwards: &[bool],
        at_nodes: NodeFlows,
    ) -> Result<Flow, Error> {
        let (mut amounts, mut opposites) = (Vec::with_capacity(flow.len()), Vec::new());
        for (arc, mut along) in self.network.arc_ids().zip(flow.iter()) {
            if backwards.get(arc.index()) == Some(&true) {
                opposites.push(std::mem::take(&mut along));
            } else if self.is_two_way(arc) {
                opposites.push(Amount::ZERO);
            } else if let Some(lower) = self.lower_bound(arc) {
                along = along.checked_sub(lower).unwrap_or_default();
            }
            amounts.push(along);
        }
        let limits = self.supplies.values().chain(self.demands.values());
        let at_terminals = at_nodes.supplied.into_iter().chain(at_nodes.delivered);
        let limited = limits
            .zip(at_terminals)
            .filter(|it| it.0.finite().is_some());
        amounts.extend(opposites.into_iter().chain(at_nodes.through));
        amounts.extend(limited.map(|(_, amount)| amount));
        let flow = Flow::from_amounts(amounts)?;
        // Reading the routing's flow will need one denominator for it and the lower bounds.
        Scale::of_flow(&flow, self.lower_bounds.iter())?;
        Ok(flow)
    }
}
