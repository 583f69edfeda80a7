//! For each label of a forest: how many nodes have it, and which roots wait there.

use super::forest::Forest;
use crate::arena::{Arena, Stack};
use crate::residual::NONE;

#[derive(Clone, Copy)]
struct Bucket {
    nodes: u32,
    first: u32,
    last: u32,
}

const EMPTY: Bucket = Bucket {
    nodes: 0,
    first: NONE,
    last: NONE,
};

pub(crate) struct RootBuckets<'a> {
    buckets: Stack<'a, Bucket>,
    /// No root waits from here up.
    ceiling: u32,
}

impl<'a> RootBuckets<'a> {
    /// For labels up to `nodes`.
    pub(crate) fn new(nodes: usize, scratch: &'a Arena) -> Self {
        Self {
            buckets: scratch.stack(nodes + 2),
            ceiling: 0,
        }
    }

    #[inline]
    pub(crate) fn add(&mut self, label: u32, nodes: usize) {
        if label as usize >= self.buckets.len() {
            self.buckets.resize(label as usize + 1, EMPTY);
        }
        self.buckets[label as usize].nodes += nodes as u32;
    }

    #[inline]
    pub(crate) fn remove(&mut self, label: u32, nodes: usize) {
        self.buckets[label as usize].nodes -= nodes as u32;
    }

    /// Whether the label below this one is empty, so that no path leads down from here.
    #[inline]
    pub(crate) fn is_above_gap(&self, label: u32) -> bool {
        label > 0 && self.buckets[label as usize - 1].nodes == 0
    }

    #[inline]
    pub(crate) fn enqueue(&mut self, forest: &mut Forest<'_>, root: u32, label: u32) {
        let bucket = &mut self.buckets[label as usize];
        forest.at(root).next = NONE;
        match bucket.first {
            NONE => bucket.first = root,
            _ => forest.at(bucket.last).next = root,
        }
        bucket.last = root;
        self.ceiling = self.ceiling.max(label + 1);
    }

    /// Takes the root that has waited longest at the highest label, and names the one behind it.
    #[inline]
    pub(crate) fn dequeue(&mut self, forest: &mut Forest<'_>) -> Option<[u32; 2]> {
        while self.ceiling > 0 {
            let bucket = &mut self.buckets[self.ceiling as usize - 1];
            let root = bucket.first;
            if root != NONE {
                bucket.first = forest.at(root).next;
                return Some([root, bucket.first]);
            }
            self.ceiling -= 1;
        }
        None
    }
}
