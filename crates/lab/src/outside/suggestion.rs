//! Showing output that was not understood, with a pattern that reads the right value from it.

use std::cmp::Reverse;

use fulkerson::Amount;

use super::failure::{Cause, Failure, printable};
use super::patterns::{Patterns, VALUE};

const LINES_SHOWN: usize = 3;
/// Only so many lines at each end of the output are searched, and so many patterns tried.
const LINES_SEARCHED: usize = 200;
const PATTERNS_TRIED: usize = 12;
/// The more of these a label has, the likelier it is the value's.
const OF_THE_VALUE: [&str; 8] = [
    "max",
    "flow",
    "value",
    "objective",
    "answer",
    "result",
    "cut",
    "total",
];
/// A number with such a label equals the value only by chance.
const OF_ANOTHER_NUMBER: &str = "arc augment edge initial iteration memory node path phase push \
                                 relabel second sink source time vert";

/// Adds to a failure to read the value what was printed, and a pattern that reads `maximum` there.
pub(super) fn explain(
    mut failure: Failure,
    streams: [&[u8]; 2],
    maximum: Option<&Amount>,
    as_flag: bool,
) -> Failure {
    if failure.cause != Cause::Output {
        return failure;
    }
    let text = streams.map(String::from_utf8_lossy).join("\n");
    let lines = Vec::from_iter(text.lines().map(str::trim).filter(|line| !line.is_empty()));
    let setting = |pattern: &str| match as_flag {
        true => format!("--pattern 'value={pattern}'"),
        false => format!("patterns = {{ value = '{pattern}' }}"),
    };
    let advice = match maximum.and_then(|maximum| best_pattern(&lines, streams, maximum)) {
        Some((line, pattern)) => {
            format!(
                "it printed `{}`, which {} would read",
                printable(line),
                setting(&pattern)
            )
        }
        None if lines.is_empty() => "it printed nothing".to_owned(),
        None => {
            let last = lines[lines.len().saturating_sub(LINES_SHOWN)..].iter();
            let last = Vec::from_iter(last.map(|line| printable(line))).join(" | ");
            let sought = maximum.map_or(String::new(), |it| {
                format!("the maximum flow is {it}, and ")
            });
            let key = if as_flag { "--pattern" } else { "`patterns`" };
            format!("{sought}its output ends `{last}`; {key} can read a value in another form")
        }
    };
    failure.message = format!("{}; {advice}", failure.message);
    failure
}

/// The line that is likeliest to give the value, and a pattern that reads only `maximum`.
fn best_pattern<'a>(
    lines: &[&'a str],
    streams: [&[u8]; 2],
    maximum: &Amount,
) -> Option<(&'a str, String)> {
    let is_maximum = |text: &str| text.parse::<Amount>().is_ok_and(|it| it == *maximum);
    let (head, rest) = lines.split_at(lines.len().min(LINES_SEARCHED));
    let tail = &rest[rest.len().saturating_sub(LINES_SEARCHED)..];
    let mut candidates = Vec::new();
    for &line in head.iter().chain(tail).rev() {
        for (before, _, after) in numbers(line).filter(|(_, number, _)| is_maximum(number)) {
            // The label reaches back to the previous number, which may change from run to run.
            let is_limit =
                |it: char| it.is_ascii_digit() || it == '\'' || it.is_control() && it != '\t';
            let label = before.rsplit(is_limit).next().unwrap_or_default();
            let next = after.split(is_limit).next().unwrap_or_default();
            let Some(score) = likelihood(if label.trim().is_empty() { next } else { label }) else {
                continue;
            };
            let is_apart = after.is_empty() || after.starts_with(char::is_whitespace);
            let group = if is_apart {
                r"(\S+)"
            } else {
                r"(\d[\d./]*(?:[eE][-+]?\d+)?)\b"
            };
            let pattern = match (literal(label), literal(next)) {
                (label, _) if !label.is_empty() => format!(r"{label}\s*{group}"),
                (_, next) if !next.is_empty() => format!(r"{group}\s*{next}"),
                _ => r"(\d[\d./eE+-]*)\s*$".to_owned(),
            };
            candidates.push((score, line, format!(r"^\s*{pattern}")));
            if !label.trim().is_empty() {
                candidates.insert(candidates.len() - 1, (score, line, pattern));
            }
        }
    }
    candidates.sort_by_key(|&(score, ..)| Reverse(score));
    let reads_it = |(_, _, pattern): &(_, _, String)| {
        let mut patterns = Patterns::default();
        patterns.add(VALUE, pattern).is_ok()
            && patterns
                .find(VALUE, streams)
                .is_ok_and(|it| is_maximum(&it))
    };
    let (_, line, pattern) = candidates.into_iter().take(PATTERNS_TRIED).find(reads_it)?;
    Some((line, pattern))
}

