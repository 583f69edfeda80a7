//! `fulkerson stress`

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

use fulkerson::Capacity;
use fulkerson_formats::write_dimacs;
use fulkerson_hunt::{FaultKind, Feature, Finding, Stage, Stress, Survey};
use fulkerson_lab::AnySolver;
use fulkerson_text::counted;

use crate::exit::Exit;
use crate::output;
use crate::progress::ProgressLine;
use crate::search::{self, Account, SolverFlags};

const EXAMPLES: &str = "\
Examples:
  fulkerson stress -o small.max -- ./my-solver {input}
  fulkerson stress --simple --max-capacity 1e6 -- python3 solver.py {input}
  fulkerson stress --layout 'n m s t / u v c' --first-node 0 --pattern 'Max flow: (.+)' -- ./a.out
  fulkerson stress --suite mine.toml --solver mine --time-limit 300

The exit code is 4 if the solver gives a wrong answer, crashes or hangs.";

const MOST_ARCS_SHOWN: usize = 30;

/// Look for a network on which a solver fails, and shrink it
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    solver: SolverFlags,

    /// Write the shrunk network here
    #[arg(short, long, value_name = "FILE", default_value = "failing.max")]
    #[arg(value_parser = output::dimacs_path)]
    output: PathBuf,

    /// Chooses the networks
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,

    /// Search for this long; shrinking comes on top [default: 20, or none with --networks]
    #[arg(long, value_name = "SECONDS", value_parser = search::seconds)]
    time_limit: Option<Duration>,

    /// Search until N networks have been drawn
    #[arg(long, value_name = "N", value_parser = search::whole_number)]
    networks: Option<u64>,

    /// Wait at least this long before calling a run a hang [default: 4]
    #[arg(long, value_name = "SECONDS", value_parser = search::seconds)]
    timeout: Option<Duration>,

    /// Try no larger capacity [default: 1e17, with sums within 1e18]
    #[arg(long, value_name = "C", value_parser = search::whole_number)]
    max_capacity: Option<u64>,

    /// Try no network of more nodes [default: 4000]
    #[arg(long, value_name = "N", value_parser = search::whole_number)]
    max_nodes: Option<u64>,

    /// Try no self-loops, parallel arcs or opposite arcs
    #[arg(long)]
    simple: bool,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let solver = args.solver.solver()?;
    search::check_destination(&args.output)?;
    let stop = search::stop_flag()?;
    let stress = args.stress(&solver).stop_when(Arc::clone(&stop));
    let progress = ProgressLine::new(None);
    let survey = stress.run(|stage| match stage {
        Stage::Searching(passed) => progress.show(format_args!("{passed} networks passed")),
        Stage::Shrinking { kind, arcs, .. } => {
            let arcs = counted(arcs, "arc");
            progress.show(format_args!("shrinking a suspected {kind}: {arcs}"));
        }
        _ => {}
    });
    drop(progress);
    let survey = survey.map_err(search::explained)?;
    let Some(finding) = &survey.finding else {
        if stop.load(Ordering::Relaxed) {
            output::note("the search was interrupted");
        }
        if let Some((kind, instance)) = &survey.suspect {
            search::save(&args.output, instance)?;
            output::warning(format_args!(
                "a suspected {kind} was not yet confirmed; the smallest network that showed it is in {}",
                args.output.display()
            ));
        }
        return passed(&survey, &args.output);
    };
    search::save(&args.output, &finding.instance)?;
    search::tell(&args.output, &failed(finding, &solver, &args.output)?)?;
    let mut message = format!("{}: {}", finding.fault.kind, finding.fault.message);
    for cure in cures(finding, survey.passed) {
        message += &format!("\nhelp: {cure}");
    }
    Err(Exit::Wrong.because(message))
}

impl Args {
    fn stress(&self, solver: &AnySolver) -> Stress {
        let count = |number: u64| usize::try_from(number).unwrap_or(usize::MAX);
        let stress = Stress::new(solver.clone())
            .seed(self.seed)
            .simple(self.simple);
        let stress = self.time_limit.into_iter().fold(stress, Stress::time_limit);
        let stress = self.timeout.into_iter().fold(stress, Stress::timeout);
        let stress = self
            .max_capacity
            .into_iter()
            .fold(stress, Stress::max_capacity);
        let stress = self
            .networks
            .map(count)
            .into_iter()
            .fold(stress, Stress::networks);
        self.max_nodes
            .map(count)
            .into_iter()
            .fold(stress, Stress::max_nodes)
    }
}

