//! `fulkerson gate`

use std::env;
use std::path::{Path, PathBuf};

use anyhow::Context;
use fulkerson_lab::compare::{Comparison, Outcome, Threshold};
use fulkerson_lab::gate::{GateError, TimeGate, WorkGate};
use fulkerson_lab::{Suite, Timeout};

use crate::exit::Exit;
use crate::output;
use crate::verdict::VerdictFlags;

const WORK_SUITE: &str = "ci/gate.toml";
const TIME_SUITE: &str = "ci/time.toml";

/// Fail on a regression: in counts against a baseline, or in time against another build
///
/// Counts and memory are exact, so 1% more in any run exits 3, as does a run that is missing or no
/// longer finishes. With --against, both builds are timed in turns until each run is decided; one
/// that is still in doubt at the time limit is called inconclusive, and fails only under --strict.
/// The last line says what was compared and what was not.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fulkerson gate --update                 # record the counts, to be committed
  fulkerson gate                          # check them
  fulkerson gate --against main           # check your solver's times against a git revision
  fulkerson gate --against ../old/ci      # or against another checkout
  fulkerson gate --against old/fulkerson  # or the built-in solvers' against another build")]
pub(crate) struct Args {
    /// The suite [default: ci/gate.toml; with --against, ci/time.toml if there is one]
    #[arg(long, value_name = "FILE")]
    suite: Option<PathBuf>,

    /// The recorded counts; with --against, check these too [default: X.baseline.jsonl for X.toml]
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,

    /// Replace the baseline with this build's counts
    #[arg(long, conflicts_with = "against")]
    update: bool,

    /// Compare times with a git revision, which the suite's `build` builds; with the suite's folder
    /// in another checkout; or with another build of fulkerson or of a file in a solver's command
    #[arg(long, value_name = "REVISION|DIR|FILE")]
    against: Option<PathBuf>,

    /// The smallest slowdown in time that counts
    #[arg(long, value_name = "PERCENT", requires = "against", default_value_t = Threshold::PAIRED)]
    threshold: Threshold,

    /// Stop sampling times after this long, except for runs that look grossly slower or have no sample
    #[arg(
        long,
        value_name = "SECONDS",
        requires = "against",
        default_value = "60"
    )]
    time_limit: Timeout,

    #[command(flatten)]
    verdict: VerdictFlags,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    if args.update {
        return update(&args);
    }
    let (comparison, cure) = match &args.against {
        None => (
            work_gate(&args)?.check()?,
            Some("if the change is meant, run again with --update"),
        ),
        Some(other) if args.baseline.is_none() => (check_time(&args, other)?, None),
        Some(other) => (
            work_gate(&args)?.check()?.and(check_time(&args, other)?),
            None,
        ),
    };
    args.verdict.deliver(&comparison, cure)
}

fn update(args: &Args) -> anyhow::Result<()> {
    let error = match work_gate(args)?.update() {
        Ok(changes) => {
            changes.warnings.iter().for_each(output::note);
            let changes = changes.tally();
            return output::print(format_args!(
                "Wrote {}: {changes}.\n",
                baseline(args).display()
            ));
        }
        Err(error) => error,
    };
    let GateError::Unfit(reasons) = &error else {
        return Err(error.into());
    };
    args.verdict.show(reasons)?;
    Err(match reasons.outcome {
        Outcome::Wrong => Exit::Wrong.because(error),
        Outcome::Regressed => Exit::Regression.because(error),
        _ => Exit::BadInput.because(error),
    })
}

fn check_time(args: &Args, other: &Path) -> anyhow::Result<Comparison> {
    let default = if Path::new(TIME_SUITE).exists() {
        TIME_SUITE
    } else {
        WORK_SUITE
    };
    let this = env::current_exe().context("cannot find this program")?;
    let gate = TimeGate::new(suite(args, default)?, this, other);
    Ok(gate
        .threshold(args.threshold)
        .time_limit(args.time_limit)
        .run()?)
}

fn work_gate(args: &Args) -> anyhow::Result<WorkGate> {
    Ok(WorkGate::new(suite(args, WORK_SUITE)?, baseline(args)))
}

fn suite(args: &Args, default: &str) -> anyhow::Result<Suite> {
    match &args.suite {
        Some(path) => Ok(Suite::load(path)?),
        None if Path::new(default).exists() => Ok(Suite::load(default)?),
        None => Err(Exit::System.because(format!(
            "there is no {default} here\nhelp: run this from your project's root, or name a suite with --suite"
        ))),
    }
}

fn baseline(args: &Args) -> PathBuf {
    let suite = args.suite.as_deref().unwrap_or(Path::new(WORK_SUITE));
    args.baseline
        .clone()
        .unwrap_or_else(|| suite.with_extension("baseline.jsonl"))
}
