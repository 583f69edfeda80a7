//! Adjacency matrices with labels: the cell in row `a` and column `b` is the capacity from a to b.

use std::collections::HashSet;

use fulkerson_text::counted;

use super::Table;
use super::cells::Cells;
use super::numbers::Numbers;
use super::rows::{Mark, Row, first_rows};
use crate::ReadOptions;
use crate::arcs::{Arcs, parse_capacity};
use crate::columns::headings::names_both_ends;
use crate::columns::values::{is_missing, is_zero, looks_numeric};
use crate::draft::Draft;
use crate::error::{Error, Result, quoted};
use crate::mirrors;
use crate::names::{Dictionary, only_look_alike};
use crate::numbered::Declared;
use crate::options::Flags;
use crate::reader::{Parser, Reader};
use crate::text::Text;

pub(crate) const READER: Reader = Reader {
    title: "an adjacency matrix",
    takes: &[Flags::DecimalComma],
    parser: Parser::Text { recognises, read },
};

/// The columns' labels, and the corner before them, in the first rows of a table.
struct Top<'a> {
    index: usize,
    corner: &'a str,
    labels: Vec<&'a str>,
    /// The empty columns to the left of the matrix.
    margin: usize,
}

impl<'a> Top<'a> {
    /// Finds the first row that is no title: it has at most one cell fewer than the widest.
    fn of(rows: impl Iterator<Item = &'a Cells> + Clone) -> Option<Top<'a>> {
        let margin = rows
            .clone()
            .filter_map(|row| row.iter().position(|cell| !cell.is_empty()))
            .min()?;
        let widest = rows.clone().map(Cells::width).max()?;
        let is_top = |row: &Cells| row.width() + 1 >= widest && row.filled().count() >= 2;
        let (index, row) = rows.enumerate().find(|(_, row)| is_top(row))?;
        let mut labels: Vec<_> = row.iter().take(row.width()).skip(margin).collect();
        // Where blanks separate the cells, or R writes the table, there is no cell for the corner.
        let corner = if row.width() == widest {
            labels.remove(0)
        } else {
            ""
        };
        Some(Top {
            index,
            corner,
            labels,
            margin,
        })
    }
}

fn recognises(text: &Text<'_>) -> bool {
    let rows: Vec<_> = first_rows(text.peek()).collect();
    let Some(top) = Top::of(rows.iter()) else {
        return false;
    };
    let (body, labels) = (
        &rows[top.index + 1..],
        HashSet::<&str>::from_iter(top.labels.clone()),
    );
    let names: HashSet<_> = body.iter().map(|row| row.get(top.margin)).collect();
    let cells = || body.iter().flat_map(|row| row.iter().skip(top.margin + 1));
    let numbers = cells().filter(|cell| looks_numeric(cell) || is_missing(cell));
    if body.is_empty()
        || labels.len() < 2
        || names.len() < body.len()
        || 10 * numbers.count() < 9 * cells().count()
    {
        return false;
    }
    let wide = labels.len() > 4;
    let numbered = top.labels.iter().filter(|it| looks_numeric(it)).count();
    // Three arcs under pandas' headings `,0,1,2` are square too, but have no diagonal of zeros.
    let mut diagonal = body
        .iter()
        .zip(top.margin + 1..)
        .map(|(row, at)| row.get(at));
    let has_zero_diagonal = diagonal.all(|cell| is_zero(cell) || is_missing(cell));
    let may_be_arcs = match top.labels[..] {
        _ if looks_numeric(top.corner) => true,
        // `s 1 2` is an arc, not a corner with two labels.
        [_, _] if !top.corner.is_empty() => numbered > 0,
        ["0", ..] => !wide && !has_zero_diagonal,
        _ => false,
    };
    let square = names.is_subset(&labels) && (names.len() == labels.len() || wide);
    // Rows and columns that differ are recognised as well, to be refused and not misread as arcs.
    let rectangular = rows[top.index].get(top.margin).is_empty()
        && numbered < labels.len()
        && !names.iter().any(|name| looks_numeric(name))
        && !names_both_ends(top.labels.iter().copied());
    square && !may_be_arcs || rectangular
}

fn read(text: Text<'_>, options: &ReadOptions) -> Result<Draft> {
    let mut table = Table::open(text)?;
    table.sample.retain(|row| row.mark != Mark::Comment);
    let Some(top) = Top::of(table.sample.iter().map(|row| &row.cells)) else {
        return Err(Error::new("the matrix has no row of labels"));
    };
    let line = table.sample[top.index].line;
    let mut matrix = Matrix::new(&top, options).map_err(|error| error.at(line))?;
    table.for_each(top.index + 1, |row| matrix.push(row))?;
    let Matrix {
        mut arcs,
        nodes,
        numbers,
        listed,
        missing,
        ..
    } = matrix;
    let count = listed.len() as u64;
    let found = listed.iter().filter(|listed| **listed).count() as u64;
    let short = Declared { count, line }.check(found, "row", table.rows.line(), options)?;
    let decimal = numbers.settle(table.rows.delimiter, |arc, c| arcs.set_capacity(arc, c))?;
    mirrors::check_not_symmetric(&arcs, options)?;
    if options.unit_capacities {
        arcs.make_unit();
    }
    let mut draft = Draft::named(arcs, nodes, Default::default(), options)?;
    draft.reading.parts.push("from row, to column".to_owned());
    let reading = "reading it as an adjacency matrix, with arcs from each row to each column";
    if let Some(cell) = missing {
        draft
            .reading
            .remarks
            .push(format!("{} is no arc", quoted(&cell)));
    }
    draft.notes.extend(
        [
            table.encoding_note(),
            Some(reading.to_owned()),
            short,
            decimal,
        ]
        .into_iter()
        .flatten(),
    );
    Ok(draft)
}

struct Matrix {
    /// In the order of the columns.
    nodes: Dictionary,
    /// Whether each has had its row.
    listed: Vec<bool>,
    margin: usize,
    arcs: Arcs,
    numbers: Numbers,
    /// The first cell such as `nan`, which stands for no arc.
    missing: Option<String>,
}

impl Matrix {
    fn new(top: &Top<'_>, options: &ReadOptions) -> Result<Matrix> {
        let mut nodes = Dictionary::default();
        for (column, label) in top.labels.iter().enumerate() {
            if label.is_empty() || nodes.intern(label)? as usize != column {
                let message = format!("the label {} is empty or repeated", quoted(label));
                return Err(Error::new(message).cure("give each column the name of its node"));
            }
        }
        Ok(Matrix {
            nodes,
            listed: vec![false; top.labels.len()],
            margin: top.margin,
            arcs: Arcs::default(),
            numbers: Numbers::new(options.decimal, parse_capacity),
            missing: None,
        })
    }

