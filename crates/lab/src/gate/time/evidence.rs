//! One benchmark's samples so far, and which of their clocks to believe.

use std::time::Duration;

use fulkerson_text::counted;

use super::series::{GROSS, Pair, Series, Standard};
use crate::compare::Verdict;

/// A time's last digit may be worth this share of the threshold, and still count as exact.
const FINE_STEP: f64 = 0.25;
/// Whole processes that slowed by this factor are worth a warning, whatever their own times say.
const NOTABLE: f64 = 2.0;

/// One pair of fresh processes, by each clock that there is.
#[derive(Clone)]
pub(super) struct Sample {
    /// The solves as the builds timed them, or what was wrong with that; `None` if neither did.
    pub(super) own: Option<Result<[Reading; 2], String>>,
    /// From a command's start to its end.
    pub(super) whole: Option<Pair>,
    /// If either build waited for a processor: the seconds that the base lost, and the most that the
    /// new build can have lost.
    pub(super) disturbed: Option<Pair>,
}

/// A time above zero, and what its last digit is worth.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub(super) seconds: f64,
    pub(super) step: f64,
}

impl Sample {
    pub(super) fn exact(pair: Pair) -> Self {
        let own = pair.map(|seconds| Reading { seconds, step: 0.0 });
        Self {
            own: Some(Ok(own)),
            whole: None,
            disturbed: None,
        }
    }

    /// The pair without its waits, with any doubt settled in favour of the new build.
    fn without_wait(&self) -> Self {
        let [base_lost, new_lost] = self.disturbed.unwrap_or_default();
        let less = |seconds: f64, lost: f64| (seconds - lost).max(f64::MIN_POSITIVE);
        let mut sample = self.clone();
        if let Some(Ok([base, new])) = &mut sample.own {
            new.seconds = less(new.seconds, new_lost);
            // A command may have waited outside the part that it timed.
            if self.whole.is_none() {
                base.seconds = less(base.seconds, base_lost);
            }
        }
        sample.whole = (self.whole).map(|[base, new]| [less(base, base_lost), less(new, new_lost)]);
        sample
    }
}

pub(super) struct Evidence {
    samples: Vec<Sample>,
    spent: Duration,
    standard: Standard,
}

impl Evidence {
    pub(super) fn new(standard: Standard) -> Self {
        Self {
            samples: Vec::new(),
            spent: Duration::ZERO,
            standard,
        }
    }

    pub(super) fn add(&mut self, sample: Sample, took: Duration) {
        self.samples.push(sample);
        self.spent += took;
    }

    /// The verdict of the undisturbed pairs. `None` before any sample.
    ///
    /// Disturbed pairs can prove one thing: a gross slowdown that remains when the waiting is taken
    /// off the times.
    pub(super) fn series(&self) -> Option<Series> {
        let clean = self.samples.iter().filter(|it| it.disturbed.is_none());
        let clean = self.with(clean.cloned());
        let series = clean.by_best_clock();
        let is_decided = series
            .as_ref()
            .is_some_and(|it| it.verdict != Verdict::Inconclusive);
        if is_decided || clean.samples.len() == self.samples.len() {
            return series;
        }
        let at_least = self.with(self.samples.iter().map(Sample::without_wait));
        let at_least = at_least.by_best_clock()?;
        if at_least.verdict == Verdict::Worse && at_least.change.ratio >= GROSS {
            return Some(at_least);
        }
        let change = series.map(|it| it.change).or_else(|| {
            let mut unjudged = self.by_best_clock()?.change;
            unjudged.interval = None;
            Some(unjudged)
        })?;
        Some(Series {
            change,
            verdict: Verdict::Inconclusive,
            is_suspect: at_least.is_suspect,
        })
    }

    /// How many pairs were disturbed, if any were.
    pub(super) fn disturbance(&self) -> Option<String> {
        let disturbed = self
            .samples
            .iter()
            .filter(|it| it.disturbed.is_some())
            .count();
        let pairs = counted(self.samples.len(), "pair");
        (disturbed > 0).then(|| format!("disturbed: {disturbed} of {pairs} waited for a processor"))
    }

    fn with(&self, samples: impl Iterator<Item = Sample>) -> Self {
        let samples = samples.collect();
        Self { samples, ..*self }
    }

    /// The builds' own times if all are precise, else the whole processes'.
    fn by_best_clock(&self) -> Option<Series> {
        let own = self.own_times();
        if own.as_ref().is_some_and(|own| self.are_fine(own)) {
            return self.judge(own?.iter().map(|pair| pair.map(|it| it.seconds)));
        }
        // Coarse times cannot show that all is well, but can show a slowdown that start-up hides.
        let at_least = own.iter().flatten().map(|[base, new]| {
            [
                base.seconds + base.step,
                (new.seconds - new.step).max(f64::MIN_POSITIVE),
            ]
        });
        let whole = self.whole_processes()?;
        Some(match self.judge(at_least) {
            Some(coarse) if coarse.verdict == Verdict::Worse => coarse,
            coarse => Series {
                is_suspect: whole.is_suspect || coarse.is_some_and(|it| it.is_suspect),
                ..whole
            },
        })
    }

