//! The flags of every verb that reads networks, and reading networks and flows.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::Context;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use fulkerson::{Amount, Flow};
use fulkerson_formats::{DecimalMark, Format, Loaded, NodeLimits, ReadOptions, read_solution_for};
use fulkerson_lab::Input;

use crate::output;

#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct InputFlags {
    /// A source, by the input's name for it; repeat for several
    #[arg(long, value_name = "ID", allow_negative_numbers = true, help_heading = ANY)]
    source: Vec<String>,

    /// A sink; repeat for several
    #[arg(long, value_name = "ID", allow_negative_numbers = true, help_heading = ANY)]
    sink: Vec<String>,

    /// Let each edge carry its capacity in either direction
    #[arg(long, help_heading = ANY)]
    undirected: bool,

    /// Take each edge as one arc, though the file says that it runs both ways
    #[arg(long, conflicts_with = "undirected", help_heading = ANY)]
    directed: bool,

    /// Give every arc capacity 1
    #[arg(long, conflicts_with = "capacity_column", help_heading = ANY)]
    unit_capacities: bool,

    /// Read on when the header's counts disagree with the file
    #[arg(long, help_heading = ANY)]
    lenient: bool,

    /// The input's format [default: detected from its content]
    #[arg(long, value_name = "FORMAT", value_parser = format_names(), help_heading = ANY)]
    input_format: Option<Format>,

    /// Where the capacities are: a heading, a position from 1, or an attribute of the edges
    #[arg(long, value_name = "COLUMN", help_heading = COLUMNS)]
    capacity_column: Option<String>,

    /// Where the reverse capacities are; -1 or nothing means no arc
    #[arg(long, value_name = "COLUMN", help_heading = COLUMNS)]
    reverse_column: Option<String>,

    /// Where the lower bounds on the flow are
    #[arg(long, value_name = "COLUMN", help_heading = COLUMNS)]
    lower_column: Option<String>,

    /// Which edges run both ways, such as direction=0
    #[arg(long, value_name = "COLUMN=VALUE", allow_negative_numbers = true, help_heading = COLUMNS)]
    two_way: Option<String>,

    /// Pass over a column, whatever it seems to mean; repeat for several
    #[arg(long, value_name = "COLUMN", help_heading = COLUMNS)]
    ignore_column: Vec<String>,

    /// The capacity of an edge that gives none, such as 1 or inf
    #[arg(long, value_name = "CAPACITY", help_heading = COLUMNS)]
    default_capacity: Option<String>,

    /// Where arcs start
    #[arg(long, value_name = "COLUMN", help_heading = TABLES)]
    from_column: Option<String>,

    /// Where arcs end
    #[arg(long, value_name = "COLUMN", help_heading = TABLES)]
    to_column: Option<String>,

    /// The first row is a header of names or counts, though it could be an arc
    #[arg(long, help_heading = TABLES)]
    header: bool,

    /// The first row is an arc, though it could be a header
    #[arg(long, conflicts_with = "header", help_heading = TABLES)]
    no_header: bool,

    /// The decimal mark, which settles what 1,234 and 1.234 mean
    #[arg(long, value_name = "MARK", help_heading = TABLES)]
    decimal: Option<DecimalFlag>,
}

const ANY: &str = "Input";
const COLUMNS: &str = "Columns and attributes";
const TABLES: &str = "Edge lists";

fn format_names() -> impl TypedValueParser<Value = Format> {
    let value = |format: &Format| PossibleValue::new(format.name()).aliases(format.aliases());
    PossibleValuesParser::new(Format::ALL.iter().map(value)).try_map(|name| name.parse::<Format>())
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum DecimalFlag {
    Point,
    Comma,
}

impl InputFlags {
    pub(crate) fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.sources.clone_from(&self.source);
        options.sinks.clone_from(&self.sink);
        options.undirected = self.undirected;
        options.lenient = self.lenient;
        options.directed = self.directed;
        options.format = self.input_format;
        options.reverse_column.clone_from(&self.reverse_column);
        options.lower_column.clone_from(&self.lower_column);
        options.two_way.clone_from(&self.two_way);
        options.ignore_columns.clone_from(&self.ignore_column);
        options.default_capacity.clone_from(&self.default_capacity);
        options.header = (self.header || self.no_header).then_some(self.header);
        options.from_column.clone_from(&self.from_column);
        options.to_column.clone_from(&self.to_column);
        options.capacity_column.clone_from(&self.capacity_column);
        options.unit_capacities = self.unit_capacities;
        options.decimal = self.decimal.map(|mark| match mark {
            DecimalFlag::Point => DecimalMark::Point,
            DecimalFlag::Comma => DecimalMark::Comma,
        });
        options
    }

    pub(crate) fn load(&self, input: &str) -> anyhow::Result<Loaded> {
        load(input, &self.options())
    }
}

/// Loads a path, `-` or a spec, and states any guesses on standard error.
pub(crate) fn load(input: &str, options: &ReadOptions) -> anyhow::Result<Loaded> {
    let loaded = input.parse::<Input>()?.load(options)?;
    for note in &loaded.notes {
        output::note(format_args!("{}: {note}", label(Path::new(input))));
    }
    Ok(loaded)
}

/// Reads a table of limits on the nodes of `input`, and adds how it was read to `input`'s reading.
pub(crate) fn read_nodes(
    path: &Path,
    input: &mut Loaded,
    options: &ReadOptions,
) -> anyhow::Result<Vec<NodeLimits>> {
    let label = label(path);
    let table = fulkerson_formats::read_nodes(open(path)?, &label, input, options)?;
    for note in &table.notes {
        output::note(format_args!("{label}: {note}"));
    }
    input.reading += &format!("; table of nodes: {}", table.reading);
    Ok(table.limits)
}

/// Opens a file that goes with the network, or standard input for `-`.
pub(crate) fn open(path: &Path) -> anyhow::Result<Box<dyn Read + Send>> {
    if path == "-" {
        return Ok(Box::new(io::stdin()));
    }
    let file = File::open(path).with_context(|| format!("{}: cannot read it", label(path)))?;
    Ok(Box::new(file))
}

/// What messages call an input.
pub(crate) fn label(path: &Path) -> String {
    match path.to_str() {
        Some("-") => "standard input".to_owned(),
        _ => path.display().to_string(),
    }
}

/// Refuses to read both the network and a second file from standard input.
pub(crate) fn check_one_stdin(input: &str, second: &Path) -> anyhow::Result<()> {
    anyhow::ensure!(
        input != "-" || second != "-",
        "the network and a second file cannot both come from standard input\nhelp: put one in a file"
    );
    Ok(())
}

/// Reads the flow in a solution file, and the value that the file claims for it.
pub(crate) fn read_flow(path: &Path, input: &Loaded) -> anyhow::Result<(Flow, Option<Amount>)> {
    let (network, label) = (&input.instance.network, label(path));
    let claim = read_solution_for(open(path)?, &label, input)?;
    let flow = match (claim.flow, &claim.value) {
        (Some(flow), _) => flow,
        (None, Some(_)) => Flow::from_amounts(network.arc_ids().map(|_| Amount::ZERO))?,
        (None, None) => anyhow::bail!(
            "{label}: there is no solution in it\n\
             help: write `s VALUE`, then `f FROM TO FLOW` for each arc with flow"
        ),
    };
    Ok((flow, claim.value))
}
