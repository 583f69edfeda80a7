//! What a sweep is to run, and how.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use crate::shard::Shard;
use crate::suite::{Case, Entrant, Suite};

const DEFAULT_PARENT: &str = "results";

/// When runs are timed. Values and counts are the same in every mode.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Timing {
    /// Each worker times its own instance beside the others, unless the suite has a parallel solve.
    #[default]
    Parallel,
    /// Instances are built and counted in parallel, but nothing else runs while one is timed.
    Alone,
    /// Nothing is timed.
    Off,
}

/// A suite and how to run it.
///
/// ```
/// use fulkerson_lab::{Suite, Sweep, Timing};
///
/// let suite = Suite::parse("instances = ['ladder:k=10']", "")?.only(&["ford-fulkerson"])?;
/// let runs = Sweep::new(suite).timing(Timing::Off).measure()?;
/// assert_eq!(runs[0].counters["augmentations"], 1024);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Sweep {
    pub(super) suite: Suite,
    pub(super) timing: Timing,
    pub(super) threads: usize,
    pub(super) shard: Option<Shard>,
    pub(super) out: Option<PathBuf>,
    pub(super) fresh: bool,
    pub(super) retry: bool,
    pub(super) command: String,
    pub(super) fulkerson: Option<PathBuf>,
    pub(super) extends_timeouts: bool,
}

impl Sweep {
    /// The whole suite, timed in parallel on as many threads as rayon's current pool has.
    pub fn new(suite: Suite) -> Self {
        Sweep {
            suite,
            timing: Timing::default(),
            threads: rayon::current_num_threads(),
            shard: None,
            out: None,
            fresh: false,
            retry: false,
            command: String::new(),
            fulkerson: None,
            extends_timeouts: false,
        }
    }

    /// Sets when runs are timed.
    pub fn timing(self, timing: Timing) -> Self {
        Sweep { timing, ..self }
    }

    /// Sets how many instances run at once.
    pub fn threads(self, threads: NonZeroUsize) -> Self {
        Sweep {
            threads: threads.get(),
            ..self
        }
    }

    /// Runs only one part of the suite's instances.
    pub fn shard(self, shard: Shard) -> Self {
        Sweep {
            shard: Some(shard),
            ..self
        }
    }

    /// Names the folder for [`Sweep::run`], which then refuses it if it holds other results.
    /// The default is `results/SUITE`, where other results are moved to `earlier/`.
    pub fn out(self, folder: impl Into<PathBuf>) -> Self {
        Sweep {
            out: Some(folder.into()),
            ..self
        }
    }

    /// Whether to start again, moving any results in the folder to `earlier/`.
    pub fn fresh(self, fresh: bool) -> Self {
        Sweep { fresh, ..self }
    }

    /// Whether to run again what crashed or ran out of time or memory. Answers are kept, even if the
    /// limits have changed, and a named folder is not refused for results of a changed solver.
    pub fn retry(self, retry: bool) -> Self {
        Sweep { retry, ..self }
    }

    /// Names the `fulkerson` command of this version, which a suite with `cold = true` needs.
    pub fn fulkerson(self, program: impl Into<PathBuf>) -> Self {
        Sweep {
            fulkerson: Some(program.into()),
            ..self
        }
    }

    /// Sets the command line that the report gives for reproducing the sweep.
    pub fn command(self, words: &[impl AsRef<str>]) -> Self {
        let command = shlex::try_join(words.iter().map(AsRef::as_ref)).unwrap_or_default();
        Sweep { command, ..self }
    }

    /// The instance and solver of each run, in the suite's order.
    pub fn runs(&self) -> impl Iterator<Item = (&str, &str)> {
        self.cases().flat_map(Case::runs)
    }

    /// Gives a run that times out on a busy machine the time that it spent waiting.
    pub(crate) fn extending_timeouts(self) -> Self {
        Sweep {
            extends_timeouts: true,
            ..self
        }
    }

    pub(super) fn cases(&self) -> impl Iterator<Item = &Case> {
        self.shard
            .unwrap_or(Shard::WHOLE)
            .select(self.suite.cases())
    }

    pub(super) fn solvers(&self) -> impl Iterator<Item = &Entrant> {
        self.cases().flat_map(|case| &case.solvers)
    }

    pub(super) fn folder(&self) -> PathBuf {
        match (&self.out, self.shard) {
            (Some(folder), _) => folder.clone(),
            (None, None) => self.default_folder(None),
            (None, Some(shard)) => self
                .default_folder(Some(shard.count()))
                .join(shard.folder_name()),
        }
    }

    pub(super) fn default_folder(&self, shards: Option<usize>) -> PathBuf {
        let safe = |it: char| {
            if it.is_alphanumeric() || it == '_' {
                it
            } else {
                '-'
            }
        };
        let name: String = self.suite.name().chars().take(48).map(safe).collect();
        let split = shards
            .map(|count| format!("-{count}-shards"))
            .unwrap_or_default();
        Path::new(DEFAULT_PARENT).join(name + &split)
    }
}
