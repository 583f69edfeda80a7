//! `solve --changes`: one solver stays alive through rounds of new capacities.

use std::path::Path;
use std::time::{Duration, Instant};

use fulkerson::{LiveFlow, Timings};
use fulkerson_formats::{Change, Loaded, read_changes};

use super::args::Args;
use super::found::Found;
use crate::answer::{Answer, Seconds, Subject};
use crate::exit::Exit;
use crate::{input, output};

/// The file of `--changes`. Round 0 is the network as it was read, and has no changes.
pub(super) struct Rounds {
    label: String,
    changes: Vec<Vec<Change>>,
}

pub(super) fn read(path: &Path, loaded: &Loaded) -> anyhow::Result<Rounds> {
    let label = input::label(path);
    let mut changes = read_changes(input::open(path)?, &label, loaded)?;
    for Change { note, line, .. } in changes.iter().flatten() {
        note.iter()
            .for_each(|note| output::note(format_args!("{label}:{line}: {note}")));
    }
    changes.insert(0, Vec::new());
    Ok(Rounds { label, changes })
}

impl Rounds {
    pub(super) fn last(&self) -> usize {
        self.changes.len() - 1
    }

    /// The file and the line of a round's last change, if it has any.
    pub(super) fn end_of(&self, round: usize) -> Option<String> {
        Some(format!(
            "{}:{}",
            self.label,
            self.changes[round].last()?.line
        ))
    }

    pub(super) fn apply(&self, round: usize, loaded: &mut Loaded) -> anyhow::Result<()> {
        for change in &self.changes[round] {
            let network = &mut loaded.instance.network;
            network
                .set_capacity(change.arc, change.capacity.clone())
                .map_err(|error| {
                    Exit::BadInput.because(format!("{}:{}: {error}", self.label, change.line))
                })?;
        }
        Ok(())
    }
}

pub(super) fn run(
    args: &Args,
    mut loaded: Loaded,
    rounds: &Rounds,
    mut read: Duration,
) -> anyhow::Result<()> {
    let network = loaded.instance.network.clone();
    let started = Instant::now();
    let live = LiveFlow::new(network, &loaded.instance.terminals);
    let mut build = started.elapsed();
    let mut live = live.map_err(|error| args.explain(&error, &loaded))?;

    for (round, changes) in rounds.changes.iter().enumerate() {
        // Results are told in terms of the input, as it now stands.
        rounds.apply(round, &mut loaded)?;
        let refused = |error| match rounds.end_of(round) {
            Some(place) => {
                Exit::BadInput.because(format!("{place}: {}", loaded.names.explain_error(&error)))
            }
            None => args.explain(&error, &loaded),
        };
        let started = Instant::now();
        for change in changes {
            live.set_capacity(change.arc, change.capacity.clone())
                .map_err(refused)?;
        }
        build += started.elapsed();
        let (found, solve, read_off) = solve(&mut live, args.value_only).map_err(refused)?;

        let mut timings = Timings::default();
        (timings.build, timings.solve) = (build, solve);
        let verify = found.verify(&loaded, args.threads())?;
        let seconds = Seconds::new(read, timings, verify.map(|check| read_off + check));
        let answer = Answer::new(&loaded.instance.network, args.solver, found.cut(), seconds);
        args.print(&answer.with_reading(&loaded).about(Subject::Round { round }))?;
        if round == rounds.last() {
            args.write_files(&loaded, found)?;
        }
        (read, build) = (Duration::ZERO, Duration::ZERO);
    }
    Ok(())
}

/// The answer, with the time until its value was known, and from then until it was read off.
fn solve(
    live: &mut LiveFlow,
    value_only: bool,
) -> Result<(Found<'_>, Duration, Duration), fulkerson::Error> {
    let started = Instant::now();
    live.value()?;
    let value = started.elapsed();
    let found = match value_only {
        true => Found::Cut(live.min_cut()?),
        false => Found::Flow(live.solution()?),
    };
    Ok((found, value, started.elapsed() - value))
}
