//! Names and amounts as cells of CSV that a spreadsheet opens unchanged.

use std::borrow::Cow;
use std::io::{self, Write};

use fulkerson::{Amount, Capacity};
use fulkerson_text::spreadsheet_cell;

use crate::chunks::push_amount;
use crate::names::NodeNames;

/// Starts with a byte-order mark if any name is not ASCII, or Excel would garble it.
pub(crate) fn write_header(out: &mut dyn Write, names: &NodeNames, header: &str) -> io::Result<()> {
    let is_ascii = names.texts().iter().all(|name| name.is_ascii());
    writeln!(out, "{}{header}", if is_ascii { "" } else { "\u{FEFF}" })
}

/// Appends the cells `from` and `to`, each with its comma. `None` leaves one empty.
#[inline]
pub(crate) fn push_ends(line: &mut Vec<u8>, names: &NodeNames, ends: [Option<usize>; 2]) {
    for end in ends {
        if let Some(node) = end {
            names.with_name(node, |name| push_csv_cell(line, name));
        }
        line.push(b',');
    }
}

#[inline]
pub(crate) fn push_capacity(line: &mut Vec<u8>, capacity: &Capacity) {
    match capacity {
        Capacity::Finite(capacity) => push_amount(line, capacity),
        Capacity::Infinite => line.extend_from_slice(b"inf"),
    }
}

/// Whether an amount is written with a slash, which a spreadsheet may take for a date.
pub(super) fn is_fraction(amount: &Amount) -> bool {
    !amount.is_integer() && amount.to_string().contains('/')
}

/// Quotes for every delimiter that a spreadsheet might split at, so that no formula can start there.
pub(super) fn push_csv_cell(line: &mut Vec<u8>, name: &str) {
    let cell = spreadsheet_cell(name);
    line.extend_from_slice(quote_if(&cell, [',', ';', '"', '#', '%', '/']).as_bytes());
}

pub(super) fn quote_if<const N: usize>(text: &str, special: [char; N]) -> Cow<'_, str> {
    if text.contains(special) {
        Cow::Owned(format!("\"{}\"", text.replace('"', "\"\"")))
    } else {
        Cow::Borrowed(text)
    }
}
