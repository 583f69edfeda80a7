//! What to call each of a history's results.

use std::collections::{HashMap, HashSet};
use std::path::{Component, Path, PathBuf};

use crate::Results;
use crate::results::RUNS_FILE;

const SHORT_HASH: usize = 7;

/// The commit that was checked out when results were measured.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Revision {
    /// Its short hash: from the sweep's manifest, or else from the end of the results' name.
    pub hash: Option<String>,
    /// The first line of its message.
    pub subject: Option<String>,
}

impl Revision {
    pub(super) fn of(results: &Results, name: &str) -> Revision {
        let manifest = results.manifest.as_ref();
        // A word of digits alone may as well be a date.
        let is_hash = |word: &&str| {
            word.len() >= SHORT_HASH
                && word.bytes().all(|byte| byte.is_ascii_hexdigit())
                && word.bytes().any(|byte| byte.is_ascii_alphabetic())
        };
        let in_name = || name.rsplit(|c: char| !c.is_alphanumeric()).find(is_hash);
        let hash = manifest
            .and_then(|it| it.revision.as_deref())
            .or_else(in_name);
        Revision {
            hash: hash.map(|hash| hash.chars().take(SHORT_HASH).collect()),
            subject: manifest.and_then(|it| it.subject.clone()),
        }
    }
}

/// As much of the end of each path as tells them apart, with the commit that was checked out unless
/// the name has it. Names that are still alike are numbered.
pub(super) fn of(series: &[Results]) -> Vec<String> {
    let paths: Vec<Vec<Component>> = series.iter().map(|it| components(&it.path)).collect();
    let ends = |depth: usize| {
        let end = move |parts: &Vec<Component>| {
            PathBuf::from_iter(&parts[parts.len().saturating_sub(depth)..])
        };
        paths.iter().map(end)
    };
    let distinct = |depth| ends(depth).collect::<HashSet<_>>().len();
    let deepest = paths.iter().map(Vec::len).max().unwrap_or(0);
    let depth = (1..deepest).find(|&depth| distinct(depth) == distinct(deepest));
    let mut uses: HashMap<String, usize> = HashMap::new();
    let name = |(results, end): (&Results, PathBuf)| {
        let name = with_revision(end.display().to_string(), results);
        match *uses
            .entry(name.clone())
            .and_modify(|it| *it += 1)
            .or_insert(1)
        {
            1 => name,
            nth => format!("{name} #{nth}"),
        }
    };
    series
        .iter()
        .zip(ends(depth.unwrap_or(deepest)))
        .map(name)
        .collect()
}

/// A results folder goes by its own name, not by that of its records.
fn components(path: &Path) -> Vec<Component<'_>> {
    let mut parts: Vec<Component> = path.components().collect();
    if parts.len() > 1 && path.ends_with(RUNS_FILE) {
        parts.pop();
    }
    parts
}

fn with_revision(name: String, results: &Results) -> String {
    let manifest = results.manifest.as_ref();
    match manifest.and_then(|manifest| manifest.revision.as_ref()?.get(..SHORT_HASH)) {
        Some(hash) if !name.contains(hash) => format!("{name} ({hash})"),
        _ => name,
    }
}
