//! `fulkerson check`

use std::path::PathBuf;

use fulkerson::problems::LimitViolation;
use fulkerson::{Amount, Flow, Violation};
use fulkerson_formats::{ErrorKind, Loaded};

use crate::exit::Exit;
use crate::input::{self, InputFlags};
use crate::limits::LimitFlags;
use crate::{answer, output};

/// Verify anyone's solution: that its flow is feasible, maximal and of the value claimed
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fulkerson check roads.max roads.flow
  ./my-solver roads.max | fulkerson check roads.max -
  fulkerson check pipes.csv flow.csv --nodes nodes.csv

Lower bounds, supplies, demands and node capacities are verified too.
A wrong solution ends with exit code 4, and the arc, node or path at fault.")]
pub(crate) struct Args {
    /// A file, - for standard input, or a generator spec such as rmf:a=8,b=64
    input: String,

    /// `s VALUE` and `f FROM TO FLOW` lines, or CSV with the columns from, to and flow
    solution: PathBuf,

    #[command(flatten)]
    limits: LimitFlags,

    #[command(flatten)]
    flags: InputFlags,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    input::check_one_stdin(&args.input, &args.solution)?;
    let loaded = args.limits.load(&args.input, &args.flags)?;
    let (flow, claimed) = input::read_flow(&args.solution, &loaded).map_err(blame)?;
    let wrong = |fault| Exit::Wrong.because(format!("{}: {fault}", input::label(&args.solution)));
    let value = verify(&flow, &loaded)?.map_err(|violation| {
        let mut fault = loaded.explain_limit_violation(&violation);
        if flow.iter().all(|amount| amount.is_zero()) {
            fault += "\nhelp: a value alone proves nothing; add the `f FROM TO FLOW` lines";
        }
        wrong(fault)
    })?;
    if let Some(claimed) = claimed.filter(|claimed| *claimed != value) {
        return Err(wrong(format!(
            "the value is given as {claimed}, but the flow's is {value}"
        )));
    }
    let value = answer::with_rounding(&value);
    output::print(format_args!("verified: a maximum flow of value {value}\n"))
}

/// The flow's value or its fault. The outer error is one of the input, and not of the flow.
fn verify(flow: &Flow, loaded: &Loaded) -> anyhow::Result<Result<Amount, LimitViolation>> {
    let (problem, instance) = (loaded.limited_problem()?, &loaded.instance);
    let verdict = match problem.is_plain() {
        true => flow
            .verify(&instance.network, &instance.terminals)
            .map_err(Into::into),
        false => problem.check(flow, &[]).map(|routing| routing.value()),
    };
    match verdict {
        Err(LimitViolation::Plain(Violation::BadTerminals(error))) => {
            Err(Exit::BadInput.because(loaded.names.explain_error(&error)))
        }
        verdict => Ok(verdict),
    }
}

/// Flow on an arc that does not exist is a wrong answer, not a malformed file.
fn blame(error: anyhow::Error) -> anyhow::Error {
    match error.downcast_ref().map(fulkerson_formats::Error::kind) {
        Some(ErrorKind::WrongFlow) => Exit::Wrong.because(error),
        _ => error,
    }
}
