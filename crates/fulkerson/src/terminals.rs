//! Where flow enters and leaves a network.

use crate::{Error, Network};

/// The sources and sinks of a flow. They are checked against the network when it is solved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Terminals(Nodes);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Nodes {
    /// The usual case, which does not allocate.
    Pair([usize; 1], [usize; 1]),
    /// Each sorted, without repeats.
    Sets(Vec<usize>, Vec<usize>),
}

impl Terminals {
    /// One source and one sink.
    pub fn new(source: usize, sink: usize) -> Self {
        Self(Nodes::Pair([source], [sink]))
    }

    /// Several sources, each of unlimited supply, and several sinks. Repeats are dropped.
    pub fn many(
        sources: impl IntoIterator<Item = usize>,
        sinks: impl IntoIterator<Item = usize>,
    ) -> Self {
        match (sorted_set(sources), sorted_set(sinks)) {
            (sources, sinks) if sources.len() == 1 && sinks.len() == 1 => {
                Self::new(sources[0], sinks[0])
            }
            (sources, sinks) => Self(Nodes::Sets(sources, sinks)),
        }
    }

    /// The sources, in increasing order.
    pub fn sources(&self) -> &[usize] {
        match &self.0 {
            Nodes::Pair(source, _) => source,
            Nodes::Sets(sources, _) => sources,
        }
    }

    /// The sinks, in increasing order.
    pub fn sinks(&self) -> &[usize] {
        match &self.0 {
            Nodes::Pair(_, sink) => sink,
            Nodes::Sets(_, sinks) => sinks,
        }
    }

    pub(crate) fn is_source(&self, node: usize) -> bool {
        self.sources().binary_search(&node).is_ok()
    }

    pub(crate) fn is_sink(&self, node: usize) -> bool {
        self.sinks().binary_search(&node).is_ok()
    }

    pub(crate) fn check(&self, network: &Network) -> Result<(), Error> {
        if self.sources().is_empty() || self.sinks().is_empty() {
            return Err(Error::NoTerminal);
        }
        for &node in self.sources().iter().chain(self.sinks()) {
            network.check_node(node)?;
        }
        match self.sources().iter().find(|&&node| self.is_sink(node)) {
            Some(&node) => Err(Error::SourceIsSink { node }),
            None => Ok(()),
        }
    }
}

fn sorted_set(nodes: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let mut nodes: Vec<_> = nodes.into_iter().collect();
    nodes.sort_unstable();
    nodes.dedup();
    nodes
}

/// A network together with its terminals: what a generator makes and a file holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    /// The nodes and arcs.
    pub network: Network,
    /// The sources and sinks.
    pub terminals: Terminals,
}
