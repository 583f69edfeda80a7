//! What the grid solvers share, and hand on to each other.

use super::distances::{Distances, Found};
use crate::Error;
use crate::grid::{Bitmaps, Lane, Planes};
use crate::meter::Meter;
use crate::observer::Stopped;
use crate::solvers::list::Route;

/// What a solver did on a grid.
#[derive(Debug)]
pub(crate) struct Solved {
    /// Of the final residual graph. There are none if the solver gave up, on paths so long that the
    /// general graph suits them better.
    pub(crate) bitmaps: Option<Bitmaps>,
    pub(crate) route: Route,
    pub(crate) memory_bytes: usize,
}

pub(super) struct State<'a, T> {
    pub(super) planes: &'a mut Planes<T>,
    /// The unsaturated arcs, the excesses and the deficits, as of the last global relabel.
    pub(super) bitmaps: Bitmaps,
    distances: Distances,
    /// What the last global relabel found, unless the distances were too long for it.
    found: Option<Found>,
    /// A bit for each group that may have an excess that can move.
    pub(super) active: Vec<u64>,
    pub(super) threads: usize,
    /// The most that a solver's trees have taken.
    pub(super) forest_bytes: usize,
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
            forest_bytes: 0,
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

    /// Whether some excess is within a quarter of the grid's side of a deficit.
    pub(super) fn are_seeds_near(&mut self) -> bool {
        let is_unfinished = self.unfinished().is_some();
        let near = T::of((self.planes.len().isqrt() / 4) as i64);
        let parts = self.planes.parts();
        let mut cells = parts.excess.iter().zip(&*parts.label);
        is_unfinished && cells.any(|(&excess, &label)| excess > T::ZERO && label < near)
    }

    /// The answer is there if the last global relabel found no excess that can move.
    pub(super) fn into_solved(self, route: Route) -> Solved {
        let bytes = self.planes.bytes() + self.bitmaps.bytes() + self.distances.bytes();
        let is_solved = self.found.is_some_and(|found| found.active == 0);
        Solved {
            bitmaps: is_solved.then_some(self.bitmaps),
            route,
            memory_bytes: bytes + self.forest_bytes,
        }
    }

    /// After a solver has finished that needs no global relabel to know so.
    pub(super) fn into_solved_after_trees(mut self, route: Route) -> Solved {
        self.bitmaps.refresh(self.planes, None, self.threads);
        self.found = Some(Found::default());
        self.into_solved(route)
    }
}
