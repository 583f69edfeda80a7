//! What saved records say: growth, verdicts on the bounds, and who is fastest where.
//!
//! A [`Summary`] holds a [`Series`] for each family of sizes, which holds a [`Curve`] for each
//! solver, which holds a [`Fit`] of its time and one of each counter. It is what `summary.json` stores.

mod bounds;
mod choice;
mod clock;
mod curve;
mod fit;
mod gather;
mod profile;
mod race;
mod series;
mod size;
mod slope;
mod stats;
mod trend;
mod variant;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use serde::Serialize;

pub use choice::UnknownSolver;
pub use clock::Clock;
pub use curve::{Curve, Point};
pub use fit::{Doubt, Fit, Verdict};
pub use profile::Profile;
pub use race::{Bracket, CLEAR_LEAD, Heat, Race, Rivals, Score};
pub use series::Series;
pub use size::Rung;
pub use slope::Slope;
pub use variant::Variant;

pub use crate::variable::Variable;

use crate::compare::Measure;
use crate::{Build, FORMAT, Machine, Manifest, Results, ResultsError, Run, Status};
use stats::{distinct, is_timed};

/// The analysis of one sweep, or of several taken together.
///
/// ```
/// use fulkerson_analysis::summary::Summary;
/// use fulkerson_analysis::{Results, Run, Status};
///
/// let runs = [100, 200, 400, 800].map(|arcs| {
///     let mut run = Run::new(format!("mesh:m={arcs}"), "mine", Status::Ok);
///     run.arcs = arcs;
///     run.seconds = vec![1e-9 * (arcs * arcs) as f64];
///     run
/// });
/// let summary = Summary::new(vec![Results::from(runs.to_vec())]);
/// let exponent = summary.series[0].curves[0].time.exponent.unwrap();
/// assert!((exponent.value - 2.0).abs() < 1e-9);
/// ```
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// See [`FORMAT`].
    pub format: u32,
    /// What a reader must know before trusting the rest: missing shards, mixed builds and the like.
    pub warnings: Vec<String>,
    /// The time that is analysed.
    pub clock: Clock,
    /// What to call solvers and series, by name: the suites' labels, and any that are added here.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub labels: BTreeMap<String, String>,
    /// What each folder set out to measure.
    pub sweeps: Vec<Manifest>,
    /// The hardware that anything was timed on.
    pub machines: Vec<Machine>,
    /// The programs that measured.
    pub builds: Vec<Build>,
    /// How many runs ended in each way.
    pub statuses: BTreeMap<Status, usize>,
    /// The built-in solvers that ran, in their usual order, and then the others by name.
    /// Variants are in the numeric order of their values.
    pub solvers: Vec<String>,
    /// The solvers that gave a wrong answer. Their times are shown, but are not compared with the others'.
    pub unranked: Vec<String>,
    /// The series by name. One that was timed on several machines appears once for each.
    pub series: Vec<Series>,
    /// A performance profile for each machine and solver.
    pub profiles: Vec<Profile>,
    #[serde(skip)]
    runs: Vec<Run>,
}

impl Summary {
    /// Reads and analyses results folders, folders of shards or files of records.
    ///
    /// # Errors
    /// As [`Results::read_all`].
    pub fn of_folders(folders: &[impl AsRef<Path>]) -> Result<Summary, ResultsError> {
        Results::read_all(folders).map(Summary::new)
    }

    /// Analyses records, in O(r log r) for r of them. The order of a folder's lines does not matter.
    /// Where two records are of the same instance, solver and machine, the later one counts.
    pub fn new(results: Vec<Results>) -> Summary {
        Summary::of_chosen(results, None, Clock::Wall)
    }

    /// As [`Summary::new`], as if only these solvers had run. A name may stand for its variants.
    ///
    /// # Errors
    /// If a name is not in the results.
    pub fn of_solvers(
        results: Vec<Results>,
        names: &[impl AsRef<str>],
    ) -> Result<Summary, UnknownSolver> {
        let chosen = chosen(&results, names)?;
        Ok(Summary::of_chosen(results, Some(chosen), Clock::Wall))
    }

    /// As [`Summary::of_solvers`], with the times of `clock`. No names stand for all solvers.
    ///
    /// # Errors
    /// If a name is not in the results.
    pub fn with_clock(
        results: Vec<Results>,
        names: &[impl AsRef<str>],
        clock: Clock,
    ) -> Result<Summary, UnknownSolver> {
        let chosen = Some(chosen(&results, names)?).filter(|_| !names.is_empty());
        Ok(Summary::of_chosen(results, chosen, clock))
    }

    fn of_chosen(results: Vec<Results>, chosen: Option<BTreeSet<String>>, clock: Clock) -> Summary {
        let sweeps: Vec<Manifest> = results
            .iter()
            .filter_map(|part| part.manifest.clone())
            .collect();
        let is_chosen = |run: &Run| chosen.as_ref().is_none_or(|it| it.contains(&run.solver));
        let (mut runs, mut warnings) = gather::gather(results, is_chosen);
        warnings.extend(gather::mixed_origins(&runs));
        if clock == Clock::Wall {
            warnings.extend(gather::whole_processes(&runs));
        }
        warnings.splice(..0, clock.apply(&mut runs));
        warnings.extend(bounds::unchecked_claims(&runs));
        let timed = || runs.iter().filter(|run| is_timed(run));
        let machines = distinct(timed().filter_map(|run| run.machine.as_ref()));
        let mut statuses = BTreeMap::new();
        for run in &runs {
            *statuses.entry(run.status).or_default() += 1;
        }
        let unranked = solvers_of(runs.iter().filter(|run| run.status == Status::Wrong));
        Summary {
            format: FORMAT,
            warnings,
            clock,
            labels: sweeps.iter().flat_map(|it| it.labels.clone()).collect(),
            sweeps,
            builds: distinct(runs.iter().filter_map(|run| run.build.as_ref())),
            statuses,
            solvers: solvers_of(runs.iter()),
            series: series::all(&runs, &machines, &unranked),
            profiles: (profile::all(&runs, &Measure::Time, &machines, &unranked).into_iter())
                .map(Profile::thinned)
                .collect(),
            unranked,
            machines,
            runs,
        }
    }

    /// The records that were analysed, each once, by instance and solver. Their `seconds` are
    /// those of [`Summary::clock`].
    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    /// The performance profiles of any measure, with all their steps.
    pub fn profiles_of(&self, measure: &Measure) -> Vec<Profile> {
        profile::all(&self.runs, measure, &self.machines, &self.unranked)
    }

    /// Whether the solver is not among the [`Summary::unranked`].
    pub fn is_ranked(&self, solver: &str) -> bool {
        self.unranked.iter().all(|name| name != solver)
    }
}

fn chosen(
    results: &[Results],
    names: &[impl AsRef<str>],
) -> Result<BTreeSet<String>, UnknownSolver> {
    let known = solvers_of(results.iter().flat_map(|part| &part.runs));
    let mut chosen = BTreeSet::new();
    for name in names {
        let variants = choice::with_variants(&known, name.as_ref())?;
        chosen.extend(variants.into_iter().map(str::to_owned));
    }
    Ok(chosen)
}

fn solvers_of<'a>(runs: impl Iterator<Item = &'a Run>) -> Vec<String> {
    let mut solvers = distinct(runs.map(|run| &run.solver));
    solvers.sort_by(|a, b| variant::compare_solvers(a, b));
    solvers
}
