//! `solve --changes`: one solver stays alive through rounds of new capacities.

use std::path::Path;
use std::time::{Duration, Instant};

use fulkerson::{LiveFlow, Timings};
use fulkerson_formats::{Change, Loaded, read_changes};

use super::{Args, Found};
use crate::answer::{Answer, Seconds, Subject};
use crate::exit::Exit;
use crate::input;

pub(super) fn run(args: &Args, path: &Path) -> anyhow::Result<()> {
    let started = Instant::now();
    let mut loaded = args.flags.load(&args.input)?;
    let label = input::label(path);
    let rounds = read_changes(input::open(path)?, &label, &loaded)?;
    let mut read = started.elapsed();

    let network = loaded.instance.network.clone();
    let started = Instant::now();
    let live = LiveFlow::new(network, &loaded.instance.terminals);
    let mut build = started.elapsed();
    let mut live = live.map_err(|error| args.explain(&error, &loaded))?;

    for (round, changes) in [&Vec::new()].into_iter().chain(&rounds).enumerate() {
        let refused = |error, line| {
            let fault = loaded.names.explain_error(&error);
            Exit::BadInput.because(format!("{label}:{line}: {fault}"))
        };
        let started = Instant::now();
        for Change {
            arc,
            capacity,
            line,
            ..
        } in changes
        {
            let changed = live.set_capacity(*arc, capacity.clone());
            changed.map_err(|error| refused(error, line))?;
        }
        build += started.elapsed();
        let solved = solve(&mut live, args.value_only);
        let (found, solve, read_off) = solved.map_err(|error| match changes.last() {
            Some(last) => refused(error, &last.line),
            None => args.explain(&error, &loaded),
        })?;
        // Results are told in terms of the input, as it now stands.
        apply(changes, &mut loaded)?;

        let mut timings = Timings::default();
        (timings.build, timings.solve) = (build, solve);
        let verify = found.verify(&loaded, args.threads())?;
        let seconds = Seconds::new(read, timings, verify.map(|check| read_off + check));
        let answer = Answer::new(&loaded.instance.network, args.solver, found.cut(), seconds);
        args.print(&answer.with_reading(&loaded).about(Subject::Round { round }))?;
        if round == rounds.len() {
            args.write_files(&loaded, &found)?;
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

fn apply(changes: &[Change], loaded: &mut Loaded) -> Result<(), fulkerson::Error> {
    let network = &mut loaded.instance.network;
    let mut changes = changes.iter();
    changes.try_for_each(|change| network.set_capacity(change.arc, change.capacity.clone()))
}
