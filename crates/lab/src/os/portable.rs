//! Stand-ins for systems without process groups or CPU clocks.

use std::ffi::OsStr;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

use super::scheduler::Threads;
use super::times::Usage;

/// Nothing cleans up here after this process is killed.
pub(crate) struct Watchdog;

impl Watchdog {
    pub(crate) fn start(_script: &str, _arguments: &[&OsStr]) -> io::Result<Self> {
        Ok(Watchdog)
    }
}

/// A plain child process. It is stopped through the process table alone.
pub(super) struct Job {
    process: u32,
    started: Instant,
}

impl Job {
    pub(super) fn start(command: &mut Command) -> io::Result<(Job, Child)> {
        let started = Instant::now();
        let child = command.spawn()?;
        Ok((
            Job {
                process: child.id(),
                started,
            },
            child,
        ))
    }

    pub(super) fn start_for_memory(command: &mut Command, _: &Path) -> io::Result<(Job, Child)> {
        Job::start(command)
    }

    pub(super) fn threads(&self) -> Threads {
        Threads::default()
    }

    pub(super) fn id(&self) -> u32 {
        self.process
    }

    pub(super) fn started(&self) -> Instant {
        self.started
    }

    pub(super) fn contains(&self, _process: u32) -> bool {
        false
    }

    pub(super) fn wait(&self, child: &mut Child) -> io::Result<()> {
        child.wait().map(drop)
    }

    pub(super) fn reap(&self, mut child: Child) -> io::Result<(ExitStatus, Usage)> {
        Ok((child.wait()?, Usage::default()))
    }

    pub(super) fn kill(&self) {}
}

pub(super) fn thread_cpu_time() -> Option<Duration> {
    None
}

/// The system's shell, set to run a line.
pub(crate) fn shell(line: &str) -> Command {
    let mut shell = Command::new("cmd");
    shell.args(["/C", line]);
    shell
}

/// The file that runs under this name, which may leave out its extension.
pub(crate) fn executable(path: &Path) -> Option<PathBuf> {
    const ENDINGS: [&str; 3] = ["exe", "bat", "cmd"];
    let has_ending = |end: &OsStr| ENDINGS.iter().any(|it| end.eq_ignore_ascii_case(it));
    let as_given = path
        .extension()
        .is_some_and(has_ending)
        .then(|| path.into());
    let completed = ENDINGS.map(|ending| path.with_added_extension(ending));
    (as_given.into_iter().chain(completed)).find(|file| file.is_file())
}

#[test]
fn a_program_named_without_its_extension_is_found_with_it() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("solver-1.2.exe");
    std::fs::write(&file, "").unwrap();
    assert_eq!(executable(&folder.path().join("solver-1.2")), Some(file));
}
