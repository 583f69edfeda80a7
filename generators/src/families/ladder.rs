//! Depth-first Ford-Fulkerson's worst case: 2^k augmentations of one unit each.
//!
//! Each level fills the ladder inside it and then empties it backwards, so every path crosses the
//! innermost unit arc. This depends on the order of the arcs. The dead end comes first in the
//! source's row, so every search scans it again: it raises m and leaves the flow alone.

use crate::arcs::Arcs;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "ladder",
    summary: "worst case of Ford-Fulkerson: 2^k augmentations",
    parameters: &[
        Parameter::count("k", "levels", 8).at_most(64),
        Parameter::count("q", "nodes in the dead end", 0)
            .at_least(0)
            .optional(),
    ],
    size,
    write,
};

fn size(settings: &Settings) -> Result<Size, String> {
    let [k, q] = settings.wide_values();
    let dead_end = if q == 0 { 0 } else { 1 + q * (q - 1) / 2 };
    Ok(Size {
        nodes: 2 * k + 2 + q,
        arcs: 4 * k + 1 + dead_end,
        capacity: 1 << (k - 1),
        scratch: 0,
    })
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [k, q] = settings.values();
    let (a, b) = (|i| 2 * i, |i| 2 * i + 1);
    let dead_end = b(k) + 1..b(k) + 1 + q;
    if q > 0 {
        arcs.push(a(k), dead_end.start, 1);
    }
    for from in dead_end.clone() {
        (from + 1..dead_end.end).for_each(|to| arcs.push(from, to, 1));
    }
    arcs.push(a(0), b(0), 1);
    for i in 1..=k {
        let capacity = 1 << (i - 1);
        arcs.push(a(i), a(i - 1), capacity);
        arcs.push(a(i), b(i - 1), capacity);
        arcs.push(a(i - 1), b(i), capacity);
        arcs.push(b(i - 1), b(i), capacity);
    }
    (a(k), b(k))
}
