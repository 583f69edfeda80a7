//! Finds the reverse arcs in a graph where every arc has an opposite, as in an image or a mesh.
//!
//! There each arc brings one slot, to the row of its tail, so the rows can be filled before any pair
//! is known. Each pair is then found by reading the shorter of its two rows, which misses the cache
//! far less often than pairing the arcs first does.

use std::ops::Range;

use rayon::prelude::*;

use super::{FORWARD, NONE, Residual, ResidualArc, SLOTS_PER_LINE, TWIN_OPEN};
use crate::hints::prefetch;
use crate::number::Word;

/// How many slots the searches may read for each slot of the graph.
pub(super) const PATIENCE: usize = 24;
/// Rows up to this length are not worth comparing.
const SHORT: u32 = 16;
/// How many rows are asked for before the first is read.
const BATCH: usize = 64;

/// Opposite arcs cancel in a sum of these.
#[inline]
pub(super) fn skew(ends: [u32; 2]) -> u64 {
    let [from, to] = ends.map(u64::from);
    (from * to + 1).wrapping_mul(from.wrapping_sub(to))
}

impl<W: Word> Residual<'_, W> {
    /// Joins each slot that has no reverse arc to an opposite one. Fails if one has none, if two
    /// capacities overflow their pair, or if the rows are too long to search.
    pub(super) fn join_twins(&mut self, threads: usize, is_scattered: bool) -> Option<()> {
        let terminals = [self.source, self.sink];
        let at_terminals = terminals.iter().flat_map(|&terminal| self.row(terminal));
        let joined: usize = at_terminals
            .map(|slot| 2 - usize::from(terminals.contains(&slot.head())))
            .sum();
        let (nodes, alone) = (self.node_count() as u32, self.arc_count() - joined);

        let mut whole = Band::new(self.row_starts, 0..nodes, &mut self.slots, is_scattered);
        if threads == 1 {
            whole.join_within()?;
        } else {
            // Small bands let a fast thread take more, but leave more pairs between them.
            let parts = if is_scattered { threads } else { 8 * threads };
            let bands = whole.split(parts).into_par_iter();
            let within =
                bands.map(|mut band| band.join_within().map(|()| (band.pairs, band.crossing)));
            for (pairs, crossing) in within.collect::<Option<Vec<_>>>()? {
                whole.pairs += pairs;
                crossing
                    .chunks(BATCH)
                    .try_for_each(|batch| whole.join(batch))?;
            }
        }
        (2 * whole.pairs == alone).then_some(())
    }
}

/// A slot that looks for its reverse arc.
#[derive(Clone, Copy, Default)]
struct Seeker {
    slot: u32,
    tail: u32,
    head: u32,
}

/// The rows of a run of nodes.
struct Band<'a, W> {
    row_starts: &'a [u32],
    nodes: Range<u32>,
    slots: &'a mut [ResidualArc<W>],
    is_scattered: bool,
    reads_left: usize,
    /// How many have been joined.
    pairs: usize,
    /// The seekers whose reverse arcs lie outside.
    crossing: Vec<Seeker>,
}

impl<'a, W: Word> Band<'a, W> {
    fn new(
        row_starts: &'a [u32],
        nodes: Range<u32>,
        slots: &'a mut [ResidualArc<W>],
        is_scattered: bool,
    ) -> Self {
        let reads_left = PATIENCE * slots.len();
        Self {
            row_starts,
            nodes,
            slots,
            is_scattered,
            reads_left,
            pairs: 0,
            crossing: Vec::new(),
        }
    }

    fn split(&mut self, parts: usize) -> Vec<Band<'_, W>> {
        let (starts, all) = (self.row_starts, self.slots.len());
        let (mut rest, mut first) = (&mut *self.slots, 0);
        let bands = (1..=parts).map(|part| {
            let end = starts.partition_point(|&start| (start as usize) < all * part / parts);
            let slots;
            (slots, rest) =
                std::mem::take(&mut rest).split_at_mut((starts[end] - starts[first]) as usize);
            Band::new(
                starts,
                std::mem::replace(&mut first, end) as u32..end as u32,
                slots,
                self.is_scattered,
            )
        });
        bands.collect()
    }

    /// Of two short rows the later one seeks, and otherwise the longer.
    fn join_within(&mut self) -> Option<()> {
        let (starts, base) = (self.row_starts, self.row_starts[self.nodes.start as usize]);
        let rank = |node: u32| (starts[node as usize + 1] - starts[node as usize], node);
        let (mut batch, mut waiting) = ([Seeker::default(); 2 * BATCH], 0);
        for tail in self.nodes.clone() {
            let (mut slot, end) = (starts[tail as usize], starts[tail as usize + 1]);
            let is_short = end - slot <= SHORT;
            while slot < end {
                let part =
                    &self.slots[(slot - base) as usize..(end.min(slot + SHORT) - base) as usize];
                for head in part.iter().map(ResidualArc::head) {
                    batch[waiting % batch.len()] = Seeker { slot, tail, head };
                    waiting += usize::from(if is_short {
                        head < tail
                    } else {
                        rank(head) < rank(tail)
                    });
                    slot += 1;
                }
                if waiting >= BATCH {
                    self.join(&batch[..std::mem::take(&mut waiting)])?;
                }
            }
        }
        self.join(&batch[..waiting])
    }

    fn join(&mut self, batch: &[Seeker]) -> Option<()> {
        let (starts, slots) = (self.row_starts, &mut *self.slots);
        let base = starts[self.nodes.start as usize];
        let offset = |slot: u32| slot.wrapping_sub(base) as usize;
        let row = |node: u32| offset(starts[node as usize])..offset(starts[node as usize + 1]);
        for seeker in if self.is_scattered { batch } else { &[] } {
            prefetch(slots, row(seeker.head).start);
            prefetch(slots, row(seeker.head).start + SLOTS_PER_LINE);
        }
        let (mut pairs, mut reads) = (0, 0);
        for &seeker in batch {
            let Seeker { slot, tail, head } = seeker;
            let (span, own) = (row(head), &slots[offset(slot)]);
            let Some(others) = slots.get(span.clone()) else {
                self.crossing.push(seeker);
                continue;
            };
            if own.reverse != NONE
                || others.len() > SHORT as usize && others.len() > row(tail).len()
            {
                continue;
            }
            let found = others
                .iter()
                .position(|other| other.link == tail | TWIN_OPEN && other.reverse == NONE)?;
            let (reverse, other) = (span.start + found, &others[found]);
            own.residual.can_add(&other.residual).then_some(())?;
            let open = [own, other].map(|slot| slot.is_unsaturated(FORWARD));
            (slots[offset(slot)].reverse, slots[reverse].reverse) = (base + reverse as u32, slot);
            if open != [true; 2] {
                slots[offset(slot)].set_twin_open(open[1]);
                slots[reverse].set_twin_open(open[0]);
            }
            (pairs, reads) = (pairs + 1, reads + found);
        }
        self.pairs += pairs;
        self.reads_left = self.reads_left.checked_sub(reads)?;
        Some(())
    }
}
