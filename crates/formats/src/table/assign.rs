//! Where a table has its nodes and its amount: by the user's choice, by heading, or because no
//! other reading is left.

use crate::columns::headings::{Heading, Sureness, names_capacity};
use crate::columns::survey::Columns;
use crate::columns::{capacity, ends};
use crate::error::{Error, Result};
use crate::options::ReadOptions;

/// What the third column holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Amount {
    Capacity,
    Flow,
}

impl Amount {
    pub(super) fn is_named_by(self, heading: &str) -> bool {
        match self {
            Amount::Capacity => names_capacity(heading),
            Amount::Flow => Heading::parse(heading).is_flow(),
        }
    }
}

/// The columns to look for: from, to and, unless `amount` is `None`, one of numbers.
pub(super) struct Wanted<'a> {
    pub(super) options: &'a ReadOptions,
    pub(super) amount: Option<Amount>,
    /// The header's index in the sample, if it is known already.
    pub(super) header: Option<usize>,
}

impl Wanted<'_> {
    pub(super) fn count(&self) -> usize {
        2 + usize::from(self.amount.is_some())
    }

    /// The user's choice for each part, as a heading or a position.
    pub(super) fn chosen(&self) -> [Option<&str>; 3] {
        let options = self.options;
        [
            &options.from_column,
            &options.to_column,
            &options.capacity_column,
        ]
        .map(Option::as_deref)
    }
}

/// From, to and the amount, as far as they are known.
type Parts = [Option<usize>; 3];

fn taken(parts: &Parts) -> Vec<usize> {
    parts.iter().flatten().copied().collect()
}

/// The column for each part, and a note if any was not named by the user or by its heading.
pub(super) fn assign(all: &Columns, wanted: &Wanted<'_>) -> Result<(Vec<usize>, Option<String>)> {
    let mut parts: Parts = [None; 3];
    for (part, choice) in parts.iter_mut().zip(wanted.chosen()).take(wanted.count()) {
        *part = choice.map(|choice| all.chosen(choice)).transpose()?;
    }
    match ends::by_heading(all, [parts[0], parts[1]], &taken(&parts)) {
        ends::Found::Clear([from, to]) => (parts[0], parts[1]) = (from, to),
        ends::Found::Doubt([from, to], rivals) => {
            return Err(doubt_ends(
                all,
                wanted,
                [Some(from), Some(to), parts[2]],
                &rivals,
            ));
        }
    }
    let mut guessed = parts[..2].contains(&None);
    let amount_is_open = wanted.amount.is_some() && parts[2].is_none();
    let mut is_named = !amount_is_open;
    if amount_is_open {
        let sureness = find_amount(all, wanted, &mut parts)?;
        guessed |= sureness != Some(Sureness::Named);
        is_named = sureness.is_some();
    }
    let columns = fill(all, wanted, parts, amount_is_open)?;
    if (0..2).any(|side| {
        parts[side].is_none() && ends::names_the_row(all, columns[side], columns[1 - side])
    }) {
        let likely = [Some(columns[0]), Some(columns[1]), columns.get(2).copied()];
        return Err(doubt_ends(all, wanted, likely, &columns[..2]));
    }
    if (1..columns.len()).any(|part| columns[..part].contains(&columns[part])) {
        return Err(Error::new("one column is chosen twice").cure("choose different columns"));
    }
    if !is_named && capacity::is_something_else(all, columns[2]) {
        let flags = end_flags(all, [columns[0], columns[1]]);
        return Err(capacity::doubt(
            all,
            &columns[2..],
            Some(columns[2]),
            &flags,
        ));
    }
    let amount = if wanted.amount == Some(Amount::Flow) {
        "flow"
    } else {
        "capacity"
    };
    let uses = columns.iter().zip(["from", "to", amount]);
    let uses = uses.map(|(&column, part)| format!("{} as {part}", all.label(column)));
    let guess = guessed.then(|| format!("taking {}", uses.collect::<Vec<_>>().join(", ")));
    Ok((columns, guess))
}

