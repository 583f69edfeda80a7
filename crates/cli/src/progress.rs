//! Progress on standard error: a line on a terminal, and now and then a note in a log.

use std::fmt::Display;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use crate::output;

const TICK: Duration = Duration::from_millis(250);
const LOG_INTERVAL: Duration = Duration::from_secs(10);

/// It clears itself when dropped.
pub(crate) struct ProgressLine {
    bar: ProgressBar,
    logged: Mutex<Instant>,
}

impl ProgressLine {
    /// With a bar, for work of `total` steps if that is known.
    pub(crate) fn new(total: Option<usize>) -> Self {
        let template = match total {
            Some(_) => "{elapsed_precise} {bar:30} {wide_msg}",
            None => "{elapsed_precise} {wide_msg}",
        };
        let style = ProgressStyle::with_template(template).expect("the template is valid");
        let bar = ProgressBar::new(total.unwrap_or_default() as u64).with_style(style);
        if !bar.is_hidden() {
            bar.enable_steady_tick(TICK);
        }
        ProgressLine {
            bar,
            logged: Mutex::new(Instant::now()),
        }
    }

    pub(crate) fn set_done(&self, steps: usize) {
        self.bar.set_position(steps as u64);
    }

    pub(crate) fn show(&self, message: impl Display) {
        if !self.bar.is_hidden() {
            return self.bar.set_message(message.to_string());
        }
        if let Ok(mut logged) = self.logged.try_lock()
            && logged.elapsed() >= LOG_INTERVAL
        {
            *logged = Instant::now();
            output::note(message);
        }
    }

    /// Prints a note that stays, above the line.
    pub(crate) fn note(&self, message: impl Display) {
        self.bar.suspend(|| output::note(message));
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
