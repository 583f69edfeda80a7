//! A network together with what is needed to speak of it in its file's terms.

use std::borrow::Cow;

use fulkerson::{Amount, ArcId, Capacity, Instance, Network, Terminals};

use crate::edge_lines::EdgeLines;
use crate::names::NodeNames;

pub(crate) const ZONES_ARE_CLOSED: &str = "no flow passes through a zone";

/// A network as it was read.
///
/// An *edge* is what the file lists: one arc, or two in a row if it runs both ways.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The network, with its arcs in the file's order, and its terminals.
    pub instance: Instance,
    /// What the file calls the nodes.
    pub names: NodeNames,
    /// How the input was read, in one line: its format, which column played which part, which way
    /// the edges run, and what was not used.
    pub reading: String,
    /// Guesses made and faults forgiven, which the user should be shown.
    pub notes: Vec<String>,
    /// Whether arcs 2i and 2i + 1 are the two directions of the file's edge i.
    pub undirected: bool,
    /// The arcs with a lower bound above 0, ascending. Empty unless
    /// [`ReadOptions::limits`](crate::ReadOptions::limits) is set.
    pub lower_bounds: Vec<(ArcId, Amount)>,
    /// The capacities that the file gives its nodes. Empty unless that option is set.
    pub node_limits: Vec<NodeLimits>,
    /// The edges that run both ways, ascending; empty if all do.
    pub(crate) two_way: Vec<u32>,
    pub(crate) lines: EdgeLines,
    /// The nodes below this one are zones: flow may start or end there, but not pass through.
    pub(crate) first_through_node: usize,
    /// The arcs out of zones that are not sources, with their capacities in the file. Ascending.
    pub(crate) closed: Vec<(ArcId, Capacity)>,
}

/// The limits on one node. `None` is a limit that was not given.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct NodeLimits {
    /// The node, in the network that was read.
    pub node: usize,
    /// The most that it gives, as a source.
    pub supply: Option<Capacity>,
    /// The most that it takes, as a sink.
    pub demand: Option<Capacity>,
    /// The most that passes through it.
    pub capacity: Option<Capacity>,
    /// The line that gives them, counted from 1, if it is known.
    pub line: Option<u64>,
}

impl Loaded {
    /// The number of the file's edges.
    pub fn edge_count(&self) -> usize {
        let arcs = self.instance.network.arc_count();
        match self.undirected {
            true => arcs / 2,
            false => arcs - self.two_way.len(),
        }
    }

    /// The arc of an edge, counted from 0, and its opposite if the edge runs both ways.
    #[inline]
    pub fn edge_arcs(&self, edge: usize) -> (ArcId, Option<ArcId>) {
        let (doubled, two_way) = match self.two_way.binary_search(&(edge as u32)) {
            _ if self.undirected => (edge, true),
            Ok(earlier) => (earlier, true),
            Err(earlier) => (earlier, false),
        };
        let arc = edge + doubled;
        (ArcId::new(arc), two_way.then(|| ArcId::new(arc + 1)))
    }

    /// The edge that an arc belongs to, counted from 0. Takes logarithmic time.
    pub fn edge_of(&self, arc: ArcId) -> usize {
        if self.undirected {
            return arc.index() / 2;
        }
        // Counts the two-way edges whose second arc is not after `arc`.
        let (mut low, mut high) = (0, self.two_way.len());
        while low < high {
            let middle = low.midpoint(high);
            match self.two_way[middle] as usize + middle < arc.index() {
                true => low = middle + 1,
                false => high = middle,
            }
        }
        arc.index() - low
    }

    /// The line on which an edge starts, counted from 1. Only edge lists and graphs with
    /// attributes keep it.
    pub fn edge_line(&self, edge: usize) -> Option<u64> {
        self.lines.get(edge)
    }

    /// The network for a flow that starts at `source` as well. It is a copy only if that is a
    /// zone of a TNTP file, whose links are closed to any other flow.
    pub fn network_from(&self, source: usize) -> Cow<'_, Network> {
        let mut network = Cow::Borrowed(&self.instance.network);
        for (arc, capacity) in &self.closed {
            if network.arc_ends(*arc).0 == source {
                restore(network.to_mut(), *arc, capacity.clone());
            }
        }
        network
    }

    /// Replaces the terminals. In a TNTP file, flow may then leave the zones that are sources,
    /// and no others.
    pub fn set_terminals(&mut self, terminals: Terminals) {
        self.instance.terminals = terminals;
        self.restore_closed_arcs();
        self.close_zones();
    }

    /// Lets flow pass through the zones of a TNTP file, for a question that has no fixed source.
    /// Gives a note for the user if there are any.
    pub fn open_zones(&mut self) -> Option<String> {
        self.restore_closed_arcs();
        (std::mem::take(&mut self.first_through_node) > 0).then(|| {
            self.reading = self
                .reading
                .replace(ZONES_ARE_CLOSED, "flow may pass through zones");
            "by <FIRST THRU NODE>, flow may start or end in a zone but not pass through one; \
             no source is given, so all zones are left open"
                .to_owned()
        })
    }

    /// The arcs out of a zone stay, with no capacity, so that a flow still lists the file's arcs.
    pub(crate) fn close_zones(&mut self) {
        if self.first_through_node == 0 {
            return;
        }
        let Instance { network, terminals } = &mut self.instance;
        let mut is_closed = vec![true; self.first_through_node.min(network.node_count())];
        for &source in terminals.sources() {
            is_closed.get_mut(source).map(std::mem::take);
        }
        for arc in network.arc_ids() {
            if is_closed.get(network.arc_ends(arc).0) == Some(&true) {
                self.closed.push((arc, network.capacity(arc)));
                let emptied = network.set_capacity(arc, 0_u32);
                emptied.expect("any arc can have no capacity");
            }
        }
    }

    fn restore_closed_arcs(&mut self) {
        for (arc, capacity) in self.closed.drain(..) {
            restore(&mut self.instance.network, arc, capacity);
        }
    }

    pub(crate) fn is_closed(&self, arc: ArcId) -> bool {
        self.closed.binary_search_by_key(&arc, |it| it.0).is_ok()
    }
}

fn restore(network: &mut Network, arc: ArcId, capacity: Capacity) {
    let restored = network.set_capacity(arc, capacity);
    restored.expect("the network was built with this capacity");
}
