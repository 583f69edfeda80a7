//! The counting sort that puts the arcs into their rows: count each row, then place each arc.

use std::mem::MaybeUninit;
use std::ops::Range;

use super::{mirror, pairing};
use crate::arena::{Arena, Array};
use crate::hints::prefetch;
use crate::number::Word;
use crate::residual::input::{Arcs, is_in_rows};
use crate::residual::view::{NONE, Placement, Residual, ResidualArc};

/// For how many arcs at a time the sort prefetches the memory that it will write to.
const BATCH: usize = 16;

/// How input arcs map to residual arcs.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sharing {
    /// Each has two of its own.
    Apart,
    /// Those that are found to be opposite share two.
    Paired,
    /// Each inner arc has one, and is taken to have an opposite that brings the reverse.
    Mirrored,
}

/// The graph with no flow, or `None` if the arcs were taken to be mirrored and clearly are not.
pub(super) fn sort<'a, W: Word>(
    arcs: &Arcs<'_, W>,
    folded: bool,
    sharing: Sharing,
    arena: &'a Arena,
    scratch: &Arena,
) -> Option<Residual<'a, W>> {
    let listed = if sharing == Sharing::Paired {
        arcs.ends.len()
    } else {
        0
    };
    let forward_arcs = arena.slice(listed, NONE);
    let mut counts = Counts {
        rows: arena.slice(arcs.nodes + 1, 0),
        excess: arena.array(if folded { arcs.nodes } else { 0 }),
        supply: W::Sum::default(),
    };
    let count_both = |rows: &mut [u32], ends: [u32; 2]| {
        ends.iter().for_each(|&node| rows[node as usize] += 1);
    };
    match sharing {
        Sharing::Apart => counts.count(arcs, count_both),
        Sharing::Paired => {
            counts.count(arcs, |_, _| ());
            pairing::pair_up(
                arcs,
                |ends| count_both(counts.rows, ends),
                forward_arcs,
                arena,
            );
        }
        Sharing::Mirrored => {
            let mut skew = 0;
            counts.count(arcs, |rows, ends| {
                rows[ends[0] as usize] += 1;
                skew = mirror::skew(ends).wrapping_add(skew);
            });
            (skew == 0).then_some(())?;
        }
    }
    let Counts {
        rows: row_starts,
        mut excess,
        supply,
    } = counts;
    // Arcs straight from source to sink are through already.
    excess.get_mut(arcs.sink as usize).map(std::mem::take);

    let mut total = 0;
    for count in &mut *row_starts {
        total += std::mem::replace(count, total);
    }
    let mut rows = Rows {
        next: &mut scratch.slice_with(arcs.nodes, |node| row_starts[node])[..],
        arcs: arena.uninit(total as usize),
    };
    rows.place(arcs, folded, sharing, forward_arcs);
    Some(Residual {
        source: arcs.source,
        sink: arcs.sink,
        excess,
        reached: None,
        arcs: Array::owning(rows.into_full(row_starts)),
        row_starts,
        placement: match sharing {
            Sharing::Paired => Placement::Listed(forward_arcs),
            _ => Placement::InOrder {
                folded,
                mirrored: sharing == Sharing::Mirrored,
            },
        },
        supply,
    })
}

/// What the first pass finds.
struct Counts<'a, W: Word> {
    /// The length of each row.
    rows: &'a mut [u32],
    /// Empty unless the terminals are folded.
    excess: Array<'a, W::Sum>,
    supply: W::Sum,
}

impl<W: Word> Counts<'_, W> {
    /// Counts or folds the arcs at the terminals, and leaves the others to `count_inner`.
    #[inline(never)]
    fn count(&mut self, arcs: &Arcs<'_, W>, mut count_inner: impl FnMut(&mut [u32], [u32; 2])) {
        let Arcs { source, sink, .. } = *arcs;
        let (rows, excess, mut supply) = (&mut *self.rows, &mut *self.excess, W::Sum::default());
        for (&[from, to], capacity) in arcs.ends.iter().zip(&*arcs.capacities) {
            if is_in_rows([from, to], Some([source, sink])) {
                count_inner(rows, [from, to]);
                continue;
            } else if from == to {
                continue;
            } else if from == source {
                supply += &capacity.widen();
            }
            if excess.is_empty() {
                rows[from as usize] += 1;
                rows[to as usize] += 1;
            } else if from == source {
                excess[to as usize] += &capacity.widen();
            } else if to == sink {
                excess[from as usize] -= &capacity.widen();
            }
        }
        self.supply = supply;
    }
}

