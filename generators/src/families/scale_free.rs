//! Preferential attachment (Barabási and Albert, 1999), solved between the two largest hubs.
//!
//! It starts from a clique of d+1 nodes. Each later node joins d different earlier ones, chosen in
//! proportion to their degree. Every edge is two opposite arcs, so such a choice is the tail of a
//! uniformly random earlier arc. The arcs are drawn in parallel and looked up in one pass after.

use std::cmp::Reverse;

use crate::arcs::Arcs;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "scale-free",
    summary: "preferential attachment, undirected, from the largest hub to the next",
    parameters: &[
        Parameter::count("n", "nodes", 1000).at_least(2),
        Parameter::count("d", "edges that a new node brings", 4),
        Parameter::capacity("c", "largest capacity", 100).optional(),
        Parameter::SEED,
    ],
    size,
    write,
};

fn size(settings: &Settings) -> Result<Size, String> {
    let [nodes, d, capacity] = settings.wide_values();
    if d >= nodes {
        return Err(format!("d ({d}) must be less than n ({nodes})"));
    }
    let arcs = d * (2 * nodes - d - 1);
    Ok(Size {
        nodes,
        arcs,
        capacity,
        scratch: 4 * nodes,
    })
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [n, d, c] = settings.values();
    let arcs_before = |node: u64| d * (2 * node - d - 1);
    let room = |node: u64| 2 * node.min(d);
    arcs.extend(0..n, room, |node, random, chunk| {
        for edge in 0..node.min(d) {
            let choice = if node <= d {
                edge
            } else {
                random.below(arcs_before(node))
            };
            chunk.push_both_ways(node, choice, random.between(1, c));
        }
    });
    let ends = arcs.ends_mut();
    let mut marks = vec![0; n as usize];
    for node in d + 1..n {
        let (earlier, later) = ends.split_at_mut(arcs_before(node) as usize);
        attach(earlier, &mut later[..2 * d as usize], &mut marks);
    }
    largest_hubs(ends, marks)
}

/// Turns one node's choices of earlier arcs into their tails. Where that would repeat a
/// neighbour, the next arc stands in. `last_chosen_by` is indexed by node.
fn attach(earlier: &[[u32; 2]], own: &mut [[u32; 2]], last_chosen_by: &mut [u32]) {
    for edge in own.chunks_exact_mut(2) {
        let [node, choice] = edge[0];
        let mut arc = choice as usize;
        while last_chosen_by[earlier[arc][0] as usize] == node {
            arc = (arc + 1) % earlier.len();
        }
        let neighbour = earlier[arc][0];
        last_chosen_by[neighbour as usize] = node;
        edge.copy_from_slice(&[[node, neighbour], [neighbour, node]]);
    }
}

/// The two nodes of highest degree, the older first among equals. `degrees` is scratch.
fn largest_hubs(ends: &[[u32; 2]], mut degrees: Vec<u32>) -> (u64, u64) {
    degrees.fill(0);
    ends.iter()
        .for_each(|&[tail, _]| degrees[tail as usize] += 1);
    let mut take_largest = || {
        let hub = (0..degrees.len()).min_by_key(|&node| Reverse(degrees[node]));
        let hub = hub.expect("there are at least two nodes");
        degrees[hub] = 0;
        hub as u64
    };
    (take_largest(), take_largest())
}
