//! The residual graph, in compressed sparse rows.
//!
//! An arc u→v has two slots, reverse arcs of each other: one in u's row for the capacity that is left,
//! one in v's row for the flow that can be taken back. A row holds both kinds interleaved, in
//! input order, so a search reads one run of memory for each node.

mod build;
mod extract;
mod mirror;
mod pairing;
mod placement;
mod portion;
mod sample;
mod stored;

use std::borrow::Cow;
use std::ops::Range;

pub(crate) use self::extract::Reading;
use self::placement::Placement;
pub(crate) use self::placement::is_in_rows;
pub(crate) use self::sample::sample;
pub(crate) use self::stored::Stored;
use crate::arena::Array;
use crate::hints::prefetch;
use crate::number::Word;

/// No node, slot or arc.
pub(crate) const NONE: u32 = u32::MAX;

/// Search along the residual arcs, as from the source.
pub(crate) const FORWARD: bool = true;
/// Search against the residual arcs, as from the sink.
pub(crate) const BACKWARD: bool = false;

/// Is told how many residual arcs a search has read.
pub(crate) trait ScanCounter {
    fn scanned(&mut self, arcs: usize);
}

/// A problem as solvers take it: one source, one sink, and finite capacities.
pub(crate) struct Arcs<'a, W: Word> {
    pub(crate) nodes: usize,
    pub(crate) source: u32,
    pub(crate) sink: u32,
    pub(crate) ends: Cow<'a, [[u32; 2]]>,
    pub(crate) capacities: Cow<'a, [W]>,
    /// A flow for each arc, within its capacity.
    pub(crate) start: Option<Vec<W>>,
}

impl<W: Word> Arcs<'_, W> {
    /// Whether an arc joins two nodes, neither of them a terminal.
    #[inline]
    pub(crate) fn is_inner(&self, ends: [u32; 2]) -> bool {
        is_in_rows(ends, Some([self.source, self.sink]))
    }

    /// About how many arcs leave the source or enter the sink.
    pub(crate) fn at_terminals(&self) -> usize {
        let size = self.ends.len().min(1024);
        let drawn = sample(self.ends.len(), size).map(|arc| self.ends[arc]);
        let found = drawn
            .filter(|&[from, to]| from == self.source || to == self.sink)
            .count();
        (found as u64 * self.ends.len() as u64 / size.max(1) as u64) as usize
    }

    /// Whether the arcs meet the rows in so little order that the processor cannot foresee them.
    fn is_scattered(&self) -> bool {
        sample::is_scattered(self.ends.as_flattened(), |&node| node)
    }
}

/// The liberties that a solver allows in laying out the graph.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    /// Opposite arcs may share one pair of slots, which halves the rows of a grid.
    pub(crate) pair_opposites: bool,
    /// Arcs out of the source and into the sink start full, as excess and deficit at their other
    /// ends, and the terminals' rows stay empty.
    pub(crate) fold_terminals: bool,
}

impl Layout {
    /// Two slots for every arc but a self-loop.
    pub(crate) const PLAIN: Self = Self {
        pair_opposites: false,
        fold_terminals: false,
    };
    pub(crate) const PAIRED: Self = Self {
        pair_opposites: true,
        ..Self::PLAIN
    };
    pub(crate) const FOLDED: Self = Self {
        fold_terminals: true,
        ..Self::PAIRED
    };

    /// Gives up pairing if too few of these arcs have an opposite.
    pub(crate) fn suited_to<W: Word>(self, arcs: &Arcs<'_, W>) -> Self {
        Self {
            pair_opposites: self.pair_opposites && pairing::pays(arcs),
            ..self
        }
    }
}

/// One residual arc: 12 bytes at 32-bit capacity.
#[derive(Clone, Default)]
pub(crate) struct ResidualArc<W> {
    /// The head, under a bit that says whether the reverse arc is open. That bit spares a backward
    /// search one cache miss for each arc.
    link: u32,
    pub(crate) reverse: u32,
    pub(crate) residual: W,
}

const TWIN_OPEN: u32 = 1 << 31;
/// Of the cache, at 32-bit capacity.
const SLOTS_PER_LINE: usize = 5;

