//! Which of a record's times is analysed, and the reasons to doubt it.

use fulkerson_text::counted;
use serde::Serialize;

use super::gather::listed;
use super::stats::{distinct, is_timed, seconds};
use crate::{Run, disturbance};

/// A built-in solver never sleeps, so wall time above this multiple of its CPU time was spent waiting.
const WAITED: f64 = 1.5;
/// A shorter gap than this, in seconds, may come from reading the clocks.
const LEAST_WAIT: f64 = 1e-3;

/// The time by which solvers are ranked, fitted and plotted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Clock {
    /// Elapsed time.
    #[default]
    Wall,
    /// The time spent on a processor, which a busy machine hardly changes.
    Cpu,
}

impl Clock {
    /// Puts this clock's times in each run's `seconds`, and returns the warnings about them.
    pub(super) fn apply(self, runs: &mut [Run]) -> Vec<String> {
        let warnings = match self {
            Clock::Wall => vec![waited(runs)],
            Clock::Cpu => use_cpu_time(runs),
        };
        let all = [self.disturbed(runs)].into_iter().chain(warnings);
        for (at, is_disturbed) in disturbance::of_each(runs).into_iter().enumerate() {
            runs[at].disturbed = is_disturbed;
        }
        all.flatten().collect()
    }

    fn disturbed(self, runs: &[Run]) -> Option<String> {
        let count = runs.iter().filter(|run| run.disturbed).count();
        let other_cure = match self {
            Clock::Wall => ", or report with `--time cpu`",
            Clock::Cpu => "",
        };
        (count > 0).then(|| {
            format!(
                "A busy machine disturbed the times of {count} of {}. They are marked ~, and no winner \
                 or exponent is drawn from them. Measure again on a quiet machine{other_cure}.",
                counted(runs.len(), "run")
            )
        })
    }
}

/// Earlier releases did not mark disturbed runs, but their CPU times still give some away.
fn waited(runs: &[Run]) -> Option<String> {
    let has_waited = |run: &&Run| {
        let is_serial_built_in = run.bound().is_some() && run.threads.is_none();
        let times = seconds(run).zip(run.cpu_seconds);
        times.is_some_and(|(wall, cpu)| wall > (WAITED * cpu).max(cpu + LEAST_WAIT))
            && is_serial_built_in
            && !run.disturbed
    };
    let count = runs.iter().filter(has_waited).count();
    (count > 0).then(|| {
        format!(
            "Wall time is over {WAITED}× CPU time in {} of built-in solvers, so the machine was \
             probably busy. Measure again, or report with `--time cpu`.",
            counted(count, "run")
        )
    })
}

fn use_cpu_time(runs: &mut [Run]) -> Vec<Option<String>> {
    let (mut without, mut commands) = (Vec::new(), Vec::new());
    for run in runs.iter_mut().filter(|run| is_timed(run)) {
        // A solve on several threads records the CPU time of only the calling one.
        let cpu = run.cpu_seconds.filter(|_| run.threads.is_none());
        match cpu {
            None => without.push(run.solver.clone()),
            Some(_) if run.bound().is_none() => commands.push(run.solver.clone()),
            Some(_) => {}
        }
        run.seconds = Vec::from_iter(cpu);
        run.whole_process = cpu.is_some() && (run.whole_process || run.resident_bytes.is_some());
        run.disturbed = false;
    }
    let solvers = |names: Vec<String>| listed(distinct(names.iter()));
    vec![
        solvers(without).map(|solvers| {
            format!("Runs without a CPU time for the whole solve are left untimed: those of {solvers}.")
        }),
        solvers(commands).map(|solvers| {
            format!("A command's CPU time is that of its whole process, with starting and reading. This concerns {solvers}.")
        }),
    ]
}