    /// Sampling goes on for what looks like a clear gain, since to stop at "same" would mislead.
    pub(super) fn is_settled(&self, series: &Series) -> bool {
        let gain = 100.0 * (1.0 - series.change.ratio);
        match series.verdict {
            Verdict::Same => gain < 2.0 * self.standard.threshold.percent() && !series.is_suspect,
            verdict => verdict != Verdict::Inconclusive,
        }
    }

    /// Why the builds' own times were not used, or what they leave out.
    pub(super) fn doubt(&self) -> Option<String> {
        let Some(own) = self.own_times() else {
            let mut given = self.samples.iter().filter_map(|it| it.own.as_ref());
            return given.find_map(|own| own.as_ref().err()).cloned();
        };
        if !self.are_fine(&own) {
            return Some("its own time has too few digits; print it to the nanosecond".into());
        }
        let whole = self.whole_processes()?;
        let is_hidden = whole.verdict == Verdict::Worse && self.series()?.verdict != Verdict::Worse;
        (is_hidden && whole.change.ratio >= NOTABLE).then(|| {
            format!(
                "its whole process takes {:.1} times as long, which its own time does not show",
                whole.change.ratio
            )
        })
    }

    fn own_times(&self) -> Option<Vec<[Reading; 2]>> {
        let own = |sample: &Sample| sample.own.as_ref()?.as_ref().ok().copied();
        self.samples.iter().map(own).collect()
    }

    fn are_fine(&self, own: &[[Reading; 2]]) -> bool {
        let share = FINE_STEP * self.standard.threshold.percent() / 100.0;
        (own.as_flattened().iter()).all(|it| it.step <= share * it.seconds)
    }

    fn whole_processes(&self) -> Option<Series> {
        let mut series = self.judge(self.samples.iter().filter_map(|sample| sample.whole))?;
        series.change.whole_process = true;
        Some(series)
    }

    fn judge(&self, pairs: impl Iterator<Item = Pair>) -> Option<Series> {
        Series::judge(&Vec::from_iter(pairs), self.spent, self.standard)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compare::Threshold;

    /// Twenty equal samples, of own times to this step and of whole processes.
    fn evidence(own: Pair, step: f64, whole: Pair) -> Evidence {
        let threshold = Threshold::PAIRED;
        let mut evidence = Evidence::new(Standard {
            threshold,
            risk: 0.01,
        });
        for _ in 0..20 {
            let own = Some(Ok(own.map(|seconds| Reading { seconds, step })));
            let whole = Some(whole);
            evidence.add(
                Sample {
                    own,
                    whole,
                    disturbed: None,
                },
                Duration::ZERO,
            );
        }
        evidence
    }

    #[test]
    fn rounding_neither_hides_a_slowdown_nor_makes_one_up() {
        for (own, step, whole, verdict, is_whole) in [
            ([0.02, 0.02], 0.01, [0.046, 0.054], Verdict::Worse, true),
            ([0.0002, 0.0003], 0.0001, [0.03, 0.03], Verdict::Same, true),
            ([0.016, 0.024], 0.001, [1.016, 1.024], Verdict::Worse, false),
        ] {
            let evidence = evidence(own, step, whole);
            let series = evidence.series().unwrap();
            assert_eq!(
                (series.verdict, series.change.whole_process),
                (verdict, is_whole)
            );
            assert!(evidence.doubt().unwrap().contains("too few digits"));
        }
    }

    #[test]
    fn waiting_for_a_processor_is_never_called_a_slowdown() {
        // Twenty disturbed pairs, in which the base takes 1 s; and then some undisturbed ones.
        let verdict = |new: f64, waited: f64, clean: usize| {
            let mut evidence = evidence([1.0, new], 1e-9, [1.0, new]);
            (evidence.samples.iter_mut()).for_each(|it| it.disturbed = Some([0.0, waited]));
            (0..clean).for_each(|_| evidence.add(Sample::exact([1.0; 2]), Duration::ZERO));
            evidence.series().unwrap().verdict
        };
        assert_eq!(verdict(3.0, 2.0, 0), Verdict::Inconclusive);
        assert_eq!(verdict(1.3, 0.2, 0), Verdict::Inconclusive);
        assert_eq!(verdict(3.0, 2.0, 15), Verdict::Same);
        assert_eq!(verdict(9.0, 6.0, 0), Verdict::Worse);
    }

    #[test]
    fn a_gross_slowdown_shows_when_both_builds_wait() {
        let verdict = |new: f64| {
            let mut evidence = evidence([1.0; 2], 1e-9, [1.0; 2]);
            evidence.samples.fill(Sample {
                own: None,
                whole: Some([5.0, 5.0 * new]),
                disturbed: Some([4.0, 4.0 * new]),
            });
            evidence.series().unwrap().verdict
        };
        assert_eq!(
            [verdict(1.2), verdict(2.0)],
            [Verdict::Inconclusive, Verdict::Worse]
        );
    }

    #[test]
    fn fine_times_are_believed_but_not_in_silence_against_the_whole_process() {
        let steady = evidence([0.016, 0.016], 1e-6, [0.05, 0.06]);
        assert_eq!(
            (steady.series().unwrap().verdict, steady.doubt()),
            (Verdict::Same, None)
        );
        let doubt = evidence([0.016, 0.016], 1e-6, [0.05, 0.5]).doubt();
        assert!(doubt.unwrap().contains("10.0 times as long"));
    }
}