impl<W: Word> ResidualArc<W> {
    #[inline]
    fn new(head: u32, reverse: u32, residual: &W, twin_residual: &W) -> Self {
        let link = head
            | if twin_residual.is_zero() {
                0
            } else {
                TWIN_OPEN
            };
        Self {
            link,
            reverse,
            residual: residual.clone(),
        }
    }

    /// A slot whose reverse arc is yet to be found, and is taken to be open until then.
    #[inline]
    fn alone(head: u32, residual: &W) -> Self {
        Self {
            link: head | TWIN_OPEN,
            reverse: NONE,
            residual: residual.clone(),
        }
    }

    #[inline]
    pub(crate) fn head(&self) -> u32 {
        self.link & !TWIN_OPEN
    }

    /// Whether flow can go to the head (`FORWARD`), or come from it (`BACKWARD`).
    #[inline]
    pub(crate) fn is_unsaturated(&self, direction: bool) -> bool {
        if direction == FORWARD {
            !self.residual.is_zero()
        } else {
            self.link & TWIN_OPEN != 0
        }
    }

    #[inline]
    fn set_twin_open(&mut self, open: bool) {
        self.link = self.head() | if open { TWIN_OPEN } else { 0 };
    }
}

pub(crate) struct Residual<'a, W: Word> {
    pub(crate) source: u32,
    pub(crate) sink: u32,
    /// Inflow minus outflow at each node. Empty unless the terminals are folded.
    pub(crate) excess: Array<'a, W::Sum>,
    /// Whether the source reaches each node, if the solver that finished came to know it.
    pub(crate) reached: Option<Vec<bool>>,
    /// Where each row starts, and after them where the last one ends.
    row_starts: &'a [u32],
    slots: Array<'a, ResidualArc<W>>,
    placement: Placement<'a>,
    /// The capacity of all arcs out of the source.
    pub(crate) supply: W::Sum,
}

