//! A breadth-first search for one shortest path, from both ends at once.
//!
//! Each round adds a whole layer to the side whose rows are shorter, so the first arc that joins
//! the two sides lies on a shortest path.

use std::ops::Range;

use crate::arena::{Arena, Stack};
use crate::number::Word;
use crate::observer::Observer;
use crate::residual::{BACKWARD, FORWARD, NONE, Residual, ResidualArc};

/// While its layers are no wider than this the source's side searches alone, as in the textbook:
/// meeting halfway saves nothing in a narrow network, and the worst-case families keep their counts.
const NARROW: usize = 64;

pub(crate) struct PathSearch<'a> {
    /// The direction of the side that has reached each node.
    side_of: &'a mut [Option<bool>],
    /// The arc, in its parent's row, by which each node was reached.
    way_in: &'a mut [u32],
    sides: [Side<'a>; 2],
    path: Stack<'a, u32>,
}

struct Side<'a> {
    queue: &'a mut [u32],
    /// The last layer of the queue.
    frontier: Range<usize>,
    /// The number of arcs in the frontier's rows.
    cost: usize,
}

impl<'a> PathSearch<'a> {
    pub(crate) fn new(nodes: usize, scratch: &'a Arena) -> Self {
        let side = || Side {
            queue: scratch.slice(nodes, 0),
            frontier: 0..0,
            cost: 0,
        };
        Self {
            side_of: scratch.slice(nodes, None),
            way_in: scratch.slice(nodes, NONE),
            sides: [side(), side()],
            path: scratch.stack(nodes),
        }
    }

    /// The arcs of a shortest path from source to sink. `usable` is given an arc and the
    /// direction of the search that meets it, as [`ResidualArc::is_unsaturated`] is.
    #[inline(never)]
    pub(crate) fn shortest_path<W: Word>(
        &mut self,
        graph: &Residual<'_, W>,
        observer: &mut impl Observer<W>,
        usable: impl Fn(&ResidualArc<W>, bool) -> bool + Copy,
    ) -> Option<&[u32]> {
        for (direction, root) in [(BACKWARD, graph.sink), (FORWARD, graph.source)] {
            let side = &mut self.sides[usize::from(direction)];
            side.queue[..side.frontier.end]
                .iter()
                .for_each(|&node| self.side_of[node as usize] = None);
            (side.queue[0], side.frontier, side.cost) = (root, 0..1, graph.span(root).len());
            self.side_of[root as usize] = Some(direction);
        }
        loop {
            let [backward, forward] = &self.sides;
            let bridge = if backward.frontier.is_empty() || forward.frontier.is_empty() {
                return None;
            } else if forward.frontier.len() <= NARROW || forward.cost <= backward.cost {
                self.grow::<FORWARD, W>(graph, observer, usable)
            } else {
                self.grow::<BACKWARD, W>(graph, observer, usable)
                    .map(|arc| graph.arc(arc).reverse)
            };
            if let Some(bridge) = bridge {
                return Some(self.path_through(graph, bridge));
            }
        }
    }

    /// After a failed search, the arcs across the cut that stopped it, as flow would take them.
    pub(crate) fn border<'g, W: Word>(
        &self,
        graph: &'g Residual<'_, W>,
        observer: &mut impl Observer<W>,
    ) -> impl Iterator<Item = &'g ResidualArc<W>> {
        let direction = self.sides[usize::from(FORWARD)].frontier.is_empty();
        let side = &self.sides[usize::from(direction)];
        let rows = side.queue[..side.frontier.end]
            .iter()
            .map(|&node| graph.row(node));
        rows.inspect(|row| observer.scanned(row.len()))
            .flatten()
            .filter(move |arc| self.side_of[arc.head() as usize] != Some(direction))
            .map(move |arc| graph.oriented(arc, direction))
    }

    /// Adds one layer, or stops at the first arc that reaches the other side.
    fn grow<const DIRECTION: bool, W: Word>(
        &mut self,
        graph: &Residual<'_, W>,
        observer: &mut impl Observer<W>,
        usable: impl Fn(&ResidualArc<W>, bool) -> bool,
    ) -> Option<u32> {
        let Side {
            queue,
            frontier,
            cost,
        } = &mut self.sides[usize::from(DIRECTION)];
        let (queue, side_of, way_in) = (&mut **queue, &mut *self.side_of, &mut *self.way_in);
        let (mut reached, mut next_cost) = (frontier.end, 0);
        for index in frontier.clone() {
            let span = graph.span(queue[index]);
            for (offset, arc) in graph.arcs(span.clone()).iter().enumerate() {
                let head = arc.head();
                let side = side_of[head as usize];
                if side != Some(DIRECTION) && usable(arc, DIRECTION) {
                    if side.is_some() {
                        let before = &queue[frontier.start..index];
                        observer.scanned(offset + 1 + arcs_of(graph, before));
                        frontier.end = reached;
                        return Some(span.start + offset as u32);
                    }
                    side_of[head as usize] = Some(DIRECTION);
                    way_in[head as usize] = span.start + offset as u32;
                    queue[reached] = head;
                    reached += 1;
                    next_cost += graph.span(head).len();
                }
            }
        }
        observer.scanned(*cost);
        (*frontier, *cost) = (frontier.end..reached, next_cost);
        None
    }

    fn path_through<W: Word>(&mut self, graph: &Residual<'_, W>, bridge: u32) -> &[u32] {
        self.path.clear();
        self.path.push(bridge);
        let mut node = graph.tail(bridge);
        while node != graph.source {
            self.path.push(self.way_in[node as usize]);
            node = graph.tail(self.way_in[node as usize]);
        }
        self.path.reverse();
        let mut node = graph.arc(bridge).head();
        while node != graph.sink {
            let onward = graph.arc(self.way_in[node as usize]).reverse;
            self.path.push(onward);
            node = graph.arc(onward).head();
        }
        &self.path
    }
}

/// The number of arcs in these nodes' rows.
fn arcs_of<W: Word>(graph: &Residual<'_, W>, nodes: &[u32]) -> usize {
    nodes.iter().map(|&node| graph.span(node).len()).sum()
}
