//! Turning an edge and the values beside it into one arc or two.

use fulkerson::Capacity;

use super::direction::{Dialect, Way, read_by_choice};
use super::roles::Roles;
use super::survey::Columns;
use super::values::{is_missing, is_negative, is_zero};
use crate::ReadOptions;
use crate::arcs::{Arcs, parse_capacity};
use crate::balance::Balance;
use crate::draft::Draft;
use crate::error::{Error, Result, counted, quoted};
use crate::names::Dictionary;

pub(crate) struct Edges<'a> {
    pub(crate) arcs: Arcs,
    columns: &'a Columns,
    roles: Roles,
    options: &'a ReadOptions,
    /// The capacity of an edge that gives none.
    default: Option<Capacity>,
    /// The edges that have two arcs.
    two_way: Vec<u32>,
    /// Of those edges.
    balance: Balance,
    /// The last column that gave an edge its direction.
    spoke: Option<usize>,
    defaulted: u64,
    /// Edges with a capacity in a direction that a column forbids.
    masked: u64,
    lower_bounds: Vec<(usize, fulkerson::Amount)>,
    lines: crate::edge_lines::EdgeLines,
    end_columns: Vec<usize>,
}

impl<'a> Edges<'a> {
    /// `ends` are the columns of the nodes, if they have any.
    pub(crate) fn new(
        columns: &'a Columns,
        ends: &[usize],
        capacity: Option<usize>,
        options: &'a ReadOptions,
    ) -> Result<Edges<'a>> {
        let default = options.default_capacity.as_deref().map(parse_capacity);
        Ok(Edges {
            arcs: Arcs::default(),
            columns,
            roles: Roles::find(columns, ends, capacity, options)?,
            options,
            default: default
                .transpose()
                .map_err(|error| error.within("--default-capacity"))?,
            two_way: Vec::new(),
            balance: Balance::default(),
            spoke: None,
            defaulted: 0,
            masked: 0,
            lower_bounds: Vec::new(),
            lines: Default::default(),
            end_columns: ends.to_vec(),
        })
    }

    /// Sets the capacity that the format gives an edge without one, unless the user has.
    pub(crate) fn or_default(&mut self, capacity: Capacity) {
        self.default.get_or_insert(capacity);
    }

    pub(crate) fn capacity_is_optional(&self) -> bool {
        self.default.is_some() || self.roles.reverse.is_some()
    }

    /// Whether a column may give an edge an arc from its second node to its first.
    pub(crate) fn may_turn(&self) -> bool {
        self.roles.reverse.is_some()
            || self
                .roles
                .directions
                .iter()
                .any(|it| it.1 != Dialect::Category)
    }

    pub(crate) fn len(&self) -> usize {
        self.arcs.len() - self.two_way.len()
    }

    /// The ends of each edge's first arc.
    pub(crate) fn ends(&self) -> impl Iterator<Item = [u32; 2]> {
        let arc = |edge| {
            edge + self
                .two_way
                .partition_point(|&other| (other as usize) < edge)
        };
        (0..self.len()).map(move |edge| self.arcs.ends[arc(edge)])
    }

    /// Adds an edge that is `two_way` unless its cells say otherwise.
    /// `number` reads a cell as the capacity of the arc with that index.
    pub(crate) fn push<'c>(
        &mut self,
        ends: [u32; 2],
        two_way: bool,
        line: u64,
        cell: impl Fn(usize) -> &'c str,
        mut number: impl FnMut(&str, usize) -> Result<Capacity>,
    ) -> Result<()> {
        self.lines.push(self.len(), line);
        self.check_lower_bounds(&cell)?;
        let own_reverse = self.roles.reverse.is_some();
        let two_way = own_reverse || two_way && !self.options.sets_direction();
        let way = self
            .way(&cell)?
            .unwrap_or(if two_way { Way::Both } else { Way::Forward });
        let forth = self.roles.capacity.map_or("1", &cell);
        let back = self.roles.reverse.map_or(forth, &cell);
        let (edge, before) = (self.len(), self.arcs.len());
        let [from, to] = ends;
        for (ends, text, barred) in [
            (ends, forth, Way::Backward),
            ([to, from], back, Way::Forward),
        ] {
            if own_reverse && (is_missing(text) || is_negative(text)) {
                continue;
            } else if way == barred {
                self.masked += u64::from(own_reverse && !is_zero(text));
            } else if self.options.unit_capacities {
                self.arcs.push_integer(ends, 1);
            } else if let Some(default) = self.default.as_ref().filter(|_| is_missing(text)) {
                self.defaulted += u64::from(self.arcs.len() == before);
                self.arcs.push(ends, default.clone())?;
            } else if text.is_empty() {
                let cure = "give it one, or pass --default-capacity with a number or inf";
                return Err(Error::new("the edge has no capacity").cure(cure));
            } else {
                self.arcs.push(ends, number(text, self.arcs.len())?)?;
            }
        }
        match self.arcs.len() - before {
            // A flow still lists every edge of the file.
            0 => self.arcs.push_integer(ends, 0),
            1 => {}
            _ => {
                self.two_way.push(edge as u32);
                self.balance.add(ends, 0);
            }
        }
        Ok(())
    }

    fn check_lower_bounds<'c>(&mut self, cell: impl Fn(usize) -> &'c str) -> Result<()> {
        let binds = |column: &&usize| !is_missing(cell(**column)) && !is_zero(cell(**column));
        let Some(&column) = self.roles.lower_bounds.iter().find(binds) else {
            return Ok(());
        };
        if self.options.limits
            && let Capacity::Finite(bound) = parse_capacity(cell(column))?
        {
            self.lower_bounds.push((self.len(), bound));
            return Ok(());
        }
        let (label, bound) = (self.columns.label(column), quoted(cell(column)));
        let message = format!("{label} gives a lower bound of {bound}, which cannot be honoured");
        let argument = self.columns.argument(column);
        Err(Error::new(message).cure(format!(
            "pass --ignore-column {argument} to solve without it"
        )))
    }

    /// What the columns say of an edge's direction.
    fn way<'c>(&mut self, cell: impl Fn(usize) -> &'c str) -> Result<Option<Way>> {
        let mut said = None;
        for &(column, dialect) in &self.roles.directions {
            let read = match &self.roles.two_way {
                Some(values) => Some(Some(read_by_choice(cell(column), values))),
                None => dialect.read(cell(column)),
            };
            let fault = match read {
                Some(None) => continue,
                Some(way) if said.is_none() || said == way => {
                    (said, self.spoke) = (way, Some(column));
                    continue;
                }
                Some(_) => "contradicts another column",
                None => "has no agreed meaning",
            };
            let (label, argument) = (self.columns.label(column), self.columns.argument(column));
            let message = format!("the direction {} in {label} {fault}", quoted(cell(column)));
            let cure = format!(
                "say which value runs both ways with --two-way {argument}=VALUE, or pass --ignore-column {argument}"
            );
            return Err(Error::new(message).cure(cure));
        }
        Ok(said)
    }

    /// Takes back a first row that has turned out to be a header.
    pub(crate) fn remove_first(&mut self) {
        let doubled = usize::from(self.two_way.first() == Some(&0));
        self.arcs.remove_first(1 + doubled);
        self.two_way.drain(..doubled);
        self.lines.remove_first();
        self.two_way.iter_mut().for_each(|edge| *edge -= 1);
    }

    /// Some tools say that an edge is two-way, which is the `claim`, and list both ways too.
    pub(crate) fn check_listed_once(&self, claim: &str) -> Result<()> {
        if !self.balance.is_doubled()
            || self.roles.two_way.is_some()
            || self.roles.reverse.is_some()
        {
            return Ok(());
        }
        let message = format!("{claim}, but each of them is listed in both directions");
        let cure = match self.spoke.map(|column| self.columns.argument(column)) {
            Some(argument) => format!("--two-way {argument}=VALUE"),
            None => "--undirected".to_owned(),
        };
        let cure = format!("pass --directed to take each as one arc, or {cure} to count both");
        Err(Error::new(message).cure(cure))
    }

    /// `notes` come before those on the columns.
    pub(crate) fn into_draft(
        mut self,
        nodes: Dictionary,
        terminals: [Option<usize>; 2],
        mut notes: Vec<String>,
    ) -> Result<Draft> {
        let columns = self.columns;
        let two_way = format!(
            "{} of {} run both ways",
            self.two_way.len(),
            counted(self.len() as u64, "edge")
        );
        if let Some(column) = self.spoke {
            let label = columns.label(column);
            self.check_listed_once(&format!("{label} says that edges run both ways"))?;
            self.roles.unused.retain(|&unused| unused != column);
            notes.push(format!("by {label}, {two_way}"));
        }
        if let Some(label) = self.roles.reverse.map(|column| columns.label(column)) {
            notes.push(format!("taking {label} for the way back; {two_way}"));
        }
        if self.masked > 0 {
            let edges = counted(self.masked, "one-way edge");
            notes.push(format!(
                "not using the capacity against the direction of {edges}"
            ));
        }
        if let Some(default) = self.default.filter(|_| self.defaulted > 0) {
            let edges = counted(self.defaulted, "edge");
            notes.push(format!(
                "taking {default} as the capacity of {edges} without one"
            ));
        }
        if !self.roles.unused.is_empty() {
            notes.push(format!("not using {}", columns.labels(&self.roles.unused)));
        }
        let mut draft = Draft::named(self.arcs, nodes, terminals, self.options)?;
        draft.two_way = self.two_way;
        (draft.lower_bounds, draft.lines) = (self.lower_bounds, self.lines);
        let parts = ["from", "to"].into_iter().zip(self.end_columns);
        let parts = parts.chain(self.roles.capacity.map(|column| ("capacity", column)));
        draft.reading.parts = parts
            .map(|(part, it)| format!("{part} {}", columns.label(it)))
            .collect();
        draft.reading.unused = self
            .roles
            .unused
            .iter()
            .map(|&it| columns.label(it))
            .collect();
        draft.notes.splice(..0, notes);
        Ok(draft)
    }
}
