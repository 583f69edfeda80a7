//! The networks that a solver is tried on, as a function of the seed and a number.
//!
//! Starting a program takes as long as solving a small network many times over, so each case is
//! made to try much at once: a shape, bred to be demanding, with oddities on top.

use fulkerson_generators::Spec;
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::oddities::add_oddities;
use super::traps::harden;
use crate::families;
use crate::graph::Graph;
use crate::limits::Limits;
use crate::mutate::rearrange;
use crate::random::{Random, pick, stream};
use crate::shapes::{SHAPES, draw_capacities, path};

/// Well past 2⁵³, where doubles start to skip integers.
pub(super) const USUAL_CAPACITY: u64 = 10_u64.pow(17);
/// A common stand-in for infinity in 64 bits.
const USUAL_TOTAL: u64 = 10_u64.pow(18);
const SMALL_CAPACITIES: [u64; 8] = [1, 2, 3, 4, 7, 10, 30, 100];
/// Capacities near the limits of the usual number types, and the usual stand-ins for infinity.
const LARGE_CAPACITIES: [u64; 10] = [
    1000,
    100_000,
    1 << 25,
    (1 << 31) - 1,
    (1 << 32) + 2,
    1 << 40,
    (1 << 53) - 1,
    u64::MAX,
    u64::MAX,
    u64::MAX,
];
/// The first cases have no oddities, so that a fault that needs none is shown without any.
const PLAIN_CASES: usize = 12;
const MOST_NODES: usize = 48;
/// Every so many cases, one is a series of growing sizes.
const SERIES_INTERVAL: usize = 32;
const FIRST_OF_SERIES: usize = 50;

pub(super) struct Cases {
    seed: u64,
    limits: Limits,
    /// Small members of the built-in families, both the random ones and the constructed worst cases.
    members: [Vec<Spec>; 2],
}

impl Cases {
    pub(super) fn new(seed: u64, limits: Limits) -> Cases {
        // Small enough that even a pseudo-polynomial solver is quick on its worst case.
        let members = families::largest_members(&Limits {
            nodes: limits.nodes.min(20),
            arcs: 60,
            ..limits
        });
        let is_random = |spec: &Spec| spec.parameters().any(|(name, _)| name == "seed");
        let members: (Vec<_>, Vec<_>) = members.into_iter().partition(is_random);
        Cases {
            seed,
            limits,
            members: members.into(),
        }
    }

    /// One network, or the same kind at sizes that double.
    pub(super) fn get(&self, number: usize) -> impl Iterator<Item = Graph> {
        let is_series = number % SERIES_INTERVAL == SERIES_INTERVAL - 1;
        let halvings = match is_series {
            true => (self.limits.nodes / FIRST_OF_SERIES).max(1).ilog2(),
            false => 0,
        };
        (0..=halvings).rev().map(move |halvings| {
            let random = &mut stream(self.seed, number as u64);
            let mut graph = match is_series {
                true => large(
                    random,
                    number / SERIES_INTERVAL,
                    self.limits.nodes >> halvings,
                ),
                false => self.small(random, number),
            };
            self.limits.enforce(&mut graph, random);
            graph
        })
    }

    fn small(&self, random: &mut Random, number: usize) -> Graph {
        let most_nodes = (10 + number / 2).min(MOST_NODES);
        let mut graph = self.core(random, most_nodes);
        if random.random_bool(0.2) {
            // Side by side, or in place of an arc.
            let (other, arc) = (self.core(random, 12), pick(random, &graph.arcs));
            let ends = pick(random, &[[graph.source, graph.sink], arc.ends()]);
            graph.insert(&other, ends);
        }
        graph.put_terminals_outside(Vec::new());
        if number < PLAIN_CASES {
            let plain = Limits {
                simple: true,
                ..self.limits
            };
            plain.enforce(&mut graph, random);
            return graph;
        }
        add_oddities(&mut graph, random);
        if random.random_bool(0.3) {
            self.enlarge_capacities(&mut graph, random);
        }
        graph
    }

    /// A network of small capacities and few oddities, with at least one arc.
    fn core(&self, random: &mut Random, most_nodes: usize) -> Graph {
        // An off-by-one limit on labels shows only if nearly every node is needed.
        let most_nodes = pick(random, &[7, 12, most_nodes, most_nodes]).min(most_nodes);
        let nodes = random.random_range(4..=most_nodes);
        let arcs = nodes * pick(random, &[3, 4, 4, 5, 6, 8]) / 2;
        let limits = Limits {
            nodes: nodes.min(self.limits.nodes),
            arcs,
            capacity: pick(random, &SMALL_CAPACITIES).min(self.limits.capacity),
            simple: true,
        };
        let kind = random.random_range(0..12);
        let member = self.members.get(kind).and_then(|it| it.choose(random));
        if let Some(graph) = member.and_then(families::generate) {
            return graph.with(|it| self.limits.enforce(it, random));
        }
        let mut graph = match kind {
            2 => tiny(random),
            _ => pick(random, &SHAPES)(random, nodes as u32, arcs),
        };
        draw_capacities(&mut graph, random, limits.capacity);
        if kind >= 6 {
            limits.enforce(&mut graph, random);
            harden(&mut graph, &limits, random);
        }
        graph
    }

    fn enlarge_capacities(&self, graph: &mut Graph, random: &mut Random) {
        let mut most = pick(random, &LARGE_CAPACITIES).min(self.limits.capacity);
        if most <= USUAL_CAPACITY {
            most = most.min(USUAL_TOTAL / graph.arcs.len().max(1) as u64);
        }
        let factor = (most / graph.largest_capacity().max(1)).max(1);
        match random.random_range(0..3) {
            0 => draw_capacities(graph, random, most),
            // The same proportions, with low digits that rounding would lose.
            1 => graph.map_capacities(|it| (it * factor).saturating_sub(random.random_range(0..3))),
            _ => graph.map_capacities(|it| pick(random, &[it, it * factor, most])),
        }
    }
}

/// Any arcs at all among a few nodes.
fn tiny(random: &mut Random) -> Graph {
    let mut graph = Graph::new(random.random_range(2..=5));
    for _ in 0..random.random_range(1..=3 * graph.nodes) {
        let [from, to] = [(); 2].map(|()| random.random_range(0..graph.nodes));
        graph.add(from, to, 1);
    }
    graph
}

/// Every third is a bare path, which is as deep as a network can be.
fn large(random: &mut Random, series: usize, nodes: usize) -> Graph {
    let (shape, most) = (pick(random, &SHAPES), pick(random, &SMALL_CAPACITIES));
    let degree = if nodes <= 200 { 12 } else { 4 };
    let mut graph = match series % 3 {
        0 => path(nodes as u32),
        _ => shape(random, nodes.max(6) as u32, degree * nodes),
    };
    draw_capacities(&mut graph, random, most);
    if series > 0 {
        rearrange(&mut graph, random);
    }
    graph
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cases_keep_to_any_limits_and_their_sums_to_64_bits() {
        for (nodes, capacity, simple) in [
            (2, 1, true),
            (5, u64::MAX, false),
            (30, 9, true),
            (400, USUAL_CAPACITY, false),
        ] {
            let limits = Limits {
                nodes,
                arcs: 1_000_000,
                capacity,
                simple,
            };
            let cases = Cases::new(7, limits);
            for graph in (0..100).flat_map(|number| cases.get(number)) {
                assert!(limits.allow(&graph), "{graph:?}");
                assert!(capacity == u64::MAX || graph.total_capacity() <= USUAL_TOTAL.into());
            }
        }
    }
}
