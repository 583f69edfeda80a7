//! What a piece of work took, and whether other work on the machine got in its way.

use std::time::Duration;

/// Work is disturbed if it waited for a processor for more than this share of its time.
const TOLERATED_SHARE: f64 = 0.1;
/// A thread can lose this much to an interrupt on an idle machine.
pub(super) const INTERRUPT: Duration = Duration::from_micros(20);
/// Starting a process or waking threads can take this much waiting on an idle machine.
pub(super) const WAKING: Duration = Duration::from_millis(1);
/// And this much, about one turn of the scheduler, while other workers start and watch processes.
const BESIDE_WORKERS: Duration = Duration::from_millis(4);
/// One that often sleeps may then wait at each waking, for up to this share of its time.
const SHARE_BESIDE_WORKERS: f64 = 0.2;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Times {
    pub(crate) wall: Duration,
    pub(crate) cpu: Option<Duration>,
    /// How much of `wall` was lost in waiting for a processor; zero where the system does not tell.
    /// Sleeping and waiting for a disk are no part of it.
    pub(crate) waited: Duration,
    /// A wait up to this long is no sign of other work.
    pub(super) noise: Duration,
}

impl Times {
    /// Allows for the waits that a sweep's other workers cause a process.
    pub(crate) fn allow_for_workers(&mut self) {
        self.noise = BESIDE_WORKERS;
        if self.waited <= self.wall.mul_f64(SHARE_BESIDE_WORKERS) {
            self.waited = Duration::ZERO;
        }
    }

    pub(crate) fn is_disturbed(&self) -> bool {
        self.waited > self.noise.max(self.wall.mul_f64(TOLERATED_SHARE))
    }

    /// Whether a time taken within the work is in doubt. A very short one cannot hold a wait.
    pub(crate) fn disturbs(&self, seconds: f64) -> bool {
        self.is_disturbed() && seconds > self.noise.as_secs_f64()
    }
}

/// What the system charged to a process that has ended, where it says.
#[derive(Clone, Copy, Default)]
pub(super) struct Usage {
    pub(super) cpu: Option<Duration>,
    pub(super) resident_bytes: Option<u64>,
}
