//! How one build times another: `fulkerson stopwatch INPUT --solver NAME`.
//!
//! It loads the instance once. For each line of standard input that holds a count, it solves that many
//! times and prints `{"seconds": SECONDS_PER_SOLVE, "value": "EXACT"}`, with `"waited"` if the time
//! was disturbed. A build without that solver prints `{"unknown_solver": true}`. Every release must
//! keep to this, and may only add fields.

use std::hint::black_box;
use std::io::{BufRead, Write};
use std::num::NonZeroU32;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use fulkerson::{Instance, Solver, Workspace};
use serde::{Deserialize, Serialize};

use crate::os::{self, Server, Silence};
use crate::outside::{Failure, RunLimits};
use crate::record::Status;

/// A suite limits a built-in solver's working memory. Its process also holds the program…
const PROGRAM_BYTES: u64 = 64 << 20;
/// …and what it takes to read the network.
const BYTES_PER_INPUT_BYTE: u64 = 8;

#[derive(Serialize, Deserialize)]
pub(super) struct Lap {
    pub(super) seconds: f64,
    pub(super) value: String,
    /// The part of `seconds` spent waiting for a processor, if that disturbed the time.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) waited: Option<f64>,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Reply {
    Lap(Lap),
    Refusal { unknown_solver: bool },
}

/// Answers the time gate's requests until they end. Only the `fulkerson` command needs this.
///
/// # Errors
/// If a request is not a count, the instance has no maximum flow, or a stream fails.
#[doc(hidden)]
pub fn serve_stopwatch(
    instance: &Instance,
    solver: &str,
    requests: impl BufRead,
    mut replies: impl Write,
) -> Result<(), Box<dyn std::error::Error + Send + Sync>> {
    let mut workspace = Workspace::new();
    for request in requests.lines() {
        let solves = request?
            .trim()
            .parse()
            .map_err(|_| "a request is a count of solves")?;
        let reply = match solver.parse() {
            Ok(solver) => Reply::Lap(lap(instance, solver, solves, &mut workspace)?),
            Err(_) => Reply::Refusal {
                unknown_solver: true,
            },
        };
        replies.write_all((serde_json::to_string(&reply)? + "\n").as_bytes())?;
        replies.flush()?;
    }
    Ok(())
}

fn lap(
    instance: &Instance,
    solver: Solver,
    solves: NonZeroU32,
    workspace: &mut Workspace,
) -> Result<Lap, fulkerson::Error> {
    let mut solve = || {
        let solution = black_box(instance)
            .problem()
            .solver(solver)
            .workspace(workspace)
            .solve()?;
        Ok::<_, fulkerson::Error>(black_box(solution).value())
    };
    let (value, times) =
        os::clocked_computing(|| (1..solves.get()).try_fold(solve()?, |_, _| solve()));
    let per_solve = |time: Duration| time.as_secs_f64() / f64::from(solves.get());
    Ok(Lap {
        seconds: per_solve(times.wall),
        value: value?.to_string(),
        waited: times.is_disturbed().then(|| per_solve(times.waited)),
    })
}

/// A running `fulkerson stopwatch`, which is ended when this is dropped.
pub(super) struct Stopwatch {
    server: Server,
    timeout: Duration,
    memory: u64,
}

impl Stopwatch {
    pub(super) fn start(
        program: &Path,
        input: &Path,
        solver: Solver,
        limits: RunLimits,
    ) -> Result<Self, Failure> {
        let mut command = Command::new(program);
        command.arg("stopwatch").arg(input);
        let server = Server::start(command.args(["--solver", solver.name(), "--threads", "1"]))
            .map_err(|error| {
                Failure::new(Status::Crashed, format!("it does not start: {error}"))
            })?;
        let reading = BYTES_PER_INPUT_BYTE * input.metadata().map_or(0, |file| file.len());
        let memory = limits.memory.unwrap_or_else(os::available_memory);
        Ok(Stopwatch {
            server,
            timeout: limits.timeout,
            memory: memory.saturating_add(PROGRAM_BYTES + reading),
        })
    }

    /// Times `solves` solves. A solver that this build lacks is [`Status::Skipped`].
    pub(super) fn time(&mut self, solves: u32) -> Result<Lap, Failure> {
        let reply = self
            .server
            .ask(&solves.to_string(), self.timeout, self.memory);
        Err(match reply.map(|line| serde_json::from_str(&line)) {
            Ok(Ok(Reply::Lap(lap))) if lap.seconds >= 0.0 => return Ok(lap),
            Ok(Ok(Reply::Refusal { .. })) => Failure::new(Status::Skipped, "it has no such solver"),
            Ok(_) => Failure::new(Status::Crashed, "it printed something other than a time"),
            Err(Silence::Timeout) => Failure::timeout(self.timeout),
            Err(Silence::Memory) => Failure::memory(self.memory),
            Err(Silence::Ended(how)) => {
                Failure::new(Status::Crashed, format!("it ended without an answer {how}"))
            }
        })
    }
}
