//! Runs long work while Python goes on, and stops it on Ctrl-C.
//!
//! No thread outlives a call, so a process that forks afterwards inherits no dead pool.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use fulkerson::Network;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);
/// Up to this many nodes and arcs, `auto` is done before anyone could press Ctrl-C.
const BRIEF_SIZE: usize = 20_000;

/// Does `work` on this thread without the GIL. For work that is short, or linear.
pub(crate) fn briefly<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> PyResult<T> + Send,
) -> PyResult<T> {
    py.detach(|| guarded(work))
}

/// [`briefly`] for a small network, and [`watched`] on one thread for a large one.
pub(crate) fn by_size<T: Send>(
    py: Python<'_>,
    network: &Network,
    work: impl FnOnce(&AtomicBool) -> PyResult<T> + Send,
) -> PyResult<T> {
    match network.node_count() + network.arc_count() <= BRIEF_SIZE {
        true => briefly(py, || work(&AtomicBool::new(false))),
        false => watched(py, 1, |stop| work(stop)),
    }
}

/// Does `work` on a rayon pool of `threads` threads, 0 being one for each core. Python handles
/// signals on its main thread only, so this one watches for them, and then sets `work`'s flag.
pub(crate) fn watched<T: Send>(
    py: Python<'_>,
    threads: usize,
    work: impl FnOnce(&Arc<AtomicBool>) -> PyResult<T> + Send,
) -> PyResult<T> {
    watched_with(py, threads, &|_| Ok(()), work)
}

/// [`watched`], calling `tick` on this thread after each look for signals. An exception that it
/// raises stops the work too.
pub(crate) fn watched_with<T: Send>(
    py: Python<'_>,
    threads: usize,
    tick: &Tick<'_>,
    work: impl FnOnce(&Arc<AtomicBool>) -> PyResult<T> + Send,
) -> PyResult<T> {
    let (mut work, mut result) = (Some(work), None);
    py.detach(|| {
        run_on_pool(threads, tick, &mut |stop| {
            result = work.take().map(|work| guarded(|| work(stop)));
        })
    })?;
    result.expect("the pool has run the work")
}

type Tick<'a> = dyn Fn(Python<'_>) -> PyResult<()> + Sync + 'a;

/// Not generic, so that rayon's scopes are compiled once.
fn run_on_pool(
    threads: usize,
    tick: &Tick<'_>,
    work: &mut (dyn FnMut(&Arc<AtomicBool>) + Send),
) -> PyResult<()> {
    let stop = &Arc::<AtomicBool>::default();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
    let ended = pool.build_scoped(rayon::ThreadBuilder::run, |pool| {
        let (running, finished) = mpsc::channel::<()>();
        pool.in_place_scope(|scope| {
            scope.spawn(move |_| {
                work(stop);
                drop(running);
            });
            while finished.recv_timeout(SIGNAL_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                let look = |py: Python<'_>| py.check_signals().and_then(|()| tick(py));
                if let Some(Err(exception)) = Python::try_attach(look) {
                    stop.store(true, Ordering::Relaxed);
                    return Err(exception);
                }
            }
            Ok(())
        })
    });
    ended.map_err(|error| PyRuntimeError::new_err(format!("cannot start a thread: {error}")))?
}

/// A panic would otherwise reach Python as an exception that `except Exception` does not catch.
fn guarded<T>(work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    let result: thread::Result<_> = catch_unwind(AssertUnwindSafe(work));
    result.unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or(panic.downcast_ref().copied()).unwrap_or_default();
        Err(PyRuntimeError::new_err(format!(
            "a fault in fulkerson itself: {text}"
        )))
    })
}
