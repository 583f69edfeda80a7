//! The solver library's errors, in a file's own node names.

use fulkerson::{Error, Network, Violation};

use crate::NodeNames;

impl NodeNames {
    /// Describes an error from solving in these names, with a line `help: …` if there is a cure.
    ///
    /// For the details of an infeasible starting flow, see [`NodeNames::explain_violation`].
    pub fn explain_error(&self, error: &Error) -> String {
        match error {
            Error::SourceIsSink { node, .. } => format!(
                "the source and the sink are the same node, {}\n\
                 help: name different nodes with --source ID and --sink ID",
                self.name(*node)
            ),
            Error::Unbounded { path, .. } => format!(
                "the flow is unbounded: every arc of the path {} is infinite\n\
                 help: give one of these arcs a finite capacity",
                self.path(path)
            ),
            other => other.to_string(),
        }
    }

    /// Describes the fault of a flow on `network` in these names.
    pub fn explain_violation(&self, violation: &Violation, network: &Network) -> String {
        match violation {
            Violation::OverCapacity {
                arc,
                flow,
                capacity,
                ..
            } => {
                let (from, to) = network.arc_ends(*arc);
                let arc = self.path(&[from, to]);
                format!("the arc {arc} carries {flow}, over its capacity of {capacity}")
            }
            Violation::Unbalanced {
                node,
                inflow,
                outflow,
                ..
            } => format!(
                "flow is not conserved at node {}: {inflow} comes in and {outflow} goes out",
                self.name(*node)
            ),
            Violation::NotMaximal { path, .. } => format!(
                "the flow is not maximal: {} is an augmenting path",
                self.path(path)
            ),
            other => other.to_string(),
        }
    }

    /// `a → b → c`, without the middle of a path that would fill the screen.
    pub(crate) fn path(&self, nodes: &[usize]) -> String {
        const EACH_END: usize = 50;
        if nodes.len() > 3 * EACH_END {
            let (start, end) = (&nodes[..EACH_END], &nodes[nodes.len() - EACH_END..]);
            let hidden = nodes.len() - 2 * EACH_END;
            return format!(
                "{} → ({hidden} more) → {}",
                self.path(start),
                self.path(end)
            );
        }
        let names: Vec<_> = nodes.iter().map(|&node| self.name(node)).collect();
        names.join(" → ")
    }
}
