//! The nodes whose side a round has settled.

use crate::Terminals;
use crate::residual::NONE;

/// The number, in the next level, of all nodes that are settled on the source's side.
pub(super) const SOURCE: u32 = 0;
/// Likewise for the sink's side. The undecided nodes follow, in their old order.
pub(super) const SINK: u32 = 1;

/// In a node's state: it is on the source side of the rounded cut.
const INSIDE: u8 = 1;
/// In a node's state: it is on the same side of every minimum cut.
const SETTLED: u8 = 2;

/// An arc, taken along or against its direction.
#[derive(Clone, Copy)]
pub(super) struct Step(u32);

impl Step {
    pub(super) fn new(arc: usize, against: bool) -> Self {
        Self((arc as u32) << 1 | u32::from(against))
    }

    pub(super) fn arc(self) -> usize {
        self.0 as usize >> 1
    }

    pub(super) fn is_against(self) -> bool {
        self.0 & 1 == 1
    }
}

/// A node, with the ample step that joins it to one that was settled before it.
#[derive(Clone, Copy)]
pub(super) struct TreeEdge {
    pub(super) node: u32,
    pub(super) parent: u32,
    /// Away from the sources, or toward the sinks.
    pub(super) step: Step,
}

pub(super) struct Sides {
    states: Vec<u8>,
    numbers: Vec<u32>,
    numbers_used: usize,
    /// In the order of settling.
    pub(super) tree: Vec<TreeEdge>,
}

impl Sides {
    /// Follows ample steps from the sources, and back from the sinks. Neither search can cross the
    /// rounded cut, so the two run as one. `ways` has arcs, with their ends and whether they are
    /// ample along and against their direction.
    pub(super) fn settle(
        terminals: &Terminals,
        source_side: &[bool],
        ways: impl Iterator<Item = (usize, [u32; 2], [bool; 2])>,
    ) -> Self {
        let mut states: Vec<_> = source_side.iter().map(|&inside| u8::from(inside)).collect();
        for &terminal in terminals.sources().iter().chain(terminals.sinks()) {
            states[terminal] |= SETTLED;
        }
        let mut tree = Vec::with_capacity(states.len());

        // One pass over the arcs settles many nodes, and lists under each of the rest the nodes
        // that would follow it.
        let (mut first, mut waiting) = (
            vec![NONE; states.len()],
            Vec::with_capacity(ways.size_hint().0),
        );
        ways.for_each(|(arc, [from, to], ample)| {
            let (tail, head) = (states[from as usize], states[to as usize]);
            let (outside, together) = (tail & INSIDE == 0, (tail ^ head) & INSIDE == 0);
            let mut offer =
                |parent: u32, node: u32, [parent_state, state]: [u8; 2], against: bool| {
                    if !(together & ample[usize::from(against)] & (state & SETTLED == 0)) {
                        return;
                    }
                    let step = Step::new(arc, against);
                    if parent_state & SETTLED != 0 {
                        states[node as usize] |= SETTLED;
                        tree.push(TreeEdge { node, parent, step });
                    } else {
                        let next =
                            std::mem::replace(&mut first[parent as usize], waiting.len() as u32);
                        waiting.push((node, step, next));
                    }
                };
            offer(from, to, [tail, head], outside);
            offer(to, from, [head, tail], !outside);
        });

        let mut done = 0;
        while let Some(&TreeEdge { node: parent, .. }) = tree.get(done) {
            let mut link = first[parent as usize];
            while let Some(&(node, step, next)) = waiting.get(link as usize) {
                if states[node as usize] & SETTLED == 0 {
                    states[node as usize] |= SETTLED;
                    tree.push(TreeEdge { node, parent, step });
                }
                link = next;
            }
            done += 1;
        }

        let (mut numbers, mut next) = (first, SINK + 1);
        for (number, &state) in numbers.iter_mut().zip(&states) {
            *number = [next, next, SINK, SOURCE][usize::from(state & (SETTLED | INSIDE))];
            next += u32::from(state & SETTLED == 0);
        }
        Self {
            states,
            numbers,
            numbers_used: next as usize,
            tree,
        }
    }

    /// A node's number in the next level.
    #[inline]
    pub(super) fn number(&self, node: u32) -> u32 {
        self.numbers[node as usize]
    }

    pub(super) fn numbers_used(&self) -> usize {
        self.numbers_used
    }

    pub(super) fn any_undecided(&self) -> bool {
        self.numbers_used > SINK as usize + 1
    }

    #[inline]
    pub(super) fn leaves_rounded_cut(&self, from: u32, to: u32) -> bool {
        self.states[from as usize] & !self.states[to as usize] & INSIDE != 0
    }

    /// Each node's side, given that of each node of the next level.
    pub(super) fn source_side(&self, next: &[bool]) -> Vec<bool> {
        self.numbers
            .iter()
            .map(|&number| next[number as usize])
            .collect()
    }
}
