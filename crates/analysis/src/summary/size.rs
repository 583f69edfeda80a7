//! The sizes of a series, and what varies from one to the next.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::fit::LEAST_SPAN;
use super::stats::{extremes, geometric_mean, group_by};
use crate::formula::in_units;
use crate::variable::Variable;
use crate::{Run, Status};

/// Another quantity replaces the arcs as the variable if it spans this many times as many decades.
const DOMINANCE: f64 = 3.0;
/// Graphs whose nodes and arcs stay within this factor are of one size.
const SAME_SIZE: f64 = 1.1;
/// Parameters that give another instance of the same size.
const REPEATS: [&str; 2] = ["seed", "shuffle"];
/// Parameters that scale the capacities. They grow f, and so the size as the bounds see it.
const CAPACITIES: [&str; 3] = ["c", "c1", "c2"];

/// One size of a series: the instances that differ only in their seed. Figures are geometric means.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Rung {
    /// The spec without its seed, or the file's path.
    pub name: String,
    /// Nodes.
    pub nodes: f64,
    /// Input arcs.
    pub arcs: f64,
    /// The maximum flow times the capacities' denominator, if any solver found it.
    pub flow: Option<f64>,
    /// Whichever of the three is the series' variable, if it is known and positive.
    pub x: Option<f64>,
    /// How many instances it pools.
    pub instances: usize,
    /// The generator's parameters, without the seed and the shuffle.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub parameters: BTreeMap<String, f64>,
}

impl Rung {
    fn new(name: &str, runs: &[&Run]) -> Rung {
        // Any one record describes an instance, but only a finished one knows its flow.
        let by_instance = group_by(runs.iter().copied(), |run| run.instance.as_str());
        let best = by_instance
            .values()
            .filter_map(|runs| runs.iter().min_by_key(|run| run.status));
        let mean = |figure: fn(&Run) -> Option<f64>| {
            geometric_mean(best.clone().filter_map(|run| figure(run)))
        };
        let mut parameters = runs[0].parameters.clone();
        parameters.retain(|key, _| !REPEATS.contains(&key.as_str()));
        Rung {
            name: name.to_owned(),
            nodes: mean(|run| Some(run.nodes as f64)).unwrap_or(0.0).round(),
            arcs: mean(|run| Some(run.arcs as f64)).unwrap_or(0.0).round(),
            flow: mean(flow_units).map(f64::round),
            x: None,
            instances: by_instance.len(),
            parameters,
        }
    }

    /// Its nodes, arcs or flow, if that is known and positive.
    pub fn value_of(&self, variable: Variable) -> Option<f64> {
        let value = match variable {
            Variable::Arcs => self.arcs,
            Variable::Nodes => self.nodes,
            Variable::Flow => self.flow?,
        };
        (value > 0.0).then_some(value)
    }
}

fn flow_units(run: &Run) -> Option<f64> {
    in_units(
        run.value.as_ref().filter(|_| run.status == Status::Ok)?,
        run,
    )
}

/// The instance's name without its seed and its shuffle.
pub(super) fn name_of(run: &Run) -> String {
    let is_repeat = |pair: &str| {
        pair.split_once('=')
            .is_some_and(|it| REPEATS.contains(&it.0))
    };
    match run.instance.split_once(':') {
        Some((family, parameters)) if run.family() != "file" => {
            let kept = Vec::from_iter(parameters.split(',').filter(|pair| !is_repeat(pair)));
            format!("{family}:{}", kept.join(","))
                .trim_end_matches(':')
                .to_owned()
        }
        _ => run.instance.clone(),
    }
}

/// The logarithm of the factor by which `variable` grows over the sizes.
fn span(sizes: &[Rung], variable: Variable) -> f64 {
    let values = sizes.iter().filter_map(|size| size.value_of(variable));
    extremes(values).map_or(0.0, |(low, high)| (high / low).ln())
}

fn growing_variable(sizes: &[Rung]) -> Variable {
    let beats = |other, held| span(sizes, other) >= LEAST_SPAN.max(DOMINANCE * span(sizes, held));
    let graph = if beats(Variable::Nodes, Variable::Arcs) {
        Variable::Nodes
    } else {
        Variable::Arcs
    };
    if beats(Variable::Flow, graph) {
        Variable::Flow
    } else {
        graph
    }
}

/// The parameters that do not have one value at all sizes.
pub(super) fn varied_parameters(sizes: &[Rung]) -> BTreeSet<&str> {
    let differs = |(key, value): &(&String, &f64)| sizes[0].parameters.get(*key) != Some(value);
    let all = sizes.iter().flat_map(|size| &size.parameters);
    all.filter(differs).map(|(key, _)| key.as_str()).collect()
}

/// The one parameter that varies, if it changes neither the graph's size nor the scale of its capacities.
fn studied_parameter(sizes: &[Rung]) -> Option<String> {
    let varied = varied_parameters(sizes);
    let is_fixed = |variable| span(sizes, variable) < SAME_SIZE.ln();
    let only = varied.first().filter(|_| varied.len() == 1)?;
    (is_fixed(Variable::Nodes) && is_fixed(Variable::Arcs) && !CAPACITIES.contains(only))
        .then(|| (*only).to_owned())
}

/// The sizes in ascending order, with the variable that grows and the parameter that is studied, if any.
pub(super) fn in_order(
    by_size: &BTreeMap<String, Vec<&Run>>,
    is_series: bool,
) -> (Vec<Rung>, Variable, Option<String>) {
    let mut sizes = Vec::from_iter(by_size.iter().map(|(name, runs)| Rung::new(name, runs)));
    let declared = by_size.values().flatten().find_map(|run| run.variable);
    let parameter = studied_parameter(&sizes);
    let variable = match declared {
        Some(variable) => variable,
        None if is_series && parameter.is_none() => growing_variable(&sizes),
        None => Variable::Arcs,
    };
    for size in &mut sizes {
        size.x = size.value_of(variable);
    }
    let place = |size: &Rung| match &parameter {
        Some(key) => size.parameters.get(key).copied().unwrap_or(0.0),
        // A flow that nobody found is taken for the largest.
        None if variable == Variable::Flow && size.flow.is_none() => f64::INFINITY,
        None => size.x.unwrap_or(0.0),
    };
    let by_parameters = |a: &Rung, b: &Rung| {
        let pairs = a.parameters.values().zip(b.parameters.values());
        let mut orders = pairs.map(|(a, b)| a.total_cmp(b));
        orders.find(|it| it.is_ne()).unwrap_or(a.name.cmp(&b.name))
    };
    sizes.sort_by(|a, b| {
        (place(a).total_cmp(&place(b)))
            .then(a.arcs.total_cmp(&b.arcs))
            .then_with(|| by_parameters(a, b))
    });
    (sizes, variable, parameter)
}
