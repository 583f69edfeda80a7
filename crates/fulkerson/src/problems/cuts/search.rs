//! One minimum cut between a node and a set of sinks, at the cost of the region that the flow uses.
//!
//! A solver takes Ω(n + m) to set up, and most of these flows need a few dozen arcs. So Dinic's
//! phases are tried first on a residual graph that is kept, and restored by undoing the pushes.
//! Each phase searches from both ends, growing the side that has cost less, so a cut is found in
//! time for its smaller side. A flow that outgrows [`SCANS_PER_ARC`] goes to the solvers instead.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

use super::graph::{Graph, Link};
use crate::problems::scale::Wide;
use crate::{Error, Problem, Terminals};

/// About what a solve costs, in scans of each of the graph's arcs.
const SCANS_PER_ARC: usize = 8;

/// The label of a node that neither search has reached. The search from the source counts up from
/// 1, and the one from the sinks down from [`SINK`].
const UNSEEN: i32 = 0;
const SINK: i32 = -1;

/// The nodes whose key is in `range`, which are `members`.
pub(super) struct Sinks<'a> {
    pub(super) members: &'a [u32],
    pub(super) keys: &'a [u32],
    pub(super) range: Range<u32>,
}

/// A cut, given by the nodes of one of its sides.
pub(super) struct Side<W> {
    pub(super) value: W,
    pub(super) nodes: Vec<u32>,
    pub(super) holds_source: bool,
}

/// A breadth-first search from one end.
#[derive(Default)]
struct Ball {
    nodes: Vec<u32>,
    /// How many of `nodes` have been scanned.
    scanned: usize,
    /// The number of arcs at all of `nodes`.
    arcs: usize,
}

/// One thread's residual graph. Between flows it has no flow, and every node is [`UNSEEN`].
pub(super) struct Search<'a, W> {
    graph: &'a Graph<W>,
    stop: &'a AtomicBool,
    residuals: Vec<W>,
    labels: Vec<i32>,
    current_arc: Vec<u32>,
    /// From the source, and from the sinks.
    balls: [Ball; 2],
    path: Vec<u32>,
    pushed: Vec<u32>,
    /// Over all flows so far, without those of the solvers.
    pub(super) arc_scans: u64,
}

impl<'a, W: Wide> Search<'a, W> {
    pub(super) fn new(graph: &'a Graph<W>, stop: &'a AtomicBool) -> Self {
        Self {
            graph,
            stop,
            residuals: graph.capacities.clone(),
            labels: vec![UNSEEN; graph.node_count()],
            current_arc: vec![0; graph.node_count()],
            balls: Default::default(),
            path: Vec::new(),
            pushed: Vec::new(),
            arc_scans: 0,
        }
    }

    /// A minimum cut, if its value is below `limit`. Which one does not depend on `limit`.
    pub(super) fn cut_below(
        &mut self,
        source: u32,
        sinks: &Sinks<'_>,
        limit: &W,
    ) -> Result<Option<Side<W>>, Error> {
        let budget = self.arc_scans + (SCANS_PER_ARC * self.residuals.len()) as u64;
        let (mut value, mut side) = (W::default(), None);
        while value < *limit && side.is_none() && self.arc_scans <= budget {
            if self.stop.load(Ordering::Relaxed) {
                return Err(Error::Interrupted);
            }
            match self.label(source, sinks) {
                Some(closed) => side = Some((self.balls[closed].nodes.clone(), closed == 0)),
                None => self.send_blocking_flow(source, sinks, &mut value, limit, budget),
            }
            for ball in &mut self.balls {
                (ball.nodes.drain(..)).for_each(|node| self.labels[node as usize] = UNSEEN);
                (ball.scanned, ball.arcs) = (0, 0);
            }
        }
        for arc in self.pushed.drain(..) {
            for arc in [arc, self.graph.arcs.items[arc as usize].reverse] {
                self.residuals[arc as usize].clone_from(&self.graph.capacities[arc as usize]);
            }
        }
        match side {
            Some((nodes, holds_source)) => Ok(Some(Side {
                value,
                nodes,
                holds_source,
            })),
            None if value >= *limit => Ok(None),
            None => Ok(Some(self.solve(source, sinks)?).filter(|side| side.value < *limit)),
        }
    }

    fn solve(&self, source: u32, sinks: &Sinks<'_>) -> Result<Side<W>, Error> {
        let sinks = sinks.members.iter().map(|&sink| sink as usize);
        let problem = Problem::new(
            self.graph.network()?,
            &Terminals::many([source as usize], sinks),
        );
        let cut = problem.stop_when(self.stop).min_cut()?;
        Ok(Side {
            value: W::from_amount(&cut.value()),
            nodes: cut.source_side().map(|node| node as u32).collect(),
            holds_source: true,
        })
    }

