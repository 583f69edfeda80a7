//! Small helpers for grouping and averaging records.

use std::collections::{BTreeMap, BTreeSet};

use crate::{Machine, Run, Status};

pub(super) fn is_timed(run: &Run) -> bool {
    run.status == Status::Ok && !run.seconds.is_empty()
}

/// The median time of a finished run, if it is positive.
pub(super) fn seconds(run: &Run) -> Option<f64> {
    run.median_seconds()
        .filter(|&seconds| run.status == Status::Ok && seconds > 0.0)
}

/// The index in the sorted `machines` of the one that measured a run, if its record says.
pub(super) fn machine_of(run: &Run, machines: &[Machine]) -> Option<usize> {
    machines.binary_search(run.machine.as_ref()?).ok()
}

pub(super) fn distinct<'a, T: Ord + Clone + 'a>(items: impl Iterator<Item = &'a T>) -> Vec<T> {
    items
        .collect::<BTreeSet<_>>()
        .into_iter()
        .cloned()
        .collect()
}

pub(super) fn group_by<T, K: Ord>(
    items: impl IntoIterator<Item = T>,
    key: impl Fn(&T) -> K,
) -> BTreeMap<K, Vec<T>> {
    let mut groups: BTreeMap<K, Vec<T>> = BTreeMap::new();
    for item in items {
        groups.entry(key(&item)).or_default().push(item);
    }
    groups
}

pub(super) fn geometric_mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let values: Vec<f64> = values.collect();
    let first = *values.first()?;
    // Going through logarithms would spoil the last digit of an exact count.
    if values.iter().all(|&value| value == first) {
        return first.is_finite().then_some(first);
    }
    let mean = values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64;
    Some(mean.exp()).filter(|mean| mean.is_finite())
}

/// The first and the third quartile of one or more samples, interpolated between neighbours.
pub(super) fn quartiles(samples: &[f64]) -> [f64; 2] {
    let mut sorted = samples.to_vec();
    sorted.sort_by(f64::total_cmp);
    [0.25, 0.75].map(|share| {
        let place = share * (sorted.len() - 1) as f64;
        let (below, above) = (sorted[place as usize], sorted[place.ceil() as usize]);
        below + (above - below) * place.fract()
    })
}

/// The least and the greatest of `values`.
pub(super) fn extremes(values: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
    values
        .map(|value| (value, value))
        .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}
