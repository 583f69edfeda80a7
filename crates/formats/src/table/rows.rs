//! A table's rows, and the delimiter that makes sense of them.

use std::collections::HashMap;

use super::cells::{Cells, Delimiter};
use crate::columns::headings::names_both_ends;
use crate::columns::values::looks_numeric;
use crate::error::{Error, Result, quoted};
use crate::limits::{LINE_BYTES, ROW_LINES};
use crate::text::{self, Text};

/// Rows from which a table's delimiter and columns are worked out.
const SAMPLE_ROWS: usize = 200;

/// Ends the sample early when rows are very wide.
const SAMPLE_CELLS: usize = 1 << 20;

/// Those that are rarer in text come first, and win a tie.
const DELIMITERS: [Delimiter; 5] = [
    Delimiter::Byte(b'\t'),
    Delimiter::Byte(b';'),
    Delimiter::Byte(b'|'),
    Delimiter::Byte(b','),
    Delimiter::Blanks,
];

#[derive(Clone, Default)]
pub(super) struct Row {
    pub(super) cells: Cells,
    pub(super) line: u64,
    pub(super) mark: Mark,
}

impl Row {
    /// The row for a message, or to be read as a sentence.
    pub(super) fn text(&self) -> String {
        self.cells.filled().collect::<Vec<_>>().join(" ")
    }

    /// Refuses a row that fills more cells than the table has `columns`.
    #[inline]
    pub(super) fn check_width(&self, columns: usize) -> Result<()> {
        if self.cells.len() <= columns || self.cells.width() <= columns {
            return Ok(());
        }
        let width = self.cells.width();
        let message = format!("the row has {width} cells, but the table has {columns} columns");
        let cure = "put quotes around any name or number that contains the delimiter";
        Err(Error::new(message).cure(cure))
    }

    /// Refuses a row that may be an arc or some `header`.
    pub(super) fn doubt(&self, header: &str) -> Error {
        let message = format!("{} may be an arc, or {header}", quoted(&self.text()));
        let cure = "pass --header if it is a header, or --no-header if it is an arc";
        Error::new(message).at(self.line).cure(cure)
    }
}

/// Whether a row starts with `#`, `%` or `//`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Mark {
    #[default]
    None,
    /// It does, and a space follows. The cells are those after the mark.
    Comment,
    /// It does, with no space: a comment, or a node such as `#1`.
    Glued,
}

fn marked(line: &[u8]) -> (Mark, &[u8]) {
    let bare = line.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(line);
    let bare = bare.trim_ascii_start();
    if !matches!(bare, [b'#' | b'%', ..] | [b'/', b'/', ..]) {
        return (Mark::None, line);
    }
    match &bare[bare.iter().take_while(|byte| b"#%/".contains(byte)).count()..] {
        rest @ ([] | [b' ', ..]) => (Mark::Comment, rest),
        _ => (Mark::Glued, line),
    }
}

pub(super) struct Rows<'a> {
    text: Text<'a>,
    pub(super) delimiter: Delimiter,
}

