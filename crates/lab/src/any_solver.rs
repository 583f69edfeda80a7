//! One solver of any kind, run on one network at a time, outside any sweep.

use std::collections::BTreeMap;
use std::env;
use std::io::{self, Write};
use std::path::{self, Path};
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use fulkerson::{Amount, Counters, Instance, Solver};
use fulkerson_formats::NodeNames;

use crate::judge::Judge;
use crate::os::{self, Pauses};
use crate::outside::{
    Answer, CustomSolver, External, Failure, InputFiles, Program, RunLimits, RunOptions, Settings,
    run_custom_apart, write_input,
};
use crate::record::Status;
use crate::runner::{BuiltIn, Counted, NEVER, Runner};
use crate::suite::{self, Entrant, MemoryLimit, SuiteError};

/// Half of what is free, so that a solver which allocates for ever does not take the machine down.
static DEFAULT_MEMORY: LazyLock<u64> = LazyLock::new(|| os::available_memory() / 2);
/// Shared by all runs, since a thread for each would cost more than a short run does.
static PAUSES: LazyLock<Option<Pauses>> = LazyLock::new(|| Pauses::watch().ok());

/// A built-in solver, a command or a [`CustomSolver`], for those who make their own networks.
///
/// ```
/// use std::time::Duration;
/// use fulkerson::Solver;
/// use fulkerson_lab::{AnySolver, Input};
///
/// let instance = "textbook".parse::<Input>()?.load(&Default::default())?.instance;
/// let answer = AnySolver::from(Solver::Dinic).run(&instance, Duration::from_secs(60))?;
/// assert_eq!(*answer.value(), 6);
/// assert!(answer.counters()["arc_scans"] > 0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct AnySolver {
    entrant: Entrant,
    memory: Option<u64>,
}

impl AnySolver {
    /// A program and its arguments, as in a suite's `command`. It runs in the current folder.
    ///
    /// # Errors
    /// If the program is missing, or a placeholder is mistyped.
    pub fn command(words: &[impl AsRef<str>]) -> Result<Self, SuiteError> {
        Self::program(&Program::new(words))
    }

    /// Like [`AnySolver::command`], for a program with its own form of input or output.
    ///
    /// # Errors
    /// If the program is missing, or a placeholder, a pattern or the layout is mistaken.
    pub fn program(program: &Program) -> Result<Self, SuiteError> {
        let recipe = program.recipe(program.command.first().map_or("", String::as_str))?;
        let external = External::new(&recipe, &Settings::new(), Path::new(""))?;
        Self::new(Entrant::Command(Arc::new(external)), None)
    }

    /// The solver of this name in a suite's file, with its memory limit. Instances are not read.
    ///
    /// # Errors
    /// If the suite is mistaken, the name stands for no solver or several, or the program is missing.
    pub fn from_suite(path: impl AsRef<Path>, name: &str) -> Result<Self, SuiteError> {
        let (mut found, limits) = suite::solvers_named(path.as_ref(), name)?;
        if found.len() > 1 {
            let names: Vec<_> = found.iter().map(Entrant::name).collect();
            let names = names.join(", ");
            return Err(format!("`{name}` has variants\nhelp: choose from {names}").into());
        }
        Self::new(found.remove(0), limits.memory)
    }

    /// A solver written in Rust. A run that does not end in time is left behind on its thread.
    pub fn custom(solver: impl CustomSolver + 'static) -> Self {
        AnySolver {
            entrant: Entrant::Custom(Arc::new(solver)),
            memory: None,
        }
    }

    fn new(entrant: Entrant, memory: Option<u64>) -> Result<Self, SuiteError> {
        match &entrant {
            Entrant::Command(external) if external.program().is_none() => Err(format!(
                "`{}` is missing or not executable\n\
                 help: a bare name is looked up in PATH; write ./NAME for a file in the folder",
                external.recipe.command[0]
            )
            .into()),
            _ => Ok(AnySolver { entrant, memory }),
        }
    }

    /// Limits a command's memory, in place of half of what is free.
    #[must_use]
    pub fn with_memory(self, limit: MemoryLimit) -> Self {
        let memory = Some(limit.0);
        AnySolver { memory, ..self }
    }

    /// What records call it.
    pub fn name(&self) -> &str {
        self.entrant.name()
    }

    /// The algorithm, if it is built in and runs on one thread.
    pub fn built_in(&self) -> Option<Solver> {
        match self.entrant {
            Entrant::Builtin(solver) => Some(solver),
            _ => None,
        }
    }

    /// The bounds that its author claims, as in [`Run::bounds`](crate::Run::bounds).
    pub fn bounds(&self) -> BTreeMap<String, String> {
        self.entrant.bounds()
    }

