//! A residual graph that outlives the solve which built it.

use super::placement::Placement;
use super::{Residual, ResidualArc};
use crate::arena::{Arena, Array};
use crate::number::Word;

pub(crate) struct Stored<W: Word> {
    terminals: [u32; 2],
    excess: Vec<W::Sum>,
    row_starts: Vec<u32>,
    slots: Vec<ResidualArc<W>>,
    arc_slots: Vec<u32>,
    pub(crate) supply: W::Sum,
}

impl<W: Word> Stored<W> {
    /// Copies a graph that was built from arcs with these `ends`.
    pub(crate) fn new(graph: &Residual<'_, W>, ends: &[[u32; 2]], scratch: &Arena) -> Self {
        Self {
            terminals: [graph.source, graph.sink],
            excess: graph.excess.to_vec(),
            row_starts: graph.row_starts.to_vec(),
            slots: graph.slots.to_vec(),
            arc_slots: graph.forward_arcs(ends, scratch).collect(),
            supply: graph.supply.clone(),
        }
    }

    /// An arc's slot in the row of its tail.
    pub(crate) fn forward_arc(&self, arc: usize) -> u32 {
        self.arc_slots[arc]
    }

    /// The graph itself, to be changed.
    pub(crate) fn graph(&mut self) -> Residual<'_, W> {
        Residual {
            source: self.terminals[0],
            sink: self.terminals[1],
            excess: Array::borrowing(&mut self.excess),
            reached: None,
            row_starts: &self.row_starts,
            slots: Array::borrowing(&mut self.slots),
            placement: Placement::Listed(&self.arc_slots),
            supply: self.supply.clone(),
        }
    }

    /// A copy, with other terminals, of a graph that is not folded and carries no flow.
    pub(crate) fn copy<'a>(&'a self, source: u32, sink: u32, arena: &'a Arena) -> Residual<'a, W> {
        let mut graph = Residual {
            source,
            sink,
            excess: arena.array(0),
            reached: None,
            row_starts: &self.row_starts,
            slots: arena.copy_of(&self.slots),
            placement: Placement::Listed(&self.arc_slots),
            supply: W::Sum::default(),
        };
        for slot in graph.span(source) {
            graph.supply += &graph.arc(slot).residual.widen();
        }
        graph
    }
}
