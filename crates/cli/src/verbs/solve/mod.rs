//! `fulkerson solve`

mod changes;
mod found;
mod pairs;

use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use fulkerson::{Error, Problem, Solver, Timings};
use fulkerson_formats::{Loaded, write_cut, write_cut_csv, write_flow, write_flow_csv};

use self::found::Found;
use crate::answer::{Answer, Seconds};
use crate::exit::Exit;
use crate::input::{self, InputFlags};
use crate::output;

/// Find a maximum flow and a minimum cut, and verify them
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fulkerson solve roads.max.gz
  fulkerson solve pipes.csv --source Mill --sink Town --flow flow.csv --cut cut.txt
  fulkerson solve rmf:a=23,b=512 --solver push-relabel --json
  fulkerson solve roads.max --changes closures.txt --json
  fulkerson solve pipes.csv --pairs pairs.txt

One solve runs on one thread, unless --threads asks for more.")]
pub(crate) struct Args {
    /// A file in any format of --input-format, - for standard input, or a spec such as rmf:a=8,b=64
    input: String,

    /// The algorithm
    #[arg(long, value_name = "NAME", default_value_t, value_parser = solver_names())]
    solver: Solver,

    /// Print each answer as one line of JSON
    #[arg(long)]
    json: bool,

    /// Write the flow on every arc: as CSV if FILE ends in .csv, else as a DIMACS solution
    #[arg(long, value_name = "FILE", value_parser = output::plain_path)]
    flow: Option<PathBuf>,

    /// Write the source side of the minimum cut, one node a line
    #[arg(long, value_name = "FILE", value_parser = output::plain_path)]
    cut: Option<PathBuf>,

    /// Stop once the value and the cut are known; there is then no flow to verify
    #[arg(long, conflicts_with = "flow")]
    value_only: bool,

    /// Start from this feasible flow, in either format of --flow
    #[arg(long, value_name = "FILE")]
    start_flow: Option<PathBuf>,

    /// Solve again after each round of lines `ARC CAPACITY`, which an empty line ends; arcs count from 1
    #[arg(long, value_name = "FILE", conflicts_with = "start_flow")]
    changes: Option<PathBuf>,

    /// Solve for each line `SOURCE SINK`, on all threads
    #[arg(long, value_name = "FILE")]
    #[arg(conflicts_with_all = ["changes", "start_flow", "flow", "cut", "source", "sink"])]
    pairs: Option<PathBuf>,

    #[arg(from_global)]
    threads: Option<u16>,

    #[command(flatten)]
    flags: InputFlags,
}

fn solver_names() -> impl TypedValueParser<Value = Solver> {
    let names = Solver::ALL.iter().map(|solver| solver.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Solver>())
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    args.check()?;
    match (&args.changes, &args.pairs) {
        (Some(path), _) => changes::run(&args, path),
        (_, Some(path)) => pairs::run(&args, path),
        _ => run_once(&args),
    }
}

fn run_once(args: &Args) -> anyhow::Result<()> {
    let started = Instant::now();
    let loaded = args.flags.load(&args.input)?;
    let start = args
        .start_flow
        .as_deref()
        .map(|path| input::read_flow(path, &loaded));
    let start = start.transpose()?;
    let read = started.elapsed();

    let mut problem = loaded.instance.problem().threads(args.threads());
    if let Some((flow, _)) = &start {
        problem = problem.start_flow(flow);
    }
    let solved = args.solve(problem);
    let (found, timings) = solved.map_err(|error| args.explain(&error, &loaded))?;
    let seconds = Seconds::new(read, timings, found.verify(&loaded, args.threads())?);
    args.print(
        &Answer::new(&loaded.instance.network, args.solver, found.cut(), seconds)
            .with_reading(&loaded),
    )?;
    args.write_files(&loaded, &found)
}

impl Args {
    /// For one solve. Reading uses every core unless told otherwise.
    fn threads(&self) -> usize {
        self.threads.map_or(1, usize::from)
    }

    fn outputs(&self) -> impl Iterator<Item = &Path> {
        self.flow.iter().chain(&self.cut).map(PathBuf::as_path)
    }

    /// Refuses, before any work, flags that clash and results that would overwrite another file.
    fn check(&self) -> anyhow::Result<()> {
        anyhow::ensure!(
            self.changes.is_none() || self.solver == Solver::Auto,
            "--changes has a solver of its own, which stays alive between rounds\nhelp: leave out --solver"
        );
        for second in self
            .start_flow
            .iter()
            .chain(&self.changes)
            .chain(&self.pairs)
        {
            input::check_one_stdin(&self.input, second)?;
        }
        let to_stdout = self.outputs().filter(|path| *path == "-").count();
        anyhow::ensure!(
            to_stdout + usize::from(self.json) <= 1,
            "only one of --json, --flow and --cut can go to standard output\nhelp: name a file"
        );
        let inputs = self
            .changes
            .as_deref()
            .into_iter()
            .chain([Path::new(&self.input)]);
        output::check_distinct(
            inputs,
            self.outputs(),
            "give each input, --flow and --cut a file of its own",
        )
    }

    fn solve<'a>(&self, problem: Problem<'a, '_>) -> Result<(Found<'a>, Timings), Error> {
        let problem = problem.solver(self.solver);
        match self.value_only {
            true => problem
                .min_cut_timed()
                .map(|(cut, time)| (Found::Cut(cut), time)),
            false => problem
                .solve_timed()
                .map(|(flow, time)| (Found::Flow(flow), time)),
        }
    }

    fn explain(&self, error: &Error, loaded: &Loaded) -> anyhow::Error {
        let Loaded {
            names, instance, ..
        } = loaded;
        match (error, &self.start_flow) {
            (Error::InfeasibleStart(violation), Some(path)) => Exit::BadInput.because(format!(
                "{}: the starting flow is not feasible: {}",
                input::label(path),
                names.explain_violation(violation, &instance.network)
            )),
            _ => Exit::BadInput.because(format!(
                "{}: {}",
                input::label(Path::new(&self.input)),
                names.explain_error(error)
            )),
        }
    }

    /// Prints an answer, unless a file takes its place on standard output.
    fn print(&self, answer: &Answer) -> anyhow::Result<()> {
        if self.json {
            output::print(serde_json::to_string(answer)? + "\n")?;
        } else if self.outputs().all(|path| path != "-") {
            output::print(answer)?;
        }
        Ok(())
    }

    fn write_files(&self, loaded: &Loaded, found: &Found<'_>) -> anyhow::Result<()> {
        if let Some(path) = self.cut.as_deref() {
            let write = if is_csv(path) {
                write_cut_csv
            } else {
                write_cut
            };
            output::write(Some(path), |out| write(out, &loaded.names, found.cut()))?;
        }
        if let (Some(path), Found::Flow(solution)) = (self.flow.as_deref(), found) {
            let write = if is_csv(path) {
                write_flow_csv
            } else {
                write_flow
            };
            output::write(Some(path), |out| write(out, loaded, solution))?;
        }
        Ok(())
    }
}

fn is_csv(path: &Path) -> bool {
    path.extension()
        .is_some_and(|ending| ending.eq_ignore_ascii_case("csv"))
}
