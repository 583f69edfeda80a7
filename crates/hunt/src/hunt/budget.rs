//! How much of a hunt's time or evaluations is left.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::settings::Hunt;

pub(super) struct Budget<'a> {
    started: Instant,
    time_limit: Option<Duration>,
    evaluations: Option<u64>,
    used: AtomicU64,
    stop: &'a AtomicBool,
}

impl<'a> Budget<'a> {
    pub(super) fn new(hunt: &'a Hunt) -> Self {
        let usual = hunt.evaluations.is_none().then_some(Hunt::TIME_LIMIT);
        Budget {
            started: Instant::now(),
            time_limit: hunt.time_limit.or(usual),
            evaluations: hunt.evaluations,
            used: AtomicU64::new(0),
            stop: &hunt.stop,
        }
    }

    pub(super) fn use_up(&self, evaluations: u64) {
        self.used.fetch_add(evaluations, Relaxed);
    }

    pub(super) fn used(&self) -> u64 {
        self.used.load(Relaxed)
    }

    pub(super) fn evaluations_left(&self) -> u64 {
        (self.evaluations).map_or(u64::MAX, |all| all.saturating_sub(self.used()))
    }

    pub(super) fn time_left(&self) -> Option<Duration> {
        (self.time_limit).map(|limit| limit.saturating_sub(self.started.elapsed()))
    }

    pub(super) fn is_out_of_time(&self) -> bool {
        self.stop.load(Relaxed) || self.time_left() == Some(Duration::ZERO)
    }

    /// From 0 to 1. If evaluations are limited, the clock has no say, so that a hunt repeats.
    pub(super) fn spent(&self) -> f64 {
        let share = match (self.evaluations, self.time_limit) {
            (Some(all), _) => self.used() as f64 / all as f64,
            (None, limit) => self
                .started
                .elapsed()
                .div_duration_f64(limit.unwrap_or_default()),
        };
        share.min(1.0)
    }
}
