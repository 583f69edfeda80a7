//! Running a built-in solver, counted or timed. A panic becomes a failure of that run.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{io, thread};

use fulkerson::{Budget, Counters, Error, Instance, Problem, Solution, Solver, Workspace};
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::os::{self, Threads, Times};
use crate::outside::{Answer, Cause, Failure, Reply};
use crate::record::{Run, Status};

/// For a run that nothing stops but its limits.
pub(crate) static NEVER: AtomicBool = AtomicBool::new(false);

/// An algorithm of this crate, and the threads that one solve may use.
#[derive(Clone, Copy)]
pub(crate) struct BuiltIn {
    pub(crate) solver: Solver,
    pub(crate) threads: usize,
}

impl From<Solver> for BuiltIn {
    fn from(solver: Solver) -> Self {
        BuiltIn { solver, threads: 1 }
    }
}

pub(crate) struct Counted<'a> {
    pub(crate) solver: Solver,
    pub(crate) solution: Solution<'a>,
    pub(crate) counters: Counters,
    pub(crate) times: Times,
}

impl Counted<'_> {
    pub(crate) fn counts(&self) -> BTreeMap<String, u64> {
        let counts = self.counters.iter();
        counts.map(|(name, count)| (name.into(), count)).collect()
    }

    pub(crate) fn fill_in(&self, run: &mut Run) {
        run.counters = self.counts();
        run.memory_bytes = Some(self.counters.memory_bytes);
        run.value = Some(self.solution.value().to_string());
        let chosen = self.solution.min_cut().solvers();
        if chosen != [self.solver] {
            run.chose = chosen.iter().map(Solver::to_string).collect();
        }
    }
}

/// What one thread keeps from solve to solve.
#[derive(Default)]
pub struct Runner {
    workspace: Workspace,
    /// For parallel solves, since the threads of a sweep's own pool are each busy with a worker.
    pools: BTreeMap<usize, (ThreadPool, Threads)>,
}

impl Runner {
    /// The inner error is the instance's: it has no maximum flow, so no solver can do better.
    pub(crate) fn count<'a>(
        &mut self,
        built_in: BuiltIn,
        instance: &'a Instance,
        timeout: Duration,
        stop: &AtomicBool,
    ) -> Result<Result<Counted<'a>, Error>, Failure> {
        let deadline = Instant::now().checked_add(timeout);
        let budget = deadline.map_or(Budget::UNLIMITED, |it| Budget::UNLIMITED.deadline(it));
        let (solved, times) = self.solve(built_in, instance, |problem| {
            problem.stop_when(stop).count(budget)
        })?;
        match solved {
            Ok((solution, counters)) => Ok(Ok(Counted {
                solver: built_in.solver,
                solution,
                counters,
                times,
            })),
            Err(Error::OutOfBudget(counters)) => Err(Failure {
                so_far: Some(Box::new(counters)),
                ..Failure::timeout(timeout).after(times)
            }),
            Err(Error::Interrupted) => Err(Failure::stopped()),
            Err(error @ Error::OutOfMemory { .. }) => Err(failure_of(error)),
            Err(error) => Ok(Err(error)),
        }
    }

    /// Solves without counters. It needs no `limit` once the counted pass has finished.
    pub(crate) fn time(
        &mut self,
        built_in: BuiltIn,
        instance: &Instance,
        value_only: bool,
        limit: Option<Duration>,
    ) -> Result<Reply, Failure> {
        let (solved, times) = with_alarm(limit, |alarm| {
            self.solve(built_in, instance, |problem| {
                let problem = problem.stop_when(alarm);
                match value_only {
                    true => (problem.min_cut_timed()).map(|(cut, times)| (cut.value(), times)),
                    false => (problem.solve_timed()).map(|(flow, times)| (flow.value(), times)),
                }
            })
        })?;
        let (value, timings) = solved.map_err(|error| match (error, limit) {
            (Error::Interrupted, Some(limit)) => Failure::timeout(limit).after(times),
            (error, _) => failure_of(error),
        })?;
        Ok(Reply {
            answer: Answer::new(value).with_time(timings.build + timings.solve),
            times,
            resident_bytes: None,
        })
    }

    fn solve<'a, T: Send>(
        &mut self,
        BuiltIn { solver, threads }: BuiltIn,
        instance: &'a Instance,
        ask: impl FnOnce(Problem<'a, '_>) -> T + Send,
    ) -> Result<(T, Times), Failure> {
        if threads > 1 && !self.pools.contains_key(&threads) {
            let pool = ThreadPoolBuilder::new().num_threads(threads).build();
            let refused = |error| Failure::cannot("start its threads", io::Error::other(error));
            let pool = pool.map_err(refused)?;
            let members = Threads::of_pool(&pool);
            self.pools.insert(threads, (pool, members));
        }
        let workspace = &mut self.workspace;
        let solve = || {
            let problem = instance.problem().solver(solver).threads(threads);
            let problem = problem.workspace(workspace);
            catch_unwind(AssertUnwindSafe(|| os::clocked_computing(|| ask(problem))))
        };
        let Some((pool, members)) = self.pools.get_mut(&threads) else {
            return solve().map_err(Failure::panic);
        };
        members.poll();
        members.restart();
        let (result, times) = pool.install(solve).map_err(Failure::panic)?;
        members.poll();
        Ok((result, members.times(times.wall, None)))
    }
}

fn failure_of(error: Error) -> Failure {
    match error {
        Error::OutOfMemory { .. } => Failure::new(Status::Memory, error).caused_by(Cause::Machine),
        _ => Failure::new(Status::Crashed, error),
    }
}

/// Calls `work` with a flag that is set once `limit` has passed.
fn with_alarm<T>(
    limit: Option<Duration>,
    work: impl FnOnce(&AtomicBool) -> Result<T, Failure>,
) -> Result<T, Failure> {
    let alarm = &AtomicBool::new(false);
    let Some(limit) = limit else {
        return work(alarm);
    };
    thread::scope(|scope| {
        let (_working, ended) = mpsc::channel::<()>();
        let wait = move || {
            let is_late = ended.recv_timeout(limit) == Err(RecvTimeoutError::Timeout);
            alarm.store(is_late, Relaxed);
        };
        (thread::Builder::new().spawn_scoped(scope, wait))
            .map_err(|error| Failure::cannot("start a thread", error))?;
        work(alarm)
    })
}
