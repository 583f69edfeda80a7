//! `fulkerson solve`

mod args;
mod changes;
mod files;
mod found;
mod limited;
mod pairs;

use std::time::{Duration, Instant};

use fulkerson_formats::Loaded;

pub(crate) use self::args::Args;
use crate::answer::{Answer, Seconds};
use crate::input;

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    args.check()?;
    if let Some(path) = &args.pairs {
        return pairs::run(&args, path);
    }
    let started = Instant::now();
    let loaded = args.load()?;
    let is_plain = loaded.limited_problem().is_ok_and(|it| it.is_plain());
    let rounds = args
        .changes
        .as_deref()
        .map(|path| changes::read(path, &loaded));
    let (rounds, read) = (rounds.transpose()?, started.elapsed());
    match (rounds, is_plain) {
        (Some(rounds), true) => changes::run(&args, loaded, &rounds, read),
        (None, true) => run_once(&args, &loaded, read),
        (rounds, false) => limited::run(&args, loaded, rounds.as_ref(), read),
    }
}

fn run_once(args: &Args, loaded: &Loaded, read: Duration) -> anyhow::Result<()> {
    let started = Instant::now();
    let start = args
        .start_flow
        .as_deref()
        .map(|path| input::read_flow(path, loaded));
    let (start, read) = (start.transpose()?, read + started.elapsed());

    let mut problem = loaded.instance.problem().threads(args.threads());
    if let Some((flow, _)) = &start {
        problem = problem.start_flow(flow);
    }
    let solved = args.solve(problem);
    let (found, timings) = solved.map_err(|error| args.explain(&error, loaded))?;
    let seconds = Seconds::new(read, timings, found.verify(loaded, args.threads())?);
    let answer = Answer::new(&loaded.instance.network, args.solver, found.cut(), seconds);
    args.print(&answer.with_reading(loaded))?;
    args.write_files(loaded, found)
}
