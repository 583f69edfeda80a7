//! How much of a comparison was judged. A pass means little if much was not.

use std::collections::BTreeSet;

use serde::Serialize;

use super::Finding;

/// The runs of a comparison, counted. A run is one solver on one instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Coverage {
    /// The runs that either side has.
    pub runs: usize,
    /// Those of which something was [not judged](super::Verdict::is_judged).
    pub unjudged_runs: usize,
    /// Whether a side's sweep ended early, so that there may be runs that neither has.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub cut_short: bool,
}

impl Coverage {
    pub(super) fn of(findings: &[Finding]) -> Self {
        let runs_with = |is_counted: fn(&&Finding) -> bool| {
            let counted = findings.iter().filter(is_counted);
            BTreeSet::from_iter(counted.map(|it| (&it.instance, &it.solver))).len()
        };
        Self {
            runs: runs_with(|_| true),
            unjudged_runs: runs_with(|finding| !finding.verdict.is_judged()),
            cut_short: false,
        }
    }

    /// Whether every run was judged.
    pub fn is_complete(self) -> bool {
        self.unjudged_runs == 0 && !self.cut_short
    }
}
