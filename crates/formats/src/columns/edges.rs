//! Collecting the edges, with the values beside them.
//!
//! They become arcs at the end, since their direction is known only once a whole column is.

use fulkerson::{Amount, Capacity};

use super::headings::Question;
use super::roles::Roles;
use super::survey::Columns;
use super::values::{is_missing, is_negative, is_zero};
use crate::arcs::{Arcs, parse_capacity};
use crate::edge_lines::EdgeLines;
use crate::error::{Error, Result, quoted};
use crate::options::ReadOptions;

/// The amounts that an edge may have: its capacity, its reverse capacity and its lower bound.
const AMOUNTS: usize = 3;

/// An edge as a file lists it.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub(crate) ends: [u32; 2],
    pub(crate) line: u64,
    /// Whether the file declares that it runs both ways, if it declares either.
    pub(crate) two_way: Option<bool>,
}

pub(crate) struct Edges<'a> {
    pub(super) columns: &'a Columns,
    pub(super) end_columns: Vec<usize>,
    pub(super) roles: Roles,
    pub(super) options: &'a ReadOptions,
    /// The user's capacity for an edge that gives none.
    pub(super) default: Option<Capacity>,
    /// Whether an edge that lacks the attribute has no bound, as in networkx.
    pub(crate) absent_is_infinite: bool,
    /// Whether an edge runs both ways if nothing says which.
    pub(crate) two_way_by_default: bool,
    /// What declares the direction, as in "line 3", if it is only a comment.
    pub(crate) declaration: Option<String>,
    /// An arc for each edge, and another for the way back if that has a column.
    pub(super) arcs: [Arcs; 2],
    /// If it has: whether each of the two arcs exists.
    pub(super) present: Vec<[bool; 2]>,
    pub(super) declared: Vec<Option<bool>>,
    pub(super) lines: EdgeLines,
    pub(super) lower_bounds: Vec<(usize, Amount)>,
    pub(super) lower_column: Option<usize>,
    pub(super) defaulted: u64,
}

