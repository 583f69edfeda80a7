//! A trace for programs. Numbers are exact strings, and nodes have the input's names.

use std::collections::BTreeMap;

use fulkerson::trace::Step;
use serde::Serialize;

use super::run::TracedRun;

#[derive(Serialize)]
struct RunJson<'a> {
    input: &'a str,
    solver: &'static str,
    finished: bool,
    value: String,
    maximum: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    limit: Option<String>,
    steps: Vec<StepJson<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    levels: Vec<BTreeMap<&'a str, usize>>,
    flows: Vec<String>,
    source_side: Option<Vec<&'a str>>,
    notes: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    related: Vec<RunJson<'a>>,
}

#[derive(Serialize)]
struct StepJson<'a> {
    path: Vec<&'a str>,
    amount: String,
    value: String,
    approximate_amount: f64,
    approximate_value: f64,
    back_arcs: Vec<Vec<&'a str>>,
    scripted: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    phase: Option<usize>,
}

pub(super) fn runs(runs: &[TracedRun]) -> String {
    let related = runs[1..].iter().map(run).collect();
    let whole = RunJson {
        related,
        ..run(&runs[0])
    };
    serde_json::to_string(&whole).expect("a trace has only string keys") + "\n"
}

fn run(run: &TracedRun) -> RunJson<'_> {
    let trace = &run.trace;
    let by_name = |levels: &Vec<Option<usize>>| {
        let nodes = run.names.iter().zip(levels);
        nodes
            .filter_map(|(name, level)| Some((name.as_str(), (*level)?)))
            .collect()
    };
    RunJson {
        input: &run.network,
        solver: trace.solver.name(),
        finished: trace.source_side.is_some(),
        value: trace.value.to_string(),
        maximum: trace.maximum.to_string(),
        limit: run.repetition.as_ref().map(|it| it.limit.to_string()),
        steps: trace.steps.iter().map(|one| step(run, one)).collect(),
        levels: trace.levels.iter().map(by_name).collect(),
        flows: trace
            .arcs_after(usize::MAX)
            .iter()
            .map(|arc| arc.flow.to_string())
            .collect(),
        source_side: trace.source_side.as_ref().map(|side| names(run, side)),
        notes: run.ending(),
        related: Vec::new(),
    }
}

fn step<'a>(run: &'a TracedRun, step: &Step) -> StepJson<'a> {
    let back_arcs = step
        .path
        .windows(2)
        .zip(&step.hops)
        .filter(|(_, hop)| hop.backward);
    StepJson {
        path: names(run, &step.path),
        amount: step.amount.to_string(),
        value: step.value.to_string(),
        approximate_amount: step.amount.to_f64(),
        approximate_value: step.value.to_f64(),
        back_arcs: back_arcs.map(|(ends, _)| names(run, ends)).collect(),
        scripted: step.scripted,
        phase: step.phase.map(|phase| phase + 1),
    }
}

fn names<'a>(run: &'a TracedRun, nodes: &[usize]) -> Vec<&'a str> {
    nodes.iter().map(|&node| run.names[node].as_str()).collect()
}
