//! Builds the residual graph by one counting sort, on one thread or several.

use std::mem::MaybeUninit;

use rayon::prelude::*;

use super::placement::{Placement, Sharing};
use super::portion::{Portion, share_out};
use super::{Arcs, Layout, NONE, Residual, ResidualArc, mirror, pairing};
use crate::arena::{Arena, Array};
use crate::number::Word;

/// Slots that several threads fill, each at indices of its own.
struct Shared<W>(*mut MaybeUninit<ResidualArc<W>>);

// SAFETY: it only moves slots, which are `Send`, into memory that no two threads write.
unsafe impl<W: Send> Sync for Shared<W> {}

/// Does `own` on this thread, and any `other` work in the pool meanwhile.
fn beside<T>(other: Option<impl FnOnce() + Send>, own: impl FnOnce() -> T) -> T {
    let Some(other) = other else { return own() };
    rayon::in_place_scope(|scope| {
        scope.spawn(|_| other());
        own()
    })
}

impl<'a, W: Word> Residual<'a, W> {
    pub(crate) fn build(arcs: &Arcs<'_, W>, layout: Layout, arena: &'a Arena) -> Self {
        Self::build_with(arcs, layout, arena, &mut [])
    }

    /// Builds on this thread and, as far as that pays, on one more for each of `helpers`.
    pub(crate) fn build_with(
        arcs: &Arcs<'_, W>,
        layout: Layout,
        arena: &'a Arena,
        helpers: &mut [&mut Arena],
    ) -> Self {
        let (all, folds) = (arcs.ends.len(), layout.fold_terminals);
        // Each portion counts all the rows for itself.
        let mut useful = helpers.len().min(2 * all / arcs.nodes);
        let mirrored = (layout.pair_opposites
            && all < 2 * mirror::PATIENCE * arcs.nodes
            && !pairing::is_adjacent(&arcs.ends))
        .then(|| {
            let mut graph = Self::sort(
                arcs,
                (folds, Sharing::Mirrored),
                arena,
                &mut helpers[..useful],
            )?;
            graph
                .join_twins(useful + 1, arcs.is_scattered())
                .map(|()| graph)
        });
        let mut graph = mirrored.flatten().unwrap_or_else(|| {
            let sharing = if layout.pair_opposites {
                Sharing::Paired
            } else {
                Sharing::Apart
            };
            // Arcs pair only within a portion.
            if useful > 0
                && sharing == Sharing::Paired
                && !pairing::is_near(arcs, all / (useful + 1))
            {
                useful = 0;
            }
            Self::sort(arcs, (folds, sharing), arena, &mut helpers[..useful])
                .expect("only mirroring fails")
        });
        if let Some(start) = &arcs.start {
            graph.send(&arcs.ends, start, arena);
        }
        graph
    }

    /// Each helper takes a portion of the arcs, and this thread the last.
    fn sort(
        arcs: &Arcs<'_, W>,
        layout @ (folded, sharing): (bool, Sharing),
        arena: &'a Arena,
        helpers: &mut [&mut Arena],
    ) -> Option<Self> {
        let (all, is_helped) = (arcs.ends.len(), !helpers.is_empty());
        let each = all / (helpers.len() + 1);
        let arc_slots = arena.slice(if sharing == Sharing::Paired { all } else { 0 }, NONE);
        let (mut rest, mut first) = (&mut *arc_slots, 0);
        let shares = helpers.iter_mut().map(|helper| {
            first += each;
            (
                first - each..first,
                rest.split_off_mut(..each).unwrap_or_default(),
                helper,
            )
        });
        let (shares, mut early): (Vec<_>, _) = (shares.collect(), Vec::new());
        let count_early = || {
            early.par_extend(shares.into_par_iter().map(|(range, arc_slots, helper)| {
                helper.clear();
                Portion::count(arcs, range, layout, arc_slots, helper)
            }));
        };
        let mut last = beside(is_helped.then_some(count_early), || {
            Portion::count(arcs, first..all, layout, rest, arena)
        });

        let slots = arena.uninit(share_out(&mut early, &mut last)?);
        let (shared, len) = (&Shared(slots.as_mut_ptr()), slots.len());
        let place = |portion: &mut Portion<'_, '_, W>| {
            let start = shared.0;
            portion.place(start, move |index, slot| {
                assert!((index as usize) < len);
                // SAFETY: the index is in range, and `share_out` gave it to this portion alone.
                unsafe { start.add(index as usize).write(MaybeUninit::new(slot)) };
            });
        };
        beside(
            is_helped.then_some(|| early.par_iter_mut().for_each(place)),
            || place(&mut last),
        );
        // SAFETY: `share_out` gave each slot to one arc of a portion, which has now placed it.
        let slots = Array::owning(unsafe { slots.assume_init_mut() });

        let Portion {
            rows: row_starts,
            mut excess,
            mut supply,
            ..
        } = last;
        for portion in early {
            excess
                .iter_mut()
                .zip(&*portion.excess)
                .for_each(|(sum, part)| *sum += part);
            supply += &portion.supply;
        }
        let Arcs { source, sink, .. } = *arcs;
        // Arcs straight from source to sink are through already.
        excess.get_mut(sink as usize).map(std::mem::take);
        let placement = match sharing {
            Sharing::Paired => Placement::Listed(arc_slots),
            _ => Placement::InOrder {
                folded,
                mirrored: sharing == Sharing::Mirrored,
            },
        };
        Some(Self {
            source,
            sink,
            excess,
            reached: None,
            row_starts,
            slots,
            placement,
            supply,
        })
    }