/// Looks for the amount, and says how surely its heading names it, if it does.
fn find_amount(all: &Columns, wanted: &Wanted<'_>, parts: &mut Parts) -> Result<Option<Sureness>> {
    let (taken, open_ends) = (
        taken(parts),
        parts[..2].iter().filter(|end| end.is_none()).count(),
    );
    let found = match wanted.amount {
        Some(Amount::Flow) => match all.flows()[..] {
            [only] => capacity::Found::One(only, Sureness::Named),
            _ => capacity::Found::Nothing,
        },
        _ => capacity::by_heading(all, &taken),
    };
    match (found, *parts) {
        (capacity::Found::One(column, sureness), _) => {
            parts[2] = Some(column);
            return Ok(Some(sureness));
        }
        (capacity::Found::Several(rivals), [Some(from), Some(to), _]) => {
            let flags = end_flags(all, [from, to]);
            return Err(capacity::doubt(all, &rivals, Some(rivals[0]), &flags));
        }
        _ => parts[2] = capacity::by_elimination(all, &taken, open_ends)?,
    }
    Ok(None)
}

/// Gives the open parts to the columns that are left, in order, if only that reading is plausible.
fn fill(
    all: &Columns,
    wanted: &Wanted<'_>,
    mut parts: Parts,
    amount_was_open: bool,
) -> Result<Vec<usize>> {
    let free = all.free(&taken(&parts));
    let open: Vec<_> = (0..wanted.count())
        .filter(|&part| parts[part].is_none())
        .collect();
    // Edge lists without a header put the nodes first, but `e1,s,t,3` shows one that does not.
    let before = |amount| free.partition_point(|&column| Some(column) < amount);
    let nodes_first = !all.headed
        && open == [0, 1]
        && match wanted.amount {
            Some(_) if amount_was_open => before(parts[2]) == 2,
            Some(_) => before(parts[2]) >= 2,
            None => free.len() >= 2,
        };
    let mut uses = open.iter().zip(&free);
    let fits =
        free.len() == open.len() && uses.all(|(&part, &it)| part == 2 || ends::may_be_end(all, it));
    if open.is_empty() || fits || nodes_first {
        open.into_iter()
            .zip(free)
            .for_each(|(part, column)| parts[part] = Some(column));
        return Ok(taken(&parts));
    }
    Err(match parts {
        [Some(from), Some(to), _] => {
            let likely = capacity::likeliest(all, &[from, to]);
            capacity::doubt(all, &free, likely, &end_flags(all, [from, to]))
        }
        _ => doubt_ends(all, wanted, parts, &free),
    })
}

fn end_flags(all: &Columns, ends: [usize; 2]) -> String {
    let [from, to] = ends.map(|column| all.argument(column));
    format!("--from-column {from} --to-column {to} ")
}

/// Refuses to choose the ends among the `candidates`, and shows the likeliest reading as flags.
fn doubt_ends(all: &Columns, wanted: &Wanted<'_>, parts: Parts, candidates: &[usize]) -> Error {
    let message = match candidates {
        [] => "the table has too few columns".to_owned(),
        _ => format!(
            "cannot tell where edges start and end among {}",
            all.labels(candidates)
        ),
    };
    let Some(ends) = ends::likeliest(all, [parts[0], parts[1]], &taken(&parts)) else {
        let cure = "name the columns with --from-column COLUMN --to-column COLUMN";
        return Error::new(message).cure(cure);
    };
    let amount = match parts[2].or_else(|| capacity::likeliest(all, &ends)) {
        Some(column) if wanted.amount.is_some() => {
            format!("--capacity-column {}", all.argument(column))
        }
        _ => "--unit-capacities".to_owned(),
    };
    Error::new(message).cure(format!(
        "the likeliest reading is {}{amount}",
        end_flags(all, ends)
    ))
}
