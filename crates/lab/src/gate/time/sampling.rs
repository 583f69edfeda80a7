//! Spending pairs of timings on the benchmarks that are still undecided.

use std::time::Duration;

use super::evidence::{Evidence, Sample};
use super::series::{Series, Standard};
use crate::compare::statistics::RISK;
use crate::compare::{Threshold, Verdict};

/// The verdict on a benchmark that cannot be timed, and why.
pub(super) type Obstacle = (Verdict, String);

/// One benchmark's samples and its verdict so far.
pub(super) struct Trial {
    pub(super) evidence: Evidence,
    /// `None` before its first turn.
    pub(super) result: Option<Result<Series, Obstacle>>,
}

impl Trial {
    /// How many pairs were left out as disturbed, if the rest did not settle it.
    pub(super) fn disturbance(&self) -> Option<String> {
        let is_undecided =
            matches!(&self.result, Some(Ok(it)) if it.verdict == Verdict::Inconclusive);
        self.evidence.disturbance().filter(|_| is_undecided)
    }

    fn is_open(&self) -> bool {
        match &self.result {
            None => true,
            Some(Ok(series)) => !self.evidence.is_settled(series),
            Some(Err(_)) => false,
        }
    }

    fn has_failed(&self) -> bool {
        match &self.result {
            Some(Ok(Series { verdict, .. }) | Err((verdict, _))) => *verdict <= Verdict::Worse,
            None => false,
        }
    }

    /// How urgently it needs a turn past the time limit, if it does.
    fn claim_on_overtime(&self) -> Option<f64> {
        match &self.result {
            None => Some(0.0),
            Some(Ok(series)) => series.is_suspect.then_some(series.change.ratio),
            Some(Err(_)) => None,
        }
    }
}

/// Measures `count` benchmarks in rounds, so that a noisy second falls on all of them a little.
/// Each leaves once it is decided or cannot be measured. `measure` also says how long it took.
///
/// The time limit does not turn a failure into a pass: until something has failed, each benchmark
/// gets a first pair, and one that looks grossly slower gets those that settle it.
pub(super) fn sample(
    count: usize,
    threshold: Threshold,
    time_limit: Duration,
    mut measure: impl FnMut(usize) -> (Result<Sample, Obstacle>, Duration),
) -> Vec<Trial> {
    let risk = RISK / count as f64;
    let blank = |_| Trial {
        evidence: Evidence::new(Standard { threshold, risk }),
        result: None,
    };
    let mut trials = Vec::from_iter((0..count).map(blank));
    let (mut spent, mut next_in_round) = (Duration::ZERO, 0);
    loop {
        let turn = if spent < time_limit {
            (next_in_round..count)
                .chain(0..next_in_round)
                .find(|&index| trials[index].is_open())
        } else {
            in_overtime(&trials)
        };
        let Some(index) = turn else {
            return trials;
        };
        let (Trial { evidence, result }, (sample, took)) = (&mut trials[index], measure(index));
        let added = sample.map(|sample| evidence.add(sample, took));
        *result = added.map(|()| evidence.series()).transpose();
        (spent, next_in_round) = (spent + took, index + 1);
    }
}

fn in_overtime(trials: &[Trial]) -> Option<usize> {
    if trials.iter().any(Trial::has_failed) {
        return None;
    }
    let claims = trials.iter().map(Trial::claim_on_overtime).enumerate();
    let claims = claims.filter_map(|(index, claim)| Some((index, claim?)));
    claims
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .map(|(index, _)| index)
}

#[cfg(test)]
mod tests {
    use Verdict::{Better, Inconclusive, Same, Worse};

    use super::*;
    use crate::compare::statistics::synthetic::Noise;

