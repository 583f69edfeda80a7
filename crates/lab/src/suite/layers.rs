//! Where a setting is looked for: a series, the top of its suite, and a suite that it extends.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{self, Path, PathBuf};
use std::sync::Arc;

use super::case::{Case, Method};
use super::entrant::{self, Entrant};
use super::error::{SuiteError, unknown};
use super::file::{Names, Table};
use super::merge::Group;
use super::source::Source;
use crate::outside::RunLimits;

/// The nearest table comes first.
#[derive(Default)]
pub(super) struct Layers<'a>(Vec<(&'a Table, Source<'a>)>);

impl<'a> Layers<'a> {
    /// Calls `then` with the top table of a suite, and the layers that apply to it.
    pub(super) fn of_suite<T>(
        source: Source,
        folder: &Path,
        then: impl FnOnce(&Table, &Layers) -> Result<T, SuiteError>,
    ) -> Result<T, SuiteError> {
        let top = Table::top_of(source)?;
        let Some(extends) = &top.extends else {
            return then(&top, &Layers(vec![(&top, source)]));
        };
        let refuse = |reason: &str| Err(source.refuse(extends.span(), reason.to_owned()));
        // Then every path and command has one folder to start from.
        if extends.get_ref().contains(path::is_separator) {
            return refuse("`extends` must name a file in the suite's own folder");
        }
        Source::read(&folder.join(extends.get_ref()), |base_source| {
            let base = Table::top_of(base_source)?;
            if base.extends.is_some() {
                return refuse("a suite that is extended cannot itself extend another");
            }
            then(&top, &Layers(vec![(&top, source), (&base, base_source)]))
        })
    }

    pub(super) fn under(&self, series: &'a Table, source: Source<'a>) -> Self {
        Layers([&[(series, source)], &self.0[..]].concat())
    }

    /// Every solver that may be named.
    pub(super) fn known_solvers(&self, folder: &Path) -> Result<Vec<Entrant>, SuiteError> {
        let mut known = Entrant::all_built_in();
        for &(table, source) in self.0.iter().rev() {
            for (name, external) in &table.external {
                external.enter(name, &mut known, source, folder)?;
            }
        }
        Ok(known)
    }

    pub(super) fn group<'s>(
        &self,
        series: Option<&'s str>,
        known: &[Entrant],
    ) -> Result<Group<'s>, SuiteError> {
        Ok(Group {
            series,
            fit: self.get(|table| table.fit).unwrap_or(series.is_some()),
            solvers: self.solvers(known)?,
            limits: self.limits(),
            method: Method {
                cutoff: self.get(|table| table.cutoff).map(|factor| factor.0),
                value_only: self.get(|table| table.value_only).unwrap_or_default(),
                cold: self.get(|table| table.cold).unwrap_or_default(),
            },
            options: Arc::new(self.get(|table| table.read.clone()).unwrap_or_default()),
        })
    }

    pub(super) fn limits(&self) -> RunLimits {
        let timeout = self.get(|table| table.timeout);
        RunLimits {
            timeout: timeout.map_or(RunLimits::DEFAULT.timeout, |limit| limit.0),
            memory: self.get(|table| table.memory).map(|limit| limit.0),
            samples: self.get(|table| table.samples).map(|it| it.get().into()),
            ..RunLimits::DEFAULT
        }
    }

    /// Where paths start, for a suite whose file is in `folder`.
    pub(super) fn root(&self, folder: &Path) -> PathBuf {
        let root = self.get(|table| table.root.as_ref());
        root.map_or_else(|| folder.into(), |root| folder.join(root))
    }

    pub(super) fn texts(&self) -> Vec<String> {
        self.0
            .iter()
            .map(|(_, source)| source.text.into())
            .collect()
    }

    /// A suite's own labels must each name something. Inherited ones may be for other series.
    pub(super) fn labels(
        &self,
        known: &[Entrant],
        cases: &[Case],
    ) -> Result<BTreeMap<String, String>, SuiteError> {
        let (top, source) = self.0[0];
        let series = BTreeSet::from_iter(cases.iter().map(|case| case.series.as_str()));
        for (name, label) in &top.labels {
            if !series.contains(name.as_str()) && entrant::find(known, name).is_err() {
                let names = Vec::from_iter(known.iter().map(Entrant::name).chain(series));
                return Err(source.refuse(label.span(), unknown("solver or series", name, &names)));
            }
        }
        let labels = self.0.iter().rev().flat_map(|(table, _)| &table.labels);
        Ok(labels
            .map(|(name, it)| (name.clone(), it.get_ref().clone()))
            .collect())
    }

    pub(super) fn get<T>(&self, key: impl Fn(&'a Table) -> Option<T>) -> Option<T> {
        self.0.iter().find_map(|&(table, _)| key(table))
    }

    fn solvers(&self, known: &[Entrant]) -> Result<Vec<Entrant>, SuiteError> {
        let find_all = |names: &Names, source: Source| -> Result<Vec<Entrant>, SuiteError> {
            let found = names.iter().map(|name| {
                entrant::find(known, name.get_ref()).map_err(|why| source.refuse(name.span(), why))
            });
            Ok(found.collect::<Result<Vec<_>, _>>()?.concat())
        };
        let (mut listed, mut except) = (known.to_vec(), None);
        for &(table, source) in &self.0 {
            if let (None, Some(names)) = (&except, &table.except) {
                except = Some(find_all(names, source)?);
            }
            // A table that lists its solvers means that list, whatever those above leave out.
            if let Some(names) = &table.solvers {
                listed = find_all(names, source)?;
                break;
            }
        }
        let mut solvers = self.on_each_thread_count(listed)?;
        let except = except.unwrap_or_default();
        solvers.retain(|solver| !except.iter().any(|other| solver.answers_to(other.name())));
        Ok(solvers)
    }

    fn on_each_thread_count(&self, solvers: Vec<Entrant>) -> Result<Vec<Entrant>, SuiteError> {
        let mut layers = self.0.iter();
        let found =
            layers.find_map(|(table, source)| Some((table.solve_threads.as_ref()?, source)));
        let Some((counts, source)) = found else {
            return Ok(solvers);
        };
        if counts.get_ref().is_empty() {
            let reason = "`solve_threads` is empty\nhelp: write solve_threads = [1, 2]";
            return Err(source.refuse(counts.span(), reason.to_owned()));
        }
        let spread = |entrant| match entrant {
            Entrant::Builtin(solver) => (counts.get_ref().iter())
                .map(|&threads| Entrant::on_threads(solver, threads))
                .collect(),
            other => vec![other],
        };
        Ok(solvers.into_iter().flat_map(spread).collect())
    }
}
