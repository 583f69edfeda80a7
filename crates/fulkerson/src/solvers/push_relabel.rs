//! Push-relabel (Goldberg and Tarjan 1988), highest label first, pushing along short paths
//! (Goldberg 2008).
//!
//! Excess runs downhill by its distance label; a node with no way down is relabelled. Looking a few
//! arcs ahead keeps flow out of nodes that would only have to send it back. Global relabelling and
//! the gap rule stop excess that is cut off from climbing one label at a time.
//! The run ends with a minimum cut; trapped excess is returned only if the flow is wanted.
//!
//! Invariant: an unsaturated arc drops by at most one label, and none before `current_arc[v]` does.
//! Labels only rise and stay below n: O(n²·m) in all.

use super::about::About;
use super::parts::{DEAD, Labels, SHORT_ROW, invariants};
use crate::Bound;
use crate::arena::Arena;
use crate::number::{Number, Word};
use crate::observer::{Observer, Step, Stopped};
use crate::residual::{FORWARD, Layout, Residual, ResidualArc};

pub(super) const ABOUT: About = About {
    layout: Layout::FOLDED,
    steps: &[Step::Push, Step::Relabel],
    bound: Bound {
        growth: ("n²·m", |size| size.n * size.n * size.m),
        scan_factor: 8.0,
        limits: &[("relabels", ("n²", |size| size.n * size.n))],
    },
};

const PATH_LENGTH: usize = 6;
/// A global relabelling is due after this many relabels for each node whose label may be inexact.
const RELABELS_PER_NODE: usize = 2;

pub(super) fn run<W: Word>(
    graph: &mut Residual<'_, W>,
    scratch: &Arena,
    observer: &mut impl Observer<W>,
) -> Result<(), Stopped> {
    let labels = Labels::new(graph, scratch, observer);
    let mut solver = PushRelabel {
        graph,
        observer,
        labels,
        relabels: 0,
    };
    while let Some(node) = solver.labels.pop() {
        solver.discharge(node)?;
        if solver.relabels > RELABELS_PER_NODE * (solver.labels.stale().len() + 32) {
            solver
                .labels
                .relabel_globally(solver.graph, solver.observer);
            solver.relabels = 0;
        }
        if invariants::apply_to(solver.graph) {
            solver.labels.check(solver.graph);
        }
    }
    Ok(())
}

struct PushRelabel<'a, 'g, W: Word, O> {
    graph: &'a mut Residual<'g, W>,
    observer: &'a mut O,
    labels: Labels<'a>,
    /// Since the last global relabelling.
    relabels: usize,
}

impl<W: Word, O: Observer<W>> PushRelabel<'_, '_, W, O> {
    /// Sends the excess of `start` down short paths until it is gone or `start` is dead.
    fn discharge(&mut self, start: u32) -> Result<(), Stopped> {
        let mut path = [start; PATH_LENGTH + 1];
        let mut length = 0;
        loop {
            let tip = path[length];
            let lowest = self.find_lowest_neighbour(tip);
            if lowest >= self.labels.of(tip) {
                self.observer.checkpoint()?;
                self.observer.relabelled();
                self.relabels += 1;
                if !self.labels.raise(tip, lowest.saturating_add(1))
                    && self.labels.of(start) == DEAD
                {
                    return self.observer.checkpoint();
                } else if length > 0 {
                    length -= 1;
                    continue;
                }
            }

            let next = self.graph.arc(self.labels.current_arc[tip as usize]).head();
            length += 1;
            path[length] = next;
            if length == PATH_LENGTH || !self.graph.excess[next as usize].is_zero() {
                self.push_along(&path[..length], next);
                if self.graph.excess[start as usize].is_zero() {
                    return self.observer.checkpoint();
                }
                length = 0;
            }
        }
    }

    /// Moves the current arc to the unsaturated arc with the lowest head, and gives that head's label.
    #[inline]
    fn find_lowest_neighbour(&mut self, node: u32) -> u32 {
        let Self {
            graph,
            observer,
            labels,
            ..
        } = self;
        let label_beyond = |arc: &ResidualArc<W>| {
            labels.of(arc.head()) | if arc.is_unsaturated(FORWARD) { 0 } else { DEAD }
        };
        let span = graph.span(node);
        let (lowest, arc) = if span.len() <= SHORT_ROW {
            // Each reverse arc lies in a row that the path may enter next.
            graph.least(span, *observer, |arc| {
                graph.prefetch_arc(arc.reverse);
                label_beyond(arc)
            })
        } else {
            let (label, rest) = (labels.of(node), labels.current_arc[node as usize]..span.end);
            match graph.find(rest, *observer, |arc| label_beyond(arc) < label) {
                Some(arc) => (label - 1, arc),
                None => graph.least(span, *observer, label_beyond),
            }
        };
        labels.current_arc[node as usize] = arc;
        lowest
    }

    /// Pushes as much as fits over each current arc in turn; the rest stays behind as excess.
    #[inline]
    fn push_along(&mut self, tails: &[u32], end: u32) {
        let mut carried = std::mem::take(&mut self.graph.excess[tails[0] as usize]);
        for (index, &node) in tails.iter().enumerate() {
            let arc = self.labels.current_arc[node as usize];
            let amount = self.graph.arc(arc).residual.at_most(&carried);
            self.graph.push(arc, &amount);
            self.observer.pushed();
            let left = carried.minus(&amount.widen());
            carried = amount.widen();
            if !left.is_zero() {
                self.graph.excess[node as usize] = left;
                if index > 0 {
                    self.labels.activate(node);
                }
            }
        }
        self.labels.deliver(self.graph, end, &carried);
    }
}
