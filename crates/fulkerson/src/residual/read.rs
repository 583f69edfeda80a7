//! Reads the value, the cut and the flow off a solved residual graph.

use super::input::{Arcs, is_in_rows};
use super::view::{BACKWARD, FORWARD, NONE, Residual, ResidualArc};
use crate::Error;
use crate::arena::{Arena, large_vec};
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
        scratch: &Arena,
    ) -> Result<Reading<W>, Error> {
        let (value, source_side) = (self.value(), self.source_side(scratch));
        let (flows, balanced) = match arcs {
            Some(arcs) => self.flows(arcs, scratch)?,
            None => (Vec::new(), true),
        };
        Ok(Reading {
            value,
            source_side,
            flows,
            balanced,
        })
    }

    /// What the source can send, less what it has not sent and what did not get through.
    pub(crate) fn value(&self) -> W::Sum {
        let mut value = self.supply.clone();
        self.row(self.source)
            .iter()
            .for_each(|arc| value -= &arc.residual.widen());
        let zero = W::Sum::default();
        self.excess
            .iter()
            .for_each(|excess| value -= excess.max(&zero));
        value
    }

    /// Marks the nodes that the source reaches. A node with excess counts as reached, as it would be
    /// once that excess was returned.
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
            for arc in self.row(queue[done]) {
                let head = &mut reached[arc.head() as usize];
                let new = arc.is_unsaturated(FORWARD) & !*head;
                *head |= new;
                queue[end] = arc.head();
                end += usize::from(new);
            }
            done += 1;
        }
        reached
    }

    fn has_way_in(&self, node: u32, reached: &[bool]) -> bool {
        let leads_in =
            |arc: &ResidualArc<W>| arc.is_unsaturated(BACKWARD) & reached[arc.head() as usize];
        let mut blocks = self.row(node).chunks(8);
        blocks.any(|block| block.iter().fold(false, |any, arc| any | leads_in(arc)))
    }

    /// The flow on each input arc, and whether it is balanced at every inner node.
    /// A node's excess or deficit is first taken off its own folded arcs.
    pub(crate) fn flows(
        &mut self,
        arcs: &Arcs<'_, W>,
        scratch: &Arena,
    ) -> Result<(Vec<W>, bool), Error> {
        // Terminals that were folded after the build still have arcs, but saturated ones.
        let folded = self.is_folded().then_some([self.source, self.sink]);
        let mut forward_arcs = self.forward_arcs(&arcs.ends, scratch);
        // Finding a batch of residual arcs first lets the cache misses of reading them overlap.
        let size = 256;
        let (mut flows, batch) = (
            large_vec(arcs.ends.len())?,
            scratch.slice(size.min(arcs.ends.len()), NONE),
        );
        for (ends, capacities) in arcs.ends.chunks(size).zip(arcs.capacities.chunks(size)) {
            batch
                .iter_mut()
                .zip(&mut forward_arcs)
                .for_each(|(place, arc)| *place = arc);
            let flow = |(&arc, capacity): (&u32, &W)| match self.arcs.get(arc as usize) {
                // Past the capacity, the residual is the flow of the opposite arc.
                Some(arc) => capacity.minus(capacity.min(&arc.residual)),
                None => W::default(),
            };
            let done = flows.len();
            flows.extend(batch.iter().zip(capacities).map(flow));
            for ((flow, &ends), capacity) in flows[done..].iter_mut().zip(ends).zip(capacities) {
                if !is_in_rows(ends, folded) {
                    *flow = self.folded_flow(ends, capacity);
                }
            }
        }
        Ok((flows, self.excess.iter().all(Number::is_zero)))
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
