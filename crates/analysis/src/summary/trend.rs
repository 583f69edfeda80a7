//! Where the slope of a curve on log-log axes is heading.
//!
//! Lower-order terms bend every real curve, so the slope of a straight line through it is not the
//! slope that larger sizes would show. A second fit, `y = a + limit·x + c·exp(-rate·x)`, has a term
//! that fades, and tells how far the bend may yet carry the slope.

use std::f64::consts::LN_2;

use super::slope::{Design, Slope};
use super::stats::extremes;
use crate::compare::statistics::student_quantile;

/// The powers of the bound by which a lower-order term lags: k⁴ lags k⁵ by a fifth.
const RATES: [f64; 5] = [0.2, 0.25, 1.0 / 3.0, 0.5, 1.0];
/// A large term seems to fade more slowly than it does, so a clear bend is followed this far.
const CAUTIOUS_RATE: f64 = 0.1;

/// Of a longer series than this, the smallest sizes are left out: they say least of what comes next.
const ENOUGH_SIZES: usize = 6;

/// A least and a greatest slope.
#[derive(Clone, Copy, Debug)]
pub(super) struct Range {
    pub(super) low: f64,
    pub(super) high: f64,
}

impl Range {
    fn with(self, slope: f64) -> Range {
        Range {
            low: self.low.min(slope),
            high: self.high.max(slope),
        }
    }
}

/// What the slope beyond the measured sizes may be.
pub(super) struct Trend {
    /// All that noise, the last doubling or a slowly fading term would allow.
    pub(super) possible: Range,
    /// From the slope at the largest size to its best-fitting limit, or if the curve is straight,
    /// the interval of its slope.
    pub(super) likely: Range,
    /// Where a clear bend ends if it fades slowly.
    pub(super) far_limit: Option<f64>,
    /// The standard deviation of the logarithms about the best-fitting curve.
    pub(super) scatter: f64,
}

impl Trend {
    /// `line` is the fit of `points`. `None` unless it has an interval and three distinct sizes.
    pub(super) fn of(points: &[(f64, f64)], line: Slope) -> Option<Trend> {
        let late = late(points);
        let line = if late.len() < points.len() {
            Slope::fit(&late)?
        } else {
            line
        };
        let points = &late[..];
        let straight = line.interval.map(|(low, high)| Range { low, high })?;
        let bends = RATES.map(|rate| Bend::fit(points, rate));
        let slowest = bends[0]?;
        let best = (bends.into_iter().flatten()).min_by(|a, b| a.squares.total_cmp(&b.squares))?;
        let farthest = match slowest.is_clear {
            true => Bend::fit(points, CAUTIOUS_RATE)?,
            false => slowest,
        };
        let (low, high) = (best.limit, best.limit);
        let bent = best.is_clear.then(|| Range { low, high }.with(best.at_end));
        Some(Trend {
            possible: straight.with(farthest.limit).with(last_doubling(points)?),
            likely: bent.unwrap_or(straight),
            far_limit: best.is_clear.then_some(slowest.limit),
            scatter: (best.squares / (points.len() as f64 - 3.0)).sqrt(),
        })
    }
}

/// The largest sizes: enough of them, and at least the upper half of the range.
fn late(points: &[(f64, f64)]) -> Vec<(f64, f64)> {
    let mut points = points.to_vec();
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    let middle = f64::midpoint(points[0].0, points[points.len() - 1].0);
    let last_below = points
        .partition_point(|(x, _)| *x <= middle)
        .saturating_sub(1);
    points.split_off(last_below.min(points.len().saturating_sub(ENOUGH_SIZES)))
}

/// The slope from the largest `x` back to the nearest that is at most half as large.
fn last_doubling(points: &[(f64, f64)]) -> Option<f64> {
    let by_x = |a: &&(f64, f64), b: &&(f64, f64)| a.0.total_cmp(&b.0);
    let last = points.iter().max_by(by_x)?;
    let earlier = points.iter().filter(|(x, _)| last.0 - x >= LN_2 - 1e-9);
    Slope::estimate(&[*earlier.max_by(by_x)?, *last])
}

/// The least-squares fit with a term that fades at a given rate.
#[derive(Clone, Copy)]
struct Bend {
    limit: f64,
    at_end: f64,
    squares: f64,
    /// Whether noise does not explain the term, at 95%.
    is_clear: bool,
}

impl Bend {
    /// Takes the straight line out of both the curve and the term, and fits what is left.
    fn fit(points: &[(f64, f64)], rate: f64) -> Option<Bend> {
        let design = Design::new(points)?;
        let (start, end) = extremes(points.iter().map(|(x, _)| *x))?;
        let fading = |x: f64| (rate * (start - x)).exp();
        let term: Vec<_> = points.iter().map(|&(x, _)| (x, fading(x))).collect();
        let [(slope, left), (term_slope, term_left)] = [points, &term].map(|points| {
            let slope = design.slope(points);
            (slope, design.residuals(points, slope))
        });
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let norm = Some(dot(&term_left, &term_left)).filter(|&norm| norm > 1e-18)?;
        let weight = dot(&left, &term_left) / norm;
        let squares = (dot(&left, &left) - weight * weight * norm).max(0.0);
        let freedom = points.len() as f64 - 3.0;
        let error = (squares / freedom / norm).sqrt();
        let limit = slope - weight * term_slope;
        Some(Bend {
            limit,
            at_end: limit - rate * weight * fading(end),
            squares,
            is_clear: weight.abs() > student_quantile(0.05, freedom) * error,
        })
    }
}
