//! `fulkerson sweep`

mod commentary;

use std::fmt::Write;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use fulkerson_lab::analysis::Summary;
use fulkerson_lab::{
    AnySolver, MemoryLimit, Program, Results, Run, Shard, Slurm, Status, Suite, Sweep, Tally,
    Timeout, Timing,
};
use fulkerson_text::counted;

use crate::exit::{self, Exit};
use crate::input::InputFlags;
use crate::output;
use crate::program::ProgramFlags;
use commentary::Commentary;

const EXAMPLES: &str = "\
Examples:
  fulkerson sweep
  fulkerson sweep 'ladder:k={8..16..2}' --solver ford-fulkerson --solver dinic
  fulkerson sweep data/*.max --timeout 60 --out results/data
  fulkerson sweep data/*.max --solver dinic -- ./my-solver {input}
  fulkerson sweep my-suite.toml --shard 2/8

A sweep that was stopped resumes when the same command is run again. So does one to which
instances or solvers were added.";

/// What records call the solver that follows `--`.
const COMMAND_NAME: &str = "mine";
const DEFAULT_JOBS: NonZeroUsize = NonZeroUsize::new(8).unwrap();
const WRONG_RUNS_LISTED: usize = 10;

/// Run solvers on many networks, prove each answer, and hold the work against its bound
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A suite (quick, standard, large, FILE.toml), or files and generator specs [default: quick]
    #[arg(value_name = "SUITE|INPUT")]
    inputs: Vec<String>,

    /// Run only this solver; repeat it for several
    #[arg(long = "solver", value_name = "NAME", value_delimiter = ',')]
    solvers: Vec<String>,

    /// Write the records, the suite as it ran and the report here [default: results/SUITE]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,

    /// Stop each run after this long [default: the suite's, or 10]
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true)]
    timeout: Option<Timeout>,

    /// Allow each run this much memory, such as 2GiB
    #[arg(long, value_name = "SIZE")]
    memory: Option<MemoryLimit>,

    /// When to time the runs
    #[arg(long, value_name = "MODE", default_value = "parallel")]
    timing: TimingFlag,

    /// Start again, and move the folder's results to DIR/earlier
    #[arg(long)]
    fresh: bool,

    /// Run again what crashed, ran out of time or memory, was disturbed or has changed, and keep the rest
    #[arg(long, conflicts_with = "fresh")]
    retry: bool,

    /// List the runs, and run nothing
    #[arg(long)]
    dry_run: bool,

    /// Run only part I of N, counted from 1
    #[arg(long, value_name = "I/N", help_heading = "Clusters")]
    shard: Option<Shard>,

    /// Submit the sweep as a Slurm job array
    #[arg(long, conflicts_with = "shard", help_heading = "Clusters")]
    slurm: bool,

    /// The number of tasks in the array [default: 8]
    #[arg(long, value_name = "N", requires = "slurm", help_heading = "Clusters")]
    jobs: Option<NonZeroUsize>,

    /// Pass an option to sbatch, as in --sbatch=--partition=long; repeat it for several
    #[arg(long, value_name = "OPTION", allow_hyphen_values = true)]
    #[arg(requires = "slurm", help_heading = "Clusters")]
    sbatch: Vec<String>,

    /// Wait for the array, then report on all its shards
    #[arg(long, requires = "slurm", help_heading = "Clusters")]
    wait: bool,

    #[command(flatten)]
    read: InputFlags,

    #[command(flatten)]
    program: ProgramFlags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum TimingFlag {
    /// Beside other instances: fastest
    Parallel,
    /// With nothing else running: steadiest
    Alone,
    /// Never: only count operations
    Off,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let sweep = args.sweep()?;
    if args.dry_run {
        return list(&sweep);
    }
    match args.slurm.then(|| sweep.slurm_task()) {
        None => run_here(&sweep),
        Some(Some(task)) => run_here(&task),
        Some(None) => submit(&sweep, args),
    }
}

impl Args {
    fn suite(&self) -> anyhow::Result<Suite> {
        let (mut inputs, mut solvers) = (self.inputs.clone(), self.solvers.clone());
        // `--` may also just end the flags, before more inputs.
        let mut program = self.program.program();
        let is_inputs = |it: &mut Program| {
            let is_described = !it.patterns.is_empty() || it.layout.is_some();
            let names_input = it.command.iter().any(|word| word.contains("{input}"));
            !is_described && !names_input && AnySolver::command(&it.command[..1]).is_err()
        };
        inputs.extend(
            program
                .take_if(is_inputs)
                .into_iter()
                .flat_map(|it| it.command),
        );
        let mut suite = Suite::of_arguments(&inputs, &self.read.options())?;
        if let Some(program) = &program {
            ensure!(
                !inputs.iter().any(|it| it.to_lowercase().ends_with(".toml")),
                "a suite's file names its own commands\nhelp: add this one there, as [external.{COMMAND_NAME}]"
            );
            suite = suite.with_program(COMMAND_NAME, program)?;
            solvers.extend((!solvers.is_empty()).then(|| COMMAND_NAME.to_owned()));
        }
        Ok(suite.only(&solvers)?)
    }

    fn sweep(&self) -> anyhow::Result<Sweep> {
        let mut suite = self.suite()?;
        if let Some(limit) = self.timeout {
            suite = suite.with_timeout(limit);
        }
        if let Some(limit) = self.memory {
            suite = suite.with_memory(limit);
        }
        let timing = match self.timing {
            TimingFlag::Parallel => Timing::Parallel,
            TimingFlag::Alone => Timing::Alone,
            TimingFlag::Off => Timing::Off,
        };
        let mut command = vec!["fulkerson".to_owned()];
        command.extend(
            std::env::args_os()
                .skip(1)
                .map(|word| word.to_string_lossy().into_owned()),
        );
        let mut sweep = Sweep::new(suite)
            .timing(timing)
            .fresh(self.fresh)
            .retry(self.retry)
            .command(&command);
        if let Ok(program) = std::env::current_exe() {
            sweep = sweep.fulkerson(program);
        }
        if let Some(folder) = &self.out {
            sweep = sweep.out(folder);
        }
        if let Some(shard) = self.shard {
            sweep = sweep.shard(shard);
        }
        Ok(sweep)
    }
}

fn list(sweep: &Sweep) -> anyhow::Result<()> {
    output::write(None, |out| {
        sweep
            .runs()
            .try_for_each(|(instance, solver)| writeln!(out, "{instance}\t{solver}"))
    })
}

fn run_here(sweep: &Sweep) -> anyhow::Result<()> {
    let mut commentary = Commentary::default();
    let outcome = sweep.run(|progress| commentary.show(progress));
    let has_records = commentary.finish() > 0;
    let mut outcome = outcome?;
    if has_records {
        report(outcome.folder())?;
    }
    outcome.caveats.iter().for_each(output::note);
    conclude(&outcome.tally);
    // Every fault is printed, and the gravest, which is last, gives the exit code.
    let mut faults: Vec<_> = outcome
        .bad_inputs
        .drain(..)
        .map(anyhow::Error::new)
        .collect();
    faults.extend(refuse_wrong(&outcome.wrong).err());
    let gravest = faults.pop();
    faults.iter().for_each(exit::explain);
    gravest.map_or(Ok(()), Err)
}

fn submit(sweep: &Sweep, args: Args) -> anyhow::Result<()> {
    let mut slurm = Slurm::new(args.jobs.unwrap_or(DEFAULT_JOBS));
    (slurm.options, slurm.wait) = (args.sbatch, args.wait);
    let array = sweep.submit(&slurm)?;
    let folder = array.folder.display();
    array.notes.iter().for_each(output::note);
    if !args.wait {
        output::note(format_args!(
            "submitted {} tasks; when they end, report on {folder}",
            array.jobs
        ));
        return output::print(format_args!("{}\n", array.job));
    }
    let shards = Results::read_all(&[&array.folder])?;
    let mut runs: Vec<Run> = shards.into_iter().flat_map(|shard| shard.runs).collect();
    if !runs.is_empty() {
        report(&array.folder)?;
    }
    let mut tally = Tally::default();
    runs.iter().for_each(|run| tally.add(run));
    conclude(&tally);
    runs.retain(|run| run.status == Status::Wrong);
    refuse_wrong(&runs)?;
    if array.failed {
        let cure = format!("see the logs in {folder}; the same command resumes the sweep");
        return Err(
            Exit::System.because(format!("a task of job {} failed\nhelp: {cure}", array.job))
        );
    }
    Ok(())
}

fn conclude(tally: &Tally) {
    if tally.disturbed() > 0 {
        output::warning(format_args!(
            "the machine was busy: {} kept waiting for a processor, and {} marked as disturbed",
            counted(tally.disturbed(), "run"),
            if tally.disturbed() == 1 { "is" } else { "are" }
        ));
        output::help(
            "on a quieter machine --retry times them again; `report --time cpu` ranks by CPU time",
        );
    }
    output::note(tally);
}

fn report(folder: &Path) -> anyhow::Result<()> {
    let summary = Summary::of_folders(&[folder])?;
    output::print(fulkerson_report::text(&summary))?;
    fulkerson_report::write_files(&summary, folder)
        .with_context(|| format!("cannot write the report in {}", folder.display()))?;
    output::note(format_args!(
        "the report is {}",
        folder.join("report.html").display()
    ));
    Ok(())
}

fn refuse_wrong(wrong: &[Run]) -> anyhow::Result<()> {
    let mut message = match wrong.len() {
        0 => return Ok(()),
        1 => "1 run is wrong".to_owned(),
        count => format!("{count} runs are wrong"),
    };
    for run in wrong.iter().take(WRONG_RUNS_LISTED) {
        let reason = run.message.as_deref().unwrap_or_default();
        write!(message, "\n  {} on {}: {reason}", run.solver, run.instance)?;
    }
    Err(Exit::Wrong.because(message))
}
