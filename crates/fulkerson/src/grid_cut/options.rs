//! How a grid is solved.

use std::sync::atomic::AtomicBool;

use crate::engine::Driver;
use crate::meter::{Meter, NEVER_STOP};
use crate::{Budget, Workspace};

/// How to solve a [`Grid`](crate::Grid). The default is one thread, to the end.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct GridOptions<'a> {
    threads: usize,
    stop: &'a AtomicBool,
}

impl Default for GridOptions<'_> {
    fn default() -> Self {
        Self {
            threads: 1,
            stop: &NEVER_STOP,
        }
    }
}

impl<'a> GridOptions<'a> {
    /// Solves on up to this many threads of the caller's rayon pool. The mask is the same for any.
    pub fn threads(self, threads: usize) -> Self {
        let threads = threads.max(1);
        Self { threads, ..self }
    }

    /// Ends the solve with [`Error::Interrupted`](crate::Error::Interrupted) soon after another
    /// thread sets `flag`.
    pub fn stop_when(self, flag: &'a AtomicBool) -> Self {
        Self { stop: flag, ..self }
    }

    pub(super) fn driver<'w>(self, workspace: &'w mut Workspace) -> Driver<'a, 'w> {
        let mut driver = Driver::new(Meter::new(Budget::UNLIMITED, self.stop), workspace);
        driver.threads = self.threads;
        driver
    }
}
