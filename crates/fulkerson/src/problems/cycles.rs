//! Cancels the cycles of a flow, by depth-first search over the arcs that carry some.
//!
//! Invariant: no cycle passes through a finished node, or through an arc before a node's current
//! arc. Each cancelled cycle empties an arc, so this takes O(m) plus the length of those cycles.

use super::adjacency::Adjacency;
use super::scale::Wide;

const UNSEEN: u32 = u32::MAX;
const FINISHED: u32 = u32::MAX - 1;
/// In place of the head of an arc that no longer carries flow.
pub(super) const EMPTIED: u32 = u32::MAX;

#[derive(Clone, Copy, Default)]
pub(super) struct UsedArc {
    pub(super) index: u32,
    pub(super) head: u32,
}

/// The arcs that carry flow, by their tails.
pub(super) fn used_arcs<W: Wide>(
    nodes: usize,
    ends: &[[u32; 2]],
    flows: &[W],
) -> Adjacency<UsedArc> {
    // Whether an arc is used is hard to predict, so this loop does not branch on it.
    let (mut used, mut count) = (vec![0u32; flows.len() + 1], 0);
    for (index, flow) in (0..).zip(flows) {
        used[count] = index;
        count += usize::from(!flow.is_zero());
    }
    let by_tail = used[..count].iter().map(|&index| {
        let [tail, head] = ends[index as usize];
        (tail, UsedArc { index, head })
    });
    Adjacency::new(nodes, by_tail)
}

/// Lowers `flows` until they have no cycle. `on_cycle` is given each one's arcs and amount.
pub(super) fn cancel<W: Wide>(
    used: &mut Adjacency<UsedArc>,
    flows: &mut [W],
    on_cycle: &mut dyn FnMut(&[u32], &W),
) {
    let mut current_arc = used.starts().to_vec();
    // `UNSEEN`, `FINISHED`, or the node's place on the path.
    let mut places = vec![UNSEEN; used.node_count()];
    // The i-th arc leaves the i-th node.
    let (mut path_nodes, mut path_arcs) = (Vec::new(), Vec::new());
    for root in 0..used.node_count() as u32 {
        if places[root as usize] == UNSEEN {
            places[root as usize] = 0;
            path_nodes.push(root);
        }
        while let Some(&node) = path_nodes.last() {
            let (start, end) = (current_arc[node as usize] as usize, used.span(node).end);
            let leads_on =
                |arc: &UsedArc| arc.head != EMPTIED && places[arc.head as usize] != FINISHED;
            let Some(offset) = used.items[start..end].iter().position(leads_on) else {
                places[node as usize] = FINISHED;
                path_nodes.pop();
                path_arcs.pop();
                continue;
            };
            current_arc[node as usize] += offset as u32;
            let UsedArc { index, head } = used.items[start + offset];
            path_arcs.push(index);
            if places[head as usize] == UNSEEN {
                places[head as usize] = path_nodes.len() as u32;
                path_nodes.push(head);
                continue;
            }

            let first = places[head as usize] as usize;
            let cycle = &path_arcs[first..];
            let amounts = cycle.iter().map(|&arc| &flows[arc as usize]);
            let amount = amounts.min().cloned().unwrap_or_default();
            on_cycle(cycle, &amount);
            let mut kept = 0;
            for place in (first..path_arcs.len()).rev() {
                let flow = &mut flows[path_arcs[place] as usize];
                *flow -= &amount;
                if flow.is_zero() {
                    used.items[current_arc[path_nodes[place] as usize] as usize].head = EMPTIED;
                    kept = place;
                }
            }
            // Retreat to the tail of the first emptied arc.
            path_arcs.truncate(kept);
            for left in path_nodes.drain(kept + 1..) {
                places[left as usize] = UNSEEN;
            }
        }
    }
}
