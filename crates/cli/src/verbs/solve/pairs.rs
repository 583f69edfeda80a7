//! `solve --pairs`: many sources and sinks on one built graph, a pair on each thread.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use fulkerson::{Pairs, Problem, Solver, Terminals, Timings};
use fulkerson_formats::{Loaded, read_pairs};
use rayon::prelude::*;

use super::args::Args;
use super::found::Found;
use crate::answer::{Answer, Seconds, Subject};
use crate::input;

pub(super) fn run(args: &Args, path: &Path) -> anyhow::Result<()> {
    let started = Instant::now();
    let mut options = args.flags.options();
    options.terminals_optional = true;
    let loaded = input::load(&args.input, &options)?;
    let pairs = read_pairs(input::open(path)?, &input::label(path), &loaded)?;
    let read = started.elapsed();

    let started = Instant::now();
    let shared = (args.solver == Solver::Auto).then(|| Pairs::new(&loaded.instance.network));
    let shared = shared
        .transpose()
        .map_err(|error| args.explain(&error, &loaded))?;
    let build = started.elapsed();

    let queue = Mutex::new(Queue::default());
    // `par_bridge` hands the pairs out in order, so few answers have to wait to be printed.
    pairs
        .iter()
        .enumerate()
        .par_bridge()
        .try_for_each(|(index, &pair)| {
            // Only the first line has the time for reading and building, so that the lines add up.
            let once = if index == 0 {
                [read, build]
            } else {
                [Duration::ZERO; 2]
            };
            let answer = answer(args, &loaded, shared.as_ref(), pair, once);
            let mut queue = queue.lock().expect("printing does not panic");
            queue.waiting.insert(index, answer);
            queue.print_ready(args)
        })
}

fn answer(
    args: &Args,
    loaded: &Loaded,
    shared: Option<&Pairs<'_>>,
    [source, sink]: [usize; 2],
    [read, build]: [Duration; 2],
) -> anyhow::Result<Answer> {
    let network = loaded.network_from(source);
    let solved = match (shared, &network) {
        (Some(shared), Cow::Borrowed(_)) => {
            let (started, mut timings) = (Instant::now(), Timings::default());
            let found = match args.value_only {
                true => shared.min_cut(source, sink).map(Found::Cut),
                false => shared.solve(source, sink).map(Found::Flow),
            };
            timings.solve = started.elapsed();
            found.map(|found| (found, timings))
        }
        _ => args.solve(Problem::new(&network, &Terminals::new(source, sink))),
    };
    let (found, mut timings) = solved.map_err(|error| args.explain(&error, loaded))?;
    timings.build += build;
    let seconds = Seconds::new(read, timings, found.verify(loaded, 1)?);
    let [source, sink] = [source, sink].map(|node| loaded.names.name(node));
    Ok(Answer::new(&network, args.solver, found.cut(), seconds)
        .with_reading(loaded)
        .about(Subject::Pair { source, sink }))
}

/// Answers that are ready before those that must be printed first.
#[derive(Default)]
struct Queue {
    printed: usize,
    waiting: BTreeMap<usize, anyhow::Result<Answer>>,
}

impl Queue {
    /// An error is reported in its place in the order, and nothing is printed after it.
    fn print_ready(&mut self, args: &Args) -> anyhow::Result<()> {
        while let Some(answer) = self.waiting.remove(&self.printed) {
            args.print(&answer?)?;
            self.printed += 1;
        }
        Ok(())
    }
}
