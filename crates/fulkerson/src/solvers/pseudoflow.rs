//! Hochbaum's pseudoflow algorithm (2008): highest label first, and among equals the oldest.
//!
//! Nodes form trees, and only a root has excess or deficit. A tree with excess looks for an unsaturated
//! arc to a node one label down, hangs itself there, and sends its excess to the new root. An arc
//! too narrow for that splits the tree, and what is left over stays at a new root. So one merger
//! moves flow a long way, over paths that earlier mergers found.
//!
//! Most of the work goes into proving that excess is trapped, and grows with its side of the cut.
//! So where the deficits' side looks smaller, they are what moves, against the arcs; and a tree
//! that keeps rising leaps to its next way out instead of climbing there one label at a time.
//!
//! Invariant: labels never fall from a root to its leaves, so a lower node is in another tree.
//! An arc merges once for each label, and a merger costs O(n): O(n²·m) in all.

use super::about::About;
use super::parts::{Forest, Member, Survey, Tiers, signed, take_shortcuts};
use crate::Bound;
use crate::arena::Arena;
use crate::hints::prefetch;
use crate::number::{Number, Word};
use crate::observer::{Observer, Step, Stopped};
use crate::residual::{BACKWARD, FORWARD, Layout, NONE, Residual};

pub(super) const ABOUT: About = About {
    layout: Layout::FOLDED,
    steps: &[Step::Push, Step::Relabel],
    bound: Bound {
        growth: ("n²·m", |size| size.n * size.n * size.m),
        scan_factor: 8.0,
        limits: &[("relabels", ("n²", |size| size.n * size.n))],
    },
};

/// The label of a node that is cut off for good.
const DEAD: i32 = i32::MAX;

pub(super) fn run<W: Word>(
    graph: &mut Residual<'_, W>,
    scratch: &Arena,
    observer: &mut impl Observer<W>,
) -> Result<(), Stopped> {
    take_shortcuts(graph, observer);
    let survey = Survey::of(graph, scratch, observer);
    run_after(survey, graph, scratch, observer)
}

pub(super) fn run_after<'a, W: Word>(
    survey: Survey<'a>,
    graph: &mut Residual<'_, W>,
    scratch: &'a Arena,
    observer: &mut impl Observer<W>,
) -> Result<(), Stopped> {
    if survey.is_solved() {
        return observer.checkpoint();
    }
    match survey.smaller_side() {
        FORWARD => Pseudoflow::<FORWARD, _, _>::new(survey, graph, scratch, observer).run(),
        BACKWARD => Pseudoflow::<BACKWARD, _, _>::new(survey, graph, scratch, observer).run(),
    }
}

/// Moves excess along the arcs (`FORWARD`) or deficit against them. The comments say the former.
struct Pseudoflow<'a, 'g, const SIDE: bool, W: Word, O> {
    graph: &'a mut Residual<'g, W>,
    observer: &'a mut O,
    label: &'a mut [i32],
    forest: Forest<'a>,
    tiers: Tiers<'a>,
    /// The nodes that the last walk raised are the first `raised` of these.
    risers: &'a mut [u32],
    raised: usize,
}

impl<'a, 'g, const SIDE: bool, W: Word, O: Observer<W>> Pseudoflow<'a, 'g, SIDE, W, O> {
    fn new<'s: 'a>(
        survey: Survey<'s>,
        graph: &'a mut Residual<'g, W>,
        scratch: &'s Arena,
        observer: &'a mut O,
    ) -> Self {
        // In a two-way network there are ways round on every side, and true distances would only
        // make a tree climb through more labels before it may take one.
        let (label, risers) = survey.into_labels(SIDE, graph.is_two_way());
        let mut forest = Forest::new(graph, scratch);
        let mut tiers = Tiers::new(label.len(), scratch);
        for (node, (&label, excess)) in (0..).zip(label.iter().zip(&*graph.excess)) {
            tiers.add(label as u32, 1);
            if signed::<SIDE, _>(excess).is_positive() {
                tiers.enqueue(&mut forest, node, label as u32);
            }
        }
        Self {
            graph,
            observer,
            label,
            forest,
            tiers,
            risers,
            raised: 0,
        }
    }

