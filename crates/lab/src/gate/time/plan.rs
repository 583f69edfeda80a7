//! Finding the runs of a suite for which there are two versions, and preparing them to be timed.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use fulkerson::Solver;

use super::other_version::OtherVersion;
use super::prepared::Prepared;
use super::stopwatch::Stopwatch;
use crate::Suite;
use crate::compare::finding::Subject;
use crate::compare::{Finding, Verdict};
use crate::gate::error::GateError;
use crate::judge::Judge;
use crate::os;
use crate::outside::{External, InputFiles, RunLimits};
use crate::runner::Runner;
use crate::suite::{Case, Entrant};

/// A value may take this long to prove, however short the time that the solvers have.
const PROOF_TIME: Duration = Duration::from_secs(10);

/// The program or folder to time against, and the `fulkerson` command under test.
pub(super) struct Builds {
    pub(super) base: PathBuf,
    pub(super) new: PathBuf,
}

/// The two versions of a solver: the base, then the new one.
pub(super) enum Rivals<'a> {
    BuiltIn([&'a Path; 2], Solver),
    External(Box<[External; 2]>),
}

impl<'a> Rivals<'a> {
    /// The two versions of a solver, or why it has no other. `fulkersons` is given if the base is a
    /// build of `fulkerson`.
    fn of(
        entrant: &Entrant,
        other: Option<&Version>,
        fulkersons: Option<&'a Builds>,
    ) -> Result<Self, String> {
        match (entrant, other, fulkersons) {
            (Entrant::Builtin(solver), _, Some(Builds { base, new })) => {
                Ok(Rivals::BuiltIn([base, new], *solver))
            }
            (Entrant::Builtin(_), ..) => Err("that takes another build of fulkerson".into()),
            (Entrant::Command(new), Some(Ok(base)), _) => Ok(Rivals::External(Box::new(
                [&base.command, new].map(External::clone),
            ))),
            (_, Some(Err(reason)), _) => Err(reason.clone()),
            _ => Err("the gate times only commands, and built-in solvers on one thread".into()),
        }
    }
}

/// One solver on one instance.
pub(super) struct Benchmark<'a> {
    pub(super) case: &'a Case,
    pub(super) prepared: Rc<Prepared>,
    pub(super) limits: RunLimits,
    pub(super) rivals: Rivals<'a>,
}

impl Benchmark<'_> {
    pub(super) fn subject(&self) -> Subject<'_> {
        let solver = match &self.rivals {
            Rivals::BuiltIn(_, solver) => solver.name(),
            Rivals::External(commands) => &commands[0].name,
        };
        Subject {
            instance: &self.case.name,
            solver,
        }
    }
}

#[derive(Default)]
pub(super) struct Plan<'a> {
    pub(super) benchmarks: Vec<Benchmark<'a>>,
    /// What cannot be timed or checked, and why.
    pub(super) gaps: Vec<Finding>,
    pub(super) warnings: Vec<String>,
}

/// An external solver's other version, or why it has none.
type Version = Result<OtherVersion, String>;
type Versions<'a> = BTreeMap<&'a str, Version>;

