//! The worker pool, and the channel on which the workers report to the thread that writes.

use std::io;
use std::path::Path;
use std::sync::{Barrier, Mutex};

use crossbeam::channel::{Sender, bounded};
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::bench::Conditions;
use super::error::SweepError;
use super::schedule::Schedule;
use super::settings::{Sweep, Timing};
use super::shared::{Event, Shared};
use super::worker::Worker;
use crate::os::{self, Pauses};
use crate::outside::SOLVER_STACK_BYTES;
use crate::suite::Entrant;

/// Enough that a worker rarely waits for the disk, and few enough that a kill loses little.
const CHANNEL_CAPACITY: usize = 64;

/// Runs the schedule, passing each event to `handle` on the calling thread until that fails.
pub(super) fn execute<'a>(
    sweep: &'a Sweep,
    schedule: Schedule<'a>,
    scratch: &'a Path,
    handle: impl FnMut(Event<'a>) -> Result<(), SweepError>,
) -> Result<(), SweepError> {
    let threads = sweep.threads;
    let refused = |source| SweepError::Io {
        action: format!(
            "start {threads} threads\n\
             help: pass a smaller --threads, or raise the limits of `ulimit -v` and `ulimit -u`"
        ),
        source,
    };
    // A parallel solve needs the cores to itself, and so does the serial one that it is held against.
    let timing = match sweep.timing {
        Timing::Parallel if sweep.solvers().any(Entrant::is_parallel) => Timing::Alone,
        timing => timing,
    };
    let conditions = Conditions {
        is_shared: timing == Timing::Parallel && threads.min(schedule.tasks().count()) > 1,
        is_timed: sweep.timing != Timing::Off,
        free_memory: os::available_memory(),
        scratch,
        fulkerson: sweep.fulkerson.as_deref(),
        extends_timeouts: sweep.extends_timeouts,
        pauses: Pauses::watch().map_err(refused)?,
    };
    let shared = Shared::new(schedule, conditions, timing, threads);
    let pool = start_pool(sweep).map_err(refused)?;
    let (sender, events): (Sender<Event>, _) = bounded(CHANNEL_CAPACITY);
    let shared = &shared;
    pool.in_place_scope(|scope| {
        let senders = Mutex::new(vec![sender; threads]);
        let all_started = Barrier::new(threads);
        scope.spawn_broadcast(move |_, _| {
            let sender = senders.lock().expect("taking one does not panic").pop();
            // Otherwise a late thread could help a generator, and start its worker inside that.
            all_started.wait();
            Worker::new(shared, sender.expect("there is one for each thread")).work();
        });
        let handled = events.into_iter().try_for_each(handle);
        shared.stop();
        handled
    })
}

/// Generators and readers use this pool too, so the sweep never has more than its threads busy.
fn start_pool(sweep: &Sweep) -> io::Result<ThreadPool> {
    let mut builder = ThreadPoolBuilder::new().num_threads(sweep.threads);
    // Only where it is needed, since `ulimit -v` counts unused stack.
    if sweep.solvers().any(|it| matches!(it, Entrant::Custom(_))) {
        builder = builder.stack_size(SOLVER_STACK_BYTES);
    }
    builder.build().map_err(io::Error::other)
}
