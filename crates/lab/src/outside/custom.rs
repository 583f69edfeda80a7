//! A solver written in Rust, run inside the sweep's own process.

use std::error::Error;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use fulkerson::Instance;

use super::answer::{Answer, Reply};
use super::failure::Failure;
use crate::os;
use crate::record::Status;

/// Other people's solvers may recurse on the depth of the graph. Unused stack costs nothing.
pub(crate) const SOLVER_STACK_BYTES: usize = 1 << 26;
/// How often a request to stop is looked for.
const STOP_INTERVAL: Duration = Duration::from_millis(50);

/// A maximum-flow solver of your own. Add it to a suite with [`Suite::with_solver`].
///
/// An error or a panic becomes the run's status, and the sweep goes on. A thread cannot be killed,
/// so code that may hang or exhaust memory is safer run as an external command.
///
/// [`Suite::with_solver`]: crate::Suite::with_solver
///
/// ```
/// use std::{error::Error, time::Instant};
/// use fulkerson::Instance;
/// use fulkerson_lab::{Answer, CustomSolver, Status, Suite, Sweep};
///
/// struct Guess;
///
/// impl CustomSolver for Guess {
///     fn name(&self) -> &str {
///         "guess"
///     }
///
///     fn solve(&self, _: &Instance, _deadline: Instant) -> Result<Answer, Box<dyn Error>> {
///         Ok(Answer::new(7_u32))
///     }
/// }
///
/// let suite = Suite::parse("instances = ['textbook']", "")?.with_solver(Guess)?;
/// let runs = Sweep::new(suite.only(&["guess"])?).measure()?;
/// assert_eq!(runs[0].status, Status::Wrong); // The value is 6.
/// # Ok::<(), Box<dyn Error>>(())
/// ```
pub trait CustomSolver: Send + Sync {
    /// What records and reports call it.
    fn name(&self) -> &str;

    /// Solves the instance from scratch. It is called once for each sample, from any thread.
    ///
    /// # Errors
    /// Any error is recorded as `crashed`, but whatever is returned after `deadline` as `timeout`.
    fn solve(&self, instance: &Instance, deadline: Instant) -> Result<Answer, Box<dyn Error>>;

    /// The bounds that you claim, each a counter or `seconds` with a formula as in a suite's `bound`:
    /// `&[("arc_scans", "n^2*m")]`.
    fn bounds(&self) -> &[(&str, &str)] {
        &[]
    }
}

pub(crate) fn run_custom(
    solver: &dyn CustomSolver,
    instance: &Instance,
    timeout: Duration,
) -> Result<Reply, Failure> {
    let deadline = Instant::now() + timeout;
    let solve = AssertUnwindSafe(|| solver.solve(instance, deadline));
    let (outcome, times) = os::clocked(|| catch_unwind(solve));
    match outcome.map_err(Failure::panic)? {
        _ if Instant::now() >= deadline => Err(Failure::timeout(timeout).after(times)),
        Ok(answer) => Ok(Reply {
            answer,
            times,
            resident_bytes: None,
        }),
        Err(error) => Err(Failure::new(Status::Crashed, error)),
    }
}

/// Like [`run_custom`], but on a thread of its own, which is left behind if it does not end in time.
pub(crate) fn run_custom_apart(
    solver: &Arc<dyn CustomSolver>,
    instance: &Instance,
    timeout: Duration,
    stop: &AtomicBool,
) -> Result<Reply, Failure> {
    let started = Instant::now();
    let (solver, instance) = (Arc::clone(solver), instance.clone());
    let (sender, reply) = mpsc::channel();
    thread::Builder::new()
        .stack_size(SOLVER_STACK_BYTES)
        .spawn(move || {
            sender
                .send(run_custom(&*solver, &instance, timeout))
                .is_ok()
        })
        .map_err(|error| Failure::cannot("start a thread", error))?;
    while let Some(left) = timeout.checked_sub(started.elapsed()) {
        match reply.recv_timeout(left.min(STOP_INTERVAL)) {
            Ok(reply) => return reply,
            Err(_) if stop.load(Relaxed) => return Err(Failure::stopped()),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    Err(Failure::timeout(timeout))
}
