//! The bookkeeping of a highest-label algorithm: who is active, and when to relabel globally.

use super::buckets::Buckets;
use super::invariants;
use super::levels::{DEAD, Levels};
use crate::arena::Arena;
use crate::number::{Number, Word};
use crate::observer::Observer;
use crate::residual::{FORWARD, Residual};

pub(crate) struct Labels<'a> {
    levels: Levels<'a>,
    /// The nodes that have excess and are not dead, except the one being discharged.
    active: Buckets<'a>,
    /// No arc before a node's current arc leads one label down.
    pub(crate) current_arc: &'a mut [u32],
    /// No flow has moved and no label risen below this level since the last global search.
    exact_below: u32,
}

impl<'a> Labels<'a> {
    /// Exact labels, with every node active that has excess and can reach a deficit.
    pub(crate) fn new<W: Word>(
        graph: &Residual<'_, W>,
        scratch: &'a Arena,
        observer: &mut impl Observer<W>,
    ) -> Self {
        let mut labels = Self {
            levels: Levels::new(graph, scratch),
            active: Buckets::new(graph.node_count(), scratch),
            current_arc: scratch.slice(graph.node_count(), 0),
            exact_below: 0,
        };
        labels.relabel_globally(graph, observer);
        labels
    }

    #[inline]
    pub(crate) fn of(&self, node: u32) -> u32 {
        self.levels.of(node)
    }

    /// The nodes whose labels may have fallen behind their true distances.
    #[inline]
    pub(crate) fn stale(&self) -> &[u32] {
        self.levels.from(self.exact_below)
    }

    /// Global relabelling, of the stale nodes alone.
    pub(crate) fn relabel_globally<W: Word>(
        &mut self,
        graph: &Residual<'_, W>,
        observer: &mut impl Observer<W>,
    ) {
        let level = std::mem::replace(&mut self.exact_below, DEAD);
        self.levels.search_from(level, graph, observer);
        self.active.clear_from(level);
        for &node in self.levels.from(level) {
            self.current_arc[node as usize] = graph.span(node).start;
            if graph.excess[node as usize].is_positive() {
                self.active.push(node, self.levels.of(node));
            }
        }
    }

    /// Panics unless the labels are valid and no admissible arc comes before a current arc.
    pub(crate) fn check<W: Word>(&self, graph: &Residual<'_, W>) {
        for (tail, arc, head) in invariants::unsaturated_arcs(graph, FORWARD) {
            let (from, to) = (self.of(tail as u32), self.of(head as u32));
            assert!(
                from <= to.saturating_add(1),
                "an arc drops by at most one label"
            );
            assert!(
                from <= to || arc >= self.current_arc[tail],
                "no admissible arc is skipped"
            );
        }
    }

    /// Takes the active node with the highest label.
    #[inline]
    pub(crate) fn pop(&mut self) -> Option<u32> {
        self.active.pop_highest()
    }

    #[inline]
    pub(crate) fn activate(&mut self, node: u32) {
        self.active.push(node, self.of(node));
    }

    /// Adds to the excess of the node at which a push ends.
    #[inline]
    pub(crate) fn deliver<W: Word>(
        &mut self,
        graph: &mut Residual<'_, W>,
        node: u32,
        amount: &W::Sum,
    ) {
        let excess = &mut graph.excess[node as usize];
        let was_active = excess.is_positive();
        *excess += amount;
        if !was_active && excess.is_positive() {
            self.activate(node);
        }
        self.exact_below = self.exact_below.min(self.of(node));
    }

    /// Relabels a node that has no admissible arc, and says whether it may still reach a deficit.
    /// If it leaves a gap, it and all nodes above it are marked `DEAD`.
    #[inline]
    pub(crate) fn raise(&mut self, node: u32, label: u32) -> bool {
        let old = self.of(node);
        self.exact_below = self.exact_below.min(old);
        if self.levels.is_alone(node) {
            self.levels.kill_from(old);
            self.active.clear_from(old);
            return false;
        }
        self.levels.raise(node, label);
        label != DEAD
    }
}
