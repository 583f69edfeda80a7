//! The Gomory-Hu tree by Gusfield's algorithm (1990), which contracts no nodes.
//!
//! Each node in turn is cut from its parent, and takes over those of the parent's children that are
//! on its side. Two things make most of these flows short:
//! - Nodes are taken by falling degree, so a flow is done when it reaches the degree of its source.
//! - A node known to be connected to the parent by at least that degree is on the parent's side of
//!   every smaller cut, so it is a sink too. Such nodes soon lie all over the network.
//!
//! Threads cut the next few nodes from their present parents. A cut is dropped, and its node tried
//! again, if an earlier cut has since given it another parent.

use std::collections::BinaryHeap;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::graph::Graph;
use super::options::{Options, on_each, shuffled};
use super::search::{Search, Side, Sinks};
use super::tree::CutTree;
use crate::Error;
use crate::problems::scale::Wide;

/// The most nodes that a thread cuts, on average, before the tree takes in the cuts.
const LONGEST_BATCH: usize = 64;

pub(super) fn tree<W: Wide>(graph: &Graph<W>, options: &Options<'_>) -> Result<CutTree, Error> {
    let nodes = graph.node_count();
    let degrees: Vec<_> = (0..nodes as u32).map(|node| graph.degree(node)).collect();
    // The next node is the last.
    let mut waiting: Vec<_> = (0..nodes as u32).collect();
    waiting.sort_unstable_by_key(|&node| (&degrees[node as usize], shuffled(node)));
    let mut tree = Growing::new(nodes, waiting.pop().unwrap_or(0));
    let mut groups = Groups::new(nodes);
    let new_worker = |_| (Search::new(graph, options.stop), Vec::new());
    let mut workers: Vec<_> = (0..options.threads).map(new_worker).collect();

    let mut batch_length = 1;
    while let Some(&next) = waiting.last() {
        groups.merge_down_to(&degrees[next as usize]);
        let batch = waiting.drain(waiting.len().saturating_sub(batch_length * options.threads)..);
        let batch: Vec<_> = batch.rev().map(|node| (node, tree.parent(node))).collect();
        let taken = AtomicUsize::new(0);
        on_each(&mut workers, &|_, (search, cuts)| {
            let places = std::iter::repeat_with(|| taken.fetch_add(1, Ordering::Relaxed));
            for place in places.take_while(|&place| place < batch.len()) {
                let (node, parent) = batch[place];
                let cut = search.cut_below(node, &groups.of(parent), &degrees[node as usize]);
                cuts.push((place, cut));
            }
        });

        let mut cuts: Vec<_> = workers.iter_mut().flat_map(|it| it.1.drain(..)).collect();
        cuts.sort_unstable_by_key(|&(place, _)| place);
        let unchanged = waiting.len();
        for (&(node, parent), (_, cut)) in batch.iter().zip(cuts) {
            let cut = cut?;
            if tree.parent(node) != parent {
                waiting.push(node);
                continue;
            }
            let value = cut
                .as_ref()
                .map_or(&degrees[node as usize], |cut| &cut.value);
            groups.connections.push((value.clone(), node, parent));
            tree.values[node as usize] = value.clone();
            if let Some(cut) = cut {
                tree.split(node, parent, &cut);
            }
        }
        waiting[unchanged..].reverse();

        let (done, dropped) = (nodes - 1 - waiting.len(), waiting.len() - unchanged);
        (options.progress)(done, nodes - 1);
        if options.threads > 1 {
            // A batch does not see the sinks that it adds, which matters while there are few.
            let longest = LONGEST_BATCH.min(1 + done / (8 * options.threads));
            batch_length = match 8 * dropped > batch.len() {
                true => batch_length.div_ceil(2),
                false => longest.min(2 * batch_length),
            };
        }
    }

    let parents = (0..nodes as u32)
        .map(|it| tree.parent(it) as usize)
        .collect();
    let values = tree
        .values
        .into_iter()
        .map(|it| graph.unscaled(it))
        .collect();
    let mut tree = CutTree::from_parents(parents, values).expect("each step keeps a tree");
    tree.arc_scans = workers.iter().map(|(search, _)| search.arc_scans).sum();
    Ok(tree)
}

/// The tree so far. Siblings share a *family*, so all of them can change parents in one step.
struct Growing<W> {
    /// For each node, the family that it is a child in. The root is its own child.
    family: Vec<u32>,
    /// For each node, the family of its children.
    children: Vec<u32>,
    /// For each family, the parent.
    parents: Vec<u32>,
    /// For each node that has had its turn, the value of the cut from its parent.
    values: Vec<W>,
}

impl<W: Wide> Growing<W> {
    fn new(nodes: usize, root: u32) -> Self {
        Self {
            family: vec![root; nodes],
            children: (0..nodes as u32).collect(),
            parents: (0..nodes as u32).collect(),
            values: vec![W::default(); nodes],
        }
    }

    fn parent(&self, node: u32) -> u32 {
        self.parents[self.family[node as usize] as usize]
    }

    /// Takes in a cut between a childless node and its parent, in time for the listed side.
    fn split(&mut self, node: u32, parent: u32, cut: &Side<W>) {
        let (grandparent, node, parent) = (self.parent(parent), node as usize, parent as usize);
        let (siblings, empty) = (self.children[parent], self.children[node]);
        for &listed in &cut.nodes {
            if self.family[listed as usize] == siblings {
                self.family[listed as usize] = empty;
            }
        }
        if !cut.holds_source {
            self.children.swap(node, parent);
            self.parents.swap(siblings as usize, empty as usize);
        }
        self.family[node] = self.children[parent];
        if cut.nodes.contains(&grandparent) == cut.holds_source {
            // The node goes between the parent and the grandparent.
            self.family[node] = self.family[parent];
            self.family[parent] = self.children[node];
            self.values.swap(node, parent);
        }
    }
}

/// Sets of nodes that no cut below a threshold can part. The threshold only falls.
struct Groups<W> {
    group: Vec<u32>,
    members: Vec<Vec<u32>>,
    /// The values of minimum cuts that were below the threshold, each with its two nodes.
    connections: BinaryHeap<(W, u32, u32)>,
}

impl<W: Wide> Groups<W> {
    fn new(nodes: usize) -> Self {
        Self {
            group: (0..nodes as u32).collect(),
            members: (0..nodes as u32).map(|node| vec![node]).collect(),
            connections: BinaryHeap::new(),
        }
    }

    fn of(&self, node: u32) -> Sinks<'_> {
        let group = self.group[node as usize];
        Sinks {
            members: &self.members[group as usize],
            keys: &self.group,
            range: group..group + 1,
        }
    }

    fn merge_down_to(&mut self, threshold: &W) {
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
