//! Networks in which every arc has an opposite, or seems to, listed tail by tail.

use fulkerson::{Budget, Instance, Solver};

use crate::{answer, instance};

const NODES: usize = 12_000;

/// Both directions of each edge, a terminal arc at each node, and `others`.
fn network(
    edges: impl Iterator<Item = (usize, usize)>,
    others: &[(usize, usize, u32)],
) -> Instance {
    let capacity = |from: usize, to: usize| ((7 * from + 13 * to) % 11) as u32;
    let both_ways = edges.flat_map(|(one, other)| [(one, other), (other, one)]);
    let outer = (1..NODES - 1).map(|node| [(0, node), (node, NODES - 1)][node / 3 % 2]);
    let mut arcs: Vec<_> = both_ways
        .chain(outer)
        .map(|(from, to)| (from, to, capacity(from, to)))
        .collect();
    arcs.extend(others);
    arcs.sort_by_key(|arc| arc.0);
    instance(NODES, arcs)
}

fn band(step: usize) -> impl Iterator<Item = (usize, usize)> {
    (1..NODES - 1).map(move |node| (node, 1 + (node * step + 2) % (NODES - 2)))
}

/// Gives the memory that `ibfs` took.
fn assert_solved(instance: &Instance) -> u64 {
    let expected = answer(instance, Solver::Dinic);
    for solver in [Solver::Dinic, Solver::Ibfs, Solver::Auto] {
        assert_eq!(answer(instance, solver), expected);
    }
    let problem = instance.problem().solver(Solver::Ibfs);
    problem.count(Budget::UNLIMITED).unwrap().1.memory_bytes
}

#[test]
fn near_and_far_neighbours_hubs_and_parallel_edges_find_their_reverse_arcs() {
    let hubs = || {
        (4..NODES - 1)
            .map(|node| (node, 1 + node % 3))
            .chain([(1, 2), (2, 3), (1, 2)])
    };
    for step in [1, 4999] {
        let edges = || band(step).chain(band(step).step_by(2)).chain(hubs());
        let mirrored = assert_solved(&network(edges(), &[]));
        let one_short = assert_solved(&network(edges(), &[(50, 60, 1)]));
        assert!(
            mirrored < one_short,
            "only the second lists each arc's place"
        );
    }
}

#[test]
fn one_way_arcs_that_cancel_in_the_checksum_are_found_out() {
    let triangles = [
        (10, 20),
        (20, 40),
        (40, 10),
        (120, 110),
        (140, 120),
        (110, 140),
    ];
    let arcs = triangles.map(|(from, to)| (from, to, 50));
    let plain = assert_solved(&network(band(1).chain(band(1)), &arcs[..3]));
    let built_twice = assert_solved(&network(band(1).chain(band(1)), &arcs));
    assert!(built_twice > plain + 12 * NODES as u64);
}

#[test]
fn capacities_too_wide_for_one_pair_stay_apart() {
    let wide = [(30, 500, u32::MAX), (500, 30, u32::MAX)];
    assert_solved(&network(band(1).chain(band(7)), &wide));
}

#[test]
fn rows_too_long_to_search_are_paired_another_way() {
    assert_solved(&network(
        band(1).chain(std::iter::repeat_n((5, 900), 9000)),
        &[],
    ));
}
