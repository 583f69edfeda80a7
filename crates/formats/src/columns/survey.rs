//! The columns, known by their headings and first cells.

use std::collections::HashSet;

use super::direction;
use super::headings::{Heading, Question};
use super::units;
use super::values::{has_unit, is_missing, looks_numeric};
use super::vocabulary::TIMES;
use crate::error::{Error, Result, quoted};
use crate::options::ReadOptions;
use crate::reading::listed;

pub(crate) struct Column {
    /// The heading as it is written.
    pub(super) text: String,
    pub(super) heading: Heading,
    /// The first cells that are not empty.
    pub(super) sample: Vec<String>,
    pub(super) kind: Kind,
}

/// What a column is for, as far as it shows by itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// A node, a capacity, or nothing that matters.
    Plain,
    Ignored,
    LowerBound {
        clear: bool,
    },
    /// Some measure of the way back.
    Backward,
    /// `clear` is false if the heading has words that may change the question.
    Direction {
        question: Question,
        clear: bool,
    },
    /// The unit of each row's amounts.
    Unit,
}

impl Column {
    /// `unit` is its cell in a row of units, if there is one.
    pub(crate) fn new<'a>(text: &str, unit: &str, sample: impl Iterator<Item = &'a str>) -> Column {
        let mut heading = Heading::parse(text);
        heading.set_unit(unit);
        let sample = sample.filter(|cell| !cell.is_empty());
        let mut column = Column {
            text: text.to_owned(),
            heading,
            sample: sample.map(str::to_owned).collect(),
            kind: Kind::Plain,
        };
        column.kind = column.classify();
        column
    }

    fn classify(&self) -> Kind {
        let may_be_amounts = self.cells().next().is_none() || self.cells().any(is_quantity);
        if self.gives_units() {
            Kind::Unit
        } else if let Some((question, clear)) = direction::question(&self.heading, &self.sample) {
            Kind::Direction { question, clear }
        } else if let Some(clear) = self.heading.lower_bound().filter(|_| may_be_amounts) {
            Kind::LowerBound { clear }
        } else if self.heading.is_backward() {
            Kind::Backward
        } else {
            Kind::Plain
        }
    }

    /// Whether it gives the unit of each row's amounts of flow.
    fn gives_units(&self) -> bool {
        let is_short = |cell: &str| cell.len() <= 20 && !looks_numeric(cell);
        let all = |test: fn(&str) -> bool| {
            self.cells().next().is_some() && self.cells().all(|it| is_short(it) && test(it))
        };
        // `M` and `G` may be prefixes, and `t` a node.
        let is_other = |cell: &str| cell != "M" && units::is_of_something_else(cell);
        let is_rate = |cell: &str| cell.len() > 1 && units::is_of_flow(cell) && !is_quantity(cell);
        match self.heading.unit_of_flow() {
            _ if self.heading.is_multiplier() => true,
            Some(true) => !self.mostly(looks_numeric) && !all(is_other),
            Some(false) => all(units::is_of_flow),
            None => {
                all(is_rate) && self.heading.end().is_none() && !self.heading.is_other_measure()
            }
        }
    }

    /// Whether it gives each row's period, or some other unit that is not one of flow.
    fn gives_other_units(&self) -> bool {
        let is_period = |cell: &str| cell.len() > 2 && TIMES.has(cell);
        self.kind == Kind::Plain
            && self.cells().next().is_some()
            && !self.has_quantities()
            && (self.heading.unit_of_flow() == Some(true) || self.cells().all(is_period))
    }

    /// The cells of the sample that hold something.
    pub(super) fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        self.sample
            .iter()
            .map(String::as_str)
            .filter(|cell| !is_missing(cell))
    }

    pub(super) fn mostly(&self, test: impl Fn(&str) -> bool) -> bool {
        2 * self.cells().filter(|cell| test(cell)).count() > self.cells().count()
    }

    pub(super) fn has_quantities(&self) -> bool {
        self.mostly(is_quantity)
    }
}

