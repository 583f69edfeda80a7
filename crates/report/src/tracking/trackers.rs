//! Records in the formats of Bencher and of github-action-benchmark.

use std::collections::BTreeMap;

use fulkerson_analysis::compare::Measure;
use fulkerson_analysis::{Run, Status};
use serde::Serialize;

use super::words::label;

/// One figure of one run. Times are in nanoseconds, from the least sample to the greatest.
#[derive(Serialize)]
struct Metric {
    value: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    lower_value: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    upper_value: Option<f64>,
}

#[derive(Serialize)]
struct Entry {
    name: String,
    unit: &'static str,
    value: f64,
    range: String,
}

/// Bencher Metric Format: a benchmark `SOLVER/INSTANCE` for each finished run, with the measures
/// `latency`, `memory-bytes` and one for each counter.
pub fn bmf<'a>(runs: impl IntoIterator<Item = &'a Run>) -> String {
    let measures_of = |run| {
        let slug = |measure| match measure {
            Measure::Time => "latency".to_owned(),
            other => other.to_string().replace('_', "-"),
        };
        unique(metrics(run).map(|(measure, metric)| (slug(measure), metric)))
    };
    let mut benchmarks: BTreeMap<_, _> = named(runs)
        .into_iter()
        .map(|(name, run)| (name, measures_of(run)))
        .collect();
    benchmarks.retain(|_, measures| !measures.is_empty());
    json(&benchmarks)
}

/// The `customSmallerIsBetter` format of github-action-benchmark: an entry `SOLVER/INSTANCE/MEASURE`
/// for each figure of each finished run.
pub fn github_action_benchmark<'a>(runs: impl IntoIterator<Item = &'a Run>) -> String {
    let figures = named(runs).into_iter().flat_map(|(name, run)| {
        metrics(run).map(move |figure| (format!("{name}/{}", label(&figure.0)), figure))
    });
    let entry = |(name, (measure, metric)): (String, (Measure, Metric))| {
        let unit = match measure {
            Measure::Time => "ns",
            Measure::Memory => "bytes",
            _ => "count",
        };
        let spread = metric
            .upper_value
            .zip(metric.lower_value)
            .map_or(0.0, |(high, low)| high - low);
        Entry {
            name,
            unit,
            value: metric.value,
            range: format!("± {:.0}", spread / 2.0),
        }
    };
    json(&unique(figures).into_iter().map(entry).collect::<Vec<_>>())
}

/// The finished runs by name. A tracker must not join times from different hardware in one line,
/// so where there are several machines the name says which.
fn named<'a>(runs: impl IntoIterator<Item = &'a Run>) -> BTreeMap<String, &'a Run> {
    let runs: Vec<&Run> = runs
        .into_iter()
        .filter(|run| run.status == Status::Ok)
        .collect();
    let mut machines = runs.iter().filter_map(|run| run.machine.as_ref());
    let first = machines.next();
    let is_mixed = machines.any(|machine| Some(machine) != first);
    let name = |run: &Run| match &run.machine {
        Some(machine) if is_mixed => format!("{}/{} on {machine}", run.solver, run.instance),
        _ => format!("{}/{}", run.solver, run.instance),
    };
    unique(runs.iter().map(|&run| (name(run), run)))
}

/// Numbers the later uses of a name, so that no figure replaces another.
fn unique<T>(items: impl Iterator<Item = (String, T)>) -> BTreeMap<String, T> {
    let mut named = BTreeMap::new();
    for (name, item) in items {
        let (mut free, mut uses) = (name.clone(), 1);
        while named.contains_key(&free) {
            uses += 1;
            free = format!("{name} ({uses})");
        }
        named.insert(free, item);
    }
    named
}

fn metrics(run: &Run) -> impl Iterator<Item = (Measure, Metric)> {
    let nanoseconds = |seconds: f64| (seconds * 1e10).round() / 10.0;
    let samples = || run.seconds.iter().copied().map(nanoseconds);
    // A tracker would take a disturbed time for a regression.
    let time = run
        .median_seconds()
        .filter(|_| !run.disturbed)
        .map(|median| Metric {
            value: nanoseconds(median),
            lower_value: samples().reduce(f64::min),
            upper_value: samples().reduce(f64::max),
        });
    let exact = |count: u64| Metric {
        value: count as f64,
        lower_value: None,
        upper_value: None,
    };
    let counts = Measure::counts_of(run).map(move |(measure, count)| (measure, exact(count)));
    time.map(|time| (Measure::Time, time))
        .into_iter()
        .chain(counts)
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string_pretty(value).expect("every key is a string") + "\n"
}