    /// The verdict and the pairs of benchmarks with these true ratios, on a clock of their own
    /// with a limit of a minute. The base's solves take `seconds`.
    fn gate(
        time: &mut impl FnMut() -> f64,
        seconds: f64,
        truths: &[f64],
    ) -> (Vec<Verdict>, Vec<usize>) {
        let measure = |index: usize| {
            let pair = [1.0, truths[index]].map(|ratio| seconds * ratio * time());
            (
                Ok(Sample::exact(pair)),
                Duration::from_secs_f64(pair[0] + pair[1]),
            )
        };
        let trials = sample(
            truths.len(),
            Threshold::PAIRED,
            Duration::from_secs(60),
            measure,
        );
        let outcome = |trial: Trial| match trial.result {
            Some(Ok(series)) => (series.verdict, series.change.pairs.unwrap()),
            _ => (Inconclusive, 0),
        };
        trials.into_iter().map(outcome).unzip()
    }

    fn noise(seed: u64, jitter: f64) -> impl FnMut() -> f64 {
        let mut noise = Noise::new(seed, jitter);
        move || noise.time()
    }

    #[test]
    fn an_unchanged_build_passes() {
        let mut time = noise(5, 0.02);
        for _ in 0..100 {
            assert_eq!(gate(&mut time, 0.01, &[1.0; 8]).0, [Same; 8]);
        }
    }

    #[test]
    fn a_slowdown_of_five_percent_is_caught_and_nothing_else() {
        let mut time = noise(6, 0.02);
        for _ in 0..100 {
            let (found, _) = gate(&mut time, 0.01, &[0.8, 1.0, 1.0, 1.05]);
            assert_eq!(found, [Better, Same, Same, Worse]);
        }
    }

    #[test]
    fn a_slowdown_right_at_the_threshold_is_settled_and_passes() {
        let mut time = noise(7, 0.01);
        let mut passes = || gate(&mut time, 0.01, &[1.02; 4]).0 == [Same; 4];
        assert!((0..100).filter(|_| passes()).count() >= 99);
    }

    #[test]
    fn pairs_go_where_the_doubt_is() {
        let (_, pairs) = gate(&mut noise(8, 0.03), 0.01, &[1.03, 2.0]);
        assert!(pairs[0] > 4 * pairs[1]);
    }

    #[test]
    fn more_benchmarks_need_more_proof_each() {
        let pairs = |count| gate(&mut || 1.0, 0.001, &vec![3.0; count]).1[0];
        assert_eq!([pairs(1), pairs(100)], [11, 18]);
    }

    #[test]
    fn too_much_noise_for_the_time_is_inconclusive() {
        assert_eq!(
            gate(&mut noise(10, 0.5), 0.3, &[1.0, 1.05]).0,
            [Inconclusive; 2]
        );
    }

    #[test]
    fn a_gross_slowdown_is_caught_from_a_few_pairs_wherever_the_limit_falls() {
        let mut time = noise(11, 0.05);
        for (seconds, factor, least_caught) in [
            (1.0, 2.0, 198),
            (1.0, 4.0, 200),
            (1.0, 600.0, 200),
            // Here the limit is past before it has its first pair, and a disturbed base can hide it.
            (40.0, 2.0, 190),
            (40.0, 4.0, 200),
        ] {
            let mut is_caught = || {
                let (verdicts, pairs) = gate(&mut time, seconds, &[1.0, 1.0, 1.0, factor]);
                verdicts[3] == Worse && pairs[3] <= 8
            };
            let caught = (0..200).filter(|_| is_caught()).count();
            assert!(caught >= least_caught, "{factor}× of {seconds} s: {caught}");
        }
    }

    #[test]
    fn few_pairs_on_a_bad_machine_seldom_raise_a_false_alarm() {
        let mut noise = Noise::new(12, 0.15);
        // One timing in six is stalled to three times its length.
        let mut time = || noise.time() * if noise.normal() > 0.97 { 3.0 } else { 1.0 };
        for seconds in [0.5, 5.0] {
            let mut is_alarm = || gate(&mut time, seconds, &[1.0; 12]).0.contains(&Worse);
            let alarms = (0..1000).filter(|_| is_alarm()).count();
            assert!(alarms <= 10, "{alarms} at {seconds} s");
        }
    }

    #[test]
    fn overtime_ends_with_the_first_proof() {
        let (verdicts, pairs) = gate(&mut || 1.0, 1.0, &[600.0; 3]);
        assert_eq!(verdicts, [Worse, Inconclusive, Inconclusive]);
        assert_eq!(pairs, [3, 0, 0]);
    }
}
