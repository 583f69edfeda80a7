//! A level once its words are solved: what that settles, and the level that it leaves.

use super::level::{Level, above, for_each_where};
use super::sides::{SINK, SOURCE, Sides, Step};
use super::wide::Wide;
use crate::Terminals;

pub(super) struct Round<'a, N> {
    /// With the flow taken off its residual capacities.
    pub(super) level: Level<'a, N>,
    /// The arcs that were solved, and their flows in the level's units.
    pub(super) arcs: Vec<u32>,
    pub(super) flows: Vec<u64>,
    pub(super) sides: Sides,
    /// More than can still flow, or `None` if nothing can.
    ample: Option<N>,
}

impl<'a, N: Wide> Round<'a, N> {
    /// Takes a maximum flow of the level's [`rounded`](Level::rounded) network, and its cut.
    pub(super) fn new(
        mut level: Level<'a, N>,
        arcs: Vec<u32>,
        flows: Vec<u64>,
        source_side: &[bool],
    ) -> Self {
        let unit = level.unit();
        for_each_where(
            arcs.len(),
            |at| flows[at] != 0,
            |at| {
                let residual = &mut level.residuals[arcs[at] as usize];
                *residual = residual.less(flows[at], unit);
            },
        );
        let (ends, residuals) = (&*level.ends, &*level.residuals);
        let leaves =
            |arc: usize| source_side[ends[arc][0] as usize] & !source_side[ends[arc][1] as usize];
        let mut slack = N::default();
        for_each_where(ends.len(), leaves, |arc| slack += &residuals[arc]);

        // With a unit at the least, the arcs that were left out of the solve need no look.
        let power = (slack != N::default()).then(|| above(&slack).max(unit));
        let ample = N::of(1, power.unwrap_or(level.finest));
        let ample_words = 1 << (power.unwrap_or(unit) - unit);
        let solved = arcs
            .iter()
            .zip(&flows)
            .map(|(&arc, &flow)| (arc as usize, flow));
        let others = (0..if power.is_none() { ends.len() } else { 0 }).map(|arc| (arc, 0));
        let ways = solved.chain(others).map(|(arc, flow)| {
            (
                arc,
                ends[arc],
                [residuals[arc] >= ample, flow >= ample_words],
            )
        });
        let sides = Sides::settle(&level.terminals, source_side, ways);
        Self {
            level,
            arcs,
            flows,
            sides,
            ample: power.map(|_| ample),
        }
    }

    /// Visits the arcs of the next level, with their residual capacities: the residual arcs that touch a node in
    /// doubt, and neither enter the source's side nor leave the sink's.
    #[inline]
    pub(super) fn for_each_carried_over(&self, mut visit: impl FnMut(Step, [u32; 2], &N)) {
        let Some(ample) = self.ample.as_ref().filter(|_| self.sides.any_undecided()) else {
            return;
        };
        let (ends, residuals, nothing) = (&*self.level.ends, &*self.level.residuals, N::default());
        let is_carried_over = |from: u32, to: u32| {
            let (tail, head) = (self.sides.number(from), self.sides.number(to));
            (tail != SINK) & (head != SOURCE) & (tail != head) & (tail | head > SINK)
        };
        let along =
            |arc: usize| is_carried_over(ends[arc][0], ends[arc][1]) & (residuals[arc] != nothing);
        for_each_where(ends.len(), along, |arc| {
            let residual = if residuals[arc] < *ample {
                &residuals[arc]
            } else {
                ample
            };
            visit(Step::new(arc, false), ends[arc], residual);
        });

        let turned = |at: usize| {
            [
                ends[self.arcs[at] as usize][1],
                ends[self.arcs[at] as usize][0],
            ]
        };
        let against =
            |at: usize| is_carried_over(turned(at)[0], turned(at)[1]) & (self.flows[at] != 0);
        for_each_where(self.arcs.len(), against, |at| {
            let residual = N::of(self.flows[at], self.level.unit());
            visit(
                Step::new(self.arcs[at] as usize, true),
                turned(at),
                if residual < *ample { &residual } else { ample },
            );
        });
    }

    /// The undecided nodes and the arcs that are carried over, with all settled nodes made two terminals.
    pub(super) fn next_level(&self) -> Level<'static, N> {
        let most = self.level.ends.len() + self.arcs.len();
        let (mut ends, mut residuals) = (Vec::with_capacity(most), Vec::with_capacity(most));
        let mut cut = N::default();
        self.for_each_carried_over(|_, [from, to], residual| {
            ends.push([self.sides.number(from), self.sides.number(to)]);
            residuals.push(residual.clone());
            if self.sides.leaves_rounded_cut(from, to) {
                cut += residual;
            }
        });
        Level {
            nodes: self.sides.numbers_used(),
            terminals: Terminals::new(SOURCE as usize, SINK as usize),
            ends: ends.into(),
            residuals,
            finest: self.level.finest,
            top: above(&cut),
        }
    }

    pub(super) fn into_owned(self) -> Round<'static, N> {
        let Self {
            level,
            arcs,
            flows,
            sides,
            ample,
        } = self;
        Round {
            level: level.into_owned(),
            arcs,
            flows,
            sides,
            ample,
        }
    }
}
