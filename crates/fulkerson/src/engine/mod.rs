//! From a network to an answer: scale to integers, build, solve, read off cut and flow.

mod balance;
mod scaling;

pub(crate) use scaling::{Plan, Scaled, Width, finite_cut};

use crate::arena::Arena;
use crate::meter::Meter;
use crate::number::Integer;
use crate::observer::Stopped;
use crate::residual::{Arcs, Reading, Residual};
use crate::solvers::Route;
use crate::{Amount, Error, Flow, MinCut, Network, Solution, Solver, Terminals, Workspace};

/// The flow that a solve starts from.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Start<'a> {
    Zero,
    Feasible(&'a Flow),
    /// Feasible before the network changed.
    Outdated(&'a Flow),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Goal {
    Cut,
    Flow,
}

pub(crate) struct Request<'network, 'a> {
    pub(crate) network: &'network Network,
    pub(crate) terminals: &'a Terminals,
    pub(crate) solver: Solver,
    pub(crate) start: Start<'a>,
    pub(crate) goal: Goal,
    pub(crate) threads: usize,
}

pub(crate) struct Outcome<'network> {
    pub(crate) cut: MinCut<'network>,
    /// Empty if the goal was the cut.
    pub(crate) flow: Flow,
    pub(crate) memory_bytes: u64,
}

impl<'network> Outcome<'network> {
    pub(crate) fn into_solution(self, terminals: Terminals) -> Solution<'network> {
        Solution {
            terminals,
            flow: self.flow,
            cut: self.cut,
        }
    }
}

impl<'network, 'a> Request<'network, 'a> {
    /// For `auto` on one thread, from no flow.
    pub(crate) fn new(network: &'network Network, terminals: &'a Terminals, goal: Goal) -> Self {
        Self {
            network,
            terminals,
            solver: Solver::Auto,
            start: Start::Zero,
            goal,
            threads: 1,
        }
    }

    pub(crate) fn run(
        &self,
        workspace: &mut Workspace,
        meter: &mut Meter<'_>,
        on_built: &mut dyn FnMut(),
    ) -> Result<Outcome<'network>, Error> {
        self.terminals.check(self.network)?;
        if let Some(outcome) = crate::refine::run(self, workspace, meter, on_built)? {
            return Ok(outcome);
        }
        let Scaled { width, unit } = Scaled::new(self.network, self.terminals, self.start)?;
        match width {
            Width::U32(arcs) => self.solve(arcs, &unit, workspace, meter, on_built),
            Width::U64(arcs) => self.solve(arcs, &unit, workspace, meter, on_built),
            Width::U128(arcs) => self.solve(arcs, &unit, workspace, meter, on_built),
            Width::Big(arcs) => self.solve(arcs, &unit, workspace, meter, on_built),
        }
    }

    fn solve<W: Integer>(
        &self,
        mut arcs: Arcs<'_, W>,
        unit: &Amount,
        workspace: &mut Workspace,
        meter: &mut Meter<'_>,
        on_built: &mut dyn FnMut(),
    ) -> Result<Outcome<'network>, Error> {
        workspace.prepare::<W>(arcs.nodes, arcs.ends.len())?;
        let layout = self.solver.layout(&arcs);
        // A folded graph holds any imbalance as excess; the others need a true flow.
        if matches!(self.start, Start::Outdated(_))
            && !layout.fold_terminals
            && let Some(mut start) = arcs.start.take()
        {
            balance::restore(&arcs, &mut start, workspace);
            workspace.graph.clear();
            workspace.scratch.clear();
            arcs.start = Some(start);
        }

        let builders = (arcs.ends.len() / 200_000).clamp(1, self.threads);
        workspace.prepare_helpers(builders.saturating_sub(2), arcs.nodes)?;
        let helpers = workspace
            .helpers
            .iter_mut()
            .map(|helper| &mut helper.scratch);
        let spare = std::iter::once(&mut workspace.scratch).chain(helpers);
        let mut spare: Vec<_> = spare.take(builders - 1).collect();
        let graph = Residual::build_with(&arcs, layout, &workspace.graph, &mut spare);
        spare.into_iter().for_each(Arena::clear);
        on_built();
        let (reading, route) = self.work(
            graph,
            &arcs,
            &workspace.graph,
            &mut workspace.scratch,
            meter,
        )?;
        Ok(self.answer(reading, route, &arcs, unit, workspace))
    }

    /// Solves a graph that was built from `arcs` in `graph_arena`.
    pub(crate) fn work<'g, W: Integer>(
        &self,
        mut graph: Residual<'g, W>,
        arcs: &Arcs<'_, W>,
        graph_arena: &'g Arena,
        scratch: &mut Arena,
        meter: &mut Meter<'_>,
    ) -> Result<(Reading<W>, Route), Stopped> {
        let route = self.solver.solve(&mut graph, graph_arena, scratch, meter)?;
        scratch.clear();
        Ok((
            graph.read((self.goal == Goal::Flow).then_some(arcs), 1, scratch),
            route,
        ))
    }

    /// Makes the flow a true one, and puts all in the user's numbers.
    pub(crate) fn answer<W: Integer>(
        &self,
        reading: Reading<W>,
        route: Route,
        arcs: &Arcs<'_, W>,
        unit: &Amount,
        workspace: &mut Workspace,
    ) -> Outcome<'network> {
        let Reading {
            value,
            mut source_side,
            mut flows,
            balanced,
        } = reading;
        for &source in self.terminals.sources() {
            source_side[source] = true;
        }
        if !balanced {
            balance::restore(arcs, &mut flows, workspace);
        }
        let value = in_units(W::magnitude(&value), unit);
        Outcome {
            cut: MinCut {
                network: self.network,
                value,
                source_side,
                route,
            },
            memory_bytes: (workspace.peak() + size_of_val(&*flows) + arcs.nodes) as u64,
            flow: Flow::in_units(flows, unit),
        }
    }
}

/// A scaled integer in the user's own numbers.
pub(crate) fn in_units(scaled: Amount, unit: &Amount) -> Amount {
    if *unit == Amount::ONE || scaled.is_zero() {
        scaled
    } else {
        scaled.divided_by(unit)
    }
}
