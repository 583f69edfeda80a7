//! `fulkerson cuts`

mod undirected;

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use fulkerson::problems::{Cuts, WrongCut};
use fulkerson::{Capacity, Error, Network};
use fulkerson_formats::{Loaded, write_arcs_csv, write_nodes, write_tree_csv};
use fulkerson_text::counted;
use serde_json::{Value, json};

use crate::answer::with_rounding;
use crate::exit::Exit;
use crate::input::{self, InputFlags};
use crate::output::{self, is_csv};
use crate::progress::ProgressLine;

/// Find minimum cuts without terminals: between all pairs of nodes, or the least of all
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fulkerson cuts pipes.csv --undirected --tree -o tree.csv
  fulkerson cuts roads.max --global --cut-arcs weakest.csv

In the tree, the lightest edge between two nodes is the value of a minimum cut between
them, and removing it parts the tree into that cut's two sides.")]
#[command(group = clap::ArgGroup::new("question").required(true))]
pub(crate) struct Args {
    /// A file, - for standard input, or a generator spec such as rmf:a=8,b=64
    input: String,

    /// The Gomory-Hu tree, as CSV; every edge is taken to run both ways
    #[arg(long, group = "question")]
    tree: bool,

    /// The least cut that has a node on each side
    #[arg(long, group = "question")]
    global: bool,

    /// Print the answer as one line of JSON
    #[arg(long)]
    json: bool,

    /// Write the tree to this file, and print a summary
    #[arg(short, long, value_name = "FILE", value_parser = output::result_path, conflicts_with = "global")]
    output: Option<PathBuf>,

    /// Write the source side of the global cut, one node a line
    #[arg(long, value_name = "FILE", value_parser = output::result_path, conflicts_with = "tree")]
    cut: Option<PathBuf>,

    /// Write the arcs of the global cut, as CSV
    #[arg(long, value_name = "FILE", value_parser = output::result_path, conflicts_with = "tree")]
    cut_arcs: Option<PathBuf>,

    #[command(flatten)]
    flags: InputFlags,
}

pub(crate) fn run(mut args: Args) -> anyhow::Result<()> {
    if args.tree && !args.json {
        args.output.get_or_insert_with(|| "-".into());
    }
    anyhow::ensure!(
        args.outputs().filter(|path| *path == "-").count() + usize::from(args.json) <= 1,
        "only one of --json and the files can go to standard output\nhelp: name a file"
    );
    let cure = "give the input and each output a file of its own";
    output::check_distinct([Path::new(&args.input)], args.outputs(), cure)?;

    let mut options = args.flags.options();
    anyhow::ensure!(
        options.sources.is_empty() && options.sinks.is_empty(),
        "these cuts have no terminals\nhelp: leave out --source and --sink, or use `fulkerson solve`"
    );
    (options.terminals_optional, options.limits) = (true, true);
    let mut loaded = input::load(&args.input, &options)?;
    let label = input::label(Path::new(&args.input));
    anyhow::ensure!(
        loaded.node_limits.is_empty(),
        "{label}: its nodes have limits, but these cuts cross only arcs\n\
         help: leave that attribute out with --ignore-column"
    );
    if !loaded.lower_bounds.is_empty() {
        loaded.reading += "; lower bounds play no part in these cuts";
        output::note(format_args!(
            "{label}: these cuts add up capacities, and leave the lower bounds out"
        ));
    }
    loaded.open_zones().into_iter().for_each(output::note);
    match args.tree {
        true => tree(&args, loaded),
        false => global(&args, &loaded),
    }
}

fn tree(args: &Args, mut loaded: Loaded) -> anyhow::Result<()> {
    let network = undirected::edges(&mut loaded, &args.input)?;
    let (tree, time) = ask(&network, |cuts| cuts.tree())?;
    tree.verify(&network).map_err(failed_check)?;
    let values = || tree.edges().map(|(_, _, value)| value);
    let mut summary = format!("tree     {}", counted(values().count(), "edge"));
    if let Some((least, most)) = values().min().zip(values().max()) {
        summary += &format!(", of values from {} to {}", readable(least), readable(most));
    }
    let edge = |(node, parent, value): (_, _, &Capacity)| {
        let [from, to] = [node, parent].map(|end| loaded.names.name(end));
        json!({"from": from, "to": to, "value": value.to_string()})
    };
    let fields = || json!({"tree": tree.edges().map(edge).collect::<Value>()});
    args.print(&loaded, &summary, &fields, time)?;
    match &args.output {
        Some(path) => output::write(Some(path), |out| write_tree_csv(out, &loaded.names, &tree)),
        None => Ok(()),
    }
}

