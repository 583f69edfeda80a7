//! Collecting what a command writes to a pipe.

use std::io::{self, Read};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Instant;

use crossbeam::channel::{Receiver, Sender, bounded};

/// Longer output is not searched while the command runs.
const MOST_TESTED: usize = 1 << 16;

pub(super) enum Keep {
    /// Up to so many bytes; past them, raise the alarm and stop reading.
    Start(u64, Sender<()>),
    End(usize),
}

/// A pipe, drained by a thread of its own so that the command never blocks on it.
pub(super) struct Capture {
    bytes: Arc<Mutex<Vec<u8>>>,
    closed: Receiver<()>,
}

impl Capture {
    pub(super) fn start(pipe: Option<impl Read + Send + 'static>, keep: Keep) -> io::Result<Self> {
        let pipe = pipe.expect("the stream is piped");
        let bytes = Arc::new(Mutex::new(Vec::new()));
        let (open, closed) = bounded(0);
        let shared = Arc::clone(&bytes);
        thread::Builder::new().spawn(move || {
            drain(pipe, &shared, &keep);
            drop(open);
        })?;
        Ok(Capture { bytes, closed })
    }

    /// Whether the text so far is short and passes `test`.
    pub(super) fn shows(&self, test: fn(&[u8]) -> bool) -> bool {
        let bytes = self.bytes.lock().expect("draining does not panic");
        bytes.len() <= MOST_TESTED && test(&bytes)
    }

    /// Waits for the end of the pipe, which a process that escaped may hold open for ever.
    pub(super) fn finish(self, deadline: Instant) -> Vec<u8> {
        let _ = self.closed.recv_deadline(deadline);
        std::mem::take(&mut self.bytes.lock().expect("draining does not panic"))
    }
}

fn drain(mut pipe: impl Read, bytes: &Mutex<Vec<u8>>, keep: &Keep) {
    let mut chunk = vec![0; 1 << 16];
    loop {
        let length = match pipe.read(&mut chunk) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            Ok(0) | Err(_) => return,
            Ok(length) => length,
        };
        let mut bytes = bytes.lock().expect("draining does not panic");
        bytes.extend_from_slice(&chunk[..length]);
        match keep {
            Keep::Start(limit, alarm) if bytes.len() as u64 > *limit => {
                let _ = alarm.try_send(());
                return;
            }
            Keep::Start(..) => {}
            Keep::End(kept) => {
                let excess = bytes.len().saturating_sub(*kept);
                bytes.drain(..excess);
            }
        }
    }
}
