//! Checksums that say whether two sweeps, builds or instances are the same.

use std::collections::BTreeMap;
use std::env;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use fulkerson::{Capacities, Instance};
use xxhash_rust::xxh64::Xxh64;

use super::error::SweepError;
use super::folder::SUITE_FILE;
use super::resume::{Fingerprint, Plan, Planned};
use super::settings::{Sweep, Timing};
use crate::git;
use crate::input::Input;
use crate::outside::External;
use crate::provenance::{Build, Manifest, SolverCommand};
use crate::record::FORMAT;
use crate::shard::Shard;
use crate::suite::{Case, Entrant};

pub(super) fn this_build() -> Build {
    let mut build = Build::default();
    build.version = env!("CARGO_PKG_VERSION").to_owned();
    build.commit = option_env!("FULKERSON_COMMIT").map(str::to_owned);
    build.compiler = env!("FULKERSON_COMPILER").to_owned();
    build.profile = env!("FULKERSON_PROFILE").to_owned();
    build
}

/// Checksums of a sweep's instances and solvers. Making them reads each of their files once.
pub(super) struct Identity<'a> {
    sweep: &'a Sweep,
    /// Each case, with a checksum of its instance and of how it is timed.
    cases: Vec<(&'a Case, String)>,
    program: String,
    /// Of each command and its files, by name.
    commands: BTreeMap<&'a str, String>,
    solvers: BTreeMap<String, SolverCommand>,
    /// The hash and subject of the commit that is checked out.
    commit: Option<(String, String)>,
}

impl<'a> Identity<'a> {
    pub(super) fn of(sweep: &'a Sweep) -> Result<Self, SweepError> {
        let cases = sweep.suite.cases();
        let case = |case| Ok((case, case_checksum(case, sweep.timing)?));
        let mut program = Checksum::default();
        program.text(this_build());
        env::current_exe().map_or(Ok(()), |path| program.file(&path))?;
        let (mut commands, mut solvers) = (BTreeMap::new(), BTreeMap::new());
        let mut hashes = BTreeMap::new();
        for external in externals(cases) {
            let solver = describe(external, &mut hashes)?;
            let files = Vec::from_iter(solver.sha256.values());
            let checksum = Checksum::of(format_args!("{} {files:?}", external.description()));
            commands.insert(external.name.as_str(), checksum);
            solvers.insert(external.name.clone(), solver);
        }
        Ok(Identity {
            sweep,
            cases: cases.iter().map(case).collect::<Result<_, SweepError>>()?,
            program: program.finish(),
            commands,
            solvers,
            commit: git::head(),
        })
    }

    pub(super) fn plan(&self, shard: Option<Shard>) -> Plan<'a> {
        let mut plan = Plan::new();
        for &(case, ref instance) in shard.unwrap_or(Shard::WHOLE).select(&self.cases) {
            let limits = limits_checksum(case);
            for solver in &case.solvers {
                let (name, program) = (solver.name(), &self.program);
                let command = self.commands.get(name);
                let fingerprint = Fingerprint {
                    subject: Checksum::of(format_args!("{instance} {name} {program} {command:?}")),
                    limits: limits.clone(),
                };
                let planned = Planned {
                    case,
                    solver,
                    fingerprint,
                };
                plan.insert((&case.name, name), planned);
            }
        }
        plan
    }

    /// The manifest of a shard or of the whole sweep, without its number of runs.
    pub(super) fn manifest(&self, shard: Option<Shard>) -> Manifest {
        let mut suite = Checksum::default();
        for (case, instance) in &self.cases {
            suite.text(format_args!(
                "{instance} {} {}",
                limits_checksum(case),
                case.series
            ));
            case.solvers.iter().for_each(|it| suite.text(it.name()));
        }
        let timeouts = self.cases.iter().map(|(case, _)| case.limits.timeout);
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        let mut manifest = Manifest::default();
        manifest.format = FORMAT;
        manifest.suite = self.sweep.suite.name().to_owned();
        manifest.suite_id = suite.finish();
        manifest.build_id = Checksum::of(format_args!("{} {:?}", self.program, self.commands));
        manifest.timeout = timeouts.max().unwrap_or_default().as_secs_f64();
        manifest.command = self.sweep.command.clone();
        manifest.started = now.as_secs();
        (manifest.revision, manifest.subject) = self.commit.clone().unzip();
        manifest.shard = shard;
        manifest.labels = self.sweep.suite.labels.clone();
        manifest.solvers = self.solvers.clone();
        manifest.directory = env::current_dir().ok().map(|it| it.display().to_string());
        manifest.repeat = Some(self.repeat(shard));
        manifest
    }

    fn repeat(&self, shard: Option<Shard>) -> String {
        let timing = match self.sweep.timing {
            Timing::Parallel => "",
            Timing::Alone => " --timing alone",
            Timing::Off => " --timing off",
        };
        let shard = shard.map_or(String::new(), |shard| format!(" --shard {shard}"));
        format!("fulkerson sweep {SUITE_FILE}{timing}{shard} --out again")
    }
}

