//! Turns a grid's weights into integers that fit a lane.
//!
//! Weights too large to be in a minimum cut, infinity among them, are lowered to a limit that
//! changes no minimum cut. Integers are then taken as they are. Other weights are rounded to about
//! 60 bits, and [`Scale::slack`] bounds what that can do to the cost of any mask.

use crate::Error;
use crate::grid::{Lane, MARGIN, MAX_OFFSETS, Planes, is_thin};
use crate::grid_input::{EXACT, Grid, GridError, Term, cell_count};
use crate::number::float;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Width {
    Bits16,
    Bits32,
    Bits64,
}

#[derive(Clone, Debug)]
pub(super) struct Scale {
    pub(super) offsets: Vec<usize>,
    pub(super) width: Width,
    /// Weights are multiplied by 2 to this power.
    pub(super) exponent: i32,
    /// Whether nothing is rounded.
    pub(super) is_exact: bool,
    /// The limits on a neighbour weight, and on a cell's source weight less its sink weight: its pull.
    arc_limit: f64,
    pull_limit: f64,
    /// By how much the pulls may still change in all, before the first limit could be in a cut.
    pub(super) headroom: f64,
}

/// The distinct offsets of the terms, positive and ascending, unless the general graph is needed.
pub(super) fn offsets_for_planes(grid: &Grid<'_>) -> Option<Vec<usize>> {
    let mut offsets: Vec<_> = grid
        .terms
        .iter()
        .map(|term| term.offset.unsigned_abs())
        .collect();
    offsets.sort_unstable();
    offsets.dedup();
    let has_long_integers = grid.fields().any(|field| field.parts() > 1);
    let suits = offsets.len() <= MAX_OFFSETS && !is_thin(grid.cells, &offsets);
    (suits && !has_long_integers).then_some(offsets)
}

/// The sizes of the pulls towards the source, and towards the sink.
#[derive(Default)]
struct Pulls {
    finite_sums: [f64; 2],
    has_seeds: [bool; 2],
    largest_finite: f64,
}

impl Pulls {
    fn of(grid: &Grid<'_>) -> Result<Self, GridError> {
        let (mut pulls, mut on_both_sides) = (Self::default(), None);
        let may_have_seeds = grid.terminals.iter().any(|field| field.has_infinity);
        grid.for_each_pull(&mut |first, run| {
            // Four sums at a time, since floats are not added in any order but the one written.
            let (mut sums, mut largest) = ([[0.0; 4]; 2], 0);
            for four in run.chunks(4) {
                for (lane, &pull) in four.iter().enumerate() {
                    let pull = if may_have_seeds && !pull.is_finite() {
                        0.0
                    } else {
                        pull
                    };
                    sums[0][lane] += if pull > 0.0 { pull } else { 0.0 };
                    sums[1][lane] -= if pull < 0.0 { pull } else { 0.0 };
                    largest = largest.max(pull.abs().to_bits());
                }
            }
            pulls.largest_finite = pulls.largest_finite.max(f64::from_bits(largest));
            for (side, seed) in [f64::INFINITY, f64::NEG_INFINITY].into_iter().enumerate() {
                pulls.finite_sums[side] += sums[side].iter().sum::<f64>();
                pulls.has_seeds[side] |= may_have_seeds && run.contains(&seed);
            }
            if may_have_seeds && on_both_sides.is_none() {
                on_both_sides = run
                    .iter()
                    .position(|pull| pull.is_nan())
                    .map(|at| first + at);
            }
        });
        match on_both_sides.map(|cell| grid.index_of(cell)) {
            Some(cell) => Err(GridError::SeededOnBothSides { cell }),
            None => Ok(pulls),
        }
    }

    /// At least the value of the maximum flow, if that is finite.
    fn flow_bound(&self, grid: &Grid<'_>) -> f64 {
        let [supply, demand] = self.finite_sums;
        let of_term = |term: &Term<'_>| {
            term.weights.largest * cell_count(&term.region.shape).unwrap_or(0) as f64
        };
        let bound = match self.has_seeds {
            [false, false] => supply.min(demand),
            [false, true] => supply,
            [true, false] => demand,
            [true, true] => supply + demand + grid.terms.iter().map(of_term).sum::<f64>(),
        };
        // The sums were rounded.
        bound * (1.0 + 1e-6)
    }
}