fn global(args: &Args, loaded: &Loaded) -> anyhow::Result<()> {
    let (network, label) = (
        &loaded.instance.network,
        input::label(Path::new(&args.input)),
    );
    anyhow::ensure!(
        network.node_count() >= 2,
        "{label}: a cut needs at least two nodes"
    );
    // A two-way edge is two arcs already.
    let (cut, time) = ask(network, |cuts| cuts.global(|_| false))?;
    cut.verify(network).map_err(failed_check)?;
    let (side, arcs) = (cut.source_side(), cut.arcs().len());
    let nodes = side.iter().filter(|&&inside| inside).count();
    let summary = format!(
        "value    {}\ncut      {}, with {} on the source side",
        readable(cut.value()),
        counted(arcs, "arc"),
        counted(nodes, "node")
    );
    let fields =
        || json!({"value": cut.value().to_string(), "cut": {"source_side": nodes, "arcs": arcs}});
    args.print(loaded, &summary, &fields, time)?;
    if let Some(path) = &args.cut {
        let inside = |node: usize| side[node];
        output::write(Some(path), |out| {
            write_nodes(out, &loaded.names, &inside, is_csv(path))
        })?;
    }
    match &args.cut_arcs {
        Some(path) => output::write(Some(path), |out| write_arcs_csv(out, loaded, cut.arcs())),
        None => Ok(()),
    }
}

/// Asks on all threads, and shows the progress.
fn ask<T>(
    network: &Network,
    question: impl FnOnce(Cuts<'_>) -> Result<T, Error>,
) -> anyhow::Result<(T, Duration)> {
    let (line, shown) = (ProgressLine::new(Some(1000)), AtomicUsize::new(usize::MAX));
    let show = |done: usize, total: usize| {
        let thousandths = 1000 * done / total;
        if shown.swap(thousandths, Ordering::Relaxed) != thousandths {
            line.set_done(thousandths);
            line.show(format_args!("{done} of {total} flows are done"));
        }
    };
    let (started, cuts) = (Instant::now(), Cuts::new(network).progress(&show));
    let answer = question(cuts.threads(rayon::current_num_threads()))?;
    Ok((answer, started.elapsed()))
}

impl Args {
    fn outputs(&self) -> impl Iterator<Item = &Path> {
        [&self.output, &self.cut, &self.cut_arcs]
            .into_iter()
            .flatten()
            .map(PathBuf::as_path)
    }

    /// Prints the answer. If a file takes its place, says only how the input was read.
    fn print(
        &self,
        loaded: &Loaded,
        summary: &str,
        fields: &dyn Fn() -> Value,
        time: Duration,
    ) -> anyhow::Result<()> {
        let (network, reading) = (&loaded.instance.network, &loaded.reading);
        let (nodes, arcs) = (network.node_count(), network.arc_count());
        if self.json {
            let mut answer = fields();
            (answer["nodes"], answer["arcs"]) = (json!(nodes), json!(arcs));
            answer["seconds"] = json!({"solve": time.as_secs_f64()});
            answer["reading"] = json!(reading);
            return output::print(format_args!("{answer}\n"));
        } else if self.outputs().any(|path| path == "-") {
            output::note(format_args!("read as {reading}"));
            return Ok(());
        }
        let (nodes, arcs) = (counted(nodes, "node"), counted(arcs, "arc"));
        output::print(format_args!(
            "{summary}\nnetwork  {nodes}, {arcs}\nread as  {reading}\ntime     solve {time:.1?}\n\
             checked  the arcs of each cut add up to its value\n"
        ))
    }
}

fn readable(value: &Capacity) -> String {
    value
        .finite()
        .map_or_else(|| value.to_string(), with_rounding)
}

fn failed_check(fault: WrongCut) -> anyhow::Error {
    Exit::Wrong.because(format!(
        "the answer failed its check: {fault}\nhelp: this is a fault in fulkerson; please report it"
    ))
}
