//! A table of limits on nodes: `node`, with any of `supply`, `demand` and `capacity`.

use std::collections::HashMap;
use std::io::Read;

use super::Table;
use super::cells::Cells;
use super::numbers::Numbers;
use super::rows::Mark;
use crate::arcs::parse_capacity;
use crate::columns::headings::{CAPACITY, Synonyms, is_called};
use crate::columns::values::is_missing;
use crate::error::{Error, Result, quoted};
use crate::loaded::{Loaded, NodeLimits};
use crate::options::ReadOptions;
use crate::text::Text;

/// The limits that a table gives the nodes of a network.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NodeTable {
    /// One for each row, in the table's order.
    pub limits: Vec<NodeLimits>,
    /// Which column played which part, and what was not used.
    pub reading: String,
    /// Guesses made, which the user should be shown.
    pub notes: Vec<String>,
}

const PARTS: [Synonyms; 4] = [&["node", "name", "id"], &["supply"], &["demand"], CAPACITY];

/// Reads a table of `node` with any of `supply`, `demand` and `capacity`, in the names of `input`.
/// An empty cell is no limit. Of `options`, only the decimal mark applies.
///
/// # Errors
/// If the file cannot be read or its headings are unclear, or if a row is malformed, names no
/// node or one that had a row.
pub fn read_nodes(
    reader: impl Read + Send,
    label: &str,
    input: &Loaded,
    options: &ReadOptions,
) -> Result<NodeTable> {
    let table = Text::open(reader).and_then(|text| read(text, input, options));
    table.map_err(|error| error.in_file(label))
}

fn columns(cells: &Cells) -> [Option<usize>; 4] {
    PARTS.map(|part| cells.iter().position(|cell| is_called(cell, part)))
}

fn is_header(cells: &Cells) -> bool {
    let [node, limits @ ..] = columns(cells);
    node.is_some() && limits.iter().any(Option::is_some)
}

fn read(text: Text<'_>, input: &Loaded, options: &ReadOptions) -> Result<NodeTable> {
    let mut table = Table::under_header(text, is_header)?;
    let Some(top) = table.sample.iter().position(|row| is_header(&row.cells)) else {
        let cure = "head the columns `node`, and any of `supply`, `demand` and `capacity`";
        return Err(Error::new("this is no table of nodes").cure(cure));
    };
    let header = table.sample[top].cells.clone();
    let found = columns(&header);
    let mut numbers = Numbers::new(options.decimal, parse_capacity);
    let (mut limits, mut lines) = (Vec::<NodeLimits>::new(), HashMap::new());
    table.for_each(top + 1, |row| {
        if row.mark == Mark::Comment {
            return Ok(());
        }
        let cell = |part: usize| found[part].map_or("", |column| row.cells.get(column));
        let node = input.names.find_terminal("name", cell(0))?;
        if let Some(line) = lines.insert(node, row.line) {
            let message = format!("{} already has a row, on line {line}", quoted(cell(0)));
            return Err(Error::new(message).cure("give each node one row"));
        }
        let mut limit = |part: usize| {
            let given = Some(cell(part)).filter(|cell| !is_missing(cell));
            let index = 4 * limits.len() + part;
            given
                .map(|cell| numbers.read(cell, index, row.line))
                .transpose()
        };
        let (supply, demand, capacity) = (limit(1)?, limit(2)?, limit(3)?);
        let line = Some(row.line);
        limits.push(NodeLimits {
            node,
            supply,
            demand,
            capacity,
            line,
        });
        Ok(())
    })?;
    let decimal = numbers.settle(table.rows.delimiter, |index, limit| {
        let row = &mut limits[index / 4];
        *[&mut row.supply, &mut row.demand, &mut row.capacity][index % 4 - 1] = Some(limit);
    })?;
    let parts = found.iter().zip(PARTS);
    let parts = parts.filter_map(|(column, part)| {
        Some(format!("{} {}", part[0], quoted(header.get((*column)?))))
    });
    Ok(NodeTable {
        limits,
        reading: parts.collect::<Vec<_>>().join(", "),
        notes: table.encoding_note().into_iter().chain(decimal).collect(),
    })
}
