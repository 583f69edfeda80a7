//! Small random changes to a network's capacities, structure and order.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use crate::graph::{Arc, Graph};
use crate::limits::Limits;
use crate::random::{Random, any_magnitude, pick};

/// Changes a graph that has an arc. It may overstep the limits.
type Mutation = fn(&mut Graph, &mut Random);

/// The mutations, each with its weight in the random choice.
const MUTATIONS: [(u32, Mutation); 17] = [
    (24, change_capacity),
    (6, change_route),
    (1, scale_capacities),
    (20, move_end),
    (8, add_arc),
    (6, remove_arc),
    (8, replace_arc),
    (3, reverse_arc),
    (3, cross_arcs),
    (2, double_arc),
    (3, subdivide),
    (2, copy_node),
    (2, contract),
    (3, move_node),
    (10, move_arc),
    (2, swap_numbers),
    (1, rearrange),
];
const GROWTH: [Mutation; 3] = [subdivide, subdivide, copy_node];
const CHANCE_OF_ANOTHER: f64 = 0.3;

/// Makes one change, or now and then several, and stays within the limits.
pub(crate) fn mutate(graph: &mut Graph, limits: &Limits, random: &mut Random) {
    loop {
        let (_, mutation) = MUTATIONS
            .choose_weighted(random, |(weight, _)| *weight)
            .expect("the weights are positive");
        mutation(graph, random);
        limits.enforce(graph, random);
        if !random.random_bool(CHANCE_OF_ANOTHER) {
            return;
        }
    }
}

/// Grows the network to a limit and keeps its structure, by subdividing arcs and copying nodes.
pub(crate) fn grow(graph: &mut Graph, limits: &Limits, random: &mut Random) {
    while (graph.nodes as usize) < limits.nodes && graph.arcs.len() < limits.arcs {
        pick(random, &GROWTH)(graph, random);
    }
    limits.enforce(graph, random);
}

fn any_arc(graph: &Graph, random: &mut Random) -> usize {
    random.random_range(0..graph.arcs.len())
}

fn any_node(graph: &Graph, random: &mut Random) -> u32 {
    random.random_range(0..graph.nodes)
}

/// Any one of the arcs that pass `test`.
fn arc_where(graph: &Graph, random: &mut Random, test: impl Fn(&Arc) -> bool) -> Option<usize> {
    let matching = || (0..graph.arcs.len()).filter(|&index| test(&graph.arcs[index]));
    matching().nth(random.random_range(0..matching().count().max(1)))
}

/// Often a node close to `node`: an arc between far ones is a short cut, which makes most
/// networks easy.
fn node_near(graph: &Graph, random: &mut Random, mut node: u32) -> u32 {
    let hops = random.random_range(0..4);
    if hops == 0 {
        return any_node(graph, random);
    }
    for _ in 0..hops {
        if let Some(index) = arc_where(graph, random, |arc| arc.touches(node)) {
            let Arc { from, to, .. } = graph.arcs[index];
            node = if from == node { to } else { from };
        }
    }
    node
}

fn capacity_near(graph: &Graph, random: &mut Random, capacity: u64) -> u64 {
    let step = any_magnitude(random, capacity);
    match random.random_range(0..8) {
        0 | 1 => capacity.saturating_add(step),
        2 | 3 => capacity.saturating_sub(step),
        4 | 5 => graph.arcs[any_arc(graph, random)].capacity,
        6 => any_magnitude(random, graph.largest_capacity().saturating_mul(2)),
        _ => pick(random, &[1, graph.largest_capacity()]),
    }
}

fn change_capacity(graph: &mut Graph, random: &mut Random) {
    let index = any_arc(graph, random);
    graph.arcs[index].capacity = capacity_near(graph, random, graph.arcs[index].capacity);
}

/// Widens or narrows a whole walk, since flow gains nothing from one wider arc among narrow ones.
fn change_route(graph: &mut Graph, random: &mut Random) {
    let mut index = any_arc(graph, random);
    let step = any_magnitude(random, graph.arcs[index].capacity);
    let change = pick(
        random,
        &[
            u64::saturating_add,
            u64::saturating_add,
            u64::saturating_sub,
        ],
    );
    let forward = random.random();
    for _ in 0..any_magnitude(random, graph.nodes.min(64).into()) + 1 {
        let last = graph.arcs[index];
        graph.arcs[index].capacity = change(last.capacity, step);
        let follows = |arc: &Arc| match forward {
            true => arc.from == last.to,
            false => arc.to == last.from,
        };
        match arc_where(graph, random, follows) {
            Some(next) => index = next,
            None => return,
        }
    }
}

/// Doubles or halves the capacities from some size up.
fn scale_capacities(graph: &mut Graph, random: &mut Random) {
    let some = graph.arcs[any_arc(graph, random)].capacity;
    let (least, up) = (pick(random, &[0, some]), random.random());
    graph.map_capacities(|capacity| match up {
        _ if capacity < least => capacity,
        true => capacity.saturating_mul(2),
        false => capacity.div_ceil(2),
    });
}

