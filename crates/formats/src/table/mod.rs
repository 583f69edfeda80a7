//! Tables with an arc on each row: edge lists, and flows as CSV.
//!
//! The first rows decide the delimiter, the header and the columns; the rest stream past.

mod assign;
mod cells;
mod counts;
mod declarations;
pub(crate) mod edge_list;
mod extra_rows;
mod first_row;
mod layout;
pub(crate) mod matrix;
pub(crate) mod nodes;
mod numbers;
mod rows;

use fulkerson::Capacity;

use self::assign::{Amount, Wanted};
pub(crate) use self::cells::{Cells, Delimiter};
use self::layout::Layout;
use self::numbers::Numbers;
use self::rows::{Row, Rows};
use crate::ReadOptions;
use crate::error::{Error, Result};
use crate::text::Text;

/// The rows, of which the first have been read ahead.
struct Table<'a> {
    rows: Rows<'a>,
    sample: Vec<Row>,
    /// Whether any cell so far was not UTF-8.
    legacy_encoding: bool,
}

impl<'a> Table<'a> {
    fn open(text: Text<'a>) -> Result<Table<'a>> {
        let delimiter = rows::delimiter_of(text.peek());
        Table::of(Rows::new(text, delimiter))
    }

    /// For a table that must have a header, which then shows the delimiter.
    fn under_header(text: Text<'a>, is_header: fn(&Cells) -> bool) -> Result<Table<'a>> {
        let delimiter = rows::delimiter_of_header(text.peek(), is_header);
        Table::of(Rows::new(text, delimiter))
    }

    fn of(mut rows: Rows<'a>) -> Result<Table<'a>> {
        let sample = rows.sample()?;
        Ok(Table {
            legacy_encoding: sample.last().is_some_and(|row| row.cells.legacy_encoding),
            rows,
            sample,
        })
    }

    /// Gives `visit` each row from the sample's `start` on. A fault is put on that row's line.
    fn for_each(&mut self, start: usize, mut visit: impl FnMut(&Row) -> Result<()>) -> Result<()> {
        let mut take = |row: &Row| visit(row).map_err(|error| error.at(row.line));
        self.sample[start..].iter().try_for_each(&mut take)?;
        let mut row = Row::default();
        while self.rows.next(&mut row)? {
            take(&row)?;
        }
        self.legacy_encoding |= row.cells.legacy_encoding;
        Ok(())
    }

    fn encoding_note(&self) -> Option<String> {
        let note = "not UTF-8; reading it as Windows-1252";
        self.legacy_encoding.then(|| note.to_owned())
    }
}

/// Reads a table of from, to and flow. `locate` turns a row's two nodes and its line into a `T`.
pub(crate) fn read_flows<T>(
    text: Text<'_>,
    parse: fn(&str) -> Result<Capacity>,
    mut locate: impl FnMut([&str; 2], u64) -> Result<T>,
) -> Result<Vec<(T, Capacity)>> {
    let wanted = Wanted {
        options: &ReadOptions::default(),
        amount: Some(Amount::Flow),
        header: None,
    };
    let cure =
        "a solution has `s VALUE` and `f FROM TO FLOW` lines, or the columns from, to and flow";
    let unusable = |error: Error| match error.kind() {
        crate::ErrorKind::Invalid => Error::new("this is not a solution").cure(cure),
        _ => error,
    };
    let mut table = Table::open(text).map_err(unusable)?;
    let layout = Layout::of(&table.sample, None, &wanted).map_err(unusable)?;
    // Under a header, no other column may be mistaken for the flow.
    if layout.header.is_some() && !layout.sure_of_header {
        return Err(Error::new("the table lacks a from, to or flow column").cure(cure));
    }
    let (mut flows, mut numbers) = (Vec::new(), Numbers::new(None, parse));
    table.for_each(layout.start, |row| {
        let Some([from, to, flow]) = layout.arc_in(row, layout.cells_in(row), true)? else {
            return Ok(());
        };
        let flow = numbers.read(flow, flows.len(), row.line)?;
        flows.push((locate([from, to], row.line)?, flow));
        Ok(())
    })?;
    numbers.settle(table.rows.delimiter, |index, flow| flows[index].1 = flow)?;
    Ok(flows)
}
