//! Runs the solver, and any that it is compared with, on a network, and scores it.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use fulkerson::{Instance, Solver};
use fulkerson_lab::AnySolver;
use fulkerson_lab::internal::Runner;

use super::budget::Budget;
use super::objective::{self, Least};
use super::settings::{Hunt, Standing};
use crate::graph::Graph;
use crate::trial::{self, Pass};
use crate::{Error, Fault, FaultKind};

/// A network on which the solver was right.
#[derive(Clone)]
pub(super) struct Scored {
    pub(super) graph: Graph,
    /// What the hunt maximises.
    pub(super) score: u64,
    pub(super) count: u64,
    pub(super) least: Option<Least>,
    pub(super) pass: Pass,
}

/// Why a hunt ends early.
pub(super) enum Halt {
    Failed(Graph, Box<Fault>),
    Error(Error),
}

pub(super) struct Scorer<'a> {
    hunt: &'a Hunt,
    pub(super) budget: &'a Budget<'a>,
    progress: &'a (dyn Fn(Standing) + Sync),
    /// The score, count and ratio of the worst network so far.
    highest: Mutex<(u64, u64, Option<f64>)>,
    timeouts: AtomicU64,
}

impl<'a> Scorer<'a> {
    pub(super) fn new(
        hunt: &'a Hunt,
        budget: &'a Budget<'a>,
        progress: &'a (dyn Fn(Standing) + Sync),
    ) -> Self {
        Scorer {
            hunt,
            budget,
            progress,
            highest: Mutex::default(),
            timeouts: AtomicU64::new(0),
        }
    }

    /// `None` if the solver, or all the others, had to be given up without a count.
    pub(super) fn score(&self, graph: Graph, runner: &mut Runner) -> Result<Option<Scored>, Halt> {
        let (hunt, instance) = (self.hunt, graph.instance());
        let Some(pass) = self.run(&hunt.solver, &graph, &instance, runner)? else {
            return Ok(None);
        };
        let (count, mut least) = (pass.count(&hunt.counter).unwrap_or(0), None::<Least>);
        for other in &hunt.others {
            let (name, counter) = (other.name(), &hunt.counter);
            let pass = self
                .run(other, &graph, &instance, runner)
                .map_err(|mut halt| {
                    if let Halt::Failed(_, fault) = &mut halt {
                        fault.message =
                            format!("{name}, which is compared with: {}", fault.message);
                    }
                    halt
                })?;
            let theirs = match pass {
                // An unfinished run might have done any amount of work.
                None | Some(Pass::CutOff(_)) => continue,
                // `auto` has a counter only where it chooses a solver that has it.
                Some(pass) if other.built_in() == Some(Solver::Auto) => pass.count(counter).unwrap_or(0),
                Some(pass) => pass.count(counter).ok_or_else(|| {
                    Halt::Error(Error::Unusable(format!(
                        "{name} does not count {counter}\nhelp: compare with other solvers, or by another counter"
                    )))
                })?,
            };
            if least.as_ref().is_none_or(|least| theirs < least.count) {
                least = Some(Least::new(name, theirs, count, counter, hunt.limits.arcs));
            }
        }
        Ok((least.is_some() || hunt.others.is_empty()).then(|| Scored {
            score: objective::score(count, least.as_ref()),
            graph,
            count,
            least,
            pass,
        }))
    }

    /// `None` if the run had to be given up without a count.
    fn run(
        &self,
        solver: &AnySolver,
        graph: &Graph,
        instance: &Instance,
        runner: &mut Runner,
    ) -> Result<Option<Pass>, Halt> {
        let limit = match solver.built_in() {
            Some(_) => self.budget.time_left().unwrap_or(Duration::MAX),
            None => self.hunt.timeout,
        };
        match trial::run(solver, runner, instance, limit, &self.hunt.stop) {
            Ok(Ok(pass)) => Ok(Some(pass)),
            // A run that outlasts the hunt may well be the worst, so its work until then counts.
            Ok(Err(Fault {
                so_far: Some(so_far),
                ..
            })) => Ok(Some(Pass::CutOff(*so_far))),
            Ok(Err(fault)) if fault.kind == FaultKind::Hang => {
                let is_outside = solver.built_in().is_none();
                self.timeouts.fetch_add(is_outside.into(), Relaxed);
                Ok(None)
            }
            Ok(Err(fault)) => Err(Halt::Failed(graph.clone(), Box::new(fault))),
            Err(Error::Stopped) => Ok(None),
            Err(error) => Err(Halt::Error(error)),
        }
    }

    /// Takes some evaluations off the budget, and reports progress. `worst` is the worst of them.
    pub(super) fn report(&self, evaluations: u64, worst: Option<&Scored>) {
        self.budget.use_up(evaluations);
        let mut highest = self.highest.lock().expect("nothing panics under the lock");
        if let Some(worst) = worst.filter(|worst| worst.score > highest.0) {
            *highest = (
                worst.score,
                worst.count,
                worst.least.as_ref().map(|it| it.ratio),
            );
        }
        let (_, count, ratio) = *highest;
        drop(highest);
        (self.progress)(Standing {
            evaluations: self.budget.used(),
            count,
            ratio,
            spent: self.budget.spent(),
        });
    }

    pub(super) fn timeouts(&self) -> u64 {
        self.timeouts.load(Relaxed)
    }
}
