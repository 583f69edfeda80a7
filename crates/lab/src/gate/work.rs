//! The work gate: operation counts and memory against a committed baseline.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use fulkerson_text::write_atomically;

use super::build::build_here;
use super::error::GateError;
use crate::compare::{Comparison, Outcome};
use crate::{Results, ResultsError, Run, Status, Suite, Sweep, Timing};

/// Counts a suite's work and holds it against a baseline, a file in the format of `runs.jsonl`.
///
/// ```
/// use fulkerson_lab::Suite;
/// use fulkerson_lab::compare::Outcome;
/// use fulkerson_lab::gate::WorkGate;
///
/// let folder = tempfile::tempdir()?;
/// let suite = Suite::parse(r#"instances = ["ak:k=16"]"#, "")?;
/// let gate = WorkGate::new(suite, folder.path().join("baseline.jsonl"));
/// gate.update()?;
/// assert_eq!(gate.check()?.outcome, Outcome::Passed);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct WorkGate {
    suite: Suite,
    baseline: PathBuf,
}

impl WorkGate {
    /// A gate that has not yet read or run anything.
    pub fn new(suite: Suite, baseline: impl Into<PathBuf>) -> Self {
        Self {
            suite,
            baseline: baseline.into(),
        }
    }

    /// Runs the suite's `build`, then each solver once on each instance, and compares.
    ///
    /// # Errors
    /// If the baseline is absent or damaged, or an instance cannot be read.
    pub fn check(&self) -> Result<Comparison, GateError> {
        let base = self.read_baseline()?;
        Ok(Comparison::of_work(&base, &self.count()?))
    }

    /// Runs the suite and replaces the baseline: a line for each run, in the suite's order, with
    /// nothing that differs between machines. Gives the changes from the baseline that was there.
    ///
    /// # Errors
    /// [`GateError::Unfit`] if a run gave no right answer, since such a baseline would not guard
    /// it. Also if an instance cannot be read, or the file cannot be written or holds
    /// something other than records. The file is then as it was.
    pub fn update(&self) -> Result<Comparison, GateError> {
        let base = match self.read_baseline() {
            Err(
                GateError::NoBaseline { .. }
                | GateError::TornBaseline(_)
                | GateError::AmbiguousBaseline { .. },
            ) => Vec::new(),
            other => other?,
        };
        let runs = self.count()?;
        let finished: Vec<Run> = runs
            .iter()
            .filter(|run| run.status == Status::Ok)
            .cloned()
            .collect();
        let rehearsal = Comparison::of_work(&finished, &runs);
        if rehearsal.outcome != Outcome::Passed {
            return Err(GateError::Unfit(rehearsal));
        }
        write(&self.baseline, finished).map_err(GateError::io("write", &self.baseline))?;
        let mut changes = Comparison::of_work(&base, &runs);
        changes.warnings.extend(without_counters(&runs));
        Ok(changes)
    }

    fn read_baseline(&self) -> Result<Vec<Run>, GateError> {
        let ambiguous = |fault| GateError::AmbiguousBaseline {
            path: self.baseline.clone(),
            fault,
        };
        match Results::read_whole(&self.baseline) {
            Ok(results) if results.torn => Err(GateError::TornBaseline(results.path)),
            Ok(Results { runs, .. }) => {
                if let Some(Run {
                    solver, instance, ..
                }) = Comparison::contradictions(&runs).next()
                {
                    return Err(ambiguous(format!(
                        "has lines for {solver:?} on {instance:?} that disagree"
                    )));
                }
                Ok(runs)
            }
            Err(ResultsError::Malformed { path, line, .. }) if is_in_conflict(&path) => {
                Err(ambiguous(format!(
                    "has the marks of a merge conflict, from line {line}"
                )))
            }
            Err(ResultsError::Io { path, source }) if source.kind() == io::ErrorKind::NotFound => {
                Err(GateError::NoBaseline { path, source })
            }
            Err(error) => Err(error.into()),
        }
    }

    fn count(&self) -> Result<Vec<Run>, GateError> {
        build_here(&self.suite)?;
        let mut runs = Sweep::new(self.suite.clone())
            .timing(Timing::Off)
            .extending_timeouts()
            .measure()?;
        // A baseline holds no times.
        runs.iter_mut().for_each(|run| run.seconds.clear());
        Ok(runs)
    }
}

/// Whether the file holds only records and a merge's marks, and so is safe to replace.
fn is_in_conflict(path: &Path) -> bool {
    let text = fs::read_to_string(path).unwrap_or_default();
    let is_mark = |line: &&str| {
        ["<<<<<<<", "|||||||", "=======", ">>>>>>>"]
            .iter()
            .any(|mark| line.starts_with(mark))
    };
    let lines = text
        .trim_start_matches('\u{feff}')
        .lines()
        .filter(|line| !line.trim().is_empty());
    let (marks, rest): (Vec<_>, Vec<_>) = lines.partition(is_mark);
    !marks.is_empty()
        && rest
            .iter()
            .all(|line| serde_json::from_str::<Run>(line).is_ok())
}

fn without_counters(runs: &[Run]) -> impl Iterator<Item = String> {
    let bare = runs.iter().filter(|run| run.counters.is_empty());
    let solvers = BTreeSet::from_iter(bare.map(|run| &run.solver)).into_iter();
    solvers.map(|solver| {
        format!("{solver:?} is gated on its answers alone; print `c counter NAME N` for more")
    })
}

fn write(path: &Path, runs: Vec<Run>) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let text: String = runs
        .into_iter()
        .map(|run| run.counts_only().to_line())
        .collect();
    write_atomically(path, |out| out.write_all(text.as_bytes()))
}
