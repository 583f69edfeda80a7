//! Tells from a sample of its arcs whether a network is a grid.

use super::planes::MAX_OFFSETS;
use crate::number::Word;
use crate::residual::{Arcs, sample};

const SAMPLE: usize = 1024;
/// Among fewer nodes any network has few offsets.
const FEWEST_NODES: usize = 64;

/// What a sample says of a network whose arcs have few distinct offsets.
pub(crate) struct Lattice<W> {
    /// Positive and ascending. Rare ones may be missing.
    pub(crate) offsets: Vec<usize>,
    /// The largest capacity seen in each direction.
    pub(super) largest: Vec<W>,
}

impl<W: Word> Lattice<W> {
    /// Most networks are turned down after some twenty arcs. A thin grid is too.
    pub(crate) fn of(arcs: &Arcs<'_, W>) -> Option<Self> {
        if arcs.nodes < FEWEST_NODES || arcs.ends.is_empty() {
            return None;
        }
        let terminals = [arcs.source, arcs.sink];
        let (mut seen, mut inner) = (Vec::<(usize, [W; 2])>::new(), 0);
        for arc in sample(arcs.ends.len(), SAMPLE) {
            let [from, to] = arcs.ends[arc];
            if from == to || terminals.contains(&from) || terminals.contains(&to) {
                continue;
            }
            let offset = from.abs_diff(to) as usize;
            let place = seen.partition_point(|known| known.0 < offset);
            if seen.get(place).is_none_or(|known| known.0 != offset) {
                if seen.len() == MAX_OFFSETS {
                    return None;
                }
                seen.insert(place, (offset, Default::default()));
            }
            let largest = &mut seen[place].1[usize::from(to < from)];
            *largest = std::mem::take(largest).max(arcs.capacities[arc].clone());
            inner += 1;
        }
        // Planes that are mostly empty would be larger than the rows of arcs, and slower.
        let inner_arcs = arcs.ends.len() as u64 * inner / SAMPLE as u64;
        let is_dense = 4 * inner_arcs >= (arcs.nodes * seen.len().max(1)) as u64;
        let offsets: Vec<_> = seen.iter().map(|known| known.0).collect();
        (is_dense && !is_thin(arcs.nodes, &offsets)).then(|| Self {
            offsets,
            largest: seen.into_iter().flat_map(|known| known.1).collect(),
        })
    }
}

/// The cells along a grid's longest axis, going by its ascending offsets.
pub(crate) fn longest_side(cells: usize, offsets: &[usize]) -> u64 {
    let next = offsets.iter().skip(1).chain([&cells]);
    let sides = offsets.iter().zip(next).map(|(offset, next)| next / offset);
    sides.max().unwrap_or(0) as u64
}

/// Whether a grid is over 64 times as long as it is wide. Flow has far to go in such a strip, and
/// few cells to move at a time.
pub(crate) fn is_thin(cells: usize, offsets: &[usize]) -> bool {
    longest_side(cells, offsets).pow(2) > 64 * cells as u64
}
