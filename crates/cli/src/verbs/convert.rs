//! `fulkerson convert`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use fulkerson::Capacities;
use fulkerson_formats::{Loaded, Standard, standardise, write_csv, write_dimacs, write_graphml};

use crate::exit::Exit;
use crate::input::{self, InputFlags};
use crate::output;

/// Write a network of any format as DIMACS, CSV or GraphML
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fulkerson convert bone.bbk -o bone.max
  fulkerson convert roads.net -o roads.graphml
  fulkerson convert pipes.csv --source Mill --sink Town --standard | ./my-solver

In DIMACS, nodes are numbered from 1, and comments at the top say what the input calls them.")]
pub(crate) struct Args {
    /// A file, - for standard input, or a generator spec such as rmf:a=8,b=64
    input: String,

    /// Write to FILE, not to standard output
    #[arg(short, long, value_name = "FILE", value_parser = output_path)]
    output: Option<PathBuf>,

    /// The format to write [default: as FILE ends in .csv or .graphml, else dimacs]
    #[arg(long, value_name = "FORMAT")]
    output_format: Option<OutputFormat>,

    /// Keep to the DIMACS that every solver reads: one source, one sink, and capacities scaled to integers
    #[arg(long)]
    standard: bool,

    #[command(flatten)]
    flags: InputFlags,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum OutputFormat {
    Dimacs,
    Csv,
    Graphml,
}

fn output_path(text: &str) -> Result<PathBuf, String> {
    let cure = "end the name in .max for DIMACS, .csv or .graphml";
    output::path_for(text, &["csv", "graphml"], cure)
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let cure = "give the input and --output a file each";
    output::check_distinct([Path::new(&args.input)], args.output.as_deref(), cure)?;
    let promised = match args.output.as_deref().map(output::ending).as_deref() {
        Some("csv") => Some(OutputFormat::Csv),
        Some("graphml") => Some(OutputFormat::Graphml),
        Some("max" | "dimacs") => Some(OutputFormat::Dimacs),
        _ => None,
    };
    let format = args
        .output_format
        .or(promised)
        .unwrap_or(OutputFormat::Dimacs);
    anyhow::ensure!(
        promised.is_none_or(|promised| promised == format),
        "the name of --output promises another format than --output-format\nhelp: leave out --output-format"
    );
    match format {
        OutputFormat::Dimacs => to_dimacs(&args),
        _ => to_named(&args, format),
    }
}

/// Writes a format that keeps the nodes' names and the lower bounds, and needs no terminals.
fn to_named(args: &Args, format: OutputFormat) -> anyhow::Result<()> {
    anyhow::ensure!(
        !args.standard,
        "--standard applies only to DIMACS\nhelp: leave it out, or write to a file that ends in .max"
    );
    let mut options = args.flags.options();
    (options.limits, options.terminals_optional) = (true, true);
    let mut loaded = input::load(&args.input, &options)?;
    if loaded.instance.terminals.sources().is_empty() {
        loaded.open_zones().iter().for_each(output::note);
    }
    if format == OutputFormat::Graphml {
        return output::write(args.output.as_deref(), |out| write_graphml(out, &loaded));
    }
    anyhow::ensure!(
        loaded.node_limits.is_empty(),
        "a table of edges has no place for the nodes' capacities\nhelp: write GraphML instead"
    );
    let terminals = &loaded.instance.terminals;
    let [sources, sinks] = [terminals.sources(), terminals.sinks()].map(|nodes| {
        let names: Vec<_> = nodes.iter().map(|&node| loaded.names.name(node)).collect();
        names.join(", ")
    });
    if !matches!((&*sources, &*sinks), ("s", "t") | ("", "")) {
        output::note(format_args!(
            "CSV has no place for the terminals; the flow is from {sources} to {sinks}"
        ));
    }
    output::write(args.output.as_deref(), |out| write_csv(out, &loaded))
}

fn to_dimacs(args: &Args) -> anyhow::Result<()> {
    let loaded = args.flags.load(&args.input)?;
    let standard = args.standard.then(|| standardise(&loaded.instance));
    let standard = standard.transpose().map_err(|error| {
        let label = input::label(Path::new(&args.input));
        Exit::BadInput.because(format!("{label}: {}", loaded.names.explain_error(&error)))
    })?;
    let (instance, scaling) = match &standard {
        Some(Some(Standard {
            instance, scale, ..
        })) => {
            let scaling = format!("capacities, and so the flow, are multiplied by {scale}");
            (instance, (*scale != 1).then_some(scaling))
        }
        _ => (&loaded.instance, None),
    };
    scaling.iter().for_each(output::note);
    if !args.standard && !is_standard(&loaded) {
        output::note(
            "other solvers may refuse fractions, inf or several terminals; --standard avoids them",
        );
    }
    output::write(args.output.as_deref(), |out| {
        scaling
            .iter()
            .try_for_each(|scaling| writeln!(out, "c {scaling}"))?;
        write_names(out, &loaded)?;
        write_dimacs(out, instance)
    })
}

fn is_standard(loaded: &Loaded) -> bool {
    let (network, terminals) = (&loaded.instance.network, &loaded.instance.terminals);
    let integers = match network.capacities() {
        Capacities::Exact(all) => all
            .iter()
            .all(|it| it.finite().is_some_and(|it| it.is_integer())),
        _ => true,
    };
    integers && terminals.sources().len() == 1 && terminals.sinks().len() == 1
}

fn write_names(out: &mut dyn Write, loaded: &Loaded) -> io::Result<()> {
    let mut nodes = 0..loaded.instance.network.node_count();
    let count_from = |first: usize| {
        nodes
            .clone()
            .all(|node| loaded.names.name(node) == (node + first).to_string())
    };
    if count_from(1) {
        Ok(())
    } else if count_from(0) {
        writeln!(out, "c node k here is node k - 1 of the input")
    } else {
        nodes.try_for_each(|node| writeln!(out, "c node {} {}", node + 1, loaded.names.name(node)))
    }
}