    fn run(mut self) -> Result<(), Stopped> {
        while let Some([root, next]) = self.tiers.dequeue(&mut self.forest) {
            if next != NONE {
                self.graph.prefetch_row(next);
                self.forest.prefetch(next);
                prefetch(&self.graph.excess, next as usize);
            }
            self.process(root);
            self.observer.checkpoint()?;
        }
        Ok(())
    }

    /// Raises a tree until it merges or proves to be trapped.
    #[inline]
    fn process(&mut self, root: u32) {
        let mut rises = 0;
        loop {
            let label = self.label[root as usize];
            if self.tiers.is_above_gap(label as u32) || label as usize >= self.label.len() {
                return self.kill(root);
            }
            // Most trees merge after one rise, and a leap would only read their rows again.
            let goes_on = if rises < 2 || rises % 2 == 1 {
                self.walk(root, label)
            } else {
                self.leap(root, label)
            };
            if !goes_on {
                return;
            }
            rises += 1;
        }
    }

    /// Walks the part of a tree that has its root's label. Merges at the first arc that leads
    /// down, and raises each node whose subtree has none. Says whether the root was raised.
    #[inline]
    fn walk(&mut self, root: u32, label: i32) -> bool {
        self.raised = 0;
        let mut node = root;
        let way_out = 'walk: loop {
            let mut child = self.forest.at(node).first_child;
            self.forest.prefetch(child);
            if let Some(arc) = self.way_down(node, label) {
                if node == root && self.spill(root, arc) {
                    continue;
                }
                break Some(arc);
            }
            node = loop {
                while child != NONE && self.label[child as usize] != label {
                    child = self.forest.at(child).next;
                }
                if child != NONE {
                    let Member {
                        next, current_arc, ..
                    } = *self.forest.at(child);
                    self.graph.prefetch_arc(current_arc);
                    self.forest.prefetch(next);
                    break child;
                }
                self.observer.relabelled();
                self.label[node as usize] = label + 1;
                self.risers[self.raised] = node;
                self.raised += 1;
                let member = self.forest.at(node);
                member.current_arc = member.row_start;
                if node == root {
                    break 'walk None;
                }
                (child, node) = (member.next, member.parent);
            };
        };
        self.tiers.remove(label as u32, self.raised);
        self.tiers.add(label as u32 + 1, self.raised);
        way_out.map(|arc| self.merge(node, arc, root)).is_none()
    }

    #[inline]
    fn way_down(&mut self, node: u32, label: i32) -> Option<u32> {
        let member = self.forest.at(node);
        let found = self
            .graph
            .find(member.current_arc..member.row_end, self.observer, |arc| {
                arc.is_unsaturated(SIDE) & (self.label[arc.head() as usize] < label)
            });
        member.current_arc = found.unwrap_or(member.row_end);
        found
    }

    /// Raises the nodes that the last walk raised, all at once, to just above their lowest way
    /// out, and merges there. Says whether a part of the tree that is higher still held them back.
    fn leap(&mut self, root: u32, label: i32) -> bool {
        let risers = &self.risers[..self.raised];
        risers
            .iter()
            .for_each(|&node| self.label[node as usize] = DEAD);
        let (mut lowest, mut way_out, mut ceiling) = (DEAD, (NONE, NONE), DEAD);
        for (index, &node) in risers.iter().enumerate().rev() {
            self.graph.prefetch_row(risers[index.saturating_sub(4)]);
            let (beyond, arc) = self
                .graph
                .least(self.graph.span(node), self.observer, |arc| {
                    (self.label[arc.head() as usize]
                        | if arc.is_unsaturated(SIDE) { 0 } else { DEAD })
                        as u32
                });
            if beyond < lowest as u32 {
                (lowest, way_out) = (beyond as i32, (node, arc));
                if lowest < label {
                    break;
                }
            }
        }
        let wanted = lowest.saturating_add(1).max(label);
        for &node in if wanted > label { risers } else { &[] } {
            let mut child = self.forest.at(node).first_child;
            while child != NONE {
                ceiling = ceiling.min(self.label[child as usize]);
                child = self.forest.at(child).next;
            }
        }

        let reached = wanted.min(ceiling);
        self.tiers.remove(label as u32, risers.len());
        if reached == DEAD {
            return false;
        }
        self.tiers.add(reached as u32, risers.len());
        for &node in risers {
            self.label[node as usize] = reached;
            if reached > label {
                self.observer.relabelled();
            }
        }
        if reached > label && self.tiers.is_above_gap(label as u32 + 1)
            || reached as usize >= self.label.len()
        {
            self.kill(root);
        } else if reached == wanted {
            self.merge(way_out.0, way_out.1, root);
        } else {
            return true;
        }
        false
    }

    fn kill(&mut self, root: u32) {
        self.forest.for_each_under(root, |node| {
            let label = std::mem::replace(&mut self.label[node as usize], DEAD);
            self.tiers.remove(label as u32, 1);
        });
    }

    /// Fills an arc at the root that is too narrow for its excess. A merger there would be split
    /// at once, and the root would wait its turn again until its row had left the cache.
    #[inline]
    fn spill(&mut self, root: u32, arc: u32) -> bool {
        let parent_arc = self.graph.oriented_index(arc, SIDE);
        let residual = self.graph.arc(parent_arc).residual.clone();
        let excess = &mut self.graph.excess[root as usize];
        if signed::<SIDE, _>(excess) <= residual.widen() {
            return false;
        }
        *excess -= &signed::<SIDE, _>(&residual.widen());
        self.graph.push(parent_arc, &residual);
        self.observer.pushed();
        self.carry(self.graph.arc(arc).head(), residual.widen());
        true
    }

    /// Makes `node` the root of its tree by turning the links above it, hangs it by `arc`, and
    /// sends the old root's excess after it.
    #[inline]
    fn merge(&mut self, mut node: u32, arc: u32, root: u32) {
        self.graph.prefetch_arc(self.graph.arc(arc).reverse);
        let (mut parent, mut parent_arc) = (
            self.graph.arc(arc).head(),
            self.graph.oriented_index(arc, SIDE),
        );
        while node != root {
            let old = *self.forest.at(node);
            self.forest.cut(node);
            self.forest.hang(node, parent, parent_arc);
            (parent, parent_arc, node) = (node, self.graph.arc(old.parent_arc).reverse, old.parent);
        }
        self.forest.hang(root, parent, parent_arc);
        let excess = std::mem::take(&mut self.graph.excess[root as usize]);
        self.carry(root, signed::<SIDE, _>(&excess));
    }

    /// Sends excess from `node` up to its root, splitting the tree at each narrow arc.
    #[inline]
    fn carry(&mut self, mut node: u32, mut carried: W::Sum) {
        while let Member {
            parent, parent_arc, ..
        } = *self.forest.at(node)
            && parent != NONE
        {
            self.forest.prefetch(parent);
            self.observer.scanned(1);
            let amount = self.graph.arc(parent_arc).residual.at_most(&carried);
            if amount.widen() < carried {
                self.forest.cut(node);
                if amount.is_zero() {
                    break;
                }
                self.deposit(node, &carried.minus(&amount.widen()));
                carried = amount.widen();
            }
            self.graph.push(parent_arc, &amount);
            self.observer.pushed();
            node = parent;
        }
        self.deposit(node, &carried);
    }

    #[inline]
    fn deposit(&mut self, root: u32, amount: &W::Sum) {
        let excess = &mut self.graph.excess[root as usize];
        let waits = signed::<SIDE, _>(excess).is_positive();
        *excess += &signed::<SIDE, _>(amount);
        if !waits && signed::<SIDE, _>(excess).is_positive() {
            self.tiers
                .enqueue(&mut self.forest, root, self.label[root as usize] as u32);
        }
    }
}
