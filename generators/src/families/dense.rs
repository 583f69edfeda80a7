//! The acyclic dense family of the first DIMACS challenge: an arc from each node to every later one.

use crate::arcs::Arcs;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "dense",
    summary: "acyclic dense: an arc from each node to every later one",
    parameters: &[
        Parameter::count("n", "nodes", 128).at_least(2),
        Parameter::capacity("c", "largest capacity", 10_000).optional(),
        Parameter::SEED,
    ],
    size,
    write,
};

fn size(settings: &Settings) -> Result<Size, String> {
    let [nodes, capacity] = settings.wide_values();
    let arcs = nodes * (nodes - 1) / 2;
    Ok(Size {
        nodes,
        arcs,
        capacity,
        scratch: 0,
    })
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [n, c] = settings.values();
    let sink = n - 1;
    let room = |from| sink - from;
    arcs.extend(0..sink, room, |from, random, chunk| {
        (from + 1..n).for_each(|to| chunk.push(from, to, random.between(1, c)));
    });
    (0, sink)
}