    /// For a command, a line for a shell that runs it on the file `input`.
    pub fn shell_line(&self, input: &Path) -> Option<String> {
        match &self.entrant {
            Entrant::Command(external) => Some(external.shell_line(input)),
            _ => None,
        }
    }

    /// Whether it is a command that reads another layout than DIMACS.
    pub fn has_layout(&self) -> bool {
        self.entrant.layout().is_some()
    }

    /// Writes an instance with one source and one sink as this solver is given it.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write_input(&self, out: &mut dyn Write, instance: &Instance) -> io::Result<()> {
        write_input(out, instance, self.entrant.layout())
    }

    /// Runs it once, or again if the machine was suspended meanwhile. The answer is not checked.
    ///
    /// # Errors
    /// If it crashes, passes a limit, or prints no usable answer.
    pub fn run(&self, instance: &Instance, timeout: Duration) -> Result<Answer, Failure> {
        self.answer(instance, timeout, None, &NEVER)
    }

    /// Runs it until `stop` is set, and checks its answer as a sweep does.
    #[doc(hidden)]
    pub fn run_checked(
        &self,
        runner: &mut Runner,
        instance: &Instance,
        timeout: Duration,
        stop: &AtomicBool,
    ) -> Result<Work, Failure> {
        if let Some(built_in) = self.entrant.built_in() {
            let counted = count(runner, built_in, instance, timeout, stop)?;
            let names = NodeNames::one_based(instance.network.node_count());
            Judge::default().check_counted(&counted, instance, &names)?;
            return Ok(Work::BuiltIn(counted.counters));
        }
        let judge = Judge::proving(instance, runner, Duration::MAX);
        let answer = self.answer(instance, timeout, judge.maximum(), stop)?;
        judge.check(&answer, instance)?;
        Ok(Work::Outside(answer.counters))
    }

    fn answer(
        &self,
        instance: &Instance,
        timeout: Duration,
        maximum: Option<&Amount>,
        stop: &AtomicBool,
    ) -> Result<Answer, Failure> {
        let attempt = || match &self.entrant {
            Entrant::Builtin(solver) => built_in_answer((*solver).into(), instance, timeout),
            Entrant::Parallel(built_in, _) => built_in_answer(*built_in, instance, timeout),
            Entrant::Custom(custom) => {
                Ok(run_custom_apart(custom, instance, timeout, stop)?.answer)
            }
            Entrant::Command(external) => {
                let mut files = InputFiles::default();
                path::absolute(env::temp_dir())
                    .and_then(|folder| files.add(instance, external.layout(), &folder))
                    .map_err(|error| Failure::cannot("write a temporary file", error))?;
                let limits = RunLimits {
                    timeout,
                    memory: Some(self.memory.unwrap_or(*DEFAULT_MEMORY)),
                    ..RunLimits::DEFAULT
                };
                let options = RunOptions {
                    maximum,
                    stop: Some(stop),
                    wants_memory: false,
                };
                Ok(external.run(&files, instance, limits, options)?.answer)
            }
        };
        match &*PAUSES {
            Some(pauses) => Failure::unless_paused(pauses, false, attempt),
            None => attempt(),
        }
    }
}

/// The counts of a run whose answer was right.
#[derive(Clone)]
pub enum Work {
    /// A built-in solver's.
    BuiltIn(Counters),
    /// Those that a command or a [`CustomSolver`] gave, by name.
    Outside(BTreeMap<String, u64>),
}

/// The value of a maximum flow, proven by its certificate. `None` if there is no maximum flow.
pub fn maximum(instance: &Instance) -> Option<Amount> {
    let judge = Judge::proving(instance, &mut Runner::default(), Duration::MAX);
    judge.maximum().cloned()
}

fn count<'a>(
    runner: &mut Runner,
    built_in: BuiltIn,
    instance: &'a Instance,
    timeout: Duration,
    stop: &AtomicBool,
) -> Result<Counted<'a>, Failure> {
    let counted = runner.count(built_in, instance, timeout, stop)?;
    counted.map_err(|error| Failure::new(Status::Crashed, error))
}

fn built_in_answer(
    built_in: BuiltIn,
    instance: &Instance,
    timeout: Duration,
) -> Result<Answer, Failure> {
    let counted = count(&mut Runner::default(), built_in, instance, timeout, &NEVER)?;
    let mut answer = Answer::new(counted.solution.value());
    answer.counters = counted.counts();
    Ok(answer.with_flow(counted.solution.into_flow()))
}

impl From<Solver> for AnySolver {
    fn from(solver: Solver) -> Self {
        AnySolver {
            entrant: Entrant::Builtin(solver),
            memory: None,
        }
    }
}
