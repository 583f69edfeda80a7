//! Splitting a row into cells.
//!
//! A CSV library would not do: it reads an unclosed quote silently to the end of the file, and
//! knows neither runs of spaces nor a space before a quote.

use std::borrow::Cow;

use crate::text;

/// What separates the cells of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Delimiter {
    Byte(u8),
    /// Any run of spaces and tabs.
    Blanks,
}

/// The cells of one row, trimmed and unquoted. Its memory is reused from row to row.
#[derive(Clone, Default)]
pub(crate) struct Cells {
    text: String,
    ends: Vec<usize>,
    /// Whether any row so far was not UTF-8.
    pub(super) legacy_encoding: bool,
}

impl Cells {
    /// Splits `row`, and says whether it is complete: it is not if a quote is still open.
    pub(crate) fn split(&mut self, row: &[u8], delimiter: Delimiter) -> bool {
        self.text.clear();
        self.ends.clear();
        let parts = |byte: &u8| match delimiter {
            Delimiter::Byte(delimiter) => *byte == delimiter,
            Delimiter::Blanks => is_blank(byte),
        };
        let mut rest = row.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(row);
        loop {
            let padding =
                |byte: &&u8| is_blank(byte) && (delimiter == Delimiter::Blanks || !parts(byte));
            rest = &rest[rest.iter().take_while(padding).count()..];
            if delimiter == Delimiter::Blanks && matches!(rest, [] | [b'#'] | [b'#', b' ', ..]) {
                return true;
            }
            let mut in_quotes = Vec::new();
            if let [b'"', inside @ ..] = rest {
                let Some(after) = unquote(inside, &mut in_quotes) else {
                    return false;
                };
                rest = after;
            }
            let (bare, after) = rest.split_at(rest.iter().position(parts).unwrap_or(rest.len()));
            if in_quotes.is_empty() {
                self.push(bare);
            } else {
                self.push(&[&in_quotes, bare].concat());
            }
            match after {
                [_, next @ ..] => rest = next,
                [] => return true,
            }
        }
    }

    fn push(&mut self, bytes: &[u8]) {
        let cell = text::decode(bytes);
        self.legacy_encoding |= matches!(cell, Cow::Owned(_));
        self.text.push_str(text::trim(&cell));
        self.ends.push(self.text.len());
    }

    /// The cell in `column`; empty beyond the row's end.
    #[inline]
    pub(crate) fn get(&self, column: usize) -> &str {
        let Some(&end) = self.ends.get(column) else {
            return "";
        };
        let start = column.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..end]
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|column| self.get(column))
    }

    /// The cells that are not empty.
    pub(super) fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.iter().filter(|cell| !cell.is_empty())
    }

    /// The columns up to the last cell that is not empty.
    pub(crate) fn width(&self) -> usize {
        let last = (0..self.len()).rfind(|&column| !self.get(column).is_empty());
        last.map_or(0, |column| column + 1)
    }
}

fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// Copies up to the closing quote, taking `""` for `"`, and gives what follows it.
fn unquote<'a>(mut rest: &'a [u8], cell: &mut Vec<u8>) -> Option<&'a [u8]> {
    loop {
        let quote = memchr::memchr(b'"', rest)?;
        cell.extend_from_slice(&rest[..quote]);
        rest = &rest[quote + 1..];
        match rest.strip_prefix(b"\"") {
            Some(after) => rest = after,
            None => return Some(rest),
        }
        cell.push(b'"');
    }
}
