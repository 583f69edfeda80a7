//! Maximum flows in petgraph graphs, with the `petgraph` feature.

use std::collections::HashMap;
use std::marker::PhantomData;

use ::petgraph::visit::{
    EdgeIndexable, EdgeRef, GraphBase, GraphProp, IntoEdgeReferences, NodeIndexable,
    ReversedEdgeReference,
};

use crate::{Amount, Capacity, Error, Network, NumberError};

/// A maximum flow and a minimum cut of a graph, directed or not, by
/// [`Solver::Auto`](crate::Solver::Auto). It costs O(n + m) more than [`Network::max_flow`].
///
/// ```
/// use petgraph::graph::DiGraph;
///
/// let mut pipes = DiGraph::new();
/// let [well, pump, town] = ["well", "pump", "town"].map(|name| pipes.add_node(name));
/// let intake = pipes.add_edge(well, pump, 4.0);
/// pipes.add_edge(pump, town, 2.5);
///
/// let flow = fulkerson::petgraph::max_flow(&pipes, well, town, |edge| *edge.weight())?;
/// assert_eq!(flow.value().to_string(), "2.5");
/// assert_eq!(flow.flow(intake), flow.value());
/// assert!(flow.is_on_source_side(pump));
/// # Ok::<(), fulkerson::Error>(())
/// ```
///
/// # Errors
/// Those of [`Network::add_arc`] and [`Network::max_flow`], which name nodes by their indices.
pub fn max_flow<G, C>(
    graph: G,
    source: G::NodeId,
    sink: G::NodeId,
    mut capacity: impl FnMut(G::EdgeRef) -> C,
) -> Result<GraphFlow<G>, Error>
where
    G: IntoEdgeReferences + NodeIndexable + EdgeIndexable + GraphProp,
    C: TryInto<Capacity, Error: Into<NumberError>>,
{
    let node = |id| NodeIndexable::to_index(&graph, id);
    let mut network = Network::new(graph.node_bound());
    let mut arcs = Vec::new();
    let mut by_ends = ByEnds::of(graph);
    for edge in graph.edge_references() {
        let (from, to) = (node(edge.source()), node(edge.target()));
        let there = network.add_arc(from, to, capacity(edge))?;
        let back =
            (!graph.is_directed()).then(|| network.add_arc(to, from, network.capacity(there)));
        let index = EdgeIndexable::to_index(&graph, edge.id());
        if let Some(by_ends) = &mut by_ends {
            by_ends
                .indices
                .insert(by_ends.ends(&graph, edge.id()), index);
        }
        arcs.push((index, there, back.transpose()?));
    }

    let solution = network.max_flow(node(source), node(sink))?;
    let mut edges = vec![(Amount::ZERO, false); graph.edge_bound()];
    for (edge, there, back) in arcs {
        let there = solution.flow(there);
        let back = back.map_or(Amount::ZERO, |arc| solution.flow(arc));
        let net = there
            .checked_sub(&back)
            .or_else(|| back.checked_sub(&there));
        edges[edge] = (net.unwrap_or_default(), back > there);
    }
    Ok(GraphFlow {
        graph,
        value: solution.value(),
        edges,
        by_ends,
        invariant: PhantomData,
        source_side: solution.cut.source_side,
    })
}

/// What [`max_flow`] found, by the graph's own ids. Every query is O(1).
#[derive(Clone, Debug)]
pub struct GraphFlow<G> {
    graph: G,
    value: Amount,
    /// By edge index: the flow, and whether it runs from target to source.
    edges: Vec<(Amount, bool)>,
    by_ends: Option<ByEnds>,
    /// `by_ends` is sound only for the very `G` that it was made for, so no subtyping may change it.
    ///
    /// ```compile_fail
    /// use fulkerson::petgraph::GraphFlow;
    /// fn shorten<'a>(flow: GraphFlow<&'static ()>) -> GraphFlow<&'a ()> { flow }
    /// ```
    invariant: PhantomData<fn(G) -> G>,
    source_side: Vec<bool>,
}

impl<G: NodeIndexable + EdgeIndexable> GraphFlow<G> {
    /// The net flow out of the source.
    pub fn value(&self) -> Amount {
        self.value.clone()
    }

    /// The flow on an edge, whichever way it runs.
    ///
    /// # Panics
    /// If the edge is not of this graph.
    pub fn flow(&self, edge: G::EdgeId) -> Amount {
        self.edge(edge).0
    }

    /// Whether the flow runs from the edge's target to its source, as it may if undirected.
    ///
    /// # Panics
    /// If the edge is not of this graph.
    pub fn runs_backward(&self, edge: G::EdgeId) -> bool {
        self.edge(edge).1
    }

    /// Whether a node is on the source side of the [minimum cut](crate::MinCut).
    pub fn is_on_source_side(&self, node: G::NodeId) -> bool {
        self.source_side
            .get(NodeIndexable::to_index(&self.graph, node))
            == Some(&true)
    }

    fn edge(&self, edge: G::EdgeId) -> (Amount, bool) {
        let Some(by_ends) = &self.by_ends else {
            return self.edges[EdgeIndexable::to_index(&self.graph, edge)].clone();
        };
        let [one, other] = by_ends.ends(&self.graph, edge);
        let found = |ends, turned| Some((&self.edges[*by_ends.indices.get(&ends)?], turned));
        match found([one, other], false).or_else(|| found([other, one], true)) {
            Some(((flow, backward), turned)) if !flow.is_zero() => {
                (flow.clone(), *backward != turned)
            }
            _ => (Amount::ZERO, false),
        }
    }
}

/// The edges of an undirected `GraphMap`, whose ids are their ends in either order, although
/// petgraph indexes only one of the two. Its traits give no way from an id to the ends.
#[derive(Clone, Debug)]
struct ByEnds {
    indices: HashMap<[usize; 2], usize>,
}

impl ByEnds {
    /// An empty table, if the graph needs one. It serves that type of graph alone.
    fn of<G: IntoEdgeReferences + GraphProp>(graph: G) -> Option<Self> {
        let triples = [
            typeid::of::<(G::NodeId, G::NodeId, &G::EdgeWeight)>(),
            typeid::of::<ReversedEdgeReference<(G::NodeId, G::NodeId, &G::EdgeWeight)>>(),
        ];
        let needed = !graph.is_directed() && triples.contains(&typeid::of::<G::EdgeRef>());
        needed.then(|| Self {
            indices: HashMap::new(),
        })
    }

    fn ends<G: GraphBase + NodeIndexable>(&self, graph: &G, edge: G::EdgeId) -> [usize; 2] {
        // SAFETY: the table exists only where `G::EdgeRef` is petgraph's triple, reversed or not,
        // and `GraphFlow` is invariant, so this is still that `G`.
        // Only petgraph can implement `EdgeRef` for those, and it makes the id two `NodeId`s.
        let (one, other) = unsafe { *(&raw const edge).cast::<(G::NodeId, G::NodeId)>() };
        [one, other].map(|node| graph.to_index(node))
    }
}
