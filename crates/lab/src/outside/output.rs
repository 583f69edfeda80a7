//! Reading what a command printed: a DIMACS solution, a bare number, or what its patterns describe.

use std::collections::BTreeMap;

use fulkerson::{Amount, Instance};
use fulkerson_formats::{ErrorKind, NodeNames, read_solution};

use super::answer::Answer;
use super::failure::{Failure, printable};
use super::patterns::{Patterns, SECONDS, VALUE, only};
use super::recipe::Recipe;
use crate::record::Status;

/// The answer in a command's standard output and standard error. `explain` adds to a failure to
/// read the value.
pub(super) fn read(
    recipe: &Recipe,
    streams: [&[u8]; 2],
    instance: &Instance,
    explain: impl FnOnce(Failure) -> Failure,
) -> Result<Answer, Failure> {
    let patterns = &recipe.patterns;
    let mut answer = match patterns.has(VALUE) {
        true => (patterns
            .find(VALUE, streams)
            .map_err(Failure::not_understood))
        .and_then(|text| read_value(&text)),
        false => read_stdout(recipe, streams[0], instance),
    }
    .map_err(explain)?;
    let comments = comments(streams[0]);
    answer.counters = counters(patterns, streams, &comments).map_err(Failure::not_understood)?;
    let time = match patterns.has(SECONDS) {
        true => patterns.find(SECONDS, streams).map(Some),
        false => only("its own time", after(SECONDS, &comments)),
    };
    answer.time = time.transpose().map(|text| text?.parse());
    Ok(answer)
}

fn read_value(text: &str) -> Result<Answer, Failure> {
    text.parse::<Amount>().map(Answer::new).map_err(|error| {
        match text.strip_prefix('-').map(str::parse::<Amount>) {
            Some(Ok(_)) => Failure::new(Status::Wrong, format!("gave the value {text}")),
            _ => Failure::not_understood(format!("the value `{text}` is refused: {error}")),
        }
    })
}

fn read_stdout(recipe: &Recipe, stdout: &[u8], instance: &Instance) -> Result<Answer, Failure> {
    let mut solution = Vec::with_capacity(stdout.len());
    for line in stdout.split_inclusive(|&byte| byte == b'\n') {
        if !line.starts_with(b"s ") && recipe.patterns.any_matches(line) {
            // A line that a pattern reads need not be a comment. Left empty, it keeps its number.
            solution.push(b'\n');
        } else if is_bare_number(line) {
            solution.extend(b"s ".iter().chain(line));
        } else {
            solution.extend(line);
        }
    }
    if let Some(layout) = &recipe.layout {
        solution = layout.renumber_flow(&solution, instance);
    }
    let network = &instance.network;
    let names = NodeNames::one_based(network.node_count());
    let claim = read_solution(&*solution, "output", network, &names).map_err(|error| {
        let reason = printable(&error.to_string().replace("\nhelp:", ";"));
        match error.kind() {
            ErrorKind::WrongFlow => Failure::new(Status::Wrong, reason),
            _ => Failure::not_understood(reason),
        }
    })?;
    let missing = || Failure::not_understood("printed no `s VALUE` line and no bare number");
    Ok(Answer {
        flow: claim.flow,
        ..Answer::new(claim.value.ok_or_else(missing)?)
    })
}

fn is_bare_number(line: &[u8]) -> bool {
    let text = str::from_utf8(line.trim_ascii()).unwrap_or_default();
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    unsigned.starts_with(|first: char| first.is_ascii_digit()) && unsigned.parse::<Amount>().is_ok()
}

fn counters(
    patterns: &Patterns,
    streams: [&[u8]; 2],
    comments: &[String],
) -> Result<BTreeMap<String, u64>, String> {
    let mut counters = BTreeMap::new();
    let mut add = |name: &str, count| match counters.insert(name.to_owned(), count) {
        Some(first) => Err(format!(
            "the counter `{name}` is given twice, as {first} and as {count}"
        )),
        None => Ok(()),
    };
    for words in after("counter", comments) {
        let counter =
            (words.split_once(' ')).and_then(|(name, count)| Some((name, count.parse().ok()?)));
        let (name, count) = counter
            .ok_or_else(|| format!("`c counter {words}` is not `c counter NAME WHOLE-NUMBER`"))?;
        add(name, count)?;
    }
    for (name, _) in (patterns.iter()).filter(|(name, _)| ![VALUE, SECONDS].contains(name)) {
        let text = patterns.find(name, streams)?;
        let count = text.parse::<Amount>().ok().and_then(|it| it.to_u64());
        let refusal = || format!("the counter `{name}` is `{text}`, not a whole number");
        add(name, count.ok_or_else(refusal)?)?;
    }
    Ok(counters)
}

/// What follows the `c` of each comment, with single spaces between its words.
fn comments(stdout: &[u8]) -> Vec<String> {
    let lines = stdout.split(|&byte| byte == b'\n');
    let rests = lines.filter_map(|line| match line.trim_ascii_start() {
        [b'c' | b'C', b' ' | b'\t', rest @ ..] => Some(String::from_utf8_lossy(rest)),
        _ => None,
    });
    rests
        .map(|rest| printable(&rest.split_whitespace().collect::<Vec<_>>().join(" ")))
        .collect()
}

/// The rest of each comment whose first word is `keyword`.
fn after(keyword: &str, comments: &[String]) -> impl Iterator<Item = String> {
    comments.iter().filter_map(move |comment| {
        let (first, rest) = comment.split_once(' ').unwrap_or((comment, ""));
        first.eq_ignore_ascii_case(keyword).then(|| rest.to_owned())
    })
}

/// Whether the command has printed `c start`, and no value since.
pub(super) fn is_solving(stdout: &[u8]) -> bool {
    let mut lines = stdout.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    lines.any(|line| line == b"c start") && lines.all(|line| !line.starts_with(b"s "))
}
