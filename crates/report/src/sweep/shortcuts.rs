//! A [`Report`] with the default options, in one call.

use std::io;
use std::path::Path;

use fulkerson_analysis::summary::{Race, Summary};
use fulkerson_text::write_atomically;

use super::names::UnknownName;
use super::options::Options;
use super::report::{Figure, Format, Report};

fn report(summary: &Summary) -> Report<'_> {
    Report::new(summary, Options::default())
}

fn race(race: &Race, format: Format) -> String {
    report(race.summary)
        .of_races(vec![race.clone()])
        .render(format)
}

/// A table for each series or file: time and scans, their exponents, and the verdict on the bound.
pub fn text(summary: &Summary) -> String {
    report(summary).render(Format::Text)
}

/// The report as one HTML file that loads nothing else. Its size is bounded however many runs there are.
pub fn html(summary: &Summary) -> String {
    report(summary).render(Format::Html)
}

/// The findings, tables and method as GitHub's Markdown.
pub fn markdown(summary: &Summary) -> String {
    report(summary).render(Format::Markdown)
}

/// The report's tables as booktabs floats, to `\input` or to paste. Warnings are comments.
pub fn latex(summary: &Summary) -> String {
    report(summary).render(Format::Latex)
}

/// The whole analysis as JSON: the contents of `summary.json`.
pub fn json(summary: &Summary) -> String {
    serde_json::to_string(summary).expect("a summary has only string keys") + "\n"
}

/// The race for a terminal. The fastest time on each instance has a star.
pub fn race_text(race: &Race) -> String {
    self::race(race, Format::Text)
}

/// The race and its method as GitHub's Markdown.
pub fn race_markdown(race: &Race) -> String {
    self::race(race, Format::Markdown)
}

/// The race and its method as one HTML file that loads nothing else.
pub fn race_html(race: &Race) -> String {
    self::race(race, Format::Html)
}

/// The race's tables as booktabs floats.
pub fn race_latex(race: &Race) -> String {
    self::race(race, Format::Latex)
}

/// No chart of this summary has the name that was asked for.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct UnknownChart(UnknownName);

/// Why there is no PDF or PNG of a chart.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum PrintError {
    /// There is no such chart.
    #[error(transparent)]
    Unknown(#[from] UnknownChart),
    /// The converter failed, for this reason.
    #[error("cannot draw the chart: {0}")]
    Conversion(String),
}

/// The names that [`chart`] takes, as far as there is something to draw.
pub fn chart_names(summary: &Summary) -> Vec<String> {
    report(summary).chart_names()
}

fn figure(summary: &Summary, name: &str) -> Result<Figure, UnknownChart> {
    (report(summary).chart(name)).map_err(|error| UnknownChart(error.without_help()))
}

/// One chart as a stand-alone SVG file, on white.
///
/// # Errors
/// If `name` is not among [`chart_names`].
pub fn chart(summary: &Summary, name: &str) -> Result<String, UnknownChart> {
    Ok(figure(summary, name)?.svg())
}

/// One chart as a PDF file, 85 mm wide like a paper's column, with its font embedded.
///
/// # Errors
/// If `name` is not among [`chart_names`].
pub fn chart_pdf(summary: &Summary, name: &str) -> Result<Vec<u8>, PrintError> {
    (figure(summary, name)?.pdf()).map_err(|error| PrintError::Conversion(error.0))
}

/// The picture of [`chart_pdf`] as a PNG file, with about 600 dots to the inch.
///
/// # Errors
/// If `name` is not among [`chart_names`].
pub fn chart_png(summary: &Summary, name: &str) -> Result<Vec<u8>, PrintError> {
    (figure(summary, name)?.png()).map_err(|error| PrintError::Conversion(error.0))
}

/// Writes `summary.json` and `report.html` into a results folder.
///
/// # Errors
/// If a file cannot be written; the error names it, and its old contents are then intact.
pub fn write_files(summary: &Summary, folder: impl AsRef<Path>) -> io::Result<()> {
    for (name, contents) in [
        ("summary.json", json(summary)),
        ("report.html", html(summary)),
    ] {
        let path = folder.as_ref().join(name);
        write_atomically(&path, |file| file.write_all(contents.as_bytes())).map_err(|error| {
            io::Error::new(
                error.kind(),
                format!("cannot write {}: {error}", path.display()),
            )
        })?;
    }
    Ok(())
}
