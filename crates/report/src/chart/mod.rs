//! Charts: one description, drawn as SVG, as pgfplots code or as a CSV of its points.

mod axis;
mod csv;
mod description;
mod frame;
mod legend;
mod pgfplots;
mod svg;

pub(crate) use axis::Axis;
pub use description::Spread;
pub(crate) use description::{Chart, Line, Point, Style};
pub(crate) use svg::Shape;
