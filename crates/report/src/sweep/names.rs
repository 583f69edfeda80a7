//! Names that a user types: of charts, tables and parameters, and in labels.

use std::collections::BTreeSet;

use fulkerson_analysis::Results;
use fulkerson_analysis::summary::Variant;
use fulkerson_text::nearest;

use crate::escape::terminal as printable;

/// The results have nothing of the name that was asked for. The message says what they do have.
#[derive(Debug, thiserror::Error)]
#[error("{message}{}", help.as_ref().map(|help| format!("\nhelp: {help}")).unwrap_or_default())]
pub struct UnknownName {
    message: String,
    help: Option<String>,
}

impl UnknownName {
    pub(super) fn new(message: &str) -> UnknownName {
        UnknownName {
            message: printable(message),
            help: None,
        }
    }

    /// There is no `kind` of thing called `name`, but there are the `known` ones.
    pub(super) fn among(kind: &str, name: &str, known: &[String]) -> UnknownName {
        let hint = nearest(name, known.iter().map(String::as_str));
        let hint = hint.map(|name| format!("; the nearest is `{name}`"));
        UnknownName::new(&format!(
            "these results have no {kind} `{name}`{}",
            hint.unwrap_or_default()
        ))
    }

    pub(super) fn help(self, help: &str) -> UnknownName {
        let help = Some(printable(help));
        UnknownName { help, ..self }
    }

    pub(super) fn without_help(self) -> UnknownName {
        UnknownName { help: None, ..self }
    }
}

/// Reads `NAME=TEXT` into an entry for a summary's `labels`. NAME is a solver, a series, a family
/// or a file of these results. It may hold `=` itself, so the longest one that matches is taken.
///
/// # Errors
/// If the text starts with no such name.
pub fn parse_label(results: &[Results], text: &str) -> Result<(String, String), UnknownName> {
    let mut known = BTreeSet::new();
    for run in results.iter().flat_map(|part| &part.runs) {
        for name in [run.solver.as_str(), run.series(), &run.instance] {
            known.extend([name, Variant::of(name).solver]);
        }
    }
    let mut splits = text
        .rmatch_indices('=')
        .map(|(at, _)| (&text[..at], &text[at + 1..]));
    let example = "write NAME=TEXT, such as --label 'dinic=Dinitz (1970)'";
    match (
        splits.find(|(name, _)| known.contains(name)),
        text.rsplit_once('='),
    ) {
        (Some((name, label)), _) if !label.trim().is_empty() => {
            Ok((name.to_owned(), label.to_owned()))
        }
        (None, Some((name, _))) => {
            let known = Vec::from_iter(known.into_iter().map(str::to_owned));
            Err(UnknownName::among("solver or series", name, &known).help(example))
        }
        _ => Err(UnknownName::new(&format!("the label `{text}` has no text")).help(example)),
    }
}
