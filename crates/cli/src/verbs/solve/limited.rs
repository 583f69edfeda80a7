//! `solve` with lower bounds or limits on nodes. A round of `--changes` is then solved afresh.

use std::path::Path;
use std::time::{Duration, Instant};

use fulkerson::problems::{LimitError, Routing};
use fulkerson::{Problem, Timings};
use fulkerson_formats::Loaded;

use super::args::Args;
use super::changes::Rounds;
use super::found::verify_routing;
use crate::answer::{Answer, Seconds, Subject};
use crate::exit::Exit;
use crate::input;

pub(super) fn run(
    args: &Args,
    mut loaded: Loaded,
    rounds: Option<&Rounds>,
    mut read: Duration,
) -> anyhow::Result<()> {
    anyhow::ensure!(
        args.start_flow.is_none(),
        "--start-flow does not go with lower bounds or limits on nodes\n\
         help: leave it out, or verify that flow with `fulkerson check`"
    );
    let (mut place, last) = (
        input::label(Path::new(&args.input)),
        rounds.map_or(0, Rounds::last),
    );
    for round in 0..=last {
        if let Some(rounds) = rounds {
            rounds.apply(round, &mut loaded)?;
            place = rounds.end_of(round).unwrap_or(place);
        }
        let (routing, timings) = solve(args, &loaded).map_err(|error| {
            Exit::BadInput.because(format!("{place}: {}", loaded.explain_limit_error(&error)))
        })?;
        let verify = (!args.value_only).then(|| verify_routing(&routing, &loaded));
        let seconds = Seconds::new(std::mem::take(&mut read), timings, verify.transpose()?);
        let answer = Answer::of_routing(&loaded, args.solver, &routing, seconds);
        args.print(&match rounds {
            Some(_) => answer.about(Subject::Round { round }),
            None => answer,
        })?;
        if round == last {
            args.files.write_all(&loaded, &routing)?;
        }
    }
    Ok(())
}

/// All time outside the solvers counts as building.
fn solve<'a>(args: &Args, loaded: &'a Loaded) -> Result<(Routing<'a>, Timings), LimitError> {
    let (started, mut total) = (Instant::now(), Timings::default());
    let routing = loaded.limited_problem()?.solve_with(|network, terminals| {
        let problem = Problem::new(network, terminals).solver(args.solver);
        let (solution, timings) = problem.threads(args.threads()).solve_timed()?;
        total.solve += timings.solve;
        Ok(solution)
    })?;
    total.build = started.elapsed().saturating_sub(total.solve);
    Ok((routing, total))
}
