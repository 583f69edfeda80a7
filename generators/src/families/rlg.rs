//! The Washington random level graph: each node has arcs to three different nodes of the next
//! level. As in the original, arcs go by increasing tail, and the source's in reverse.

use crate::arcs::Arcs;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "rlg",
    summary: "Washington random level graph: three arcs from each node to the next level",
    parameters: &[
        Parameter::count("r", "nodes in a level", 64).at_least(DEGREE),
        Parameter::count("l", "levels", 64).at_least(2),
        Parameter::capacity("c", "largest capacity between levels", 10_000).optional(),
        Parameter::SEED,
    ],
    size,
    write,
};

const DEGREE: u64 = 3;

fn size(settings: &Settings) -> Result<Size, String> {
    let [r, l, c] = settings.wide_values();
    let degree = u128::from(DEGREE);
    Ok(Size {
        nodes: r * l + 2,
        arcs: degree * r * (l - 1) + 2 * r,
        capacity: degree * c,
        scratch: 0,
    })
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [r, l, c] = settings.values();
    let (source, sink) = (0, r * l + 1);
    (1..=r)
        .rev()
        .for_each(|node| arcs.push(source, node, DEGREE * c));
    let room = |_| DEGREE;
    arcs.extend(1..sink - r, room, |node, random, chunk| {
        let next_level = node.div_ceil(r) * r + 1;
        for place in random.distinct(DEGREE, r) {
            chunk.push(node, next_level + place, random.between(1, c));
        }
    });
    (sink - r..sink).for_each(|node| arcs.push(node, sink, DEGREE * c));
    (source, sink)
}
