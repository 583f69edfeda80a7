//! Builds the residual graph.
//!
//! One counting sort puts the arcs into rows. Opposite arcs can share a pair of residual arcs, and
//! are found either before the sort (`pairing`) or after it (`mirror`).

mod mirror;
mod pairing;
mod sort;

use self::sort::{Sharing, sort};
use super::input::{Arcs, Layout};
use super::view::{NONE, Residual, ResidualArc};
use crate::arena::Arena;
use crate::number::Word;

impl Layout {
    /// Gives up pairing if too few of these arcs have an opposite.
    pub(crate) fn suited_to<W: Word>(self, arcs: &Arcs<'_, W>) -> Self {
        Self {
            pair_opposites: self.pair_opposites && pairing::pays(arcs),
            ..self
        }
    }
}

impl<'a, W: Word> Residual<'a, W> {
    /// The graph of `arcs` with their starting flow, in `arena`. O(n + m).
    pub(crate) fn build(
        arcs: &Arcs<'_, W>,
        layout: Layout,
        arena: &'a Arena,
        scratch: &mut Arena,
    ) -> Self {
        let mut sorted = |sharing| {
            let graph = sort(arcs, layout.fold_terminals, sharing, arena, scratch);
            scratch.clear();
            graph
        };
        let mut graph = if !layout.pair_opposites {
            sorted(Sharing::Apart)
        } else if arcs.ends.len() < 2 * mirror::READS_PER_ARC * arcs.nodes
            && !pairing::is_adjacent(&arcs.ends)
            && let Some(mut graph) = sorted(Sharing::Mirrored)
            && mirror::link_reverses(&mut graph, arcs.is_scattered()).is_some()
        {
            Some(graph)
        } else {
            sorted(Sharing::Paired)
        }
        .expect("only a mirrored sort fails");
        if let Some(start) = &arcs.start {
            graph.send(&arcs.ends, start, arena);
        }
        graph
    }

    /// Sends a starting flow. Folded arcs are saturated whatever it says.
    fn send(&mut self, ends: &[[u32; 2]], start: &[W], arena: &'a Arena) {
        for ((arc, &[from, to]), flow) in self.forward_arcs(ends, arena).zip(ends).zip(start) {
            if arc != NONE && !flow.is_zero() {
                self.push(arc, flow);
                if self.is_folded() {
                    self.excess[from as usize] -= &flow.widen();
                    self.excess[to as usize] += &flow.widen();
                }
            }
        }
    }

    /// Folds the terminals of a graph that was built with them, keeping its flow. Their arcs stay
    /// in the rows, with no residual capacity either way.
    pub(crate) fn fold_terminals(&mut self, arena: &'a Arena) {
        self.excess = arena.array(self.node_count());
        for index in self.span(self.source).chain(self.span(self.sink)) {
            let reverse = self.arc(index).reverse;
            for (index, reverse) in [(index, reverse), (reverse, index)] {
                let (from, to) = (self.arc(reverse).head(), self.arc(index).head());
                let closed = ResidualArc::new(to, reverse, &W::default(), &W::default());
                let left = std::mem::replace(&mut self.arcs[index as usize], closed).residual;
                if from == self.source && to != self.sink {
                    self.excess[to as usize] += &left.widen();
                } else if to == self.sink && from != self.source {
                    self.excess[from as usize] -= &left.widen();
                }
            }
        }
    }
}
