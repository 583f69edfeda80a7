//! What a sweep's records amount to.

use std::collections::BTreeMap;
use std::fmt;

use fulkerson_text::counted;

use super::resume::PROVISIONAL;
use super::samples::{OWN_TIME_REFUSED, UNCHECKED};
use crate::record::{Run, Status};

/// How many runs were checked, and what became of the others. It displays as one line.
///
/// ```
/// use fulkerson_lab::{Run, Status, Tally};
///
/// let mut tally = Tally::default();
/// tally.add(&Run::new("a.max", "mine", Status::Ok));
/// tally.add(&Run::new("b.max", "mine", Status::Wrong));
/// assert_eq!(tally.to_string(), "2 runs: 1 checked and right, 1 wrong");
/// ```
#[derive(Clone, Debug, Default)]
pub struct Tally {
    statuses: BTreeMap<Status, usize>,
    unchecked: usize,
    own_times_refused: usize,
    provisional: usize,
    disturbed: usize,
    kept: usize,
}

impl Tally {
    /// Starts from the records that a folder already held.
    pub(super) fn of_kept(runs: &[Run]) -> Self {
        let mut tally = Tally::default();
        runs.iter().for_each(|run| tally.add(run));
        tally.kept = runs.len();
        tally
    }

    /// Counts a record.
    pub fn add(&mut self, run: &Run) {
        *self.statuses.entry(run.status).or_default() += 1;
        let message = run.message.as_deref().filter(|_| run.status == Status::Ok);
        let says = |words| usize::from(message.is_some_and(|text| text.contains(words)));
        self.disturbed += usize::from(run.disturbed);
        self.unchecked += says(UNCHECKED);
        self.own_times_refused += says(OWN_TIME_REFUSED);
        self.provisional += usize::from(run.fingerprint.as_deref() == Some(PROVISIONAL));
    }

    /// How many runs kept waiting for a processor. The line does not say this.
    pub fn disturbed(&self) -> usize {
        self.disturbed
    }

    fn count(&self, status: Status) -> usize {
        self.statuses.get(&status).copied().unwrap_or(0)
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let total: usize = self.statuses.values().sum();
        let right = self.count(Status::Ok) - self.unchecked;
        write!(f, "{}: {right} checked and right", counted(total, "run"))?;
        let failures = [Status::Crashed, Status::Timeout, Status::Memory].map(|it| self.count(it));
        let [crashed, out_of_time, out_of_memory] = failures;
        for (before, count, words) in [
            (",", self.unchecked, "not checked"),
            (",", self.count(Status::Wrong), "wrong"),
            (",", crashed, "crashed"),
            (",", out_of_time, "out of time"),
            (",", out_of_memory, "out of memory"),
            (",", self.count(Status::Skipped), "skipped"),
            (";", self.kept, "kept from before"),
            (";", self.own_times_refused, OWN_TIME_REFUSED),
            (
                ";",
                self.provisional,
                "hindered by the machine, and tried again on resuming",
            ),
        ] {
            if count > 0 {
                write!(f, "{before} {count} {words}")?;
            }
        }
        Ok(())
    }
}
