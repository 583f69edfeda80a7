//! Numbers as spreadsheets write them: decimal commas and thousands separators.
//!
//! `1,234` and `1.234` each have two readings. Such cells wait until the whole column has been
//! seen, because any `2,5` or `1,234,567` in it shows which mark is the decimal one.

use fulkerson::Capacity;

use super::cells::Delimiter;
use crate::DecimalMark::{self, Comma, Point};
use crate::columns::values::{SPACERS, looks_numeric};
use crate::error::{Error, Result, quoted};

/// Digits around a point that cannot be grouping thousands: the usual case, which needs no respelling.
fn is_plainly_decimal(cell: &str) -> bool {
    let digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let parts = cell.split_once('.');
    parts.is_some_and(|(whole, decimals)| decimals.len() != 3 && digits(whole) && digits(decimals))
}

/// `cell` as the library spells it, if it is well formed with this decimal mark.
fn respell(cell: &str, mark: DecimalMark) -> Option<String> {
    let (decimal, grouping) = match mark {
        Point => ('.', ','),
        Comma => (',', '.'),
    };
    let separates = |c: char| c == grouping || SPACERS.contains(&c);
    let (whole, decimals) = cell.split_once(decimal).unwrap_or((cell, ""));
    let groups: Vec<_> = whole.split(separates).collect();
    if decimals.contains(['.', ',']) || groups.len() > 1 && !are_thousands(&groups) {
        return None;
    }
    let point = if cell.contains(decimal) { "." } else { "" };
    Some(format!("{}{point}{decimals}", groups.concat()))
}

/// Groups of three digits after the first, or India's twos before a last three.
fn are_thousands(groups: &[&str]) -> bool {
    let [first, middle @ .., last] = groups else {
        return false;
    };
    let first = first.trim_start_matches(['+', '-']);
    let digits =
        |group: &str, count| group.len() == count && group.bytes().all(|b| b.is_ascii_digit());
    (1..=3).any(|count| digits(first, count))
        && !first.starts_with('0')
        && (2..=3).any(|count| middle.iter().all(|group| digits(group, count)))
        && digits(last, 3)
}

/// A cell with two readings.
struct Waiting {
    index: usize,
    line: u64,
    cell: String,
}

/// Reads one column of numbers with `parse`.
pub(super) struct Numbers {
    parse: fn(&str) -> Result<Capacity>,
    stated: Option<DecimalMark>,
    /// Whether a cell has shown the mark to be a point, and a comma.
    shown: [bool; 2],
    waiting: Vec<Waiting>,
}

impl Numbers {
    pub(super) fn new(stated: Option<DecimalMark>, parse: fn(&str) -> Result<Capacity>) -> Numbers {
        Numbers {
            parse,
            stated,
            shown: [false; 2],
            waiting: Vec::new(),
        }
    }

    /// The value of the column's cell number `index`. [`Numbers::settle`] may yet change it.
    pub(super) fn read(&mut self, cell: &str, index: usize, line: u64) -> Result<Capacity> {
        if cell.bytes().all(|byte| byte.is_ascii_digit()) || !looks_numeric(cell) {
            return (self.parse)(cell);
        }
        if self.stated != Some(Comma) && is_plainly_decimal(cell) {
            self.shown[Point as usize] = true;
            return (self.parse)(cell);
        }
        let reading = |mark| respell(cell, mark).filter(|_| self.stated.is_none_or(|s| s == mark));
        let (number, mark) = match (reading(Point), reading(Comma)) {
            (Some(point), Some(comma)) if point == comma => return (self.parse)(&point),
            (Some(point), Some(_)) => {
                let cell = cell.to_owned();
                self.waiting.push(Waiting { index, line, cell });
                return (self.parse)(&point);
            }
            (Some(point), None) => (point, Point),
            (None, Some(comma)) => (comma, Comma),
            (None, None) => {
                let message = format!("the separators in {} are misplaced", quoted(cell));
                return Err(
                    Error::new(message).cure("write it like 1234.5, or check the decimal mark")
                );
            }
        };
        self.shown[mark as usize] = true;
        (self.parse)(&number)
    }

    /// Gives `correct` the true value of each cell that had two readings; returns any guess made.
    pub(super) fn settle(
        self,
        delimiter: Delimiter,
        mut correct: impl FnMut(usize, Capacity),
    ) -> Result<Option<String>> {
        let Some(first) = self.waiting.first() else {
            return Ok(None);
        };
        let (mark, guessed) = match self.shown {
            [true, false] => (Point, false),
            [false, true] => (Comma, false),
            [true, true] => return Err(first.ambiguous()),
            [false, false] => (self.customary_mark(delimiter)?, true),
        };
        if mark == Comma {
            for waiting in &self.waiting {
                correct(waiting.index, (self.parse)(&waiting.reading(Comma))?);
            }
        }
        // A point taken for a decimal point in a comma-separated file surprises nobody.
        let surprising = |w: &&Waiting| w.cell.contains(',') || delimiter == Delimiter::Byte(b'\t');
        let example = self.waiting.iter().find(surprising).filter(|_| guessed);
        Ok(example.map(|example| {
            let (cell, number) = (quoted(&example.cell), example.reading(mark));
            let other = if mark == Point { "comma" } else { "point" };
            format!("reading {cell} as {number}; if that is wrong, pass --decimal {other}")
        }))
    }

    /// The mark that goes with a delimiter, unless a cell has the other mark.
    fn customary_mark(&self, delimiter: Delimiter) -> Result<DecimalMark> {
        let (mark, other) = match delimiter {
            Delimiter::Byte(b',') => return Ok(Point),
            Delimiter::Byte(b';') => (Comma, '.'),
            _ => (Point, ','),
        };
        let doubtful = self.waiting.iter().find(|w| w.cell.contains(other));
        doubtful.map_or(Ok(mark), |waiting| Err(waiting.ambiguous()))
    }
}

impl Waiting {
    fn reading(&self, mark: DecimalMark) -> String {
        respell(&self.cell, mark).unwrap_or_default()
    }

    fn ambiguous(&self) -> Error {
        let (cell, point, comma) = (quoted(&self.cell), self.reading(Point), self.reading(Comma));
        Error::new(format!("{cell} is ambiguous: it may be {point} or {comma}"))
            .at(self.line)
            .cure(format!(
                "pass --decimal point for {point}, or --decimal comma for {comma}"
            ))
    }
}
