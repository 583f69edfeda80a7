//! Units, in headings and in cells. None is converted, so those of one network must agree.

use std::ops::Range;

use super::values::is_missing;
use super::vocabulary::{AMOUNTS, OTHER_UNITS, RATES, TIMES};
use super::words;
use crate::error::{Error, Result, quoted};

/// Where a unit stands among a heading's words, as the last three do in `min flow l per s`.
pub(super) fn span(words: &[String]) -> Option<Range<usize>> {
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    (0..words.len()).find_map(|start| {
        let length = match words[start..] {
            [rate, ..] if RATES.has(rate) => 1,
            [amount, "per", time, ..] if AMOUNTS.has(amount) && TIMES.has(time) => 3,
            [amount, time, ..] if AMOUNTS.has(amount) && TIMES.has(time) => 2,
            ["per", "unit", "time", ..] => 3,
            ["per", time, ..] if TIMES.has(time) => 2,
            [last] if AMOUNTS.has(last) || OTHER_UNITS.has(last) => 1,
            _ => return None,
        };
        Some(start..start + length)
    })
}

/// Whether `text` is a unit in which flow is measured, such as `Gbps` or `m³/h`.
pub(super) fn is_of_flow(text: &str) -> bool {
    let words = words::split(text);
    span(&words).is_some_and(|span| span.end == words.len() && span.start <= 1)
        && !is_of_something_else(text)
}

/// Whether `text` is a unit of length, time, money or the like.
pub(super) fn is_of_something_else(text: &str) -> bool {
    let first = words::split(text).into_iter().next();
    first.map_or(!is_missing(text), |it| {
        OTHER_UNITS.has(&it) || TIMES.has(&it)
    })
}

/// Whether `text` is a unit, or is in brackets as one would be.
pub(crate) fn is_unit(text: &str) -> bool {
    let bracketed = text.starts_with(['(', '[']) && text.ends_with([')', ']']);
    bracketed || text.len() <= 20 && (is_of_flow(text) || is_of_something_else(text))
}

/// One spelling for `m³/h`, `m3 per hour` and `M3_H`. Bytes stay apart from bits.
pub(super) fn normalised(unit: &str) -> String {
    let short = |word: String| match &*word {
        "per" => String::new(),
        "sec" | "second" => "s".to_owned(),
        "hr" | "hour" => "h".to_owned(),
        "day" => "d".to_owned(),
        "lps" => "ls".to_owned(),
        "lpm" => "lmin".to_owned(),
        _ => word,
    };
    let letters: String = words::split(unit).into_iter().map(short).collect();
    let in_bytes = unit.contains("Bps") || unit.contains("B/");
    let letters = letters.replace("bits", "bps");
    if in_bytes {
        letters + " bytes"
    } else {
        letters
    }
}

/// A column that gives each row's unit.
pub(crate) struct UnitColumn {
    pub(crate) column: usize,
    /// The first unit in it, and its line.
    first: Option<(String, u64)>,
}

impl UnitColumn {
    pub(crate) fn new(column: usize) -> UnitColumn {
        let first = None;
        UnitColumn { column, first }
    }

    /// Refuses a unit that differs from the earlier ones. `label` names the column.
    pub(crate) fn check(
        &mut self,
        cell: &str,
        line: u64,
        label: impl Fn() -> String,
    ) -> Result<()> {
        match &self.first {
            Some((first, _)) if first == cell => {}
            _ if is_missing(cell) => {}
            None => self.first = Some((cell.to_owned(), line)),
            Some((first, _)) if normalised(first) == normalised(cell) => {}
            Some((first, first_line)) => {
                let (label, cell, first) = (label(), quoted(cell), quoted(first));
                return Err(Error::new(format!(
                    "the unit in {label} is {cell} here, but {first} on line {first_line}"
                )));
            }
        }
        Ok(())
    }

    pub(crate) fn unit(&self) -> Option<&str> {
        self.first.as_ref().map(|(unit, _)| &**unit)
    }
}
