//! Arcs with uniformly random ends, in no order. Arcs may be parallel, but none is a loop.
//!
//! The terminals get k arcs each, since with an ordinary node's few the problem would end after a
//! handful of paths at any size.

use crate::arcs::Arcs;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "random",
    summary: "random sparse: uniformly random ends, so some arcs are parallel",
    parameters: &[
        Parameter::count("n", "nodes", 1000).at_least(4),
        Parameter::derived("m", "arcs", "5n", |v| 5 * v[0]).at_least(2),
        Parameter::derived("k", "arcs at each terminal", "√m/2", |v| v[1].isqrt() / 2).optional(),
        Parameter::capacity("c", "largest capacity", 10_000).optional(),
        Parameter::SEED,
    ],
    size,
    write,
};

fn size(settings: &Settings) -> Result<Size, String> {
    let [nodes, arcs, k, capacity] = settings.wide_values();
    if 2 * k > arcs {
        return Err(format!("k ({k}) must be at most half of m ({arcs})"));
    }
    Ok(Size {
        nodes,
        arcs,
        capacity,
        scratch: 0,
    })
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [n, m, k, c] = settings.values();
    let (source, inner, sink) = (0, n - 2, n - 1);
    let room = |_| 1;
    arcs.extend(0..m, room, |arc, random, chunk| {
        let node = random.between(1, inner);
        let (from, to) = if arc < k {
            (source, node)
        } else if arc >= m - k {
            (node, sink)
        } else {
            (node, (node + random.below(inner - 1)) % inner + 1)
        };
        chunk.push(from, to, random.between(1, c));
    });
    (source, sink)
}
