//! Which slot each input arc was given.

use super::{NONE, Residual};
use crate::arena::Arena;
use crate::number::Word;

/// How arcs come by their slots.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sharing {
    /// Each arc has two of its own.
    Apart,
    /// Arcs that were found to be opposite share two.
    Paired,
    /// Each arc between inner nodes has one, and its opposite has the reverse arc.
    Mirrored,
}

#[derive(Clone, Copy)]
pub(super) enum Placement<'a> {
    /// Each arc took the next slot in its rows, so counting again finds them, and four bytes an arc
    /// are saved. See [`is_in_rows`] for the arcs that took none.
    InOrder { folded: bool, mirrored: bool },
    /// Each arc's slot is on record.
    Listed(&'a [u32]),
}

/// Whether an arc is in the rows. A self-loop is not, nor is an arc at a `folded` terminal.
#[inline]
pub(crate) fn is_in_rows([from, to]: [u32; 2], folded: Option<[u32; 2]>) -> bool {
    from != to
        && folded
            .is_none_or(|[one, other]| from != one && from != other && to != one && to != other)
}

impl<'a, W: Word> Residual<'a, W> {
    /// For each of the arcs that the graph was built from, its slot in the row of its tail, or `NONE`.
    pub(crate) fn forward_arcs<'s>(
        &self,
        ends: &'s [[u32; 2]],
        scratch: &'s Arena,
    ) -> impl Iterator<Item = u32> + use<'a, 's, W> {
        let (placement, terminals) = (self.placement, [self.source, self.sink]);
        let rows = if let Placement::Listed(_) = placement {
            &[]
        } else {
            self.row_starts
        };
        let next = scratch.slice(rows.len(), 0);
        next.copy_from_slice(rows);
        ends.iter()
            .enumerate()
            .map(move |(arc, &[from, to])| match placement {
                Placement::Listed(slots) => slots[arc],
                Placement::InOrder { folded, .. }
                    if !is_in_rows([from, to], folded.then_some(terminals)) =>
                {
                    NONE
                }
                Placement::InOrder { mirrored, .. } => {
                    if !(mirrored && is_in_rows([from, to], Some(terminals))) {
                        next[to as usize] += 1;
                    }
                    next[from as usize] += 1;
                    next[from as usize] - 1
                }
            })
    }
}
