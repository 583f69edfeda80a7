//! The report of a sweep, in each of its formats.

mod catalogue;
mod charts;
mod csv;
mod findings;
mod frame;
mod html;
mod latex;
mod markdown;
mod matrices;
mod method;
mod quantity;
mod race;
mod tables;
mod text;
mod threads;
mod view;
mod words;

use std::io;
use std::path::Path;

use fulkerson_analysis::summary::Summary;
use fulkerson_text::write_atomically;

pub use catalogue::{PrintError, UnknownChart, chart, chart_names, chart_pdf, chart_png};
pub use csv::csv;
pub use html::html;
pub use latex::latex;
pub use markdown::markdown;
pub use race::{race_html, race_latex, race_markdown, race_text};
pub use text::text;

/// The whole analysis as JSON: the contents of `summary.json`.
pub fn json(summary: &Summary) -> String {
    serde_json::to_string(summary).expect("a summary has only string keys") + "\n"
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
