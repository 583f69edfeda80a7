//! Bounds the flow of a network that has infinite arcs.

use crate::number::{Column, sum_floats};
use crate::residual::NONE;
use crate::{Amount, Capacity, Error, Network, Terminals};

/// The capacity of the cut around all that the sources reach by infinite arcs, or `None` if
/// there are no such arcs at all.
pub(crate) fn finite_cut(
    network: &Network,
    terminals: &Terminals,
) -> Result<Option<Amount>, Error> {
    let ends = network.ends().iter().copied();
    let infinite: Vec<_> = match &network.capacities {
        Column::Packed(floats) => ends
            .zip(floats.values())
            .filter_map(|(ends, float)| float.is_infinite().then_some(ends))
            .collect(),
        Column::Exact(all) => ends
            .zip(all)
            .filter_map(|(ends, one)| (*one == Capacity::Infinite).then_some(ends))
            .collect(),
        Column::U32(_) | Column::U64(_) => Vec::new(),
    };
    if infinite.is_empty() {
        return Ok(None);
    }

    let parent = search(network.node_count(), &infinite, terminals)?;
    let leaves =
        |[from, to]: &[u32; 2]| (parent[*from as usize] != NONE) & (parent[*to as usize] == NONE);
    let leaving = network
        .ends()
        .iter()
        .enumerate()
        .filter(|(_, ends)| leaves(ends));
    Ok(match &network.capacities {
        Column::Packed(floats) => sum_floats(leaving.map(|(arc, _)| floats.values()[arc]))
            .finite()
            .cloned(),
        column => leaving.into_iter().try_fold(Amount::ZERO, |sum, (arc, _)| {
            Some(&sum + column.get(arc).finite()?)
        }),
    })
}

/// For each node that the sources reach by `arcs`, the one before it; a source is its own.
fn search(nodes: usize, arcs: &[[u32; 2]], terminals: &Terminals) -> Result<Vec<u32>, Error> {
    let per_node = || {
        let mut all = Vec::new();
        let bytes = 4 * nodes as u64;
        all.try_reserve_exact(nodes)
            .map_err(|_| Error::OutOfMemory { bytes })?;
        all.resize(nodes, NONE);
        Ok::<_, Error>(all)
    };
    let (mut first, mut parent, mut next) = (per_node()?, per_node()?, vec![NONE; arcs.len()]);
    for (arc, &[from, _]) in arcs.iter().enumerate().rev() {
        next[arc] = std::mem::replace(&mut first[from as usize], arc as u32);
    }

    let mut queue = terminals.sources().to_vec();
    queue
        .iter()
        .for_each(|&source| parent[source] = source as u32);
    let mut done = 0;
    while let Some(&node) = queue.get(done) {
        if terminals.is_sink(node) {
            let before = |&at: &usize| Some(parent[at] as usize).filter(|&before| before != at);
            let mut path: Vec<_> = std::iter::successors(Some(node), before).collect();
            path.reverse();
            return Err(Error::Unbounded { path });
        }
        let mut arc = first[node];
        while arc != NONE {
            let head = arcs[arc as usize][1] as usize;
            if parent[head] == NONE {
                parent[head] = node as u32;
                queue.push(head);
            }
            arc = next[arc as usize];
        }
        done += 1;
    }
    Ok(parent)
}
