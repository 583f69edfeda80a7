//! Capacity on every arc, and conservation at every node.

use super::quick;
use crate::{Amount, ArcId, Flow, Network, Terminals, Violation};

/// [`check_feasible_on`], with one thread.
pub(crate) fn check_feasible(
    network: &Network,
    terminals: &Terminals,
    flow: &Flow,
) -> Result<Amount, Violation> {
    check_feasible_on(network, terminals, flow, 1)
}

/// Names the first arc over its capacity, or else the first node out of balance.
/// Gives the flow's value, or zero if it runs backwards.
pub(super) fn check_feasible_on(
    network: &Network,
    terminals: &Terminals,
    flow: &Flow,
    threads: usize,
) -> Result<Amount, Violation> {
    if flow.len() != network.arc_count() {
        return Err(Violation::WrongLength {
            flows: flow.len(),
            arcs: network.arc_count(),
        });
    }
    if let Some(value) = quick::accept(network, terminals, flow, threads) {
        return Ok(value);
    }

    let mut inflow = vec![Amount::ZERO; network.node_count()];
    let mut outflow = inflow.clone();
    for (index, flow) in flow.iter().enumerate().filter(|(_, flow)| !flow.is_zero()) {
        let arc = ArcId::new(index);
        let capacity = network.capacity(arc);
        if capacity.finite().is_some_and(|capacity| flow > *capacity) {
            return Err(Violation::OverCapacity {
                arc,
                flow,
                capacity,
            });
        }
        let (from, to) = network.arc_ends(arc);
        outflow[from] = &outflow[from] + &flow;
        inflow[to] = &inflow[to] + &flow;
    }
    let is_inner = |node| !terminals.is_source(node) && !terminals.is_sink(node);
    let unbalanced = |&node: &usize| inflow[node] != outflow[node] && is_inner(node);
    if let Some(node) = (0..network.node_count()).find(unbalanced) {
        let (inflow, outflow) = (inflow[node].clone(), outflow[node].clone());
        return Err(Violation::Unbalanced {
            node,
            inflow,
            outflow,
        });
    }
    let at_sources = |amounts: &[Amount]| {
        terminals
            .sources()
            .iter()
            .fold(Amount::ZERO, |sum, &node| &sum + &amounts[node])
    };
    Ok(at_sources(&outflow)
        .checked_sub(&at_sources(&inflow))
        .unwrap_or_default())
}
