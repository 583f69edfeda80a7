//! Solvers as a user names them.

use fulkerson::Solver;

use crate::Run;

/// The solvers that a name can pick from, and their records.
#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    pub(super) solvers: &'a [String],
    pub(super) runs: &'a [Run],
}

/// A name that picks none of the solvers in the results.
#[derive(Debug, thiserror::Error)]
#[error("these results have no {wanted}\nhelp: their solvers are {}", known.join(", "))]
pub struct UnknownSolver {
    wanted: String,
    known: Vec<String>,
}

fn unknown(wanted: String, known: &[String]) -> UnknownSolver {
    let printable = |name: &String| name.replace(char::is_control, "\u{fffd}");
    UnknownSolver {
        wanted: printable(&wanted),
        known: known.iter().map(printable).collect(),
    }
}

pub(super) fn one<'a>(known: &'a [String], name: &str) -> Result<&'a str, UnknownSolver> {
    let found = known.iter().find(|solver| *solver == name);
    (found.map(String::as_str)).ok_or_else(|| unknown(format!("solver `{name}`"), known))
}

/// The solver of that name, or else its variants, such as `mine:gap=on` for `mine`.
pub(super) fn with_variants<'a>(
    known: &'a [String],
    name: &str,
) -> Result<Vec<&'a str>, UnknownSolver> {
    let is_variant = |solver: &&str| {
        solver
            .strip_prefix(name)
            .is_some_and(|it| it.starts_with(':'))
    };
    let variants: Vec<&str> = known
        .iter()
        .map(String::as_str)
        .filter(is_variant)
        .collect();
    match one(known, name) {
        Err(_) if !variants.is_empty() => Ok(variants),
        found => Ok(vec![found?]),
    }
}

/// The label and members of a set of rivals to `solver`, which leaves out those in `own`.
pub(super) fn rivals<'a>(
    field: Field<'a>,
    solver: &str,
    own: &[&str],
    text: &str,
) -> Result<(String, Vec<&'a str>), UnknownSolver> {
    // A variant's name holds `=` too, after a colon.
    let labelled = text
        .split_once('=')
        .filter(|(label, _)| !label.contains(':'));
    let (label, chosen) = match (list(field, text), labelled) {
        (Err(_), Some((label, names))) => (Some(label), list(field, names)?),
        (chosen, _) => (None, chosen?),
    };
    let known = field.solvers.iter().map(String::as_str);
    let members: Vec<&str> = known
        .filter(|name| !own.contains(name) && chosen.contains(name))
        .collect();
    let label = match (label, &members[..]) {
        (_, []) => {
            let wanted = format!("rival to {solver} in `{text}`");
            return Err(unknown(wanted, field.solvers));
        }
        (Some(label), [_]) => label.to_owned(),
        (Some(label), _) => format!("fastest {label}"),
        (None, [only]) => (*only).to_owned(),
        (None, _) if text == "all" => "fastest rival".to_owned(),
        (None, _) => format!("fastest {text}"),
    };
    Ok((label, members))
}

/// Names between commas. A variant's name may hold commas itself, so the longest match wins.
fn list<'a>(field: Field<'a>, text: &str) -> Result<Vec<&'a str>, UnknownSolver> {
    let pieces: Vec<&str> = text.split(',').collect();
    let (mut rest, mut chosen) = (&pieces[..], Vec::new());
    while !rest.is_empty() {
        let mut joined = (2..=rest.len()).rev();
        let is_name = |&taken: &usize| field.solvers.contains(&rest[..taken].join(","));
        let (name, after) = rest.split_at(joined.find(is_name).unwrap_or(1));
        let name = name.join(",");
        let found = with_variants(field.solvers, name.trim());
        chosen.extend(found.or_else(|error| kind(field, name.trim()).ok_or(error))?);
        rest = after;
    }
    Ok(chosen)
}

fn kind<'a>(field: Field<'a>, word: &str) -> Option<Vec<&'a str>> {
    let belongs: fn(&Run) -> bool = match word {
        "all" => |_| true,
        "built-in" => |run| run.solver.parse::<Solver>().is_ok(),
        "outside" => |run| run.bound().is_none(),
        _ => return None,
    };
    let runs = field.runs.iter().filter(|run| belongs(run));
    Some(runs.map(|run| run.solver.as_str()).collect())
}
