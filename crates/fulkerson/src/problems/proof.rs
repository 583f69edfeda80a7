//! Checks answers against the problem as it was stated, in its own numbers.
//!
//! Nothing here is shared with the reductions: no added node or arc, and no scaling.

use super::error::LimitViolation;
use super::infeasible::Infeasible;
use super::limited::LimitedProblem;
use crate::{Amount, ArcId, Capacity, Flow, Violation};

/// What a feasible flow does at the nodes. Each list follows the problem's, in order.
#[derive(Default)]
pub(super) struct NodeFlows {
    pub(super) through: Vec<Amount>,
    pub(super) supplied: Vec<Amount>,
    pub(super) delivered: Vec<Amount>,
    pub(super) value: Amount,
}

/// Names the first arc, or else the first node, that breaks a limit.
pub(super) fn check_feasible(
    problem: &LimitedProblem<'_>,
    flow: &Flow,
    backwards: &[bool],
) -> Result<NodeFlows, LimitViolation> {
    let network = problem.network;
    if flow.len() != network.arc_count() {
        let (flows, arcs) = (flow.len(), network.arc_count());
        return Err(Violation::WrongLength { flows, arcs }.into());
    }
    let mut totals = vec![[Amount::ZERO; 2]; network.node_count()];
    for (arc, flow) in network.arc_ids().zip(flow.iter()) {
        let (mut from, mut to) = network.arc_ends(arc);
        let runs_backwards = backwards.get(arc.index()) == Some(&true);
        check_arc(problem, arc, &flow, runs_backwards)?;
        if runs_backwards {
            (from, to) = (to, from);
        }
        if !flow.is_zero() {
            totals[from][0] = &totals[from][0] + &flow;
            totals[to][1] = &totals[to][1] + &flow;
        }
    }
    let mut at_nodes = NodeFlows::default();
    for (node, [outflow, inflow]) in totals.into_iter().enumerate() {
        check_node(problem, node, inflow, outflow, &mut at_nodes)?;
    }
    Ok(at_nodes)
}

fn check_arc(
    problem: &LimitedProblem<'_>,
    arc: ArcId,
    flow: &Amount,
    runs_backwards: bool,
) -> Result<(), LimitViolation> {
    let capacity = problem.network.capacity(arc);
    if runs_backwards && !problem.is_two_way(arc) {
        Err(LimitViolation::Backwards { arc })
    } else if let Some(lower) = problem.lower_bound(arc).filter(|&lower| flow < lower) {
        let (flow, lower) = (flow.clone(), lower.clone());
        Err(LimitViolation::UnderLowerBound { arc, flow, lower })
    } else if capacity.finite().is_some_and(|capacity| flow > capacity) {
        let flow = flow.clone();
        Err(Violation::OverCapacity {
            arc,
            flow,
            capacity,
        }
        .into())
    } else {
        Ok(())
    }
}

fn check_node(
    problem: &LimitedProblem<'_>,
    node: usize,
    inflow: Amount,
    outflow: Amount,
    at_nodes: &mut NodeFlows,
) -> Result<(), LimitViolation> {
    let (supply, demand) = (problem.supplies.get(&node), problem.demands.get(&node));
    let gives = outflow.checked_sub(&inflow).unwrap_or_default();
    let takes = inflow.checked_sub(&outflow).unwrap_or_default();
    if supply.is_none() && !gives.is_zero() || demand.is_none() && !takes.is_zero() {
        return Err(Violation::Unbalanced {
            node,
            inflow,
            outflow,
        }
        .into());
    }
    let passes = inflow.max(outflow);
    let (supply_limit, demand_limit) = (
        supply.and_then(Capacity::finite),
        demand.and_then(Capacity::finite),
    );
    let capacity = problem.node_capacities.get(&node);
    if let Some(supply) = supply_limit.filter(|&most| gives > *most).cloned() {
        return Err(LimitViolation::OverSupply {
            node,
            flow: gives,
            supply,
        });
    } else if let Some(demand) = demand_limit.filter(|&most| takes > *most).cloned() {
        return Err(LimitViolation::OverDemand {
            node,
            flow: takes,
            demand,
        });
    } else if let Some(capacity) = capacity.filter(|&most| passes > *most).cloned() {
        return Err(LimitViolation::OverNodeCapacity {
            node,
            flow: passes,
            capacity,
        });
    }

    // No arc shows what a node supplies to its own demand, so that is taken to be all it can.
    let spare = |limit: Option<&Amount>, used| limit?.checked_sub(used);
    let own = spare(supply_limit, &gives).min(spare(demand_limit, &takes));
    let own = own.into_iter().chain(spare(capacity, &passes));
    let own = supply
        .and(demand)
        .and_then(|_| own.min())
        .unwrap_or_default();
    at_nodes.through.extend(capacity.map(|_| &passes + &own));
    at_nodes.delivered.extend(demand.map(|_| &takes + &own));
    if supply.is_some() {
        let supplied = &gives + &own;
        at_nodes.value = &at_nodes.value + &supplied;
        at_nodes.supplied.push(supplied);
    }
    Ok(())
}