/// The external solvers that the cases use, each once.
pub(super) fn externals(cases: &[Case]) -> impl Iterator<Item = &External> {
    let mut by_name = BTreeMap::new();
    for solver in cases.iter().flat_map(|case| &case.solvers) {
        if let Entrant::Command(external) = solver {
            by_name.insert(&external.name, &**external);
        }
    }
    by_name.into_values()
}

fn case_checksum(case: &Case, timing: Timing) -> Result<String, SweepError> {
    let mut sum = Checksum::default();
    sum.text(&case.name);
    sum.text(format_args!(
        "{:?}",
        (timing, case.limits.samples, case.method)
    ));
    if case.is_stream() {
        // It can be read only once, so it cannot be shown to equal an earlier one.
        sum.text(format_args!("{:?}", SystemTime::now()));
    } else if let Input::File(path) = &case.input {
        sum.text(format_args!("{:?}", case.options));
        sum.file(path)?;
    }
    Ok(sum.finish())
}

fn limits_checksum(case: &Case) -> String {
    Checksum::of(format_args!(
        "{:?}",
        (case.limits.timeout, case.limits.memory)
    ))
}

/// `hashes` are those of the files read so far, which the variants of a solver share.
fn describe(
    external: &External,
    hashes: &mut BTreeMap<PathBuf, String>,
) -> Result<SolverCommand, SweepError> {
    let mut solver = SolverCommand::default();
    solver.command = external.recipe.command.clone();
    solver.env = external.recipe.env.clone();
    for path in external.files() {
        if !hashes.contains_key(&path) {
            let mut hash = hmac_sha256::Hash::new();
            read_chunks(&path, &mut |chunk| hash.update(chunk))?;
            let digits = hash.finalize().map(|byte| format!("{byte:02x}"));
            hashes.insert(path.clone(), digits.concat());
        }
        solver
            .sha256
            .insert(external.relative(&path), hashes[&path].clone());
    }
    Ok(solver)
}

fn read_chunks(path: &Path, take: &mut dyn FnMut(&[u8])) -> Result<(), SweepError> {
    let mut read = || -> io::Result<()> {
        let (mut file, mut chunk) = (File::open(path)?, Vec::new());
        while (&mut file).take(1 << 20).read_to_end(&mut chunk)? > 0 {
            take(&chunk);
            chunk.clear();
        }
        Ok(())
    };
    read().map_err(SweepError::io("read", path))
}

/// Baselines store this checksum, so it must be the same on every platform and in every release.
pub(super) fn instance_checksum(instance: &Instance) -> String {
    let Instance { network, terminals } = instance;
    let mut sum = Checksum::default();
    sum.text(network.node_count());
    for side in [terminals.sources(), terminals.sinks()] {
        sum.words(side, |&node| node as u64);
    }
    sum.words(network.ends(), |&[from, to]| {
        u64::from(from) << 32 | u64::from(to)
    });
    match network.capacities() {
        Capacities::U32(column) => sum.words(column, |&capacity| capacity.into()),
        Capacities::U64(column) => sum.words(column, |&capacity| capacity),
        _ => network
            .arc_ids()
            .for_each(|arc| sum.text(network.capacity(arc))),
    }
    sum.finish()
}

#[derive(Default)]
struct Checksum(Xxh64);

impl Checksum {
    fn of(text: impl Display) -> String {
        let mut sum = Checksum::default();
        sum.text(text);
        sum.finish()
    }

    fn text(&mut self, text: impl Display) {
        self.0.update(format!("{text}\0").as_bytes());
    }

    fn words<T>(&mut self, items: &[T], word: impl Fn(&T) -> u64) {
        self.text(items.len());
        for chunk in items.chunks(4096) {
            let words: Vec<_> = chunk.iter().map(|item| word(item).to_le_bytes()).collect();
            self.0.update(words.as_flattened());
        }
    }

    fn file(&mut self, path: &Path) -> Result<(), SweepError> {
        read_chunks(path, &mut |chunk| self.0.update(chunk))
    }

    fn finish(self) -> String {
        format!("{:012x}", self.0.digest() >> 16)
    }
}
