//! Starting a command so that the peak memory which the system reports is its own.
//!
//! On Linux a new process inherits the peak of the one that starts it, and a sweep's is larger than
//! a small solver's. So a shell starts it instead. The shell's child waits; the shell is killed and
//! this process adopts the child; only then does the child become the command.

use std::env;
use std::ffi::OsStr;
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use super::scheduler::children;

const SCRIPT: &str = r#"(echo; read -r fulkerson_input && fulkerson_input=$1 && shift && exec "$@" <"$fulkerson_input"); :"#;

/// The shell that will run `command` on `stdin`. `None` where that would not work or not help.
pub(super) fn wrap(command: &Command, stdin: &Path) -> Option<Command> {
    // A shell drops a variable whose name it could not use itself.
    let is_plain = |name: &OsStr| {
        let name = name.as_encoded_bytes();
        name.first().is_some_and(|first| !first.is_ascii_digit())
            && (name.iter()).all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_')
    };
    let set = (command.get_envs()).filter_map(|(name, value)| Some((name, value?)));
    let set = Vec::from_iter(set);
    if !set.iter().all(|(name, _)| is_plain(name)) || !env::vars_os().all(|it| is_plain(&it.0)) {
        return None;
    }
    children(Path::new("/proc/thread-self"))?;
    adopting_orphans(&mut || Ok(())).ok()?;
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", SCRIPT, "sh"]).arg(stdin);
    shell.arg(command.get_program()).args(command.get_args());
    shell.envs(set).stdin(Stdio::piped());
    shell.current_dir(command.get_current_dir().unwrap_or(Path::new(".")));
    Some(shell)
}

/// Takes over the shell's waiting child, and gives its id. The shell's output must be piped.
pub(super) fn adopt(shell: &mut Child) -> io::Result<u32> {
    let stdout = shell.stdout.as_mut().expect("the stream is piped");
    stdout.read_exact(&mut [0])?;
    let thread = format!("/proc/{0}/task/{0}", shell.id());
    let child = children(Path::new(&thread)).and_then(|all| all.first().copied());
    // Waiting would close the pipe on which the child waits.
    let stdin = shell.stdin.take();
    adopting_orphans(&mut || shell.kill().and_then(|()| shell.wait().map(drop)))?;
    shell.stdin = stdin;
    child.ok_or_else(|| io::Error::other("/bin/sh started no child"))
}

/// Lets the adopted child become the command.
pub(super) fn release(shell: &mut Child) -> io::Result<()> {
    let stdin = shell.stdin.take();
    stdin.expect("the stream is piped").write_all(b"\n")
}

/// The setting belongs to the whole process, so it is held briefly and by one thread at a time.
#[cfg(target_os = "linux")]
fn adopting_orphans(work: &mut dyn FnMut() -> io::Result<()>) -> io::Result<()> {
    use rustix::process::{child_subreaper, getpid, set_child_subreaper};

    static TURN: std::sync::Mutex<()> = std::sync::Mutex::new(());
    let _turn = TURN.lock();
    let before = child_subreaper()?;
    set_child_subreaper(Some(getpid()))?;
    let done = work();
    set_child_subreaper(before)?;
    done
}

#[cfg(not(target_os = "linux"))]
fn adopting_orphans(_: &mut dyn FnMut() -> io::Result<()>) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
