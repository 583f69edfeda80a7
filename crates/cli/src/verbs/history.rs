//! `fulkerson history`

use std::path::{Path, PathBuf};

use anyhow::ensure;
use clap::ValueEnum;
use fulkerson_analysis::Results;
use fulkerson_analysis::history::History;
use fulkerson_report::tracking::{history_html, history_json, history_markdown, history_text};

use super::report::kind::{extension, refuse_other_kind};
use crate::output;

/// Chart the results of a series of commits, and find where they stepped
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fulkerson history results/2026-* -o history.html
  fulkerson history results/2026-* --format markdown >> \"$GITHUB_STEP_SUMMARY\"")]
pub(crate) struct Args {
    /// Result folders or baseline files, one for each commit, oldest first
    #[arg(required = true, value_name = "DIR")]
    results: Vec<PathBuf>,

    /// What to write [default: by the extension of FILE, or else html]
    #[arg(long)]
    format: Option<Format>,

    /// Write to FILE, or with - to standard output [default: history.html for the page]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// One offline page with the steps, the commits and a chart of each benchmark
    #[value(alias = "htm")]
    Html,
    /// The page's tables
    #[value(alias = "md")]
    Markdown,
    /// Every commit, step and figure
    Json,
    /// The steps and the runs without an answer
    #[value(alias = "txt")]
    Text,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let cure = "a history is written as .html, .md, .json or .txt";
    refuse_other_kind(args.output.as_deref(), &["html", "htm", "md", "json"], cure)?;
    let promised = Format::from_str(&extension(args.output.as_deref()), true).ok();
    let format = args.format.or(promised).unwrap_or(Format::Html);
    let default = Path::new(if format == Format::Html {
        "history.html"
    } else {
        "-"
    });
    let file = args.output.as_deref().unwrap_or(default);
    let series: Vec<Results> = args
        .results
        .iter()
        .map(Results::read_whole)
        .collect::<Result<_, _>>()?;
    let history = History::of(&series);
    ensure!(
        !history.tracks.is_empty() || !history.unfinished.is_empty(),
        "these results hold no time, no count and no failure"
    );
    let contents = match format {
        Format::Html => history_html(&history),
        Format::Markdown => history_markdown(&history),
        Format::Json => history_json(&history),
        Format::Text => history_text(&history),
    };
    output::write(Some(file), |out| out.write_all(contents.as_bytes()))?;
    if file != Path::new("-") {
        output::print(history_text(&history))?;
        output::note(format_args!("wrote {}", file.display()));
    }
    Ok(())
}
