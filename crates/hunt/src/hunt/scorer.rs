//! Runs the solver on a network, and reads off the count.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use fulkerson_lab::internal::Runner;

use super::budget::Budget;
use super::settings::{Hunt, Standing};
use crate::graph::Graph;
use crate::trial::{self, Pass};
use crate::{Error, Fault, FaultKind};

/// A network on which the solver was right.
#[derive(Clone)]
pub(super) struct Scored {
    pub(super) graph: Graph,
    pub(super) count: u64,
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
    highest: AtomicU64,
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
            highest: AtomicU64::new(0),
            timeouts: AtomicU64::new(0),
        }
    }

    /// `None` if the run had to be given up without a count.
    pub(super) fn score(&self, graph: Graph, runner: &mut Runner) -> Result<Option<Scored>, Halt> {
        let (hunt, instance) = (self.hunt, graph.instance());
        let limit = match hunt.solver.built_in() {
            Some(_) => self.budget.time_left().unwrap_or(Duration::MAX),
            None => hunt.timeout,
        };
        let verdict = match trial::run(&hunt.solver, runner, &instance, limit, &hunt.stop) {
            Err(Error::Stopped) => return Ok(None),
            verdict => verdict.map_err(Halt::Error)?,
        };
        // A run that outlasts the hunt may well be the worst, so its work until then counts.
        let cut_off = |fault: Fault| {
            fault
                .so_far
                .as_deref()
                .copied()
                .map(Pass::CutOff)
                .ok_or(fault)
        };
        match verdict.or_else(cut_off) {
            Ok(pass) => {
                let count = pass.count(&hunt.counter).unwrap_or(0);
                Ok(Some(Scored { graph, count, pass }))
            }
            Err(fault) if fault.kind == FaultKind::Hang => {
                let is_outside = hunt.solver.built_in().is_none();
                self.timeouts.fetch_add(is_outside.into(), Relaxed);
                Ok(None)
            }
            Err(fault) => Err(Halt::Failed(graph, Box::new(fault))),
        }
    }

    /// Takes some evaluations off the budget, and reports progress. `count` is their highest.
    pub(super) fn report(&self, evaluations: u64, count: u64) {
        self.budget.use_up(evaluations);
        (self.progress)(Standing {
            evaluations: self.budget.used(),
            count: self.highest.fetch_max(count, Relaxed).max(count),
            spent: self.budget.spent(),
        });
    }

    pub(super) fn timeouts(&self) -> u64 {
        self.timeouts.load(Relaxed)
    }
}
