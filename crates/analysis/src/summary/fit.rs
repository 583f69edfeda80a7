//! How one measure of one solver grows along a series, and what that says about its bound.

use serde::Serialize;

use super::slope::{FEWEST_FOR_INTERVAL, Slope};
use super::stats::extremes;
use super::trend::{Range, Trend};

/// A quantity must at least double along a series before anything is fitted against it.
pub(super) const LEAST_SPAN: f64 = std::f64::consts::LN_2 - 1e-9;
/// A slope against the bound that is this little under 1 cannot be told from it.
const SHORTFALL: f64 = 0.03;
/// A slope this little over 1 cannot either, since work approaches a true bound slowly from below.
const OVERSHOOT: f64 = 0.05;
/// All likely slopes of a tight curve are this near 1.
const TOLERANCE: f64 = 0.08;
/// A bend that may end outside this is passing through 1, not settling there.
const SETTLING: (f64, f64) = (0.85, 1.1);
/// Larger instances fall out of the caches, which steepens times by about this much.
const CACHES: f64 = 0.1;
/// Against a bound that stands still, a measure must grow as more than this power of the variable.
const CLEAR_GROWTH: f64 = 0.2;
/// Work that keeps pace with its bound at a smaller share of it than this is not called tight.
const TIGHT_SHARE: f64 = 1.0 / 500.0;
/// Times that stray from a smooth curve by more than this share are noisy.
const NOISY: f64 = 0.003;
/// Counts may stray this far before that, and not a slight bend, is what prevents a verdict.
const IRREGULAR: f64 = 0.03;

/// The growth of time or of a counter. Only sizes at which every run finished are used, and for
/// time only those that were not disturbed.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Fit {
    /// How many sizes were used.
    pub sizes: usize,
    /// The exponent in the series' [`Variable`](super::Variable).
    pub exponent: Option<Slope>,
    /// The bound that it is held against. Time without one of its own has that of the scans.
    pub bound: Option<String>,
    /// Whether the solver's author claims that bound for this very measure.
    pub claimed: bool,
    /// The exponent in the bound: 1 if the measure keeps pace with it, 0 if it ignores it.
    pub against_bound: Option<Slope>,
    /// The bound's own exponent in the series' variable, over the same sizes.
    pub bound_exponent: Option<f64>,
    /// The measure divided by the bound, at the largest size.
    pub constant: Option<f64>,
    /// What follows about the bound.
    pub verdict: Verdict,
    /// Why the verdict is [`Verdict::TooLittleData`], if it is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub doubt: Option<Doubt>,
}

/// Why a fit gives no verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Doubt {
    /// Fewer than four sizes have a figure.
    FewSizes,
    /// The sizes do not span a factor of two.
    NarrowRange,
    /// The times scatter too widely about any smooth curve.
    Noise,
    /// The counts, though exact, follow no smooth curve.
    Irregular,
    /// The curve is smooth, but its slope has not settled.
    Unsettled,
    /// Too few sizes are left without those that a busy machine disturbed.
    Disturbed,
    /// The instances are not sizes of one thing.
    NotASeries,
}

/// How well a solver's bound describes it on a series.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// The measure grows as the bound does.
    Tight,
    /// The bound grows faster than the measure.
    Loose {
        /// Bound ÷ measure grows as this power of the series' variable.
        power: f64,
    },
    /// The measure grows as the bound does, but far below it.
    LooseByFactor {
        /// Bound ÷ count at the largest size.
        factor: f64,
    },
    /// The bound hardly changes along the series, as when only capacities grow.
    BoundFixed,
    /// The data do not settle it; [`Fit::doubt`] says why.
    TooLittleData,
    /// The solver states no bound.
    NoBound,
    /// The measure grows faster than the bound that the solver's author claims.
    Exceeds {
        /// Measure ÷ bound grows as this power of the series' variable.
        power: f64,
    },
}

/// One size's contribution to a fit.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub(super) x: f64,
    pub(super) measure: f64,
    pub(super) bound: Option<f64>,
}

/// What a measure is held against, and how strictly.
pub(super) struct Standard {
    pub(super) bound: Option<String>,
    /// Only a claim can be exceeded. Work that outruns a theorem has not yet settled.
    pub(super) claimed: bool,
    pub(super) is_time: bool,
    /// Count ÷ bound at the largest size, if the bound is on a count.
    pub(super) share: Option<f64>,
}

