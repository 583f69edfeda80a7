//! Which columns of a table hold the two ends of its edges.
//!
//! Headings are judged in pairs, since `head` is an end beside `tail` but not beside `from` and
//! `to`. Where two pairs compete, the cells may rule one out.

use std::collections::HashMap;

use super::headings::End;
use super::survey::{Columns, Kind};
use super::values::{is_date_or_time, is_fractional};

/// Columns beyond so many candidates are not weighed against each other.
const MOST: usize = 20;

/// The outcome of a search among the headings.
pub(crate) enum Found {
    /// The ends that are clear, if any.
    Clear([Option<usize>; 2]),
    /// The likeliest pair, and all the columns that compete.
    Doubt([usize; 2], Vec<usize>),
}

/// How well two headings go together, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    /// `from` and `to`; `tail` and `head`
    Matched,
    /// `from` and `target`
    Mixed,
    /// `From Bus` and `To Bus`
    Qualified,
    /// `from` and `head`
    Loose,
}

#[derive(Clone, Copy)]
struct Pair {
    columns: [usize; 2],
    fit: Fit,
    ambiguous: bool,
    /// Whether the words are `from` and `to`.
    plainest: bool,
}

/// Finds the ends that the user has not `chosen`, among the columns that are not `taken`.
pub(crate) fn by_heading(columns: &Columns, chosen: [Option<usize>; 2], taken: &[usize]) -> Found {
    if let [Some(_), Some(_)] = chosen {
        return Found::Clear(chosen);
    }
    let claims = [0, 1].map(|side| match chosen[side] {
        Some(column) => Vec::from_iter(claim(columns, column, side)),
        None => claims(columns, side, taken),
    });
    let pairs = claims[0]
        .iter()
        .flat_map(|from| claims[1].iter().filter_map(move |to| pair(from, to)));
    let mut pairs: Vec<_> = pairs.collect();
    pairs.sort_by_key(|pair| (pair.fit, !pair.plainest, pair.ambiguous));
    if !pairs.is_empty() {
        return choose(columns, pairs, taken);
    }
    Found::Clear([0, 1].map(|side| {
        let mut clear = claims[side].iter().filter(|(_, end)| end.names_node);
        let only = clear.next().filter(|_| clear.next().is_none());
        chosen[side].or(only.map(|(column, _)| *column))
    }))
}

type Claim = (usize, End);

fn claim(columns: &Columns, column: usize, side: usize) -> Option<Claim> {
    let end = columns
        .heading(column)
        .end()
        .filter(|end| end.side == side)?;
    Some((column, end))
}

fn claims(columns: &Columns, side: usize, taken: &[usize]) -> Vec<Claim> {
    let plain = columns
        .matching(taken, |it| it.kind == Kind::Plain)
        .into_iter();
    let mut claims: Vec<_> = plain
        .filter_map(|it| claim(columns, it, side))
        .take(MOST)
        .collect();
    let may_be_nodes =
        |column: usize| !columns.list[column].mostly(|it| is_date_or_time(it) || is_fractional(it));
    // Nodes may have any names, so only a rival counts against a heading.
    if claims.iter().any(|(column, _)| may_be_nodes(*column)) {
        claims.retain(|(column, _)| may_be_nodes(*column));
    }
    claims
}

fn pair((from_column, from): &Claim, (to_column, to): &Claim) -> Option<Pair> {
    let bare = from.qualifier.is_empty() && to.qualifier.is_empty();
    let (matched, ambiguous) = (from.family == to.family, from.ambiguous || to.ambiguous);
    let fit = match (matched, bare) {
        (true, true) => Fit::Matched,
        (false, true) if !ambiguous => Fit::Mixed,
        (true, false) if !ambiguous || from.qualifier == to.qualifier => Fit::Qualified,
        _ if from.names_node && to.names_node => Fit::Loose,
        _ => return None,
    };
    let plainest = matched && from.family == 0;
    Some(Pair {
        columns: [*from_column, *to_column],
        fit,
        ambiguous,
        plainest,
    })
}

