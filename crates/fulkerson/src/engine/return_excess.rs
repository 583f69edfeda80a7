//! Turns a pseudoflow, which respects capacities but not conservation, into a flow.
//!
//! Excess is handed back along the arcs that brought it, until it meets a terminal or a deficit;
//! then deficits are handed on likewise. Flow only ever falls. With the cycles cancelled, nodes
//! can be taken downstream first, so that each is handled once.

use crate::arena::{Array, Stack};
use crate::meter::Meter;
use crate::number::{Number, Word};
use crate::observer::Stopped;
use crate::residual::{Arcs, NONE};
use crate::{Error, Workspace};

/// Leaves the workspace empty. The work is not counted, but the caller can stop it.
pub(super) fn return_excess<W: Word>(
    arcs: &Arcs<'_, W>,
    flows: &mut [W],
    workspace: &mut Workspace,
    meter: &Meter<'_>,
) -> Result<(), Error> {
    workspace.graph.reserve(4 * flows.len() as u64 + 4)?;
    workspace
        .scratch
        .reserve((arcs.nodes as u64 + 4) * (size_of::<W::Sum>() as u64 + 20))?;
    for upstream in [0, 1] {
        let mut pass = Pass::new(arcs, flows, upstream, workspace);
        pass.sort(meter)?;
        pass.hand_back();
        let is_balanced = pass.is_balanced();
        drop(pass);
        workspace.graph.clear();
        workspace.scratch.clear();
        if is_balanced {
            break;
        }
    }
    Ok(())
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Unseen,
    OnPath,
    Sorted,
}

/// Returns excess. To return deficits it is run with every arc turned round.
struct Pass<'a, W: Word> {
    ends: &'a [[u32; 2]],
    /// Which of an arc's ends the flow comes from.
    upstream: usize,
    terminals: [u32; 2],
    flows: &'a mut [W],
    excess: Array<'a, W::Sum>,
    /// The arcs that bring flow to each node, as linked lists.
    first: &'a mut [u32],
    next: &'a mut [u32],
    current_arc: &'a mut [u32],
    marks: &'a mut [Mark],
    path: Stack<'a, u32>,
    /// Every node comes after all that feed it.
    sorted: Stack<'a, u32>,
}

impl<'a, W: Word> Pass<'a, W> {
    fn new(
        arcs: &'a Arcs<'_, W>,
        flows: &'a mut [W],
        upstream: usize,
        workspace: &'a Workspace,
    ) -> Self {
        let Workspace { graph, scratch, .. } = workspace;
        let mut excess = scratch.array::<W::Sum>(arcs.nodes);
        let first = scratch.slice(arcs.nodes, NONE);
        let next = graph.slice(flows.len(), NONE);
        for (arc, (ends, flow)) in arcs.ends.iter().zip(&*flows).enumerate() {
            if !flow.is_zero() {
                let (from, to) = (ends[upstream] as usize, ends[1 - upstream] as usize);
                excess[from] -= &flow.widen();
                excess[to] += &flow.widen();
                next[arc] = std::mem::replace(&mut first[to], arc as u32);
            }
        }
        let current_arc = scratch.slice(arcs.nodes, NONE);
        current_arc.copy_from_slice(first);
        let marks = scratch.slice(arcs.nodes, Mark::Unseen);
        let terminals = [arcs.source, arcs.sink];
        terminals
            .iter()
            .for_each(|&terminal| marks[terminal as usize] = Mark::Sorted);
        let (path, sorted) = (scratch.stack(arcs.nodes), scratch.stack(arcs.nodes));
        let ends = &arcs.ends;
        Self {
            ends,
            upstream,
            terminals,
            flows,
            excess,
            first,
            next,
            current_arc,
            marks,
            path,
            sorted,
        }
    }

    /// Sorts all nodes upstream of an excess by depth-first search, cancelling the cycles met.
    fn sort(&mut self, meter: &Meter<'_>) -> Result<(), Stopped> {
        let mut cycles = 0u32;
        for root in 0..self.marks.len() {
            if self.marks[root] == Mark::Unseen && self.excess[root].is_positive() {
                self.enter(root as u32);
            }
            while let Some(&node) = self.path.last() {
                let arc = self.current_arc[node as usize];
                if arc == NONE {
                    self.marks[node as usize] = Mark::Sorted;
                    self.sorted.push(node);
                    self.path.pop();
                    continue;
                }
                let feeder = self.ends[arc as usize][self.upstream];
                match self.marks[feeder as usize] {
                    Mark::Unseen if !self.flows[arc as usize].is_zero() => self.enter(feeder),
                    Mark::OnPath if !self.flows[arc as usize].is_zero() => {
                        self.cancel(feeder);
                        // Each cycle can take O(n).
                        cycles += 1;
                        if cycles.is_multiple_of(256) {
                            meter.check_caller()?;
                        }
                    }
                    _ => self.current_arc[node as usize] = self.next[arc as usize],
                }
            }
        }
        Ok(())
    }

    fn enter(&mut self, node: u32) {
        self.marks[node as usize] = Mark::OnPath;
        self.path.push(node);
    }

    /// Cancels the cycle from `node` to the path's end, and retreats to its first emptied arc.
    fn cancel(&mut self, node: u32) {
        let start = self
            .path
            .iter()
            .rposition(|&on_path| on_path == node)
            .unwrap_or(0);
        let cycle = self.path[start..]
            .iter()
            .map(|&node| self.current_arc[node as usize] as usize);
        let amount = cycle
            .clone()
            .map(|arc| &self.flows[arc])
            .min()
            .cloned()
            .unwrap_or_default();
        cycle.clone().for_each(|arc| self.flows[arc] -= &amount);
        let kept = start + 1 + cycle.take_while(|&arc| !self.flows[arc].is_zero()).count();
        for left in self.path.drain(kept..) {
            self.marks[left as usize] = Mark::Unseen;
        }
    }

    fn hand_back(&mut self) {
        for &node in self.sorted.iter().rev() {
            let mut arc = self.first[node as usize];
            while self.excess[node as usize].is_positive() {
                let flow = &mut self.flows[arc as usize];
                let amount = flow.at_most(&self.excess[node as usize]);
                *flow -= &amount;
                self.excess[node as usize] -= &amount.widen();
                self.excess[self.ends[arc as usize][self.upstream] as usize] += &amount.widen();
                arc = self.next[arc as usize];
            }
        }
    }

    fn is_balanced(&self) -> bool {
        let mut nodes = (0..).zip(self.excess.iter());
        nodes.all(|(node, excess)| excess.is_zero() || self.terminals.contains(&node))
    }
}