impl Fit {
    /// `samples` ascend in `x`.
    pub(super) fn new(samples: &[Sample], standard: Standard) -> Fit {
        let growth = logarithms(samples, |s| Some((s.x, s.measure)));
        let versus_bound = logarithms(samples, |s| Some((s.bound?, s.measure)));
        let excess = logarithms(samples, |s| Some((s.x, s.measure / s.bound?)));
        let (exponent, against_bound) = (fit(&growth), fit(&versus_bound));
        let verdict = match against_bound {
            _ if standard.bound.is_none() => Ok(Verdict::NoBound),
            _ if excess.len() < FEWEST_FOR_INTERVAL => Err(Doubt::FewSizes),
            _ if !spans_enough(&excess) => Err(Doubt::NarrowRange),
            Some(slope) => match Trend::of(&versus_bound, slope).zip(Slope::estimate(&excess)) {
                Some((trend, power)) => {
                    (standard.judge(&trend, power)).ok_or(standard.doubt(&trend))
                }
                None => Err(Doubt::FewSizes),
            },
            None => standard.judge_fixed(&excess).ok_or(Doubt::FewSizes),
        };
        let bound_growth = logarithms(samples, |s| Some((s.x, s.bound?)));
        let largest = samples.last();
        Fit {
            sizes: growth.len(),
            exponent,
            bound: standard.bound,
            claimed: standard.claimed,
            against_bound,
            bound_exponent: Slope::estimate(&bound_growth).filter(|_| spans_enough(&bound_growth)),
            constant: largest.and_then(|sample| Some(sample.measure / sample.bound?)),
            verdict: verdict.unwrap_or(Verdict::TooLittleData),
            doubt: verdict.err(),
        }
    }
}

impl Standard {
    fn allowance(&self) -> f64 {
        if self.is_time { CACHES } else { 0.0 }
    }

    /// `trend` is against the bound, and measure ÷ bound grows as `power` of the variable.
    fn judge(&self, trend: &Trend, power: f64) -> Option<Verdict> {
        let above = |margin: f64| 1.0 + margin + self.allowance();
        if trend.possible.high < 1.0 - SHORTFALL {
            return (power < 0.0).then_some(Verdict::Loose { power: -power });
        }
        if trend.possible.low > above(OVERSHOOT) {
            return (self.claimed && power > 0.0).then_some(Verdict::Exceeds { power });
        }
        let Range { low, high } = trend.likely;
        let settles = |limit| {
            high < above(OVERSHOOT) && (SETTLING.0..SETTLING.1 + self.allowance()).contains(&limit)
        };
        let keeps_pace = (1.0 - TOLERANCE..above(OVERSHOOT)).contains(&low)
            && (1.0 - SHORTFALL..above(TOLERANCE)).contains(&high)
            && trend.far_limit.is_none_or(settles);
        keeps_pace.then(|| match self.share.filter(|&share| share < TIGHT_SHARE) {
            Some(share) => Verdict::LooseByFactor {
                factor: 1.0 / share,
            },
            None => Verdict::Tight,
        })
    }

    /// Why [`Standard::judge`] gave no verdict on a trend.
    fn doubt(&self, trend: &Trend) -> Doubt {
        let is_bent = trend.far_limit.is_some();
        let outruns_bound = trend.possible.low > 1.0;
        match self.is_time {
            _ if is_bent || outruns_bound => Doubt::Unsettled,
            true if trend.scatter > NOISY => Doubt::Noise,
            false if trend.scatter > IRREGULAR => Doubt::Irregular,
            _ => Doubt::Unsettled,
        }
    }

    /// Where the bound does not double, all that can be seen is whether the measure leaves it behind.
    fn judge_fixed(&self, excess: &[(f64, f64)]) -> Option<Verdict> {
        let slope = fit(excess).filter(|slope| slope.interval.is_some())?;
        let grows = |trend: Trend| trend.possible.low > CLEAR_GROWTH + self.allowance();
        Some(
            match self.claimed && Trend::of(excess, slope).is_some_and(grows) {
                true => Verdict::Exceeds { power: slope.value },
                false => Verdict::BoundFixed,
            },
        )
    }
}

fn fit(points: &[(f64, f64)]) -> Option<Slope> {
    spans_enough(points).then(|| Slope::fit(points))?
}

/// The logarithms of the pairs that have them.
fn logarithms(samples: &[Sample], pair: fn(&Sample) -> Option<(f64, f64)>) -> Vec<(f64, f64)> {
    let pairs = samples
        .iter()
        .filter_map(pair)
        .map(|(x, y)| (x.ln(), y.ln()));
    pairs
        .filter(|(x, y)| x.is_finite() && y.is_finite())
        .collect()
}

fn spans_enough(points: &[(f64, f64)]) -> bool {
    extremes(points.iter().map(|(x, _)| *x)).is_some_and(|(low, high)| high - low >= LEAST_SPAN)
}
