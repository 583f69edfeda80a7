//! Rows that are no edges: units under the header, totals and comments. None goes unnoticed if it
//! might be an edge after all.

use std::collections::HashMap;

use super::rows::{Mark, Row};
use crate::columns::headings::{Heading, names_both_ends, names_end};
use crate::columns::units::is_unit;
use crate::columns::values::{is_missing, looks_numeric};
use crate::error::{Error, Result, quoted};
use crate::names::Dictionary;

/// Removes a row such as `,,MW` or `[-],[-],[l/s]` from below the header. Any other row of the
/// table names so many `nodes`.
pub(super) fn take_units(sample: &mut Vec<Row>, nodes: usize) -> Option<Row> {
    let mut neighbours = sample.windows(3).take(20);
    let above = neighbours.position(|rows| are_units([&rows[0], &rows[1], &rows[2]], nodes))?;
    Some(sample.remove(above + 1))
}

fn are_units([header, row, below]: [&Row; 3], nodes: usize) -> bool {
    let has_numbers = |row: &Row| row.cells.iter().any(looks_numeric);
    if has_numbers(header) || has_numbers(row) || !has_numbers(below) || row.mark != Mark::None {
        return false;
    }
    let is_no_name = |cell: &str| {
        is_missing(cell) || cell.starts_with(['(', '[']) || Heading::parse(cell).describes_nodes()
    };
    let is_end = |heading: &str| names_end(heading, 0) || names_end(heading, 1);
    let mut under_headings = row.cells.iter().zip(header.cells.iter());
    // Nodes may be called `s` and `t`, as seconds and tonnes are.
    let lacks_nodes = match names_both_ends(header.cells.iter()) {
        true => under_headings.all(|(cell, heading)| !is_end(heading) || is_no_name(cell)),
        false => {
            row.cells
                .iter()
                .take(2 * nodes - 1)
                .filter(|it| is_no_name(it))
                .count()
                >= nodes
        }
    };
    let cells = || row.cells.iter().zip(below.cells.iter());
    let has_gaps = cells().filter(|(cell, _)| is_missing(cell)).count() >= 2;
    let gives_unit = |(cell, under): (&str, &str)| {
        !cell.is_empty() && looks_numeric(under) && (is_unit(cell) || has_gaps)
    };
    lacks_nodes
        && header.cells.filled().count() >= 2
        && header.cells.len() == below.cells.len()
        && cells().all(|(cell, under)| looks_numeric(under) || is_no_name(cell))
        && cells().any(gives_unit)
}

/// The rows that were passed over, which the nodes' names may yet show to be edges.
#[derive(Default)]
pub(super) struct Skipped {
    /// The first line of a comment that starts with each cell, without its mark.
    comments: HashMap<String, u64>,
    /// The word and the line of each row of totals.
    totals: Vec<(String, u64)>,
}

const MARKS: [char; 4] = ['#', '%', '/', ' '];

impl Skipped {
    pub(super) fn comment(&mut self, row: &Row) {
        if row.cells.width() >= 2 {
            let first = row.cells.get(0).trim_start_matches(MARKS);
            self.comments.entry(first.to_owned()).or_insert(row.line);
        }
    }

    /// Takes a row that says "total" and lacks one of its `ends`, or the amount.
    #[inline]
    pub(super) fn takes_totals(
        &mut self,
        row: &Row,
        [from, to, amount]: [&str; 3],
        nodes: &Dictionary,
    ) -> bool {
        let is_blank = |cell: &str| matches!(cell, "" | "-" | "all" | "All" | "ALL");
        if !is_blank(from) && !is_blank(to) && from != to && !amount.is_empty() {
            return false;
        }
        let mut words = row.cells.filled().take(2).chain([from, to]);
        let word = words.find(|cell| says_total(cell) && nodes.find(cell).is_none());
        self.totals
            .extend(word.map(|word| (word.to_owned(), row.line)));
        word.is_some()
    }

    /// Refuses a skipped row that starts with the name of a node, and gives a note on the totals.
    pub(super) fn check(self, nodes: &Dictionary) -> Result<Option<String>> {
        let marked = nodes.names().iter().filter(|name| name.starts_with(MARKS));
        for name in marked {
            let (whole, unmarked) = (name.trim_start_matches(MARKS), name.split(' ').nth(1));
            if let Some(&line) = self
                .comments
                .get(whole)
                .or(unmarked.and_then(|it| self.comments.get(it)))
            {
                let message = format!(
                    "this may be a comment, or an edge from the node {}",
                    quoted(name)
                );
                let cure = "put the name in double quotes, or remove the comment";
                return Err(Error::new(message).at(line).cure(cure));
            }
        }
        if let Some((word, line)) = self.totals.iter().find(|it| nodes.find(&it.0).is_some()) {
            let message = format!(
                "this may be a row of totals, but {} is also a node",
                quoted(word)
            );
            return Err(Error::new(message)
                .at(*line)
                .cure("complete the row, or remove it"));
        }
        Ok(match &self.totals[..] {
            [] => None,
            [(_, line)] => Some(format!("skipping line {line}, a row of totals")),
            [(_, line), ..] => Some(format!(
                "skipping {} rows of totals, from line {line} on",
                self.totals.len()
            )),
        })
    }
}

pub(super) fn says_total(cell: &str) -> bool {
    let cell = cell.to_lowercase();
    let mut words = cell.split(|c: char| !c.is_alphanumeric() && c != '∑');
    words.any(|word| {
        matches!(
            word,
            "total"
                | "totals"
                | "subtotal"
                | "sum"
                | "summe"
                | "gesamt"
                | "insgesamt"
                | "somme"
                | "suma"
                | "totale"
                | "σ"
                | "∑"
        )
    })
}
