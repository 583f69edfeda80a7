//! A table's columns set for a paper: one unit and one number of decimals in each.

use super::cell::{Cell, Figure, Tone, Unit};
use super::description::{Column, Medium, Table};
use crate::{number, tex};

/// Text wider than this many points is broken into lines.
const WIDEST_TEXT: f64 = 150.0;
/// A heading is broken into lines if it is wider than this and than its column.
const WIDEST_HEADING: f64 = 62.0;
/// The space between two columns, which is twice `\tabcolsep`.
pub(super) const GUTTER: f64 = 8.0;
/// Bold type is wider by this factor.
const BOLD: f64 = 1.16;
/// Each unit with its size in the base unit.
const TIME_UNITS: [(&str, f64); 4] = [("ns", 1e-9), ("µs", 1e-6), ("ms", 1e-3), ("s", 1.0)];
const MEMORY_UNITS: [(&str, f64); 4] = [
    ("B", 1.0),
    ("KiB", 1024.0),
    ("MiB", 1_048_576.0),
    ("GiB", 1_073_741_824.0),
];

/// LaTeX code, and about how many points wide it is.
#[derive(Default)]
struct Text(String, f64);

impl Text {
    fn plain(text: &str) -> Text {
        Text(tex::escape(text), tex::width(text))
    }

    fn then(self, next: Text) -> Text {
        Text(self.0 + &next.0, self.1 + next.1)
    }
}

/// A column as LaTeX. One whose figures have a spread takes two columns of the `tabular`.
pub(super) struct SetColumn {
    /// Its part of the `tabular`'s column specification.
    pub(super) layout: String,
    pub(super) heading: String,
    /// For the row under the headings; it says nothing unless `has_unit`.
    pub(super) unit: String,
    pub(super) has_unit: bool,
    /// Each cell's code and the lines that it takes.
    pub(super) cells: Vec<(String, usize)>,
    pub(super) blanks: Vec<bool>,
    pub(super) width: f64,
}

impl Table {
    pub(super) fn set_columns(&self) -> Vec<SetColumn> {
        let columns = self.columns(Medium::Paper);
        let values = |unit| {
            let cells = columns.iter().flat_map(|(at, _)| self.cells(*at));
            magnitudes(cells.filter(|cell| cell.figure.is_some_and(|it| it.unit == unit)))
        };
        // All times of a table share a unit, so that a row can be read across.
        let time = middle_unit(&TIME_UNITS, values(Unit::Seconds));
        let memory = middle_unit(&MEMORY_UNITS, values(Unit::Bytes));
        let set = |&(at, column): &(usize, &Column)| {
            let scale = match self
                .cells(at)
                .find_map(|cell| cell.figure)
                .map(|it| it.unit)
            {
                Some(Unit::Seconds) => time,
                Some(Unit::Bytes) => memory,
                _ => ("", 1.0),
            };
            set_column(column, &Vec::from_iter(self.cells(at)), scale)
        };
        columns.iter().map(set).collect()
    }

    /// Whether any time or count has a range, which LaTeX shows as a percentage.
    pub(super) fn has_spread(&self) -> bool {
        let figures = self.rows.iter().flatten().filter_map(|cell| cell.figure);
        (figures.filter(|it| it.range.is_some()))
            .any(|it| !matches!(it.unit, Unit::Ratio | Unit::Exponent))
    }
}

/// The least and the greatest positive figure.
fn magnitudes<'a>(cells: impl Iterator<Item = &'a Cell>) -> (f64, f64) {
    let values = cells
        .filter_map(|cell| Some(cell.figure?.value))
        .filter(|&it| it > 0.0);
    let extremes = values
        .map(|it| (it, it))
        .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
    extremes.unwrap_or((1.0, 1.0))
}

