//! The graph that all threads share: one pair of opposite arcs for every two adjacent nodes.

use std::sync::OnceLock;

use crate::problems::adjacency::Adjacency;
use crate::problems::scale::{Scale, Wide, integer_column};
use crate::{ArcId, Capacity, Error, Network};

#[derive(Clone, Copy, Default)]
pub(super) struct Link {
    pub(super) head: u32,
    /// The index of the opposite arc.
    pub(super) reverse: u32,
}

pub(super) struct Graph<W> {
    pub(super) arcs: Adjacency<Link>,
    pub(super) capacities: Vec<W>,
    scale: Scale,
    /// Stands for an infinite capacity, and is more than any finite cut.
    infinity: W,
    /// The same arcs for the solvers, if they were ever needed.
    network: OnceLock<Result<Network, Error>>,
}

impl<W: Wide> Graph<W> {
    /// Merges parallel and opposite arcs, and drops loops and arcs without capacity. O(n + m).
    pub(super) fn new(network: &Network, scale: Scale, two_way: &dyn Fn(ArcId) -> bool) -> Self {
        let (nodes, ends) = (network.node_count(), network.ends());
        let (given, infinity) = scale.capacities(network, &W::default());
        let useful = ends.iter().zip(0u32..);
        let useful =
            useful.filter(|&([from, to], arc)| from != to && !given[arc as usize].is_zero());
        let by_lower_end =
            Adjacency::new(nodes, useful.map(|(&[from, to], arc)| (from.min(to), arc)));

        let (mut pair_ends, mut pair_capacities) = (Vec::<u32>::new(), Vec::<W>::new());
        let mut latest_pair = vec![usize::MAX; nodes];
        for low in 0..nodes as u32 {
            let first_pair = pair_ends.len();
            for &arc in by_lower_end.row(low) {
                let ([from, to], capacity) = (ends[arc as usize], &given[arc as usize]);
                let pair = &mut latest_pair[from.max(to) as usize];
                if !(first_pair..pair_ends.len()).contains(pair) {
                    *pair = pair_ends.len();
                    pair_ends.extend([low, from.max(to)]);
                    pair_capacities.extend([W::default(), W::default()]);
                }
                pair_capacities[*pair + usize::from(from != low)] += capacity;
                if two_way(ArcId::new(arc as usize)) {
                    pair_capacities[*pair + usize::from(from == low)] += capacity;
                }
            }
        }
        drop((given, by_lower_end, latest_pair));
        Self::of_pairs(nodes, &pair_ends, pair_capacities, scale, infinity)
    }

    /// The graph on `kept`, which is sorted, and one last node in place of all others.
    pub(super) fn contracted(&self, kept: &[u32]) -> Self {
        let (mut pair_ends, mut pair_capacities) = (Vec::new(), Vec::new());
        for (tail, &node) in (0..).zip(kept) {
            let mut to_others = <[W; 2]>::default();
            for arc in self.arcs.span(node) {
                let Link { head, reverse } = self.arcs.items[arc];
                let both = [arc, reverse as usize].map(|it| &self.capacities[it]);
                match kept.binary_search(&head) {
                    Ok(place) if head > node => {
                        pair_ends.extend([tail, place as u32]);
                        pair_capacities.extend(both.map(W::clone));
                    }
                    Ok(_) => {}
                    Err(_) => (0..2).for_each(|way| to_others[way] += both[way]),
                }
            }
            if !to_others.iter().all(W::is_zero) {
                pair_ends.extend([tail, kept.len() as u32]);
                pair_capacities.extend(to_others);
            }
        }
        let (scale, infinity) = (self.scale.clone(), self.infinity.clone());
        Self::of_pairs(kept.len() + 1, &pair_ends, pair_capacities, scale, infinity)
    }

    /// Entries 2i and 2i + 1 are the two nodes of pair i, and the capacity out of each.
    fn of_pairs(
        nodes: usize,
        pair_ends: &[u32],
        mut pair_capacities: Vec<W>,
        scale: Scale,
        infinity: W,
    ) -> Self {
        // Until the arcs are in rows, `reverse` is an index of `pair_ends`.
        let links = pair_ends.iter().zip(0u32..).map(|(&tail, index)| {
            let (head, reverse) = (pair_ends[index as usize ^ 1], index ^ 1);
            (tail, Link { head, reverse })
        });
        let mut arcs = Adjacency::new(nodes, links);
        let mut places = vec![0; arcs.items.len()];
        let mut capacities = Vec::with_capacity(places.len());
        for (link, place) in arcs.items.iter().zip(0..) {
            places[link.reverse as usize ^ 1] = place;
            capacities.push(std::mem::take(
                &mut pair_capacities[link.reverse as usize ^ 1],
            ));
        }
        for link in &mut arcs.items {
            link.reverse = places[link.reverse as usize];
        }
        Self {
            arcs,
            capacities,
            scale,
            infinity,
            network: OnceLock::new(),
        }
    }

    pub(super) fn node_count(&self) -> usize {
        self.arcs.node_count()
    }

    /// The capacity of the arcs out of a node.
    pub(super) fn degree(&self, node: u32) -> W {
        let mut degree = W::default();
        self.capacities[self.arcs.span(node)]
            .iter()
            .for_each(|it| degree += it);
        degree
    }

    pub(super) fn is_undirected(&self) -> bool {
        let mut arcs = self.arcs.items.iter().zip(&self.capacities);
        arcs.all(|(link, capacity)| self.capacities[link.reverse as usize] == *capacity)
    }

    /// Turns every arc round.
    pub(super) fn transpose(&mut self) {
        for (arc, link) in self.arcs.items.iter().enumerate() {
            if arc < link.reverse as usize {
                self.capacities.swap(arc, link.reverse as usize);
            }
        }
        self.network = OnceLock::new();
    }

    /// The value of a cut in the user's numbers.
    pub(super) fn unscaled(&self, value: W) -> Capacity {
        match value < self.infinity {
            true => self.scale.amount(value).into(),
            false => Capacity::Infinite,
        }
    }

    pub(super) fn network(&self) -> Result<&Network, Error> {
        let build = || {
            let row = |tail| {
                self.arcs
                    .row(tail)
                    .iter()
                    .map(move |link| [tail, link.head])
            };
            let ends = (0..self.node_count() as u32).flat_map(row).collect();
            Network::from_columns(
                self.node_count(),
                ends,
                integer_column(&self.capacities, &[]),
            )
        };
        self.network
            .get_or_init(build)
            .as_ref()
            .map_err(Error::clone)
    }
}