/// Rows that are being filled. Their memory is not cleared first, which saves a pass over it.
///
/// Invariant: each row is initialised from its start up to `next[row]`.
struct Rows<'a, 's, W> {
    next: &'s mut [u32],
    arcs: &'a mut [MaybeUninit<ResidualArc<W>>],
}

impl<'a, W: Word> Rows<'a, '_, W> {
    /// `row_starts` are those that `next` began with, and then the end of the last row.
    fn into_full(self, row_starts: &[u32]) -> &'a mut [ResidualArc<W>] {
        let covers_all =
            row_starts[0] == 0 && row_starts[self.next.len()] as usize == self.arcs.len();
        assert!(
            covers_all && *self.next == row_starts[1..],
            "a row was not filled as counted"
        );
        // SAFETY: by the invariant each row is initialised up to `next`, which was just seen to be
        // the start of the next row, and together the rows cover the slice.
        unsafe { self.arcs.assume_init_mut() }
    }

    /// With paired arcs, `forward_arcs` comes with what `pair_up` left there.
    fn place(
        &mut self,
        arcs: &Arcs<'_, W>,
        folded: bool,
        sharing: Sharing,
        forward_arcs: &mut [u32],
    ) {
        let all = arcs.ends.len();
        let step = if arcs.is_scattered() {
            BATCH
        } else {
            all.max(1)
        };
        for first in (0..all).step_by(step) {
            let batch =
                |ahead: usize| all.min(first + ahead * step)..all.min(first + (ahead + 1) * step);
            for &node in arcs.ends[batch(2)].as_flattened() {
                prefetch(self.next, node as usize);
            }
            for &[from, to] in &arcs.ends[batch(1)] {
                prefetch(self.arcs, self.next[from as usize] as usize + 1);
                if sharing != Sharing::Mirrored {
                    prefetch(self.arcs, self.next[to as usize] as usize + 1);
                }
            }
            match sharing {
                Sharing::Apart => {
                    self.place_batch::<false, false>(arcs, batch(0), folded, forward_arcs)
                }
                Sharing::Paired => {
                    self.place_batch::<true, false>(arcs, batch(0), folded, forward_arcs)
                }
                Sharing::Mirrored => {
                    self.place_batch::<false, true>(arcs, batch(0), folded, forward_arcs)
                }
            }
        }
    }

    /// The only code that moves `next`. It writes every index that it takes.
    #[inline(never)]
    fn place_batch<const PAIRED: bool, const MIRRORED: bool>(
        &mut self,
        input: &Arcs<'_, W>,
        batch: Range<usize>,
        folded: bool,
        forward_arcs: &mut [u32],
    ) {
        let (terminals, zero) = ([input.source, input.sink], W::default());
        let (capacities, next, arcs) = (&*input.capacities, &mut *self.next, &mut *self.arcs);
        let mut take = |node: u32| {
            let free = &mut next[node as usize];
            std::mem::replace(free, *free + 1)
        };
        let entries = input.ends[batch.clone()]
            .iter()
            .zip(&capacities[batch.clone()]);
        for (index, (&[from, to], capacity)) in batch.zip(entries) {
            if !is_in_rows([from, to], Some(terminals)) {
                if folded || from == to {
                    continue;
                }
            } else if MIRRORED {
                arcs[take(from) as usize].write(ResidualArc::unmatched(to, capacity));
                continue;
            }
            let mate = if PAIRED {
                forward_arcs[index] as usize
            } else {
                usize::MAX
            };
            // The later arc of a pair places both.
            if PAIRED && mate == index {
                continue;
            }
            let (forward, back) = (take(from), take(to));
            if PAIRED {
                forward_arcs[index] = forward;
            }
            let opposite = if mate < index {
                forward_arcs[mate] = back;
                &capacities[mate]
            } else {
                &zero
            };
            arcs[forward as usize].write(ResidualArc::new(to, back, capacity, opposite));
            arcs[back as usize].write(ResidualArc::new(from, forward, opposite, capacity));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[should_panic(expected = "a row was not filled as counted")]
    fn a_row_that_was_counted_too_long_is_never_read() {
        let arcs = Arcs {
            nodes: 2,
            source: 0,
            sink: 1,
            ends: vec![[0, 1]].into(),
            capacities: vec![5u32].into(),
            start: None,
        };
        let (arena, row_starts) = (Arena::default(), [0, 2, 3]);
        let mut rows = Rows {
            next: &mut [0, 2],
            arcs: arena.uninit(3),
        };
        rows.place(&arcs, false, Sharing::Apart, &mut []);
        rows.into_full(&row_starts);
    }
}
