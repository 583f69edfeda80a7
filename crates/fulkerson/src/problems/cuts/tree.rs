//! A Gomory-Hu tree, and the minimum cuts that are read from it.

use crate::problems::adjacency::Adjacency;
use crate::{Amount, Capacity, Error, Network};

/// A cut whose arcs do not add up to its value.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a cut is given the value {claimed}, but its arcs add up to {capacity}")]
#[non_exhaustive]
pub struct WrongCut {
    /// The value reported.
    pub claimed: Capacity,
    /// The capacity of the arcs.
    pub capacity: Capacity,
}

impl WrongCut {
    /// A `sum` of `None` is infinite.
    pub(super) fn check(claimed: &Capacity, sum: Option<Amount>) -> Result<(), Self> {
        match sum.map_or(Capacity::Infinite, Capacity::Finite) {
            capacity if capacity == *claimed => Ok(()),
            capacity => Err(Self {
                claimed: claimed.clone(),
                capacity,
            }),
        }
    }
}

/// A tree on the nodes of an undirected network. Removing the lightest edge between two nodes
/// parts it into the sides of a minimum cut between them, whose value is that edge's.
#[derive(Clone, Debug)]
pub struct CutTree {
    parents: Vec<usize>,
    /// Of the edge from each node to its parent.
    values: Vec<Capacity>,
    /// Every node comes after its parent.
    downwards: Vec<u32>,
    ancestry: Vec<Ancestry>,
    pub(super) arc_scans: u64,
}

/// A skew-binary jump pointer (Myers, 1983), by which any ancestor is O(log n) steps away.
#[derive(Clone, Copy, Debug)]
struct Ancestry {
    depth: u32,
    jump: u32,
    /// The lower node of the lightest edge that the jump passes.
    lightest: u32,
}

impl CutTree {
    /// Rebuilds a tree from its [`parents`](Self::parents) and [`values`](Self::values), unless
    /// they are not those of a tree. O(n).
    pub fn from_parents(parents: Vec<usize>, values: Vec<Capacity>) -> Option<Self> {
        let nodes = parents.len();
        if values.len() != nodes
            || nodes > Network::MAX_NODES
            || parents.iter().any(|&it| it >= nodes)
        {
            return None;
        }
        let edges = (0u32..)
            .zip(&parents)
            .map(|(node, &parent)| (parent as u32, node));
        let children = Adjacency::new(nodes, edges.clone().filter(|edge| edge.0 != edge.1));
        let root = edges
            .clone()
            .find(|edge| edge.0 == edge.1)
            .map(|edge| edge.0);
        let at_root = root.map(|root| Ancestry {
            depth: 0,
            jump: root,
            lightest: root,
        });
        let mut tree = Self {
            parents,
            values,
            downwards: Vec::from_iter(root),
            ancestry: at_root.map_or(Vec::new(), |at_root| vec![at_root; nodes]),
            arc_scans: 0,
        };
        let mut done = 0;
        while let Some(&parent) = tree.downwards.get(done) {
            for &node in children.row(parent) {
                tree.ancestry[node as usize] = tree.ancestry_below(parent, node);
                tree.downwards.push(node);
            }
            done += 1;
        }
        (done == nodes).then_some(tree)
    }

    /// Each node's parent. The root is its own.
    pub fn parents(&self) -> &[usize] {
        &self.parents
    }

    /// The value of the edge from each node to its parent; zero for the root.
    pub fn values(&self) -> &[Capacity] {
        &self.values
    }