/// Each number in a line, between what comes before it and after it.
fn numbers(line: &str) -> impl Iterator<Item = (&str, &str, &str)> {
    let is_start = |&(at, first): &(usize, char)| {
        first.is_ascii_digit()
            && !line[..at].ends_with(|it: char| it.is_alphanumeric() || ".-+/".contains(it))
    };
    line.char_indices().filter(is_start).map(|(at, _)| {
        let (before, rest) = line.split_at(at);
        let run = rest
            .split(|it: char| !it.is_ascii_digit() && !"./eE+-".contains(it))
            .next();
        let number = run
            .unwrap_or_default()
            .trim_end_matches(|it: char| !it.is_ascii_digit());
        (before, number, &rest[number.len()..])
    })
}

/// `None` if the label is that of another number.
fn likelihood(label: &str) -> Option<usize> {
    let label = label.to_lowercase();
    let mut words = label.split(|it: char| !it.is_alphabetic());
    let is_other = words.any(|word| {
        OF_ANOTHER_NUMBER
            .split_whitespace()
            .any(|it| word.starts_with(it))
    });
    let score = OF_THE_VALUE
        .iter()
        .filter(|&word| label.contains(word))
        .count();
    // As in "max flow from source to sink".
    (!is_other || label.contains("max") && label.contains("flow") && !label.contains("time"))
        .then_some(score)
}

/// A pattern for these words, with any spacing.
fn literal(text: &str) -> String {
    Vec::from_iter(text.split_whitespace().map(regex::escape)).join(r"\s+")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn suggested(streams: [&str; 2], maximum: u32) -> Option<String> {
        let failure = Failure::not_understood("no value");
        let failure = explain(
            failure,
            streams.map(str::as_bytes),
            Some(&maximum.into()),
            false,
        );
        failure.message.rsplit('\'').nth(1).map(str::to_owned)
    }

    #[test]
    fn the_pattern_that_is_offered_reads_the_value_of_another_run_too() {
        for streams in [
            ["Num of arcs:  5\n", "Run: 1s\n\nMax flow value: 23\n"],
            ["c nodes: 4\nc flow:       23.0\nc cut tm: 0.00\n", ""],
            ["s Max Flow      : 23\nc Time to max flow : 0.000\n", ""],
            ["Status: OPTIMAL\r\nObjective:  23 (MAXimum)\r\n", ""],
            ["The (best) flow is 23.\n", ""],
            ["Max flow: 23\nArcs with flow: 1\n", ""],
            ["flow: 23\nArcs with flow: 1\n", ""],
            ["{\"ms\": 4, \"flow\": 23, \"n\": 9}", ""],
            ["Max flow from 0 to 5 = 23\n", ""],
            ["23 units\n", ""],
            ["Solved.\n23\n", ""],
        ] {
            let mut patterns = Patterns::default();
            let pattern = suggested(streams, 23).unwrap_or_else(|| panic!("{streams:?}"));
            patterns.add(VALUE, &pattern).unwrap();
            let other = streams.map(|text| text.replace("23", "4507"));
            let read = patterns.find(VALUE, other.each_ref().map(|it| it.as_bytes()));
            assert_eq!(read.unwrap().parse::<Amount>().unwrap(), 4507, "{pattern}");
        }
    }

    #[test]
    fn a_number_that_is_the_value_only_by_chance_is_not_offered() {
        let both = ["Max flow: 1\nArcs with flow: 1\n", ""];
        assert_eq!(suggested(both, 1).unwrap(), r"Max\s+flow:\s*(\S+)");
        assert_eq!(suggested(["Max flow: 6\nNodes: 7\n", ""], 7), None);
        assert_eq!(suggested(["flow: 5\nflow: 7\n", ""], 7), None);
    }
}
