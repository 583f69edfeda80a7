//! The four-node example of the lecture notes: s, u, v, t are nodes 0 to 3, and the value is 6.

use crate::Family;
use crate::arcs::Arcs;
use crate::settings::Settings;
use crate::size::Size;

pub(super) const FAMILY: Family = Family {
    name: "textbook",
    summary: "the four-node example that shows a back arc at work",
    parameters: &[],
    size,
    write,
};

fn size(_: &Settings) -> Result<Size, String> {
    Ok(Size {
        nodes: 4,
        arcs: 5,
        capacity: 6,
        scratch: 0,
    })
}

fn write(_: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [s, u, v, t] = [0, 1, 2, 3];
    for (from, to, capacity) in [(s, u, 4), (u, t, 1), (s, v, 2), (v, t, 6), (u, v, 3)] {
        arcs.push(from, to, capacity);
    }
    (s, t)
}
