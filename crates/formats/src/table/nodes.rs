//! A table of limits on nodes: `node`, with any of `supply`, `demand` and `capacity`.

use std::collections::HashMap;
use std::io::Read;

use super::Table;
use super::cells::Cells;
use super::extra_rows;
use super::numbers::Numbers;
use super::rows::Mark;
use crate::arcs::parse_capacity;
use crate::columns::headings::{Heading, Sureness};
use crate::columns::survey::{Column, Columns};
use crate::columns::units::UnitColumn;
use crate::columns::values::{is_missing, is_negative, is_zero, looks_numeric};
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

const PARTS: [&str; 4] = ["node", "supply", "demand", "capacity"];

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

/// How surely a heading names each of [`PARTS`].
fn claims(heading: &Heading) -> [Option<Sureness>; 4] {
    let [supply, demand, capacity] = heading.node_limits();
    [heading.node(), supply, demand, capacity]
}

fn is_header(cells: &Cells) -> bool {
    let claims = || cells.iter().map(|cell| claims(&Heading::parse(cell)));
    cells.width() > 1
        && claims().any(|it| it[0].is_some())
        && claims().any(|it| it[1..].iter().any(Option::is_some))
}

/// The column of each of [`PARTS`]: the one whose heading names it most surely.
fn assign(columns: &Columns, width: usize) -> Result<[Option<usize>; 4]> {
    let mut found = [None; 4];
    for (part, name) in PARTS.iter().enumerate() {
        let sureness = |column: usize| {
            claims(columns.heading(column))[part].filter(|_| !found.contains(&Some(column)))
        };
        let best = (0..width).filter_map(sureness).min();
        let rivals: Vec<_> = (0..width)
            .filter(|&it| best.is_some() && sureness(it) == best)
            .collect();
        if rivals.len() > 1 {
            let message = format!(
                "cannot tell which is the {name} among {}",
                columns.labels(&rivals)
            );
            return Err(Error::new(message).cure(format!("head that one `{name}`, and no other")));
        }
        found[part] = rivals.first().copied();
    }
    let amounts = || found[1..].iter().flatten().copied();
    for (column, other) in amounts().flat_map(|one| amounts().map(move |other| (one, other))) {
        columns.check_same_unit(column, Some(other))?;
    }
    Ok(found)
}

fn read(text: Text<'_>, input: &Loaded, options: &ReadOptions) -> Result<NodeTable> {
    let mut table = Table::under_header(text, is_header)?;
    let units = extra_rows::take_units(&mut table.sample, 1);
    let Some(top) = table.sample.iter().position(|row| is_header(&row.cells)) else {
        let cure = "head the columns `node`, and any of `supply`, `demand` and `capacity`";
        return Err(Error::new("this is no table of nodes").cure(cure));
    };
    let (header, width) = (table.sample[top].clone(), table.sample[top].cells.len());
    let columns = (0..width).map(|column| {
        let body = table.sample[top + 1..]
            .iter()
            .filter(|row| row.mark != Mark::Comment);
        let unit = units.as_ref().map_or("", |row| row.cells.get(column));
        Column::new(
            header.cells.get(column),
            unit,
            body.map(|row| row.cells.get(column)),
        )
    });
    let columns = Columns::new(columns.collect(), true, &ReadOptions::default())?;
    let found = assign(&columns, width).map_err(|error| error.at(header.line))?;
    let others = || (0..width).filter(|&column| !found.contains(&Some(column)));
    let mut unit_columns: Vec<_> = others()
        .filter(|&it| columns.gives_units(it))
        .map(UnitColumn::new)
        .collect();
    let lower_bounds: Vec<_> = others()
        .filter(|&it| columns.heading(it).lower_bound() == Some(true))
        .collect();

    let mut numbers = Numbers::new(options.decimal, parse_capacity);
    let (mut limits, mut lines) = (Vec::<NodeLimits>::new(), HashMap::new());
    let mut notes =
        Vec::from_iter(units.map(|row| format!("skipping line {}, a row of units", row.line)));
    table.for_each(top + 1, |row| {
        let cell = |part: usize| found[part].map_or("", |column| row.cells.get(column));
        if row.mark == Mark::Comment
            || row.mark == Mark::Glued && input.names.find(cell(0)).is_none()
        {
            return Ok(());
        }
        let node = input.names.find_terminal("name", cell(0));
        if node.is_err() && row.cells.filled().take(1).any(extra_rows::says_total) {
            notes.push(format!("skipping line {}, a row of totals", row.line));
            return Ok(());
        }
        let node = node?;
        row.check_width(width)?;
        if let Some(line) = lines.insert(node, row.line) {
            let message = format!("{} already has a row, on line {line}", quoted(cell(0)));
            return Err(Error::new(message).cure("give each node one row"));
        }
        for units in &mut unit_columns {
            let column = units.column;
            let checked = units.check(row.cells.get(column), row.line, || columns.label(column));
            checked
                .map_err(|error| error.cure("convert the amounts to the unit of the network"))?;
        }
        let binds = |cell: &str| looks_numeric(cell) && !is_zero(cell);
        if let Some(&column) = lower_bounds.iter().find(|&&it| binds(row.cells.get(it))) {
            let message = format!("{} is a lower bound on a node", columns.label(column));
            return Err(Error::new(message).cure("put it on an arc, or remove the column"));
        }
        let mut limit = |part: usize| match cell(part) {
            text if is_missing(text) => Ok(None),
            text if is_negative(text) => {
                let message = format!("the {} {} is negative", PARTS[part], quoted(text));
                Err(Error::new(message)
                    .cure("write supplies and demands in a column each, without a sign"))
            }
            text => numbers
                .read(text, PARTS.len() * limits.len() + part, row.line)
                .map(Some),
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
    notes.extend(numbers.settle(table.rows.delimiter, |index, limit| {
        let row = &mut limits[index / PARTS.len()];
        *[&mut row.supply, &mut row.demand, &mut row.capacity][index % PARTS.len() - 1] =
            Some(limit);
    })?);
    notes.extend(table.encoding_note());

    let units = unit_columns.iter().map(|it| ("unit", Some(it.column)));
    let parts = PARTS.into_iter().zip(found).chain(units);
    let parts: Vec<_> = parts
        .filter_map(|(part, it)| Some(format!("{part} {}", columns.label(it?))))
        .collect();
    let unused =
        others().filter(|&it| !columns.gives_units(it) && !header.cells.get(it).is_empty());
    let reading = match Vec::from_iter(unused) {
        unused if unused.is_empty() => parts.join(", "),
        unused => format!(
            "{}; not used: {}",
            parts.join(", "),
            columns.labels(&unused)
        ),
    };
    Ok(NodeTable {
        limits,
        reading,
        notes,
    })
}
