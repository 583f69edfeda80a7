//! From one entry of `instances` to the inputs that it stands for.

use std::fs;
use std::path::Path;

use fulkerson_generators::{Family, Spec};

use super::error::{SuiteError, unknown};
use super::ranges;
use super::source::BUILT_IN;
use crate::input::Input;
use crate::record::FILE_FAMILY;

pub(super) struct Entry {
    /// Each input with the name that records give it.
    pub(super) inputs: Vec<(String, Input)>,
    /// Their series, unless the suite names one.
    pub(super) series: String,
}

/// Reads a spec with ranges, a glob, a path relative to `folder`, or `-`.
pub(super) fn resolve(entry: &str, folder: &Path) -> Result<Entry, SuiteError> {
    let file = |input| Entry {
        inputs: vec![(entry.to_owned(), input)],
        series: FILE_FAMILY.into(),
    };
    if entry == "-" {
        return Ok(file(Input::Stdin));
    }
    let path = folder.join(entry);
    let found = fs::metadata(&path);
    match found {
        Ok(metadata) if !metadata.is_dir() => Ok(file(Input::File(path))),
        _ if is_spec(entry) => Ok(generated(entry)?),
        Ok(_) => Err(format!(
            "`{entry}` is a folder\nhelp: name its files, as in \"{entry}/*.max\""
        )
        .into()),
        Err(_) if entry.contains(['*', '?', '[']) => matching(entry, folder),
        Err(source) if entry.contains(['.', '/', '\\']) => Err(SuiteError::Io { path, source }),
        Err(_) => {
            let suites = BUILT_IN.iter().map(|&(name, _)| name);
            let known: Vec<_> = suites.chain(Family::ALL.iter().map(Family::name)).collect();
            Err(unknown("file, suite or family", entry, &known).into())
        }
    }
}

fn is_spec(entry: &str) -> bool {
    match entry.split_once(':') {
        // One letter before the colon is a drive.
        Some((family, _)) => family.len() > 1 && !family.contains(['/', '\\', '.']),
        None => Family::named(entry).is_ok(),
    }
}

fn generated(template: &str) -> Result<Entry, String> {
    let expansion = ranges::expand(template)?;
    let specs = expansion.specs.iter().map(|text| text.parse::<Spec>());
    let specs: Vec<Spec> = specs
        .collect::<Result<_, _>>()
        .map_err(|error| error.to_string())?;
    Ok(Entry {
        series: expansion
            .series
            .unwrap_or_else(|| specs[0].family().name().to_owned()),
        inputs: (specs.into_iter())
            .map(|spec| (spec.to_string(), Input::Generated(spec)))
            .collect(),
    })
}

fn matching(pattern: &str, folder: &Path) -> Result<Entry, SuiteError> {
    let within = glob::Pattern::escape(&folder.to_string_lossy());
    let options = glob::MatchOptions {
        require_literal_leading_dot: true,
        ..glob::MatchOptions::new()
    };
    let paths = glob::glob_with(&Path::new(&within).join(pattern).to_string_lossy(), options)
        .map_err(|error| format!("`{pattern}` is not a glob: {}", error.msg))?;
    let mut inputs = Vec::new();
    for path in paths {
        let path = path.map_err(|error| SuiteError::Io {
            path: error.path().to_owned(),
            source: error.into(),
        })?;
        if !path.is_dir() {
            let name = path.strip_prefix(folder).unwrap_or(&path).to_string_lossy();
            inputs.push((name.into_owned(), Input::File(path)));
        }
    }
    if inputs.is_empty() {
        let cure = "paths in a suite start from the suite's own folder";
        return Err(format!("no file matches `{pattern}`\nhelp: {cure}").into());
    }
    Ok(Entry {
        inputs,
        series: pattern.to_owned(),
    })
}
