//! A command that stays running, and answers each line that it is sent with one of its own.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use super::descendants::Descendants;
use super::limited::POLL_INTERVAL;
use super::platform::Job;

/// Far more than any replies, and little enough to hold if a program floods us.
const MOST_OUTPUT: u64 = 1 << 20;
const STDERR_QUOTED: u64 = 200;

/// Why there was no reply.
pub(crate) enum Silence {
    Timeout,
    Memory,
    /// With how it ended, and the start of its standard error.
    Ended(String),
}

/// It is killed, with all that it has started, when this is dropped.
pub(crate) struct Server {
    job: Job,
    child: Child,
    descendants: Descendants,
    replies: Receiver<String>,
    stderr: File,
}

impl Server {
    pub(crate) fn start(command: &mut Command) -> io::Result<Self> {
        let stderr = tempfile::tempfile()?;
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let (job, mut child) = Job::start(command.stderr(stderr.try_clone()?))?;
        let stdout = child.stdout.take().expect("the stream is piped");
        // A pipe cannot be read with a timeout, but a channel can.
        let (sender, replies) = mpsc::channel();
        let lines = BufReader::new(stdout.take(MOST_OUTPUT)).lines();
        let lines = lines.map_while(Result::ok);
        let server = Server {
            job,
            child,
            descendants: Descendants::new(),
            replies,
            stderr,
        };
        thread::Builder::new().spawn(move || lines.for_each(|line| drop(sender.send(line))))?;
        Ok(server)
    }

    /// Sends a line and waits for the reply. Waiting for a processor does not use up `timeout`.
    pub(crate) fn ask(
        &mut self,
        line: &str,
        timeout: Duration,
        memory: u64,
    ) -> Result<String, Silence> {
        if let Some(stdin) = &mut self.child.stdin {
            // If it has ended, the lack of a reply says so.
            let _ = stdin.write_all(format!("{line}\n").as_bytes());
        }
        let (asked, mut threads, mut is_first_poll) = (Instant::now(), self.job.threads(), true);
        let silence = loop {
            match self.replies.recv_timeout(POLL_INTERVAL) {
                Ok(reply) => return Ok(reply),
                Err(RecvTimeoutError::Disconnected) => return Err(Silence::Ended(self.ending())),
                Err(RecvTimeoutError::Timeout) => {}
            }
            let tree = threads.poll_tree(self.job.id());
            if std::mem::take(&mut is_first_poll) {
                threads.restart();
            }
            let times = threads.times(asked.elapsed(), None);
            if self.descendants.resident_bytes(&self.job, tree) > memory {
                break Silence::Memory;
            } else if times.wall - times.waited >= timeout {
                break Silence::Timeout;
            }
        };
        self.descendants.kill(&self.job);
        Err(silence)
    }

    fn ending(&mut self) -> String {
        let _ = self.child.kill();
        let status = self.child.wait();
        let status = status.map_or_else(|error| error.to_string(), |it| it.to_string());
        let mut text = Vec::new();
        let _ = self.stderr.rewind();
        let _ = (&self.stderr).take(STDERR_QUOTED).read_to_end(&mut text);
        let text = String::from_utf8_lossy(&text).replace(char::is_control, " ");
        format!("({status}) {}", text.trim()).trim_end().to_owned()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        if self.descendants.any_children(&self.job) {
            self.descendants.kill(&self.job);
        }
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
