//! Process groups and CPU clocks on Unix.

use std::ffi::OsStr;
use std::io;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use rustix::io::retry_on_intr;
use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process_group, waitid};
use rustix::time::{ClockId, clock_gettime};

use super::launcher;
use super::scheduler::Threads;
use super::strays::Tag;
use super::times::Usage;

/// Kills the processes that have the tag `$1`, and then the shell's own group.
const KILL_JOB: &str = r#"for file in $(grep -lsxzF "$1" /proc/[0-9]*/environ); do
    file=${file#/proc/}; kill -s KILL "${file%/environ}"; done; kill -s KILL 0"#;

/// A shell that cleans up if this process ends before dropping it.
///
/// It waits on a pipe from us. The system closes the pipe however we end, `kill -9` included, which
/// no signal handler could match. It leads a process group of its own.
pub(crate) struct Watchdog(Child);

impl Watchdog {
    pub(crate) fn start(script: &str, arguments: &[&OsStr]) -> io::Result<Self> {
        shell(&format!("read line; {script}"))
            .arg("sh")
            .args(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .process_group(0)
            .spawn()
            .map(Watchdog)
    }
}

impl Drop for Watchdog {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// A command and all that it starts, none of which outlives this value or this process.
pub(super) struct Job {
    watchdog: Watchdog,
    tag: Tag,
    process: u32,
    started: Instant,
    /// Whether its peak memory starts from that of this process.
    inherits_peak: bool,
    threads: Threads,
}

impl Job {
    /// Starts the command. The child is returned only for its pipes: wait through the job.
    pub(super) fn start(command: &mut Command) -> io::Result<(Job, Child)> {
        let mut tag = Tag::put_on(command);
        let watchdog = Watchdog::start(KILL_JOB, &[tag.entry().as_ref()])?;
        let started = Instant::now();
        let child = command
            .process_group(watchdog.0.id().cast_signed())
            .spawn()?;
        tag.note_pipes(&child);
        let job = Job {
            watchdog,
            tag,
            process: child.id(),
            started,
            inherits_peak: true,
            threads: Threads::default(),
        };
        Ok((job, child))
    }

    /// Starts a command that reads `stdin` and writes to pipes, in a slower way that tells its peak
    /// memory however small that is.
    pub(super) fn start_for_memory(
        command: &mut Command,
        stdin: &Path,
    ) -> io::Result<(Job, Child)> {
        let Some(mut shell) = launcher::wrap(command, stdin) else {
            return Job::start(command);
        };
        let (mut job, mut child) = Job::start(shell.stdout(Stdio::piped()).stderr(Stdio::piped()))?;
        (job.process, job.inherits_peak) = (launcher::adopt(&mut child)?, false);
        job.threads.poll_tree(job.process);
        job.threads.restart();
        job.started = Instant::now();
        launcher::release(&mut child)?;
        Ok((job, child))
    }

    pub(super) fn id(&self) -> u32 {
        self.process
    }

    pub(super) fn started(&self) -> Instant {
        self.started
    }

    /// Its threads as they were at its start.
    pub(super) fn threads(&self) -> Threads {
        self.threads.clone()
    }

    fn group(&self) -> Pid {
        Pid::from_child(&self.watchdog.0)
    }

    /// Whether the command started this process.
    pub(super) fn contains(&self, process: u32) -> bool {
        // Not through rustix, which assumes that no group is 0, as that of a kernel thread is.
        // SAFETY: getpgid takes no pointer, and an unknown process is an error, -1.
        let group = unsafe { libc::getpgid(process.cast_signed()) };
        group == self.group().as_raw_pid() && process != self.watchdog.0.id()
    }

    /// Waits for the first process to end. It keeps its id and its accounts until [`Job::reap`].
    pub(super) fn wait(&self, _: &mut Child) -> io::Result<()> {
        let process = Pid::from_raw(self.process.cast_signed()).expect("an id is above 0");
        let options = WaitIdOptions::EXITED | WaitIdOptions::NOWAIT;
        retry_on_intr(|| waitid(WaitId::Pid(process), options))?;
        Ok(())
    }

    /// Through libc, since neither std nor rustix gives a child's use of resources.
    pub(super) fn reap(&self, _: Child) -> io::Result<(ExitStatus, Usage)> {
        let (mut status, mut usage) = (0, blank_usage());
        // SAFETY: both pointers are to live locals of the right types.
        while unsafe { libc::wait4(self.process.cast_signed(), &mut status, 0, &mut usage) } < 0 {
            let error = io::Error::last_os_error();
            if error.kind() != io::ErrorKind::Interrupted {
                return Err(error);
            }
        }
        let own_peak = !self.inherits_peak || usage.ru_maxrss > peak_of_this_process();
        let unit = if cfg!(target_vendor = "apple") {
            1
        } else {
            1024
        };
        let usage = Usage {
            cpu: Some(duration(usage.ru_utime) + duration(usage.ru_stime)),
            resident_bytes: own_peak.then_some(usage.ru_maxrss as u64 * unit),
        };
        Ok((ExitStatus::from_raw(status), usage))
    }

    pub(super) fn kill(&self) {
        // The group is still ours, since its leader is not reaped.
        let _ = kill_process_group(self.group(), Signal::KILL);
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.kill();
        self.tag.kill_all(self.process, self.started.elapsed());
    }
}

fn blank_usage() -> libc::rusage {
    // SAFETY: rusage holds only integers, for which zero is valid.
    unsafe { std::mem::zeroed() }
}

fn peak_of_this_process() -> libc::c_long {
    let mut usage = blank_usage();
    // SAFETY: the pointer is to a live local of the right type.
    unsafe { libc::getrusage(libc::RUSAGE_SELF, &mut usage) };
    usage.ru_maxrss
}

fn duration(time: libc::timeval) -> Duration {
    Duration::from_secs(time.tv_sec as u64) + Duration::from_micros(time.tv_usec as u64)
}

/// The CPU time that the calling thread has used.
pub(super) fn thread_cpu_time() -> Option<Duration> {
    clock_gettime(ClockId::ThreadCPUTime).try_into().ok()
}

/// The system's shell, set to run a line.
pub(crate) fn shell(line: &str) -> Command {
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", line]);
    shell
}

/// The file that runs under this name.
pub(crate) fn executable(path: &Path) -> Option<PathBuf> {
    let file = path.metadata().ok()?;
    (file.is_file() && file.permissions().mode() & 0o111 != 0).then(|| path.into())
}
