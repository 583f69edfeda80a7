//! Each benchmark over a series of commits, and where it stepped.

mod names;
mod steps;

use std::collections::BTreeMap;

pub use names::Revision;

use crate::compare::statistics::RISK;
use crate::compare::{Measure, Verdict, work};
use crate::{Machine, Results, Run, Status, instance_key};

/// Results of successive commits, turned into one track for each benchmark and measure.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct History {
    /// A name for each of the results, oldest first. No two are alike.
    pub commits: Vec<String>,
    /// The commit behind each of those, as far as the results tell.
    pub revisions: Vec<Revision>,
    /// The tracks, by instance, measure and solver.
    pub tracks: Vec<Track>,
    /// Each run that gave no answer, with its index in `commits`.
    pub unfinished: Vec<(usize, Run)>,
    /// How many times are left out because a busy machine disturbed them.
    pub disturbed: usize,
}

/// One measure of one solver on one instance. Other hardware starts another track of times, and
/// a changed instance another of everything.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Track {
    /// The instance's name.
    pub instance: String,
    /// The solver's name.
    pub solver: String,
    /// What was measured.
    pub measure: Measure,
    /// Where, for times.
    pub machine: Option<Machine>,
    /// Each index in [`History::commits`] that has a value, with that value.
    pub points: Vec<(usize, f64)>,
    /// Where the value changed level.
    pub steps: Vec<Step>,
}

/// A lasting change of level.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The last commit measured at the old level, as an index in [`History::commits`].
    pub after: usize,
    /// The first commit measured at the new level.
    pub at: usize,
    /// The new level ÷ the old.
    pub ratio: f64,
    /// The old level and the new. A level of time is the median of its results.
    pub levels: (f64, f64),
}

impl History {
    /// Follows every benchmark through `series`, which is oldest first.
    ///
    /// A count steps where it moves by 1%. A time steps where it moves by 5%, by more than its noise
    /// explains, and stays for three results. Each track of times costs the square of its length.
    pub fn of(series: &[Results]) -> Self {
        let mut benchmarks: BTreeMap<_, Vec<(usize, &Run)>> = BTreeMap::new();
        let mut unfinished = Vec::new();
        for (commit, results) in series.iter().enumerate() {
            for run in &results.runs {
                if run.status == Status::Ok {
                    benchmarks
                        .entry((instance_key(run), &run.solver))
                        .or_default()
                        .push((commit, run));
                } else {
                    unfinished.push((commit, run.clone()));
                }
            }
        }
        let same_instance =
            |(_, a): &(usize, &Run), (_, b): &(usize, &Run)| !work::instance_changed(a, b);
        let stretches = benchmarks
            .values()
            .flat_map(|runs| runs.chunk_by(same_instance));
        let mut tracks: Vec<Track> = stretches.flat_map(tracks_of).collect();
        tracks.sort_by(|a, b| (&a.instance, &a.measure).cmp(&(&b.instance, &b.measure)));

        let timed = tracks
            .iter()
            .filter(|track| track.measure == Measure::Time)
            .count();
        for track in &mut tracks {
            track.steps = track.find_steps(RISK / timed.max(1) as f64);
        }
        let commits = names::of(series);
        let runs = benchmarks.values().flatten();
        Self {
            revisions: series
                .iter()
                .zip(&commits)
                .map(|(results, name)| Revision::of(results, name))
                .collect(),
            commits,
            disturbed: runs.filter(|(_, run)| run.disturbed).count(),
            tracks,
            unfinished,
        }
    }
}

/// The tracks of one solver on one unchanging instance, as yet without steps.
fn tracks_of(runs: &[(usize, &Run)]) -> Vec<Track> {
    let mut tracks = BTreeMap::new();
    for &(commit, run) in runs {
        let seconds = run
            .median_seconds()
            .filter(|&seconds| seconds > 0.0 && !run.disturbed);
        let time = seconds.map(|seconds| (Measure::Time, run.machine.clone(), seconds));
        let counts = Measure::counts_of(run).map(|(measure, count)| (measure, None, count as f64));
        for (measure, machine, value) in time.into_iter().chain(counts) {
            let track = tracks
                .entry((measure.clone(), machine.clone()))
                .or_insert_with(|| Track {
                    instance: instance_key(run).into_owned(),
                    solver: run.solver.clone(),
                    measure,
                    machine,
                    points: Vec::new(),
                    steps: Vec::new(),
                });
            track.points.push((commit, value));
        }
    }
    tracks.into_values().collect()
}

impl Track {
    fn find_steps(&self, risk: f64) -> Vec<Step> {
        let (commits, values): (Vec<usize>, Vec<f64>) = self.points.iter().copied().unzip();
        let step = |(index, levels): (usize, (f64, f64))| Step {
            after: commits[index - 1],
            at: commits[index],
            ratio: levels.1 / levels.0,
            levels,
        };
        if self.measure == Measure::Time {
            return steps::find(&values, risk).into_iter().map(step).collect();
        }
        (1..values.len())
            .filter(|&index| {
                work::judge(values[index - 1] as u64, values[index] as u64) != Verdict::Same
            })
            .map(|index| step((index, (values[index - 1], values[index]))))
            .collect()
    }
}
