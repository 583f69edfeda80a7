//! Tests of the generators through their public interface.

mod applications;
mod checksums;
mod choices;
mod cliffs;
mod closed_forms;
mod shapes;
mod specs;

use fulkerson::{Capacities, Instance};
use fulkerson_generators::Spec;

fn spec(text: &str) -> Spec {
    text.parse().unwrap_or_else(|e| panic!("{text}: {e}"))
}

fn generate(text: &str) -> Instance {
    spec(text).generate().unwrap()
}

/// Tail, head and capacity of each arc.
fn arcs(instance: &Instance) -> Vec<[u64; 3]> {
    let capacities = match instance.network.capacities() {
        Capacities::U32(narrow) => narrow.iter().map(|&c| c.into()).collect(),
        Capacities::U64(wide) => wide.to_vec(),
        _ => panic!("generated capacities are machine integers"),
    };
    let arcs = instance.network.ends().iter().zip(capacities);
    arcs.map(|(&[from, to], c)| [from.into(), to.into(), c])
        .collect()
}

fn terminals(instance: &Instance) -> [u64; 2] {
    let terminals = &instance.terminals;
    [terminals.sources()[0] as u64, terminals.sinks()[0] as u64]
}
