//! Gomory-Hu trees and global cuts, against every cut and against a flow for every pair.

use std::sync::atomic::AtomicBool;

use fulkerson::problems::{CutTree, Cuts};
use fulkerson::{Amount, ArcId, Capacity, Error, Network, Pairs};
use proptest::prelude::*;

use crate::random::{awkward, config, medium, small_integer, tiny};

fn capacity_of(network: &Network, side: &[bool], two_way: impl Fn(ArcId) -> bool) -> Capacity {
    let mut across = network.arc_ids().filter(|&arc| {
        let (from, to) = network.arc_ends(arc);
        side[from] != side[to] && (side[from] || two_way(arc))
    });
    let sum = across.try_fold(Amount::ZERO, |sum, arc| {
        Some(&sum + network.capacity(arc).finite()?)
    });
    sum.map_or(Capacity::Infinite, Capacity::Finite)
}

fn every_cut(network: &Network, two_way: impl Fn(ArcId) -> bool) -> Vec<(Vec<bool>, Capacity)> {
    let nodes = network.node_count();
    let sides =
        (1..(1 << nodes) - 1).map(|bits| (0..nodes).map(|node| bits >> node & 1 == 1).collect());
    let with_capacity = |side: Vec<bool>| (side.clone(), capacity_of(network, &side, &two_way));
    sides.map(with_capacity).collect()
}

fn both_ways(network: &Network) -> Network {
    let mut doubled = network.clone();
    for arc in network.arc_ids() {
        let (from, to) = network.arc_ends(arc);
        doubled.add_arc(to, from, network.capacity(arc)).unwrap();
    }
    doubled
}

/// Every edge's cut is a true one and as low as a flow, which makes it a Gomory-Hu tree.
fn assert_is_cut_tree(tree: &CutTree, network: &Network) {
    assert_eq!(tree.verify(network), Ok(()));
    let doubled = both_ways(network);
    let pairs = Pairs::new(&doubled).unwrap();
    for (node, parent, value) in tree.edges() {
        assert_eq!(*value, pairs.min_cut(node, parent).unwrap().value().into());
    }
}

/// Edges from node i to i + each offset, round a circle, with scattered capacities.
fn circulant(nodes: usize, offsets: &[usize]) -> Network {
    let ends = (0..nodes).flat_map(|node| {
        offsets
            .iter()
            .map(move |offset| (node, (node + offset) % nodes))
    });
    let arcs = ends
        .zip(0u64..)
        .map(|((from, to), at)| (from, to, 1 + ((at * at * 2_654_435_761) >> 13) % 100));
    crate::instance(nodes, arcs).network
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn the_tree_has_a_least_cut_for_every_pair(instance in tiny(awkward()), threads in 1..4usize) {
        let network = &instance.network;
        let (tree, cuts) = (Cuts::new(network).threads(threads).tree().unwrap(), every_cut(network, |_| true));
        prop_assert_eq!(tree.verify(network), Ok(()));
        for (u, v) in (0..network.node_count()).flat_map(|u| (0..u).map(move |v| (u, v))) {
            let least = cuts.iter().filter(|(side, _)| side[u] && !side[v]).map(|it| &it.1).min().unwrap();
            let side = tree.source_side(u, v).unwrap();
            prop_assert_eq!(tree.value(v, u).unwrap(), least);
            prop_assert!(side[u] && !side[v] && capacity_of(network, &side, |_| true) == *least);
        }
    }

    #[test]
    fn the_global_cut_is_the_least_of_all(instance in tiny(awkward()), every in 1..6usize) {
        let (network, two_way) = (&instance.network, |arc: ArcId| arc.index().is_multiple_of(every));
        let cut = Cuts::new(network).global(two_way).unwrap();
        let cuts = every_cut(network, two_way);
        prop_assert_eq!(cut.value(), cuts.iter().map(|it| &it.1).min().unwrap());
        prop_assert!(cuts.contains(&(cut.source_side().to_vec(), cut.value().clone())));
        prop_assert_eq!(cut.verify(network), Ok(()));
        let threaded = Cuts::new(network).threads(3).global(two_way).unwrap();
        prop_assert_eq!(threaded.source_side(), cut.source_side());
    }
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn larger_trees_agree_with_plain_flows(instance in medium(small_integer()), threads in 1..3usize) {
        let network = &instance.network;
        let tree = Cuts::new(network).threads(threads).tree().unwrap();
        assert_is_cut_tree(&tree, network);
        let least = Cuts::new(network).threads(threads).global(|_| true).unwrap();
        prop_assert_eq!(tree.edges().map(|edge| edge.2).min(), Some(least.value()));
    }
}

