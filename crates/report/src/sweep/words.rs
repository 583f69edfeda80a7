//! The analysis in words, the same in every format.

use std::collections::BTreeMap;
use std::fmt::Display;

use fulkerson_analysis::Status;
use fulkerson_analysis::compare::Measure;
use fulkerson_analysis::summary::{Rung, Series};

use crate::escape::shorten;
use crate::number::{self, count, plural};

/// A sentence names this many things and counts the rest.
const MOST_NAMED: usize = 6;

/// Scans ÷ bound, for which two digits are plenty.
pub(super) fn share(share: f64) -> String {
    number::significant(share, 2)
}

/// Measure ÷ bound as it is shown: for time, in nanoseconds.
pub(super) fn scaled_share(of: &Measure, share: f64) -> f64 {
    if *of == Measure::Time {
        share * 1e9
    } else {
        share
    }
}

/// `700 ok, 20 timeout`.
pub(super) fn tally(statuses: &BTreeMap<Status, usize>) -> String {
    let parts = statuses
        .iter()
        .map(|(status, &runs)| format!("{} {status}", number::grouped(runs)));
    parts.collect::<Vec<_>>().join(", ")
}

/// `n = 64, m = 220, f = 512`.
pub(super) fn dimensions(size: &Rung) -> String {
    let flow = size.flow.map(|flow| format!(", f = {}", count(flow)));
    format!(
        "n = {}, m = {}{}",
        count(size.nodes),
        count(size.arcs),
        flow.unwrap_or_default()
    )
}

/// `6 sizes, m from 220 to 81.0k`.
pub(super) fn extent(series: &Series) -> String {
    let sizes = series.sizes.len();
    if let Some(key) = &series.parameter {
        return format!("{} of {key}, compared one by one", plural(sizes, "value"));
    }
    if !series.fitted && sizes > 1 {
        return format!("{}, compared one by one", plural(sizes, "instance"));
    }
    let noun = if series.fitted { "size" } else { "instance" };
    let mut known = series.sizes.iter().filter_map(|size| size.x);
    let symbol = series.variable.symbol();
    let range = match (known.next(), known.next_back()) {
        (Some(low), Some(high)) => format!(", {symbol} from {} to {}", count(low), count(high)),
        (Some(only), None) => format!(", {symbol} = {}", count(only)),
        _ => String::new(),
    };
    format!("{}{range}", plural(sizes, noun))
}

/// `a=4, b=16`.
pub(super) fn settings(settings: impl Iterator<Item = (impl Display, impl Display)>) -> String {
    Vec::from_iter(settings.map(|(key, value)| format!("{key}={value}"))).join(", ")
}

/// A sentence to follow a caption, if any of the sizes pools several seeds.
pub(super) fn pooling<'a>(sizes: impl Iterator<Item = &'a Rung>) -> String {
    let seeds = Vec::from_iter(sizes.map(|size| size.instances));
    match (seeds.iter().min(), seeds.iter().max()) {
        (Some(least), Some(&most @ 2..)) => {
            let limit = if *least < most { "up to " } else { "" };
            format!(" Figures are geometric means over {limit}{most} seeds.")
        }
        _ => String::new(),
    }
}

/// A sentence to follow a caption, with what all sizes of a generated series have in common.
pub(super) fn family(series: &Series, name: &str) -> String {
    let (varied, parameters) = (series.varied_parameters(), &series.sizes[0].parameters);
    match settings(
        parameters
            .iter()
            .filter(|it| !varied.contains(it.0.as_str())),
    ) {
        _ if varied.is_empty() => String::new(),
        fixed if fixed.is_empty() => format!(" The family is {name}."),
        fixed => format!(" The family is {name}, with {fixed}."),
    }
}

pub(super) fn capitalised(text: &str) -> String {
    let mut chars = text.chars();
    chars
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(chars)
        .collect()
}

/// `a, b and c`, or `a, b, … and 20 more`.
pub(super) fn list(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    if items.len() > MOST_NAMED + 1 {
        let more = items.split_off(MOST_NAMED).len();
        items.push(format!("{} more", number::grouped(more)));
    }
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// A name short enough for a sentence.
pub(super) fn short(name: &str) -> String {
    shorten(name, 48)
}
