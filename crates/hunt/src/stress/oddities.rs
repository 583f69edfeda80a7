//! What is legal in a network, but missing from most people's tests.

use rand::RngExt;
use rand::seq::SliceRandom;

use crate::graph::Graph;
use crate::mutate::{rearrange, shuffle_nodes};
use crate::random::{Random, any_magnitude, pick};

type Oddity = fn(&mut Graph, &mut Random);

/// The oddities, each with the probability that it is added.
const ODDITIES: [(f64, Oddity); 10] = [
    (0.25, split_arcs),
    (0.25, add_opposites),
    (0.15, add_loops),
    (0.25, add_terminal_arcs),
    (0.2, add_zeros),
    (0.2, add_stray_nodes),
    (0.05, cut_off),
    (0.4, shuffle_nodes),
    (0.4, |graph, random| graph.arcs.shuffle(random)),
    (0.3, rearrange),
];

/// Adds some oddities to a graph that has an arc. The graph may be left without arcs.
pub(super) fn add_oddities(graph: &mut Graph, random: &mut Random) {
    for (chance, oddity) in ODDITIES {
        if random.random_bool(chance) {
            oddity(graph, random);
        }
    }
}

/// The indices of one, a few or many of the arcs.
fn some_arcs(graph: &Graph, random: &mut Random) -> Vec<usize> {
    let count = any_magnitude(random, graph.arcs.len() as u64) as usize;
    rand::seq::index::sample(random, graph.arcs.len(), count.min(graph.arcs.len())).into_vec()
}

fn split_arcs(graph: &mut Graph, random: &mut Random) {
    for index in some_arcs(graph, random) {
        let arc = graph.arcs[index];
        let part = pick(random, &[arc.capacity, arc.capacity.div_ceil(3), 1]);
        graph.arcs[index].capacity = arc.capacity.saturating_sub(part).max(part);
        graph.add(arc.from, arc.to, part);
    }
}

fn add_opposites(graph: &mut Graph, random: &mut Random) {
    for index in some_arcs(graph, random) {
        let (arc, other) = (graph.arcs[index], pick(random, &graph.arcs));
        graph.add(arc.to, arc.from, pick(random, &[arc, other]).capacity);
    }
}

fn add_loops(graph: &mut Graph, random: &mut Random) {
    for index in some_arcs(graph, random) {
        let arc = graph.arcs[index];
        let node = pick(random, &[arc.from, arc.to, graph.source, graph.sink]);
        graph.add(node, node, arc.capacity);
    }
}

/// Arcs into the source, out of the sink, and between the two.
fn add_terminal_arcs(graph: &mut Graph, random: &mut Random) {
    let Graph { source, sink, .. } = *graph;
    for index in some_arcs(graph, random).into_iter().take(6) {
        let arc = graph.arcs[index];
        let choices = [
            [arc.to, source],
            [sink, arc.from],
            [source, sink],
            [sink, source],
        ];
        let [from, to] = pick(random, &choices);
        graph.add(from, to, arc.capacity);
    }
}

fn add_zeros(graph: &mut Graph, random: &mut Random) {
    for index in some_arcs(graph, random) {
        match random.random_range(0..3) {
            0 => graph.arcs[index].capacity = 0,
            _ => graph.add(
                graph.arcs[index].from,
                random.random_range(0..graph.nodes),
                0,
            ),
        }
    }
}

/// Nodes without arcs, dead ends, nodes that nothing leads to, and detached cycles.
fn add_stray_nodes(graph: &mut Graph, random: &mut Random) {
    for _ in 0..random.random_range(1..=4) {
        let (arc, node) = (pick(random, &graph.arcs), graph.add_node());
        match random.random_range(0..5) {
            0 => graph.add(arc.from, node, arc.capacity),
            1 => graph.add(node, arc.to, arc.capacity),
            2 => {
                let other = graph.add_node();
                graph.add(node, other, arc.capacity);
                graph.add(other, node, arc.capacity);
            }
            _ => {}
        }
    }
    graph.put_terminals_outside(Vec::new());
}

/// Removes the arcs that leave the source's side of some cut.
fn cut_off(graph: &mut Graph, random: &mut Random) {
    let mut side = graph.reached();
    side.retain(|&node| node != graph.sink);
    let any = random.random_range(1..=side.len());
    side.truncate(pick(random, &[1, any, side.len()]));
    (graph.arcs).retain(|arc| !side.contains(&arc.from) || side.contains(&arc.to));
}
