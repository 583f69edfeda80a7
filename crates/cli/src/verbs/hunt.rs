//! `fulkerson hunt`

mod folder;
mod sizes;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use fulkerson_hunt::{Error, Growth, Hunt, Worst};
use fulkerson_lab::{AnySolver, Status};
use fulkerson_text::counted;

use crate::exit::Exit;
use crate::output;
use crate::progress::ProgressLine;
use crate::search::{self, Account, SolverFlags};

const EXAMPLES: &str = "\
Examples:
  fulkerson hunt --solver ibfs --nodes 50 --arcs 250 -o worst.max
  fulkerson hunt --solver dinic --nodes 16..128..x2 --arcs 5n -o results/dinic
  fulkerson hunt --solver dinic --over pseudoflow,ibfs --nodes 100 -o cliff.max
  fulkerson hunt --nodes 20 --counter pushes -o worst.max -- ./my-solver {input}

Ctrl-C ends the search and keeps the worst network so far.";

/// Evolve the network on which a solver works hardest
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    solver: SolverFlags,

    /// At most this many nodes; or several sizes, as 20,40,80 or 16..128..x2
    #[arg(long, value_name = "N", required = true, num_args = 1..)]
    nodes: Vec<String>,

    /// At most this many arcs: a number, one for each size, or a multiple of the nodes
    #[arg(long, value_name = "M", default_value = "5n", num_args = 1..)]
    arcs: Vec<String>,

    /// Write the network here [default: standard output]; for several sizes, a folder of networks
    /// with their report [default: results/hunt]
    #[arg(short, long, visible_alias = "out", value_name = "FILE|DIR")]
    #[arg(value_parser = output::dimacs_path)]
    output: Option<PathBuf>,

    /// The count to maximise
    #[arg(long, value_name = "NAME", default_value = "arc_scans")]
    counter: String,

    /// Maximise the count over the least of these solvers' counts, to find a cliff
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    over: Vec<String>,

    /// Chooses the random numbers
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,

    /// Search each size for this long [default: 60, or none with --evaluations]
    #[arg(long, value_name = "SECONDS", value_parser = search::seconds)]
    time_limit: Option<Duration>,

    /// Try N networks of each size, with the same result on any number of threads
    #[arg(long, value_name = "N", value_parser = search::whole_number)]
    evaluations: Option<u64>,

    /// Give up a run of an outside solver after this long [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = search::seconds)]
    timeout: Option<Duration>,

    /// Try no larger capacity [default: 2^24]
    #[arg(long, value_name = "C", value_parser = search::whole_number)]
    max_capacity: Option<u64>,

    /// Try no self-loops, parallel arcs or opposite arcs
    #[arg(long)]
    simple: bool,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let solver = args.solver.solver()?;
    let sizes = sizes::parse(&args.nodes, &args.arcs)?;
    let stop = search::stop_flag()?;
    let others = args.over.iter().map(|name| args.solver.named(name));
    let others = others.collect::<anyhow::Result<Vec<_>>>()?;
    let hunt = |&size| args.hunt(&solver, size, &stop).over(others.clone());
    let hunts: Vec<Hunt> = sizes.iter().map(hunt).collect();
    let [hunt] = &hunts[..] else {
        let folder = args.output.as_deref().unwrap_or(Path::new("results/hunt"));
        return args.run_sizes(sizes.into_iter().zip(hunts), folder, &stop);
    };
    let file = args.output.as_deref().unwrap_or(Path::new("-"));
    search::check_destination(file)?;
    args.run_one(hunt, file).map(drop)
}

impl Args {
    fn hunt(&self, solver: &AnySolver, [nodes, arcs]: [usize; 2], stop: &Arc<AtomicBool>) -> Hunt {
        let hunt = Hunt::new(solver.clone(), nodes, arcs).stop_when(Arc::clone(stop));
        let hunt = hunt
            .counter(&self.counter)
            .seed(self.seed)
            .simple(self.simple);
        let hunt = self.time_limit.into_iter().fold(hunt, Hunt::time_limit);
        let hunt = self.evaluations.into_iter().fold(hunt, Hunt::evaluations);
        let hunt = self.timeout.into_iter().fold(hunt, Hunt::timeout);
        self.max_capacity.into_iter().fold(hunt, Hunt::max_capacity)
    }

