//! What else a disturbed run puts in doubt.

use std::collections::BTreeMap;

use crate::record::{Run, Status};

/// For each run, whether it was disturbed, or was skipped only because of a disturbed timeout.
pub(crate) fn of_each(runs: &[Run]) -> Vec<bool> {
    let mut all_disturbed = BTreeMap::new();
    for run in runs.iter().filter(|run| run.status == Status::Timeout) {
        let timeouts = all_disturbed.entry((run.series(), &run.solver));
        *timeouts.or_insert(true) &= run.disturbed;
    }
    let follows_one = |run: &Run| {
        run.status == Status::Skipped
            && all_disturbed.get(&(run.series(), &run.solver)) == Some(&true)
    };
    runs.iter()
        .map(|run| run.disturbed || follows_one(run))
        .collect()
}
