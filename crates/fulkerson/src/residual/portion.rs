//! The counting sort that puts a run of the arcs into their rows.

use std::mem::MaybeUninit;
use std::ops::Range;

use super::placement::{Sharing, is_in_rows};
use super::{Arcs, ResidualArc, mirror, pairing};
use crate::arena::{Arena, Array};
use crate::hints::{prefetch, prefetch_at};
use crate::number::Word;

/// For how many arcs at a time the sort asks for the memory that it will write to.
const BATCH: usize = 16;

pub(super) struct Portion<'a, 'i, W: Word> {
    arcs: Arcs<'i, W>,
    folds: bool,
    sharing: Sharing,
    /// The sum of [`mirror::skew`], if the arcs are taken to be mirrored.
    skew: u64,
    /// One place up from each node: its count, then its next free slot. So the last portion to
    /// fill a row leaves there the start of the next.
    pub(super) rows: &'a mut [u32],
    /// Empty unless arcs pair. Until an arc is placed, its entry is what `pair_up` left there.
    arc_slots: &'i mut [u32],
    pub(super) excess: Array<'a, W::Sum>,
    pub(super) supply: W::Sum,
}

/// Gives each portion as many slots of each row as it counted, in turn. Says how many that makes,
/// unless the arcs were taken to be mirrored and are not.
pub(super) fn share_out<W: Word>(
    early: &mut [Portion<'_, '_, W>],
    last: &mut Portion<'_, '_, W>,
) -> Option<usize> {
    if early
        .iter()
        .fold(last.skew, |sum, portion| portion.skew.wrapping_add(sum))
        != 0
    {
        return None;
    }
    let mut total = 0;
    let mut take = |count: &mut u32| total += std::mem::replace(count, total);
    for (row, count) in last.rows.iter_mut().enumerate() {
        early
            .iter_mut()
            .for_each(|portion| take(&mut portion.rows[row]));
        take(count);
    }
    Some(total as usize)
}

impl<'a, 'i, W: Word> Portion<'a, 'i, W> {
    pub(super) fn count(
        all: &'i Arcs<'_, W>,
        range: Range<usize>,
        (folds, sharing): (bool, Sharing),
        arc_slots: &'i mut [u32],
        arena: &'a Arena,
    ) -> Self {
        let (ends, capacities) = (all.ends[range.clone()].into(), all.capacities[range].into());
        let mut portion = Self {
            arcs: Arcs {
                ends,
                capacities,
                start: None,
                ..*all
            },
            folds,
            sharing,
            skew: 0,
            rows: arena.slice(all.nodes + 1, 0),
            arc_slots,
            excess: arena.array(if folds { all.nodes } else { 0 }),
            supply: W::Sum::default(),
        };
        match sharing {
            Sharing::Apart => portion
                .count_rows(|rows, ends| ends.iter().for_each(|&node| rows[node as usize] += 1)),
            Sharing::Mirrored => {
                let mut skew = 0;
                portion.count_rows(|rows, ends| {
                    rows[ends[0] as usize] += 1;
                    skew = mirror::skew(ends).wrapping_add(skew);
                });
                portion.skew = skew;
            }
            Sharing::Paired => {
                portion.count_rows(|_, _| ());
                let rows = &mut portion.rows[1..];
                let count = |ends: [u32; 2]| ends.iter().for_each(|&node| rows[node as usize] += 1);
                pairing::pair_up(&portion.arcs, count, portion.arc_slots, arena);
            }
        }
        portion
    }