fn is_quantity(cell: &str) -> bool {
    looks_numeric(cell) || has_unit(cell)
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
    /// Marks the columns to which `options` gives a part.
    pub(crate) fn new(list: Vec<Column>, headed: bool, options: &ReadOptions) -> Result<Columns> {
        let mut columns = Columns { list, headed };
        // With no length or time in the table, any unit can only be the capacity's.
        let is_measure = |it: &Column| it.heading.is_other_measure() && it.has_quantities();
        if !columns.list.iter().any(is_measure) {
            let others = columns.list.iter_mut().filter(|it| it.gives_other_units());
            others.for_each(|column| column.kind = Kind::Unit);
        }
        let two_way = options
            .two_way
            .as_deref()
            .and_then(|it| it.rsplit_once('='));
        if let Some((choice, _)) = two_way {
            let column = columns.chosen(choice)?;
            let column = &mut columns.list[column];
            let question = column.heading.question().map_or(Question::Which, |it| it.0);
            column.kind = Kind::Direction {
                question,
                clear: true,
            };
        }
        let ignored = options
            .ignore_columns
            .iter()
            .map(|it| (Some(it), Kind::Ignored));
        let chosen = [
            (options.reverse_column.as_ref(), Kind::Backward),
            (
                options.lower_column.as_ref(),
                Kind::LowerBound { clear: true },
            ),
        ];
        for (choice, kind) in ignored.chain(chosen) {
            if let Some(column) = choice.map(|it| columns.chosen(it)).transpose()? {
                columns.list[column].kind = kind;
            }
        }
        Ok(columns)
    }

    /// The column that the user means by a heading or a position.
    pub(crate) fn chosen(&self, choice: &str) -> Result<usize> {
        let headings = || self.list.iter().map(|column| &column.text);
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

    pub(crate) fn heading(&self, column: usize) -> &Heading {
        &self.list[column].heading
    }

    /// The columns that pass `test` and are not `taken`.
    pub(super) fn matching(&self, taken: &[usize], test: impl Fn(&Column) -> bool) -> Vec<usize> {
        let open = (0..self.list.len()).filter(|column| !taken.contains(column));
        open.filter(|&column| test(&self.list[column])).collect()
    }

    /// Whether a column holds something other than row numbers.
    pub(super) fn has_data(&self, column: &Column) -> bool {
        let is_index = self.headed && column.heading.is_index();
        !column.sample.is_empty() && !is_index
    }

    /// The columns that hold something, and are open to a part.
    pub(crate) fn free(&self, taken: &[usize]) -> Vec<usize> {
        self.matching(taken, |it| it.kind == Kind::Plain && self.has_data(it))
    }

    /// The columns headed `flow`.
    pub(crate) fn flows(&self) -> Vec<usize> {
        self.matching(&[], |it| it.heading.is_flow())
    }

    /// Whether some cell stands in both columns, as a node does that flow passes through.
    pub(super) fn share_a_cell(&self, [one, other]: [usize; 2]) -> bool {
        let cells: HashSet<_> = self.list[one].cells().collect();
        self.list[other].cells().any(|cell| cells.contains(cell))
    }

    /// Whether some column says which edges run both ways.
    pub(crate) fn gives_direction(&self) -> bool {
        self.list.iter().any(|column| match column.kind {
            Kind::Direction { question, .. } => question != Question::Category,
            kind => kind == Kind::Backward && column.has_quantities(),
        })
    }

    pub(crate) fn gives_units(&self, column: usize) -> bool {
        self.list[column].kind == Kind::Unit
    }

    /// Refuses two columns of amounts whose headings give different units.
    pub(crate) fn check_same_unit(&self, column: usize, other: Option<usize>) -> Result<()> {
        let unit = |column: usize| Some(&self.heading(column).unit).filter(|it| !it.is_empty());
        let Some(other) =
            other.filter(|&it| unit(it).zip(unit(column)).is_some_and(|(a, b)| a != b))
        else {
            return Ok(());
        };
        let (one, other) = (self.label(column), self.label(other));
        let cure = "convert one of them, and give both the same unit";
        Err(Error::new(format!("{one} and {other} have different units")).cure(cure))
    }

    pub(crate) fn label(&self, column: usize) -> String {
        match &*self.list[column].text {
            "" => format!("column {}", column + 1),
            heading => quoted(heading),
        }
    }

    pub(crate) fn labels(&self, columns: &[usize]) -> String {
        listed(&Vec::from_iter(columns.iter().map(|&it| self.label(it))))
    }

    /// What stands for a column in a flag: its heading if a shell can take that, else its position.
    pub(crate) fn name_in_flag(&self, column: usize) -> String {
        let text = &self.list[column].text;
        let is_usable = is_safe_in_quotes(text)
            && text.starts_with(char::is_alphanumeric)
            && self.chosen(text).is_ok_and(|found| found == column);
        if is_usable {
            text.clone()
        } else {
            (column + 1).to_string()
        }
    }

    pub(crate) fn argument(&self, column: usize) -> String {
        argument(&self.name_in_flag(column))
    }
}

/// Whether every shell leaves `text` alone between double quotes.
pub(crate) fn is_safe_in_quotes(text: &str) -> bool {
    let is_safe = |c: char| c.is_alphanumeric() || " _-./:()[]<>?".contains(c);
    text.len() <= 60 && text.chars().all(is_safe)
}

/// A flag's value, in quotes if it needs them.
pub(crate) fn argument(text: &str) -> String {
    match text
        .chars()
        .all(|c| c.is_alphanumeric() || "_-.=,".contains(c))
    {
        true => text.to_owned(),
        false => format!("\"{text}\""),
    }
}
