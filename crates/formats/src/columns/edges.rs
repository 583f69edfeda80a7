//! Turning the edges and the values beside them into arcs.
//!
//! Rows are collected first, since their direction is known only once a whole column has been seen.

use fulkerson::{Amount, Capacity};
use fulkerson_text::counted;

use super::direction::Way;
use super::headings::Question;
use super::roles::Roles;
use super::survey::{Columns, Kind};
use super::values::{is_missing, is_negative, is_zero};
use super::ways::Ways;
use crate::arcs::{Arcs, parse_capacity};
use crate::draft::Draft;
use crate::edge_lines::EdgeLines;
use crate::error::{Error, Result, quoted};
use crate::mirrors::Mirrors;
use crate::names::Dictionary;
use crate::options::ReadOptions;
use crate::reading::Reading;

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
    columns: &'a Columns,
    end_columns: Vec<usize>,
    roles: Roles,
    options: &'a ReadOptions,
    /// The user's capacity for an edge that gives none.
    default: Option<Capacity>,
    /// Whether an edge that lacks the attribute has no bound, as in networkx.
    pub(crate) absent_is_infinite: bool,
    /// Whether an edge runs both ways if nothing says which.
    pub(crate) two_way_by_default: bool,
    /// What declares the direction, as in "line 3", if it is only a comment.
    pub(crate) declaration: Option<String>,
    /// An arc for each edge, and another for the way back if that has a column.
    arcs: [Arcs; 2],
    /// If it has: whether each of the two arcs exists.
    present: Vec<[bool; 2]>,
    declared: Vec<Option<bool>>,
    lines: EdgeLines,
    lower_bounds: Vec<(usize, Amount)>,
    lower_column: Option<usize>,
    defaulted: u64,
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

    /// `notes` come before those on the columns.
    pub(crate) fn into_draft(
        mut self,
        nodes: Dictionary,
        terminals: [Vec<usize>; 2],
        mut notes: Vec<String>,
    ) -> Result<Draft> {
        let directions = std::mem::take(&mut self.roles.directions);
        let by_columns = Ways::new(self.columns, &directions)?;
        let ways = self.ways(&by_columns, &mut notes)?;
        let mut reading = self.reading(&by_columns, &mut notes);
        let undirected = self.roles.reverse.is_none()
            && !ways.is_empty()
            && ways.iter().all(|way| *way == Way::Both);
        let is_plain = undirected
            || self.roles.reverse.is_none() && ways.iter().all(|way| *way == Way::Forward);
        let (arcs, two_way) = match is_plain {
            true => (std::mem::take(&mut self.arcs[0]), Vec::new()),
            false => self.expand(&ways, &mut reading.remarks)?,
        };
        let count = if undirected {
            ways.len()
        } else {
            two_way.len()
        };
        let count = format!("{count} of {} run both ways", counted(ways.len(), "edge"));
        if let Some(column) = by_columns.columns().next() {
            notes.push(format!("by {}, {count}", self.columns.label(column)));
        }
        if let Some(column) = self.roles.reverse {
            notes.push(format!(
                "taking {} for the way back; {count}",
                self.columns.label(column)
            ));
        }
        notes.extend(reading.remarks.iter().cloned());
        let mut draft = Draft::named(arcs, nodes, terminals, self.options)?;
        (draft.undirected, draft.two_way) = (undirected, two_way);
        (draft.lower_bounds, draft.lines) = (self.lower_bounds, self.lines);
        draft.reading = reading;
        draft.notes.splice(..0, notes);
        Ok(draft)
    }

    /// The direction of each edge. Refuses a file that leaves a doubt about it.
    fn ways(&self, by_columns: &Ways<'_>, notes: &mut Vec<String>) -> Result<Vec<Way>> {
        if self.options.sets_direction() {
            return Ok(vec![Way::Forward; self.len()]);
        }
        let at = |edge| move |error: Error| error.at(self.lines.get(edge).unwrap_or_default());
        let (mut ways, mut contradiction) = (Vec::with_capacity(self.len()), None);
        for (edge, declared) in self.declared.iter().enumerate() {
            let said = by_columns.of(edge).map_err(at(edge))?;
            let two_way = declared.unwrap_or(self.two_way_by_default);
            let unsaid = if two_way { Way::Both } else { Way::Forward };
            if declared.is_some() && said.is_some_and(|way| way != unsaid && way != Way::Closed) {
                contradiction.get_or_insert((edge, two_way));
            }
            ways.push(
                said.or(self.roles.reverse.map(|_| Way::Both))
                    .unwrap_or(unsaid),
            );
        }
        if by_columns.are_chosen() {
            return Ok(ways);
        } else if self.roles.reverse.is_none() && ways.contains(&Way::Both) {
            notes.extend(self.check_listed_once(&ways, by_columns)?);
        }
        match contradiction {
            Some((edge, two_way)) => Err(at(edge)(by_columns.contradiction(edge, two_way))),
            None => Ok(ways),
        }
    }

    /// Some tools say that an edge is two-way, and list both of its directions too.
    fn check_listed_once(&self, ways: &[Way], by_columns: &Ways<'_>) -> Result<Option<String>> {
        let mirrors = Mirrors::among(&self.arcs[0], |edge| ways[edge] == Way::Both);
        let column = by_columns.columns().next().map(|it| self.columns.label(it));
        // A format's own word is good enough for parallel edges that happen to be opposed.
        let (claim, doubled) = match column.or(self.declaration.clone()) {
            Some(claim) => (claim, mirrors.are_mostly_opposed()),
            None => ("the file".to_owned(), mirrors.are_mostly_equal()),
        };
        if !doubled {
            let note = "some two-way edges are listed in both directions, and count twice";
            return Ok(mirrors.any().then(|| note.to_owned()));
        }
        let message = format!(
            "{claim} says that edges run both ways, but {} of them are listed in both directions",
            mirrors.share()
        );
        let confirm = by_columns
            .confirming_flag()
            .unwrap_or("--undirected".to_owned());
        let cure = format!("pass --directed to take each as one arc, or {confirm} to count both");
        Err(Error::new(message).cure(cure))
    }

    /// The arcs of all edges, and the edges that have two.
    fn expand(&self, ways: &[Way], remarks: &mut Vec<String>) -> Result<(Arcs, Vec<u32>)> {
        let (mut arcs, mut two_way) = (Arcs::default(), Vec::new());
        let (mut barred, mut closed) = (0_u64, 0_u64);
        let has_reverse = self.roles.reverse.is_some();
        for (edge, (&way, &[from, to])) in ways.iter().zip(self.ends()).enumerate() {
            let before = arcs.len();
            let sides = [([from, to], Way::Forward), ([to, from], Way::Backward)];
            for (side, (ends, own)) in sides.into_iter().enumerate() {
                if has_reverse && !self.present[edge][side] {
                    continue;
                }
                let capacity = self.arcs[side * usize::from(has_reverse)].capacity(edge);
                if way == own || way == Way::Both {
                    arcs.push(ends, capacity)?;
                } else if has_reverse && way != Way::Closed {
                    barred += u64::from(capacity.finite().is_none_or(|it| !it.is_zero()));
                }
            }
            match arcs.len() - before {
                // A flow still lists every edge of the file.
                0 => {
                    arcs.push_integer([from, to], 0);
                    closed += 1;
                }
                1 => {}
                _ => two_way.push(edge as u32),
            }
        }
        if barred > 0 {
            let edges = counted(barred, "one-way edge");
            remarks.push(format!(
                "not using the capacity against the direction of {edges}"
            ));
        }
        if closed > 0 {
            remarks.push(format!(
                "{} closed in both directions",
                counted(closed, "edge")
            ));
        }
        Ok((arcs, two_way))
    }

    fn reading(&self, by_columns: &Ways<'_>, notes: &mut Vec<String>) -> Reading {
        let (columns, roles) = (self.columns, &self.roles);
        let lower = self
            .lower_column
            .or(roles.lower_bounds.iter().find(|it| it.1).map(|it| it.0));
        let units = roles.units.iter().filter(|it| it.unit().is_some());
        let amounts = [
            ("capacity", roles.capacity),
            ("reverse capacity", roles.reverse),
            ("lower bound", lower),
        ];
        let parts: Vec<_> = (["from", "to"]
            .into_iter()
            .zip(self.end_columns.iter().copied()))
        .chain(
            amounts
                .into_iter()
                .filter_map(|(part, column)| Some((part, column?))),
        )
        .chain(units.map(|it| ("unit", it.column)))
        .collect();
        let used: Vec<_> = parts
            .iter()
            .map(|it| it.1)
            .chain(by_columns.columns())
            .collect();
        let unused = columns.matching(&used, |it| !it.sample.is_empty());
        let mut remarkable = unused.clone();
        remarkable.retain(|&column| {
            columns.list[column].kind != Kind::Ignored && columns.has_data(&columns.list[column])
        });
        if !remarkable.is_empty() {
            notes.push(format!("not using {}", columns.labels(&remarkable)));
        }
        let defaulted = (self.defaulted > 0).then(|| {
            let default = self.default.as_ref().unwrap_or(&Capacity::Infinite);
            let edges = counted(self.defaulted, "edge");
            format!("taking {default} as the capacity of {edges} without one")
        });
        Reading {
            parts: parts
                .iter()
                .map(|(part, it)| format!("{part} {}", columns.label(*it)))
                .collect(),
            direction: by_columns.describe().or(self.declaration.clone()),
            remarks: Vec::from_iter(defaulted),
            unused: unused.into_iter().map(|it| columns.label(it)).collect(),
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
