//! The columns, known by their headings and first cells, and the search for the capacity.

use super::direction::Dialect;
use super::headings::{self, Synonyms, is_called};
use super::values::{has_unit, is_missing, looks_numeric};
use crate::ReadOptions;
use crate::error::{Error, Result, quoted};

pub(crate) struct Column {
    pub(super) heading: String,
    sample: Vec<String>,
    pub(super) kind: Kind,
}

/// What a column is for, as far as it shows by itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// A node, a capacity, or nothing that matters.
    Plain,
    Ignored,
    LowerBound,
    /// Some measure of the way back.
    Backward,
    Direction(Dialect),
}

impl Column {
    pub(crate) fn new<'a>(heading: &str, sample: impl Iterator<Item = &'a str>) -> Column {
        let sample: Vec<_> = sample
            .filter(|cell| !cell.is_empty())
            .map(str::to_owned)
            .collect();
        let kind = match Dialect::of(heading, &sample) {
            Some(dialect) => Kind::Direction(dialect),
            None if headings::is_lower_bound(heading) => Kind::LowerBound,
            None if headings::stem(heading).1 => Kind::Backward,
            None => Kind::Plain,
        };
        let heading = heading.to_owned();
        Column {
            heading,
            sample,
            kind,
        }
    }

    fn mostly(&self, test: impl Fn(&str) -> bool) -> bool {
        let cells = self.sample.iter().filter(|cell| !is_missing(cell));
        2 * cells.clone().filter(|cell| test(cell)).count() > cells.count()
    }

    fn has_quantities(&self) -> bool {
        self.mostly(|cell| looks_numeric(cell) || has_unit(cell))
    }
}

/// A choice of column that is a position, counted from 1, as an index.
pub(crate) fn position(choice: &str) -> Option<usize> {
    choice.parse::<usize>().ok()?.checked_sub(1)
}

pub(crate) struct Columns {
    pub(super) list: Vec<Column>,
    /// Without a header, every heading is empty.
    pub(crate) headed: bool,
}

impl Columns {
    /// Sets aside the columns to which `options` gives a role other than node or capacity.
    pub(crate) fn new(list: Vec<Column>, headed: bool, options: &ReadOptions) -> Result<Columns> {
        let mut columns = Columns { list, headed };
        let two_way = options
            .two_way
            .as_deref()
            .and_then(|choice| choice.rsplit_once('='));
        let ignored = options
            .ignore_columns
            .iter()
            .map(|choice| (&**choice, Kind::Ignored));
        let reverse = options
            .reverse_column
            .as_deref()
            .map(|choice| (choice, Kind::Backward));
        let direction = two_way.map(|(choice, _)| (choice, Kind::Direction(Dialect::Words)));
        let lower = options
            .lower_column
            .as_deref()
            .map(|it| (it, Kind::LowerBound));
        for (choice, kind) in ignored.chain(lower).chain(reverse).chain(direction) {
            let column = columns.chosen(choice)?;
            columns.list[column].kind = kind;
        }
        Ok(columns)
    }

    pub(crate) fn chosen(&self, choice: &str) -> Result<usize> {
        let headings = || self.list.iter().map(|column| &column.heading);
        let found = headings().position(|heading| heading == choice);
        let found =
            found.or_else(|| headings().position(|h| h.to_lowercase() == choice.to_lowercase()));
        let by_position = position(choice).filter(|&column| column < self.list.len());
        found.or(by_position).ok_or_else(|| {
            let cure = match Vec::from_iter(0..self.list.len()) {
                all if all.is_empty() => "the edges have no attributes".to_owned(),
                all => format!("there are {}", self.labels(&all)),
            };
            Error::new(format!("there is no column {}", quoted(choice))).cure(cure)
        })
    }

    pub(super) fn matching(&self, test: impl Fn(&Column) -> bool) -> Vec<usize> {
        (0..self.list.len())
            .filter(|&column| test(&self.list[column]))
            .collect()
    }

    /// The columns whose heading is one of `synonyms`: only those with the plainest, if any has it.
    pub(crate) fn called(&self, synonyms: Synonyms) -> Vec<usize> {
        let among =
            |words| self.matching(|it| it.kind == Kind::Plain && is_called(&it.heading, words));
        let plainest = among(&synonyms[..1]);
        if plainest.is_empty() {
            among(synonyms)
        } else {
            plainest
        }
    }

