//! What a solve found, and its proof.

use std::time::{Duration, Instant};

use fulkerson::problems::Routing;
use fulkerson::{MinCut, Solution};
use fulkerson_formats::Loaded;

use crate::exit::Exit;

pub(super) enum Found<'a> {
    /// With `--value-only`.
    Cut(MinCut<'a>),
    Flow(Solution<'a>),
}

impl<'a> Found<'a> {
    pub(super) fn cut(&self) -> &MinCut<'a> {
        match self {
            Found::Cut(cut) => cut,
            Found::Flow(solution) => solution.min_cut(),
        }
    }

    /// Checks the flow, if there is one, and gives the time that took.
    pub(super) fn verify(
        &self,
        input: &Loaded,
        threads: usize,
    ) -> anyhow::Result<Option<Duration>> {
        let Found::Flow(solution) = self else {
            return Ok(None);
        };
        let started = Instant::now();
        solution.verify_on(threads).map_err(|violation| {
            failed_proof(
                input
                    .names
                    .explain_violation(&violation, &input.instance.network),
            )
        })?;
        Ok(Some(started.elapsed()))
    }
}

/// Checks a flow against all the input's limits, and gives the time that took.
pub(super) fn verify_routing(routing: &Routing<'_>, input: &Loaded) -> anyhow::Result<Duration> {
    let started = Instant::now();
    let verdict = routing.verify();
    verdict.map_err(|violation| failed_proof(input.explain_limit_violation(&violation)))?;
    Ok(started.elapsed())
}

fn failed_proof(fault: String) -> anyhow::Error {
    let cure = "this is a fault in fulkerson; please report it, and try another --solver";
    Exit::Wrong.because(format!(
        "the answer failed its proof: {fault}\nhelp: {cure}"
    ))
}
