//! The global thread pool, which is where every verb reads its thread count.

use std::{env, thread};

use crate::exit::Exit;

/// A thread maps a stack and an allocator's arena, and should leave most memory to the network.
const ADDRESS_SPACE_PER_THREAD: u64 = 256 << 20;

/// Starts the threads that were asked for. The default is one for each core, or fewer under `ulimit -v`.
pub(crate) fn start(asked: Option<u16>) -> anyhow::Result<()> {
    let count = asked.map_or_else(by_default, usize::from);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count);
    pool.build_global().map_err(|error| {
        Exit::BadInput.because(format!(
            "cannot start {count} worker threads: {error}\n\
             help: pass a smaller --threads, or raise the limit on memory (ulimit -v) or on processes (ulimit -u)"
        ))
    })
}

fn by_default() -> usize {
    let by_rayon = env::var("RAYON_NUM_THREADS")
        .ok()
        .and_then(|it| it.parse().ok());
    let wanted = by_rayon.or_else(|| thread::available_parallelism().ok());
    let fitting = address_space().map_or(u64::MAX, |bytes| bytes / ADDRESS_SPACE_PER_THREAD);
    let fitting = fitting.max(1).try_into().unwrap_or(usize::MAX);
    wanted.map_or(1, usize::from).min(fitting)
}

#[cfg(target_os = "linux")]
fn address_space() -> Option<u64> {
    rustix::process::getrlimit(rustix::process::Resource::As).current
}

#[cfg(not(target_os = "linux"))]
fn address_space() -> Option<u64> {
    None
}
