//! Whether a list of two-way edges has them in both directions, and so would count them twice.

use fulkerson::Capacity;

use crate::arcs::Arcs;
use crate::balance::mix;
use crate::error::{Error, Result};
use crate::options::ReadOptions;

/// About so many edges of a longer list are looked at.
const SAMPLE: usize = 4096;

/// Counts of edges other than loops, in a sample that keeps the edges between two nodes together.
#[derive(Default)]
pub(crate) struct Mirrors {
    edges: usize,
    /// Those with an edge of their own the other way.
    opposed: usize,
    /// Those for which that edge has the same capacity.
    equal: usize,
}

impl Mirrors {
    /// Looks at the arcs that are `included`, in linear time.
    pub(crate) fn among(arcs: &Arcs, included: impl Fn(usize) -> bool) -> Mirrors {
        // Most lists of undirected edges put the lower end first throughout, or the higher.
        let ascending = arcs.ends.iter().filter(|[from, to]| from < to).count();
        if ascending == 0 || arcs.ends.iter().all(|[from, to]| from <= to) {
            return Mirrors::default();
        }
        let count = (0..arcs.len()).filter(|&arc| included(arc)).count();
        let mask = (count / SAMPLE).next_power_of_two() as u64 - 1;
        let mut sample = Vec::new();
        for (arc, &[from, to]) in arcs.ends.iter().enumerate() {
            let pair = u64::from(from.min(to)) << 32 | u64::from(from.max(to));
            if mix(pair) & mask == 0 && from != to && included(arc) {
                sample.push((pair, arcs.capacity(arc), from < to));
            }
        }
        sample.sort_unstable();
        let matched = |group: &[(u64, Capacity, bool)]| {
            let ascending = group.iter().filter(|edge| edge.2).count();
            2 * ascending.min(group.len() - ascending)
        };
        Mirrors {
            edges: sample.len(),
            opposed: sample.chunk_by(|a, b| a.0 == b.0).map(matched).sum(),
            equal: sample
                .chunk_by(|a, b| a.0 == b.0 && a.1 == b.1)
                .map(matched)
                .sum(),
        }
    }

    /// Whether there are edges, and each has an opposite of the same capacity.
    fn is_symmetric(&self) -> bool {
        self.edges > 0 && self.equal == self.edges
    }

    /// Whether at least half have an opposite of the same capacity, and it is not a single pair.
    pub(crate) fn are_mostly_equal(&self) -> bool {
        self.equal > 2 && 2 * self.equal >= self.edges
    }

    /// Whether more edges have an opposite than parallel edges would explain.
    pub(crate) fn are_mostly_opposed(&self) -> bool {
        self.edges > 0 && (2 * self.equal >= self.edges || self.opposed == self.edges)
            || self.opposed > 2 && 2 * self.opposed > self.edges
    }

    /// "all" or "most", for a message.
    pub(crate) fn share(&self) -> &'static str {
        match self.opposed == self.edges {
            true => "all",
            false => "most",
        }
    }

    /// Whether any edge has an opposite of the same capacity.
    pub(crate) fn any(&self) -> bool {
        self.equal > 0
    }
}

/// Refuses `--undirected` for a matrix that already has each edge in both directions.
pub(crate) fn check_not_symmetric(entries: &Arcs, options: &ReadOptions) -> Result<()> {
    if options.undirected && Mirrors::among(entries, |_| true).is_symmetric() {
        let message = "the matrix is symmetric, so --undirected would count each edge twice";
        return Err(Error::new(message).cure("leave out --undirected"));
    }
    Ok(())
}
