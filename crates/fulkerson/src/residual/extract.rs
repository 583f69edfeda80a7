//! Reads the value, the cut and the flow off a solved residual graph.

use rayon::prelude::*;

use super::placement::is_in_rows;
use super::{Arcs, BACKWARD, FORWARD, NONE, Residual, ResidualArc};
use crate::arena::Arena;
use crate::hints::roomy;
use crate::number::{Number, Word};

/// An answer in the solver's numbers.
pub(crate) struct Reading<W: Word> {
    pub(crate) value: W::Sum,
    pub(crate) source_side: Vec<bool>,
    /// Empty unless they were asked for.
    pub(crate) flows: Vec<W>,
    /// Whether as much of `flows` leaves each inner node as enters it.
    pub(crate) balanced: bool,
}

impl<W: Word> Residual<'_, W> {
    /// The flows are read only if the arcs that the graph was built from are given.
    pub(crate) fn read(
        mut self,
        arcs: Option<&Arcs<'_, W>>,
        threads: usize,
        scratch: &Arena,
    ) -> Reading<W> {
        let (value, source_side) = (self.value(), self.source_side(scratch));
        let (flows, balanced) = arcs.map_or((Vec::new(), true), |arcs| {
            self.flows(arcs, threads, scratch)
        });
        Reading {
            value,
            source_side,
            flows,
            balanced,
        }
    }

    /// What the source can send, less what it has not sent and what did not get through.
    pub(crate) fn value(&self) -> W::Sum {
        let mut value = self.supply.clone();
        self.row(self.source)
            .iter()
            .for_each(|slot| value -= &slot.residual.widen());
        let zero = W::Sum::default();
        self.excess
            .iter()
            .for_each(|excess| value -= excess.max(&zero));
        value
    }

    /// Marks all that the source reaches. It would reach any excess, were that handed back.
    pub(crate) fn source_side(&mut self, scratch: &Arena) -> Vec<bool> {
        if let Some(mut reached) = self.reached.take() {
            reached[self.source as usize] = true;
            return reached;
        }
        let nodes = self.node_count();
        let mut reached: Vec<_> = self.excess.iter().map(Number::is_positive).collect();
        reached.resize(nodes, false);
        reached[self.source as usize] = true;
        // Every candidate is written past the end, and the end moves over those that are new:
        // a branch here would be mispredicted as often as not.
        let queue = scratch.slice(nodes + 1, 0);
        let (mut done, mut end) = (0, 0);
        for (node, &reached) in reached.iter().enumerate() {
            queue[end] = node as u32;
            end += usize::from(reached);
        }
        while done < end {
            // With a wide frontier it is cheaper to ask each other node for one way in: that
            // reads the rows in order, and most of them only in part.
            if 2 * (end - done) > nodes / 16 + nodes - end {
                done = end;
                for node in 0..nodes {
                    if !reached[node] {
                        reached[node] = self.has_way_in(node as u32, &reached);
                        queue[end] = node as u32;
                        end += usize::from(reached[node]);
                    }
                }
                continue;
            }
            self.prefetch_rows(&queue[done..end]);
            for slot in self.row(queue[done]) {
                let head = &mut reached[slot.head() as usize];
                let new = slot.is_unsaturated(FORWARD) & !*head;
                *head |= new;
                queue[end] = slot.head();
                end += usize::from(new);
            }
            done += 1;
        }
        reached
    }

    fn has_way_in(&self, node: u32, reached: &[bool]) -> bool {
        let leads_in =
            |slot: &ResidualArc<W>| slot.is_unsaturated(BACKWARD) & reached[slot.head() as usize];
        let mut blocks = self.row(node).chunks(8);
        blocks.any(|block| block.iter().fold(false, |any, slot| any | leads_in(slot)))
    }

    /// The flow on each input arc, and whether it is balanced at every inner node.
    /// A node's excess or deficit is first taken off its own folded arcs.
    pub(crate) fn flows(
        &mut self,
        arcs: &Arcs<'_, W>,
        threads: usize,
        scratch: &Arena,
    ) -> (Vec<W>, bool) {
        // Terminals that were folded after the build still have slots, but closed ones.
        let folded = self.is_folded().then_some([self.source, self.sink]);
        let mut arc_slots = self.forward_arcs(&arcs.ends, scratch);
        // Finding a batch of slots first lets the misses of reading them overlap.
        let size = if threads > 1 { threads << 15 } else { 256 };
        let (mut flows, batch) = (
            roomy(arcs.ends.len()),
            scratch.slice(size.min(arcs.ends.len()), NONE),
        );
        for (ends, capacities) in arcs.ends.chunks(size).zip(arcs.capacities.chunks(size)) {
            batch
                .iter_mut()
                .zip(&mut arc_slots)
                .for_each(|(place, slot)| *place = slot);
            let flow = |(&slot, capacity): (&u32, &W)| match self.slots.get(slot as usize) {
                // Past the capacity, the residual is the flow of the opposite arc.
                Some(slot) => capacity.minus(capacity.min(&slot.residual)),
                None => W::default(),
            };
            let done = flows.len();
            match threads {
                1 => flows.extend(batch.iter().zip(capacities).map(flow)),
                _ => flows.par_extend(batch.par_iter().zip(capacities).map(flow)),
            }
            for ((flow, &ends), capacity) in flows[done..].iter_mut().zip(ends).zip(capacities) {
                if !is_in_rows(ends, folded) {
                    *flow = self.folded_flow(ends, capacity);
                }
            }
        }
        (flows, self.excess.iter().all(Number::is_zero))
    }

    fn folded_flow(&mut self, [from, to]: [u32; 2], capacity: &W) -> W {
        let zero = W::Sum::default();
        if from == to || from == self.sink || to == self.source {
            return W::default();
        }
        let unused = if from == self.source {
            let excess = &mut self.excess[to as usize];
            let unused = capacity.at_most((&*excess).max(&zero));
            *excess -= &unused.widen();
            unused
        } else {
            let excess = &mut self.excess[from as usize];
            let unused = capacity.at_most(&excess.negated().max(zero));
            *excess += &unused.widen();
            unused
        };
        capacity.minus(&unused)
    }
}