/// The largest unit that is not far above the middle of the figures.
fn middle_unit(units: &[(&'static str, f64)], (low, high): (f64, f64)) -> (&'static str, f64) {
    let middle = low.sqrt() * high.sqrt();
    *units
        .iter()
        .rfind(|it| it.1 <= 3.0 * middle)
        .unwrap_or(&units[0])
}

/// How all the figures of a column are written.
#[derive(Clone, Copy)]
enum Notation {
    Decimals(usize),
    /// With one decimal, and room for an exponent of so many characters.
    Scientific(usize),
}

impl Notation {
    /// Gives the smallest figure three significant digits, or two if others are much larger.
    fn of(unit: Unit, (low, high): (f64, f64)) -> Notation {
        let magnitude = |value: f64| (value * 1.0001).log10().floor() as i32;
        let digits = match unit {
            Unit::Exponent => return Notation::Decimals(2),
            Unit::Count if high < 1e15 => return Notation::Decimals(0),
            Unit::Digits(digits) => digits as i32,
            _ if high < 30.0 * low && low >= 1.0 => 3,
            _ => 2,
        };
        let most_decimals = if matches!(unit, Unit::Digits(_)) {
            5
        } else {
            7
        };
        match digits - 1 - magnitude(low) {
            decimals if decimals <= most_decimals && high < 1e10 => {
                Notation::Decimals(decimals.max(0) as usize)
            }
            _ => Notation::Scientific(
                [low, high]
                    .map(|it| magnitude(it).to_string().len())
                    .into_iter()
                    .fold(1, usize::max),
            ),
        }
    }

    fn write(self, value: f64) -> Text {
        match self {
            Notation::Decimals(decimals) => {
                let digits = number::fixed(value.abs(), decimals);
                let is_negative = value < 0.0 && digits.contains(|c| matches!(c, '1'..='9'));
                let sign = is_negative.then(|| Text("$-$".to_owned(), 6.6));
                sign.unwrap_or_default().then(Text::plain(&digits))
            }
            Notation::Scientific(room) => {
                let text = format!("{value:.1e}");
                let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
                let width = 4.5 * room as f64;
                let code =
                    format!("{mantissa}$\\cdot$10\\makebox[{width}pt][l]{{$^{{{exponent}}}$}}");
                Text(code, 22.0 + width)
            }
        }
    }
}

/// What follows a figure: its interval, or half its range as a percentage.
fn spread(Figure { value, unit, range }: Figure, notation: Notation) -> Text {
    let Some((low, high)) = range else {
        return Text::default();
    };
    let half = (high - low) / 2.0;
    match unit {
        Unit::Ratio => (Text::plain("[").then(notation.write(low)))
            .then(Text::plain(", "))
            .then(notation.write(high))
            .then(Text::plain("]")),
        Unit::Exponent => Text::plain("±").then(notation.write(half)),
        _ => Text::plain(&format!("±{:.0}%", 100.0 * half / value)),
    }
}

fn set_column(column: &Column, cells: &[&Cell], (unit, scale): (&str, f64)) -> SetColumn {
    let (low, high) = magnitudes(cells.iter().copied());
    let first = cells.iter().find_map(|cell| cell.figure);
    let notation = Notation::of(
        first.map_or(Unit::Count, |it| it.unit),
        (low / scale, high / scale),
    );
    let set = |cell: &&Cell| {
        let body = match cell.figure {
            Some(figure) => notation.write(figure.value / scale),
            None => Text::plain(cell.brief.as_ref().unwrap_or(&cell.text).trim()),
        };
        let power = cell
            .power
            .as_ref()
            .map(|it| Text(format!("$^{{{it}}}$"), 0.8 * tex::width(it)));
        let mut text = Text::plain(&cell.prefix)
            .then(body)
            .then(power.unwrap_or_default());
        if cell.tone == Some(Tone::Good) {
            let mathematics = if text.0.contains('$') {
                "\\boldmath "
            } else {
                ""
            };
            text = Text(
                format!("\\textbf{{{mathematics}{}}}", text.0),
                BOLD * text.1,
            );
        }
        (
            text,
            cell.figure
                .map(|it| spread(it, notation))
                .unwrap_or_default(),
        )
    };
    let texts = Vec::from_iter(cells.iter().map(set));
    let (body, after) = (texts.iter()).fold((0.0, 0.0), |widest: (f64, f64), (body, after)| {
        (widest.0.max(body.1), widest.1.max(after.1))
    });
    let (is_double, is_wrapped) = (after > 0.0, !column.numeric && body > WIDEST_TEXT);
    let content = if is_wrapped {
        WIDEST_TEXT
    } else {
        body + after + if is_double { 2.0 } else { 0.0 }
    };
    let (heading, heading_width) = heading(column, content, is_double);
    let spanning = |code: String| match is_double {
        true => format!("\\multicolumn{{2}}{{c}}{{{code}}}"),
        false => code,
    };
    let cell = |(body, after): (Text, Text)| match () {
        _ if is_double => (format!("{} & {}", body.0, after.0), 1),
        _ if is_wrapped => (
            paragraph('t', WIDEST_TEXT, "\\raggedright", &body.0),
            (1.15 * body.1 / WIDEST_TEXT).ceil().max(1.0) as usize,
        ),
        _ => (body.0, 1),
    };
    SetColumn {
        layout: match (is_double, column.numeric) {
            (true, _) => "r@{\\,}l",
            (_, true) => "r",
            _ => "l",
        }
        .to_owned(),
        heading: spanning(heading),
        unit: spanning(if unit.is_empty() {
            String::new()
        } else {
            format!("({})", tex::escape(unit))
        }),
        has_unit: !unit.is_empty(),
        cells: texts.into_iter().map(cell).collect(),
        blanks: cells.iter().map(|cell| cell.is_blank()).collect(),
        width: content.max(heading_width) + GUTTER,
    }
}

/// The heading over cells of this width, and its own width.
fn heading(column: &Column, content: f64, is_double: bool) -> (String, f64) {
    let text = column.heading.text.trim();
    let Text(code, width) = Text::plain(text);
    let words = text.split_inclusive([' ', ':', ',', '/']).map(tex::width);
    let room = words
        .fold(content.max(width / 3.0).max(36.0), f64::max)
        .min(WIDEST_TEXT);
    if width <= room.max(WIDEST_HEADING) {
        return (code, width);
    }
    let alignment = match (is_double, column.numeric) {
        (true, _) => "\\centering",
        (_, true) => "\\raggedleft",
        _ => "\\raggedright",
    };
    (paragraph('b', room, alignment, &code), room)
}

/// Escaped text that may also break after the punctuation inside a name or a path.
fn paragraph(position: char, width: f64, alignment: &str, code: &str) -> String {
    let mut breakable = String::new();
    let mut chars = code.chars().peekable();
    while let Some(c) = chars.next() {
        breakable.push(c);
        if ":,/_".contains(c) && chars.peek().is_some_and(char::is_ascii_alphanumeric) {
            breakable += "\\allowbreak ";
        }
    }
    format!("\\parbox[{position}]{{{width:.0}pt}}{{{alignment} {breakable}\\strut}}")
}
