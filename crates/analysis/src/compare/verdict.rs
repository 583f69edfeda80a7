//! The verdicts of a comparison.

use std::fmt;

use serde::Serialize;

/// What became of one measure or one run. The order is worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// The answer failed its check, or differs on the same instance.
    Wrong,
    /// The run crashed, or newly ran out of time or memory.
    Failed,
    /// The base has this run or counter, and the new side has not.
    Missing,
    /// More work, memory or time.
    Worse,
    /// The samples neither prove nor rule out a slowdown.
    Inconclusive,
    /// The instance is another one under the same name, so nothing is compared.
    Changed,
    /// The base has nothing to compare this with.
    New,
    /// Neither side has a figure.
    Unmeasured,
    /// Less work, memory or time.
    Better,
    /// No change that counts.
    Same,
}

impl Verdict {
    /// False for the verdicts that pass only because nothing could be told.
    pub fn is_judged(self) -> bool {
        !matches!(
            self,
            Self::Inconclusive | Self::Changed | Self::New | Self::Unmeasured
        )
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}
