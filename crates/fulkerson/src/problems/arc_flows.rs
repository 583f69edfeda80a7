//! A flow of the reduced network as one amount for each of the user's arcs, without needless cycles.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::cycles;
use super::limited::LimitedProblem;
use super::reduction::Reduction;
use super::scale::{Scale, Wide, with_bits};
use crate::{Amount, Capacity, Flow, Terminals};

#[derive(Clone, Debug)]
pub(super) struct ArcFlows {
    pub(super) amounts: Flow,
    /// Whether each arc's flow runs from its head to its tail. Empty if no arc is two-way.
    pub(super) backwards: Vec<bool>,
    pub(super) supplied: Vec<(usize, Amount)>,
    pub(super) delivered: Vec<(usize, Amount)>,
    /// Serves all these amounts.
    pub(super) scale: Scale,
    /// Enough for any of them, scaled.
    pub(super) bits: u64,
}

impl ArcFlows {
    pub(super) fn new(
        problem: &LimitedProblem<'_>,
        reduction: &Reduction<'_>,
        above_lower: &Flow,
    ) -> Self {
        let scale = Scale::of_flow(above_lower, problem.lower_bounds.iter());
        let scale =
            scale.expect("solving or checking the flow found this denominator short enough");
        let bits = scale.bits_of_sum(above_lower.len() as u128);
        with_bits!(bits, W => Self::of(problem, reduction, scale.flows::<W>(above_lower), scale, bits))
    }

    fn of<W: Wide>(
        problem: &LimitedProblem<'_>,
        reduction: &Reduction<'_>,
        mut flows: Vec<W>,
        scale: Scale,
        bits: u64,
    ) -> Self {
        let (nodes, ends) = (reduction.network.node_count(), reduction.network.ends());
        // Flow from one source to another is as needless as a cycle, unless a lower bound has it
        // go on from there.
        let merged = match problem.lower_bounds.is_empty() {
            true => merge_terminals(nodes, ends, &reduction.terminals),
            false => Cow::Borrowed(ends),
        };
        let mut used = cycles::used_arcs(nodes, &merged, &flows);
        cycles::cancel(&mut used, &mut flows, &mut |_, _| ());
        drop((used, merged));
        for (flow, lower) in flows.iter_mut().zip(&problem.lower_bounds) {
            if !lower.is_zero() {
                *flow += &scale.integer(lower);
            }
        }

        let at_terminals = terminal_totals(nodes, ends, &reduction.terminals, &flows);
        let mut added = flows.split_off(problem.network.arc_count()).into_iter();
        let mut backwards = problem.two_way.clone();
        let two_way = flows.iter_mut().zip(&mut backwards).filter(|it| *it.1);
        for ((flow, backwards), opposite) in two_way.zip(&mut added) {
            // Flow in both directions at once was a cycle.
            *backwards = !opposite.is_zero();
            *flow += &opposite;
        }
        let mut added = added.skip(problem.node_capacities.len());
        let mut amounts = |limits: &BTreeMap<usize, Capacity>, are_sources: bool| {
            let amount = |(&node, most): (&usize, &Capacity)| {
                let integer = match (most, are_sources) {
                    (Capacity::Finite(_), _) => added.next().unwrap_or_default(),
                    (Capacity::Infinite, true) => at_terminals(node),
                    (Capacity::Infinite, false) => at_terminals(reduction.exit(node)),
                };
                (node, scale.amount(integer))
            };
            limits.iter().map(amount).collect()
        };
        let (supplied, delivered) = (
            amounts(&problem.supplies, true),
            amounts(&problem.demands, false),
        );
        drop(added);
        Self {
            amounts: scale.flow(flows),
            backwards,
            supplied,
            delivered,
            scale,
            bits,
        }
    }
}

/// The arcs with every source moved to the first source, and likewise for sinks.
fn merge_terminals<'a>(
    nodes: usize,
    ends: &'a [[u32; 2]],
    terminals: &Terminals,
) -> Cow<'a, [[u32; 2]]> {
    if terminals.sources().len() + terminals.sinks().len() == 2 {
        return ends.into();
    }
    let mut merged: Vec<_> = (0..nodes as u32).collect();
    for group in [terminals.sources(), terminals.sinks()] {
        group.iter().for_each(|&it| merged[it] = group[0] as u32);
    }
    let moved = ends.iter().map(|ends| ends.map(|it| merged[it as usize]));
    moved.collect()
}

/// A function from each terminal to the difference between its outflow and its inflow.
fn terminal_totals<W: Wide>(
    nodes: usize,
    ends: &[[u32; 2]],
    terminals: &Terminals,
    flows: &[W],
) -> impl Fn(usize) -> W + use<W> {
    // Place 0 is for all other nodes.
    let mut places = vec![0u32; nodes];
    let mut totals = vec![<[W; 2]>::default()];
    for &terminal in terminals.sources().iter().chain(terminals.sinks()) {
        places[terminal] = totals.len() as u32;
        totals.push(Default::default());
    }
    for (&[from, to], flow) in ends.iter().zip(flows) {
        let [from, to] = [from, to].map(|node| places[node as usize] as usize);
        if from | to != 0 {
            totals[from][0] += flow;
            totals[to][1] += flow;
        }
    }
    move |terminal| {
        let [out, into] = &totals[places[terminal] as usize];
        out.max(into).minus(out.min(into))
    }
}
