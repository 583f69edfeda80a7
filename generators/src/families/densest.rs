//! One step of the search for a social graph's densest subgraph (Goldberg, 1984).
//!
//! For a guess g, each node is pulled by its degree less 2g. The source side is then the set S
//! with the most edges in excess of g·|S|, and is empty only if no subgraph is denser than g.

use crate::arcs::Arcs;
use crate::communities::{self, Graph};
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "densest",
    summary: "whether a social graph has a subgraph denser than a guess",
    parameters: &[
        communities::NODES,
        communities::EDGES,
        communities::MIXING,
        Parameter::percent("guess", "density sought, in % of the whole graph's", 110).at_most(1000),
        Parameter::SEED,
    ],
    size,
    write,
};

/// An edge's capacity, which lets the guess be a fraction.
const SCALE: u64 = 100;

fn size(settings: &Settings) -> Result<Size, String> {
    let [n, d, _, guess] = settings.wide_values();
    Ok(Graph::size(n, d, guess.max(SCALE.into())))
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [n, d, mix, guess] = settings.values();
    let graph = Graph::draw([n, d, mix], arcs);
    let toll = 2 * graph.edges.len() as u64 * SCALE * guess / (100 * n);
    graph.write(SCALE, |_, degree| SCALE as i64 * degree - toll as i64, arcs)
}
