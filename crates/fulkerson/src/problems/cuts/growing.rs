//! Gusfield's tree while it grows, and the nodes that are known to be well connected.

use std::collections::BinaryHeap;

use super::search::Sinks;
use crate::problems::scale::Wide;

/// The tree so far. Siblings share a *family*, so all of them can change parents in one step.
pub(super) struct Growing<W> {
    /// For each node, the family that it is a child in. The root is its own child.
    family: Vec<u32>,
    /// For each node, the family of its children.
    children: Vec<u32>,
    /// For each family, the parent.
    parents: Vec<u32>,
    /// For each node that has had its turn, the value of the cut from its parent.
    pub(super) values: Vec<W>,
}

impl<W: Wide> Growing<W> {
    pub(super) fn new(nodes: usize, root: u32) -> Self {
        Self {
            family: vec![root; nodes],
            children: (0..nodes as u32).collect(),
            parents: (0..nodes as u32).collect(),
            values: vec![W::default(); nodes],
        }
    }

    pub(super) fn parent(&self, node: u32) -> u32 {
        self.parents[self.family[node as usize] as usize]
    }

    /// Takes in a cut between a childless node and its parent, in time for the one `side` given.
    pub(super) fn split(&mut self, node: u32, parent: u32, side: &[u32], holds_node: bool) {
        let (grandparent, node, parent) = (self.parent(parent), node as usize, parent as usize);
        let (siblings, empty) = (self.children[parent], self.children[node]);
        for &listed in side {
            if self.family[listed as usize] == siblings {
                self.family[listed as usize] = empty;
            }
        }
        if !holds_node {
            self.children.swap(node, parent);
            self.parents.swap(siblings as usize, empty as usize);
        }
        self.family[node] = self.children[parent];
        if side.contains(&grandparent) == holds_node {
            // The node goes between the parent and the grandparent.
            self.family[node] = self.family[parent];
            self.family[parent] = self.children[node];
            self.values.swap(node, parent);
        }
    }
}

/// Sets of nodes that no cut below a threshold can part. The threshold only falls.
pub(super) struct Groups<W> {
    group: Vec<u32>,
    members: Vec<Vec<u32>>,
    /// The values of minimum cuts that were below the threshold, each with its two nodes.
    pub(super) connections: BinaryHeap<(W, u32, u32)>,
}

impl<W: Wide> Groups<W> {
    pub(super) fn new(nodes: usize) -> Self {
        Self {
            group: (0..nodes as u32).collect(),
            members: (0..nodes as u32).map(|node| vec![node]).collect(),
            connections: BinaryHeap::new(),
        }
    }

    pub(super) fn of(&self, node: u32) -> Sinks<'_> {
        let group = self.group[node as usize];
        Sinks {
            members: &self.members[group as usize],
            keys: &self.group,
            range: group..group + 1,
        }
    }

    pub(super) fn merge_down_to(&mut self, threshold: &W) {
        while let Some(&(_, one, other)) = self.connections.peek().filter(|it| it.0 >= *threshold) {
            self.connections.pop();
            // The connections form a forest, so these are two groups.
            let mut groups = [one, other].map(|node| self.group[node as usize]);
            groups.sort_by_key(|&group| self.members[group as usize].len());
            let moved = std::mem::take(&mut self.members[groups[0] as usize]);
            moved
                .iter()
                .for_each(|&node| self.group[node as usize] = groups[1]);
            self.members[groups[1] as usize].extend(moved);
        }
    }
}