    /// Sends a starting flow. Folded arcs are full whatever it says.
    fn send(&mut self, ends: &[[u32; 2]], start: &[W], arena: &'a Arena) {
        for ((slot, &[from, to]), flow) in self.forward_arcs(ends, arena).zip(ends).zip(start) {
            if slot != NONE && !flow.is_zero() {
                self.push(slot, flow);
                if self.is_folded() {
                    self.excess[from as usize] -= &flow.widen();
                    self.excess[to as usize] += &flow.widen();
                }
            }
        }
    }

    /// Folds the terminals of a graph that was built with them, keeping its flow. Their slots stay
    /// in the rows, closed both ways.
    pub(crate) fn fold_terminals(&mut self, arena: &'a Arena) {
        self.excess = arena.array(self.node_count());
        for index in self.span(self.source).chain(self.span(self.sink)) {
            let ResidualArc { reverse, .. } = *self.arc(index);
            for (index, reverse) in [(index, reverse), (reverse, index)] {
                let (from, to) = (self.arc(reverse).head(), self.arc(index).head());
                let closed = ResidualArc::new(to, reverse, &W::default(), &W::default());
                let left = std::mem::replace(&mut self.slots[index as usize], closed).residual;
                if from == self.source && to != self.sink {
                    self.excess[to as usize] += &left.widen();
                } else if to == self.sink && from != self.source {
                    self.excess[from as usize] -= &left.widen();
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_number_of_threads_builds_the_same_graph() {
        let edges = (2..3000u32)
            .flat_map(|node| [1, 977, 0].map(|step| [node, 2 + (node * step + 3) % 2998]));
        let mut ends: Vec<_> = edges
            .flat_map(|[one, other]| [[one, other], [other, one]])
            .collect();
        ends.extend((1..3000).flat_map(|node| [[0, node], [node, 1]]).step_by(3));
        ends.sort_by_key(|ends| ends[0]);
        let capacities = (0..ends.len() as u32).map(|arc| arc % 5).collect();
        let arcs = Arcs {
            nodes: 3000,
            source: 0,
            sink: 1,
            ends: ends.into(),
            capacities,
            start: None,
        };
        for layout in [Layout::PLAIN, Layout::PAIRED, Layout::FOLDED] {
            let [one, three, many] = [1, 3, 64].map(|threads| {
                let mut arenas: Vec<_> = (0..threads).map(|_| Arena::default()).collect();
                let arena = arenas.pop().unwrap();
                let mut helpers: Vec<_> = arenas.iter_mut().collect();
                let graph = Residual::build_with(&arcs, layout, &arena, &mut helpers);
                assert!(matches!(graph.placement, Placement::InOrder { .. }));
                let slots: Vec<_> = graph
                    .slots
                    .iter()
                    .map(|slot| (slot.link, slot.reverse, slot.residual))
                    .collect();
                (
                    slots,
                    graph.row_starts.to_vec(),
                    graph.excess.to_vec(),
                    graph.supply,
                )
            });
            assert!(one == three && one == many);
        }
    }
}
