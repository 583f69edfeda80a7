//! Timing work on the calling thread.

use std::time::{Duration, Instant};

use super::platform::thread_cpu_time;
use super::scheduler;
use super::times::{INTERRUPT, Times};

/// Times work that never sleeps, so that all its time off the processor is a wait.
pub(crate) fn clocked_computing<T>(work: impl FnOnce() -> T) -> (T, Times) {
    let cpu_before = thread_cpu_time();
    let started = Instant::now();
    let result = work();
    let wall = started.elapsed();
    let cpu = thread_cpu_time().zip(cpu_before);
    let cpu = cpu.map(|(after, before)| after.saturating_sub(before));
    // Some sandboxes count CPU time in whole ticks, which says nothing of short work.
    let precise = cpu.filter(|cpu| !cpu.subsec_nanos().is_multiple_of(1_000_000));
    let times = Times {
        wall,
        cpu,
        waited: precise.map_or(Duration::ZERO, |cpu| wall.saturating_sub(cpu)),
        noise: INTERRUPT,
    };
    (result, times)
}

/// Times work that may also sleep or read a disk. Only the scheduler can tell those from a wait.
pub(crate) fn clocked<T>(work: impl FnOnce() -> T) -> (T, Times) {
    let before = scheduler::wait_of_this_thread();
    let (result, mut times) = clocked_computing(work);
    let waited = scheduler::wait_of_this_thread().saturating_sub(before);
    times.waited = times.waited.min(waited);
    (result, times)
}
