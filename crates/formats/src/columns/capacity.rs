//! Which column holds the capacity.

use super::headings::Sureness;
use super::survey::{Column, Columns, Kind};
use super::values::{has_unit, looks_numeric};
use crate::error::{Error, Result, quoted};

/// The outcome of a search among the headings.
pub(crate) enum Found {
    /// One heading names the capacity more surely than any other.
    One(usize, Sureness),
    /// These headings compete.
    Several(Vec<usize>),
    Nothing,
}

pub(crate) fn by_heading(columns: &Columns, taken: &[usize]) -> Found {
    for sureness in [Sureness::Named, Sureness::Telling, Sureness::Vague] {
        let mut claims = columns.matching(taken, |it| {
            it.kind == Kind::Plain && it.heading.capacity() == Some(sureness)
        });
        // A column of words is no rival to one of numbers.
        let has_quantities = |column: &usize| columns.list[*column].has_quantities();
        if claims.iter().any(has_quantities) {
            claims.retain(has_quantities);
        }
        match claims[..] {
            [] => {}
            [only] => return Found::One(only, sureness),
            _ => return Found::Several(claims),
        }
    }
    Found::Nothing
}

/// The only column of numbers that is not `taken`. The first `open_ends` free ones may be nodes.
pub(crate) fn by_elimination(
    columns: &Columns,
    taken: &[usize],
    open_ends: usize,
) -> Result<Option<usize>> {
    let free = columns.free(taken);
    let is_numeric = |column: &usize| columns.list[*column].mostly(looks_numeric);
    let numeric: Vec<_> = free.iter().copied().filter(is_numeric).collect();
    for &column in free.iter().skip(open_ends).filter(|it| !is_numeric(it)) {
        let rival = &columns.list[column];
        if rival.has_quantities()
            && !rival.heading.is_other_measure()
            && let Some(cell) = rival.cells().find(|cell| has_unit(cell))
        {
            let (label, cell) = (columns.label(column), quoted(cell));
            let message = format!("{label} may be the capacity, but {cell} is no plain number");
            let mut cure = "write it in one unit, and leave the unit out".to_owned();
            if let Some(other) = numeric.last().map(|&it| columns.argument(it)) {
                cure += &format!("; if it is not the capacity, pass --capacity-column {other}");
            }
            return Err(Error::new(message).cure(cure));
        }
    }
    Ok(numeric.first().copied().filter(|_| numeric.len() == 1))
}

/// Whether a column's heading says that it is something else, such as a length or an id.
pub(crate) fn is_something_else(columns: &Columns, column: usize) -> bool {
    let heading = columns.heading(column);
    // pgRouting's tables have `cost` and `reverse_cost`, and it takes them for capacities too.
    let is_reverse = |it: &Column| it.kind == Kind::Backward && it.heading.stem() == heading.stem();
    (heading.is_other_measure() || heading.is_identifier()) && !columns.list.iter().any(is_reverse)
}

/// The column that is most likely the capacity, for a message.
pub(crate) fn likeliest(columns: &Columns, taken: &[usize]) -> Option<usize> {
    match by_heading(columns, taken) {
        Found::One(column, _) => Some(column),
        Found::Several(claims) => claims.first().copied(),
        Found::Nothing => {
            let mut free = columns.free(taken);
            free.retain(|&column| columns.list[column].has_quantities());
            free.into_iter()
                .min_by_key(|&it| is_something_else(columns, it))
        }
    }
}

/// Refuses to choose among the `candidates`, or to take the only one. `others` are the flags for
/// the other parts.
pub(crate) fn doubt(
    columns: &Columns,
    candidates: &[usize],
    likely: Option<usize>,
    others: &str,
) -> Error {
    let Some(likely) = likely else {
        let cure = "add one; if every capacity is 1, pass --unit-capacities";
        return Error::new("there is no column for the capacity").cure(cure);
    };
    let message = match candidates {
        [_] => format!(
            "no heading names the capacity, and {} seems to be something else",
            columns.label(likely)
        ),
        _ => format!(
            "cannot tell which is the capacity among {}",
            columns.labels(candidates)
        ),
    };
    let (label, argument) = (columns.label(likely), columns.argument(likely));
    Error::new(message).cure(format!(
        "if it is {label}, pass {others}--capacity-column {argument}"
    ))
}
