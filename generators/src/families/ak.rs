//! Cherkassky and Goldberg's AK network (1997): two modules side by side, the first (a and b) made
//! to be slow for push-relabel and the second (c) for Dinic.

use crate::arcs::Arcs;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "ak",
    summary: "Cherkassky and Goldberg's quadratic case for push-relabel and Dinic",
    parameters: &[Parameter::count("k", "length of the paths", 64).at_least(2)],
    size,
    write,
};

/// The published million, raised where it would limit the flow.
fn terminal_capacity(k: u64) -> u64 {
    (k + 2).max(1_000_000)
}

fn size(settings: &Settings) -> Result<Size, String> {
    let [k] = settings.wide_values();
    let capacity = terminal_capacity(k as u64).into();
    Ok(Size {
        nodes: 4 * k + 6,
        arcs: 6 * k + 7,
        capacity,
        scratch: 0,
    })
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [k] = settings.values();
    let (s, t) = (0, 1);
    let (a, b, c) = (|i| 2 + i, |i| k + 3 + i, |i| 2 * k + 4 + i);
    for i in 0..k {
        arcs.push(a(i), a(i + 1), k - i + 1);
        arcs.push(a(i), b(0), 1);
    }
    arcs.push(a(k), b(k), 1);
    arcs.push(a(k), b(0), 1);
    (0..k).for_each(|i| arcs.push(b(i), b(i + 1), k + 1));
    (0..=2 * k).for_each(|i| arcs.push(c(i), c(i + 1), k));
    (0..k).for_each(|i| arcs.push(c(i), c(2 * k + 1 - i), 1));
    for (from, to) in [(s, a(0)), (s, c(0)), (b(k), t), (c(2 * k + 1), t)] {
        arcs.push(from, to, terminal_capacity(k));
    }
    (s, t)
}
