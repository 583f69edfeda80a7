//! Where a noisy series of times changed level.
//!
//! A running median removes lone slow runs and keeps edges. Optimal partitioning (Jackson and others,
//! 2005) then finds the levels that fit best, charging each step more than noise could gain by it.

use crate::compare::statistics::{robust_deviation, student_quantile};
use crate::record::median;

/// A level must hold for this many points; anything shorter is taken for a disturbance.
const SHORTEST_LEVEL: usize = 3;
/// Disturbances come in clusters, so a rise that falls back must hold for this many.
const SHORTEST_HUMP: usize = 6;
/// Smaller steps are not reported, however clear.
const SMALLEST_RATIO: f64 = 1.05;

/// The first index of each new level in `times`, with the level before it and its own.
/// `risk` is about the chance of finding a step in a series that has none. Quadratic in its length.
pub(super) fn find(times: &[f64], risk: f64) -> Vec<(usize, (f64, f64))> {
    if times.len() < 2 * SHORTEST_LEVEL {
        return Vec::new();
    }
    let logs: Vec<f64> = times.iter().map(|time| time.ln()).collect();
    let edges = partition(&running_median(&logs), step_penalty(&logs, risk));
    let edges = without_humps(edges, &logs);
    let level = |from: usize, to: usize| median(&times[from..to]);
    edges
        .windows(3)
        .filter_map(|edge| {
            Some((
                edge[1],
                (level(edge[0], edge[1])?, level(edge[1], edge[2])?),
            ))
        })
        .filter(|&(_, (old, new))| (new / old).max(old / new) >= SMALLEST_RATIO)
        .collect()
}

fn running_median(values: &[f64]) -> Vec<f64> {
    const WINDOW: usize = 2 * SHORTEST_LEVEL - 1;
    let start = |index: usize| index.saturating_sub(WINDOW / 2).min(values.len() - WINDOW);
    (0..values.len())
        .filter_map(|index| median(&values[start(index)..][..WINDOW]))
        .collect()
}

/// Joins each short level that is above both its neighbours to the higher of them.
fn without_humps(mut edges: Vec<usize>, values: &[f64]) -> Vec<usize> {
    let needless_edge = |edge: &[usize]| {
        let [before, hump, after] = [0, 1, 2].map(|at| median(&values[edge[at]..edge[at + 1]]));
        let is_hump = edge[2] - edge[1] < SHORTEST_HUMP && hump > before && hump > after;
        is_hump.then_some(if before > after { edge[1] } else { edge[2] })
    };
    while let Some(needless) = edges.windows(4).find_map(needless_edge) {
        edges.retain(|&edge| edge != needless);
    }
    edges
}

/// The most that a step at the luckiest place could reduce the squared error of mere noise.
fn step_penalty(logs: &[f64], risk: f64) -> f64 {
    /// Keeps rounding errors from splitting a series that has no noise at all.
    const LEAST_VARIANCE: f64 = 1e-8;
    // Differences of neighbours measure the noise; the few large ones are steps and spikes.
    let mut changes: Vec<f64> = logs.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let limit = 4.0 * robust_deviation(&changes).unwrap_or_default();
    changes.retain(|change| change.abs() <= limit);
    let count = changes.len() as f64;
    let variance = changes.iter().map(|change| change * change).sum::<f64>() / (2.0 * count);
    // Neighbouring differences share a point, which costs a third of their degrees of freedom.
    let quantile = student_quantile(risk / logs.len() as f64, count * 2.0 / 3.0);
    quantile.powi(2) * variance.max(LEAST_VARIANCE)
}

/// The edges, 0 and the length among them, that minimise squared error plus `penalty` for each level.
fn partition(values: &[f64], penalty: f64) -> Vec<usize> {
    // For each prefix: its least cost, and where its last level then starts.
    let mut best = vec![(f64::INFINITY, 0); values.len() + 1];
    best[0].0 = 0.0;
    for end in SHORTEST_LEVEL..=values.len() {
        let (mut sum, mut squares) = (0.0, 0.0);
        for start in (0..end).rev() {
            sum += values[start];
            squares += values[start].powi(2);
            let cost = best[start].0 + penalty + squares - sum * sum / (end - start) as f64;
            if end - start >= SHORTEST_LEVEL && cost < best[end].0 {
                best[end] = (cost, start);
            }
        }
    }
    let previous = |&end: &usize| (end > 0).then(|| best[end].1);
    let mut edges: Vec<usize> = std::iter::successors(Some(values.len()), previous).collect();
    edges.reverse();
    edges
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compare::statistics::synthetic::Noise;

    /// The share of the risk that one of twenty benchmarks gets.
    const RISK: f64 = 0.01 / 20.0;

    fn series(noise: &mut Noise, levels: &[(usize, f64)]) -> Vec<f64> {
        let truth = levels
            .iter()
            .flat_map(|&(length, level)| vec![level; length]);
        truth.map(|level| level * noise.time()).collect()
    }

    #[test]
    fn level_series_almost_never_step() {
        for (length, jitter) in [(8, 0.03), (20, 0.03), (60, 0.01), (60, 0.1)] {
            let mut noise = Noise::new(length as u64, jitter);
            let mut steps = || find(&series(&mut noise, &[(length, 1.0)]), RISK);
            let alarms = (0..500).filter(|_| !steps().is_empty()).count();
            assert!(
                alarms <= 5,
                "{alarms} of 500 series of {length} at {jitter}"
            );
        }
    }

    #[test]
    fn planted_steps_are_found_where_they_are() {
        let mut noise = Noise::new(4, 0.02);
        let mut is_found = || {
            let steps = find(
                &series(&mut noise, &[(15, 1.0), (12, 1.15), (13, 0.9)]),
                RISK,
            );
            let steps = Vec::from_iter(steps.iter().map(|(at, (old, new))| (*at, new / old)));
            matches!(steps[..], [(14..=16, 1.1..1.2), (26..=28, 0.74..0.83)])
        };
        let found = (0..200).filter(|_| is_found()).count();
        assert!(found >= 185, "{found} of 200");
    }

    #[test]
    fn a_step_must_last_and_be_large_enough() {
        assert_eq!(
            find(&[1.0, 1.0, 1.0, 2.0, 2.0, 2.0], RISK),
            [(3, (1.0, 2.0))]
        );
        assert_eq!(find(&[1.0, 1.0, 1.0, 2.0, 2.0, 1.0, 1.0, 1.0], RISK), []);
        assert_eq!(find(&[1.0, 1.0, 1.0, 1.04, 1.04, 1.04], RISK), []);
        assert_eq!(find(&[1.0, 2.0], RISK), []);
    }
}
