//! The observer that writes down each step in the input's own nodes and arcs.

use std::collections::VecDeque;

use super::golden::Golden;
use super::subject::Subject;
use super::{Hop, Quantity, Step};
use crate::arena::Arena;
use crate::observer::{Observer, Stopped};
use crate::residual::{FORWARD, NONE, Residual, ScanCounter};
use crate::{ArcId, Solver, Terminals};

/// These bound a trace's memory and time, whatever the limit on its steps.
const MAX_HOPS: usize = 1_000_000;
const MAX_SCANS: usize = 100_000_000;
const MAX_NODES_WITH_LEVELS: usize = 1000;

pub(super) struct Recorder<'a> {
    subject: &'a Subject<'a>,
    /// What each arc stands for.
    origins: Vec<Hop>,
    solver: Solver,
    max_steps: usize,
    hops: usize,
    scans: usize,
    phase: Option<usize>,
    pub(super) steps: Vec<Step>,
    pub(super) levels: Vec<Vec<Option<usize>>>,
    pub(super) value: Quantity,
}

impl<'a> Recorder<'a> {
    pub(super) fn new(
        subject: &'a Subject<'a>,
        graph: &Residual<'_, Golden>,
        solver: Solver,
        max_steps: usize,
    ) -> Self {
        let hop = |arc, backward| Hop {
            arc: ArcId::new(arc),
            backward,
        };
        let mut origins = vec![hop(0, false); graph.arc_count()];
        let scratch = Arena::default();
        for (arc, forward) in graph.forward_arcs(&subject.arcs.ends, &scratch).enumerate() {
            if forward != NONE {
                origins[forward as usize] = hop(arc, false);
                origins[graph.arc(forward).reverse as usize] = hop(arc, true);
            }
        }
        Self {
            subject,
            origins,
            solver,
            max_steps,
            hops: 0,
            scans: 0,
            phase: None,
            steps: Vec::new(),
            levels: Vec::new(),
            value: subject.maximum.with_units(Golden::default()),
        }
    }

    pub(super) fn terminals(&self) -> &Terminals {
        &self.subject.terminals
    }

    pub(super) fn limit_met(&self) -> Option<&'static str> {
        let limits = [
            (self.steps.len() >= self.max_steps, "the number of steps"),
            (self.hops >= MAX_HOPS, "the total length of its paths"),
            (self.scans >= MAX_SCANS, "the arcs scanned"),
        ];
        limits
            .into_iter()
            .find_map(|(met, limit)| met.then_some(limit))
    }

    pub(super) fn is_within_limits(&self) -> bool {
        self.limit_met().is_none()
    }

    /// The input's nodes at an arc's tail and head.
    pub(super) fn ends_of(&self, arc: u32) -> [usize; 2] {
        let Hop {
            arc: input,
            backward,
        } = self.origins[arc as usize];
        let [from, to] = self.subject.ends[input.index()].map(|node| node as usize);
        if backward { [to, from] } else { [from, to] }
    }

    pub(super) fn record(
        &mut self,
        arcs: impl Iterator<Item = u32>,
        amount: &Golden,
        scripted: bool,
    ) {
        let (mut path, mut hops) = (Vec::new(), Vec::new());
        for arc in arcs {
            path.pop();
            path.extend(self.ends_of(arc));
            hops.push(self.origins[arc as usize]);
        }
        let mut total = self.value.units().clone();
        total += amount;
        self.value = self.value.with_units(total);
        self.hops += hops.len();
        let (amount, value) = (self.value.with_units(amount.clone()), self.value.clone());
        self.steps.push(Step {
            path,
            hops,
            amount,
            value,
            scripted,
            phase: self.phase,
        });
    }

    /// The solver searches from both terminals and labels only what it needs. These are the
    /// textbook's levels, which every path of the phase climbs one by one all the same.
    fn distances(&self, graph: &Residual<'_, Golden>) -> Vec<Option<usize>> {
        let mut levels = vec![None; graph.node_count()];
        self.terminals()
            .sources()
            .iter()
            .for_each(|&source| levels[source] = Some(0));
        let mut queue = VecDeque::from([(graph.source, 0)]);
        while let Some((node, level)) = queue.pop_front() {
            for arc in graph
                .span(node)
                .filter(|&arc| graph.arc(arc).is_unsaturated(FORWARD))
            {
                let [_, head] = self.ends_of(arc);
                levels[head].get_or_insert_with(|| {
                    if graph.arc(arc).head() != graph.sink {
                        queue.push_back((head as u32, level + 1));
                    }
                    level + 1
                });
            }
        }
        levels
    }
}

impl ScanCounter for Recorder<'_> {
    fn scanned(&mut self, arcs: usize) {
        self.scans += arcs;
    }
}

impl Observer<Golden> for Recorder<'_> {
    fn phase(&mut self, graph: &Residual<'_, Golden>) {
        if self.solver == Solver::Dinic {
            self.phase = Some(self.phase.map_or(0, |phase| phase + 1));
            if graph.node_count() <= MAX_NODES_WITH_LEVELS {
                self.levels.push(self.distances(graph));
            }
        }
    }

    fn augmented(&mut self, path: impl Iterator<Item = u32>, amount: &Golden) {
        self.record(path, amount, false);
    }

    fn checkpoint(&mut self) -> Result<(), Stopped> {
        self.is_within_limits().then_some(()).ok_or(Stopped)
    }
}
