//! Seeded random networks, and the answer by brute force.

use fulkerson::{Amount, Capacity, Instance, Terminals};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub(crate) fn config(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1956);
    ProptestConfig {
        rng_seed,
        failure_persistence: None,
        ..ProptestConfig::with_cases(cases)
    }
}

pub(crate) fn small_integer() -> impl Strategy<Value = Capacity> + Clone {
    (0..8u32).prop_map(Capacity::from)
}

/// Numbers at the edge of each width, fractions and infinity, among small ones.
pub(crate) fn awkward() -> impl Strategy<Value = Capacity> + Clone {
    prop_oneof![
        20 => small_integer(),
        3 => Just(u32::MAX.into()),
        1 => prop::sample::select(vec![u64::MAX.into(), (1u128 << 100).into(), u128::MAX.into()]),
        2 => (0..9u32, 1..8u32).prop_map(|(p, q)| Amount::ratio(p, q).unwrap().into()),
        2 => Just(Capacity::Infinite),
    ]
}

/// Up to nine nodes, any arcs at all, and sometimes several terminals.
pub(crate) fn tiny(
    capacity: impl Strategy<Value = Capacity> + Clone,
) -> impl Strategy<Value = Instance> {
    (2..10usize).prop_flat_map(move |nodes| {
        (vec((0..nodes, 0..nodes, capacity.clone()), 0..30), 0..4).prop_map(move |(arcs, kind)| {
            let mut instance = crate::instance(nodes, arcs);
            if kind == 0 && nodes > 4 {
                instance.terminals = Terminals::many([3, 0], [nodes - 1, 1]);
            }
            instance
        })
    })
}

/// Large enough for pairing, gaps and global relabelling: arcs of any reach, some or all
/// with an opposite, and few or many at the terminals.
pub(crate) fn medium(
    capacity: impl Strategy<Value = Capacity> + Clone,
) -> impl Strategy<Value = Instance> {
    (40..250usize, 2..60usize, 1..100usize).prop_flat_map(move |(nodes, reach, at_terminals)| {
        let inner = (
            1..nodes - 1,
            0..reach,
            capacity.clone(),
            prop::option::of(capacity.clone()),
        );
        let outer = (1..nodes - 1, any::<bool>(), 0..40u32);
        (
            vec(inner, nodes..3 * nodes),
            vec(outer, at_terminals),
            any::<bool>(),
        )
            .prop_map(move |(inner, outer, mirrored)| {
                let mut arcs = Vec::new();
                for (from, step, there, back) in inner {
                    let to = 1 + (from + step) % (nodes - 2);
                    let back = back.or_else(|| mirrored.then(|| there.clone()));
                    arcs.push((from, to, there));
                    arcs.extend(back.map(|back| (to, from, back)));
                }
                for (node, feeds, capacity) in outer {
                    let (from, to) = if feeds { (0, node) } else { (node, nodes - 1) };
                    arcs.push((from, to, capacity.into()));
                }
                if mirrored {
                    arcs.sort_by_key(|arc| arc.0);
                }
                crate::instance(nodes, arcs)
            })
    })
}

/// The least capacity of any cut and the smallest source side that has it, unless it is infinite.
pub(crate) fn brute_force(
    Instance { network, terminals }: &Instance,
) -> Option<(Amount, Vec<usize>)> {
    let cuts = (0..1u32 << network.node_count()).filter_map(|set| {
        let inside = |node: &usize| set >> node & 1 == 1;
        if !terminals.sources().iter().all(inside) || terminals.sinks().iter().any(inside) {
            return None;
        }
        let mut capacity = Amount::ZERO;
        for arc in network.arc_ids() {
            let (from, to) = network.arc_ends(arc);
            if inside(&from) && !inside(&to) {
                capacity = &capacity + network.capacity(arc).finite()?;
            }
        }
        Some((
            capacity,
            (0..network.node_count()).filter(inside).collect::<Vec<_>>(),
        ))
    });
    cuts.min_by_key(|(capacity, side)| (capacity.clone(), side.len()))
}

/// A stream of numbers from a seed.
pub(crate) struct Draws(pub(crate) u64);

impl Draws {
    pub(crate) fn below(&mut self, limit: u64) -> u64 {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 33) % limit
    }
}

/// About six arcs a node, none longer than `reach`, and a terminal arc at one node in `sparseness`.
/// A few of the others end at the terminals too, in either direction.
pub(crate) fn banded(seed: u64, nodes: usize, reach: usize, sparseness: u64) -> Instance {
    let mut draws = Draws(seed);
    let mut below = |limit| draws.below(limit);
    let mut arcs = vec![(0, nodes - 1, 3)];
    for from in 0..nodes {
        for _ in 0..4 {
            let to = (from + below(reach as u64) as usize) % nodes;
            arcs.push((from, to, below(20)));
            arcs.extend((below(2) == 0).then(|| (to, from, below(20))));
        }
        if below(sparseness) == 0 {
            let (from, to) = [(0, from), (from, nodes - 1)][below(2) as usize];
            arcs.push((from, to, below(60)));
        }
    }
    crate::instance(nodes, arcs)
}
