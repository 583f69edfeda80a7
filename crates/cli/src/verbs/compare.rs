//! `fulkerson compare`

use std::path::PathBuf;

use fulkerson_lab::Results;
use fulkerson_lab::compare::{Comparison, Threshold};

use crate::verdict::VerdictFlags;

/// Compare two result folders: counts, memory and times
///
/// Exits 3 if a count is 1% higher, a time is proved worse than the threshold, or a run is missing
/// or no longer finishes. Times that were disturbed, or are from different machines, are shown
/// but not judged.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fulkerson compare results/main results/branch
  fulkerson compare old new --threshold 25 --format markdown")]
pub(crate) struct Args {
    /// The earlier results: a folder, or a file of records
    base: PathBuf,

    /// The later results
    new: PathBuf,

    /// The smallest slowdown that counts
    #[arg(long, value_name = "PERCENT", default_value_t = Threshold::SAVED)]
    threshold: Threshold,

    #[command(flatten)]
    verdict: VerdictFlags,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let (base, new) = (
        Results::read_whole(&args.base)?,
        Results::read_whole(&args.new)?,
    );
    let comparison = Comparison::of_results(&base, &new, args.threshold);
    args.verdict.deliver(&comparison, None)
}