#[test]
fn a_flow_of_many_phases_is_handed_to_the_solvers() {
    // Two hubs with paths of every length between them, each of which takes a phase.
    let mut network = Network::new(2);
    for length in 1..60 {
        let mut last = 0;
        for _ in 0..length {
            let node = network.add_node();
            network
                .add_arc(std::mem::replace(&mut last, node), node, 2)
                .unwrap();
        }
        network.add_arc(last, 1, 1 + length % 3).unwrap();
    }
    let tree = Cuts::new(&network).tree().unwrap();
    assert_eq!(tree.verify(&network), Ok(()));
    assert_eq!(
        *tree.value(0, 1).unwrap(),
        both_ways(&network).max_flow(0, 1).unwrap().value().into()
    );
}

#[test]
fn deep_trees_give_the_lightest_edge_between_any_two_nodes() {
    let network = circulant(150, &[1]);
    let tree = Cuts::new(&network).tree().unwrap();
    assert_is_cut_tree(&tree, &network);
    let doubled = both_ways(&network);
    for (u, v) in (0..150).flat_map(|u| (0..u).step_by(11).map(move |v| (u, v))) {
        let value = doubled.max_flow(u, v).unwrap().value().into();
        assert_eq!(*tree.value(u, v).unwrap(), value);
        assert_eq!(
            capacity_of(&network, &tree.source_side(u, v).unwrap(), |_| true),
            value
        );
    }
}

#[test]
fn flows_stay_local_on_a_torus() {
    // One search of the whole network for each node would be 4,900 scans of each arc.
    let network = circulant(4900, &[1, 70]);
    let per_arc = |scans: u64| scans / (2 * network.arc_count() as u64);
    let cuts = Cuts::new(&network);
    let scans = [
        cuts.tree().unwrap().arc_scans(),
        cuts.global(|_| true).unwrap().arc_scans(),
        cuts.global(|_| false).unwrap().arc_scans(),
    ];
    assert!(
        scans
            .into_iter()
            .map(per_arc)
            .all(|it| (1..250).contains(&it)),
        "{scans:?}"
    );
}

#[test]
fn flows_within_a_side_do_not_go_round_a_ring() {
    // Going round once for each node would be 3,000 scans of each of the 6,000 arcs.
    let network = circulant(3000, &[1]);
    for threads in [1, 2] {
        let tree = Cuts::new(&network).threads(threads).tree().unwrap();
        assert_eq!(tree.verify(&network), Ok(()));
        assert!(tree.arc_scans() < 6000 * 1000, "{}", tree.arc_scans());
    }
}

#[test]
fn a_wrong_tree_fails_its_check() {
    let network = circulant(9, &[1, 3]);
    let tree = Cuts::new(&network).tree().unwrap();
    let mut values = tree.values().to_vec();
    values[tree.edges().next().unwrap().0] = 1000u32.into();
    let wrong = CutTree::from_parents(tree.parents().to_vec(), values.clone()).unwrap();
    assert!(wrong.verify(&network).is_err());
    assert!(CutTree::from_parents(vec![0, 2, 1, 0, 0, 0, 0, 0, 0], values).is_none());
}

#[test]
fn trivial_networks_and_a_set_flag_are_errors_or_empty() {
    for nodes in [0, 1] {
        let network = Network::new(nodes);
        assert_eq!(Cuts::new(&network).tree().unwrap().edges().count(), 0);
        assert_eq!(
            Cuts::new(&network).global(|_| true).unwrap_err(),
            Error::NoTerminal
        );
    }
    let (network, stop) = (circulant(9, &[1]), AtomicBool::new(true));
    let cuts = Cuts::new(&network).stop_when(&stop);
    assert_eq!(cuts.tree().unwrap_err(), Error::Interrupted);
    assert_eq!(cuts.global(|_| true).unwrap_err(), Error::Interrupted);
}
