//! The first step of improving a rough cluster in a social graph (Andersen and Lang, 2008).
//!
//! Members are pulled to the source and the others to the sink, each in proportion to its degree,
//! so that either terminal's arcs add up to the rough cluster's cut. Any smaller cut is a better
//! cluster.

use crate::arcs::Arcs;
use crate::communities::{self, Graph};
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "cluster",
    summary: "flow-based improvement of a rough cluster in a social graph",
    parameters: &[
        communities::NODES,
        communities::EDGES,
        communities::MIXING,
        Parameter::percent("errors", "people on the wrong side at first, in %", 5).at_most(50),
        Parameter::SEED,
    ],
    size,
    write,
};

/// An edge's capacity, which lets the pulls be fractions.
const SCALE: u64 = 1000;

fn size(settings: &Settings) -> Result<Size, String> {
    let [n, d] = settings.wide_values();
    Ok(Graph::size(n, d, SCALE.into()))
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [n, d, mix, errors] = settings.values();
    let graph = Graph::draw([n, d, mix], arcs);
    let mut random = arcs.stream();
    let is_member: Vec<_> = (0..n)
        .map(|node| (node < n / 3) != random.chance(errors))
        .collect();
    let (mut cut, mut volumes) = (0, [0; 2]);
    for edge in &graph.edges {
        let sides = edge.map(|node| usize::from(is_member[node as usize]));
        cut += u64::from(sides[0] != sides[1]);
        sides.into_iter().for_each(|side| volumes[side] += 1);
    }
    let [outside, inside] = volumes.map(|volume: u64| (SCALE * cut / volume.max(1)) as i64);
    let pull = |node: usize, degree| degree * if is_member[node] { inside } else { -outside };
    graph.write(SCALE, pull, arcs)
}
