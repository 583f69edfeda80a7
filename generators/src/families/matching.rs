//! Bipartite matching: each left node picks d different right nodes. At the default degree the
//! matching is nearly perfect, so the last augmenting paths are long and hard to find.
//!
//! With c above 1 every capacity is random, which makes it a transport problem.

use crate::arcs::Arcs;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "matching",
    summary: "bipartite matching: each left node picks d right nodes",
    parameters: &[
        Parameter::count("n", "nodes on each side", 1000),
        Parameter::derived("d", "arcs from a left node", "min(5,n)", |v| v[0].min(5)),
        Parameter::capacity("c", "largest capacity", 1).optional(),
        Parameter::SEED,
    ],
    size,
    write,
};

fn size(settings: &Settings) -> Result<Size, String> {
    let [n, d, capacity] = settings.wide_values();
    if d > n {
        return Err(format!("d ({d}) must be at most n ({n})"));
    }
    Ok(Size {
        nodes: 2 * n + 2,
        arcs: n * (d + 2),
        capacity,
        scratch: 0,
    })
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [n, d, c] = settings.values();
    let (source, first_right, sink) = (0, n + 1, 2 * n + 1);
    let (one, degree) = (|_| 1, |_| d);
    arcs.extend(1..first_right, one, |left, random, chunk| {
        chunk.push(source, left, random.between(1, c));
    });
    arcs.extend(1..first_right, degree, |left, random, chunk| {
        for right in random.distinct(d, n) {
            chunk.push(left, first_right + right, random.between(1, c));
        }
    });
    arcs.extend(first_right..sink, one, |right, random, chunk| {
        chunk.push(right, sink, random.between(1, c));
    });
    (source, sink)
}
