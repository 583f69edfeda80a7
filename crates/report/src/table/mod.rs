//! Tables: one description, drawn for a page, for Markdown, for a terminal, for LaTeX or as CSV.

mod cell;
mod csv;
mod description;
mod latex;
mod paper;
mod render;

pub(crate) use cell::{Cell, Mark, Tone, Unit};
pub(crate) use description::{Column, Exhibit, Table};
