//! How long threads were ready to run but had no processor, as Linux tells in `/proc`.
//!
//! On other systems the files are missing, and no wait is seen.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::Duration;

use super::times::{Times, WAKING};

const THIS_THREAD: &str = "/proc/thread-self";
/// A thread that wanted a processor for under this share of a run did not crowd the others.
const BUSY_SHARE: f64 = 0.1;

static CORES: LazyLock<usize> =
    LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));

/// One thread's time on a processor, and in the queue for one.
#[derive(Clone, Copy, Default)]
struct Demand {
    ran: Duration,
    waited: Duration,
}

impl Demand {
    fn of(thread: &Path) -> Option<Self> {
        let text = fs::read_to_string(thread.join("schedstat")).ok()?;
        let mut fields = text
            .split(' ')
            .map(|it| it.parse().map(Duration::from_nanos));
        Some(Demand {
            ran: fields.next()?.ok()?,
            waited: fields.next()?.ok()?,
        })
    }

    fn since(self, earlier: Demand) -> Self {
        Demand {
            ran: self.ran.saturating_sub(earlier.ran),
            waited: self.waited.saturating_sub(earlier.waited),
        }
    }
}

pub(super) fn wait_of_this_thread() -> Duration {
    Demand::of(Path::new(THIS_THREAD)).map_or(Duration::ZERO, |it| it.waited)
}

/// Whether at this moment there is a thread ready for every core, besides the caller.
fn is_crowded() -> bool {
    // It reads "0.20 0.18 0.12 READY/ALL LAST_ID".
    let text = fs::read_to_string("/proc/loadavg").unwrap_or_default();
    let ready = text.split([' ', '/']).nth(3).and_then(|it| it.parse().ok());
    ready.is_some_and(|ready: usize| ready > *CORES)
}

/// The processes that a thread has started and not yet waited for. `None` if the system cannot tell.
pub(super) fn children(thread: &Path) -> Option<Vec<u32>> {
    let text = fs::read_to_string(thread.join("children")).ok()?;
    Some(text.split_whitespace().flat_map(str::parse).collect())
}

/// The threads that do one piece of work, each with its demand at the start and at the last poll.
#[derive(Clone, Default)]
pub(crate) struct Threads {
    demands: HashMap<PathBuf, [Demand; 2]>,
    /// The polls that found work for every core, less those that did not.
    crowding: isize,
}

impl Threads {
    /// Those of a pool.
    pub(crate) fn of_pool(pool: &rayon::ThreadPool) -> Self {
        let folders = pool.broadcast(|_| fs::canonicalize(THIS_THREAD));
        let threads = folders.into_iter().flatten();
        Threads {
            demands: threads.map(|it| (it, Default::default())).collect(),
            crowding: 0,
        }
    }

    /// Reads the known threads. One that has ended keeps its last reading.
    pub(crate) fn poll(&mut self) {
        for (thread, [_, last]) in &mut self.demands {
            *last = Demand::of(thread).unwrap_or(*last);
        }
    }

    /// Reads every thread of a process and of its descendants, and gives those processes.
    /// `None` if the system does not list children.
    pub(super) fn poll_tree(&mut self, root: u32) -> Option<Vec<u32>> {
        let (mut processes, mut next, mut lists_children) = (vec![root], 0, false);
        while let Some(process) = processes.get(next) {
            let threads = fs::read_dir(format!("/proc/{process}/task"));
            for thread in threads.into_iter().flatten().flatten().map(|it| it.path()) {
                if let Some(children) = children(&thread) {
                    processes.extend(children);
                    lists_children = true;
                }
                if let Some(demand) = Demand::of(&thread) {
                    self.demands.entry(thread).or_default()[1] = demand;
                }
            }
            next += 1;
        }
        self.crowding += if is_crowded() { 1 } else { -1 };
        lists_children.then_some(processes)
    }

    /// Counts from the last poll on.
    pub(crate) fn restart(&mut self) {
        self.crowding = 0;
        self.demands.values_mut().for_each(|both| both[0] = both[1]);
    }

    /// The times of work that took `wall`. `cpu` includes threads that ended between polls.
    pub(crate) fn times(&self, wall: Duration, cpu: Option<Duration>) -> Times {
        let threads = self
            .demands
            .values()
            .map(|[start, last]| last.since(*start));
        let is_crowded = self.crowding > 0;
        Times {
            wall,
            cpu,
            waited: time_lost(&Vec::from_iter(threads), wall, cpu, *CORES, is_crowded),
            noise: WAKING,
        }
    }
}

/// How much sooner the threads would have finished if other work had left them the processors.
fn time_lost(
    threads: &[Demand],
    wall: Duration,
    cpu: Option<Duration>,
    cores: usize,
    is_crowded: bool,
) -> Duration {
    let seen = threads.iter().map(|it| it.ran).sum::<Duration>();
    if seen.is_zero() || wall.is_zero() {
        return Duration::ZERO;
    }
    let ran = cpu.map_or(seen, |cpu| cpu.max(seen));
    let waited = threads.iter().map(|it| it.waited).sum::<Duration>();
    // On a crowded machine, threads that no poll saw will have fared like the others.
    let waited = match is_crowded {
        true => waited.mul_f64(ran.div_duration_f64(seen)),
        false => waited,
    };
    // More threads than cores wait for each other. That is the solver's own doing, so they are
    // held only to what a single thread would get.
    let is_busy = |it: &&Demand| it.ran + it.waited > wall.mul_f64(BUSY_SHARE);
    let width = match threads.iter().filter(is_busy).count() {
        busy if busy > cores => 1,
        busy => ((ran + waited).div_duration_f64(wall).round() as usize).clamp(1, busy.max(1)),
    } as u32;
    (waited / width).min(wall.saturating_sub(ran / width))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_waiting_for_other_work_is_time_lost() {
        let ms = Duration::from_millis;
        for (what, threads, cpu, lost) in [
            ("computing", &[(100, 0)][..], 100, 0),
            ("sleeping", &[(2, 0)], 2, 0),
            ("sharing a core", &[(40, 60)], 40, 60),
            (
                "a child that ended between polls",
                &[(1, 1), (19, 29)],
                40,
                60,
            ),
            ("two threads on two cores", &[(100, 0); 2], 200, 0),
            ("two threads beside other work", &[(70, 30); 2], 140, 30),
            ("six threads on two cores", &[(25, 50); 6], 150, 0),
            ("six threads beside other work", &[(10, 90); 6], 60, 40),
        ] {
            let demand = |&(ran, waited)| Demand {
                ran: ms(ran),
                waited: ms(waited),
            };
            let threads = Vec::from_iter(threads.iter().map(demand));
            let found = time_lost(&threads, ms(100), Some(ms(cpu)), 2, true);
            assert_eq!(found, ms(lost), "{what}");
        }
    }
}
