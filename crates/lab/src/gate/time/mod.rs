//! The time gate: two builds take turns on the same instances until their ratio is known.
//!
//! Both run as child processes and read the same files, so neither is favoured, and a generator that
//! changed between them does no harm.

mod evidence;
mod other_version;
mod pair;
mod plan;
mod prepared;
mod sampling;
mod series;
mod stopwatch;
mod worktree;

use std::collections::BTreeMap;
use std::hash::{BuildHasher, RandomState};
use std::path::{self, PathBuf};
use std::time::{Duration, Instant};
use std::{env, fs};

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub use stopwatch::serve_stopwatch;

use super::build::{build_here, build_in};
use super::error::GateError;
use crate::compare::finding::Subject;
use crate::compare::{Comparison, Finding, Outcome, Threshold, Verdict};
use crate::os::Pauses;
use crate::{Suite, Timeout};
use plan::{Benchmark, Builds, Plan};
use sampling::Trial;
use worktree::Worktree;

/// A pair that a pause of the machine spoilt is taken again, up to so many times in all.
const ATTEMPTS: usize = 3;
const BUSY: &str = "the machine was busy, so some times are disturbed and could not be judged";

/// Times a suite in two builds, and decides for each run whether it became slower.
pub struct TimeGate {
    suite: Suite,
    builds: Builds,
    threshold: Threshold,
    time_limit: Duration,
}

impl TimeGate {
    /// `fulkerson` is the command under test and `against` another build of it, earlier or later.
    ///
    /// For the suite's external solvers, `against` is instead the suite's folder in another checkout,
    /// or another build of a file that their commands name. If there is no such path, it is a git
    /// revision, which is checked out and built with the suite's `build`.
    pub fn new(suite: Suite, fulkerson: impl Into<PathBuf>, against: impl Into<PathBuf>) -> Self {
        let builds = Builds {
            base: against.into(),
            new: fulkerson.into(),
        };
        Self {
            suite,
            builds,
            threshold: Threshold::PAIRED,
            time_limit: Duration::from_secs(60),
        }
    }

    /// Sets the smallest slowdown that counts, in place of [`Threshold::PAIRED`].
    #[must_use]
    pub fn threshold(self, threshold: Threshold) -> Self {
        Self { threshold, ..self }
    }

    /// Sets the time after which no pair is started, in place of a minute. Until something has
    /// failed, runs that have no pair yet or look grossly slower go on past it.
    #[must_use]
    pub fn time_limit(self, limit: Timeout) -> Self {
        Self {
            time_limit: limit.0,
            ..self
        }
    }

    /// Samples until every run is decided or the time is up.
    ///
    /// # Errors
    /// If a build fails, it is not known that another version would run, or an instance cannot be
    /// read or put in a temporary file.
    pub fn run(self) -> Result<Comparison, GateError> {
        let base = &self.builds.base;
        if !base.exists() {
            return self.against_revision(&base.to_string_lossy());
        }
        build_here(&self.suite)?;
        // A bare name means the file here, never a program on the PATH.
        self.against(path::absolute(base).map_err(GateError::io("find", base))?)
    }

    fn against_revision(&self, revision: &str) -> Result<Comparison, GateError> {
        let origin = &self.suite.origin;
        let worktree = Worktree::add(&origin.root, revision)?;
        let refuse = |reason| GateError::NotABuild {
            path: revision.into(),
            reason,
        };
        let mut solvers = self.suite.cases().iter().flat_map(|case| &case.solvers);
        if solvers.all(|solver| solver.external().is_none()) {
            return Err(refuse(
                "a revision holds only external solvers, and the suite has none".into(),
            ));
        }
        build_here(&self.suite)?;
        let folder = &worktree.folder;
        let had_suite = !origin
            .file
            .as_ref()
            .is_some_and(|file| worktree.lacks(file));
        fs::create_dir_all(folder).map_err(GateError::io("create", folder))?;
        let compared =
            build_in(&self.suite, folder, revision).and_then(|()| self.against(folder.clone()));
        // The change that adds the suite must pass, though the solver may be as new as the suite.
        let obstacle = match compared {
            Err(GateError::NotABuild { reason, .. }) if had_suite => return Err(refuse(reason)),
            Err(GateError::NotABuild { reason, .. }) => reason,
            Err(GateError::Build { .. }) if !had_suite => "`build` fails there".to_owned(),
            Ok(it) if it.outcome == Outcome::Empty && !had_suite => {
                "it gives no answers".to_owned()
            }
            compared => return compared,
        };
        Ok(self.all_new(format!(
            "{revision} is older than the suite, and cannot be timed: {obstacle}"
        )))
    }

    fn all_new(&self, warning: String) -> Comparison {
        let new = |(instance, solver)| {
            Subject { instance, solver }.because(Verdict::New, "there is no earlier version")
        };
        let findings = self.suite.runs().map(new).collect();
        let mut comparison = Comparison::new(findings, vec![warning], self.threshold);
        comparison.outcome = Outcome::Passed;
        comparison
    }

    fn against(&self, base: PathBuf) -> Result<Comparison, GateError> {
        let new = self.builds.new.clone();
        let builds = Builds { base, new };
        let folder = tempfile::tempdir().map_err(GateError::io("write to", env::temp_dir()))?;
        let Plan {
            benchmarks,
            gaps: mut findings,
            mut warnings,
        } = Plan::new(&self.suite, &builds, folder.path())?;

        let pauses = Pauses::watch().ok();
        let mut coin = ChaCha8Rng::seed_from_u64(RandomState::new().hash_one(()));
        let measure = |index: usize| {
            let mut attempt = || {
                let started = Instant::now();
                (
                    pair::measure(&benchmarks[index], coin.random()),
                    started.elapsed(),
                )
            };
            let unspoilt = pauses.as_ref().and_then(|pauses| {
                (1..ATTEMPTS)
                    .map(|_| pauses.spoil(&mut attempt))
                    .find(|(_, is_spoilt)| !is_spoilt)
            });
            unspoilt.map_or_else(attempt, |(measured, _)| measured)
        };
        let trials = sampling::sample(benchmarks.len(), self.threshold, self.time_limit, measure);
        let (mut doubts, mut is_busy) = (BTreeMap::new(), false);
        for (benchmark, trial) in benchmarks.iter().zip(trials) {
            let doubt = trial.evidence.doubt();
            let disturbance = trial.disturbance();
            is_busy |= disturbance.is_some();
            let finding = finding(benchmark, trial, disturbance.or(doubt.clone()));
            doubts.extend(doubt.map(|doubt| (finding.solver.clone(), doubt)));
            findings.push(finding);
        }
        warnings.extend(
            doubts
                .iter()
                .map(|(solver, doubt)| format!("{solver}: {doubt}")),
        );
        warnings.extend(is_busy.then(|| BUSY.to_owned()));
        Ok(Comparison::new(findings, warnings, self.threshold))
    }
}

fn finding(benchmark: &Benchmark, trial: Trial, doubt: Option<String>) -> Finding {
    let subject = benchmark.subject();
    match trial.result {
        Some(Ok(series)) => {
            let mut finding = subject.measured(series.verdict, series.change);
            finding.reason = doubt;
            finding
        }
        Some(Err((verdict, reason))) => subject.because(verdict, reason),
        None => subject.because(Verdict::Inconclusive, "the time was up before its turn"),
    }
}
