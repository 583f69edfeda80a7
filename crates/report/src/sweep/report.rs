//! The way in: a report, and its charts and tables by name.

use fulkerson_analysis::summary::{Race, Summary};

use super::names::UnknownName;
use super::options::Options;
use super::view::View;
use super::{charts, frame, html, markdown, method, race, tables, text};
use crate::chart::{Chart, Shape};
use crate::document::{self, Block};
use crate::print::{self, ConversionError};
use crate::{escape, page};

/// The points in a pixel of [`Shape::COLUMN`], which make it 85 mm wide.
const PDF_SCALE: f32 = 85.0 / 25.4 * 72.0 / 340.0;
/// The dots in such a pixel, which come to about 600 an inch.
const PNG_SCALE: f32 = 6.0;

/// What a report or one of its tables is written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For a terminal.
    Text,
    /// One page that loads nothing else.
    Html,
    /// GitHub's Markdown.
    Markdown,
    /// Booktabs floats, to `\input` or to paste. Prose and warnings are comments.
    Latex,
}

/// An analysis, ready to be written whole or one chart or table at a time.
///
/// ```
/// use fulkerson_analysis::summary::Summary;
/// use fulkerson_analysis::{Run, Status};
/// use fulkerson_report::{Format, Options, Report};
///
/// let mut run = Run::new("a.max", "mine", Status::Ok);
/// run.seconds = vec![0.25];
/// let mut summary = Summary::new(vec![vec![run].into()]);
/// summary.labels.insert("mine".into(), "Ours".into());
/// let report = Report::new(&summary, Options::default());
/// assert!(report.table("time", Format::Latex)?.contains("Ours"));
/// assert!(report.chart("cactus")?.csv().contains("Ours,1,0.25"));
/// # Ok::<(), fulkerson_report::UnknownName>(())
/// ```
pub struct Report<'a> {
    view: View<'a>,
    races: Vec<Race<'a>>,
}

impl<'a> Report<'a> {
    /// The report of all that the summary holds.
    pub fn new(summary: &'a Summary, options: Options) -> Report<'a> {
        Report {
            view: View::new(summary, options),
            races: Vec::new(),
        }
    }

    /// Makes it a report of these races of the same summary, side by side.
    #[must_use]
    pub fn of_races(self, races: Vec<Race<'a>>) -> Report<'a> {
        Report { races, ..self }
    }

    /// The whole report. Its size is bounded however many runs there are.
    pub fn render(&self, format: Format) -> String {
        let (view, races) = (&self.view, &self.races[..]);
        let warnings = view.summary.warnings.iter().cloned();
        let paragraphs = [method::of_times(view.summary)];
        match (format, races.is_empty()) {
            (Format::Text, true) => text::text(view),
            (Format::Html, true) => html::html(view),
            (Format::Markdown, true) => markdown::markdown(view),
            (Format::Latex, true) => self.latex(view.notes(), tables::for_a_paper(view)),
            (Format::Text, false) => {
                let notes = warnings.map(|note| Block::Paragraph(format!("Note: {note}")));
                document::text(&Vec::from_iter(
                    race::for_a_terminal(view, races).into_iter().chain(notes),
                ))
            }
            (Format::Html, false) => {
                let body = document::html(&race::whole(view, races));
                frame::html(view, warnings, [("Head to head", Some(body))], &paragraphs)
            }
            (Format::Markdown, false) => {
                let body = document::markdown(&race::whole(view, races));
                frame::markdown(view, warnings, [("Head to head", body)], &paragraphs)
            }
            (Format::Latex, false) => self.latex(warnings, race::whole(view, races)),
        }
    }

    fn latex(&self, notes: impl Iterator<Item = String>, body: Vec<Block>) -> String {
        let blocks = Vec::from_iter(notes.map(Block::Paragraph).chain(body));
        document::latex(&blocks, self.view.options.text_width)
    }

    /// The names that [`Report::chart`] takes, as far as there is something to draw.
    pub fn chart_names(&self) -> Vec<String> {
        charts::names(&self.view)
    }

    /// One chart.
    ///
    /// # Errors
    /// If `name` is not among [`Report::chart_names`], or the chart lacks the parameter [`Options::x`].
    pub fn chart(&self, name: &str) -> Result<Figure, UnknownName> {
        charts::named(&self.view, name).map(Figure)
    }

    /// The names that [`Report::table`] takes.
    pub fn table_names(&self) -> Vec<String> {
        tables::names(&self.view, &self.races)
    }

    /// One table, with its heading and caption.
    ///
    /// # Errors
    /// If `name` is not among [`Report::table_names`].
    pub fn table(&self, name: &str, format: Format) -> Result<String, UnknownName> {
        let exhibit = tables::named(&self.view, &self.races, name)?;
        let (title, blocks) = (
            escape::terminal(&exhibit.heading),
            vec![Block::Table(exhibit)],
        );
        Ok(match format {
            Format::Text => document::text(&blocks),
            Format::Html => page::page(&title, document::html(&blocks)),
            Format::Markdown => document::markdown(&blocks).join("\n\n"),
            Format::Latex => self.latex(self.view.summary.warnings.iter().cloned(), blocks),
        })
    }

    /// One table's figures, unrounded.
    ///
    /// # Errors
    /// As [`Report::table`].
    pub fn table_csv(&self, name: &str) -> Result<String, UnknownName> {
        Ok(tables::named(&self.view, &self.races, name)?.table.csv())
    }
}

/// One chart, to be written in any format.
pub struct Figure(Chart);

impl Figure {
    /// A stand-alone SVG file, on white.
    pub fn svg(&self) -> String {
        self.0.svg(Shape::WIDE).into_string() + "\n"
    }

    /// A PDF file, 85 mm wide like a paper's column, with its font embedded.
    ///
    /// # Errors
    /// If the converter fails.
    pub fn pdf(&self) -> Result<Vec<u8>, ConversionError> {
        print::pdf(&[self.0.svg(Shape::COLUMN).into_string()], PDF_SCALE)
    }

    /// The picture of [`Figure::pdf`] as a PNG file, with about 600 dots to the inch.
    ///
    /// # Errors
    /// If the converter fails.
    pub fn png(&self) -> Result<Vec<u8>, ConversionError> {
        print::png(&self.0.svg(Shape::COLUMN).into_string(), PNG_SCALE)
    }

    /// A `tikzpicture` for pgfplots, as wide as the line on which it is `\input`.
    pub fn pgfplots(&self) -> String {
        self.0.pgfplots()
    }

    /// A row for each point, unrounded and in base units.
    pub fn csv(&self) -> String {
        self.0.csv()
    }
}
