//! One line of a comparison.

use std::cmp::Ordering;

use serde::Serialize;

pub use super::verdict::Verdict;
use super::{Interval, Measure};

/// The verdict on one measure of one solver on one instance, or on that run as a whole.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// What became of it.
    pub verdict: Verdict,
    /// The instance's name.
    pub instance: String,
    /// The solver's name.
    pub solver: String,
    /// The figures, if both sides have one.
    #[serde(flatten)]
    pub change: Option<Change>,
    /// Why there are no figures, or what to know about them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
}

/// A measure on both sides.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// What was measured.
    pub measure: Measure,
    /// Its typical value before.
    pub base: f64,
    /// Its typical value after.
    pub new: f64,
    /// New ÷ base; for paired times, the median over the pairs. Infinite if a count rose from zero.
    pub ratio: f64,
    /// Bounds on the ratio of times, if the samples give any. Counts are exact and have none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub interval: Option<Interval>,
    /// How many pairs of processes the time gate ran.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pairs: Option<usize>,
    /// Whether the time gate timed a command from start to end, for want of a time of its own.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub whole_process: bool,
}

/// An instance's name and a solver's: what a finding is about.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[doc(hidden)]
pub struct Subject<'a> {
    pub instance: &'a str,
    pub solver: &'a str,
}

#[doc(hidden)]
impl<'a> Subject<'a> {
    pub fn of(run: &'a crate::Run) -> Self {
        Self {
            instance: &run.instance,
            solver: &run.solver,
        }
    }

    pub fn measured(self, verdict: Verdict, change: Change) -> Finding {
        Finding {
            change: Some(change),
            ..self.judged(verdict)
        }
    }

    pub fn because(self, verdict: Verdict, reason: impl Into<String>) -> Finding {
        Finding {
            reason: Some(reason.into()),
            ..self.judged(verdict)
        }
    }

    fn judged(self, verdict: Verdict) -> Finding {
        let (instance, solver) = (self.instance.to_owned(), self.solver.to_owned());
        Finding {
            verdict,
            instance,
            solver,
            change: None,
            reason: None,
        }
    }
}

impl Change {
    #[doc(hidden)]
    pub fn between(measure: Measure, base: f64, new: f64) -> Self {
        let ratio = if base == new { 1.0 } else { new / base };
        Self {
            measure,
            base,
            new,
            ratio,
            interval: None,
            pairs: None,
            whole_process: false,
        }
    }
}

impl Finding {
    /// Whether the two sides were held against each other, if only by their answers.
    pub(super) fn is_comparison(&self) -> bool {
        self.change.is_some() || matches!(self.verdict, Verdict::Better | Verdict::Same)
    }

    pub(super) fn is_of_time(&self) -> bool {
        (self.change.as_ref()).is_some_and(|change| change.measure == Measure::Time)
    }

    pub(super) fn worst_first(&self, other: &Self) -> Ordering {
        let ratio = |finding: &Self| finding.change.as_ref().map_or(1.0, |change| change.ratio);
        self.verdict
            .cmp(&other.verdict)
            .then(ratio(other).total_cmp(&ratio(self)))
    }
}
