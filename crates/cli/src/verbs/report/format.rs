//! The formats of `report`.

use std::path::Path;

use clap::ValueEnum;
use fulkerson_report as report;

use super::kind::{extension, refuse_other_kind};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Format {
    /// The tables that a sweep ends with
    Text,
    /// One offline page with findings, charts and tables
    #[value(alias = "htm")]
    Html,
    /// The page's findings and tables
    #[value(alias = "md")]
    Markdown,
    /// The tables as booktabs floats, or one chart for pgfplots
    #[value(alias = "tex")]
    Latex,
    /// A row for each run, or the figures of one chart or table
    Csv,
    /// The whole analysis, as in summary.json
    Json,
    /// Every figure, for Bencher
    Bmf,
    /// Every figure, for that action's customSmallerIsBetter tool
    GithubActionBenchmark,
}

impl Format {
    /// The format that was asked for, or else the one that the file's name promises.
    pub(super) fn choose(asked: Option<Format>, file: Option<&Path>) -> anyhow::Result<Format> {
        let extension = extension(file);
        let cure = match extension.as_str() {
            "svg" | "pdf" | "png" => {
                "such a file holds one chart; name it with --chart, from --list-charts"
            }
            "tex" => "leave out --format, or pass --format latex",
            _ => "a report is written as .txt, .html, .md, .tex, .csv or .json",
        };
        let promised = Format::from_str(&extension, true).ok();
        let format = asked.or(promised).unwrap_or(Format::Text);
        let mut kinds = vec!["html", "htm", "md", "csv", "json"];
        kinds.extend((format == Format::Latex).then_some("tex"));
        refuse_other_kind(file, &kinds, cure)?;
        Ok(format)
    }

    /// The kind of document, unless it is a format of data.
    pub(super) fn document(self) -> Option<report::Format> {
        match self {
            Format::Text => Some(report::Format::Text),
            Format::Html => Some(report::Format::Html),
            Format::Markdown => Some(report::Format::Markdown),
            Format::Latex => Some(report::Format::Latex),
            _ => None,
        }
    }
}
