//! Noticing that the whole process stood still: Ctrl-Z, a suspended job, a frozen container.
//!
//! A thread reads the clock many times a second, and a long gap between readings is a pause. A
//! handler for `SIGCONT` would miss a freezer, which sends no signal.

use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

const POLL_INTERVAL: Duration = Duration::from_millis(25);
/// A busy or throttled machine can keep a thread waiting for less than this.
const SHORTEST_PAUSE: Duration = Duration::from_millis(250);
/// Pauses spoil a measurement when they take more than one part in so many of it.
const NEGLIGIBLE: u32 = 50;

struct Polls {
    last: Instant,
    paused: Duration,
}

/// Watches for pauses for as long as it or a clone lives.
#[derive(Clone)]
pub(crate) struct Pauses(Arc<Mutex<Polls>>);

impl Pauses {
    pub(crate) fn watch() -> std::io::Result<Self> {
        let polls = Arc::new(Mutex::new(Polls {
            last: Instant::now(),
            paused: Duration::ZERO,
        }));
        let watched = Arc::downgrade(&polls);
        thread::Builder::new().spawn(move || {
            while watched.upgrade().map(|it| Pauses(it).total()).is_some() {
                thread::sleep(POLL_INTERVAL);
            }
        })?;
        Ok(Pauses(polls))
    }

    /// Calls `work`, and says whether a pause spoilt its time.
    pub(crate) fn spoil<T>(&self, work: impl FnOnce() -> T) -> (T, bool) {
        let (before, started) = (self.total(), Instant::now());
        let result = work();
        let paused = self.total() - before;
        (result, paused * NEGLIGIBLE > started.elapsed())
    }

    /// Reads the clock itself, since after a pause the caller may wake before the watching thread.
    fn total(&self) -> Duration {
        let mut polls = self.0.lock().expect("polling does not panic");
        let now = Instant::now();
        let gap = now - std::mem::replace(&mut polls.last, now);
        if gap >= SHORTEST_PAUSE {
            polls.paused += gap;
        }
        polls.paused
    }
}