    /// Whether a column holds something other than row numbers.
    pub(super) fn has_data(&self, column: &Column) -> bool {
        let is_index = self.headed && headings::is_index(&column.heading);
        !column.sample.is_empty() && !is_index
    }

    /// The columns that hold something, and are open to a role.
    pub(crate) fn free(&self, taken: &[usize]) -> Vec<usize> {
        let mut free = self.matching(|column| column.kind == Kind::Plain && self.has_data(column));
        free.retain(|column| !taken.contains(column));
        free
    }

    pub(crate) fn has_numbers(&self) -> bool {
        self.free(&[])
            .iter()
            .any(|&column| self.list[column].has_quantities())
    }

    /// Whether some column says which edges run both ways.
    pub(crate) fn gives_direction(&self) -> bool {
        self.list.iter().any(|column| match column.kind {
            Kind::Direction(dialect) => dialect != Dialect::Category,
            kind => kind == Kind::Backward,
        })
    }

    /// The one column that a heading hints at, whatever it holds; or else the only one of numbers.
    /// The first `open_ends` free columns may be nodes.
    pub(crate) fn guess_capacity(
        &self,
        taken: &[usize],
        open_ends: usize,
    ) -> Result<Option<usize>> {
        for hints in [headings::tells_capacity, headings::is_vague] {
            let mut hinted = self.matching(|it| it.kind == Kind::Plain && hints(&it.heading));
            hinted.retain(|column| !taken.contains(column));
            // `capacity_mw` and `capacity_unit`
            let mut measured = hinted
                .iter()
                .filter(|&&column| self.list[column].has_quantities());
            match (&hinted[..], measured.next(), measured.next()) {
                ([], ..) => {}
                ([only], ..) | (_, Some(only), None) => return Ok(Some(*only)),
                _ if open_ends > 0 => {}
                _ => return Err(self.unsure("capacity", "--capacity-column", &hinted)),
            }
        }
        let free = self.free(taken);
        let is_numeric = |column: &&usize| self.list[**column].mostly(looks_numeric);
        for &column in free
            .iter()
            .skip(open_ends)
            .filter(|column| !is_numeric(column))
        {
            let rival = &self.list[column];
            if rival.has_quantities()
                && !headings::is_other_measure(&rival.heading)
                && let Some(cell) = rival.sample.iter().find(|cell| has_unit(cell))
            {
                let (label, cell) = (self.label(column), quoted(cell));
                let message = format!("{label} may be the capacity, but {cell} is no plain number");
                let cure =
                    "write it in one unit and without it, or choose another with --capacity-column";
                return Err(Error::new(message).cure(cure));
            }
        }
        let mut numeric = free.iter().filter(is_numeric);
        Ok(numeric.next().filter(|_| numeric.next().is_none()).copied())
    }

    pub(crate) fn unsure(&self, roles: &str, flags: &str, candidates: &[usize]) -> Error {
        if candidates.is_empty() {
            let cure = "add one; if every capacity is 1, pass --unit-capacities";
            return Error::new(format!("there is no column for {roles}")).cure(cure);
        }
        let among = self.labels(candidates);
        let message = format!("cannot tell where to find {roles} among {among}");
        Error::new(message).cure(format!("give a heading or a position to {flags}"))
    }

    pub(crate) fn label(&self, column: usize) -> String {
        match &*self.list[column].heading {
            "" => format!("column {}", column + 1),
            heading => quoted(heading),
        }
    }

    pub(super) fn labels(&self, columns: &[usize]) -> String {
        const SHOWN: usize = 20;
        let labels: Vec<_> = columns.iter().take(SHOWN).map(|&c| self.label(c)).collect();
        labels.join(", ") + if columns.len() > SHOWN { ", …" } else { "" }
    }

    /// What stands for a column in a flag: its heading, if any shell leaves that alone.
    pub(super) fn argument(&self, column: usize) -> String {
        let heading = &self.list[column].heading;
        match heading.chars().all(|c| c.is_alphanumeric() || c == '_') {
            true if !heading.is_empty() => heading.clone(),
            _ => (column + 1).to_string(),
        }
    }
}
