//! Discharges the groups of a range of cells, each group as one vector.

use std::ops::Range;

use fearless_simd::prelude::*;

use crate::grid::{Lane, Parts, load, ones, store};

/// With more directions than this, it pays to find out first which of them carry flow.
pub(crate) const FEW_DIRECTIONS: u32 = 10;
/// A tile of this many bytes stays in the second-level cache while it is swept several times.
const TILE_BYTES: usize = 768 << 10;
const SWEEPS_OF_A_TILE: usize = 5;

#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    /// Groups discharged.
    pub(super) visits: u64,
    pub(super) scans: u64,
    pub(super) pushes: u64,
    pub(super) relabels: u64,
}

/// Consecutive cells that one thread has to itself. Its groups are numbered from 0, and fill whole
/// words of the bitmaps. It has cache lines of its own, since its thread keeps writing the tally.
#[repr(align(128))]
pub(super) struct Slab<'a, T> {
    pub(super) planes: Parts<'a, T>,
    /// The groups that may have an excess that can move.
    pub(super) active: &'a mut [u64],
    /// The groups that have been looked at since the last global relabel.
    pub(super) visited: &'a mut [u64],
    /// The active groups with an arc that leaves the slab.
    pub(super) deferred: &'a mut [u64],
    pub(super) tally: Tally,
}