impl<'a> Edges<'a> {
    /// `ends` are the columns of the nodes, if they have any.
    pub(crate) fn new(
        columns: &'a Columns,
        ends: &[usize],
        capacity: Option<usize>,
        options: &'a ReadOptions,
    ) -> Result<Edges<'a>> {
        let default = options
            .default_capacity
            .as_deref()
            .map(parse_capacity)
            .transpose();
        Ok(Edges {
            columns,
            end_columns: ends.to_vec(),
            roles: Roles::find(columns, ends, capacity, options)?,
            options,
            default: default.map_err(|error| error.within("--default-capacity"))?,
            absent_is_infinite: false,
            two_way_by_default: false,
            declaration: None,
            arcs: Default::default(),
            present: Vec::new(),
            declared: Vec::new(),
            lines: EdgeLines::default(),
            lower_bounds: Vec::new(),
            lower_column: None,
            defaulted: 0,
        })
    }

    pub(crate) fn capacity_is_optional(&self) -> bool {
        self.default.is_some() || self.roles.reverse.is_some()
    }

    /// Whether a column may give an edge an arc from its second node to its first.
    pub(crate) fn may_turn(&self) -> bool {
        let mut directions = self.roles.directions.iter();
        self.roles.reverse.is_some() || directions.any(|it| it.question != Question::Category)
    }

    pub(crate) fn len(&self) -> usize {
        self.declared.len()
    }

    pub(crate) fn ends(&self) -> &[[u32; 2]] {
        &self.arcs[0].ends
    }

    /// Adds an edge with its cells. `number` reads a cell, and is told an index for
    /// [`Edges::correct`].
    pub(crate) fn push<'c>(
        &mut self,
        edge: Edge,
        cell: impl Fn(usize) -> &'c str,
        mut number: impl FnMut(&str, usize) -> Result<Capacity>,
    ) -> Result<()> {
        let (index, [from, to]) = (self.len(), edge.ends);
        self.lines.push(index, edge.line);
        self.declared.push(edge.two_way);
        for direction in &mut self.roles.directions {
            direction.push(cell(direction.column), edge.line);
        }
        for units in &mut self.roles.units {
            let (columns, column) = (self.columns, units.column);
            let checked = units.check(cell(column), edge.line, || columns.label(column));
            checked.map_err(|error| {
                let argument = columns.argument(column);
                error.cure(format!(
                    "convert the capacities to one unit; if this is not theirs, pass --ignore-column {argument}"
                ))
            })?;
        }
        for at in 0..self.roles.lower_bounds.len() {
            let (column, clear) = self.roles.lower_bounds[at];
            let text = cell(column);
            if !is_missing(text) && !is_zero(text) {
                self.admit_lower_bound(column, clear, text)?;
                let bound = number(text, AMOUNTS * index + 2).ok();
                let bound = bound.and_then(|it| it.finite().cloned());
                self.lower_bounds
                    .push((index, bound.ok_or_else(|| bad_lower_bound(text))?));
            }
        }
        let forth = self.roles.capacity.map_or("1", &cell);
        let Some(back) = self.roles.reverse.map(&cell) else {
            return self.push_arc(0, edge.ends, forth, number);
        };
        let present = [forth, back].map(|text| !is_missing(text) && !is_negative(text));
        self.present.push(present);
        let text = |side: usize| {
            if present[side] {
                [forth, back][side]
            } else {
                "0"
            }
        };
        self.push_arc(0, edge.ends, text(0), &mut number)?;
        self.push_arc(1, [to, from], text(1), number)
    }

    fn push_arc(
        &mut self,
        side: usize,
        ends: [u32; 2],
        text: &str,
        number: impl FnOnce(&str, usize) -> Result<Capacity>,
    ) -> Result<()> {
        let arcs = &mut self.arcs[side];
        if self.options.unit_capacities {
            arcs.push_integer(ends, 1);
            return Ok(());
        } else if !is_missing(text) {
            return arcs.push(ends, number(text, AMOUNTS * arcs.len() + side)?);
        }
        let infinite = (self.absent_is_infinite && text.is_empty()).then_some(Capacity::Infinite);
        let Some(default) = self.default.clone().or(infinite) else {
            let message = match text {
                "" => "the edge has no capacity".to_owned(),
                _ => format!("the edge has no capacity, only {}", quoted(text)),
            };
            let cure = "give it one, or pass --default-capacity 0 to close such edges, \
                or --default-capacity inf to leave them without a bound";
            return Err(Error::new(message).cure(cure));
        };
        self.defaulted += 1;
        arcs.push(ends, default)
    }

    /// Refuses a lower bound unless it clearly is one, and the caller honours it.
    fn admit_lower_bound(&mut self, column: usize, clear: bool, text: &str) -> Result<()> {
        if self.lower_column == Some(column) {
            return Ok(());
        }
        let (label, argument) = (self.columns.label(column), self.columns.argument(column));
        let (bound, ignore) = (quoted(text), format!("--ignore-column {argument}"));
        let (message, cure) = if !clear || self.lower_column.is_some() {
            (
                format!("{label} may give a lower bound of {bound} on the flow"),
                format!("pass --lower-column {argument} if it does, or {ignore} if not"),
            )
        } else if !self.options.limits {
            (
                format!("{label} gives a lower bound of {bound}, which cannot be honoured here"),
                format!("a plain `fulkerson solve` honours it; to do without it, pass {ignore}"),
            )
        } else {
            self.lower_column = Some(column);
            return self.columns.check_same_unit(column, self.roles.capacity);
        };
        Err(Error::new(message).cure(cure))
    }

    /// Replaces the amount that was read with this `index`.
    pub(crate) fn correct(&mut self, index: usize, amount: Capacity) {
        let (edge, side) = (index / AMOUNTS, index % AMOUNTS);
        if side < 2 {
            self.arcs[side].set_capacity(edge, amount);
        } else if let Ok(at) = self.lower_bounds.binary_search_by_key(&edge, |it| it.0)
            && let Capacity::Finite(bound) = amount
        {
            self.lower_bounds[at].1 = bound;
        }
    }

    /// Takes back a first row that has turned out to be a header.
    pub(crate) fn remove_first(&mut self) {
        self.arcs[0].remove_first(1);
        if self.roles.reverse.is_some() {
            self.arcs[1].remove_first(1);
            self.present.remove(0);
        }
        self.declared.remove(0);
        self.lines.remove_first();
        self.lower_bounds.retain(|(edge, _)| *edge > 0);
        self.lower_bounds
            .iter_mut()
            .for_each(|(edge, _)| *edge -= 1);
        for direction in &mut self.roles.directions {
            direction.edges.remove(0);
        }
    }
}

fn bad_lower_bound(text: &str) -> Error {
    let cure = match is_negative(text) {
        true => "for flow against the edge, give it a reverse capacity instead",
        false => "write a finite number without a unit",
    };
    Error::new(format!("the lower bound {} is refused", quoted(text))).cure(cure)
}
