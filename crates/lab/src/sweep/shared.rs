//! What the workers of a sweep share, and what they report.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, RwLock, RwLockReadGuard, RwLockWriteGuard};

use super::bench::Conditions;
use super::error::SweepError;
use super::identity;
use super::memory::MemoryPool;
use super::schedule::Schedule;
use super::settings::Timing;
use crate::os;
use crate::provenance::{Build, Machine};
use crate::record::Run;

pub(super) enum Event<'a> {
    Started(&'a str),
    Recorded(Box<Run>),
    Note(String),
    Failed(SweepError),
}

pub(super) struct Shared<'a> {
    schedule: Mutex<Schedule<'a>>,
    pub(super) memory: MemoryPool,
    /// With [`Timing::Alone`], a worker takes it shared to count, and exclusively to time.
    turn: RwLock<()>,
    stopped: AtomicBool,
    timing: Timing,
    threads: usize,
    pub(super) conditions: Conditions<'a>,
    pub(super) machine: Machine,
    pub(super) build: Build,
}

impl<'a> Shared<'a> {
    pub(super) fn new(
        schedule: Schedule<'a>,
        conditions: Conditions<'a>,
        timing: Timing,
        threads: usize,
    ) -> Self {
        Shared {
            threads: threads.min(schedule.tasks().count()),
            schedule: Mutex::new(schedule),
            memory: MemoryPool::new(conditions.free_memory),
            turn: RwLock::new(()),
            stopped: AtomicBool::new(false),
            timing,
            conditions,
            machine: os::machine(),
            build: identity::this_build(),
        }
    }

    pub(super) fn schedule(&self) -> MutexGuard<'_, Schedule<'a>> {
        self.schedule.lock().expect("scheduling does not panic")
    }

    /// Held during work that is not timed.
    pub(super) fn turn_to_count(&self) -> Option<RwLockReadGuard<'_, ()>> {
        (self.timing == Timing::Alone)
            .then(|| self.turn.read().expect("solvers' panics are caught"))
    }

    /// Held during work that is timed.
    pub(super) fn turn_to_time(&self) -> Option<RwLockWriteGuard<'_, ()>> {
        (self.timing == Timing::Alone)
            .then(|| self.turn.write().expect("solvers' panics are caught"))
    }

    pub(super) fn concurrency(&self) -> usize {
        if self.timing == Timing::Alone {
            1
        } else {
            self.threads
        }
    }

    pub(super) fn stop(&self) {
        self.stopped.store(true, Relaxed);
    }

    pub(super) fn is_stopped(&self) -> bool {
        self.stopped.load(Relaxed)
    }
}
