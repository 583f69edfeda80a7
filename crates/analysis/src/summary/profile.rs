//! Performance profiles (Dolan and Moré, 2002).

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::stats::{group_by, machine_of, seconds};
use super::variant::compare_solvers;
use crate::compare::Measure;
use crate::{Machine, Run, Status};

/// `summary.json` keeps about this many steps of a longer profile.
const MOST_STEPS: usize = 200;

/// On what share of its instances a solver came within each factor of the best.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Profile {
    /// The solver's name.
    pub solver: String,
    /// An index in [`Summary::machines`](super::Summary::machines). Counts belong to no machine.
    pub machine: Option<usize>,
    /// The instances that it was given and that some solver finished. A profile of time leaves
    /// out those on which any run was disturbed.
    pub instances: usize,
    /// Ascending pairs of a factor and a share. Unfinished runs keep the share under 1.
    pub steps: Vec<(f64, f64)>,
}

impl Profile {
    pub(super) fn thinned(mut self) -> Profile {
        let (steps, stride) = (&self.steps, self.steps.len().div_ceil(MOST_STEPS));
        let kept = |at: &usize| at.is_multiple_of(stride) || at + 1 == steps.len();
        self.steps = (0..steps.len()).filter(kept).map(|at| steps[at]).collect();
        self
    }
}

/// What a finished run cost. A count of zero is taken for one, so that it can be divided by.
fn cost(run: &Run, measure: &Measure) -> Option<f64> {
    let count = match measure {
        Measure::Time => return seconds(run),
        Measure::Counter(name) => run.counters.get(name).copied(),
        Measure::Memory => run.memory_bytes,
    };
    count
        .filter(|_| run.status == Status::Ok)
        .map(|count| count.max(1) as f64)
}

pub(super) fn all(
    runs: &[Run],
    measure: &Measure,
    machines: &[Machine],
    unranked: &[String],
) -> Vec<Profile> {
    let is_time = *measure == Measure::Time;
    // Every solver takes time, but one that lacks a counter is no part of its profile.
    let measured = runs.iter().filter(|run| cost(run, measure).is_some());
    let measured = BTreeSet::from_iter(measured.map(|run| &run.solver));
    let ranked = runs.iter().filter(|run| {
        !unranked.contains(&run.solver) && (is_time || measured.contains(&run.solver))
    });
    let by_instance = group_by(ranked, |run| {
        let machine = machine_of(run, machines).filter(|_| is_time);
        (machine, run.instance.as_str())
    });
    let mut factors: BTreeMap<_, Vec<f64>> = BTreeMap::new();
    for ((machine, _), mut rivals) in by_instance {
        // A run that several machines repeated counts once.
        rivals.sort_by_key(|run| (&run.solver, run.status));
        rivals.dedup_by_key(|run| &run.solver);
        let costs = rivals.iter().filter_map(|run| cost(run, measure));
        let is_fair = !(is_time && rivals.iter().any(|run| run.disturbed));
        let Some(best) = costs.reduce(f64::min).filter(|_| is_fair) else {
            continue;
        };
        for run in rivals {
            let unfinished = (run.status != Status::Ok).then_some(f64::INFINITY);
            if let Some(cost) = cost(run, measure).or(unfinished) {
                let own = factors.entry((machine, &run.solver)).or_default();
                own.push(cost / best);
            }
        }
    }
    let profile = |((machine, solver), factors): ((_, &String), Vec<f64>)| Profile {
        solver: solver.clone(),
        machine,
        instances: factors.len(),
        steps: staircase(factors),
    };
    let mut profiles: Vec<Profile> = factors.into_iter().map(profile).collect();
    profiles
        .sort_by(|a, b| (a.machine.cmp(&b.machine)).then(compare_solvers(&a.solver, &b.solver)));
    profiles
}

fn staircase(mut factors: Vec<f64>) -> Vec<(f64, f64)> {
    let instances = factors.len();
    factors.retain(|factor| factor.is_finite());
    factors.sort_by(f64::total_cmp);
    let mut within = 0;
    let step = |ties: &[f64]| {
        within += ties.len();
        (ties[0], within as f64 / instances as f64)
    };
    factors.chunk_by(|a, b| a == b).map(step).collect()
}
