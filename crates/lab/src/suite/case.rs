//! One instance of a suite, with all that is to run on it.

use std::sync::Arc;

use fulkerson_formats::{Loaded, ReadOptions};

use super::entrant::Entrant;
use super::ranges::REPEATS;
use crate::input::{Input, InputError};
use crate::outside::RunLimits;
use crate::record::{FILE_FAMILY, Run, Status};

/// How the runs of a case are timed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Method {
    /// A solver is stopped at so many times the time of the fastest of its kind.
    pub(crate) cutoff: Option<f64>,
    /// Built-in solvers are timed to the value and cut, without the flow.
    pub(crate) value_only: bool,
    /// Built-in solvers are timed in a new process each time, as commands are.
    pub(crate) cold: bool,
}

#[derive(Clone)]
pub(crate) struct Case {
    /// What the records call it.
    pub(crate) name: String,
    /// How a suite names it. That is `name` without the `#2` of a file that is read in two ways.
    pub(super) entry: String,
    pub(crate) input: Input,
    pub(crate) options: Arc<ReadOptions>,
    pub(crate) series: String,
    /// Whether it is a file that the suite calls one size of its series.
    pub(super) is_fitted_file: bool,
    pub(crate) solvers: Vec<Entrant>,
    pub(crate) limits: RunLimits,
    pub(crate) method: Method,
}

impl Case {
    pub(crate) fn load(&self) -> Result<Loaded, InputError> {
        match self.input {
            // Options for reading do not apply: a spec always means the same instance.
            Input::Generated(_) => self.input.load(&ReadOptions::default()),
            _ => self.input.load(&self.options),
        }
    }

    pub(crate) fn runs(&self) -> impl Iterator<Item = (&str, &str)> {
        self.solvers
            .iter()
            .map(|solver| (self.name.as_str(), solver.name()))
    }

    pub(crate) fn family(&self) -> &'static str {
        match &self.input {
            Input::Generated(spec) => spec.family().name(),
            _ => FILE_FAMILY,
        }
    }

    /// Its parameters without `seed` and `shuffle`. A file has none, so files have no order of size.
    pub(crate) fn size(&self) -> Vec<u64> {
        let Input::Generated(spec) = &self.input else {
            return Vec::new();
        };
        let sizes = spec
            .parameters()
            .filter(|(name, _)| !REPEATS.contains(name));
        sizes.map(|(_, value)| value).collect()
    }

    /// The length of its file; 0 if it has none.
    pub(crate) fn file_bytes(&self) -> u64 {
        match &self.input {
            Input::File(path) => path.metadata().map_or(0, |file| file.len()),
            _ => 0,
        }
    }

    /// Whether it can be read only once.
    pub(crate) fn is_stream(&self) -> bool {
        match &self.input {
            Input::File(path) => !path.is_file(),
            other => matches!(other, Input::Stdin),
        }
    }

    /// A record with what is known before the instance is built.
    pub(crate) fn record(&self, solver: &Entrant, status: Status) -> Run {
        let mut run = Run::new(&self.name, solver.name(), status);
        self.label(solver, &mut run);
        run.threads = solver.built_in().map(|it| it.threads).filter(|&it| it > 1);
        if let Input::Generated(spec) = &self.input {
            (run.nodes, run.arcs) = (spec.nodes() as u64, spec.arcs() as u64);
            let parameters = spec.parameters();
            run.parameters = parameters
                .map(|(key, value)| (key.into(), value as f64))
                .collect();
        }
        run
    }

    /// Sets the fields that only guide a report, and so may change without running again.
    pub(crate) fn label(&self, solver: &Entrant, run: &mut Run) {
        run.family = Some(self.family().to_owned());
        run.series = (self.series != self.family()).then(|| self.series.clone());
        run.file_series = self.is_fitted_file;
        run.variant = solver
            .external()
            .map(|it| it.settings.clone())
            .unwrap_or_default();
        run.bounds = solver.bounds();
    }
}
