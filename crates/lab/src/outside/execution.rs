//! One run of a command on an instance.

use std::io;
use std::path::Path;
use std::sync::atomic::AtomicBool;

use bytesize::ByteSize;
use fulkerson::{Amount, Instance};

use super::answer::Reply;
use super::command::External;
use super::failure::{Cause, Failure, printable};
use super::input_files::InputFiles;
use super::limits::RunLimits;
use super::{output, suggestion};
use crate::os::{self, Ending, Finished, Lap, Limits};
use crate::record::Status;

/// Output may be this long, plus a multiple of the input's length for the flow.
const OUTPUT_ALLOWANCE: u64 = 16 << 20;
const OUTPUT_PER_INPUT_BYTE: u64 = 8;

#[derive(Clone, Copy, Default)]
pub(crate) struct RunOptions<'a> {
    /// The proven value. A pattern is suggested only if it would read this.
    pub(crate) maximum: Option<&'a Amount>,
    /// Ends the run once it is set.
    pub(crate) stop: Option<&'a AtomicBool>,
    /// Whether its peak memory is wanted, however small.
    pub(crate) wants_memory: bool,
}

impl External {
    /// Runs it once on `instance`, which `files` hold under absolute paths.
    pub(crate) fn run(
        &self,
        files: &InputFiles,
        instance: &Instance,
        limits: RunLimits,
        options: RunOptions,
    ) -> Result<Reply, Failure> {
        let input = files.get(self.layout()).ok_or_else(|| {
            Failure::new(
                Status::Skipped,
                "its layout has room for only one source and one sink",
            )
        })?;
        let reply = self.finish(input, limits, options).and_then(|finished| {
            let streams = [&*finished.stdout, &*finished.stderr];
            let answer = output::read(&self.recipe, streams, instance, |failure| {
                suggestion::explain(failure, streams, options.maximum, self.recipe.is_from_flags)
            })?;
            Ok(Reply::of(answer, &finished))
        });
        reply.map_err(|mut failure| {
            if failure.cause != Cause::Stopped
                && let Some(hint) = self.recipe.shell_hint()
            {
                failure.message += &format!("; {hint}");
            }
            failure
        })
    }

    /// Runs it on the file `input` and checks how it ended, without reading what it printed.
    pub(crate) fn finish(
        &self,
        input: &Path,
        limits: RunLimits,
        options: RunOptions,
    ) -> Result<Finished, Failure> {
        let finished = (self.execute(input, limits, options))
            .map_err(|error| Failure::cannot(&format!("run {}", self.recipe.command[0]), error))?;
        match failure_of(&finished, limits) {
            Some(mut failure) => {
                failure.cpu = finished.times.cpu;
                Err(failure.after(finished.times))
            }
            None => Ok(finished),
        }
    }

    fn execute(
        &self,
        input: &Path,
        limits: RunLimits,
        options: RunOptions,
    ) -> io::Result<Finished> {
        let limits = Limits {
            timeout: limits.timeout,
            lap: limits.solving.map(|limit| Lap {
                limit,
                is_running: output::is_solving,
            }),
            memory: limits.memory,
            output: OUTPUT_ALLOWANCE + OUTPUT_PER_INPUT_BYTE * input.metadata()?.len(),
            stop: options.stop,
            wants_memory: options.wants_memory,
        };
        let mut process = self.process(input).ok_or(io::ErrorKind::NotFound)?;
        os::run_limited(&mut process, (!self.takes_path()).then_some(input), limits)
    }
}

fn failure_of(finished: &Finished, limits: RunLimits) -> Option<Failure> {
    Some(match finished.ending {
        Ending::Exited(status) if status.success() => return None,
        Ending::Exited(status) => {
            let streams =
                [&finished.stdout, &finished.stderr].map(|it| String::from_utf8_lossy(it));
            let mut lines = streams.iter().flat_map(|text| text.lines());
            let last_line = lines.rfind(|line| !line.trim().is_empty());
            let last_line = last_line.map(|line| format!(": {}", printable(line)));
            let message = format!("ended with {status}{}", last_line.unwrap_or_default());
            Failure::new(Status::Crashed, message)
        }
        Ending::Timeout => Failure::timeout(limits.timeout),
        Ending::SlowLap(limit) => Failure::behind(limit),
        Ending::Memory => Failure::memory(limits.memory.unwrap_or_default()),
        Ending::Stopped => Failure::stopped(),
        Ending::Flood => {
            let length = ByteSize(finished.stdout.len() as u64);
            Failure::new(
                Status::Crashed,
                format!("stopped after a flood of {length} of output"),
            )
        }
    })
}
