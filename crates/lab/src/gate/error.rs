//! Why a gate could not reach a verdict.

use std::io;
use std::path::PathBuf;

use crate::compare::Comparison;
use crate::{InputError, ResultsError, SweepError};

/// Why a gate could not reach a verdict. A regression is no error, but a verdict.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum GateError {
    /// The baseline could not be read.
    #[error(transparent)]
    Baseline(#[from] ResultsError),
    /// There is no baseline yet.
    #[error("there is no baseline at {}\nhelp: make one with --update, and commit it", path.display())]
    NoBaseline {
        /// Where it was looked for.
        path: PathBuf,
        /// What the system said.
        source: io::Error,
    },
    /// The baseline ends in half a record, so runs may be missing from it.
    #[error("{} is cut short\nhelp: restore it, or make it anew with --update", .0.display())]
    TornBaseline(PathBuf),
    /// The baseline has two versions of a run, as a merge leaves them.
    #[error("{} {fault}\nhelp: make it anew with --update", path.display())]
    #[non_exhaustive]
    AmbiguousBaseline {
        /// The baseline.
        path: PathBuf,
        /// What is wrong with it.
        fault: String,
    },
    /// The runs would make a baseline that guards nothing, for the reasons in the comparison.
    #[error(
        "the baseline was not written: every run must finish with the right answer\n\
         help: mend those runs, raise the suite's timeout, or take them out of the suite"
    )]
    Unfit(Comparison),
    /// The suite could not be run.
    #[error(transparent)]
    Sweep(#[from] SweepError),
    /// An instance could not be read or generated.
    #[error(transparent)]
    Input(#[from] InputError),
    /// A file could not be read or written.
    #[error("cannot {action} {}", path.display())]
    Io {
        /// What was tried.
        action: &'static str,
        /// The file.
        path: PathBuf,
        /// What the system said.
        source: io::Error,
    },
    /// The program, folder or revision holds no other version of any of the solvers.
    #[error(
        "{} cannot be timed: {reason}\n\
         help: name another build of fulkerson; or, for an external solver, a git revision that the \
         suite's `build` builds, or the suite's folder in another checkout, built there\n\
         help: the command must reach its code by relative paths; list what it loads under `depends`",
        path.display()
    )]
    NotABuild {
        /// The program or folder.
        path: PathBuf,
        /// What is wrong with it.
        reason: String,
    },
    /// The suite's `build` command failed.
    #[error(
        "the suite's `build` failed in {place}: {reason}\n\
         help: it runs in the suite's folder, so a suite in ci/ says build = \"make -C ..\""
    )]
    #[non_exhaustive]
    Build {
        /// This checkout, or a revision.
        place: String,
        /// How it ended.
        reason: String,
    },
    /// What was named to time against is no file, and git cannot check it out.
    #[error(
        "`{name}` is neither a file, a folder nor a git revision that can be checked out\n\
         help: a shallow clone lacks earlier commits; get them with `git fetch --unshallow`"
    )]
    #[non_exhaustive]
    NoRevision {
        /// The name as given.
        name: String,
        /// What git said.
        source: io::Error,
    },
}

impl GateError {
    pub(super) fn io(
        action: &'static str,
        path: impl Into<PathBuf>,
    ) -> impl FnOnce(io::Error) -> Self {
        move |source| GateError::Io {
            action,
            path: path.into(),
            source,
        }
    }
}
