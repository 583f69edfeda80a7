//! One traced run.

use fulkerson::trace::{Quantity, Trace};

/// One run.
#[derive(Clone, Debug)]
pub(super) struct TracedRun {
    pub(super) network: String,
    pub(super) names: Vec<String>,
    pub(super) trace: Trace,
    pub(super) repetition: Option<Repetition>,
    /// Whether to draw only the arcs that the run uses, between nodes in the order of their numbers.
    pub(super) crowded: bool,
    /// For a scripted run, how many steps Edmonds-Karp takes on its own.
    pub(super) shortest_path_steps: Option<usize>,
}

/// How a run that never ends goes on.
#[derive(Clone, Debug)]
pub(super) struct Repetition {
    /// What repeats, in words.
    pub(super) round: &'static str,
    /// What the value tends to.
    pub(super) limit: Quantity,
}

impl TracedRun {
    pub(super) fn new(network: &str, names: Vec<String>, trace: Trace) -> TracedRun {
        TracedRun {
            network: network.to_owned(),
            names,
            trace,
            repetition: None,
            crowded: false,
            shortest_path_steps: None,
        }
    }

    /// The ends of an arc.
    pub(super) fn ends(&self, arc: usize) -> [usize; 2] {
        self.trace.ends[arc].map(|node| node as usize)
    }

    /// Never loops, which carry no flow.
    pub(super) fn drawn_arcs(&self) -> Vec<usize> {
        let hops = || self.trace.steps.iter().flat_map(|step| &step.hops);
        let is_drawn = |&arc: &usize| match self.ends(arc) {
            _ if self.crowded => hops().any(|hop| hop.arc.index() == arc),
            [from, to] => from != to,
        };
        (0..self.trace.ends.len()).filter(is_drawn).collect()
    }

    /// The arcs of the minimum cut; none if the run was cut off.
    pub(super) fn cut_arcs(&self) -> Vec<usize> {
        let side = self.trace.source_side.as_deref().unwrap_or_default();
        let leaves = |&arc: &usize| {
            self.ends(arc).map(|node| side.binary_search(&node).is_ok()) == [true, false]
        };
        (0..self.trace.ends.len()).filter(leaves).collect()
    }
}
