//! Where a table's title ends, its header stands and its arcs start.

use super::assign::{Amount, Wanted, assign};
use super::cells::Cells;
use super::rows::{Mark, Row};
use crate::columns::headings::names_both_ends;
use crate::columns::survey::{Column, Columns, position};
use crate::columns::values::looks_numeric;
use crate::error::{Error, Result, quoted};

pub(super) struct Layout {
    /// The index of the first row of arcs in the sample.
    pub(super) start: usize,
    pub(super) header: Option<Row>,
    /// Whether the header is known to be one, as by a heading over the numbers.
    pub(super) sure_of_header: bool,
    /// From, to and, if wanted, the amount.
    pub(super) columns: Vec<usize>,
    /// The last column that a row may fill, plus one.
    pub(super) width: usize,
    pub(super) guess: Option<String>,
    pub(super) all: Columns,
}

impl Wanted<'_> {
    fn is_header(&self, cells: &Cells) -> bool {
        let mut names = self
            .chosen()
            .into_iter()
            .flatten()
            .filter(|c| position(c).is_none());
        if names.clone().next().is_some() {
            let names_cell = |name: &str| {
                cells
                    .iter()
                    .any(|cell| cell.to_lowercase() == name.to_lowercase())
            };
            return names.all(names_cell);
        }
        // `source sink 1` is an arc.
        let names_amount = |amount: Amount| cells.iter().any(|cell| amount.is_named_by(cell));
        names_both_ends(cells.iter())
            && (self.amount.is_some_and(names_amount) || !cells.iter().any(looks_numeric))
    }

    fn is_arc(&self, row: &Row) -> bool {
        let numbered = self.amount.is_none() || row.cells.iter().any(looks_numeric);
        row.mark != Mark::Comment && row.cells.filled().count() >= self.count() && numbered
    }
}

impl Layout {
    /// `units` is a row that stood under the header.
    pub(super) fn of(sample: &[Row], units: Option<&Row>, wanted: &Wanted<'_>) -> Result<Layout> {
        let (header, start) = find_start(sample, wanted)?;
        let header = header.map(|index| sample[index].clone());
        let body = sample[start..].iter().filter(|row| {
            row.mark != Mark::Comment && (row.mark == Mark::None || wanted.is_arc(row))
        });
        let body: Vec<_> = body.map(|row| &row.cells).collect();
        let top = header.as_ref().unwrap_or_else(|| &sample[start]);
        let (width, line) = (top.cells.len(), top.line);
        let list = (0..width).map(|column| {
            let heading = header.as_ref().map_or("", |row| row.cells.get(column));
            let unit = units.map_or("", |row| row.cells.get(column));
            Column::new(heading, unit, body.iter().map(|cells| cells.get(column)))
        });
        let all = Columns::new(list.collect(), header.is_some(), wanted.options);
        let all = all.map_err(|error| error.at(line))?;
        let (columns, guess) = assign(&all, wanted).map_err(|error| error.at(line))?;
        Ok(Layout {
            start,
            sure_of_header: wanted.header.is_some() || guess.is_none() && wanted.amount.is_some(),
            header,
            columns,
            width,
            guess,
            all,
        })
    }

    /// A row's from, to and amount.
    #[inline]
    pub(super) fn cells_in<'r>(&self, row: &'r Row) -> [&'r str; 3] {
        let cell = |part: usize| self.columns.get(part).map_or("1", |&c| row.cells.get(c));
        [cell(0), cell(1), cell(2)]
    }

    /// Checks the `arc` that [`Layout::cells_in`] gave. `None` is a comment or a repeated header.
    pub(super) fn arc_in<'r>(
        &self,
        row: &Row,
        arc: [&'r str; 3],
        needs_amount: bool,
    ) -> Result<Option<[&'r str; 3]>> {
        let needed = if needs_amount { 3 } else { 2 };
        let gap = arc[..needed].iter().position(|cell| cell.is_empty());
        let is_comment = match row.mark {
            Mark::None => false,
            Mark::Comment => true,
            Mark::Glued => {
                gap.is_some() || row.cells.width() > self.width || !looks_numeric(arc[2])
            }
        };
        let repeats = |header: &Row| header.cells.iter().eq(row.cells.iter());
        if is_comment || self.header.as_ref().is_some_and(repeats) {
            return Ok(None);
        }
        row.check_width(self.width)?;
        match gap {
            None => Ok(Some(arc)),
            Some(role) => {
                let what = ["node to start from", "node to go to", "number"][role];
                let column = self.columns[role] + 1;
                let cure = "fill it in; if this is a row of totals or of units, start it with `# `";
                Err(Error::new(format!("the row has no {what} in column {column}")).cure(cure))
            }
        }
    }
}

/// The indices of the header, if there is one, and of the first row after the title and header.
fn find_start(sample: &[Row], wanted: &Wanted<'_>) -> Result<(Option<usize>, usize)> {
    if let Some(header) = wanted.header {
        return Ok((Some(header), header + 1));
    }
    let arcs = sample
        .iter()
        .filter(|row| row.mark == Mark::None && wanted.is_arc(row));
    let usual = arcs.map(|row| row.cells.len()).next_back();
    let fits = |row: &Row| Some(row.cells.len()) == usual;
    let opens_arcs = |row: &Row| wanted.is_arc(row) && (row.mark == Mark::None || fits(row));
    let headed = wanted.options.header != Some(false);
    let is_header =
        |row: &Row| headed && (row.mark == Mark::None || fits(row)) && wanted.is_header(&row.cells);
    // A title can pass for an arc or for a header, but is seldom as wide as the table.
    let above_arcs = || {
        let wide_arcs = sample
            .iter()
            .enumerate()
            .filter(|(_, row)| opens_arcs(row) && fits(row));
        let end = wide_arcs.map(|(index, _)| index + 1).nth(1);
        sample[..end.unwrap_or(sample.len())].iter()
    };
    let header = above_arcs().position(|row| is_header(row) && fits(row));
    if let Some(header) = header.or_else(|| above_arcs().position(is_header)) {
        return Ok((Some(header), header + 1));
    }
    let Some(start) = sample.iter().position(opens_arcs) else {
        return Err(no_arcs(sample));
    };
    let unknown_header = start.checked_sub(1).filter(|&above| {
        let Row { cells, mark, .. } = &sample[above];
        headed
            && *mark == Mark::None
            && cells.filled().count() >= 3
            && cells.width() >= sample[start].cells.width()
    });
    Ok((unknown_header, start))
}

fn no_arcs(sample: &[Row]) -> Error {
    let mut rows = sample.iter().filter(|row| row.mark == Mark::None);
    let Some(row) = rows.next_back() else {
        return Error::new("the file has no arcs");
    };
    let found = quoted(&row.text());
    let cure = match row.cells.filled().count() {
        2 => "add a column of capacities, or pass --unit-capacities",
        _ => {
            "give from, to and capacity on each row, or name the file's format with --input-format FORMAT"
        }
    };
    let message = format!("expected two nodes and a capacity, found {found}");
    Error::new(message).at(row.line).cure(cure)
}
