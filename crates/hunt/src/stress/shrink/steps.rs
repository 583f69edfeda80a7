//! The ways in which a network is made smaller.

use std::collections::HashSet;
use std::ops::Range;

use super::shrinker::{Halt, MOST_ARCS_IN_FULL, MOST_ARCS_IN_PAIRS, Shrinker};
use crate::graph::{Arc, Graph};
use crate::limits::Limits;
use crate::mutate::mutate;
use crate::random::stream;
use crate::stress::feature::Feature;

/// How many steps of a kind are tried on a network that is too large for all.
const SAMPLE: usize = 6;
const MUTANTS_PER_DETOUR: usize = 40;
/// Capacities at which arithmetic often goes wrong. They are tried before bisecting.
const LANDMARKS: [u64; 8] = [1, 2, 3, 10, 1 << 15, 1 << 31, 1 << 32, (1 << 53) + 1];

impl Shrinker<'_> {
    /// Tries `edit` on each run of `length` among the `count` items of the network.
    fn step_through(
        &mut self,
        count: fn(&Graph) -> usize,
        length: usize,
        edit: fn(&mut Graph, Range<usize>),
    ) -> Result<(), Halt> {
        let mut next = Some(0);
        while let Some(first) = next {
            let items = count(&self.graph);
            let stride = match self.graph.arcs.len() > MOST_ARCS_IN_FULL {
                true => length.max(items / SAMPLE),
                false => length,
            };
            next = self.step(first..items.div_ceil(stride), |graph, run| {
                edit(graph, run * stride..(run * stride + length).min(items));
            })?;
        }
        Ok(())
    }

    /// Removes nodes, removes arcs and contracts arcs: half at a time, and at last one at a time.
    pub(super) fn cut(&mut self) -> Result<(), Halt> {
        let (nodes, arcs) = (|it: &Graph| it.nodes as usize, |it: &Graph| it.arcs.len());
        self.step_once(Graph::merge_parallel_arcs)?;
        self.step_once(|graph| graph.map_capacities(|it| it.min(1)))?;
        let mut length = arcs(&self.graph).max(nodes(&self.graph));
        while length > 1 {
            length = length.min(arcs(&self.graph).max(2)).div_ceil(2);
            self.step_once(Graph::remove_isolated_nodes)?;
            self.step_once(remove_dead_ends)?;
            if length <= nodes(&self.graph) / 2 {
                self.step_through(nodes, length, |graph, run| {
                    graph.remove_nodes(|node| run.contains(&(node as usize)));
                })?;
            }
            self.step_through(arcs, length, |graph, run| drop(graph.arcs.drain(run)))?;
            self.step_through(arcs, length, |graph, run| {
                let ends: Vec<_> = graph.arcs[run].iter().map(Arc::ends).collect();
                merge(graph, ends);
            })?;
        }
        // Sparse networks have more nodes than the runs above reach.
        for halvings in (0..self.graph.nodes.ilog2()).rev() {
            self.step_through(nodes, 1 << halvings, |graph, run| {
                let used = graph.used_nodes();
                graph.remove_nodes(|node| run.contains(&(node as usize)) && !used[node as usize]);
            })?;
        }
        Ok(())
    }

    /// Numbers the nodes from source to sink, and sorts the arcs.
    pub(super) fn tidy(&mut self) -> Result<(), Halt> {
        // A zero that the fault does not need would be a false lead. No later step brings one back.
        let fill = |graph: &mut Graph, _| graph.map_capacities(|it| it.max(1));
        if Feature::ZeroCapacities.is_in(&self.graph) {
            self.first_failing(0..1, fill, |_| true)?;
        }
        let tidying = self.step(0..4, |graph, way| {
            match way {
                0 => graph.put_terminals_outside(graph.reached()),
                1 | 2 => graph.put_terminals_outside(Vec::new()),
                _ => {}
            }
            if way != 2 {
                graph.arcs.sort();
            }
        });
        tidying.map(drop)
    }

    /// Lowers all capacities, then equal ones together, then each alone.
    pub(super) fn lower_capacities(&mut self) -> Result<(), Halt> {
        self.step(0..LANDMARKS.len(), |graph, index| {
            graph.map_capacities(|it| it.min(LANDMARKS[index]));
        })?;
        self.step_once(rank_capacities)?;
        for shift in [32, 16, 8, 4, 2, 1] {
            while self.step_once(|graph| graph.map_capacities(|it| it.div_ceil(1 << shift)))? {}
        }
        let count = self.graph.arcs.len();
        let stride = if count > MOST_ARCS_IN_FULL {
            count / SAMPLE
        } else {
            1
        };
        for index in (0..count).step_by(stride) {
            let capacity = self.graph.arcs[index].capacity;
            let equals = (0..count).filter(|&other| self.graph.arcs[other].capacity == capacity);
            self.lower(&equals.collect::<Vec<_>>())?;
            self.lower(&[index])?;
        }
        Ok(())
    }

    /// Lowers some arcs of equal capacity.
    fn lower(&mut self, arcs: &[usize]) -> Result<(), Halt> {
        let now = |this: &Self| this.graph.arcs[arcs[0]].capacity;
        let lower_to = |this: &mut Self, choices: &[u64]| {
            let taken = this.step(0..choices.len(), |graph, choice| {
                (arcs.iter()).for_each(|&arc| graph.arcs[arc].capacity = choices[choice].max(1));
            });
            taken.map(|taken| taken.is_some())
        };
        lower_to(self, &LANDMARKS)?;
        // Two less as well, since rounding may need an odd number.
        let just_under = [
            now(self) / 2,
            now(self).saturating_sub(1),
            now(self).saturating_sub(2),
        ];
        if lower_to(self, &just_under)? {
            let mut gap = now(self).div_ceil(2);
            while gap > 0 {
                let lower = now(self).saturating_sub(gap);
                if !lower_to(self, &[lower])? {
                    gap /= 2;
                }
                gap = gap.min(now(self).div_ceil(2));
            }
        }
        Ok(())
    }

    /// Merges any two nodes, or joins two arcs that follow each other into one.
    pub(super) fn rewire(&mut self) -> Result<(), Halt> {
        let (nodes, arcs) = (self.graph.nodes as usize, self.graph.arcs.len());
        if arcs.max(nodes) > MOST_ARCS_IN_PAIRS {
            return Ok(());
        }
        let joined = self.step(0..arcs * arcs, |graph, pair| {
            let (first, second) = (pair / arcs, pair % arcs);
            if first != second && graph.arcs[first].to == graph.arcs[second].from {
                graph.arcs[first].to = graph.arcs[second].to;
                graph.arcs.remove(second);
            }
        })?;
        if joined.is_none() {
            self.step(0..nodes * nodes, |graph, pair| {
                if pair / nodes < pair % nodes {
                    merge(graph, vec![[(pair / nodes) as u32, (pair % nodes) as u32]]);
                }
            })?;
        }
        Ok(())
    }

    /// Moves to a mutant that fails and is no larger, and cuts what it can from that.
    pub(super) fn detour(&mut self, number: u64) -> Result<(), Halt> {
        let before = self.graph.clone();
        let limits = Limits {
            arcs: before.arcs.len(),
            capacity: (before.largest_capacity().max(4)).min(self.limits.capacity),
            ..*self.limits
        };
        let ends = |graph: &Graph| graph.arcs.iter().map(Arc::ends).collect::<HashSet<_>>();
        let change = |graph: &mut Graph, index: usize| {
            let random = &mut stream(number, index as u64);
            for _ in 0..MUTANTS_PER_DETOUR {
                mutate(graph, &limits, random);
                if ends(graph) != ends(&before) {
                    break;
                }
            }
        };
        if self
            .first_failing(0..MUTANTS_PER_DETOUR, change, |_| true)?
            .is_some()
        {
            self.cut()?;
        }
        Ok(())
    }
}

/// Merges nodes, and with them the arcs that become parallel unless some already were.
fn merge(graph: &mut Graph, pairs: Vec<[u32; 2]>) {
    let had_parallel_arcs = Feature::ParallelArcs.is_in(graph);
    graph.merge(pairs);
    if !had_parallel_arcs {
        graph.merge_parallel_arcs();
    }
}

/// Keeps the nodes that lie on some walk from the source to the sink.
fn remove_dead_ends(graph: &mut Graph) {
    for _ in 0..2 {
        let reached: HashSet<u32> = graph.reached().into_iter().collect();
        graph.remove_nodes(|node| !reached.contains(&node));
        graph.transpose();
    }
}

/// Replaces the capacities by 1, 2, 3 and so on, in the same order of size.
fn rank_capacities(graph: &mut Graph) {
    let mut sizes: Vec<u64> = graph.arcs.iter().map(|it| it.capacity).chain([0]).collect();
    sizes.sort_unstable();
    sizes.dedup();
    graph.map_capacities(|capacity| sizes.partition_point(|&size| size < capacity) as u64);
}
