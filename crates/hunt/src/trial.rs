//! One run of a solver on one network, and whether its answer is right.

use std::collections::BTreeMap;
use std::sync::atomic::AtomicBool;
use std::time::Duration;
use std::{fmt, io};

use fulkerson::{Amount, Counters, Instance};
use fulkerson_lab::internal::{self, Runner, Work};
use fulkerson_lab::{AnySolver, Cause, Failure, Status};

use crate::error::Error;
use crate::graph::Graph;

/// The way in which a solver failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FaultKind {
    /// Its value or its flow is wrong, or a built-in solver broke its bound.
    Wrong,
    /// It ended with an error, or without an answer that can be read.
    Crash,
    /// It ran out of time or memory.
    Hang,
}

impl fmt::Display for FaultKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            FaultKind::Wrong => "wrong answer",
            FaultKind::Crash => "crash",
            FaultKind::Hang => "hang",
        })
    }
}

/// What a solver did wrong on one network.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fault {
    /// Of which kind it is.
    pub kind: FaultKind,
    /// What was seen, such as `gave 1, but the maximum flow is 2`.
    pub message: String,
    /// The value that the solver gave, if it gave one.
    pub claimed: Option<Amount>,
    /// It ended well, but printed no answer that was understood.
    pub(crate) unread: bool,
    /// The work of a built-in solver up to its deadline.
    pub(crate) so_far: Option<Box<Counters>>,
}

impl Fault {
    fn of(failure: Failure) -> Fault {
        Fault {
            kind: match failure.status {
                Status::Wrong => FaultKind::Wrong,
                Status::Timeout | Status::Memory => FaultKind::Hang,
                _ => FaultKind::Crash,
            },
            message: failure.message,
            claimed: failure.claimed.map(|value| *value),
            unread: failure.cause == Cause::Output,
            so_far: failure.so_far,
        }
    }
}

/// The counts of a run that was not wrong.
#[derive(Clone)]
pub(crate) enum Pass {
    BuiltIn(Counters),
    /// A built-in solver had come this far when time ran out.
    CutOff(Counters),
    Outside(BTreeMap<String, u64>),
}

impl Pass {
    pub(crate) fn count(&self, counter: &str) -> Option<u64> {
        match self {
            Pass::BuiltIn(counters) | Pass::CutOff(counters) => {
                Some(counters.iter().find(|(name, _)| *name == counter)?.1)
            }
            Pass::Outside(counters) => counters.get(counter).copied(),
        }
    }

    pub(crate) fn counters(&self) -> BTreeMap<String, u64> {
        match self {
            Pass::BuiltIn(all) | Pass::CutOff(all) => {
                all.iter().map(|(name, it)| (name.into(), it)).collect()
            }
            Pass::Outside(all) => all.clone(),
        }
    }
}

/// The value, proven by its certificate.
pub(crate) fn maximum(instance: &Instance) -> Amount {
    internal::maximum(instance).expect("a search's networks are finite")
}

/// Runs any solver, and checks its answer. Setting `stop` ends the run with [`Error::Stopped`].
pub(crate) fn run(
    solver: &AnySolver,
    runner: &mut Runner,
    instance: &Instance,
    limit: Duration,
    stop: &AtomicBool,
) -> Result<Result<Pass, Fault>, Error> {
    match solver.run_checked(runner, instance, limit, stop) {
        Ok(Work::BuiltIn(counters)) => Ok(Ok(Pass::BuiltIn(counters))),
        Ok(Work::Outside(counters)) => Ok(Ok(Pass::Outside(counters))),
        Err(failure) => match failure.cause {
            Cause::Stopped => Err(Error::Stopped),
            Cause::Machine => Err(Error::System(io::Error::other(failure.message))),
            _ => Ok(Err(Fault::of(failure))),
        },
    }
}

/// The error for a solver whose output was not understood, with a pattern that would read it.
///
/// On one arc of capacity 1 many numbers equal the value, so the pattern comes from another network.
pub(crate) fn unusable(
    solver: &AnySolver,
    fault: Fault,
    limit: Duration,
    stop: &AtomicBool,
) -> Error {
    let mut graph = Graph::new(4);
    for (from, to, capacity) in [(0, 1, 37), (1, 3, 29), (0, 2, 18), (2, 3, 44)] {
        graph.add(from, to, capacity);
    }
    match run(
        solver,
        &mut Runner::default(),
        &graph.instance(),
        limit,
        stop,
    ) {
        Ok(Err(other)) if other.unread => Error::Unusable(other.message),
        _ => Error::Unusable(fault.message),
    }
}
