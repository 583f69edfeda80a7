//! The columns that bear on an edge, once its nodes and its capacity have theirs.

use super::direction::{DirectionColumn, folded, is_yes_or_no};
use super::headings::{Question, Sureness};
use super::survey::{Column, Columns, Kind};
use super::units::UnitColumn;
use super::values::looks_numeric;
use crate::error::{Error, Result};
use crate::limits::COLUMNS_OF_A_KIND;
use crate::options::ReadOptions;

pub(super) struct Roles {
    /// With unit capacities there may still be these two, to say where there is an arc.
    pub(super) capacity: Option<usize>,
    pub(super) reverse: Option<usize>,
    /// The columns that may be lower bounds, each with whether it clearly is.
    pub(super) lower_bounds: Vec<(usize, bool)>,
    pub(super) directions: Vec<DirectionColumn>,
    pub(super) units: Vec<UnitColumn>,
}

impl Roles {
    pub(super) fn find(
        columns: &Columns,
        ends: &[usize],
        mut capacity: Option<usize>,
        options: &ReadOptions,
    ) -> Result<Roles> {
        let taken: Vec<_> = ends.iter().copied().chain(capacity).collect();
        let open = |test: fn(Kind) -> bool| match columns.matching(&taken, |it| test(it.kind)) {
            found if found.len() <= COLUMNS_OF_A_KIND => Ok(found),
            found => Err(Error::new(format!(
                "{} claim the same part, past the limit of {COLUMNS_OF_A_KIND} columns",
                columns.labels(&found)
            ))),
        };
        let reverse = match &options.reverse_column {
            Some(choice) => Some(columns.chosen(choice)?),
            None => find_reverse(columns, &open(|kind| kind == Kind::Backward)?, capacity)?,
        };
        if let Some(reverse) = reverse {
            check_reverse(columns, reverse, capacity, options)?;
            capacity = capacity.or_else(|| partner(columns, reverse));
        }
        let mut lower_bounds = open(|kind| matches!(kind, Kind::LowerBound { .. }))?;
        if let Some(choice) = &options.lower_column {
            lower_bounds = vec![columns.chosen(choice)?];
        }
        let is_clear = |column: usize| {
            let heading = columns.heading(column);
            let is_minutes =
                heading.may_be_minutes() && columns.list.iter().any(|it| it.heading.is_distance());
            columns.list[column].kind == Kind::LowerBound { clear: true }
                && (!is_minutes || options.lower_column.is_some())
        };
        let directions = open(|kind| matches!(kind, Kind::Direction { .. }))?;
        let mut units = open(|kind| kind == Kind::Unit)?;
        units.retain(|_| !options.unit_capacities);
        Ok(Roles {
            capacity,
            reverse,
            lower_bounds: lower_bounds
                .into_iter()
                .map(|it| (it, is_clear(it)))
                .collect(),
            directions: choose_directions(columns, &directions, options)?,
            units: units.into_iter().map(UnitColumn::new).collect(),
        })
    }
}

fn check_reverse(
    columns: &Columns,
    reverse: usize,
    capacity: Option<usize>,
    options: &ReadOptions,
) -> Result<()> {
    if options.sets_direction() {
        let (label, argument) = (columns.label(reverse), columns.argument(reverse));
        let flag = if options.directed {
            "--directed"
        } else {
            "--undirected"
        };
        let message = format!("{label} gives each direction a capacity of its own");
        let cure = format!("leave out {flag}, or pass --ignore-column {argument}");
        return Err(Error::new(message).cure(cure));
    }
    columns.check_same_unit(reverse, capacity)
}

