//! Minimum cuts with terminals chosen by no one: between all pairs, and the least of all.
//!
//! Both take n − 1 flows from a node to a set of sinks that grows. Once that set is dense, nearly
//! every flow is settled within a few arcs of its source, which [`search`] does without touching
//! the rest of the network. It hands any other to the solvers.

mod global;
mod graph;
mod growing;
mod gusfield;
mod options;
mod search;
mod tree;

use std::fmt;
use std::sync::atomic::AtomicBool;

pub use self::global::GlobalCut;
use self::graph::Graph;
use self::options::Options;
pub use self::tree::{CutTree, WrongCut};
use super::scale::{Scale, with_bits};
use crate::{ArcId, Error, Network};

/// What a copy of the graph takes for each node and residual arc, beside a capacity.
const BYTES_PER_ELEMENT: u64 = 8;

/// Questions about all the cuts of a network. Each takes O(n + m) memory for each thread.
///
/// ```
/// use fulkerson::problems::Cuts;
/// use fulkerson::{Capacity, Network};
///
/// let ends = vec![[0, 1], [1, 2], [2, 0], [2, 3]];
/// let network = Network::from_columns(4, ends, vec![5u32, 4, 3, 2])?;
/// let tree = Cuts::new(&network).tree()?;
/// assert_eq!(*tree.value(0, 1)?, Capacity::from(8u32));
/// assert_eq!(tree.source_side(3, 0)?, [false, false, false, true]);
///
/// let one_way = Cuts::new(&network).global(|_| false)?;
/// assert_eq!(*one_way.value(), Capacity::from(0u32));
/// # Ok::<(), fulkerson::Error>(())
/// ```
#[must_use = "nothing is solved until a tree or a cut is asked for"]
pub struct Cuts<'a> {
    network: &'a Network,
    options: Options<'a>,
}

impl<'a> Cuts<'a> {
    /// On one thread.
    pub fn new(network: &'a Network) -> Self {
        Self {
            network,
            options: Options::default(),
        }
    }

    /// Solves on up to this many threads of the caller's rayon pool. Values, and the global cut,
    /// are the same for any number. Where several trees are right, the number decides which.
    pub fn threads(mut self, threads: usize) -> Self {
        self.options.threads = threads.clamp(1, self.network.node_count().max(1));
        self
    }

    /// Ends the work with [`Error::Interrupted`] soon after another thread sets `flag`.
    pub fn stop_when(mut self, flag: &'a AtomicBool) -> Self {
        self.options.stop = flag;
        self
    }

    /// Calls `report` with the number of flows that are done and the number of all, very often,
    /// from one thread at a time.
    pub fn progress(mut self, report: &'a (dyn Fn(usize, usize) + Sync)) -> Self {
        self.options.progress = report;
        self
    }

    /// The Gomory-Hu tree, with every arc taken to run both ways. At worst n − 1 maximum flows.
    ///
    /// # Errors
    /// [`Error::Interrupted`], [`Error::OutOfMemory`] or [`Error::TooLarge`].
    pub fn tree(&self) -> Result<CutTree, Error> {
        let (scale, network, options) = (self.scale()?, self.network, &self.options);
        with_bits!(scale.bits_of_capacities(network.arc_count()), W => {
            gusfield::tree(&Graph::<W>::new(network, scale, &|_| true), options)
        })
    }

    /// The least cut that has a node on each side. `two_way` says which arcs run both ways.
    /// At worst 2n maximum flows, or n if the network is undirected.
    ///
    /// # Errors
    /// [`Error::NoTerminal`] if there are fewer than two nodes, and those of [`tree`](Self::tree).
    pub fn global(&self, two_way: impl Fn(ArcId) -> bool) -> Result<GlobalCut, Error> {
        self.least_cut(&two_way)
    }

    fn least_cut(&self, two_way: &dyn Fn(ArcId) -> bool) -> Result<GlobalCut, Error> {
        let (scale, network, options) = (self.scale()?, self.network, &self.options);
        let mut cut = with_bits!(scale.bits_of_capacities(network.arc_count()), W => {
            global::least_cut(Graph::<W>::new(network, scale, two_way), options)
        })?;
        cut.find_arcs(network, two_way);
        Ok(cut)
    }

    fn scale(&self) -> Result<Scale, Error> {
        if self.network.node_count() > Network::MAX_NODES {
            return Err(Error::TooLarge);
        }
        let (scale, copies) = (Scale::of_capacities(self.network), self.options.threads + 2);
        let elements = copies * (self.network.node_count() + 2 * self.network.arc_count());
        scale.check_memory(elements, elements as u64 * BYTES_PER_ELEMENT)?;
        Ok(scale)
    }
}

impl fmt::Debug for Cuts<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Cuts");
        fields
            .field("network", self.network)
            .finish_non_exhaustive()
    }
}
