//! What a piece of work took, and whether other work on the machine got in its way.

use std::time::Duration;

/// Work is disturbed if it waited for a processor for more than this share of its time.
const TOLERATED_SHARE: f64 = 0.1;
/// A thread can lose this much to an interrupt on an idle machine.
pub(super) const INTERRUPT: Duration = Duration::from_micros(20);
/// Starting a process or waking threads can take this much waiting on an idle machine.
pub(super) const WAKING: Duration = Duration::from_millis(1);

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
