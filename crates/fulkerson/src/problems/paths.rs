//! A flow as paths from sources to sinks, and as the cycles that lower bounds force.

use std::borrow::Cow;

use super::adjacency::Adjacency;
use super::arc_flows::ArcFlows;
use super::cycles::{self, UsedArc};
use super::limited::LimitedProblem;
use super::scale::{Scale, Wide, with_bits};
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
    with_bits!(flows.bits, W => Box::new(Paths::<W>::new(problem, flows, on_cycle)))
}

/// In place of the head of a step that ends at a sink.
const DELIVERED: u32 = u32::MAX;

/// Where paths go from a node for now: first to its own demand, then along each used arc in turn.
/// It is all that a walk reads of the node.
#[derive(Clone)]
struct Step<W> {
    head: u32,
    arc: u32,
    /// What no path has taken yet.
    left: W,
}

/// Walks an acyclic flow. Each path empties an arc, a supply or a demand, and the next one keeps
/// the part before the first emptied step.
struct Paths<'a, W> {
    scale: &'a Scale,
    used: Adjacency<UsedArc>,
    flows: Vec<W>,
    steps: Vec<Step<W>>,
    /// For each node, the place in `used` of the arc for its next step.
    next_arc: Vec<u32>,
    /// The source in hand is the last.
    supplies: Vec<(usize, W)>,
    /// The nodes that the next path starts with, and the arcs out of them.
    nodes: Vec<u32>,
    arcs: Vec<ArcId>,
    /// The least that is left on those arcs, if there are any.
    narrowest: W,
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
        let mut scaled: Vec<W> = scale.flows(&flows.amounts);
        let mut used = cycles::used_arcs(nodes, &ends, &scaled);
        if !problem.lower_bounds.is_empty() {
            cycles::cancel(&mut used, &mut scaled, &mut |arcs, amount| {
                on_cycle(Path {
                    amount: scale.amount(amount.clone()),
                    start: ends[arcs[0] as usize][0] as usize,
                    arcs: arcs.iter().map(|&arc| ArcId::new(arc as usize)).collect(),
                });
            });
        }
        let takes = |left| Step {
            head: DELIVERED,
            arc: 0,
            left,
        };
        let mut steps = vec![takes(W::default()); nodes];
        for (sink, amount) in &flows.delivered {
            steps[*sink] = takes(scale.integer(amount));
        }
        let supplies = flows.supplied.iter().rev().filter(|it| !it.1.is_zero());
        Self {
            scale,
            next_arc: used.starts().to_vec(),
            used,
            flows: scaled,
            steps,
            supplies: supplies.map(|it| (it.0, scale.integer(&it.1))).collect(),
            nodes: Vec::new(),
            arcs: Vec::new(),
            narrowest: W::default(),
        }
    }

    /// Extends the path to a sink that still takes flow, and gives the most that it can carry.
    fn advance(&mut self, source: usize, supply: &W) -> W {
        let (mut node, mut amount) = (source as u32, supply.clone());
        if let Some(&last) = self.nodes.last() {
            node = self.steps[last as usize].head;
            amount.lower_to(&self.narrowest);
        }
        loop {
            let step = &mut self.steps[node as usize];
            // Flow is conserved, so some arc out of the node has flow left.
            while step.left.is_zero() {
                let next = &mut self.next_arc[node as usize];
                let UsedArc { index, head } = self.used.items[*next as usize];
                let left = std::mem::take(&mut self.flows[index as usize]);
                (*step, *next) = (
                    Step {
                        head,
                        arc: index,
                        left,
                    },
                    *next + 1,
                );
            }
            amount.lower_to(&step.left);
            self.nodes.push(node);
            if step.head == DELIVERED {
                return amount;
            }
            self.arcs.push(ArcId::new(step.arc as usize));
            node = step.head;
        }
    }

    /// Takes `amount` off the path, and retreats to its first emptied step.
    fn take(&mut self, amount: &W) {
        let mut kept = 0;
        for &node in &self.nodes[..self.arcs.len()] {
            let left = &self.steps[node as usize].left;
            if left == amount {
                break;
            } else if kept == 0 || *left < self.narrowest {
                self.narrowest.clone_from(left);
            }
            kept += 1;
        }
        if kept > 0 {
            self.narrowest -= amount;
        }
        for &node in &self.nodes {
            self.steps[node as usize].left -= amount;
        }
        self.nodes.truncate(kept);
        self.arcs.truncate(kept);
    }
}

impl<W: Wide> Iterator for Paths<'_, W> {
    type Item = Path;

    fn next(&mut self) -> Option<Path> {
        let (source, mut supply) = self.supplies.pop()?;
        let amount = self.advance(source, &supply);
        let arcs = self.arcs.clone();
        self.take(&amount);
        supply -= &amount;
        if supply.is_zero() {
            self.nodes.clear();
            self.arcs.clear();
        } else {
            self.supplies.push((source, supply));
        }
        Some(Path {
            amount: self.scale.amount(amount),
            start: source,
            arcs,
        })
    }
}
