//! Zadeh's network with the chains attached through two hubs, so that a phase costs ten arcs in
//! place of 2k. The bounds of Edmonds-Karp and Dinic are then tight at any density.

use crate::arcs::Arcs;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "hub",
    summary: "worst case of Edmonds-Karp and Dinic at any density",
    parameters: &[
        Parameter::count("k", "nodes on each side of the unit arcs", 8),
        Parameter::derived("p", "phases after the first", "k²/4", |v| v[0] * v[0] / 4).at_least(0),
    ],
    size,
    write,
};

fn size(settings: &Settings) -> Result<Size, String> {
    let [k, p] = settings.wide_values();
    let (nodes, arcs) = (2 * k + 8 * p + 4, k * k + 2 * k + 10 * p + 2);
    Ok(Size {
        nodes,
        arcs,
        capacity: k * k * (p + 1),
        scratch: 0,
    })
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [k, p] = settings.values();
    let last = 2 * k + 8 * p + 3;
    let (u, v) = (|i| i, |i| last - i);
    let (mut near_hub, mut far_hub) = (u(4 * p) + 1, v(4 * p) - 1);
    let (near, far) = (near_hub + 1..=near_hub + k, far_hub - k..far_hub);
    for x in near.clone() {
        far.clone().for_each(|y| arcs.push(x, y, 1));
    }
    near.for_each(|x| arcs.push(near_hub, x, k));
    far.for_each(|y| arcs.push(y, far_hub, k));
    let value = k * k * (p + 1);
    for i in 1..=4 * p {
        arcs.push(u(i - 1), u(i), value);
        arcs.push(v(i), v(i - 1), value);
    }
    for j in 0..=p {
        arcs.push(u(4 * j), near_hub, k * k);
        arcs.push(far_hub, v(4 * j), k * k);
        (near_hub, far_hub) = (far_hub, near_hub);
    }
    (u(0), v(0))
}
