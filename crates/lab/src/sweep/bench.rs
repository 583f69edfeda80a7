//! An instance in memory, on which solvers of any kind are run.

use std::path::Path;
use std::time::Duration;

use fulkerson::Solver;
use fulkerson_formats::Loaded;

use super::error::SweepError;
use super::needs::{Needs, Numbers};
use super::samples::{Sample, UNCHECKED};
use super::{cold, identity};
use crate::input::Input;
use crate::judge::Judge;
use crate::os::Pauses;
use crate::outside::{
    Answer, Cause, Failure, InputFiles, Reply, RunLimits, RunOptions, run_custom,
};
use crate::record::{Run, Status};
use crate::runner::{BuiltIn, NEVER, Runner};
use crate::suite::{Case, Entrant};

/// The least time given to proving a value that only other people's solvers have found.
const PROOF_TIME: Duration = Duration::from_secs(60);

/// What holds for every instance of a sweep.
pub(super) struct Conditions<'a> {
    pub(super) is_timed: bool,
    /// Whether other workers run while one times.
    pub(super) is_shared: bool,
    pub(super) free_memory: u64,
    /// Where instances are written for commands.
    pub(super) scratch: &'a Path,
    pub(super) fulkerson: Option<&'a Path>,
    /// Whether a run that times out on a busy machine is given more time.
    pub(super) extends_timeouts: bool,
    pub(super) pauses: Pauses,
}

impl Conditions<'_> {
    /// Calls `attempt` with its time limit, and again if the machine was to blame for the result.
    fn within<T>(
        &self,
        timeout: Duration,
        is_timed: bool,
        mut attempt: impl FnMut(Duration) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let mut attempt = |limit| Failure::unless_paused(&self.pauses, is_timed, || attempt(limit));
        match self.extends_timeouts {
            true => Failure::with_fair_limit(timeout, attempt),
            false => attempt(timeout),
        }
    }
}

#[derive(Clone, Copy)]
enum Pass {
    /// An outside solver's first, which also learns its memory and may be cut off.
    First {
        cutoff: Option<Duration>,
    },
    Later,
}

/// What ended a run early.
pub(super) enum Fault {
    Solver(Failure),
    Instance(SweepError),
}

impl From<Failure> for Fault {
    fn from(failure: Failure) -> Self {
        Fault::Solver(failure)
    }
}

pub(super) struct Bench<'a> {
    case: &'a Case,
    conditions: &'a Conditions<'a>,
    loaded: Loaded,
    checksum: String,
    numbers: Numbers,
    judge: Judge,
    files: InputFiles,
}

impl<'a> Bench<'a> {
    pub(super) fn load(case: &'a Case, conditions: &'a Conditions) -> Result<Self, SweepError> {
        let loaded = case.load()?;
        Ok(Bench {
            case,
            conditions,
            checksum: identity::instance_checksum(&loaded.instance),
            numbers: Numbers::of(&loaded.instance.network),
            loaded,
            judge: Judge::default(),
            files: InputFiles::default(),
        })
    }

    /// What the reader had to guess.
    pub(super) fn notes(&self) -> impl Iterator<Item = String> {
        let notes = self.loaded.notes.iter();
        notes.map(|note| format!("{}: {note}", self.case.name))
    }

    pub(super) fn needs(&self) -> Needs {
        Needs::of_network(self.case, &self.loaded.instance.network, &self.numbers)
    }

    pub(super) fn record(&self, solver: &Entrant) -> Run {
        let network = &self.loaded.instance.network;
        let mut run = self.case.record(solver, Status::Ok);
        run.nodes = network.node_count() as u64;
        run.arcs = network.arc_count() as u64;
        let denominator = network.denominator();
        run.denominator = (denominator != 1_u32).then(|| denominator.to_string());
        let is_read = !matches!(self.case.input, Input::Generated(_));
        run.reading = is_read.then(|| self.loaded.reading.clone());
        run.checksum = Some(self.checksum.clone());
        // Also without a bound, so that one can be claimed later without running again.
        run.max_capacity = (!solver.is_built_in()).then(|| self.numbers.largest.to_string());
        run
    }

