//! Runs the solver under time limits that follow its own speed and the machine's load.
//!
//! The base time is the time that the solver takes on a single arc. It is measured again after
//! every timeout, and a timeout counts only if the machine was not slow meanwhile.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use fulkerson::Instance;
use fulkerson_lab::internal::Runner;

use super::settings::Stress;
use crate::graph::Graph;
use crate::{Error, Fault, FaultKind, trial};

/// Enough for a runtime that starts cold, or compiles on first use.
const FIRST_WAIT: Duration = Duration::from_secs(15);
const LEAST_FULL_WAIT: Duration = Duration::from_secs(4);
/// A brief wait is at least this many times the base time.
const BRIEF_PER_BASE_TIME: u32 = 4;
/// A solver that is merely slow ends within this many brief waits, on a network that has been
/// shrunk until it only just outlasts one.
const FULL_PER_BRIEF: u32 = 16;

#[derive(Clone, Copy)]
pub(super) enum Wait {
    /// For a step of shrinking.
    Brief,
    /// Enough to suspect a hang.
    Fair,
    /// Enough to be sure.
    Full,
}

pub(super) struct Examiner<'a> {
    stress: &'a Stress,
    base_time: Mutex<Duration>,
}

impl<'a> Examiner<'a> {
    pub(super) fn new(stress: &'a Stress) -> Self {
        Examiner {
            stress,
            base_time: Mutex::default(),
        }
    }

    /// Measures the base time, and gives the fault if the solver fails even on one arc.
    pub(super) fn calibrate(&self) -> Result<Option<Fault>, Error> {
        let full = self.limit(Wait::Full);
        let fault = self.time_one_arc(self.stress.timeout.unwrap_or(FIRST_WAIT).max(full))?;
        match is_hang(&fault) {
            true => Ok(self.time_one_arc(full)?.and(fault)),
            false => Ok(fault),
        }
    }

    fn run(&self, instance: &Instance, limit: Duration) -> Result<Option<Fault>, Error> {
        let Stress { solver, stop, .. } = self.stress;
        Ok(trial::run(solver, &mut Runner::default(), instance, limit, stop)?.err())
    }

    fn time_one_arc(&self, limit: Duration) -> Result<Option<Fault>, Error> {
        let started = Instant::now();
        let fault = self.run(&Graph::plainest().instance(), limit)?;
        if !is_hang(&fault) {
            *self.base_time.lock().expect("assigning does not panic") = started.elapsed();
        }
        Ok(fault)
    }

    pub(super) fn limit(&self, wait: Wait) -> Duration {
        let base_time = *self.base_time.lock().expect("assigning does not panic");
        let brief = self.stress.timeout.unwrap_or(LEAST_FULL_WAIT) / FULL_PER_BRIEF;
        let brief = brief.max(base_time * BRIEF_PER_BASE_TIME);
        // Rounded up, so that the full wait reads well in a message.
        let brief = Duration::from_secs_f64((brief.as_secs_f64() * 64.0).ceil() / 64.0);
        match wait {
            Wait::Brief => brief,
            Wait::Fair => brief * FULL_PER_BRIEF.isqrt(),
            Wait::Full => brief * FULL_PER_BRIEF,
        }
    }

    /// The solver's fault on this network, if it has one.
    pub(super) fn examine(&self, graph: &Graph, wait: Wait) -> Result<Option<Fault>, Error> {
        let instance = graph.instance();
        loop {
            let limit = self.limit(wait);
            let fault = self.run(&instance, limit)?;
            if !is_hang(&fault) {
                return Ok(fault);
            }
            // The limit grows by half with each round, and the base time is bounded, so this ends.
            if is_hang(&self.calibrate()?) || self.limit(wait) < limit * 3 / 2 {
                return Ok(fault);
            }
        }
    }
}

fn is_hang(fault: &Option<Fault>) -> bool {
    fault.as_ref().is_some_and(|it| it.kind == FaultKind::Hang)
}