impl Scale {
    /// Gives nothing for a grid that the general graph suits better. One that `will_change` gets room
    /// for any pulls.
    pub(super) fn of(grid: &Grid<'_>, will_change: bool) -> Result<Option<Self>, GridError> {
        let pulls = Pulls::of(grid)?;
        let Some(offsets) = offsets_for_planes(grid) else {
            return Ok(None);
        };

        let (bound, largest_pull) = (pulls.flow_bound(grid), pulls.largest_finite);
        let is_whole = grid.fields().all(|field| field.is_whole);
        let has_infinite_arcs = grid.terms.iter().any(|term| term.weights.has_infinity);
        let (arc_limit, headroom) = match will_change {
            true if !has_infinite_arcs => (f64::INFINITY, f64::INFINITY),
            false if is_whole && bound < EXACT => (bound.ceil() + 1.0, 0.0),
            _ if is_whole => (4.0 * bound.ceil() + 1.0, bound),
            _ if bound + largest_pull == 0.0 => (1.0, 0.0),
            _ => (4.0 * bound + largest_pull, bound),
        };
        // The most that one cell can send and receive together.
        let through = grid.terms.iter().fold(0.0, |sum, term| {
            let largest = if term.weights.has_infinity {
                f64::INFINITY
            } else {
                term.weights.largest
            };
            sum + largest.min(arc_limit) * if term.is_two_way { 2.0 } else { 1.0 }
        });

        let mut scale = Self {
            offsets,
            width: Width::Bits64,
            exponent: 0,
            is_exact: is_whole && through < EXACT / 2.0,
            arc_limit,
            pull_limit: through + 1.0,
            headroom,
        };
        if scale.is_exact {
            let is_any_pull_possible = will_change || pulls.has_seeds.contains(&true);
            let pull = if is_any_pull_possible {
                through + 1.0
            } else {
                largest_pull.min(through + 1.0)
            };
            let totals = if is_any_pull_possible {
                f64::INFINITY
            } else {
                pulls.finite_sums[0].max(pulls.finite_sums[1])
            };
            // No excess passes a pull and all its cell's arcs, nor the sum of all pulls.
            let largest =
                (pull + through).min(totals.max(2.0 * arc_limit * grid.terms.len() as f64));
            if largest < f64::from(i16::MAX) {
                scale.width = Width::Bits16;
            } else if largest < f64::from(i32::MAX) {
                scale.width = Width::Bits32;
            }
        } else {
            scale.pull_limit = if through > 0.0 {
                2.0 * through
            } else {
                largest_pull.max(f64::MIN_POSITIVE)
            };
            let (mantissa, exponent) = float::split(scale.pull_limit);
            scale.exponent = 61 - exponent - mantissa.checked_ilog2().unwrap_or(0) as i32;
        }
        Ok(scale.pull_limit.is_finite().then_some(scale))
    }

    #[inline]
    pub(super) fn pull<T: Lane>(&self, pull: f64) -> T {
        T::of(float::shifted(pull.clamp(-self.pull_limit, self.pull_limit), self.exponent) as i64)
    }

    /// The residual graph of the zero flow.
    pub(super) fn planes<T: Lane>(
        &self,
        grid: &Grid<'_>,
        threads: usize,
    ) -> Result<Planes<T>, Error> {
        let mut planes = Planes::new(grid.cells, &self.offsets)?;
        let mut parts = planes.parts();
        grid.for_each_pull(&mut |first, pulls| {
            for (excess, &pull) in parts.excess[MARGIN + first..].iter_mut().zip(pulls) {
                *excess = self.pull(pull);
            }
        });
        let (mut capacities, limit, exponent) = (Vec::new(), self.arc_limit, self.exponent);
        for term in &grid.terms {
            let k = parts
                .offsets
                .iter()
                .position(|&offset| offset == term.offset);
            let k = k.expect("the planes were made for these terms");
            grid.for_each_run(&term.region, &term.weights, &mut |first, weights| {
                let scaled = |&weight: &f64| {
                    float::shifted(if weight < limit { weight } else { limit }, exponent)
                };
                capacities.clear();
                capacities.extend(weights.iter().map(|weight| T::of(scaled(weight) as i64)));
                let both = [(k, first), (k ^ 1, first.wrapping_add_signed(term.offset))];
                for &(k, first) in &both[..1 + usize::from(term.is_two_way)] {
                    let arcs = parts.residual[k][MARGIN + first..].iter_mut();
                    arcs.zip(&capacities)
                        .for_each(|(arc, &capacity)| *arc += capacity);
                }
            });
        }
        planes.finish(threads);
        Ok(planes)
    }

    /// Twice the most that rounding changes the cost of any mask, if the sizes of the scaled pulls
    /// add up to `pulls`. Each weight is cut off, and each pull was a difference of floats.
    pub(super) fn slack(&self, grid: &Grid<'_>, pulls: u128) -> i64 {
        let error = (grid.cells * (1 + grid.terms.len()) + 1) as u128 + (pulls >> 52);
        if self.is_exact { 0 } else { 2 * error as i64 }
    }
}
