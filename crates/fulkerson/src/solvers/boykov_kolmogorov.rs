//! Keeps a folded graph solved while its arcs and excesses change, at the cost of the change alone
//! (Kohli and Torr 2007, on the trees of Boykov and Kolmogorov 2004).
//!
//! One forest hangs from the excesses and one from the deficits. A change disturbs them only where
//! it falls; they grow from there, and flow crosses where they touch. Paths are not the shortest,
//! so the work has no good bound: the caller sets a limit, and has a solver for what is left.
//!
//! Invariant: every unsaturated arc out of the forest of excesses starts at an active node. So once no
//! node is active, that forest is the source side of the cut.

use std::collections::VecDeque;

use crate::arena::Arena;
use crate::meter::Meter;
use crate::number::{Number, Word};
use crate::observer::Stopped;
use crate::residual::{BACKWARD, FORWARD, NONE, Residual, ScanCounter};

const ROOT: u32 = NONE;
const ORPHAN: u32 = NONE - 1;

/// A node's place in the forests.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    /// `FORWARD` in the forest of excesses, and `None` in neither.
    side: Option<bool>,
    active: bool,
    /// A node, `ROOT` or `ORPHAN`.
    parent: u32,
    /// Of the two arcs between the node and its parent, the one that flow takes.
    parent_arc: u32,
    /// The distance from the root, as it was at the time `checked`.
    depth: u32,
    checked: u64,
}

impl Place {
    pub(crate) const FREE: Self = Self {
        side: None,
        active: false,
        parent: ORPHAN,
        parent_arc: 0,
        depth: 0,
        checked: 0,
    };

    pub(crate) fn is_on_source_side(&self) -> bool {
        self.side == Some(FORWARD)
    }
}

fn side_of<S: Number>(excess: &S) -> Option<bool> {
    (!excess.is_zero()).then(|| excess.is_positive())
}

/// Grows both forests of a solved graph, breadth first.
pub(crate) fn plant<W: Word>(
    graph: &Residual<'_, W>,
    places: &mut [Place],
    scratch: &Arena,
    meter: &mut Meter<'_>,
) {
    let nodes = graph.node_count();
    let (mut queue, mut others) = (scratch.stack(nodes), scratch.stack(nodes));
    for ((node, place), excess) in (0..).zip(&mut *places).zip(&*graph.excess) {
        let side = side_of(excess);
        *place = Place {
            side,
            parent: if side.is_some() { ROOT } else { ORPHAN },
            ..Place::FREE
        };
        if side.is_some() {
            &mut queue
        } else {
            &mut others
        }
        .push(node);
    }
    // Among many roots it is cheaper for each other node to look for one.
    if queue.len() > others.len() {
        queue.clear();
        for (index, &node) in others.iter().enumerate() {
            graph.prefetch_rows(&others[index..]);
            let found = graph.find(graph.span(node), meter, |arc| {
                let next = &places[arc.head() as usize];
                next.parent == ROOT && arc.is_unsaturated(!next.is_on_source_side())
            });
            if let Some(arc) = found {
                let parent = graph.arc(arc).head();
                let side = places[parent as usize].is_on_source_side();
                let parent_arc = graph.oriented_index(arc, !side);
                places[node as usize] = Place {
                    side: Some(side),
                    parent,
                    parent_arc,
                    depth: 1,
                    ..Place::FREE
                };
                queue.push(node);
            }
        }
    }
    let mut done = 0;
    while let Some(&parent) = queue.get(done) {
        graph.prefetch_rows(&queue[done..]);
        let place = places[parent as usize];
        let side = place.is_on_source_side();
        meter.scanned(graph.span(parent).len());
        for (index, arc) in graph.span(parent).zip(graph.row(parent)) {
            let child = &mut places[arc.head() as usize];
            if child.side.is_none() & arc.is_unsaturated(side) {
                let parent_arc = if side == FORWARD { index } else { arc.reverse };
                *child = Place {
                    parent,
                    parent_arc,
                    depth: place.depth + 1,
                    ..place
                };
                queue.push(arc.head());
            }
        }
        done += 1;
    }
}

