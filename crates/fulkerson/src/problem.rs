//! One maximum-flow question, and the ways to ask it.

use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use crate::engine::{Driver, Goal, Outcome, Request, Start};
use crate::meter::{Meter, NEVER_STOP};
use crate::{
    Budget, Counters, Error, Flow, Instance, MinCut, Network, Solution, Solver, Terminals,
    Workspace,
};

/// Where the time of one solve went.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Timings {
    /// From the arc list to the solver's start: scaling, choosing, building the residual graph.
    pub build: Duration,
    /// From there to the answer: the solver, the cut, and the flow if it was asked for.
    pub solve: Duration,
}

/// A network with its terminals, and how to solve it.
///
/// ```
/// use fulkerson::{Network, Problem, Solver, Terminals};
///
/// let mut network = Network::new(3);
/// network.add_arc(0, 2, 4)?;
/// network.add_arc(1, 2, 3)?;
/// let terminals = Terminals::many([0, 1], [2]);
/// let cut = Problem::new(&network, &terminals).solver(Solver::Pseudoflow).min_cut()?;
/// assert_eq!(cut.value(), 7);
/// # Ok::<(), fulkerson::Error>(())
/// ```
#[derive(Debug)]
#[must_use = "a problem does nothing until it is solved"]
pub struct Problem<'network, 'options> {
    network: &'network Network,
    terminals: Terminals,
    solver: Solver,
    start: Start<'options>,
    workspace: Option<&'options mut Workspace>,
    threads: usize,
    stop: &'options AtomicBool,
}

impl<'network, 'options> Problem<'network, 'options> {
    /// The problem for [`Solver::Auto`], starting from no flow.
    pub fn new(network: &'network Network, terminals: &Terminals) -> Self {
        let terminals = terminals.clone();
        Self {
            network,
            terminals,
            solver: Solver::Auto,
            start: Start::Zero,
            workspace: None,
            threads: 1,
            stop: &NEVER_STOP,
        }
    }

    /// Uses this solver.
    pub fn solver(self, solver: Solver) -> Self {
        Self { solver, ..self }
    }

    /// Starts from a feasible flow. Any other is refused with [`Error::InfeasibleStart`].
    pub fn start_flow(self, flow: &'options Flow) -> Self {
        Self {
            start: Start::Feasible(flow),
            ..self
        }
    }

    /// Starts from the flow of an earlier solve, although capacities have since been raised or
    /// lowered, or arcs added. What no longer fits is sent elsewhere or taken back.
    ///
    /// ```
    /// use fulkerson::{Network, Problem, Terminals};
    ///
    /// let mut network = Network::new(3);
    /// let first = network.add_arc(0, 1, 5)?;
    /// network.add_arc(1, 2, 4)?;
    /// let flow = network.max_flow(0, 2)?.into_flow();
    ///
    /// network.set_capacity(first, 2)?;
    /// let again = Problem::new(&network, &Terminals::new(0, 2)).resume_from(&flow).solve()?;
    /// assert_eq!(again.value(), 2);
    /// # Ok::<(), fulkerson::Error>(())
    /// ```
    pub fn resume_from(self, flow: &'options Flow) -> Self {
        Self {
            start: Start::Outdated(flow),
            ..self
        }
    }

    /// Takes working memory from `workspace` instead of allocating it.
    pub fn workspace(self, workspace: &'options mut Workspace) -> Self {
        Self {
            workspace: Some(workspace),
            ..self
        }
    }

    /// Solves on up to this many threads of the caller's rayon pool, where that is faster. The
    /// default is 1, which uses no pool. Value and cut are the same for any number. Flow and counts
    /// repeat for a given one.
    pub fn threads(self, threads: usize) -> Self {
        Self {
            threads: threads.max(1),
            ..self
        }
    }

    /// Ends the solve with [`Error::Interrupted`] soon after another thread sets `flag`.
    pub fn stop_when(self, flag: &'options AtomicBool) -> Self {
        Self { stop: flag, ..self }
    }

