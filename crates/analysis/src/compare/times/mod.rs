//! Comparing the times of saved runs.

use std::collections::BTreeSet;

mod drift;

use super::finding::Subject;
use super::statistics::RISK;
use super::statistics::unpaired::{self, Trimmed};
use super::{Change, Finding, Interval, Measure, Threshold};
use crate::record::Run;
use drift::Drift;

/// The reason given for a time that is not judged.
pub(super) const DISTURBED: &str = "a busy machine disturbed its time";

/// The same solver on the same instance, timed on both sides.
pub(super) struct Timed<'a> {
    runs: [&'a Run; 2],
    base: Trimmed,
    new: Trimmed,
}

impl<'a> Timed<'a> {
    pub(super) fn new(base: &'a Run, new: &'a Run) -> Option<Self> {
        let runs = [base, new];
        Some(Self {
            runs,
            base: Trimmed::new(&base.seconds)?,
            new: Trimmed::new(&new.seconds)?,
        })
    }

    fn log_ratio(&self) -> f64 {
        self.new.log_mean - self.base.log_mean
    }

    /// Both sides hold the very same samples, as when a sweep kept a run.
    fn is_one_measurement(&self) -> bool {
        let [base, new] = self.runs.map(|run| &run.seconds);
        base == new
    }

    fn is_disturbed(&self) -> bool {
        self.runs.iter().any(|run| run.disturbed)
    }

    fn measures_drift(&self) -> bool {
        self.on_one_machine() && !self.is_disturbed() && !self.is_one_measurement()
    }

    fn on_one_machine(&self) -> bool {
        match self.runs.map(|run| &run.machine) {
            [Some(base), Some(new)] => base == new,
            _ => true,
        }
    }
}

pub(super) fn compare(benchmarks: &[Timed], threshold: Threshold) -> Vec<Finding> {
    let risk = RISK / benchmarks.len() as f64;
    let drift = drift(benchmarks);
    let finding = |timed: &Timed| {
        let Timed { base, new, runs } = timed;
        let interval = match timed.is_one_measurement() {
            true => Some(Interval {
                low: 1.0,
                high: 1.0,
            }),
            false => {
                let drift = drift.without(&runs[1].solver, timed.log_ratio());
                unpaired::interval(base, new, drift, risk)
            }
        };
        let interval = interval.filter(|_| timed.on_one_machine() && !timed.is_disturbed());
        let change = Change::between(Measure::Time, base.log_mean.exp(), new.log_mean.exp());
        Finding {
            reason: timed.is_disturbed().then(|| DISTURBED.to_owned()),
            ..Subject::of(runs[1])
                .measured(threshold.judge(interval), Change { interval, ..change })
        }
    };
    benchmarks.iter().map(finding).collect()
}

fn drift<'a>(benchmarks: &[Timed<'a>]) -> Drift<'a> {
    let usable = benchmarks.iter().filter(|timed| timed.measures_drift());
    Drift::new(usable.map(|timed| (timed.runs[1].solver.as_str(), timed.log_ratio())))
}

/// Warns of too few instances, and of each way in which the two sides were timed differently.
pub(super) fn warnings(benchmarks: &[Timed]) -> Vec<String> {
    let mut warnings = BTreeSet::new();
    if benchmarks.iter().any(Timed::measures_drift) && !drift(benchmarks).is_well_known() {
        warnings.insert(
            "so few instances hardly tell how far times drift between sweeps, so little but a \
             twofold change can be judged; give a solver eight, or use `fulkerson gate --against`"
                .to_owned(),
        );
    }
    for timed in benchmarks {
        let mut compare = |what: &str, consequence: &str, read: fn(&Run) -> Option<String>| {
            if let [Some(base), Some(new)] = timed.runs.map(read)
                && base != new
            {
                warnings.insert(format!(
                    "the {what} differ ({base} against {new}), {consequence}"
                ));
            }
        };
        compare(
            "machines",
            "so their times are shown but not judged",
            |run| run.machine.as_ref().map(ToString::to_string),
        );
        compare("ways of timing", "which changes times", |run| {
            let way = match (run.whole_process, run.value_only) {
                (true, _) => "the whole process",
                (_, true) => "to the value",
                _ => "to the flow",
            };
            Some(way.to_owned())
        });
        compare("compilers", "which changes times", |run| {
            let build = run.build.as_ref()?;
            Some(format!("{}, {}", build.compiler, build.profile))
        });
        compare(
            "numbers of runs timed at once",
            "which changes times",
            |run| run.concurrency.map(|runs| runs.to_string()),
        );
    }
    warnings.into_iter().collect()
}
