//! Finding a suite: by its name, in a file, or in a command line's arguments.

use std::path::Path;

use fulkerson_formats::ReadOptions;

use super::build;
use super::entrant::{self, Entrant};
use super::error::SuiteError;
use super::layers::Layers;
use super::resolved::Suite;
use super::source::{BUILT_IN, Source};
use crate::outside::RunLimits;

impl Suite {
    /// The built-in suite `quick`, `standard` or `large`, or else the TOML file at this path.
    ///
    /// # Errors
    /// If the file or an input is missing, or a key, family, solver or range is wrong.
    pub fn load(name_or_path: impl AsRef<Path>) -> Result<Self, SuiteError> {
        let path = name_or_path.as_ref();
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let mut suite = with_source(path, |source, folder| {
            build::from_toml(source, &name, folder)
        })?;
        suite.origin.file = built_in(path).is_none().then(|| path.into());
        Ok(suite)
    }

    /// A suite from TOML text, whose paths and commands start from `folder`.
    ///
    /// # Errors
    /// As [`Suite::load`].
    pub fn parse(toml: &str, folder: impl AsRef<Path>) -> Result<Self, SuiteError> {
        build::from_toml(
            Source {
                label: "suite",
                text: toml,
            },
            "suite",
            folder.as_ref(),
        )
    }

    /// What a command line asks for: one suite, or any number of specs, files and globs for every
    /// built-in solver, or with no argument the `quick` suite.
    ///
    /// # Errors
    /// As [`Suite::load`]; also if a suite comes with other arguments or with `options`.
    pub fn of_arguments(
        arguments: &[impl AsRef<str>],
        options: &ReadOptions,
    ) -> Result<Self, SuiteError> {
        let is_suite = |argument: &str| {
            let path = Path::new(argument);
            built_in(path).is_some()
                || path
                    .extension()
                    .is_some_and(|it| it.eq_ignore_ascii_case("toml"))
        };
        let mut arguments: Vec<&str> = arguments.iter().map(AsRef::as_ref).collect();
        if arguments.is_empty() {
            arguments.push(BUILT_IN[0].0);
        }
        let reason = match arguments.iter().find(|argument| is_suite(argument)) {
            None => return build::from_inputs(&arguments, options),
            Some(suite) if arguments.len() > 1 => format!(
                "the suite `{suite}` cannot be combined with other inputs\n\
                 help: list them in one suite, or sweep each and give `report` all the folders"
            ),
            Some(suite) if *options != ReadOptions::default() => format!(
                "the suite `{suite}` says itself how its files are read\n\
                 help: put the options there, as in read = {{ sources = [\"a\"], sinks = [\"z\"] }}"
            ),
            Some(suite) => return Suite::load(suite),
        };
        Err(reason.into())
    }
}

/// The solvers that a name stands for in a suite's file, and the limits at its top.
pub(crate) fn solvers_named(
    path: &Path,
    name: &str,
) -> Result<(Vec<Entrant>, RunLimits), SuiteError> {
    with_source(path, |source, folder| {
        Layers::of_suite(source, folder, |_, layers| {
            let known = layers.known_solvers(&layers.root(folder))?;
            Ok((entrant::find(&known, name)?, layers.limits()))
        })
    })
}

/// Calls `then` with the text of a built-in suite or a file, and the folder where its paths start.
fn with_source<T>(
    path: &Path,
    then: impl FnOnce(Source, &Path) -> Result<T, SuiteError>,
) -> Result<T, SuiteError> {
    let folder = path.parent().unwrap_or(Path::new(""));
    match built_in(path) {
        Some((label, text)) => then(Source { label, text }, folder),
        None => Source::read(path, |source| then(source, folder)),
    }
}

fn built_in(path: &Path) -> Option<(&'static str, &'static str)> {
    BUILT_IN
        .into_iter()
        .find(|&(name, _)| path.as_os_str() == name)
}
