//! A social graph, shared by the families that mine one.
//!
//! Communities are runs of nodes, and differ in size and in density. Degrees follow a power law
//! within each, and a share of the edges joins two communities.

use std::ops::Range;

use rayon::prelude::*;

use crate::Parameter;
use crate::arcs::Arcs;
use crate::random::Random;
use crate::size::Size;

pub(crate) const NODES: Parameter = Parameter::count("n", "people", 1000).at_least(2);
pub(crate) const EDGES: Parameter = Parameter::count("d", "edges drawn for each person", 6);
pub(crate) const MIXING: Parameter =
    Parameter::percent("mix", "edges that leave their community, in %", 20);

const SMALLEST_COMMUNITY: u64 = 100;
/// Each doubling of a community's size is half as likely, up to this many.
const MOST_DOUBLINGS: u32 = 6;
/// The densest communities have so many times the edges a node of the sparsest.
const DENSITY_RANGE: u64 = 4;
const CHUNK_EDGES: usize = 1 << 16;

/// An undirected graph with no loop and no repeated edge.
pub(crate) struct Graph {
    pub(crate) edges: Vec<[u32; 2]>,
    pub(crate) degrees: Vec<u32>,
}

impl Graph {
    /// The size of the network that [`write`](Self::write) makes, where no capacity passes
    /// `scale` times a degree.
    pub(crate) fn size(n: u128, d: u128, scale: u128) -> Size {
        Size {
            nodes: n + 2,
            arcs: n * (2 * d + 1),
            capacity: scale * n,
            scratch: n * (8 * d + 6),
        }
    }

    pub(crate) fn draw([n, d, mix]: [u64; 3], arcs: &mut Arcs) -> Self {
        let communities = Communities::draw(n, &mut arcs.stream());
        let streams = arcs.streams();
        let mut edges = vec![[0; 2]; (n * d) as usize];
        let chunks = edges.par_chunks_mut(CHUNK_EDGES).enumerate();
        chunks.for_each(|(index, edges)| {
            let mut random = streams(index);
            edges.fill_with(|| communities.edge(mix, &mut random));
        });
        edges.par_sort_unstable();
        edges.dedup();
        edges.retain(|[one, other]| one != other);
        let mut degrees = vec![0; n as usize];
        for &node in edges.as_flattened() {
            degrees[node as usize] += 1;
        }
        Self { edges, degrees }
    }

    /// Writes each edge both ways, and each node's `pull(node, degree)` towards a terminal.
    pub(crate) fn write(
        &self,
        edge_capacity: u64,
        pull: impl Fn(usize, i64) -> i64,
        arcs: &mut Arcs,
    ) -> (u64, u64) {
        arcs.finish_with(|chunk| {
            for (node, &degree) in self.degrees.iter().enumerate() {
                chunk.pull(node as u64, pull(node, degree.into()));
            }
            for &[one, other] in &self.edges {
                chunk.push_both_ways(one.into(), other.into(), edge_capacity);
            }
        })
    }
}

/// Each community's members, after the total weight up to and including it.
struct Communities(Vec<(u64, Range<u64>)>);

impl Communities {
    fn draw(n: u64, random: &mut Random) -> Self {
        let (mut all, mut first, mut weight) = (Vec::new(), 0, 0);
        let largest = SMALLEST_COMMUNITY.max(n / 20);
        while first < n {
            let doublings = random.between(1, 1 << MOST_DOUBLINGS).trailing_zeros();
            let least = SMALLEST_COMMUNITY << doublings;
            let size = random.between(least, 2 * least).min(largest).min(n - first);
            weight += size * random.between(100, 100 * DENSITY_RANGE);
            all.push((weight, first..first + size));
            first += size;
        }
        Self(all)
    }

    fn pick(&self, random: &mut Random) -> &Range<u64> {
        let ticket = random.below(self.0[self.0.len() - 1].0);
        &self.0[self.0.partition_point(|&(weight, _)| weight <= ticket)].1
    }

    fn edge(&self, mix: u64, random: &mut Random) -> [u32; 2] {
        let home = self.pick(random);
        let away = if random.chance(mix) {
            self.pick(random)
        } else {
            home
        };
        let [one, other] = [home, away].map(|members| {
            // The square of a uniform fraction gives degrees a power law of exponent 3.
            let fraction = random.below(1 << 20);
            (members.start + (((members.end - members.start) * fraction * fraction) >> 40)) as u32
        });
        [one.min(other), one.max(other)]
    }
}
