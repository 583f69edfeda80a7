//! A flow as paths from sources to sinks, and as the cycles that lower bounds force.

use std::borrow::Cow;

use num_bigint::BigUint;

use super::adjacency::Adjacency;
use super::arc_flows::ArcFlows;
use super::cycles::{self, UsedArc};
use super::limited::LimitedProblem;
use super::scale::{Scale, Wide};
use crate::{Amount, ArcId, Network};

/// Flow along a path from a source to a sink, or round a cycle. No node is visited twice.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Path {
    /// How much flows along it; above zero.
    pub amount: Amount,
    /// Its first node.
    pub start: usize,
    /// Its arcs in order. There are none where a node's supply meets its own demand.
    pub arcs: Vec<ArcId>,
}

impl Path {
    /// Its nodes in order, which are one more than its arcs.
    pub fn nodes<'a>(&'a self, network: &'a Network) -> impl Iterator<Item = usize> + 'a {
        let later = self.arcs.iter().scan(self.start, |node, &arc| {
            let (from, to) = network.arc_ends(arc);
            *node = if *node == from { to } else { from };
            Some(*node)
        });
        std::iter::once(self.start).chain(later)
    }
}

/// `on_cycle` is given the cycles first. The paths are found as they are asked for.
pub(super) fn decompose<'a>(
    problem: &LimitedProblem<'_>,
    flows: &'a ArcFlows,
    on_cycle: &mut dyn FnMut(Path),
) -> Box<dyn Iterator<Item = Path> + Send + 'a> {
    match flows.scale.fits_128_bits(flows.amounts.len()) {
        true => Box::new(Paths::<u128>::new(problem, flows, on_cycle)),
        false => Box::new(Paths::<BigUint>::new(problem, flows, on_cycle)),
    }
}

/// Walks an acyclic flow. Each path empties an arc, a supply or a demand, and the next one keeps
/// the part before the first emptied arc.
struct Paths<'a, W> {
    scale: &'a Scale,
    used: Adjacency<UsedArc>,
    current_arc: Vec<u32>,
    /// What no path has taken yet. For the arcs of `path` it is in `left_on_path` instead.
    left: Vec<W>,
    /// The source in hand is the last.
    supplies: Vec<(usize, W)>,
    /// For each node, its index in `demands`. Index 0 is for nodes that take nothing.
    demand_places: Vec<u32>,
    demands: Vec<W>,
    path: Vec<ArcId>,
    heads_on_path: Vec<u32>,
    left_on_path: Vec<W>,
}

impl<'a, W: Wide> Paths<'a, W> {
    fn new(
        problem: &LimitedProblem<'_>,
        flows: &'a ArcFlows,
        on_cycle: &mut dyn FnMut(Path),
    ) -> Self {
        let (nodes, scale) = (problem.network.node_count(), &flows.scale);
        let mut ends = Cow::Borrowed(problem.network.ends());
        for (arc, _) in flows.backwards.iter().enumerate().filter(|it| *it.1) {
            ends.to_mut()[arc].reverse();
        }
        let mut left: Vec<W> = scale.flows(&flows.amounts);
        let mut used = cycles::used_arcs(nodes, &ends, &left);
        if !problem.lower_bounds.is_empty() {
            cycles::cancel(&mut used, &mut left, &mut |arcs, amount| {
                on_cycle(Path {
                    amount: scale.amount(amount.clone()),
                    start: ends[arcs[0] as usize][0] as usize,
                    arcs: arcs.iter().map(|&arc| ArcId::new(arc as usize)).collect(),
                });
            });
        }
        let (mut demand_places, mut demands) = (vec![0; nodes], vec![W::default()]);
        for (sink, amount) in &flows.delivered {
            demand_places[*sink] = demands.len() as u32;
            demands.push(scale.integer(amount));
        }
        let supplies = flows.supplied.iter().rev().filter(|it| !it.1.is_zero());
        Self {
            scale,
            current_arc: used.starts().to_vec(),
            used,
            left,
            supplies: supplies.map(|it| (it.0, scale.integer(&it.1))).collect(),
            demand_places,
            demands,
            path: Vec::new(),
            heads_on_path: Vec::new(),
            left_on_path: Vec::new(),
        }
    }

    /// Extends the path to a sink that still takes flow, and gives that sink's place in `demands`.
    fn advance(&mut self, source: usize) -> usize {
        let mut node = self.heads_on_path.last().map_or(source, |&it| it as usize);
        while self.demands[self.demand_places[node] as usize].is_zero() {
            // Flow is conserved, so some arc out of the node has flow left.
            let UsedArc { index, head } = self.used.items[self.current_arc[node] as usize];
            let left = std::mem::take(&mut self.left[index as usize]);
            if left.is_zero() {
                self.current_arc[node] += 1;
                continue;
            }
            self.path.push(ArcId::new(index as usize));
            self.heads_on_path.push(head);
            self.left_on_path.push(left);
            node = head as usize;
        }
        self.demand_places[node] as usize
    }

    fn retreat(&mut self, length: usize) {
        self.heads_on_path.truncate(length);
        for (arc, left) in self
            .path
            .drain(length..)
            .zip(self.left_on_path.drain(length..))
        {
            self.left[arc.index()] = left;
        }
    }
}

impl<W: Wide> Iterator for Paths<'_, W> {
    type Item = Path;

    fn next(&mut self) -> Option<Path> {
        let (source, mut supply) = self.supplies.pop()?;
        let sink = self.advance(source);
        let at_terminals = (&supply).min(&self.demands[sink]);
        let amount = self
            .left_on_path
            .iter()
            .fold(at_terminals, Ord::min)
            .clone();
        supply -= &amount;
        self.demands[sink] -= &amount;
        self.left_on_path
            .iter_mut()
            .for_each(|left| *left -= &amount);
        let arcs = self.path.clone();
        if supply.is_zero() {
            self.retreat(0);
        } else {
            let kept = self.left_on_path.iter().position(W::is_zero);
            self.retreat(kept.unwrap_or(arcs.len()));
            self.supplies.push((source, supply));
        }
        Some(Path {
            amount: self.scale.amount(amount),
            start: source,
            arcs,
        })
    }
}