fn choose_directions(
    columns: &Columns,
    found: &[usize],
    options: &ReadOptions,
) -> Result<Vec<DirectionColumn>> {
    let asked = |&column: &usize| match columns.list[column].kind {
        Kind::Direction { question, clear } if !options.sets_direction() => {
            Some((column, question, clear))
        }
        _ => None,
    };
    let mut found: Vec<_> = found.iter().filter_map(asked).collect();
    // Beside `oneway`, a column such as `oneway:bicycle` is about something else.
    if found
        .iter()
        .any(|&(_, question, clear)| clear && question != Question::Category)
    {
        found.retain(|&(column, _, clear)| {
            clear || columns.heading(column).question().is_none_or(|it| it.1)
        });
    }
    let Some(choice) = &options.two_way else {
        let watch = |(column, question, _)| DirectionColumn::new(column, question, None);
        return Ok(found.into_iter().map(watch).collect());
    };
    found.retain(|it| it.1 != Question::Category);
    let (column, values) = match (choice.rsplit_once('='), &found[..]) {
        (Some((column, values)), _) => (columns.chosen(column)?, values),
        (None, [(only, ..)]) => (*only, &**choice),
        _ => {
            let cure = "name the column as well, as in --two-way COLUMN=VALUE";
            return Err(Error::new("cannot tell which column --two-way is about").cure(cure));
        }
    };
    let question = found
        .iter()
        .find(|it| it.0 == column)
        .map_or(Question::Which, |it| it.1);
    let two_way = values.split(',').map(folded).collect();
    Ok(vec![DirectionColumn::new(column, question, Some(two_way))])
}

/// Among the `backward` columns, the one that goes with the capacity: `reverse_cost` does with
/// `cost`, and `reverse_capacity` with any column unless it has a partner of its own. Refuses any
/// other that might.
fn find_reverse(
    columns: &Columns,
    backward: &[usize],
    capacity: Option<usize>,
) -> Result<Option<usize>> {
    let stem = |column: usize| columns.heading(column).stem();
    let is_capacity = |it: usize| {
        columns
            .heading(it)
            .capacity()
            .is_some_and(|it| it < Sureness::Vague)
    };
    let is_alone = |column: usize| partner(columns, column).is_none();
    let fits = |test: &dyn Fn(usize) -> bool| {
        let found: Vec<_> = backward.iter().copied().filter(|&it| test(it)).collect();
        Some(found).filter(|found| !found.is_empty())
    };
    let found = match capacity {
        Some(capacity) => fits(&|it| !stem(it).is_empty() && stem(it) == stem(capacity))
            .or_else(|| fits(&|it| stem(it).is_empty() && is_forward(&columns.list[capacity])))
            .or_else(|| fits(&|it| is_capacity(it) && is_alone(it))),
        None => fits(&is_capacity).or_else(|| fits(&|it| !is_alone(it))),
    };
    let might_be = |column: usize| {
        let (it, heading) = (&columns.list[column], columns.heading(column));
        let are_flags = it.cells().all(is_yes_or_no);
        if heading.is_reversed() || stem(column).is_empty() {
            return !heading.is_reversed() || it.has_quantities() && !are_flags;
        }
        (it.has_quantities() || are_flags && heading.may_be_backward())
            && is_alone(column)
            && !heading.is_other_measure()
            && !heading.is_identifier()
    };
    let others = columns.matching(capacity.as_slice(), |it| {
        it.kind == Kind::Plain && it.heading.may_be_backward() && it.has_quantities()
    });
    let doubtful = match found.as_deref() {
        Some([only]) => return Ok(Some(*only)),
        Some(several) => several[0],
        None => match fits(&might_be).unwrap_or(others).first() {
            Some(first) if capacity.is_some() || stem(*first).is_empty() => *first,
            _ => return Ok(None),
        },
    };
    let (label, argument) = (columns.label(doubtful), columns.argument(doubtful));
    let message = format!("cannot tell whether {label} is the reverse capacity");
    let mut cure = format!("pass --ignore-column {argument} if it is not");
    if columns.list[doubtful].mostly(looks_numeric) {
        cure += &format!(", or --reverse-column {argument} if it is");
    }
    Err(Error::new(message).cure(cure))
}

/// Whether the heading is a word such as `forward` and no more.
fn is_forward(column: &Column) -> bool {
    !column.heading.is_index() && column.heading.stem().is_empty()
}

/// The column that measures the way there as `backward` does the way back.
fn partner(columns: &Columns, backward: usize) -> Option<usize> {
    let wanted = columns.heading(backward).stem();
    let mut list = columns.list.iter();
    list.position(|it| {
        it.kind == Kind::Plain && !it.heading.is_index() && it.heading.stem() == wanted
    })
}