impl<'a> Plan<'a> {
    /// Writes each instance into `folder`.
    pub(super) fn new(
        suite: &'a Suite,
        builds: &'a Builds,
        folder: &Path,
    ) -> Result<Self, GateError> {
        let mut plan = Plan::default();
        let mut versions = other_versions(suite, &builds.base);
        let is_fulkerson = !versions.values().any(Result::is_ok);
        if is_fulkerson {
            check_is_fulkerson(suite, &builds.base)
                .map_err(|reason| refusal(builds, &versions, reason))?;
            if fs::canonicalize(&builds.base).ok() == fs::canonicalize(&builds.new).ok() {
                plan.warnings
                    .push("this build is timed against itself".to_owned());
            }
        }
        let mut tried = BTreeSet::new();
        for case in suite.cases() {
            let instance = case.load()?.instance;
            let mut files = InputFiles::default();
            for solver in &case.solvers {
                let written = files.add(&instance, solver.layout(), folder);
                written.map_err(GateError::io("write to", folder))?;
            }
            let mut limits = case.limits;
            limits.memory.get_or_insert_with(os::available_memory);
            let judge = Judge::proving(
                &instance,
                &mut Runner::default(),
                limits.timeout.max(PROOF_TIME),
            );
            let prepared = Rc::new(Prepared {
                instance,
                files,
                judge,
            });
            for entrant in &case.solvers {
                let (instance, solver) = (case.name.as_str(), entrant.name());
                if let Some(version) = versions.get_mut(solver).filter(|_| tried.insert(solver)) {
                    plan.try_out(version, |it| prepared.run(it, limits).is_ok());
                }
                let fulkersons = is_fulkerson.then_some(builds);
                let gap = match Rivals::of(entrant, versions.get(solver), fulkersons) {
                    Err(reason) => format!("not timed: {reason}"),
                    Ok(rivals) => {
                        plan.benchmarks.push(Benchmark {
                            case,
                            prepared: prepared.clone(),
                            limits,
                            rivals,
                        });
                        if prepared.judge.maximum().is_some() {
                            continue;
                        }
                        "its value is not checked, since none was proven in time".to_owned()
                    }
                };
                plan.gaps
                    .push(Subject { instance, solver }.because(Verdict::Unmeasured, gap));
            }
        }
        if plan.benchmarks.is_empty() {
            return Err(refusal(
                builds,
                &versions,
                "it holds none of the suite's solvers".to_owned(),
            ));
        }
        Ok(plan)
    }

    /// Gives up a version that turns out not to run its own code.
    fn try_out(&mut self, version: &mut Version, run: impl FnMut(&External) -> bool) {
        let Ok(other) = version else {
            return;
        };
        match other.check_that_it_runs(run) {
            Err(reason) => *version = Err(reason),
            Ok(()) => self.warnings.extend(other.caveat.iter().map(|caveat| {
                format!(
                    "{}: {caveat}; list its other files under `depends`",
                    other.command.name
                )
            })),
        }
    }
}

fn entrants(suite: &Suite) -> BTreeMap<&str, &Entrant> {
    let all = suite.cases().iter().flat_map(|case| &case.solvers);
    all.map(|entrant| (entrant.name(), entrant)).collect()
}

fn other_versions<'a>(suite: &'a Suite, against: &Path) -> Versions<'a> {
    let entrants = entrants(suite);
    let version = |(&name, entrant): (&&'a str, &&Entrant)| match entrant {
        Entrant::Command(new) => {
            Some((name, OtherVersion::find(new, against, entrants.len() == 1)))
        }
        _ => None,
    };
    entrants.iter().filter_map(version).collect()
}

/// Gives each external solver's reason, or `otherwise` if there is none.
fn refusal(builds: &Builds, versions: &Versions, otherwise: String) -> GateError {
    let reason = |(name, version): (_, &Result<_, _>)| {
        Some(format!("for {name}, {}", version.as_ref().err()?))
    };
    let reasons = Vec::from_iter(versions.iter().filter_map(reason));
    GateError::NotABuild {
        path: builds.base.clone(),
        reason: if reasons.is_empty() {
            otherwise
        } else {
            reasons.join("; ")
        },
    }
}

fn check_is_fulkerson(suite: &Suite, program: &Path) -> Result<(), String> {
    if program.is_dir()
        || !entrants(suite)
            .values()
            .any(|it| matches!(it, Entrant::Builtin(_)))
    {
        return Err(
            "built-in solvers are timed against a file, another build of fulkerson".to_owned(),
        );
    }
    let stopwatch = Stopwatch::start(
        program,
        Path::new("textbook"),
        Solver::Auto,
        RunLimits::DEFAULT,
    );
    let lap = stopwatch.and_then(|mut stopwatch| stopwatch.time(1));
    lap.map(drop).map_err(|failure| failure.message)
}