    /// Counts or folds the arcs at the terminals, and leaves the others to `count`.
    #[inline(never)]
    fn count_rows(&mut self, mut count: impl FnMut(&mut [u32], [u32; 2])) {
        let Arcs { source, sink, .. } = self.arcs;
        let (rows, excess, mut supply) =
            (&mut self.rows[1..], &mut *self.excess, W::Sum::default());
        for (&[from, to], capacity) in self.arcs.ends.iter().zip(&*self.arcs.capacities) {
            if is_in_rows([from, to], Some([source, sink])) {
                count(rows, [from, to]);
                continue;
            } else if from == to {
                continue;
            } else if from == source {
                supply += &capacity.widen();
            }
            if !self.folds {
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

    /// Hands `write` each slot that the portion was given, once: the arcs placed are those that
    /// were counted, one to a pair. The address of the first slot serves only to prefetch.
    pub(super) fn place(
        &mut self,
        slots: *const MaybeUninit<ResidualArc<W>>,
        mut write: impl FnMut(u32, ResidualArc<W>),
    ) {
        let all = self.arcs.ends.len();
        let step = if self.arcs.is_scattered() {
            BATCH
        } else {
            all.max(1)
        };
        for first in (0..all).step_by(step) {
            let batch =
                |ahead: usize| all.min(first + ahead * step)..all.min(first + (ahead + 1) * step);
            for &node in self.arcs.ends[batch(2)].as_flattened() {
                prefetch(self.rows, node as usize + 1);
            }
            for &[from, to] in &self.arcs.ends[batch(1)] {
                let ask = |node: u32| {
                    prefetch_at(slots.wrapping_add(self.rows[node as usize + 1] as usize + 1))
                };
                ask(from);
                if self.sharing != Sharing::Mirrored {
                    ask(to);
                }
            }
            match self.sharing {
                Sharing::Apart => self.place_as::<false, false>(batch(0), &mut write),
                Sharing::Paired => self.place_as::<true, false>(batch(0), &mut write),
                Sharing::Mirrored => self.place_as::<false, true>(batch(0), &mut write),
            }
        }
    }

    #[inline(never)]
    fn place_as<const PAIRED: bool, const MIRRORED: bool>(
        &mut self,
        batch: Range<usize>,
        write: &mut impl FnMut(u32, ResidualArc<W>),
    ) {
        let (terminals, folds, nothing) =
            ([self.arcs.source, self.arcs.sink], self.folds, W::default());
        let (capacities, rows, arc_slots) = (
            &*self.arcs.capacities,
            &mut self.rows[1..],
            &mut *self.arc_slots,
        );
        let mut take = |node: u32| {
            let free = &mut rows[node as usize];
            std::mem::replace(free, *free + 1)
        };
        let arcs = self.arcs.ends[batch.clone()]
            .iter()
            .zip(&capacities[batch.clone()]);
        for (arc, (&[from, to], capacity)) in batch.zip(arcs) {
            if !is_in_rows([from, to], Some(terminals)) {
                if folds || from == to {
                    continue;
                }
            } else if MIRRORED {
                write(take(from), ResidualArc::alone(to, capacity));
                continue;
            }
            let mate = if PAIRED {
                arc_slots[arc] as usize
            } else {
                usize::MAX
            };
            if PAIRED && mate == arc {
                continue;
            }
            let (forward, back) = (take(from), take(to));
            if PAIRED {
                arc_slots[arc] = forward;
            }
            let opposite = if mate < arc {
                arc_slots[mate] = back;
                &capacities[mate]
            } else {
                &nothing
            };
            write(forward, ResidualArc::new(to, back, capacity, opposite));
            write(back, ResidualArc::new(from, forward, opposite, capacity));
        }
    }
}

#[cfg(test)]
mod tests {
    use loom::cell::UnsafeCell;

    use super::*;
    use crate::residual::NONE;

    /// What the `unsafe` blocks of the build rest on. Loom fails a cell that two threads write.
    #[test]
    fn portions_write_each_slot_once_between_them() {
        const ENDS: [[u32; 2]; 12] = [
            [0, 2],
            [2, 3],
            [3, 2],
            [3, 4],
            [4, 3],
            [2, 2],
            [2, 3],
            [4, 2],
            [4, 1],
            [2, 4],
            [1, 3],
            [3, 2],
        ];
        let sharings = [Sharing::Apart, Sharing::Paired, Sharing::Mirrored];
        for layout in sharings
            .into_iter()
            .flat_map(|sharing| [(false, sharing), (true, sharing)])
        {
            loom::model(move || {
                let arena: &Arena = Box::leak(Box::default());
                let (ends, capacities) = (ENDS.as_slice().into(), [1u32; 12].as_slice().into());
                let arcs = Box::leak(Box::new(Arcs {
                    nodes: 5,
                    source: 0,
                    sink: 1,
                    ends,
                    capacities,
                    start: None,
                }));
                let mut portions = [0..4, 4..8, 8..12]
                    .map(|range| Portion::count(arcs, range, layout, arena.slice(4, NONE), arena));
                let [early @ .., last] = &mut portions;
                let writes: &[_] = Vec::leak(
                    (0..share_out(early, last).unwrap())
                        .map(|_| UnsafeCell::new(0))
                        .collect(),
                );
                // SAFETY: loom runs one thread at a time.
                let count_write =
                    |index: u32, _| writes[index as usize].with_mut(|count| unsafe { *count += 1 });
                let threads = portions.map(|mut portion| {
                    loom::thread::spawn(move || portion.place(std::ptr::null(), count_write))
                });
                threads
                    .into_iter()
                    .for_each(|thread| thread.join().unwrap());
                // SAFETY: likewise.
                let count = |cell: &UnsafeCell<u32>| cell.with(|count| unsafe { *count });
                assert!(writes.iter().all(|cell| count(cell) == 1));
            });
        }
    }
}
