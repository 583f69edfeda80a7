//! A suite once it is read: the list of its runs, and the changes that a command line makes to it.

use std::collections::{BTreeMap, HashSet};
use std::path::PathBuf;
use std::sync::Arc;

use super::case::Case;
use super::entrant::{self, Entrant};
use super::error::SuiteError;
use super::file::BuildCommand;
use super::limits::{MemoryLimit, Timeout};
use crate::outside::{CustomSolver, External, Program, Settings};

/// Instances, solvers and limits, with every name checked and every range and glob expanded.
///
/// ```
/// use fulkerson_lab::Suite;
///
/// let toml = r#"
///     instances = ["ladder:k={4..6}"]
///     solvers = ["ford-fulkerson", "dinic"]
/// "#;
/// let suite = Suite::parse(toml, "")?;
/// assert_eq!(suite.runs().count(), 6);
/// assert_eq!(suite.runs().next(), Some(("ladder:k=4", "ford-fulkerson")));
/// # Ok::<(), fulkerson_lab::SuiteError>(())
/// ```
#[derive(Clone)]
pub struct Suite {
    pub(super) name: String,
    pub(super) cases: Vec<Case>,
    pub(super) overlap: Option<String>,
    /// Every solver that may be named, whether or not a case uses it.
    pub(super) known: Vec<Entrant>,
    pub(crate) labels: BTreeMap<String, String>,
    pub(crate) build: Option<BuildCommand>,
    pub(crate) origin: Origin,
}

/// Where a suite comes from.
#[derive(Clone, Default)]
pub(crate) struct Origin {
    /// Its file, if it has one.
    pub(crate) file: Option<PathBuf>,
    /// Where its paths start and its commands run; empty for the current folder.
    pub(crate) root: PathBuf,
    /// Its own text, and then that of the suite which it extends.
    pub(super) texts: Vec<String>,
}

impl Suite {
    /// Keeps only the named solvers, each where the suite has it; one that it has nowhere runs on
    /// every instance. A name also stands for its variants and thread counts. An empty list changes
    /// nothing.
    ///
    /// # Errors
    /// If a name is unknown.
    pub fn only(mut self, solvers: &[impl AsRef<str>]) -> Result<Self, SuiteError> {
        if solvers.is_empty() {
            return Ok(self);
        }
        for name in solvers.iter().map(AsRef::as_ref) {
            let named = entrant::find(&self.known, name)?;
            let mut used = self.cases.iter().flat_map(|case| &case.solvers);
            if !used.any(|solver| solver.answers_to(name)) {
                named.iter().for_each(|solver| self.add_everywhere(solver));
            }
        }
        for case in &mut self.cases {
            case.solvers
                .retain(|it| solvers.iter().any(|name| it.answers_to(name.as_ref())));
        }
        self.cases.retain(|case| !case.solvers.is_empty());
        Ok(self)
    }

    /// Adds a solver written in Rust, to run on every instance.
    ///
    /// # Errors
    /// If its name is taken, or one of its bounds is no formula.
    pub fn with_solver(mut self, solver: impl CustomSolver + 'static) -> Result<Self, SuiteError> {
        entrant::check_new_name(&self.known, solver.name())?;
        let solver = Entrant::Custom(Arc::new(solver));
        entrant::check_bounds(&solver.bounds())?;
        self.add_everywhere(&solver);
        self.known.push(solver);
        Ok(self)
    }

    /// Adds a command, to run on every instance and in the folder where the suite's paths start.
    ///
    /// # Errors
    /// If `name` is taken, or a placeholder, a pattern or the layout is mistaken.
    pub fn with_program(mut self, name: &str, program: &Program) -> Result<Self, SuiteError> {
        entrant::check_new_name(&self.known, name)?;
        let external = External::new(&program.recipe(name)?, &Settings::new(), &self.origin.root)?;
        let solver = Entrant::Command(Arc::new(external));
        self.add_everywhere(&solver);
        self.known.push(solver);
        Ok(self)
    }

    /// Replaces every time limit.
    #[must_use]
    pub fn with_timeout(mut self, limit: Timeout) -> Self {
        self.cases
            .iter_mut()
            .for_each(|case| case.limits.timeout = limit.0);
        self
    }

    /// Replaces every memory limit.
    #[must_use]
    pub fn with_memory(mut self, limit: MemoryLimit) -> Self {
        self.cases
            .iter_mut()
            .for_each(|case| case.limits.memory = Some(limit.0));
        self
    }

    /// Its `name` key, or else the name of its file or of its first input.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The instance and solver of each run, in the suite's order. No pair comes twice.
    pub fn runs(&self) -> impl Iterator<Item = (&str, &str)> {
        self.cases.iter().flat_map(Case::runs)
    }

    pub(crate) fn cases(&self) -> &[Case] {
        &self.cases
    }

    /// A note for the user, if two series ask for the same run.
    pub(crate) fn overlap(&self) -> Option<&str> {
        self.overlap.as_deref()
    }

    fn add_everywhere(&mut self, solver: &Entrant) {
        let mut seen = HashSet::new();
        for case in &mut self.cases {
            if seen.insert(case.name.clone()) {
                case.solvers.push(solver.clone());
            }
        }
    }
}
