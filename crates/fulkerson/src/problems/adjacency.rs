//! Items grouped by node, in compressed sparse rows.

use std::ops::Range;

pub(super) struct Adjacency<T> {
    starts: Vec<u32>,
    pub(super) items: Vec<T>,
}

impl<T: Copy + Default> Adjacency<T> {
    /// Sorts `(node, item)` pairs by counting. A node's items keep their order.
    pub(super) fn new(nodes: usize, pairs: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        // Counted two places on and filled one place on, which leaves each row's start in place.
        let mut starts = vec![0u32; nodes + 2];
        pairs
            .clone()
            .for_each(|(node, _)| starts[node as usize + 2] += 1);
        (2..starts.len()).for_each(|node| starts[node] += starts[node - 1]);
        let mut items = vec![T::default(); starts[nodes + 1] as usize];
        pairs.for_each(|(node, item)| {
            let next = &mut starts[node as usize + 1];
            items[*next as usize] = item;
            *next += 1;
        });
        starts.pop();
        Self { starts, items }
    }

    pub(super) fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The index of each node's first item.
    pub(super) fn starts(&self) -> &[u32] {
        &self.starts[..self.node_count()]
    }

    /// The indices of a node's items.
    #[inline]
    pub(super) fn span(&self, node: u32) -> Range<usize> {
        self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize
    }

    #[inline]
    pub(super) fn row(&self, node: u32) -> &[T] {
        &self.items[self.span(node)]
    }
}