    fn push(&mut self, row: &Row) -> Result<()> {
        if row.mark == Mark::Comment {
            return Ok(());
        }
        let label = row.cells.get(self.margin);
        let alike = || only_look_alike(self.nodes.names(), label).map(|node| node as u32);
        let from = self.nodes.find(label).or_else(alike);
        let Some(from) = from.filter(|&node| !self.listed[node as usize]) else {
            let message = format!(
                "the row {} is repeated, or has no column in the adjacency matrix",
                quoted(label)
            );
            let cure = "give each node one row and one column; or pass --input-format edge-list if each row is an arc";
            return Err(Error::new(message).cure(cure));
        };
        self.listed[from as usize] = true;
        let columns = self.margin + 1 + self.listed.len();
        if row.cells.len() < columns || row.cells.width() > columns {
            let cells = counted(row.cells.len() - self.margin - 1, "value");
            let message = format!(
                "the row has {cells}, but there are {} nodes",
                self.listed.len()
            );
            return Err(Error::new(message).cure("write 0 where there is no arc"));
        }
        for (to, cell) in row.cells.iter().skip(self.margin + 1).enumerate() {
            if !is_missing(cell) && !is_zero(cell) {
                let capacity = self.numbers.read(cell, self.arcs.len(), row.line)?;
                self.arcs.push([from, to as u32], capacity)?;
            } else if self.missing.is_none() && !cell.is_empty() && is_missing(cell) {
                self.missing = Some(cell.to_owned());
            }
        }
        Ok(())
    }
}