    fn run_one(&self, hunt: &Hunt, file: &Path) -> anyhow::Result<Worst> {
        let progress = ProgressLine::new(None);
        let worst = hunt.run(|now| {
            let (percent, counter) = (100.0 * now.spent, &self.counter);
            let (count, tried) = (now.count, now.evaluations);
            let ratio = now
                .ratio
                .map_or(String::new(), |it| format!(", {it:.2}× the least"));
            progress.show(format_args!(
                "{percent:.0}%: {count} {counter}{ratio}, after {tried} networks"
            ));
        });
        drop(progress);
        let worst = worst.map_err(search::explained)?;
        search::save(file, &worst.instance)?;
        if let Some(fault) = &worst.fault {
            return Err(Exit::Wrong.because(format!(
                "{} on the network written to {}: {}\n\
                 help: `fulkerson stress` finds a small such network; \
                 --max-capacity and --simple rule some out",
                fault.kind,
                file.display(),
                fault.message
            )));
        }
        search::tell(file, &self.account(&worst, file))?;
        Ok(worst)
    }

    fn account(&self, worst: &Worst, file: &Path) -> String {
        let (mut account, counter) = (Account::default(), &self.counter);
        let unfinished = match worst.record.status {
            Status::Timeout => ", when time ran out; the whole run takes more",
            _ => "",
        };
        account.line("worst", format!("{} {counter}{unfinished}", worst.count));
        if let Some(least) = &worst.least {
            account.line(
                "least",
                format!("{} {counter}, by {}", least.count, least.solver),
            );
            account.line(
                "ratio",
                format!("{:.2}× the least of the others", least.ratio),
            );
        }
        account.network(&worst.instance);
        if let Some(rival) = &worst.rival {
            let altered = if rival.altered {
                ", within the limits"
            } else {
                ""
            };
            let sample = match (rival.tried, rival.members) {
                (tried, all) if tried < all => format!("; {tried} of {all} members were run"),
                _ => String::new(),
            };
            let (count, spec) = (rival.count, &rival.spec);
            let figure = match &rival.least {
                Some(least) => format!("{:.2}×", least.ratio),
                None => format!("{count} {counter}"),
            };
            account.line("family", format!("{figure} on {spec}{altered}{sample}"));
            if count > 0 && rival.least.is_none() {
                let ratio = worst.count as f64 / count as f64;
                account.line("ratio", format!("{ratio:.2}× the worst built-in family"));
            }
        }
        account.line("tried", counted(worst.evaluations, "network"));
        if worst.timeouts > 0 {
            let cure = "they may be worse, and --timeout waits longer";
            account.line(
                "note",
                format!("{} gave no count in time; {cure}", worst.timeouts),
            );
        }
        if file != Path::new("-") {
            account.line("file", file.display());
        }
        account.0
    }

    /// Grows each size from the last. The records and the report are written after each.
    fn run_sizes(
        &self,
        hunts: impl Iterator<Item = ([usize; 2], Hunt)>,
        folder: &Path,
        stop: &AtomicBool,
    ) -> anyhow::Result<()> {
        let _lock = folder::claim(folder)?;
        let mut found: Vec<Worst> = Vec::new();
        for ([nodes, arcs], hunt) in hunts {
            let name = folder::network_name(nodes, arcs);
            let hunt = found.last().into_iter().fold(hunt, Hunt::grow_from);
            let mut worst = match self.run_one(&hunt, &folder.join(&name)) {
                Err(error)
                    if matches!(error.downcast_ref(), Some(Error::Stopped))
                        && !found.is_empty() =>
                {
                    break;
                }
                worst => worst?,
            };
            output::print("\n")?;
            if stop.load(Ordering::Relaxed) && !found.is_empty() {
                output::note(format_args!(
                    "{name} was cut short, and is left out of the fit"
                ));
                break;
            }
            worst.record.instance = name;
            found.push(worst);
            folder::record(&found, folder)?;
            if stop.load(Ordering::Relaxed) {
                break;
            }
        }
        if let Some(growth) = Growth::of(&found) {
            output::print(format_args!("{growth}\n"))?;
        }
        output::note(format_args!(
            "the report is {}",
            folder.join("report.html").display()
        ));
        Ok(())
    }
}
