//! `fulkerson report`

mod format;
pub(super) mod kind;

use std::path::{Path, PathBuf};

use anyhow::bail;
use clap::{ArgGroup, ValueEnum};
use fulkerson_analysis::Results;
use fulkerson_analysis::summary::{Clock, Race, Summary};
use fulkerson_report::{self as report, Figure, Options, Report, tracking};

use crate::output;
use format::Format;
use kind::{extension, refuse_other_kind};

const EXAMPLES: &str = "\
Examples:
  fulkerson report results
  fulkerson report results/shard-* -o report.html
  fulkerson report results --format markdown >> \"$GITHUB_STEP_SUMMARY\"
  fulkerson report results --solver mine --against built-in
  fulkerson report results --chart cactus --no-title --label 'mine=Our method' -o cactus.pdf
  fulkerson report results --chart time/grids --x tie -o study.tex
  fulkerson report results --table time -o time.tex";

/// Analyse saved results, without running anything
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(group = ArgGroup::new("part").args(["chart", "list_charts", "table", "list_tables"]))]
pub(crate) struct Args {
    /// Results folders, folders of shards, or files of records
    #[arg(required = true, value_name = "DIR")]
    folders: Vec<PathBuf>,

    /// What to write [default: by the extension of FILE, or else text]
    #[arg(long, conflicts_with_all = ["list_charts", "list_tables"])]
    format: Option<Format>,

    /// Report only this solver, or its variants; may be repeated. Two are also set head to head
    #[arg(long = "solver", value_name = "NAME")]
    solvers: Vec<String>,

    /// Tabulate --solver against the fastest of these on each instance; may be repeated
    ///
    /// RIVALS is a list such as `dinic,ibfs`, or with a heading `peer=lemon,boost`. In it,
    /// `built-in`, `outside` and `all` stand for those solvers.
    #[arg(long, value_name = "RIVALS", requires = "solvers", conflicts_with_all = ["chart", "list_charts"])]
    against: Vec<String>,

    /// The time by which solvers are ranked, fitted and plotted
    #[arg(long, value_name = "CLOCK", default_value = "wall")]
    time: Time,

    /// Call a solver or a series TEXT; may be repeated
    #[arg(long = "label", value_name = "NAME=TEXT")]
    labels: Vec<String>,

    /// Write to FILE instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Write one chart: as .pdf, .png, .tex (pgfplots) or .csv if FILE is so named, or else as SVG
    #[arg(long, value_name = "NAME", help_heading = "Charts")]
    chart: Option<String>,

    /// List the names that --chart takes
    #[arg(long, help_heading = "Charts")]
    list_charts: bool,

    /// Put a parameter of the family or of a solver's variants on the x axis, or nodes, arcs or flow
    #[arg(
        long,
        value_name = "PARAMETER",
        requires = "chart",
        help_heading = "Charts"
    )]
    x: Option<String>,

    /// How to draw the range of seeds and samples
    #[arg(
        long,
        value_name = "STYLE",
        default_value = "bars",
        help_heading = "Charts"
    )]
    spread: Spread,

    /// Leave out the title
    #[arg(long, help_heading = "Charts")]
    no_title: bool,

    /// Leave out the dashed lines of the bounds
    #[arg(long, help_heading = "Charts")]
    no_bounds: bool,

    /// Write one table, as text, HTML, Markdown, LaTeX or CSV
    #[arg(long, value_name = "NAME", help_heading = "Tables")]
    table: Option<String>,

    /// List the names that --table takes
    #[arg(long, help_heading = "Tables")]
    list_tables: bool,

    /// The width of the paper's text in millimetres; a wider LaTeX table is cut into panels [default: 165]
    #[arg(long, value_name = "MM", value_parser = clap::value_parser!(u16).range(50..), help_heading = "Tables")]
    text_width: Option<u16>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Time {
    Wall,
    Cpu,
}

#[derive(Clone, Copy, ValueEnum)]
enum Spread {
    Bars,
    Band,
    None,
}

