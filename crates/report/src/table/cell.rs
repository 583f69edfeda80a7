//! One cell of a table.

use crate::palette::Pen;
use crate::{escape, number};

/// How a cell stands out. Its text must say the same, for readers who see no colour.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Tone {
    Good,
    Bad,
    Muted,
    /// Shaded, from 0 for not at all to 1.
    Heat(f64),
}

/// A sign before a figure, which the table's key explains.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Mark {
    Unranked,
    WholeProcessTime,
    WholeProcessMemory,
    Disturbed,
    SmallerSize,
    Stopped,
}

impl Mark {
    fn sign(self) -> char {
        match self {
            Mark::Unranked => '‡',
            Mark::WholeProcessTime | Mark::WholeProcessMemory => '†',
            Mark::Disturbed => '~',
            Mark::SmallerSize => '*',
            Mark::Stopped => '>',
        }
    }

    /// A sentence for a key.
    pub(crate) fn meaning(self) -> String {
        let meaning = match self {
            Mark::Unranked => "a solver that gave a wrong answer, and so is not ranked",
            Mark::WholeProcessTime => "the time of a whole process, with its start and reading",
            Mark::WholeProcessMemory => "the memory of a whole process, with its copy of the input",
            Mark::Disturbed => "a time that a busy machine disturbed, so no winner is named there",
            Mark::SmallerSize => "a figure from the largest size that the solver finished",
            Mark::Stopped => "a run that was stopped at that time",
        };
        format!("A {} marks {meaning}.", self.sign())
    }
}

/// What a figure is, which decides how it is written.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Unit {
    Seconds,
    Bytes,
    Count,
    Ratio,
    Exponent,
    /// Any other number, to so many significant digits.
    Digits(usize),
}

impl Unit {
    /// A value as it is written alone, with its own unit.
    pub(crate) fn format(self, value: f64) -> String {
        match self {
            Unit::Seconds => number::seconds(value),
            Unit::Bytes => number::bytes(value),
            Unit::Count => number::count(value),
            Unit::Ratio => number::ratio(value),
            Unit::Exponent => number::two_decimals(value),
            Unit::Digits(digits) => number::significant(value, digits),
        }
    }
}

/// A cell's number, from which LaTeX and CSV are written.
#[derive(Clone, Copy)]
pub(super) struct Figure {
    pub(super) value: f64,
    pub(super) unit: Unit,
    /// The 95% interval of a ratio or an exponent, or else the range of seeds and samples.
    pub(super) range: Option<(f64, f64)>,
}

/// A cell's text, which is never markup, and what each format adds to it.
#[derive(Clone, Default)]
pub(crate) struct Cell {
    pub(super) text: String,
    pub(super) figure: Option<Figure>,
    /// Stands before the text or the figure.
    pub(super) prefix: String,
    pub(super) marks: Vec<Mark>,
    /// Replaces the text on paper.
    pub(super) brief: Option<String>,
    pub(super) power: Option<String>,
    pub(super) key: Option<f64>,
    pub(super) tone: Option<Tone>,
    pub(super) tip: Option<String>,
    pub(super) pen: Option<Pen>,
    pub(super) anchor: Option<String>,
    /// Whether a terminal, which shows no tone, puts a star before it.
    pub(super) is_starred: bool,
}

impl Cell {
    pub(crate) fn text(text: impl Into<String>) -> Cell {
        Cell {
            text: text.into(),
            ..Cell::default()
        }
    }

    /// Shows `text` and sorts by `value`.
    pub(crate) fn number(value: f64, text: impl Into<String>) -> Cell {
        Cell::text(text).sorted_by(value)
    }

    /// A figure in its unit, or a dash.
    pub(crate) fn figure(value: Option<f64>, unit: Unit) -> Cell {
        let cell = |value| Cell {
            figure: Some(Figure {
                value,
                unit,
                range: None,
            }),
            ..Cell::number(value, unit.format(value))
        };
        value
            .filter(|it| it.is_finite())
            .map_or_else(Cell::missing, cell)
    }

    pub(crate) fn missing() -> Cell {
        Cell::text(number::MISSING).tone(Tone::Muted)
    }

    /// Gives the figure its spread or its interval.
    pub(crate) fn range(self, range: Option<(f64, f64)>) -> Cell {
        let figure = self.figure.map(|figure| Figure { range, ..figure });
        Cell { figure, ..self }
    }

    /// Shows other text on a screen. LaTeX and CSV keep the figure.
    pub(crate) fn shown_as(self, text: impl Into<String>) -> Cell {
        Cell {
            text: text.into(),
            ..self
        }
    }

    /// Shows other text on paper.
    pub(crate) fn brief(self, brief: Option<String>) -> Cell {
        Cell { brief, ..self }
    }

    pub(crate) fn sorted_by(self, value: f64) -> Cell {
        Cell {
            key: value.is_finite().then_some(value),
            ..self
        }
    }

    pub(crate) fn prefixed(mut self, prefix: &str) -> Cell {
        self.prefix += prefix;
        self
    }

    /// Marks a figure if the mark `applies`.
    pub(crate) fn marked(mut self, mark: Mark, applies: bool) -> Cell {
        if applies && self.figure.is_some() {
            self.prefix.insert(0, mark.sign());
            self.marks.push(mark);
        }
        self
    }

    pub(crate) fn tone(self, tone: Tone) -> Cell {
        Cell {
            tone: Some(tone),
            ..self
        }
    }

    pub(crate) fn tip(self, tip: impl Into<String>) -> Cell {
        Cell {
            tip: Some(escape::tooltip(&tip.into())),
            ..self
        }
    }

    pub(crate) fn pen(self, pen: Pen) -> Cell {
        Cell {
            pen: Some(pen),
            ..self
        }
    }

    /// Marks the best figure of a row, on a terminal too.
    pub(crate) fn best(self) -> Cell {
        Cell {
            is_starred: true,
            ..self.tone(Tone::Good)
        }
    }

    /// Raises the text to a power.
    pub(crate) fn raised(self, power: String) -> Cell {
        Cell {
            power: Some(power),
            ..self
        }
    }

    /// Links to the element of the same page that has this id.
    pub(crate) fn link(self, id: impl Into<String>) -> Cell {
        Cell {
            anchor: Some(id.into()),
            ..self
        }
    }

    pub(super) fn is_blank(&self) -> bool {
        self.text.is_empty() || self.text == number::MISSING
    }

    /// All its text, without markup.
    pub(super) fn plain(&self) -> String {
        let power = self.power.as_ref().map(|power| format!("^{power}"));
        format!("{}{}{}", self.prefix, self.text, power.unwrap_or_default())
    }
}
