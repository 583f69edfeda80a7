//! Maximum-flow measurements and traces as pages, charts, tables and tracker formats.

mod chart;
mod document;
mod escape;
mod number;
mod page;
mod palette;
mod print;
mod svg;
mod sweep;
mod table;
mod tex;
pub mod trace;
pub mod tracking;

pub use chart::Spread;
pub use print::ConversionError;
pub use sweep::{
    Figure, Format, Options, PrintError, Report, UnknownChart, UnknownName, chart, chart_names,
    chart_pdf, chart_png, csv, html, json, latex, markdown, parse_label, race_html, race_latex,
    race_markdown, race_text, text, write_files,
};