impl Args {
    fn summary(&self, format: Option<Format>) -> anyhow::Result<Summary> {
        let results = Results::read_all(&self.folders)?;
        let labels = self
            .labels
            .iter()
            .map(|it| report::parse_label(&results, it));
        let labels: Vec<_> = labels.collect::<Result<_, _>>()?;
        // The CSV of all runs has a column for each clock.
        let has_both = format == Some(Format::Csv) && self.table.is_none();
        let clock = match self.time {
            Time::Cpu if !has_both => Clock::Cpu,
            _ => Clock::Wall,
        };
        let solvers = if self.against.is_empty() {
            &self.solvers[..]
        } else {
            &[]
        };
        let mut summary = Summary::with_clock(results, solvers, clock)?;
        summary.labels.extend(labels);
        Ok(summary)
    }

    fn report<'a>(&self, summary: &'a Summary) -> anyhow::Result<Report<'a>> {
        let mut options = Options::default();
        (options.title, options.bounds) = (!self.no_title, !self.no_bounds);
        options.x.clone_from(&self.x);
        options.text_width = self.text_width.map_or(options.text_width, f64::from);
        options.spread = match self.spread {
            Spread::Bars => report::Spread::Bars,
            Spread::Band => report::Spread::Band,
            Spread::None => report::Spread::None,
        };
        let races = match &self.solvers[..] {
            _ if self.against.is_empty() => Vec::new(),
            [solver] => Race::of_variants(summary, solver, &self.against)?,
            _ => bail!("--against takes one --solver\nhelp: list the others after --against"),
        };
        Ok(Report::new(summary, options).of_races(races))
    }

    /// The whole report, or one table of it.
    fn render(&self, summary: &Summary, report: &Report, format: Format) -> anyhow::Result<String> {
        Ok(match (&self.table, format.document(), format) {
            (Some(name), Some(document), _) => report.table(name, document)?,
            (Some(name), _, Format::Csv) => report.table_csv(name)?,
            (Some(_), ..) => bail!(
                "this format cannot hold a table\nhelp: choose text, html, markdown, latex or csv"
            ),
            (None, Some(document), _) => report.render(document),
            _ if !self.against.is_empty() => bail!(
                "--against makes several tables, which this format cannot hold\n\
                 help: choose text, html, markdown or latex, or one --table as csv"
            ),
            (.., Format::Csv) => report::csv(summary),
            (.., Format::Bmf) => tracking::bmf(summary.runs()),
            (.., Format::GithubActionBenchmark) => {
                tracking::github_action_benchmark(summary.runs())
            }
            _ => report::json(summary),
        })
    }
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let file = args.output.as_deref();
    let is_document = !(args.chart.is_some() || args.list_charts || args.list_tables);
    let format = is_document
        .then(|| Format::choose(args.format, file))
        .transpose()?;
    let summary = args.summary(format)?;
    let report = args.report(&summary)?;
    let contents = match (format, &args.chart) {
        (Some(format), _) => args.render(&summary, &report, format)?.into(),
        (_, Some(name)) => chart(&report.chart(name)?, args.format, file)?,
        _ => {
            refuse_other_kind(file, &[], "the names are plain text")?;
            let names = if args.list_charts {
                report.chart_names()
            } else {
                report.table_names()
            };
            String::from_iter(names.into_iter().map(|name| name + "\n")).into()
        }
    };
    let shows_warnings = format == Some(Format::Text) && args.table.is_none() && file.is_none();
    if !shows_warnings {
        summary.warnings.iter().for_each(output::note);
    }
    output::write(file, |out| out.write_all(&contents))
}

fn chart(figure: &Figure, format: Option<Format>, file: Option<&Path>) -> anyhow::Result<Vec<u8>> {
    let cure =
        "a chart is written as .svg, .pdf, .png, .tex or .csv, and the last two also by --format";
    let (kind, allowed): (String, &[&str]) = match format {
        None => (
            extension(file),
            &[
                "svg", "pdf", "png", "tex", "tikz", "pgf", "csv", "html", "htm",
            ],
        ),
        Some(Format::Latex) => ("tex".into(), &["tex", "tikz", "pgf"]),
        Some(Format::Csv) => ("csv".into(), &["csv"]),
        Some(_) => bail!("this format cannot hold a chart\nhelp: {cure}"),
    };
    refuse_other_kind(file, allowed, cure)?;
    Ok(match kind.as_str() {
        "pdf" => figure.pdf()?,
        "png" => figure.png()?,
        "tex" | "tikz" | "pgf" => figure.pgfplots().into(),
        "csv" => figure.csv().into(),
        _ => figure.svg().into(),
    })
}
