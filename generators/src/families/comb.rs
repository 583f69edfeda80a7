//! The Washington generator's bad case for Dinic: a path with a unit arc to the sink from each
//! node, so that there is one augmenting path of each length.

use crate::arcs::Arcs;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "comb",
    summary: "the most phases that Dinic can take: n-1",
    parameters: &[Parameter::count("n", "nodes", 64).at_least(3)],
    size,
    write,
};

fn size(settings: &Settings) -> Result<Size, String> {
    let [n] = settings.wide_values();
    Ok(Size {
        nodes: n,
        arcs: 2 * n - 3,
        capacity: n,
        scratch: 0,
    })
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [n] = settings.values();
    let sink = n - 1;
    (0..sink).for_each(|node| arcs.push(node, node + 1, n));
    (0..sink - 1).for_each(|node| arcs.push(node, sink, 1));
    (0, sink)
}