impl<W: Word> Residual<'_, W> {
    #[inline]
    pub(crate) fn node_count(&self) -> usize {
        self.row_starts.len() - 1
    }

    #[inline]
    pub(crate) fn arc_count(&self) -> usize {
        self.slots.len()
    }

    /// Whether most of a sample of the slots are open both ways.
    pub(crate) fn is_two_way(&self) -> bool {
        let size = self.slots.len().min(64);
        let slots = sample(self.slots.len(), size).map(|slot| &self.slots[slot]);
        4 * slots
            .filter(|slot| slot.is_unsaturated(FORWARD) & slot.is_unsaturated(BACKWARD))
            .count()
            > 3 * size
    }

    /// Whether the nodes' numbers say little of which are neighbours.
    pub(crate) fn is_scattered(&self) -> bool {
        sample::is_scattered(&self.slots, ResidualArc::head)
    }

    /// Whether excesses and deficits stand in for the terminals' arcs.
    #[inline]
    pub(crate) fn is_folded(&self) -> bool {
        !self.excess.is_empty()
    }

    /// The indices of a node's slots.
    #[inline]
    pub(crate) fn span(&self, node: u32) -> Range<u32> {
        let end = self.row_starts[node as usize + 1];
        self.row_starts[node as usize]..end
    }

    #[inline]
    pub(crate) fn arcs(&self, span: Range<u32>) -> &[ResidualArc<W>] {
        &self.slots[span.start as usize..span.end as usize]
    }

    #[inline]
    pub(crate) fn row(&self, node: u32) -> &[ResidualArc<W>] {
        self.arcs(self.span(node))
    }

    #[inline]
    pub(crate) fn arc(&self, slot: u32) -> &ResidualArc<W> {
        &self.slots[slot as usize]
    }

    #[inline]
    pub(crate) fn tail(&self, slot: u32) -> u32 {
        self.arc(self.arc(slot).reverse).head()
    }

    /// The slot that flow would take, when a search in `direction` meets `slot`.
    #[inline]
    pub(crate) fn oriented<'s>(
        &'s self,
        slot: &'s ResidualArc<W>,
        direction: bool,
    ) -> &'s ResidualArc<W> {
        if direction == FORWARD {
            slot
        } else {
            self.arc(slot.reverse)
        }
    }

    /// Likewise, by index.
    #[inline]
    pub(crate) fn oriented_index(&self, slot: u32, direction: bool) -> u32 {
        if direction == FORWARD {
            slot
        } else {
            self.arc(slot).reverse
        }
    }

    /// Prepares for a search that will come to the nodes of `queue` in turn.
    #[inline]
    pub(crate) fn prefetch_rows(&self, queue: &[u32]) {
        if let Some(&later) = queue.get(16) {
            prefetch(self.row_starts, later as usize);
        }
        if let Some(&soon) = queue.get(8) {
            self.prefetch_row(soon);
        }
    }

    #[inline]
    pub(crate) fn prefetch_row(&self, node: u32) {
        let start = self.row_starts[node as usize] as usize;
        prefetch(&self.slots, start);
        prefetch(&self.slots, start + SLOTS_PER_LINE);
    }

    /// Like [`prefetch_rows`](Self::prefetch_rows), for rows so long that the processor would
    /// stall several times in each before it saw the pattern.
    #[inline]
    pub(crate) fn prefetch_long_rows(&self, queue: &[u32]) {
        if let Some(&soon) = queue.get(2) {
            let lines = self.span(soon).step_by(SLOTS_PER_LINE).take(24);
            lines.for_each(|slot| self.prefetch_arc(slot));
        }
    }

    /// Starts to load a slot and those around it.
    #[inline]
    pub(crate) fn prefetch_around(&self, slot: u32) {
        prefetch(&self.slots, (slot as usize).wrapping_sub(2));
        prefetch(&self.slots, slot as usize + 3);
    }

    #[inline]
    pub(crate) fn prefetch_arc(&self, slot: u32) {
        prefetch(&self.slots, slot as usize);
    }

    /// The least `key` in a row and the first slot that has it, found without branching.
    #[inline]
    pub(crate) fn least(
        &self,
        span: Range<u32>,
        observer: &mut impl ScanCounter,
        mut key: impl FnMut(&ResidualArc<W>) -> u32,
    ) -> (u32, u32) {
        observer.scanned(span.len());
        let mut least = u64::MAX;
        for (offset, slot) in self.arcs(span.clone()).iter().enumerate() {
            least = least.min(u64::from(key(slot)) << 32 | offset as u64);
        }
        ((least >> 32) as u32, span.start.wrapping_add(least as u32))
    }

    /// The first slot of `span` that is `wanted`. Those looked at count as scanned.
    #[inline]
    pub(crate) fn find(
        &self,
        span: Range<u32>,
        observer: &mut impl ScanCounter,
        wanted: impl FnMut(&ResidualArc<W>) -> bool,
    ) -> Option<u32> {
        let found = self.arcs(span.clone()).iter().position(wanted);
        observer.scanned(found.map_or(span.len(), |offset| offset + 1));
        found.map(|offset| span.start + offset as u32)
    }

    /// Sends a positive `amount` along a slot, and says whether it is still open.
    #[inline]
    pub(crate) fn push(&mut self, slot: u32, amount: &W) -> bool {
        let slot = &mut self.slots[slot as usize];
        slot.residual -= amount;
        slot.set_twin_open(true);
        let (open, reverse) = (slot.is_unsaturated(FORWARD), slot.reverse);
        let reverse = &mut self.slots[reverse as usize];
        reverse.residual += amount;
        reverse.set_twin_open(open);
        open
    }

    /// Gives a slot and its reverse arc new residual capacities.
    pub(crate) fn set_residuals(&mut self, slot: u32, forward: &W, back: &W) {
        let (reverse, head, tail) = (
            self.arc(slot).reverse,
            self.arc(slot).head(),
            self.tail(slot),
        );
        self.slots[slot as usize] = ResidualArc::new(head, reverse, forward, back);
        self.slots[reverse as usize] = ResidualArc::new(tail, slot, back, forward);
    }

    /// Sends as much as fits along a path of open slots, and says how much that was.
    #[inline]
    pub(crate) fn augment(&mut self, path: &[u32]) -> W {
        let residuals = path.iter().map(|&slot| &self.arc(slot).residual);
        let amount = residuals.min().cloned().unwrap_or_default();
        for &slot in path {
            self.push(slot, &amount);
        }
        amount
    }
}