fn move_end(graph: &mut Graph, random: &mut Random) {
    let index = any_arc(graph, random);
    let Arc { from, to, .. } = graph.arcs[index];
    if random.random() {
        graph.arcs[index].from = node_near(graph, random, from);
    } else {
        graph.arcs[index].to = node_near(graph, random, to);
    }
}

fn new_arc(graph: &Graph, random: &mut Random) -> Arc {
    let model = graph.arcs[any_arc(graph, random)];
    let from = node_near(graph, random, model.from);
    let to = node_near(graph, random, model.to);
    let capacity = match random.random() {
        true => model.capacity,
        false => capacity_near(graph, random, model.capacity),
    };
    Arc { from, to, capacity }
}

fn add_arc(graph: &mut Graph, random: &mut Random) {
    let arc = new_arc(graph, random);
    (graph.arcs).insert(random.random_range(0..=graph.arcs.len()), arc);
}

fn remove_arc(graph: &mut Graph, random: &mut Random) {
    graph.arcs.remove(any_arc(graph, random));
}

fn replace_arc(graph: &mut Graph, random: &mut Random) {
    let index = any_arc(graph, random);
    graph.arcs[index] = new_arc(graph, random);
}

fn reverse_arc(graph: &mut Graph, random: &mut Random) {
    let index = any_arc(graph, random);
    graph.arcs[index] = graph.arcs[index].reversed();
}

fn cross_arcs(graph: &mut Graph, random: &mut Random) {
    let (a, b) = (any_arc(graph, random), any_arc(graph, random));
    (graph.arcs[a].to, graph.arcs[b].to) = (graph.arcs[b].to, graph.arcs[a].to);
}

/// Adds an arc's opposite, or splits its capacity between it and a parallel arc.
fn double_arc(graph: &mut Graph, random: &mut Random) {
    let index = any_arc(graph, random);
    let arc = graph.arcs[index];
    let added = if random.random() {
        arc.reversed()
    } else {
        let capacity = any_magnitude(random, arc.capacity / 2).min(arc.capacity);
        graph.arcs[index].capacity -= capacity;
        Arc { capacity, ..arc }
    };
    graph.arcs.insert(index + 1, added);
}

fn subdivide(graph: &mut Graph, random: &mut Random) {
    graph.subdivide(any_arc(graph, random));
}

fn copy_node(graph: &mut Graph, random: &mut Random) {
    let (model, copy) = (any_node(graph, random), graph.add_node());
    for index in 0..graph.arcs.len() {
        let arc = graph.arcs[index];
        if arc.touches(model) {
            let [from, to] = arc.ends().map(|end| if end == model { copy } else { end });
            graph.add(from, to, arc.capacity);
        }
    }
}

fn contract(graph: &mut Graph, random: &mut Random) {
    graph.merge([graph.arcs[any_arc(graph, random)].ends()]);
}

/// Shortens the network in one place and lengthens it in another.
fn move_node(graph: &mut Graph, random: &mut Random) {
    subdivide(graph, random);
    contract(graph, random);
}

fn move_arc(graph: &mut Graph, random: &mut Random) {
    let arc = graph.arcs.remove(any_arc(graph, random));
    (graph.arcs).insert(random.random_range(0..=graph.arcs.len()), arc);
}

fn swap_numbers(graph: &mut Graph, random: &mut Random) {
    let (a, b) = (any_node(graph, random), any_node(graph, random));
    graph.map_nodes(|node| match node {
        _ if node == a => b,
        _ if node == b => a,
        _ => node,
    });
}

/// Renumbers the nodes or reorders the arcs, which leaves the problem the same.
pub(crate) fn rearrange(graph: &mut Graph, random: &mut Random) {
    match random.random_range(0..5) {
        0 => graph.arcs.reverse(),
        1 => graph.arcs.sort(),
        2 => graph.arcs.shuffle(random),
        3 => graph.transpose(),
        _ => shuffle_nodes(graph, random),
    }
}

pub(crate) fn shuffle_nodes(graph: &mut Graph, random: &mut Random) {
    let mut order: Vec<u32> = (0..graph.nodes).collect();
    order.shuffle(random);
    graph.renumber(order);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::stream;

    #[test]
    fn mutations_keep_a_valid_network_within_any_limits() {
        let sizes = [(2, 1, 1), (3, 9, 2), (12, 4, u64::MAX), (9, 30, 100)];
        for (seed, (nodes, arcs, capacity)) in (0..).zip(sizes.repeat(2)) {
            let simple = seed >= 4;
            let limits = Limits {
                nodes,
                arcs,
                capacity,
                simple,
            };
            let (mut graph, mut random) = (Graph::plainest(), stream(seed, 0));
            grow(&mut graph, &limits, &mut random);
            for _ in 0..3000 {
                mutate(&mut graph, &limits, &mut random);
                assert!(limits.allow(&graph), "{graph:?}");
                assert_ne!(graph.source, graph.sink);
                assert_eq!(Graph::of(&graph.instance()).as_ref(), Some(&graph));
            }
        }
    }
}
