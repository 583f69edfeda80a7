//! Rows of numbers that look like arcs, and yet may be a header or an adjacency matrix.

use super::cells::Delimiter;
use super::counts::integers;
use super::rows::{Mark, Row};
use crate::ReadOptions;
use crate::columns::values::{is_fractional, is_zero, looks_numeric};
use crate::error::{Error, Result};
use crate::names::Dictionary;

const NUMBERED: &str = "a header that numbers the columns";
const COUNTS: &str = "a header that counts nodes and arcs";

/// The header's index, if the user says that there is one, or if it numbers the columns from 0
/// as pandas does.
pub(super) fn header(
    sample: &[Row],
    delimiter: Delimiter,
    options: &ReadOptions,
) -> Result<Option<usize>> {
    let rows = sample
        .iter()
        .enumerate()
        .filter(|(_, row)| row.mark == Mark::None);
    let usual = rows.clone().next_back().map(|(_, row)| row.cells.len());
    let mut rows = rows.filter(|(_, row)| Some(row.cells.len()) == usual);
    let Some((index, first)) = rows.next() else {
        return Ok(None);
    };
    if let Some(said) = options.header {
        return Ok(said.then_some(index));
    }
    let indexed = usize::from(matches!(first.cells.get(0), "" | "Unnamed: 0"));
    let mut headings = first.cells.iter().skip(indexed).enumerate();
    if first.cells.width() < 2 || !headings.all(|(number, cell)| cell == number.to_string()) {
        return Ok(None);
    }
    // An arc from 0 to 1 would not be alone in its column in being a whole number.
    let is_unlike = |column| {
        rows.clone()
            .all(|(_, row)| row.cells.get(column).parse::<u64>().is_err())
    };
    let has_body = rows.clone().next().is_some();
    let named_by_flag = options.from_column.as_deref() == Some("0");
    if indexed == 1 || named_by_flag || has_body && (0..first.cells.len()).any(is_unlike) {
        return Ok(Some(index));
    }
    // Pandas writes commas or tabs, and a great many true lists start with `0 1`.
    match delimiter {
        Delimiter::Byte(_) if has_body && first.cells.len() > 2 => Err(first.doubt(NUMBERED)),
        _ => Ok(None),
    }
}

/// Refuses a square of numbers that may as well be an adjacency matrix.
pub(super) fn check_not_matrix(sample: &[Row], options: &ReadOptions) -> Result<()> {
    let rows: Vec<_> = sample.iter().filter(|row| row.mark == Mark::None).collect();
    let is_settled = options.header.is_some()
        || options.format.is_some()
        || options.from_column.is_some()
        || options.capacity_column.is_some();
    let Some((top, below)) = rows.split_first().filter(|_| !is_settled) else {
        return Ok(());
    };
    let labels = || top.cells.iter().skip(1);
    let asked = || options.sources.iter().chain(&options.sinks);
    let counts_up = |from: usize| {
        top.cells
            .iter()
            .enumerate()
            .all(|(at, cell)| cell == (from + at).to_string())
    };
    let cure = if matches!(top.cells.get(0), "" | "Unnamed: 0")
        && labels().eq(below.iter().map(|row| row.cells.get(0)))
        && square(below, 1).is_some()
        && asked().all(|name| labels().any(|label| label == name))
    {
        "pass --input-format adjacency-matrix if it is one, or --header if each row is an arc"
    } else if square(&rows, 0).is_some_and(|it| is_like_matrix(&it)) {
        "label its rows and columns if it is one, or pass --no-header if it lists arcs"
    } else if (counts_up(0) || counts_up(1))
        && square(below, 0).is_some_and(|it| is_like_matrix(&it))
    {
        "label its rows too if it is one, or pass --header or --no-header if it lists arcs"
    } else {
        return Ok(());
    };
    Err(Error::new("this may be an adjacency matrix, or a list of arcs").cure(cure))
}

/// The cells after the first `margin` of each row, if they are a square of numbers.
fn square<'a>(rows: &[&'a Row], margin: usize) -> Option<Vec<Vec<&'a str>>> {
    let cells = |row: &&'a Row| {
        let fits = row.cells.len() == margin + rows.len() && rows.len() + margin > 2;
        let cells = fits.then(|| Vec::from_iter(row.cells.iter().skip(margin)))?;
        cells
            .iter()
            .all(|cell| looks_numeric(cell))
            .then_some(cells)
    };
    rows.iter()
        .map(cells)
        .collect::<Option<_>>()
        .filter(|_| !rows.is_empty())
}

/// Whether a square is symmetric, has a diagonal of zeros, or would make odd arcs: loops, arcs
/// without capacity, and nodes that are fractions.
fn is_like_matrix(square: &[Vec<&str>]) -> bool {
    let nodes = || 0..square.len();
    let oddities = |row: &Vec<&str>| {
        let fractions = row[..2].iter().any(|cell| is_fractional(cell));
        usize::from(row[0] == row[1]) + usize::from(is_zero(row[2])) + usize::from(fractions)
    };
    nodes().all(|node| is_zero(square[node][node]))
        || nodes().all(|from| nodes().all(|to| square[from][to] == square[to][from]))
        || square.iter().map(oddities).sum::<usize>() >= 2
}

/// Looks again at the `first` of so many `rows`, read as an arc, now that all are known.
pub(super) fn check_arc(first: &Row, rows: u64, nodes: &Dictionary) -> Result<Option<String>> {
    let width = first.cells.len();
    let Some(numbers) = integers(first).filter(|numbers| numbers.len() > 1) else {
        return Ok(None);
    };
    let (n, m) = (numbers[0], numbers[1]);
    // The row's own second number was taken for a node too.
    let counted = |name: &str| name.parse::<u64>().is_ok_and(|node| node <= n || node == m);
    // The source and the sink may have a line of their own.
    let counts_rows = m == rows - 1 || width == 2 && m > n && m == rows.saturating_sub(2);
    let is_counts = counts_rows && nodes.names().iter().all(|name| counted(name));
    let header = match numbers[..] {
        [_, _, _] if is_counts => COUNTS,
        _ if is_counts => return Err(first.doubt(COUNTS)),
        [0, 1] | [0, 1, 2] => NUMBERED,
        _ => return Ok(None),
    };
    Ok(Some(format!(
        "line {} is taken as an arc; if it is {header}, pass --header",
        first.line
    )))
}
