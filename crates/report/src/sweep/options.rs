//! What a user can choose about a report's charts and tables.

use crate::chart::Spread;

/// How a [`Report`](crate::Report) draws. Names come from the summary's `labels`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Whether a chart has its title.
    pub title: bool,
    /// Whether a chart has dashed lines for the solvers' bounds.
    pub bounds: bool,
    /// How a chart shows the range of seeds and samples.
    pub spread: Spread,
    /// What [`Report::chart`](crate::Report::chart) puts on the x axis of a series: a parameter of
    /// the family or of a solver's variants, or `nodes`, `arcs` or `flow`.
    pub x: Option<String>,
    /// The width of a paper's text in millimetres, which no LaTeX table exceeds.
    pub text_width: f64,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            title: true,
            bounds: true,
            spread: Spread::default(),
            x: None,
            // That of LaTeX's two-column article.
            text_width: 165.0,
        }
    }
}
