//! Sorts records into series, and compares the solvers at each size.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::curve::Curve;
use super::curve::RunOnMachine;
use super::size::{self, Rung};
use super::stats::{group_by, is_timed, machine_of, seconds};
use super::variant::compare_solvers;
use crate::variable::Variable;
use crate::{Machine, Run};

/// Instances that differ in size or seed, with every solver's results on them.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Series {
    /// The name that the suite gives it.
    pub name: String,
    /// The generator family, or `file`.
    pub family: String,
    /// Where the times are from: an index in [`Summary::machines`](super::Summary::machines).
    /// Counts are the same everywhere, and so are taken from all machines.
    pub machine: Option<usize>,
    /// What the exponents are powers of.
    pub variable: Variable,
    /// Whether its instances are sizes of one thing, and so are fitted. Unrelated files are not,
    /// nor is a parameter study; their instances are compared one by one.
    pub fitted: bool,
    /// In a parameter study, the one parameter that varies while the graph's size stays the same.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parameter: Option<String>,
    /// The sizes, smallest first, or by the value of `parameter`.
    pub sizes: Vec<Rung>,
    /// The solvers' results, in the order of [`Summary::solvers`](super::Summary::solvers).
    pub curves: Vec<Curve>,
}

impl Series {
    /// The generator's parameters that differ between its sizes.
    pub fn varied_parameters(&self) -> BTreeSet<&str> {
        size::varied_parameters(&self.sizes)
    }
}

/// Every series in `runs`, once for each machine that timed some of it.
pub(super) fn all(runs: &[Run], machines: &[Machine], unranked: &[String]) -> Vec<Series> {
    let mut all = Vec::new();
    for (name, runs) in group_by(runs, |run| run.series()) {
        let by_size = group_by(runs.iter().copied(), |run| size::name_of(run));
        let is_series = runs.iter().all(|run| run.is_in_series());
        let (sizes, variable, parameter) = size::in_order(&by_size, is_series);
        let fitted = is_series && parameter.is_none();
        let timed = runs.iter().filter(|run| is_timed(run));
        let mut places: BTreeSet<_> = timed.map(|run| machine_of(run, machines)).collect();
        if places.is_empty() {
            places.insert(None);
        }
        all.extend(places.into_iter().map(|machine| Series {
            name: name.to_owned(),
            family: runs[0].family().to_owned(),
            machine,
            variable,
            fitted,
            parameter: parameter.clone(),
            curves: curves(&sizes, fitted, &by_size, unranked, |run| {
                machine_of(run, machines) == machine
            }),
            sizes: sizes.clone(),
        }));
    }
    all
}

/// Each solver's curve, with the times of the runs that were measured `here`.
fn curves(
    sizes: &[Rung],
    fitted: bool,
    by_size: &BTreeMap<String, Vec<&Run>>,
    unranked: &[String],
    here: impl Fn(&Run) -> bool,
) -> Vec<Curve> {
    let mut by_solver: BTreeMap<&str, BTreeMap<usize, Vec<RunOnMachine>>> = BTreeMap::new();
    for (size, rung) in sizes.iter().enumerate() {
        let same_run = |a: &&Run, b: &&Run| a.instance == b.instance && a.solver == b.solver;
        for copies in by_size[&rung.name].chunk_by(same_run) {
            let preferred = copies.iter().min_by_key(|run| (!here(run), run.status));
            let run = *preferred.unwrap_or(&copies[0]);
            let on_machine = RunOnMachine {
                run,
                seconds: seconds(run).filter(|_| here(run)),
                disturbed: run.disturbed && here(run),
            };
            by_solver
                .entry(&run.solver)
                .or_default()
                .entry(size)
                .or_default()
                .push(on_machine);
        }
    }
    let curves = by_solver
        .iter()
        .map(|(solver, runs)| Curve::new(solver, runs, sizes, fitted));
    let mut curves: Vec<Curve> = curves.collect();
    curves.sort_by(|a, b| compare_solvers(&a.solver, &b.solver));
    set_slowdowns(
        curves
            .iter_mut()
            .filter(|curve| !unranked.contains(&curve.solver)),
    );
    curves
}

/// Compares, at each size, the solvers that were timed on all of its seeds. A disturbed solver
/// might have been the fastest, so where there is one, none is compared.
fn set_slowdowns<'a>(curves: impl Iterator<Item = &'a mut Curve>) {
    let points = curves.flat_map(|curve| &mut curve.points);
    for mut rivals in group_by(points, |point| point.size).into_values() {
        if rivals.iter().any(|point| point.disturbed) {
            continue;
        }
        let seeds = rivals.iter().map(|point| point.timed).max();
        rivals.retain(|point| Some(point.timed) == seeds);
        let best = rivals
            .iter()
            .filter_map(|point| point.seconds)
            .fold(f64::INFINITY, f64::min);
        for point in rivals {
            point.slowdown = point.seconds.map(|seconds| seconds / best);
        }
    }
}