/// One round of changes to a graph with planted forests.
pub(crate) struct Repair<'a, 'g, W: Word> {
    pub(crate) graph: &'a mut Residual<'g, W>,
    places: &'a mut [Place],
    /// Later than any place was checked. It moves on whenever a path to a root may have broken.
    clock: &'a mut u64,
    active: VecDeque<u32>,
    orphans: VecDeque<u32>,
    scans: usize,
    /// By how much the sum of all excesses has grown.
    pub(crate) growth: W::Sum,
}

impl<'a, 'g, W: Word> Repair<'a, 'g, W> {
    pub(crate) fn new(
        graph: &'a mut Residual<'g, W>,
        places: &'a mut [Place],
        clock: &'a mut u64,
    ) -> Self {
        let (active, orphans) = Default::default();
        Self {
            graph,
            places,
            clock,
            active,
            orphans,
            scans: 0,
            growth: W::Sum::default(),
        }
    }

    pub(crate) fn add_excess(&mut self, node: u32, amount: &W::Sum) {
        let (excess, zero) = (&mut self.graph.excess[node as usize], W::Sum::default());
        self.growth -= (&*excess).max(&zero);
        *excess += amount;
        self.growth += (&*excess).max(&zero);

        let (side, place) = (side_of(excess), self.places[node as usize]);
        if side.is_none() {
            if place.parent == ROOT {
                self.orphan(node);
            }
            return;
        } else if side != place.side {
            self.leave_forest(node);
            self.activate(node);
        }
        let place = &mut self.places[node as usize];
        (place.side, place.parent, place.depth) = (side, ROOT, 0);
    }

    /// Takes note that an arc or its reverse arc may have opened or closed.
    pub(crate) fn arc_changed(&mut self, arc: u32) {
        for index in [arc, self.graph.arc(arc).reverse] {
            let (from, to) = (self.graph.tail(index), self.graph.arc(index).head());
            let [tail, head] = [from, to].map(|node| self.places[node as usize]);
            match (
                self.graph.arc(index).is_unsaturated(FORWARD),
                tail.side,
                head.side,
            ) {
                (true, Some(FORWARD), Some(BACKWARD) | None) => self.activate(from),
                (true, None, Some(BACKWARD)) => self.activate(to),
                (false, ..) if head.parent == from && head.parent_arc == index => self.orphan(to),
                (false, ..) if tail.parent == to && tail.parent_arc == index => self.orphan(from),
                _ => {}
            }
        }
    }

    /// Solves the graph again, and says whether `limit` scans were enough. If not, or if it is
    /// stopped, the graph is sound but the forests must be planted anew.
    pub(crate) fn run(&mut self, limit: usize, meter: &mut Meter<'_>) -> Result<bool, Stopped> {
        self.adopt_orphans();
        let mut finished = true;
        while finished && let Some(node) = self.active.pop_front() {
            self.places[node as usize].active = false;
            finished = self.grow(node, limit);
            meter.checkpoint()?;
        }
        meter.scanned(self.scans);
        Ok(finished)
    }

    fn activate(&mut self, node: u32) {
        if !std::mem::replace(&mut self.places[node as usize].active, true) {
            self.active.push_back(node);
        }
    }

    fn orphan(&mut self, node: u32) {
        self.places[node as usize].parent = ORPHAN;
        self.orphans.push_back(node);
    }

    /// Takes in a node's free neighbours, and fills its bridges to the other forest.
    fn grow(&mut self, node: u32, limit: usize) -> bool {
        let Some(side) = self.places[node as usize].side else {
            return true;
        };
        self.scans += self.graph.span(node).len();
        for index in self.graph.span(node) {
            while let arc = self.graph.arc(index)
                && arc.is_unsaturated(side)
                && self.places[arc.head() as usize].side != Some(side)
            {
                let (head, parent_arc) = (arc.head(), self.graph.oriented_index(index, side));
                let Place { depth, checked, .. } = self.places[node as usize];
                let next = &mut self.places[head as usize];
                if next.side.is_none() {
                    *next = Place {
                        side: Some(side),
                        parent: node,
                        parent_arc,
                        depth: depth + 1,
                        checked,
                        ..*next
                    };
                    self.activate(head);
                    continue;
                }
                self.augment(parent_arc, [node, head]);
                self.adopt_orphans();
                if self.scans > limit || self.places[node as usize].side.is_none() {
                    return self.scans <= limit;
                }
            }
        }
        true
    }

