//! Which instance starts next, and which runs a timeout makes pointless.
//!
//! Each series climbs from its smallest size, so that a timeout can spare the larger ones. Among
//! series the one with the most work left goes first, so that no long instance is left for the end.
//! A size starts beside a smaller one of its series only when a worker would otherwise be idle.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet};
use std::time::Duration;

use crate::record::{Run, Status};
use crate::suite::{Case, Entrant};

/// The guess at how much longer each size takes than the one before.
const GROWTH: f64 = 3.0;
const FURTHEST_GUESS: usize = 12;

/// A case with the solvers that have no record yet.
pub(super) struct Task<'a> {
    pub(super) case: &'a Case,
    pub(super) solvers: Vec<&'a Entrant>,
    series: usize,
    size: Vec<u64>,
    /// How many distinct sizes of the series come after this one.
    sizes_left: usize,
}

#[derive(Default)]
struct Series<'a> {
    /// The next to start is last.
    waiting: Vec<Task<'a>>,
    running: Vec<Vec<u64>>,
    last_duration: Option<Duration>,
    /// By solver, the sizes that ran out of time, each with an instance's name.
    timeouts: HashMap<String, Vec<(Vec<u64>, String)>>,
    /// Timeouts that become skips if a smaller size, still running, also runs out of time.
    held: Vec<(&'a Case, Run)>,
    /// Tells this series' current entry in the queue from stale ones.
    version: u64,
}

/// Whether no smaller size of the series is running, and then its estimated microseconds of work left.
type Priority = (bool, u64);

pub(super) struct Schedule<'a> {
    series: Vec<Series<'a>>,
    queue: BinaryHeap<(Priority, Reverse<usize>, u64)>,
}

impl<'a> Schedule<'a> {
    /// Plans what `finished` does not already record, in time O(n log n).
    pub(super) fn new(cases: impl Iterator<Item = &'a Case>, finished: &[Run]) -> Self {
        let records: HashMap<_, _> = (finished.iter())
            .map(|run| ((run.instance.as_str(), run.solver.as_str()), run))
            .collect();
        let mut schedule = Schedule {
            series: Vec::new(),
            queue: BinaryHeap::new(),
        };
        let mut index_of = HashMap::new();
        for case in cases {
            let index = *index_of
                .entry((&case.series, case.family()))
                .or_insert_with(|| {
                    schedule.series.push(Series::default());
                    schedule.series.len() - 1
                });
            let series = &mut schedule.series[index];
            let mut solvers = Vec::new();
            for solver in &case.solvers {
                match records.get(&(case.name.as_str(), solver.name())) {
                    None => solvers.push(solver),
                    Some(run) if met_time_limit(run, case) => {
                        series.note_timeout(case, solver.name())
                    }
                    Some(_) => {}
                }
            }
            if !solvers.is_empty() {
                let size = case.size();
                series.waiting.push(Task {
                    case,
                    solvers,
                    series: index,
                    size,
                    sizes_left: 0,
                });
            }
        }
        for index in 0..schedule.series.len() {
            schedule.series[index].order();
            schedule.requeue(index);
        }
        schedule
    }

    pub(super) fn tasks(&self) -> impl Iterator<Item = &Task<'a>> {
        self.series.iter().flat_map(|series| &series.waiting)
    }

    pub(super) fn start(&mut self) -> Option<Task<'a>> {
        loop {
            let (_, Reverse(index), version) = self.queue.pop()?;
            let series = &mut self.series[index];
            if version == series.version {
                let task = series
                    .waiting
                    .pop()
                    .expect("only a series with work is queued");
                series.running.push(task.size.clone());
                self.requeue(index);
                return Some(task);
            }
        }
    }

    /// The record of a skip, if a smaller size has run out of time with this solver.
    pub(super) fn skip(&self, task: &Task, solver: &Entrant) -> Option<Run> {
        self.series[task.series].skip(task.case, solver)
    }

    /// Takes a run's record, and gives those that are now final.
    pub(super) fn record(&mut self, task: &Task<'a>, run: Run) -> Vec<Run> {
        if !met_time_limit(&run, task.case) {
            return vec![run];
        }
        let series = &mut self.series[task.series];
        series.note_timeout(task.case, &run.solver);
        series.held.push((task.case, run));
        series.release()
    }

    /// Ends a task, and gives the records that were waiting for that.
    pub(super) fn finish(&mut self, task: &Task, duration: Duration) -> Vec<Run> {
        let series = &mut self.series[task.series];
        let position = series.running.iter().position(|size| *size == task.size);
        series
            .running
            .swap_remove(position.expect("the task was started"));
        series.last_duration = Some(duration);
        let released = series.release();
        self.requeue(task.series);
        released
    }

    fn requeue(&mut self, index: usize) {
        let series = &mut self.series[index];
        series.version += 1;
        if let Some(priority) = series.priority() {
            self.queue.push((priority, Reverse(index), series.version));
        }
    }
}