impl<'a, T: Lane> Slab<'a, T> {
    /// Cuts off the groups of the first `words` words, as a slab of their own.
    pub(super) fn split_off_front(&mut self, words: usize) -> Self {
        fn front<'a, X>(slice: &mut &'a mut [X], len: usize) -> &'a mut [X] {
            let len = len.min(slice.len());
            slice.split_off_mut(..len).unwrap_or_default()
        }
        let (planes, cells) = (&mut self.planes, 64 * T::GROUP * words);
        let groups = (64 * words).min(planes.directions.len());
        Self {
            planes: Parts {
                excess: front(&mut planes.excess, cells),
                label: front(&mut planes.label, cells),
                residual: planes
                    .residual
                    .iter_mut()
                    .map(|plane| front(plane, cells))
                    .collect(),
                offsets: planes.offsets,
                directions: planes.directions.split_off(..groups).unwrap_or_default(),
            },
            active: front(&mut self.active, words),
            visited: front(&mut self.visited, words),
            deferred: front(&mut self.deferred, words),
            tally: Tally::default(),
        }
    }

    /// Goes through the active groups from one end to the other, a tile at a time. Or through the
    /// deferred ones, once.
    #[inline(always)]
    pub(super) fn sweep<S: Simd>(&mut self, simd: S, is_upward: bool, of_deferred: bool) {
        let words = self.active.len();
        let tile = (TILE_BYTES / (64 * 64 * (2 + self.planes.offsets.len()))).max(1);
        let sweeps = if of_deferred { 1 } else { SWEEPS_OF_A_TILE };
        let tiles = words.div_ceil(tile);
        for index in 0..tiles {
            let first = tile * if is_upward { index } else { tiles - 1 - index };
            for sweep in 0..sweeps {
                let words = first..words.min(first + tile);
                if !self.sweep_once(simd, words, is_upward == (sweep % 2 == 0), of_deferred) {
                    break;
                }
            }
        }
    }

    /// Says whether any group was active.
    #[inline(always)]
    fn sweep_once<S: Simd>(
        &mut self,
        simd: S,
        words: Range<usize>,
        is_upward: bool,
        of_deferred: bool,
    ) -> bool {
        let mut any = false;
        for index in 0..words.len() {
            let word = if is_upward {
                words.start + index
            } else {
                words.end - 1 - index
            };
            // A group that becomes active meanwhile waits for the next sweep. So the next group is
            // known before this one is done, and the processor overlaps the two.
            let mut groups = match of_deferred {
                true => std::mem::take(&mut self.deferred[word]),
                false => self.active[word] & !self.deferred[word],
            };
            while groups != 0 {
                let bit = if is_upward {
                    groups.trailing_zeros()
                } else {
                    groups.ilog2()
                };
                groups ^= 1 << bit;
                self.active[word] &= !(1 << bit);
                self.visited[word] |= 1 << bit;
                if self.discharge(simd, 64 * word + bit as usize).is_none() {
                    self.deferred[word] |= 1 << bit;
                }
                any = true;
            }
        }
        any
    }

    /// Relabels the cells of a group, and then pushes their excess along all admissible arcs.
    /// Does nothing, and gives `None`, if the group has arcs that leave the slab.
    #[inline(always)]
    fn discharge<S: Simd>(&mut self, simd: S, group: usize) -> Option<()> {
        let Parts {
            excess,
            label,
            residual,
            offsets,
            directions,
        } = &mut self.planes;
        let zero = T::Vector::splat(simd, T::ZERO);
        let unreachable = T::Vector::splat(simd, T::UNREACHABLE);
        let at = group * T::GROUP;
        let (own_excess, old_label) = (load(simd, excess, at), load(simd, label, at));
        let is_active = own_excess.simd_gt(zero) & old_label.simd_lt(unreachable);
        if !is_active.any_true() {
            return Some(());
        }

        // Cells without excess are relabelled too. It costs nothing, and keeps flow out of dead ends.
        let mut directions = directions[group];
        let mut lowest = unreachable;
        for k in ones(directions.into()) {
            let beyond = label
                .get(at.wrapping_add_signed(offsets[k])..)?
                .get(..T::GROUP)?;
            let is_unsaturated = load(simd, residual[k], at).simd_gt(zero);
            lowest = is_unsaturated.select(lowest.min(load(simd, beyond, 0)), lowest);
        }
        let new_label = own_excess
            .simd_lt(zero)
            .select(old_label, (lowest + T::ONE).min(unreachable));
        store::<T, S>(new_label, label, at);
        let count = |bits: u64| u64::from(bits.count_ones());
        self.tally.visits += 1;
        self.tally.scans += count(is_active.to_bitmask()) * count(directions.into());
        self.tally.relabels += count(new_label.simd_gt(old_label).to_bitmask());

        let is_active = is_active & new_label.simd_lt(unreachable);
        if directions.count_ones() > FEW_DIRECTIONS {
            for k in ones(std::mem::take(&mut directions).into()) {
                let is_lower =
                    load(simd, label, at.wrapping_add_signed(offsets[k])).simd_lt(new_label);
                let is_admissible =
                    is_active & is_lower & load(simd, residual[k], at).simd_gt(zero);
                directions |= u32::from(is_admissible.any_true()) << k;
            }
        }
        let movable = is_active.select(own_excess, zero);
        let mut left = movable;
        for k in ones(directions.into()) {
            let to = at.wrapping_add_signed(offsets[k]);
            let capacity = load(simd, residual[k], at);
            let amount = load(simd, label, to)
                .simd_lt(new_label)
                .select(left.min(capacity), zero);
            left -= amount;
            store::<T, S>(capacity - amount, residual[k], at);
            store::<T, S>(
                load(simd, residual[k ^ 1], to) + amount,
                residual[k ^ 1],
                to,
            );
            store::<T, S>(load(simd, excess, to) + amount, excess, to);

            // The heads lie in two groups, or fill one.
            let heads = amount.simd_gt(zero).to_bitmask();
            self.tally.pushes += count(heads);
            let heads = heads << (to % T::GROUP);
            let (low, high) = (to / T::GROUP, to.div_ceil(T::GROUP));
            self.active[low / 64] |= u64::from(heads << (64 - T::GROUP) != 0) << (low % 64);
            self.active[high / 64] |= u64::from(heads >> T::GROUP != 0) << (high % 64);
        }
        // Cells of the group may have received flow from each other.
        store::<T, S>(load(simd, excess, at) - (movable - left), excess, at);
        self.active[group / 64] |= u64::from(left.simd_gt(zero).any_true()) << (group % 64);
        Some(())
    }
}
