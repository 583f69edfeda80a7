//! What a flow's residual graph connects to the sources, or to the sinks.

use super::adjacency::Adjacency;
use crate::{Amount, ArcId, Flow, Network};

const UNREACHED: u32 = u32::MAX;

/// The search tree of a breadth-first search.
pub(super) struct Reach {
    /// A root is its own parent.
    parents: Vec<u32>,
}

/// A flow, given as what each arc carries above its lower bound.
#[derive(Clone, Copy)]
pub(super) struct ResidualGraph<'a> {
    pub(super) network: &'a Network,
    /// Arcs past the end have none.
    pub(super) lower_bounds: &'a [Amount],
    pub(super) above_lower: &'a Flow,
}

impl ResidualGraph<'_> {
    /// The nodes to which `sources` could send more. O(n + m).
    pub(super) fn reached_from(self, sources: &[usize]) -> Reach {
        self.search(sources, 0)
    }

    /// The nodes that could send more to `sinks`. O(n + m).
    pub(super) fn reaching(self, sinks: &[usize]) -> Reach {
        self.search(sinks, 1)
    }

    /// Crosses an arc from its end `near` if it can carry more, and from the other if less.
    fn search(self, roots: &[usize], near: u32) -> Reach {
        let ends = self.network.ends().as_flattened();
        let incident = Adjacency::new(self.network.node_count(), ends.iter().copied().zip(0u32..));
        let mut parents = vec![UNREACHED; self.network.node_count()];
        let mut queue: Vec<_> = roots.iter().map(|&root| root as u32).collect();
        queue.iter().for_each(|&root| parents[root as usize] = root);
        let mut done = 0;
        while let Some(&node) = queue.get(done) {
            for &end in incident.row(node) {
                let (arc, other) = (ArcId::new(end as usize / 2), ends[end as usize ^ 1]);
                let is_residual = || match end % 2 == near {
                    true => self.is_unsaturated(arc),
                    false => !self.above_lower.get(arc).is_zero(),
                };
                if parents[other as usize] == UNREACHED && is_residual() {
                    parents[other as usize] = node;
                    queue.push(other);
                }
            }
            done += 1;
        }
        Reach { parents }
    }

    fn is_unsaturated(self, arc: ArcId) -> bool {
        let mut flow = self.above_lower.get(arc);
        if let Some(lower) = self.lower_bounds.get(arc.index()) {
            flow = &flow + lower;
        }
        let capacity = self.network.capacity(arc);
        capacity.finite().is_none_or(|capacity| flow < *capacity)
    }
}

impl Reach {
    pub(super) fn contains(&self, node: usize) -> bool {
        self.parents[node] != UNREACHED
    }

    /// For each node, whether it was reached.
    pub(super) fn inside(&self) -> Vec<bool> {
        self.parents.iter().map(|&it| it != UNREACHED).collect()
    }

    /// For each node, whether it was not reached.
    pub(super) fn outside(&self) -> Vec<bool> {
        self.parents.iter().map(|&it| it == UNREACHED).collect()
    }

    /// The nodes from a root to one that was reached.
    pub(super) fn path_to(&self, node: usize) -> Vec<usize> {
        let parent = |&node: &usize| Some(self.parents[node] as usize).filter(|&it| it != node);
        let mut path: Vec<_> = std::iter::successors(Some(node), parent).collect();
        path.reverse();
        path
    }
}
