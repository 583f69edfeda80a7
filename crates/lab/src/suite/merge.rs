//! Gathering a suite's entries into cases, so that nothing runs twice.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use fulkerson_formats::ReadOptions;

use super::case::{Case, Method};
use super::entrant::Entrant;
use super::entries::Entry;
use crate::input::Input;
use crate::outside::RunLimits;

/// What the instances of one table share.
pub(super) struct Group<'a> {
    pub(super) series: Option<&'a str>,
    /// Whether its files are sizes of one series.
    pub(super) fit: bool,
    pub(super) solvers: Vec<Entrant>,
    pub(super) limits: RunLimits,
    pub(super) method: Method,
    pub(super) options: Arc<ReadOptions>,
}

/// Cases in the suite's order, with each pair of instance and solver at most once.
#[derive(Default)]
pub(super) struct Cases {
    pub(super) list: Vec<Case>,
    /// A note on the first instance that two series both ask for.
    pub(super) overlap: Option<String>,
    by_name: HashMap<String, Vec<usize>>,
}

impl Cases {
    pub(super) fn add(&mut self, entry: Entry, group: &Group) {
        for (text, input) in entry.inputs {
            let name = self.distinct_name(text.clone(), &input, group);
            let series = group.series.unwrap_or(&entry.series).to_owned();
            let (options, limits) = (Arc::clone(&group.options), group.limits);
            self.merge(Case {
                name,
                entry: text,
                is_fitted_file: group.fit && !matches!(input, Input::Generated(_)),
                input,
                options,
                series,
                solvers: group.solvers.clone(),
                limits,
                method: group.method,
            });
        }
    }

    /// The same file read another way, say between other terminals, is another instance.
    fn distinct_name(&self, name: String, input: &Input, group: &Group) -> String {
        let fits = |name: &String| match (input, self.by_name.get(name)) {
            (Input::Generated(_), _) | (_, None) => true,
            (_, Some(earlier)) => self.list[earlier[0]].options == group.options,
        };
        let numbered = (2..).map(|number| format!("{name}#{number}"));
        let mut names = std::iter::once(name.clone()).chain(numbered);
        names.find(fits).expect("some number is free")
    }

    /// Joins an earlier case if it can, so that the instance is built once and its solvers take turns.
    fn merge(&mut self, mut case: Case) {
        let earlier = self.by_name.entry(case.name.clone()).or_default();
        let solvers = earlier.iter().flat_map(|&index| &self.list[index].solvers);
        let mut taken: HashSet<String> = solvers.map(|it| it.name().to_owned()).collect();
        let is_lost = case.solvers.iter().any(|it| taken.contains(it.name()));
        case.solvers
            .retain(|solver| taken.insert(solver.name().to_owned()));
        let first = earlier.first().map(|&index| &self.list[index].series);
        if let Some(first) = first.filter(|&first| is_lost && *first != case.series) {
            let (name, second) = (&case.name, &case.series);
            let note = format!("{name} runs once, in the series `{first}` and not in `{second}`");
            self.overlap.get_or_insert(note);
        }
        let alike = |other: &Case| {
            (&other.series, other.limits, other.method) == (&case.series, case.limits, case.method)
        };
        if let Some(&index) = earlier.iter().find(|&&index| alike(&self.list[index])) {
            self.list[index].solvers.append(&mut case.solvers);
        } else if !case.solvers.is_empty() {
            earlier.push(self.list.len());
            self.list.push(case);
        } else if earlier.is_empty() {
            self.by_name.remove(&case.name);
        }
    }
}