impl<'a> Rows<'a> {
    pub(super) fn new(text: Text<'a>, delimiter: Delimiter) -> Rows<'a> {
        Rows { text, delimiter }
    }

    /// Reads the first rows.
    pub(super) fn sample(&mut self) -> Result<Vec<Row>> {
        let (mut sample, mut row) = (Vec::<Row>::new(), Row::default());
        let mut cells = 0;
        while sample.len() < SAMPLE_ROWS && cells < SAMPLE_CELLS && self.next(&mut row)? {
            // However long the comments, the sample must reach the arcs; the last may be a header.
            if row.mark == Mark::Comment && sample.len() >= SAMPLE_ROWS / 2 {
                sample.pop_if(|last| last.mark == Mark::Comment);
            } else {
                cells += row.cells.len();
            }
            sample.push(row.clone());
        }
        Ok(sample)
    }

    /// The number of the last line read.
    pub(super) fn line(&self) -> u64 {
        self.text.line()
    }

    /// Reads the next row that is not empty into `row`, or says that there is none.
    pub(super) fn next(&mut self, row: &mut Row) -> Result<bool> {
        loop {
            row.line = self.text.line() + 1;
            let Some(line) = self.text.next_line()? else {
                return Ok(false);
            };
            let (mark, content) = marked(line);
            row.mark = mark;
            if !row.cells.split(content, self.delimiter) && mark == Mark::None {
                let start = content.to_vec();
                self.close_quote(start, row)?;
            }
            if row.cells.width() > 0 {
                return Ok(true);
            }
        }
    }

    /// Adds lines to a row until its quoted cell ends.
    fn close_quote(&mut self, mut whole: Vec<u8>, row: &mut Row) -> Result<()> {
        while whole.len() <= LINE_BYTES
            && self.text.line() + 1 - row.line < ROW_LINES as u64
            && let Some(line) = self.text.next_line()?
        {
            whole.push(b'\n');
            whole.extend_from_slice(line);
            // Only an odd number of quotes can end the open cell without opening another.
            let odd = memchr::memchr_iter(b'"', line).count() % 2 == 1;
            if odd && row.cells.split(&whole, self.delimiter) {
                return Ok(());
            }
        }
        let cure = "close it, and write a quote inside a quoted cell as \"\"";
        let message =
            format!("a quote opens here and is not closed within the limit of {ROW_LINES} lines");
        Err(Error::new(message).at(row.line).cure(cure))
    }
}

/// The first rows of a file that starts so, without comments. Each line counts as a row.
pub(super) fn first_rows(start: &[u8]) -> impl Iterator<Item = Cells> {
    let delimiter = delimiter_of(start);
    let lines = text::lines(start).filter(|line| marked(line).0 != Mark::Comment);
    let rows = lines.map(move |line| {
        let mut cells = Cells::default();
        cells.split(line, delimiter);
        cells
    });
    rows.filter(|cells| cells.width() > 0).take(SAMPLE_ROWS)
}

/// The first delimiter that splits one of the first lines into a header.
pub(super) fn delimiter_of_header(start: &[u8], is_header: fn(&Cells) -> bool) -> Delimiter {
    let mut cells = Cells::default();
    let reveals_header = |delimiter: &Delimiter| {
        let mut lines = text::lines(start).take(SAMPLE_ROWS);
        lines.any(|line| cells.split(marked(line).1, *delimiter) && is_header(&cells))
    };
    DELIMITERS
        .into_iter()
        .find(reveals_header)
        .unwrap_or(Delimiter::Blanks)
}

pub(super) fn delimiter_of(start: &[u8]) -> Delimiter {
    let best = DELIMITERS.into_iter().rev().max_by_key(|&d| fit(start, d));
    best.unwrap_or(Delimiter::Blanks)
}

/// How well `delimiter` splits the first lines: whether it reveals a header, then how many
/// rows of one length have three cells and a number, then how many have two cells.
fn fit(start: &[u8], delimiter: Delimiter) -> (bool, usize, usize) {
    let mut cells = Cells::default();
    let (mut header, mut pairs) = (false, 0);
    let mut arcs_by_length = HashMap::<usize, usize>::new();
    let lines = text::lines(start).filter(|line| marked(line).0 == Mark::None && !line.is_empty());
    for line in lines.take(SAMPLE_ROWS) {
        cells.split(line, delimiter);
        let filled = cells.filled().count();
        pairs += usize::from(filled >= 2);
        if filled >= 3 && cells.iter().any(looks_numeric) {
            *arcs_by_length.entry(cells.len()).or_default() += 1;
        } else if arcs_by_length.is_empty() && names_both_ends(cells.iter()) {
            header = true;
        }
    }
    // Any title splits at its spaces, and may well say "from" and "to".
    let header = header && delimiter != Delimiter::Blanks && pairs > 1;
    (
        header,
        arcs_by_length.into_values().max().unwrap_or(0),
        pairs,
    )
}
