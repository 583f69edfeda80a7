//! The rules that judge one benchmark's pairs of timings.
//!
//! The fine rule assumes nothing about the noise, and so needs a dozen pairs. A large slowdown
//! makes each pair so long that a dozen may not fit in the time limit. The gross rule covers that
//! case: noise only adds time, and does not add half or more to every run of one build.

use std::time::Duration;

use crate::compare::statistics::paired;
use crate::compare::{Change, Measure, Threshold, Verdict};
use crate::record::median;

/// A slowdown is gross from this factor beyond the threshold. A 2× slowdown stays gross under noise.
pub(super) const GROSS: f64 = 1.5;
/// Noise is taken to stretch a timing x-fold with a chance of at most x to minus this power: a
/// third of timings may be doubled, and an eighth quadrupled.
const TAIL: f64 = 1.5;
const FEWEST_PAIRS: usize = 3;
/// The gross rule needs this much sampling, since one stall can stretch several short timings in a
/// row.
const LONGER_THAN_A_STALL: Duration = Duration::from_secs(2);
/// Before [`FEWEST_PAIRS`], a gross slowdown may look this small, if the base was disturbed.
const SUSPECT: f64 = 1.2;
/// After this many pairs the fine rule is enough, and no more are taken past the time limit.
const MOST_PAIRS_OF_A_SUSPECT: usize = 40;

/// The seconds of one solve by the base and by the new build. Both are above zero.
pub(super) type Pair = [f64; 2];

/// What a benchmark's pairs are judged by.
#[derive(Clone, Copy)]
pub(super) struct Standard {
    pub(super) threshold: Threshold,
    /// This benchmark's share of the chance of a false alarm.
    pub(super) risk: f64,
}

/// At least one pair, all by one clock.
pub(super) struct Series {
    pub(super) change: Change,
    pub(super) verdict: Verdict,
    /// Whether it is undecided and may be grossly slower, which is worth time past the limit.
    pub(super) is_suspect: bool,
}

impl Series {
    /// `spent` is how long the pairs took to gather. `None` if there are none.
    pub(super) fn judge(pairs: &[Pair], spent: Duration, standard: Standard) -> Option<Self> {
        let [base, new] = [0, 1].map(|side| Vec::from_iter(pairs.iter().map(|pair| pair[side])));
        let ratios = Vec::from_iter(pairs.iter().map(|[base, new]| new / base));
        let mut change = Change::between(Measure::Time, median(&base)?, median(&new)?);
        change.ratio = median(&ratios)?;
        change.interval = paired::interval(&ratios, standard.risk);
        change.pairs = Some(pairs.len());

        let allowed = 1.0 + standard.threshold.percent() / 100.0;
        let [base, new] = [base, new].map(|all| all.into_iter().fold(f64::INFINITY, f64::min));
        let at_best = new / base / allowed;
        // The median must agree, or one unusually quick run of the base would be enough.
        let factor = at_best.min(change.ratio / allowed);
        let is_gross = factor >= GROSS
            && factor.powf(-TAIL * pairs.len() as f64) <= standard.risk
            && pairs.len() >= FEWEST_PAIRS
            && spent >= LONGER_THAN_A_STALL;
        let verdict = match standard.threshold.judge(change.interval) {
            Verdict::Inconclusive if is_gross => Verdict::Worse,
            verdict => verdict,
        };
        let looks_gross = match pairs.len() {
            ..FEWEST_PAIRS => at_best >= SUSPECT,
            FEWEST_PAIRS..MOST_PAIRS_OF_A_SUSPECT => at_best >= GROSS,
            _ => false,
        };
        Some(Self {
            change,
            verdict,
            is_suspect: looks_gross && verdict == Verdict::Inconclusive,
        })
    }
}