/// `pairs` are sorted, best first.
fn choose(columns: &Columns, mut pairs: Vec<Pair>, taken: &[usize]) -> Found {
    let first = pairs[0];
    pairs.retain(|pair| {
        pair.fit == first.fit || first.ambiguous && !pair.ambiguous && pair.fit <= Fit::Qualified
    });
    // Flow passes through nodes, so the true ends have some in common, but for an assignment.
    if pairs.iter().any(|pair| columns.share_a_cell(pair.columns)) {
        let is_clearest = |pair: &Pair| pair.plainest && pair.fit == Fit::Matched;
        pairs.retain(|pair| is_clearest(pair) || columns.share_a_cell(pair.columns));
    }
    let best = pairs[0];
    let is_second_name = |other: &Pair| {
        let outranked = best.plainest && !other.plainest || best.fit < other.fit;
        outranked && is_renaming(columns, best.columns, other.columns)
    };
    let rivals = pairs[1..].iter().filter(|pair| !is_second_name(pair));
    let mut rivals: Vec<_> = rivals.flat_map(|pair| pair.columns).collect();
    let mut likeliest = best.columns;
    if rivals.is_empty()
        && best.ambiguous
        && let Some(other) = unnamed_rival(columns, best, taken)
    {
        rivals.extend(other);
        likeliest = other;
    }
    if rivals.is_empty() {
        return Found::Clear(best.columns.map(Some));
    }
    rivals.extend(best.columns);
    rivals.sort_unstable();
    rivals.dedup();
    Found::Doubt(likeliest, rivals)
}

/// Whether two pairs of columns list the same edges under different names.
fn is_renaming(columns: &Columns, one: [usize; 2], other: [usize; 2]) -> bool {
    let cells = |pair: [usize; 2]| pair.into_iter().flat_map(|it| &columns.list[it].sample);
    let is_function = |from, to| {
        let mut images = HashMap::new();
        cells(from)
            .zip(cells(to))
            .all(|(name, image)| *images.entry(name).or_insert(image) == image)
    };
    cells(one).count() == cells(other).count() && is_function(one, other) && is_function(other, one)
}

/// Columns whose cells look more like the ends than those of an ambiguous pair of headings.
fn unnamed_rival(columns: &Columns, pair: Pair, taken: &[usize]) -> Option<[usize; 2]> {
    let [from, to] = pair.columns;
    let others = candidates(columns, &[taken, &pair.columns].concat());
    let is_sure = |column: usize| {
        columns
            .heading(column)
            .end()
            .is_some_and(|end| !end.ambiguous)
    };
    let beside = |other: &usize| match is_sure(from) {
        true => [from, *other],
        false => [*other, to],
    };
    if pair.fit == Fit::Loose {
        others
            .iter()
            .map(beside)
            .find(|pair| columns.share_a_cell(*pair))
    } else if columns.share_a_cell(pair.columns) {
        None
    } else {
        sharing_a_cell(columns, &others)
    }
}

/// The free columns whose headings do not rule out that they hold nodes.
pub(crate) fn candidates(columns: &Columns, taken: &[usize]) -> Vec<usize> {
    let mut free = columns.free(taken);
    free.retain(|&column| {
        may_be_end(columns, column) && columns.heading(column).capacity().is_none()
    });
    free.truncate(MOST);
    free
}

/// Whether a column's heading leaves it open that it holds nodes, as `head (m)` does not.
pub(crate) fn may_be_end(columns: &Columns, column: usize) -> bool {
    let (heading, is_letter) = (
        columns.heading(column),
        columns.list[column].text.len() == 1,
    );
    is_letter || heading.unit.is_empty() && !heading.is_other_measure()
}

/// Whether a column such as `UID` names its row, and so is no end beside the `other` one.
pub(crate) fn names_the_row(columns: &Columns, column: usize, other: usize) -> bool {
    let is_bare_id = |it: usize| {
        columns.heading(it).is_identifier()
            && columns.list[it].text.chars().all(char::is_alphabetic)
    };
    is_bare_id(column)
        && !columns.heading(other).is_identifier()
        && !columns.share_a_cell([column, other])
}

fn sharing_a_cell(columns: &Columns, among: &[usize]) -> Option<[usize; 2]> {
    let later = |(at, &one): (usize, &usize)| among[at + 1..].iter().map(move |&it| [one, it]);
    let mut pairs = among.iter().enumerate().flat_map(later);
    pairs.find(|pair| columns.share_a_cell(*pair))
}

/// Completes the `known` ends with the likeliest columns, for a message.
pub(crate) fn likeliest(
    columns: &Columns,
    known: [Option<usize>; 2],
    taken: &[usize],
) -> Option<[usize; 2]> {
    let mut open = candidates(columns, taken);
    open.sort_by_key(|&column| columns.heading(column).is_identifier());
    let beside = |known: usize| {
        let sharing = open
            .iter()
            .find(|&&other| columns.share_a_cell([known, other]));
        sharing.or(open.first()).copied()
    };
    match known {
        [Some(from), Some(to)] => Some([from, to]),
        [Some(from), None] => Some([from, beside(from)?]),
        [None, Some(to)] => Some([beside(to)?, to]),
        [None, None] => sharing_a_cell(columns, &open).or(open.first_chunk().copied()),
    }
}
