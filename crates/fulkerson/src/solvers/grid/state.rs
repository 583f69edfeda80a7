//! What the grid solvers share, and hand on to each other.

use super::distances::{Distances, Found};
use crate::Error;
use crate::grid::{Bitmaps, Lane, Planes};
use crate::meter::Meter;
use crate::observer::Stopped;

pub(super) struct State<'a, T> {
    pub(super) planes: &'a mut Planes<T>,
    /// The unsaturated arcs, the excesses and the deficits, as of the last global relabel.
    pub(super) bitmaps: Bitmaps,
    distances: Distances,
    /// What the last global relabel found, unless the distances were too long for it.
    pub(super) found: Option<Found>,
    /// A bit for each group that may have an excess that can move.
    pub(super) active: Vec<u64>,
    pub(super) threads: usize,
}

impl<'a, T: Lane> State<'a, T> {
    /// Starts with a global relabel.
    pub(super) fn new(
        planes: &'a mut Planes<T>,
        threads: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let threads = planes.useful_threads(threads);
        let mut state = Self {
            bitmaps: Bitmaps::of(planes, 0, threads)?,
            distances: Distances::new(planes),
            found: None,
            active: vec![0; (planes.len() / T::GROUP).div_ceil(64)],
            planes,
            threads,
        };
        state.search(meter)?;
        Ok(state)
    }

    /// The last global relabel, if it found an excess that can move.
    pub(super) fn unfinished(&self) -> Option<Found> {
        self.found.filter(|found| found.active > 0)
    }

    /// Sets every label to the cell's distance to a deficit. Flow has moved only in the groups whose
    /// bits are set in `changed`, if that is given.
    pub(super) fn relabel(
        &mut self,
        changed: Option<&[u64]>,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stopped> {
        self.bitmaps.refresh(self.planes, changed, self.threads);
        self.search(meter)
    }

    /// Turns the arcs round, so that the other side's imbalance moves, and relabels.
    pub(super) fn reverse(&mut self, meter: &mut Meter<'_>) -> Result<(), Stopped> {
        self.planes.reverse();
        self.distances.revive();
        self.relabel(None, meter)
    }

    fn search(&mut self, meter: &mut Meter<'_>) -> Result<(), Stopped> {
        let Self {
            planes,
            bitmaps,
            distances,
            active,
            threads,
            ..
        } = self;
        self.found = distances.relabel(planes, bitmaps, active, *threads, meter);
        debug_assert!(self.found.is_none() || self.has_valid_labels());
        meter.checkpoint()
    }

    /// Whether no unsaturated arc drops by more than one label. Only small grids are looked at.
    pub(super) fn has_valid_labels(&mut self) -> bool {
        let parts = self.planes.parts();
        let is_valid = |(residual, offset): (&&mut [T], &isize)| {
            (0..residual.len())
                .filter(|&tail| residual[tail] > T::ZERO)
                .all(|tail| {
                    parts.label[tail] - T::ONE <= parts.label[tail.wrapping_add_signed(*offset)]
                })
        };
        parts.label.len() > 1 << 12 || parts.residual.iter().zip(parts.offsets).all(is_valid)
    }

    pub(super) fn bytes(&self) -> usize {
        self.planes.bytes() + self.bitmaps.bytes() + self.distances.bytes()
    }
}
