//! Finding the processes that have left a job's process group, as `setsid` does.
//!
//! They still carry the job's tag in their environment, or write to its pipes. Both are read from
//! `/proc`, so none is found on systems other than Linux.

use std::collections::HashSet;
use std::fs;
use std::hash::{BuildHasher, RandomState};
use std::os::fd::AsRawFd;
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::thread;
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process};

const VARIABLE: &str = "FULKERSON_JOB";
/// Ids cannot have gone all the way round within this time.
const SHORT_JOB: Duration = Duration::from_secs(1);
/// Up to so many ids are tried one by one, which is quicker than listing every process.
const FEW_IDS: u32 = 200;
/// How many milliseconds to wait for a process that is in the middle of `exec`.
const EXEC_WAITS: usize = 100;

/// What the processes of one job are known by.
pub(super) struct Tag {
    value: String,
    pipes: Vec<PathBuf>,
}

impl Tag {
    pub(super) fn put_on(command: &mut Command) -> Self {
        let value = format!("{:016x}", RandomState::new().hash_one(()));
        command.env(VARIABLE, &value);
        let pipes = Vec::new();
        Tag { value, pipes }
    }

    /// As it stands in an environment.
    pub(super) fn entry(&self) -> String {
        format!("{VARIABLE}={}", self.value)
    }

    pub(super) fn note_pipes(&mut self, child: &Child) {
        let stdout = child.stdout.iter().map(AsRawFd::as_raw_fd);
        let ends = stdout.chain(child.stderr.iter().map(AsRawFd::as_raw_fd));
        let names = ends.flat_map(|end| fs::read_link(format!("/proc/self/fd/{end}")));
        self.pipes.extend(names);
    }

    /// Kills every process with this tag. The job began with the process `first`, `age` ago.
    pub(super) fn kill_all(&self, first: u32, age: Duration) {
        let mut seen = HashSet::new();
        // One may start another before it is killed.
        loop {
            let mut found = candidates(first, age);
            found.retain(|&id| seen.insert(id) && self.is_on(id));
            if found.is_empty() {
                return;
            }
            for process in found
                .iter()
                .filter_map(|id| Pid::from_raw(id.cast_signed()))
            {
                let _ = kill_process(process, Signal::KILL);
            }
        }
    }

    fn is_on(&self, process: u32) -> bool {
        let folder = PathBuf::from(format!("/proc/{process}"));
        // A thread of ours, a zombie and a kernel thread need no closer look.
        let is_ours = Path::new(&format!("/proc/self/task/{process}")).exists();
        if is_ours || fs::read_link(folder.join("exe")).is_err() {
            return false;
        }
        let is_piped =
            |end| fs::read_link(folder.join(end)).is_ok_and(|it| self.pipes.contains(&it));
        let entry = self.entry();
        is_piped("fd/1")
            || is_piped("fd/2")
            || (environment(&folder).split(|&byte| byte == 0)).any(|it| it == entry.as_bytes())
    }
}

/// Both the environment and the arguments read as empty during `exec`.
fn environment(process: &Path) -> Vec<u8> {
    let read = |name| fs::read(process.join(name));
    for _ in 0..EXEC_WAITS {
        match read("environ") {
            Ok(entries) if entries.is_empty() => {}
            other => return other.unwrap_or_default(),
        }
        let is_alive = fs::read_link(process.join("exe")).is_ok();
        if !is_alive || !read("cmdline").is_ok_and(|words| words.is_empty()) {
            break;
        }
        thread::sleep(Duration::from_millis(1));
    }
    read("environ").unwrap_or_default()
}

/// The ids that may have been given out since `first`.
fn candidates(first: u32, age: Duration) -> Vec<u32> {
    let last = fs::read_to_string("/proc/sys/kernel/ns_last_pid").ok();
    match last.and_then(|text| text.trim().parse::<u32>().ok()) {
        Some(last) if age < SHORT_JOB && (first..first + FEW_IDS).contains(&last) => {
            (first + 1..=last).collect()
        }
        _ => (fs::read_dir("/proc").into_iter().flatten().flatten())
            .filter_map(|entry| entry.file_name().to_str()?.parse().ok())
            .collect(),
    }
}