    /// Finds a maximum flow and a minimum cut, within the solver's [`bound`](Solver::bound).
    ///
    /// # Errors
    /// [`Error::NodeOutOfRange`], [`Error::SourceIsSink`] or [`Error::NoTerminal`] for bad
    /// terminals; [`Error::Unbounded`]; [`Error::InfeasibleStart`]; [`Error::OutOfMemory`].
    pub fn solve(mut self) -> Result<Solution<'network>, Error> {
        let (outcome, _) = self.run(Goal::Flow, self.meter())?;
        Ok(outcome.into_solution(self.network, self.terminals))
    }

    /// Finds the value and a minimum cut, and spares the work of finding each arc's flow.
    ///
    /// # Errors
    /// Those of [`solve`](Self::solve).
    pub fn min_cut(mut self) -> Result<MinCut<'network>, Error> {
        let (outcome, _) = self.run(Goal::Cut, self.meter())?;
        Ok(outcome.into_cut(self.network))
    }

    /// [`solve`](Self::solve), with a clock beside it.
    ///
    /// # Errors
    /// Those of [`solve`](Self::solve).
    pub fn solve_timed(mut self) -> Result<(Solution<'network>, Timings), Error> {
        let (outcome, timings) = self.run_timed(Goal::Flow)?;
        Ok((outcome.into_solution(self.network, self.terminals), timings))
    }

    /// [`min_cut`](Self::min_cut), with a clock beside it.
    ///
    /// # Errors
    /// Those of [`solve`](Self::solve).
    pub fn min_cut_timed(mut self) -> Result<(MinCut<'network>, Timings), Error> {
        let (outcome, timings) = self.run_timed(Goal::Cut)?;
        Ok((outcome.into_cut(self.network), timings))
    }

    /// [`solve`](Self::solve), within a budget, and with the count of its steps.
    ///
    /// # Errors
    /// [`Error::OutOfBudget`], and those of [`solve`](Self::solve).
    pub fn count(mut self, budget: Budget) -> Result<(Solution<'network>, Counters), Error> {
        let (outcome, meter) = self.run(Goal::Flow, Meter::new(budget, self.stop))?;
        let counters = meter.counters(outcome.memory_bytes);
        Ok((
            outcome.into_solution(self.network, self.terminals),
            counters,
        ))
    }

    fn run_timed(&mut self, goal: Goal) -> Result<(Outcome, Timings), Error> {
        let (started, mut meter) = (Instant::now(), self.meter());
        meter.is_timed = true;
        let (outcome, meter) = self.run(goal, meter)?;
        outcome.flow.work_out();
        let built = meter.built_at.unwrap_or(started);
        Ok((
            outcome,
            Timings {
                build: built - started,
                solve: built.elapsed(),
            },
        ))
    }

    /// For a solve that gives no counts.
    fn meter(&self) -> Meter<'options> {
        let mut meter = Meter::new(Budget::UNLIMITED, self.stop);
        meter.is_read = false;
        meter
    }

    fn run(
        &mut self,
        goal: Goal,
        meter: Meter<'options>,
    ) -> Result<(Outcome, Meter<'options>), Error> {
        let Self {
            network,
            ref terminals,
            solver,
            start,
            threads,
            ..
        } = *self;
        let run = |workspace: &mut Workspace| {
            let mut driver = Driver {
                solver,
                threads,
                meter,
                workspace,
            };
            match driver.run(Request {
                network,
                terminals,
                start,
                goal,
            }) {
                Ok(outcome) => Ok((outcome, driver.meter)),
                Err(Error::Interrupted) if driver.meter.is_spent() => {
                    Err(Error::OutOfBudget(driver.meter.counters(0)))
                }
                Err(error) => Err(error),
            }
        };
        match &mut self.workspace {
            Some(workspace) => run(workspace),
            None => Workspace::lend(network, run),
        }
    }
}

impl Network {
    /// A maximum flow and a minimum cut, by [`Solver::Auto`]. O(n²·m) at worst, and close to linear
    /// on most networks.
    ///
    /// # Errors
    /// Those of [`Problem::solve`].
    pub fn max_flow(&self, source: usize, sink: usize) -> Result<Solution<'_>, Error> {
        Problem::new(self, &Terminals::new(source, sink)).solve()
    }
}

impl Instance {
    /// The problem of finding this instance's maximum flow.
    pub fn problem(&self) -> Problem<'_, '_> {
        Problem::new(&self.network, &self.terminals)
    }
}
