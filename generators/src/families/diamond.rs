//! Two wide routes joined by a unit arc; s, a, b, t are nodes 0 to 3. Paths that cross the unit
//! arc in turn add 1 each, 2c times, where two shortest paths would do.

use crate::arcs::Arcs;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "diamond",
    summary: "four nodes on which badly chosen paths take 2c augmentations",
    parameters: &[Parameter::capacity("c", "capacity of the outer arcs", 1000)],
    size,
    write,
};

fn size(settings: &Settings) -> Result<Size, String> {
    let [capacity] = settings.wide_values();
    Ok(Size {
        nodes: 4,
        arcs: 5,
        capacity,
        scratch: 0,
    })
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [c] = settings.values();
    let [s, a, b, t] = [0, 1, 2, 3];
    for (from, to, capacity) in [(s, a, c), (s, b, c), (a, b, 1), (a, t, c), (b, t, c)] {
        arcs.push(from, to, capacity);
    }
    (s, t)
}
