//! Running a command within limits on time, memory and output.

use std::fs::File;
use std::io;
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;
use std::time::{Duration, Instant};

use crossbeam::channel::{Receiver, bounded, select};

use super::capture::{Capture, Keep};
use super::descendants::Descendants;
use super::platform::Job;
use super::scheduler::{self, Threads};
use super::times::Times;

/// Polls start this early, to see a wrapper's short-lived child, and then grow further apart.
const FIRST_POLL: Duration = Duration::from_millis(4);
pub(super) const POLL_INTERVAL: Duration = Duration::from_millis(50);
/// Polls are spaced to take at most one part in so many of a core.
const POLL_SHARE: u32 = 20;
/// However slow the polls are, a request to stop is seen within this time.
const LONGEST_INTERVAL: Duration = Duration::from_millis(250);
/// How long to wait for the pipes to close after the command has ended.
const PIPE_GRACE: Duration = Duration::from_secs(2);
const STDERR_KEPT: usize = 1 << 20;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits<'a> {
    pub(crate) timeout: Duration,
    pub(crate) lap: Option<Lap>,
    /// Resident bytes of the command and its children together.
    pub(crate) memory: Option<u64>,
    /// Bytes of standard output.
    pub(crate) output: u64,
    /// Ends the command once it is set.
    pub(crate) stop: Option<&'a AtomicBool>,
    /// Whether to spend a millisecond on learning the peak memory of even a small command.
    pub(crate) wants_memory: bool,
}

/// A limit on one part of a run, whose start and end the command announces.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lap {
    pub(crate) limit: Duration,
    /// Whether that part is under way, given the standard output so far.
    pub(crate) is_running: fn(&[u8]) -> bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Exited(ExitStatus),
    Timeout,
    SlowLap(Duration),
    Memory,
    Flood,
    Stopped,
}

pub(crate) struct Finished {
    pub(crate) ending: Ending,
    pub(crate) stdout: Vec<u8>,
    /// Only its end.
    pub(crate) stderr: Vec<u8>,
    pub(crate) times: Times,
    pub(crate) resident_bytes: Option<u64>,
}

/// What polling a command found.
struct Observed {
    breach: Option<Ending>,
    resident_bytes: Option<u64>,
    threads: Threads,
}

/// Runs the command to its end or its limit. Whatever it started is killed before this returns.
pub(crate) fn run_limited(
    command: &mut Command,
    stdin: Option<&Path>,
    limits: Limits,
) -> io::Result<Finished> {
    let input = stdin.map(File::open).transpose()?;
    command.stdin(input.map_or_else(Stdio::null, Stdio::from));
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    let (job, mut child) = match limits.wants_memory {
        true => Job::start_for_memory(command, stdin.unwrap_or(Path::new("/dev/null")))?,
        false => Job::start(command)?,
    };
    let (flood, flooded) = bounded(1);
    let stdout = Capture::start(
        child.stdout.take(),
        Keep::Start(limits.output, flood.clone()),
    )?;
    let stderr = Capture::start(child.stderr.take(), Keep::End(STDERR_KEPT))?;
    let (exit, exited) = bounded::<()>(0);

    let (mut observed, wall, late) = thread::scope(|scope| {
        let watcher = thread::Builder::new()
            .spawn_scoped(scope, || watch(&job, limits, &stdout, &exited, &flooded))?;
        let waited_before = scheduler::wait_of_this_thread();
        let ended = job.wait(&mut child);
        let wall = job.started().elapsed();
        let late = scheduler::wait_of_this_thread().saturating_sub(waited_before);
        drop(exit);
        let observed = watcher.join().expect("the watcher does not panic");
        ended.map(|()| (observed, wall, late))
    })?;
    observed.threads.poll_tree(job.id());
    let (status, usage) = job.reap(child)?;
    drop(job);
    let deadline = Instant::now() + PIPE_GRACE;
    let (stdout, stderr) = (stdout.finish(deadline), stderr.finish(deadline));
    let resident_bytes = usage.resident_bytes.max(observed.resident_bytes);
    // This thread, too, needs a processor to read the clock.
    let mut times = observed.threads.times(wall, usage.cpu);
    let off_processor = wall.saturating_sub(usage.cpu.unwrap_or_default());
    times.waited = (times.waited + late).min(off_processor.max(times.waited));

    // A command can pass a limit and end between two polls.
    let ending = match observed.breach {
        Some(Ending::Stopped) if status.success() => Ending::Exited(status),
        Some(ending) => ending,
        None if stdout.len() as u64 > limits.output => Ending::Flood,
        None if exceeds(resident_bytes, limits.memory) => Ending::Memory,
        None => Ending::Exited(status),
    };
    Ok(Finished {
        ending,
        stdout,
        stderr,
        times,
        resident_bytes,
    })
}

/// Runs a command without limits, with all that it prints on standard error.
pub(crate) fn run_visibly(command: &mut Command) -> io::Result<ExitStatus> {
    let (_job, mut child) = Job::start(command.stdin(Stdio::null()).stdout(io::stderr()))?;
    child.wait()
}

fn exceeds(bytes: Option<u64>, limit: Option<u64>) -> bool {
    bytes.zip(limit).is_some_and(|(bytes, limit)| bytes > limit)
}

/// Waits for the exit or a breach of a limit, then kills what is left.
fn watch(
    job: &Job,
    limits: Limits,
    stdout: &Capture,
    exited: &Receiver<()>,
    flooded: &Receiver<()>,
) -> Observed {
    let (mut descendants, mut threads) = (Descendants::new(), job.threads());
    let mut interval = FIRST_POLL;
    let (mut peak, mut lap_seen) = (None, None);
    let breach = loop {
        let Some(left) = limits.timeout.checked_sub(job.started().elapsed()) else {
            break Some(Ending::Timeout);
        };
        select! {
            recv(exited) -> _ => break None,
            recv(flooded) -> _ => break Some(Ending::Flood),
            default(left.min(interval)) => {}
        }
        if limits.stop.is_some_and(|stop| stop.load(Relaxed)) {
            break Some(Ending::Stopped);
        }
        let (now, tree) = (Instant::now(), threads.poll_tree(job.id()));
        // The lap began before it was first seen, so it has surely had its time.
        if let Some(lap) = limits.lap.filter(|lap| stdout.shows(lap.is_running))
            && now - *lap_seen.get_or_insert_with(Instant::now) >= lap.limit
        {
            break Some(Ending::SlowLap(lap.limit));
        }
        let age = now - job.started();
        if age >= POLL_INTERVAL {
            let bytes = descendants.resident_bytes(job, tree);
            peak = peak.max(Some(bytes).filter(|&bytes| bytes > 0));
        }
        if exceeds(peak, limits.memory) {
            break Some(Ending::Memory);
        }
        let affordable = (now.elapsed() * POLL_SHARE).min(LONGEST_INTERVAL);
        interval = if age < POLL_INTERVAL {
            age
        } else {
            POLL_INTERVAL.max(affordable)
        };
    };
    if breach.is_some() || descendants.any_children(job) {
        descendants.kill(job);
    }
    job.kill();
    Observed {
        breach,
        resident_bytes: peak,
        threads,
    }
}
