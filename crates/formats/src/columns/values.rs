//! What a cell looks like, before anything is made of it.

use crate::hex_float;

/// Separators of thousands that are never a decimal mark.
pub(crate) const SPACERS: [char; 7] = [' ', '\u{A0}', '\u{202F}', '\u{2009}', '\'', '’', '_'];

/// Whether a cell is meant as a number, be it a valid one or not.
pub(crate) fn looks_numeric(cell: &str) -> bool {
    let unsigned = cell.trim_start_matches(['+', '-', '−']);
    let fits = |c: char| c.is_ascii_digit() || ".,/eE+-".contains(c) || SPACERS.contains(&c);
    let digit_first = unsigned
        .trim_start_matches(['.', ','])
        .starts_with(|c: char| c.is_ascii_digit());
    digit_first && (unsigned.chars().all(fits) || hex_float::split(unsigned).is_some())
        || ["inf", "infinity", "∞"]
            .iter()
            .any(|word| word.eq_ignore_ascii_case(unsigned))
}

/// Whether a cell is a number with something more, such as `400 MW`, `10G` or `~5`.
pub(crate) fn has_unit(cell: &str) -> bool {
    let bare = cell.trim_start_matches(['~', '≈', '<', '>', '=', '≤', '≥', '$', '€', '£', ' ']);
    let unit = bare.trim_start_matches(|c: char| {
        c.is_ascii_digit() || ".,".contains(c) || SPACERS.contains(&c)
    });
    let is_word = unit.starts_with(|c: char| c.is_alphabetic() || c == '%') || unit.is_empty();
    bare.starts_with(|c: char| c.is_ascii_digit()) && is_word && !looks_numeric(cell)
}

/// Whether a cell is empty, or is what databases and data frames write for that.
#[inline]
pub(crate) fn is_missing(cell: &str) -> bool {
    if cell.starts_with(|c: char| c.is_ascii_digit()) {
        return false;
    }
    let words = ["", "null", "\\n", "na", "n/a", "nan", "none", "-"];
    words.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

pub(crate) fn is_zero(cell: &str) -> bool {
    if let Some((mantissa, _)) = hex_float::split(cell) {
        return mantissa == 0;
    }
    let mantissa = cell.split(['e', 'E']).next().unwrap_or_default();
    looks_numeric(cell) && mantissa.chars().all(|c| "0.,+-−".contains(c))
}

pub(crate) fn is_negative(cell: &str) -> bool {
    cell.starts_with(['-', '−']) && looks_numeric(cell) && !is_zero(cell)
}

/// Whether a cell is a number with decimals other than `.0`.
pub(crate) fn is_fractional(cell: &str) -> bool {
    let has_decimals = |(_, decimals): (&str, &str)| {
        decimals.bytes().all(|b| b.is_ascii_digit()) && decimals.bytes().any(|b| b != b'0')
    };
    looks_numeric(cell) && cell.split_once(['.', ',']).is_some_and(has_decimals)
}

/// Whether a cell starts as `2024-05-01`, `1/5/2024` or `08:30` does.
pub(super) fn is_date_or_time(cell: &str) -> bool {
    let start = cell.split([' ', 'T']).next().unwrap_or_default();
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
    let has = |mark, parts: std::ops::RangeInclusive<usize>| {
        parts.contains(&start.split(mark).count()) && start.split(mark).all(is_number)
    };
    has('-', 3..=3) || has('/', 3..=3) || has('.', 3..=3) || has(':', 2..=3)
}
