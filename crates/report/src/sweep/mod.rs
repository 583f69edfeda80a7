//! The report of a sweep, in each of its formats.

mod cells;
mod charts;
mod csv;
mod findings;
mod frame;
mod html;
mod markdown;
mod method;
mod names;
mod options;
mod quantity;
mod race;
mod report;
mod shortcuts;
mod tables;
mod text;
mod threads;
mod view;
mod words;

pub use csv::csv;
pub use names::{UnknownName, parse_label};
pub use options::Options;
pub use report::{Figure, Format, Report};
pub use shortcuts::{
    PrintError, UnknownChart, chart, chart_names, chart_pdf, chart_png, html, json, latex,
    markdown, race_html, race_latex, race_markdown, race_text, text, write_files,
};
