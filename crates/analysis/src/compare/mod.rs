//! What changed between two sets of measurements, and whether that is a regression.

mod coverage;
#[doc(hidden)]
pub mod finding;
mod measure;
mod saved;
mod shards;
#[doc(hidden)]
pub mod statistics;
mod times;
mod verdict;
pub(crate) mod work;

use serde::Serialize;

pub use coverage::Coverage;
pub use finding::{Change, Finding};
pub use measure::Measure;
pub use statistics::{Interval, Threshold, ThresholdError};
pub use verdict::Verdict;

use crate::record::FORMAT;

/// The result of a gate, or of comparing saved runs.
///
/// ```
/// use fulkerson_analysis::compare::{Comparison, Outcome, Threshold};
/// use fulkerson_analysis::{Run, Status};
///
/// let run = |scans| {
///     let mut run = Run::new("ak:k=64", "mine", Status::Ok);
///     run.counters.insert("arc_scans".into(), scans);
///     run
/// };
/// let comparison = Comparison::of_runs(&[run(1000)], &[run(1010)], Threshold::SAVED);
/// assert_eq!(comparison.outcome, Outcome::Regressed);
/// ```
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    format: u32,
    /// What the findings come to.
    pub outcome: Outcome,
    /// How much of it was judged.
    #[serde(flatten)]
    pub coverage: Coverage,
    /// The smallest change in time that counted, if times were compared.
    #[serde(rename = "threshold_percent", skip_serializing_if = "Option::is_none")]
    pub threshold: Option<Threshold>,
    /// Reasons to doubt the comparison as a whole.
    pub warnings: Vec<String>,
    /// Everything that was compared or could not be, worst first.
    pub findings: Vec<Finding>,
}

/// What a whole comparison comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Outcome {
    /// Something was compared, and none of that is worse. [`Coverage`] tells what was left out.
    Passed,
    /// Nothing is proved worse, but some times are too noisy to rule it out.
    Inconclusive,
    /// Nothing could be compared.
    Empty,
    /// Something is worse, missing or no longer finishes.
    Regressed,
    /// An answer is wrong.
    Wrong,
}

impl Comparison {
    #[doc(hidden)]
    pub fn new(mut findings: Vec<Finding>, warnings: Vec<String>, threshold: Threshold) -> Self {
        findings.sort_by(Finding::worst_first);
        let is_empty = !findings.iter().any(Finding::is_comparison);
        let is_timed = findings.iter().any(Finding::is_of_time);
        let outcome = match findings.first().map(|worst| worst.verdict) {
            Some(Verdict::Wrong) => Outcome::Wrong,
            Some(Verdict::Failed | Verdict::Missing | Verdict::Worse) => Outcome::Regressed,
            _ if is_empty => Outcome::Empty,
            Some(Verdict::Inconclusive) => Outcome::Inconclusive,
            _ => Outcome::Passed,
        };
        let threshold = is_timed.then_some(threshold);
        Self {
            format: FORMAT,
            outcome,
            coverage: Coverage::of(&findings),
            threshold,
            warnings,
            findings,
        }
    }

    /// The findings counted by verdict, such as `2 worse, 1 new, 40 same`.
    pub fn tally(&self) -> String {
        let groups = self.findings.chunk_by(|a, b| a.verdict == b.verdict);
        let counts: Vec<String> = groups
            .map(|group| format!("{} {}", group.len(), group[0].verdict))
            .collect();
        if counts.is_empty() {
            "no runs".to_owned()
        } else {
            counts.join(", ")
        }
    }

    /// Both comparisons as one.
    #[must_use]
    pub fn and(mut self, other: Self) -> Self {
        let is_partly_empty = [self.outcome, other.outcome].contains(&Outcome::Empty);
        self.findings.extend(other.findings);
        self.warnings.extend(other.warnings);
        let threshold = self
            .threshold
            .or(other.threshold)
            .unwrap_or(Threshold::SAVED);
        let mut both = Self::new(self.findings, self.warnings, threshold);
        both.coverage.cut_short = self.coverage.cut_short || other.coverage.cut_short;
        if is_partly_empty && matches!(both.outcome, Outcome::Passed | Outcome::Inconclusive) {
            both.outcome = Outcome::Empty;
        }
        both
    }
}