    /// Gets a proven value to hold these solvers against, and a file for the processes among them.
    pub(super) fn prepare_for(
        &mut self,
        solvers: &[&Entrant],
        runner: &mut Runner,
    ) -> Result<(), SweepError> {
        let Conditions { scratch, .. } = self.conditions;
        if self.judge.maximum().is_none() && solvers.iter().any(|solver| !solver.is_built_in()) {
            let timeout = self.case.limits.timeout.max(PROOF_TIME);
            // Where `auto` fails, the records will say that their values went unchecked.
            if let Err(Fault::Instance(error)) =
                self.count(Solver::Auto.into(), timeout, runner, None)
            {
                return Err(error);
            }
        }
        for solver in solvers {
            if self.is_process(solver) {
                let written = self
                    .files
                    .add(&self.loaded.instance, solver.layout(), scratch);
                written.map_err(|error| SweepError::interrupted(scratch, error))?;
            }
        }
        Ok(())
    }

    /// Whether each of its samples is a new process.
    pub(super) fn is_process(&self, solver: &Entrant) -> bool {
        solver.is_command() || solver.is_built_in() && self.cold_program().is_some()
    }

    /// Times a built-in solver roughly, before it is counted, and gives up after `cutoff`.
    pub(super) fn trial(
        &self,
        solver: BuiltIn,
        runner: &mut Runner,
        cutoff: Option<Duration>,
    ) -> Result<Sample, Failure> {
        let (instance, value_only) = (&self.loaded.instance, self.case.method.value_only);
        let limit = cutoff.unwrap_or(self.case.limits.timeout);
        let attempt = || runner.time(solver, instance, value_only, Some(limit));
        match Failure::unless_paused(&self.conditions.pauses, true, attempt) {
            Err(failure) if failure.status == Status::Timeout && cutoff.is_some() => Err(Failure {
                wait_share: failure.wait_share,
                ..Failure::behind(limit)
            }),
            reply => Ok(Sample::of_reply(&reply?)),
        }
    }

    /// Fills in the run's value and counts, and checks them. A command may be given a `cutoff`.
    pub(super) fn first_pass(
        &mut self,
        solver: &Entrant,
        runner: &mut Runner,
        cutoff: Option<Duration>,
        run: &mut Run,
    ) -> Result<Sample, Fault> {
        match solver.built_in() {
            Some(solver) => self.count(solver, self.case.limits.timeout, runner, Some(run)),
            None => Ok(self.timed_pass(solver, runner, Pass::First { cutoff }, run)?),
        }
    }

    fn count(
        &mut self,
        solver: BuiltIn,
        timeout: Duration,
        runner: &mut Runner,
        run: Option<&mut Run>,
    ) -> Result<Sample, Fault> {
        let Loaded {
            instance, names, ..
        } = &self.loaded;
        let attempt = |timeout| runner.count(solver, instance, timeout, &NEVER);
        let counted = self.conditions.within(timeout, false, attempt)?;
        let counted = counted.map_err(|error| {
            Fault::Instance(SweepError::Unsolvable {
                instance: self.case.name.clone(),
                reason: names.explain_error(&error),
            })
        })?;
        run.into_iter().for_each(|run| counted.fill_in(run));
        self.judge.check_counted(&counted, instance, names)?;
        let bytes = counted.counters.memory_bytes + self.numbers.digit_bytes;
        match self.case.limits.memory {
            Some(limit) if bytes > limit => Err(Failure::memory(limit).into()),
            _ => Ok(Sample::of_wall(counted.times.wall)),
        }
    }

