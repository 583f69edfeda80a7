//! Timing a built-in solver in a new process, where it pays for fresh memory as a command does.

use std::path::Path;
use std::time::Duration;

use fulkerson::Amount;
use serde::Deserialize;

use crate::outside::{Answer, External, Failure, Recipe, Reply, RunLimits, RunOptions, Settings};
use crate::record::Status;
use crate::runner::BuiltIn;

/// What `fulkerson solve --json` prints.
#[derive(Deserialize)]
struct Solved {
    value: String,
    seconds: Seconds,
}

#[derive(Deserialize)]
struct Seconds {
    build: f64,
    solve: f64,
}

pub(super) fn time(
    fulkerson: &Path,
    BuiltIn { solver, threads }: BuiltIn,
    dimacs: &Path,
    value_only: bool,
    limits: RunLimits,
) -> Result<Reply, Failure> {
    let crashed = |reason| Failure::new(Status::Crashed, reason);
    let arguments = format!("solve {{input}} --json --solver {solver} --threads {threads}");
    let arguments = arguments
        .split(' ')
        .chain(value_only.then_some("--value-only"));
    let recipe = Recipe {
        command: ["fulkerson"]
            .into_iter()
            .chain(arguments)
            .map(Into::into)
            .collect(),
        ..Recipe::default()
    };
    let mut command = External::new(&recipe, &Settings::new(), Path::new("")).map_err(crashed)?;
    command.recipe.command[0] = fulkerson.to_string_lossy().into_owned();
    let finished = command.finish(dimacs, limits, RunOptions::default())?;
    let answer = read(&finished.stdout).ok_or_else(|| crashed("printed no answer".into()))?;
    Ok(Reply::of(answer, &finished))
}

fn read(json: &[u8]) -> Option<Answer> {
    let Solved { value, seconds } = serde_json::from_slice(json).ok()?;
    let time = Duration::try_from_secs_f64(seconds.build + seconds.solve).ok()?;
    Some(Answer::new(value.parse::<Amount>().ok()?).with_time(time))
}