    #[inline]
    fn label_of(&self, node: u32, sinks: &Sinks<'_>) -> i32 {
        match sinks.range.contains(&sinks.keys[node as usize]) {
            true => SINK,
            false => self.labels[node as usize],
        }
    }

    #[inline]
    fn enter(&mut self, ball: usize, node: u32, label: i32) {
        let span = self.graph.arcs.span(node);
        self.labels[node as usize] = label;
        self.current_arc[node as usize] = span.start as u32;
        self.balls[ball].nodes.push(node);
        self.balls[ball].arcs += span.len();
    }

    /// Grows the two balls until they meet. If one can grow no more before that, gives its index.
    fn label(&mut self, source: u32, sinks: &Sinks<'_>) -> Option<usize> {
        self.enter(0, source, 1);
        // Listing many sinks would cost more than the whole flow, so that is put off too.
        let arcs_per_node = self.residuals.len() / self.labels.len() + 1;
        while self.balls[0].arcs <= sinks.members.len() * arcs_per_node {
            if self.grow::<0>(sinks) {
                return None;
            } else if self.balls[0].scanned == self.balls[0].nodes.len() {
                return Some(0);
            }
        }
        sinks
            .members
            .iter()
            .for_each(|&sink| self.enter(1, sink, SINK));
        loop {
            let ball = usize::from(self.balls[1].arcs < self.balls[0].arcs);
            if if ball == 0 {
                self.grow::<0>(sinks)
            } else {
                self.grow::<1>(sinks)
            } {
                return None;
            } else if self.balls[ball].scanned == self.balls[ball].nodes.len() {
                return Some(ball);
            }
        }
    }

    /// Scans a ball's outermost level, and says whether it met the other ball or a sink.
    #[inline]
    fn grow<const BALL: usize>(&mut self, sinks: &Sinks<'_>) -> bool {
        let (graph, step) = (self.graph, if BALL == 0 { 1 } else { -1 });
        let level = self.balls[BALL].scanned..self.balls[BALL].nodes.len();
        self.balls[BALL].scanned = level.end;
        for place in level {
            let node = self.balls[BALL].nodes[place];
            let (span, next_label) = (graph.arcs.span(node), self.labels[node as usize] + step);
            self.arc_scans += span.len() as u64;
            for arc in span {
                let Link { head, reverse } = graph.arcs.items[arc];
                let label = self.label_of(head, sinks);
                let along_flow = if BALL == 0 { arc } else { reverse as usize };
                if label * step > 0 || self.residuals[along_flow].is_zero() {
                    continue;
                } else if label != UNSEEN {
                    return true;
                }
                self.enter(BALL, head, next_label);
            }
        }
        false
    }

    /// Sends flow outwards through the source's ball and inwards through the sinks', until no such
    /// path is left, `value` reaches `limit`, or the scans pass `budget`.
    fn send_blocking_flow(
        &mut self,
        source: u32,
        sinks: &Sinks<'_>,
        value: &mut W,
        limit: &W,
        budget: u64,
    ) {
        let arcs = &self.graph.arcs;
        self.path.clear();
        loop {
            let node = self
                .path
                .last()
                .map_or(source, |&arc| arcs.items[arc as usize].head);
            let label = self.label_of(node, sinks);
            if label == SINK {
                *value += &self.augment();
                if *value >= *limit || self.arc_scans > budget {
                    return;
                }
                continue;
            }
            let is_admissible = |&arc: &usize| {
                let next = self.label_of(arcs.items[arc].head, sinks);
                let is_nearer = next < UNSEEN && (label > UNSEEN || next > label);
                (is_nearer || label > UNSEEN && next == label + 1) && !self.residuals[arc].is_zero()
            };
            let (start, end) = (
                self.current_arc[node as usize] as usize,
                arcs.span(node).end,
            );
            let found = (start..end).find(is_admissible);
            self.arc_scans += (found.unwrap_or(end) - start + 1) as u64;
            self.current_arc[node as usize] = found.unwrap_or(end) as u32;
            if let Some(arc) = found {
                self.path.push(arc as u32);
            } else if self.path.pop().is_some() {
                // A dead end: no arc into it is admissible any more.
                self.labels[node as usize] = UNSEEN;
            } else {
                return;
            }
        }
    }

    /// Fills the path, and retreats to the tail of its first full arc.
    fn augment(&mut self) -> W {
        let residuals = self.path.iter().map(|&arc| &self.residuals[arc as usize]);
        let amount = residuals.min().cloned().unwrap_or_default();
        let mut kept = 0;
        for (place, &arc) in self.path.iter().enumerate().rev() {
            self.residuals[self.graph.arcs.items[arc as usize].reverse as usize] += &amount;
            self.residuals[arc as usize] -= &amount;
            if self.residuals[arc as usize].is_zero() {
                kept = place;
            }
        }
        self.arc_scans += self.path.len() as u64;
        self.pushed.extend(&self.path);
        self.path.truncate(kept);
        amount
    }
}