impl Series<'_> {
    /// Smallest first; files, which have no order of size, longest first.
    fn order(&mut self) {
        self.waiting
            .sort_by_cached_key(|task| (task.size.clone(), Reverse(task.case.file_bytes())));
        self.waiting.reverse();
        let mut sizes = HashSet::new();
        for task in &mut self.waiting {
            sizes.insert(task.size.clone());
            task.sizes_left = sizes.len() - 1;
        }
    }

    fn priority(&self) -> Option<Priority> {
        let next = self.waiting.last()?;
        let work_left = self.last_duration.map_or(u64::MAX, |last| {
            let growth = GROWTH.powi(next.sizes_left.min(FURTHEST_GUESS) as i32);
            let per_size = self.waiting.len() as f64 / (next.sizes_left + 1) as f64;
            (last.as_micros() as f64 * growth * per_size) as u64
        });
        Some((!self.smaller_is_running(&next.size), work_left))
    }

    fn smaller_is_running(&self, size: &[u64]) -> bool {
        self.running.iter().any(|running| is_smaller(running, size))
    }

    fn note_timeout(&mut self, case: &Case, solver: &str) {
        let (known, size) = (
            self.timeouts.entry(solver.to_owned()).or_default(),
            case.size(),
        );
        if known.iter().all(|(other, _)| *other != size) {
            known.push((size, case.name.clone()));
        }
    }

    fn skip(&self, case: &Case, solver: &Entrant) -> Option<Run> {
        let (known, size) = (self.timeouts.get(solver.name())?, case.size());
        let (_, cause) = known
            .iter()
            .filter(|(other, _)| is_smaller(other, &size))
            .min()?;
        let mut run = case.record(solver, Status::Skipped);
        run.message = Some(format!("the smaller {cause} ran out of time"));
        run.timeout = Some(case.limits.timeout.as_secs_f64());
        Some(run)
    }

    /// Holding timeouts back makes the statuses the same on any number of threads.
    fn release(&mut self) -> Vec<Run> {
        let (held, free): (Vec<_>, Vec<_>) = (std::mem::take(&mut self.held).into_iter())
            .partition(|(case, _)| self.smaller_is_running(&case.size()));
        self.held = held;
        (free.into_iter())
            .map(|(case, run)| {
                let solver = case.solvers.iter().find(|it| it.name() == run.solver);
                solver.and_then(|it| self.skip(case, it)).unwrap_or(run)
            })
            .collect()
    }
}

/// A run that was cut off behind another solver does not count: it says nothing of larger sizes.
fn met_time_limit(run: &Run, case: &Case) -> bool {
    let is_cut_off = (run.timeout).is_some_and(|it| it < case.limits.timeout.as_secs_f64());
    run.status == Status::Timeout && !is_cut_off
}

/// No parameter is larger, and one is smaller.
fn is_smaller(size: &[u64], other: &[u64]) -> bool {
    size != other && size.iter().zip(other).all(|(a, b)| a <= b)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Suite;

    fn suite(instances: &str) -> Suite {
        Suite::parse(
            &format!("solvers = ['dinic']\ninstances = [{instances}]"),
            "",
        )
        .unwrap()
    }

    #[test]
    fn the_series_with_most_work_left_goes_first_and_each_climbs() {
        let suite = suite("'comb:n={9,8}', 'ak:k={2,3}'");
        let mut schedule = Schedule::new(suite.cases().iter(), &[]);
        let mut order = Vec::new();
        while let Some(task) = schedule.start() {
            let seconds = if task.case.family() == "ak" { 10 } else { 1 };
            schedule.finish(&task, Duration::from_secs(seconds));
            order.push(task.case.name.as_str());
        }
        assert_eq!(order, ["comb:n=8", "ak:k=2", "ak:k=3", "comb:n=9"]);
    }

    #[test]
    fn a_timeout_that_overtakes_a_smaller_one_becomes_a_skip() {
        let suite = suite("'comb:n={8,9}'");
        let mut schedule = Schedule::new(suite.cases().iter(), &[]);
        let (small, large) = (schedule.start().unwrap(), schedule.start().unwrap());
        let timeout = |task: &Task| task.case.record(&task.case.solvers[0], Status::Timeout);
        assert_eq!(schedule.record(&large, timeout(&large)), []);
        assert_eq!(schedule.record(&small, timeout(&small)), [timeout(&small)]);
        let released = schedule.finish(&small, Duration::ZERO);
        assert_eq!(
            (&*released[0].instance, released[0].status),
            ("comb:n=9", Status::Skipped)
        );
    }
}
