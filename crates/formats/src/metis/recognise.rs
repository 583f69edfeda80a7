//! Telling a METIS graph from an edge list, when both are nothing but lines of numbers.

use std::collections::HashSet;

use fulkerson::Amount;

use super::header::{Header, is_comment, precedes_header};
use crate::text::{self, Text};

/// The telling sign is that line i names j where line j names i. A damaged graph should be
/// recognised too, so that its fault is named; but one that could be a table must be flawless.
pub(super) fn recognises(text: &Text<'_>) -> bool {
    let mut lines = text::lines(text.peek()).skip_while(|line| precedes_header(line));
    let Some(Ok(header)) = lines.next().map(Header::parse) else {
        return false;
    };
    let Some(start) = Start::of(header, lines.filter(|line| !is_comment(line))) else {
        return false;
    };
    let mut in_sight = start.entries;
    in_sight.retain(|[_, to]| *to <= start.lines);
    in_sight.sort_unstable();
    in_sight.dedup();
    // METIS allows no loops, and an edge list read as METIS has many.
    let is_mirrored =
        |&&[from, to]: &&[u64; 2]| from != to && in_sight.binary_search(&[to, from]).is_ok();
    let (mirrored, lone): (Vec<&[u64; 2]>, Vec<_>) = in_sight.iter().partition(is_mirrored);
    let tabular = is_tabular(&start.widths);
    match text.is_whole() && !start.is_partial {
        true if tabular => {
            lone.is_empty() && mirrored.len() as u64 == header.edges.saturating_mul(2)
        }
        false if mirrored.is_empty() => lone.is_empty() && !tabular,
        _ => mirrored.len() > 2 * lone.len(),
    }
}

const ENOUGH: usize = 1000;

fn is_tabular(widths: &HashSet<usize>) -> bool {
    widths.len() == 1 && widths.iter().all(|&width| width <= 4)
}

#[derive(Default)]
struct Start {
    lines: u64,
    /// Whether there was enough to judge by before the lines ran out.
    is_partial: bool,
    entries: Vec<[u64; 2]>,
    /// The numbers of words on the lines that have any.
    widths: HashSet<usize>,
}

impl Start {
    /// `None` if some line does not fit `header`.
    fn of<'a>(header: Header, lines: impl Iterator<Item = &'a [u8]>) -> Option<Start> {
        let mut start = Start::default();
        for line in lines {
            if start.entries.len() > ENOUGH && !is_tabular(&start.widths) {
                start.is_partial = true;
                break;
            }
            start.lines += 1;
            let line = text::decode(line);
            let words: Vec<_> = text::trim(&line).split_whitespace().collect();
            if words.is_empty() {
                continue;
            }
            start.widths.insert(words.len());
            for (neighbour, weight) in header.entries(&words)? {
                let ends = [start.lines, neighbour.parse().ok()?];
                let known = ends.iter().all(|end| (1..=header.nodes).contains(end));
                if !known || weight.is_some_and(|weight| weight.parse::<Amount>().is_err()) {
                    return None;
                }
                start.entries.push(ends);
            }
        }
        Some(start)
    }
}