    /// Times the uninstrumented code once, and checks its answer.
    pub(super) fn sample(
        &self,
        solver: &Entrant,
        runner: &mut Runner,
        run: &mut Run,
    ) -> Result<Sample, Failure> {
        self.timed_pass(solver, runner, Pass::Later, run)
    }

    fn timed_pass(
        &self,
        solver: &Entrant,
        runner: &mut Runner,
        pass: Pass,
        run: &mut Run,
    ) -> Result<Sample, Failure> {
        let attempt = |timeout| self.execute(solver, runner, pass, timeout);
        let (timeout, is_timed) = (self.case.limits.timeout, self.conditions.is_timed);
        let mut reply = self.conditions.within(timeout, is_timed, attempt)?;
        if self.conditions.is_shared && self.is_process(solver) {
            reply.times.allow_for_workers();
        }
        run.resident_bytes = run.resident_bytes.max(reply.resident_bytes);
        run.value_only = solver.is_built_in() && self.case.method.value_only;
        self.check(&reply.answer, run)?;
        let sample = Sample::of_reply(&reply);
        if run.counters.is_empty() {
            run.counters = reply.answer.counters;
        }
        Ok(sample)
    }

    /// Notes the value in `run`. One that cannot be checked must at least stay the same.
    fn check(&self, answer: &Answer, run: &mut Run) -> Result<(), Failure> {
        let value = answer.value();
        let earlier = run.value.replace(value.to_string());
        if !self.judge.check(answer, &self.loaded.instance)? {
            run.message = Some(UNCHECKED.to_owned());
        }
        match earlier.filter(|earlier| Some(earlier) != run.value.as_ref()) {
            Some(earlier) => Err(Failure::wrong(
                value,
                format!("gave {earlier}, then {value}"),
            )),
            None => Ok(()),
        }
    }

    fn execute(
        &self,
        solver: &Entrant,
        runner: &mut Runner,
        pass: Pass,
        timeout: Duration,
    ) -> Result<Reply, Failure> {
        let (instance, value_only) = (&self.loaded.instance, self.case.method.value_only);
        let built_in = match solver {
            Entrant::Builtin(solver) => BuiltIn::from(*solver),
            Entrant::Parallel(built_in, _) => *built_in,
            Entrant::Custom(custom) => return run_custom(&**custom, instance, timeout),
            Entrant::Command(external) => {
                let (solving, wants_memory) = match pass {
                    Pass::First { cutoff } => (cutoff, true),
                    Pass::Later => (None, false),
                };
                let limits = RunLimits {
                    timeout,
                    solving,
                    ..self.case.limits
                };
                let options = RunOptions {
                    maximum: self.judge.maximum(),
                    stop: None,
                    wants_memory,
                };
                return self.as_process(limits, |it| {
                    external.run(&self.files, instance, it, options)
                });
            }
        };
        let Some(program) = self.cold_program() else {
            return runner.time(built_in, instance, value_only, None);
        };
        // The counted pass has met the limits, which do not allow for reading the file.
        let limits = RunLimits {
            timeout: timeout + PROOF_TIME,
            ..RunLimits::DEFAULT
        };
        let file = self.files.get(None).expect("the bench is prepared");
        self.as_process(limits, |it| {
            cold::time(program, built_in, file, value_only, it)
        })
    }

    /// Without a memory limit a process may have what is free, and to need more is not its fault.
    fn as_process(
        &self,
        limits: RunLimits,
        run: impl FnOnce(RunLimits) -> Result<Reply, Failure>,
    ) -> Result<Reply, Failure> {
        let memory = limits.memory.or(Some(self.conditions.free_memory));
        run(RunLimits { memory, ..limits }).map_err(|failure| match failure.status {
            Status::Memory if limits.memory.is_none() => failure.caused_by(Cause::Machine),
            _ => failure,
        })
    }

    fn cold_program(&self) -> Option<&Path> {
        let is_cold = self.case.method.cold && self.conditions.is_timed;
        self.conditions.fulkerson.filter(|_| is_cold)
    }
}