    /// The n − 1 edges, each as a node, its parent and the value of the cut between them.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize, &Capacity)> {
        let all = (0..self.parents.len()).map(|it| (it, self.parents[it], &self.values[it]));
        all.filter(|(node, parent, _)| node != parent)
    }

    /// The value of a minimum cut between two nodes. O(log n).
    ///
    /// # Errors
    /// [`Error::NodeOutOfRange`] or [`Error::SourceIsSink`].
    pub fn value(&self, source: usize, sink: usize) -> Result<&Capacity, Error> {
        Ok(&self.values[self.lightest_between(source, sink)?])
    }

    /// For each node, whether it is on the side of `source` in a minimum cut from `sink`. O(n).
    ///
    /// # Errors
    /// Those of [`value`](Self::value).
    pub fn source_side(&self, source: usize, sink: usize) -> Result<Vec<bool>, Error> {
        let mut below = vec![false; self.parents.len()];
        below[self.lightest_between(source, sink)?] = true;
        for &node in &self.downwards {
            below[node as usize] |= below[self.parents[node as usize]];
        }
        let is_source_below = below[source];
        below
            .iter_mut()
            .for_each(|side| *side = *side == is_source_below);
        Ok(below)
    }

    /// The arcs that the local searches inspected, as a measure of the work.
    pub fn arc_scans(&self) -> u64 {
        self.arc_scans
    }

    /// Checks in the input's own numbers that the arcs across each edge's cut add up to its value.
    /// That no cut is less rests on the flows, which are not kept. O(n + m log n).
    ///
    /// # Errors
    /// A [`WrongCut`], which would be a fault in this library.
    ///
    /// # Panics
    /// May panic if this is not a tree of `network`.
    pub fn verify(&self, network: &Network) -> Result<(), WrongCut> {
        // A subtree's cut has the ends of arcs in it, less both ends of the arcs wholly in it.
        let mut sums = vec![[Amount::ZERO; 2]; self.parents.len()];
        let mut infinite = vec![0i64; self.parents.len()];
        for arc in network.arc_ids() {
            let (from, to) = network.arc_ends(arc);
            let (top, capacity) = (self.climb(from, to).0, network.capacity(arc));
            for (node, which) in [(from, 0), (to, 0), (top, 1), (top, 1)] {
                match capacity.finite() {
                    Some(amount) => sums[node][which] = &sums[node][which] + amount,
                    None => infinite[node] += [1, -1][which],
                }
            }
        }
        for node in self.downwards.iter().skip(1).rev().map(|&it| it as usize) {
            let (parent, [all, inner]) = (self.parents[node], std::mem::take(&mut sums[node]));
            let across = all.checked_sub(&inner).filter(|_| infinite[node] == 0);
            WrongCut::check(&self.values[node], across)?;
            sums[parent] = [&sums[parent][0] + &all, &sums[parent][1] + &inner];
            infinite[parent] += infinite[node];
        }
        Ok(())
    }

    fn ancestry_below(&self, parent: u32, node: u32) -> Ancestry {
        let first = self.ancestry[parent as usize];
        let second = self.ancestry[first.jump as usize];
        let top_depth = self.ancestry[second.jump as usize].depth;
        let are_equal = first.depth > 0 && first.depth - second.depth == second.depth - top_depth;
        let lighter = |one, other| self.lighter(one, other);
        Ancestry {
            depth: first.depth + 1,
            jump: if are_equal { second.jump } else { parent },
            lightest: match are_equal {
                true => lighter(node, lighter(first.lightest, second.lightest)),
                false => node,
            },
        }
    }

    /// Ties go by number, so that swapping source and sink gives the same cut.
    fn lighter(&self, one: u32, other: u32) -> u32 {
        std::cmp::min_by_key(one, other, |&node| (&self.values[node as usize], node))
    }

    fn lightest_between(&self, source: usize, sink: usize) -> Result<usize, Error> {
        let (node, nodes) = (source.max(sink), self.parents.len());
        if node >= nodes {
            return Err(Error::NodeOutOfRange { node, nodes });
        }
        let lightest = self.climb(source, sink).1;
        lightest
            .map(|it| it as usize)
            .ok_or(Error::SourceIsSink { node })
    }

    /// The lowest common ancestor of two nodes, and the lightest edge between them.
    fn climb(&self, mut lower: usize, mut upper: usize) -> (usize, Option<u32>) {
        let mut lightest = None;
        let mut pass = |edge| lightest = Some(lightest.map_or(edge, |it| self.lighter(it, edge)));
        while lower != upper {
            if self.ancestry[lower].depth < self.ancestry[upper].depth {
                std::mem::swap(&mut lower, &mut upper);
            }
            let (low, up) = (self.ancestry[lower], self.ancestry[upper]);
            let stays_below_ancestor = match low.depth == up.depth {
                true => low.jump != up.jump,
                false => self.ancestry[low.jump as usize].depth >= up.depth,
            };
            pass(if stays_below_ancestor {
                low.lightest
            } else {
                lower as u32
            });
            lower = if stays_below_ancestor {
                low.jump as usize
            } else {
                self.parents[lower]
            };
        }
        (lower, lightest)
    }
}
