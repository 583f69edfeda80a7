//! The worst case of shortest augmenting paths, in the usual simplified form of Zadeh's (1972).
//!
//! Unit arcs join two sets of k nodes. Two chains reach the sets from alternating sides at growing
//! distances, so each of the p+1 phases reverses all k² unit arcs, one path at a time, whatever the
//! order of the arcs.

use crate::arcs::Arcs;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "zadeh",
    summary: "worst case of Edmonds-Karp and Dinic: k²(p+1) augmentations",
    parameters: &[
        Parameter::count("k", "nodes on each side of the unit arcs", 8),
        Parameter::derived("p", "phases after the first", "k-1", |v| v[0] - 1).at_least(0),
    ],
    size,
    write,
};

fn size(settings: &Settings) -> Result<Size, String> {
    let [k, p] = settings.wide_values();
    Ok(Size {
        nodes: 2 * k + 4 * p + 2,
        arcs: k * k + 2 * k * (p + 1) + 4 * p,
        capacity: k * k * (p + 1),
        scratch: 0,
    })
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [k, p] = settings.values();
    let last = 2 * k + 4 * p + 1;
    let (u, v) = (|i| i, |i| last - i);
    let first = u(2 * p) + 1;
    let (mut near, mut far) = (first..first + k, first + k..first + 2 * k);
    for x in near.clone() {
        far.clone().for_each(|y| arcs.push(x, y, 1));
    }
    for i in 1..=2 * p {
        arcs.push(u(i - 1), u(i), k * k * (p + 1));
        arcs.push(v(i), v(i - 1), k * k * (p + 1));
    }
    for j in 0..=p {
        near.clone().for_each(|x| arcs.push(u(2 * j), x, k));
        far.clone().for_each(|y| arcs.push(y, v(2 * j), k));
        (near, far) = (far, near);
    }
    (u(0), v(0))
}