/// A set of nodes: for each, whether the flow into it is inside, and whether the flow out of it is.
#[derive(Clone, Copy)]
pub(super) struct NodeSet<'a> {
    pub(super) entries: &'a [bool],
    pub(super) exits: &'a [bool],
}

impl NodeSet<'_> {
    /// The least that enters, and the most that leaves by arcs, by nodes, and as asked by the
    /// supplies of sources outside and the demands of sinks inside.
    fn bounds(
        self,
        problem: &LimitedProblem<'_>,
        with_supplies: bool,
        with_demands: bool,
    ) -> (Amount, Capacity) {
        let Self { entries, exits } = self;
        let (mut least, mut ways_out) = (Amount::ZERO, Vec::new());
        for arc in problem.network.arc_ids() {
            let (from, to) = problem.network.arc_ends(arc);
            if exits[from] && !entries[to] {
                ways_out.push(problem.network.capacity(arc));
            }
            if problem.is_two_way(arc) && exits[to] && !entries[from] {
                ways_out.push(problem.network.capacity(arc));
            }
            if let Some(lower) = problem
                .lower_bound(arc)
                .filter(|_| !exits[from] && entries[to])
            {
                least = &least + lower;
            }
        }
        for node in (0..entries.len()).filter(|&node| entries[node] && !exits[node]) {
            let capacity = problem.node_capacities.get(&node).cloned();
            ways_out.push(capacity.map_or(Capacity::Infinite, Capacity::Finite));
        }
        let supplies = problem
            .supplies
            .iter()
            .filter(|it| with_supplies && !entries[*it.0]);
        let demands = problem
            .demands
            .iter()
            .filter(|it| with_demands && exits[*it.0]);
        ways_out.extend(supplies.chain(demands).map(|(_, most)| most.clone()));
        let most = (ways_out.iter()).try_fold(Amount::ZERO, |sum, way| Some(&sum + way.finite()?));
        (least, most.map_or(Capacity::Infinite, Capacity::Finite))
    }

    /// Checks that no flow can have a higher value than `flow`, and that this is the one `claimed`.
    pub(super) fn check_cut(
        self,
        problem: &LimitedProblem<'_>,
        flow: Amount,
        claimed: &Amount,
    ) -> Result<(), Violation> {
        let (least, most) = self.bounds(problem, true, true);
        let net = most
            .finite()
            .map(|most| most.checked_sub(&least).unwrap_or_default());
        if flow == *claimed && most.finite() == Some(&(&flow + &least)) {
            return Ok(());
        }
        Err(Violation::WrongValue {
            claimed: claimed.clone(),
            flow,
            cut: net.map_or(Capacity::Infinite, Capacity::Finite),
        })
    }

    /// The proof that no flow is feasible, if this set is one.
    pub(super) fn infeasibility(
        self,
        problem: &LimitedProblem<'_>,
        holds_reservoir: bool,
    ) -> Option<Infeasible> {
        let (must_enter, most) = self.bounds(problem, holds_reservoir, !holds_reservoir);
        let can_leave = most.finite().filter(|&most| *most < must_enter)?.clone();
        let nodes = |wanted: &dyn Fn(usize) -> bool| {
            (0..self.entries.len()).filter(|&it| wanted(it)).collect()
        };
        Some(Infeasible {
            nodes: nodes(&|node| self.entries[node]),
            full_nodes: nodes(&|node| self.entries[node] && !self.exits[node]),
            starved_nodes: holds_reservoir.then(|| nodes(&|node| !self.exits[node])),
            must_enter,
            can_leave,
        })
    }
}
