//! The flags of `solve`, and the steps that all its modes share.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use fulkerson::problems::Routing;
use fulkerson::{Error, Problem, Solver, Timings};
use fulkerson_formats::Loaded;

use super::files::Files;
use super::found::{self, Found};
use crate::answer::Answer;
use crate::exit::Exit;
use crate::input::{self, InputFlags};
use crate::limits::LimitFlags;
use crate::output;

/// Find a maximum flow and a minimum cut, and verify them
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fulkerson solve roads.max.gz
  fulkerson solve pipes.csv --source Mill --sink Town --flow flow.csv --cut cut.txt
  fulkerson solve pipes.csv --nodes nodes.csv --paths paths.csv --bottlenecks widen.csv
  fulkerson solve rmf:a=23,b=512 --solver push-relabel --json
  fulkerson solve roads.max --changes closures.txt --json
  fulkerson solve pipes.csv --pairs pairs.txt

One solve runs on one thread, unless --threads asks for more.")]
pub(crate) struct Args {
    /// A file in any format of --input-format, - for standard input, or a spec such as rmf:a=8,b=64
    pub(super) input: String,

    /// The algorithm
    #[arg(long, value_name = "NAME", default_value_t, value_parser = solver_names())]
    pub(super) solver: Solver,

    /// Print each answer as one line of JSON
    #[arg(long)]
    json: bool,

    /// Stop once the value and the cut are known; there is then no flow to verify
    #[arg(long, conflicts_with_all = ["flow", "paths", "cut_arcs", "cut_nearest", "bottlenecks"])]
    pub(super) value_only: bool,

    /// Start from this feasible flow, in either format of --flow
    #[arg(long, value_name = "FILE")]
    pub(super) start_flow: Option<PathBuf>,

    /// Solve again after each round of lines `ARC CAPACITY` or `FROM TO CAPACITY`, which an empty line ends; arcs count from 1
    #[arg(long, value_name = "FILE", conflicts_with = "start_flow")]
    pub(super) changes: Option<PathBuf>,

    /// Solve for each line `SOURCE SINK`, on all threads
    #[arg(long, value_name = "FILE")]
    #[arg(conflicts_with_all = ["changes", "start_flow", "files", "nodes", "source", "sink"])]
    pub(super) pairs: Option<PathBuf>,

    #[arg(skip)]
    has_printed: AtomicBool,

    #[arg(from_global)]
    threads: Option<u16>,

    #[command(flatten)]
    pub(super) files: Files,

    #[command(flatten)]
    limits: LimitFlags,

    #[command(flatten)]
    pub(super) flags: InputFlags,
}

fn solver_names() -> impl TypedValueParser<Value = Solver> {
    let names = Solver::ALL.iter().map(|solver| solver.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Solver>())
}

impl Args {
    /// For one solve. Reading uses every core unless told otherwise.
    pub(super) fn threads(&self) -> usize {
        self.threads.map_or(1, usize::from)
    }

    pub(super) fn load(&self) -> anyhow::Result<Loaded> {
        self.limits.load(&self.input, &self.flags)
    }

    /// Refuses, before any work, flags that clash and results that would overwrite another file.
    pub(super) fn check(&self) -> anyhow::Result<()> {
        anyhow::ensure!(
            self.changes.is_none() || self.solver == Solver::Auto,
            "--changes has a solver of its own, which stays alive between rounds\nhelp: leave out --solver"
        );
        let others = [
            &self.start_flow,
            &self.changes,
            &self.pairs,
            &self.limits.nodes,
        ];
        let from_stdin = others
            .into_iter()
            .flatten()
            .filter(|path| *path == "-")
            .count();
        anyhow::ensure!(
            from_stdin <= 1,
            "only one file can come from standard input\nhelp: name a file"
        );
        for second in others.into_iter().flatten() {
            input::check_one_stdin(&self.input, second)?;
        }
        let to_stdout = self.files.paths().filter(|path| *path == "-").count();
        anyhow::ensure!(
            to_stdout + usize::from(self.json) <= 1,
            "only one of --json and the files can go to standard output\nhelp: name a file"
        );
        let inputs = self
            .changes
            .iter()
            .chain(&self.limits.nodes)
            .map(PathBuf::as_path);
        let inputs = inputs.chain([Path::new(&self.input)]);
        output::check_distinct(
            inputs,
            self.files.paths(),
            "give each input and each output a file of its own",
        )
    }

    pub(super) fn solve<'a>(
        &self,
        problem: Problem<'a, '_>,
    ) -> Result<(Found<'a>, Timings), Error> {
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

    pub(super) fn explain(&self, error: &Error, loaded: &Loaded) -> anyhow::Error {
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
    pub(super) fn print(&self, answer: &Answer) -> anyhow::Result<()> {
        if self.json {
            output::print(serde_json::to_string(answer)? + "\n")?;
        } else if self.files.paths().all(|path| path != "-") {
            let is_first = !self.has_printed.swap(true, Ordering::Relaxed);
            output::print(answer.text(is_first))?;
        }
        Ok(())
    }

    pub(super) fn write_files(&self, loaded: &Loaded, found: Found<'_>) -> anyhow::Result<()> {
        match found {
            Found::Flow(solution) if self.files.need_flow() => {
                // Cancelling its cycles makes another flow, which needs a proof of its own.
                let routing = Routing::from(solution);
                found::verify_routing(&routing, loaded)?;
                self.files.write_all(loaded, &routing)
            }
            _ => self.files.write_cut(loaded, found.cut()),
        }
    }
}