fn passed(survey: &Survey, file: &Path) -> anyhow::Result<()> {
    let mut account = Account::default();
    let (nodes, capacity) = (survey.most_nodes, survey.largest_capacity);
    let networks = counted(survey.passed, "network");
    account.line(
        "passed",
        format!("{networks}, of up to {nodes} nodes and capacity {capacity}"),
    );
    for (feature, count) in &survey.features {
        account.line("", format!("{count} with {feature}"));
    }
    if survey.too_slow > 0 {
        output::note(format_args!(
            "{} went unjudged, as the solver is slow on such ones; --timeout waits longer",
            counted(survey.too_slow, "network")
        ));
    }
    for crash in &survey.unrepeated {
        output::note(format_args!(
            "a crash did not repeat, and was not counted: {crash}"
        ));
    }
    search::tell(file, &account.0)
}

fn failed(finding: &Finding, solver: &AnySolver, file: &Path) -> anyhow::Result<String> {
    let mut account = Account::default();
    account.line("failure", finding.fault.kind);
    account.network(&finding.instance);
    account.line("maximum", &finding.maximum);
    match &finding.fault.claimed {
        Some(value) if *value == finding.maximum => account.line("solver", &finding.fault.message),
        Some(value) => account.line("solver", value),
        None => account.line("solver", &finding.fault.message),
    }
    finding
        .needs
        .iter()
        .for_each(|it| account.line("needs", it));
    if !finding.minimal {
        account.line(
            "note",
            "not every step of shrinking was tried, so a smaller one may fail too",
        );
    }
    if !finding.repeats {
        account.line("note", "the solver does not fail on it every time");
    }
    if file == Path::new("-") {
        return Ok(account.0);
    }
    account.line("file", file.display());
    let by_name = || {
        format!(
            "fulkerson sweep {} --solver {}",
            file.display(),
            solver.name()
        )
    };
    let mut input = file.to_owned();
    if solver.has_layout() {
        input.add_extension("txt");
        output::write(Some(&input), |out| {
            solver.write_input(out, &finding.instance)
        })?;
    }
    account.line("repeat", solver.shell_line(&input).unwrap_or_else(by_name));
    let mut dimacs = Vec::new();
    if finding.instance.network.arc_count() <= MOST_ARCS_SHOWN {
        dimacs.push(b'\n');
        write_dimacs(&mut dimacs, &finding.instance)?;
    }
    Ok(account.0 + &String::from_utf8_lossy(&dimacs))
}

/// The flags that would rule this failure out.
fn cures(finding: &Finding, passed: usize) -> Vec<String> {
    let network = &finding.instance.network;
    let capacities = network.arc_ids().map(|arc| match network.capacity(arc) {
        Capacity::Finite(capacity) => capacity.to_u64().unwrap_or(u64::MAX),
        Capacity::Infinite => u64::MAX,
    });
    // It leaves room for a thousand capacities to be added up.
    let safe = 10_u64.pow((capacities.max().unwrap_or(0) / 1000).max(1).ilog10());
    let cure = |feature: &Feature| {
        let flag = match feature {
            Feature::LargeCapacities => format!("--max-capacity {safe}"),
            Feature::ManyNodes => format!("--max-nodes {}", network.node_count() / 2),
            Feature::ParallelArcs | Feature::OppositeArcs | Feature::Loops => "--simple".into(),
            _ => return None,
        };
        Some(format!(
            "if the solver need not handle {feature}, pass {flag}"
        ))
    };
    match passed {
        0 if finding.fault.kind == FaultKind::Hang => {
            vec!["if it is only slow to start, raise --timeout".to_owned()]
        }
        0 => vec!["it fails even on a single arc; check the command".to_owned()],
        _ => finding.needs.iter().filter_map(cure).collect(),
    }
}