    /// Sends all that fits from root to root, over a bridge between these ends.
    fn augment(&mut self, bridge: u32, ends: [u32; 2]) {
        let mut amount = self.graph.arc(bridge).residual.clone();
        for mut node in ends {
            while let Place {
                parent, parent_arc, ..
            } = self.places[node as usize]
                && parent != ROOT
            {
                amount.lower_to(&self.graph.arc(parent_arc).residual);
                (node, self.scans) = (parent, self.scans + 2);
            }
            let excess = &self.graph.excess[node as usize];
            amount = amount.at_most(excess.max(&excess.negated()));
        }
        self.graph.push(bridge, &amount);
        for mut node in ends {
            while let Place {
                parent, parent_arc, ..
            } = self.places[node as usize]
                && parent != ROOT
            {
                if !self.graph.push(parent_arc, &amount) {
                    // Nearest the root first, so that its subtree has a way up again.
                    self.places[node as usize].parent = ORPHAN;
                    self.orphans.push_front(node);
                }
                node = parent;
            }
            let supplies = self.places[node as usize].is_on_source_side();
            self.add_excess(
                node,
                &if supplies {
                    amount.widen().negated()
                } else {
                    amount.widen()
                },
            );
        }
    }

    /// Hangs each orphan from the neighbour nearest to a root, or lets it leave its forest.
    fn adopt_orphans(&mut self) {
        *self.clock += 1;
        while let Some(node) = self.orphans.pop_front() {
            let Place {
                side: Some(side),
                parent: ORPHAN,
                depth: old_depth,
                ..
            } = self.places[node as usize]
            else {
                continue;
            };
            let (mut nearest, mut way_up) = (NONE, NONE);
            for index in self.graph.span(node) {
                self.scans += 1;
                let arc = self.graph.arc(index);
                if arc.is_unsaturated(!side)
                    && self.places[arc.head() as usize].side == Some(side)
                    && let Some(depth) = self.depth(arc.head())
                    && depth < nearest
                {
                    (nearest, way_up) = (depth, index);
                    if depth < old_depth.max(1) {
                        break;
                    }
                }
            }
            if way_up == NONE {
                self.leave_forest(node);
                continue;
            }
            let place = &mut self.places[node as usize];
            (place.parent, place.parent_arc) = (
                self.graph.arc(way_up).head(),
                self.graph.oriented_index(way_up, !side),
            );
            (place.depth, place.checked) = (nearest + 1, *self.clock);
        }
    }

    /// How far a node is from its root, unless it hangs from an orphan.
    fn depth(&mut self, start: u32) -> Option<u32> {
        let (mut node, mut steps) = (start, 0);
        let depth = loop {
            match self.places[node as usize] {
                Place { parent: ROOT, .. } => break steps,
                Place { parent: ORPHAN, .. } => return None,
                Place { checked, depth, .. } if checked == *self.clock => break steps + depth,
                Place { parent, .. } => {
                    (node, steps, self.scans) = (parent, steps + 1, self.scans + 1)
                }
            }
        };
        node = start;
        for step in 0..steps {
            let place = &mut self.places[node as usize];
            (place.depth, place.checked) = (depth - step, *self.clock);
            node = place.parent;
        }
        Some(depth)
    }

    /// Orphans a node's children, and wakes the neighbours that could take it back.
    fn leave_forest(&mut self, node: u32) {
        let Some(side) = self.places[node as usize].side.take() else {
            return;
        };
        self.scans += self.graph.span(node).len();
        for index in self.graph.span(node) {
            let arc = self.graph.arc(index);
            let (next, leads_here) = (arc.head(), arc.is_unsaturated(!side));
            let place = self.places[next as usize];
            if place.side == Some(side) && leads_here {
                self.activate(next);
            }
            if place.parent == node {
                self.orphan(next);
            }
        }
    }
}
