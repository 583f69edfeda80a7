//! What a live flow keeps between rounds, at one width of integer.

use std::borrow::Cow;

use crate::engine::{Goal, Outcome, Request, Scaled, Start, Width, in_units};
use crate::meter::Meter;
use crate::number::{Integer, Number};
use crate::observer::Stopped;
use crate::residual::{Arcs, Reading, Residual, Stored, is_in_rows};
use crate::solvers::Route;
use crate::solvers::boykov_kolmogorov::{self, Place, Repair};
use crate::{Amount, ArcId, Capacity, Error, Network, Solver, Terminals, Workspace};

/// A solved graph of any width.
pub(super) trait Solved: Send + Sync {
    /// Takes in the present capacities of the `changed` arcs and solves again. If that needs other
    /// integers it says false, and is of no further use.
    fn update(
        &mut self,
        network: &Network,
        changed: &mut Vec<ArcId>,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Stopped>;

    fn value(&self) -> Amount;

    fn outcome<'n>(&mut self, request: &Request<'n, '_>) -> Outcome<'n>;
}

pub(super) fn solve(
    network: &Network,
    terminals: &Terminals,
    meter: &mut Meter<'_>,
) -> Result<Box<dyn Solved>, Error> {
    let Scaled { width, unit } = Scaled::new(network, terminals, Start::Zero)?;
    match width {
        Width::U32(arcs) => Kept::solve(network, arcs, unit, meter),
        Width::U64(arcs) => Kept::solve(network, arcs, unit, meter),
        Width::U128(arcs) => Kept::solve(network, arcs, unit, meter),
        Width::Big(arcs) => Kept::solve(network, arcs, unit, meter),
    }
}

struct Kept<W: Integer> {
    arcs: Arcs<'static, W>,
    unit: Amount,
    /// What stands for an infinite capacity. That is sound while the value stays below it.
    infinity: Option<W>,
    /// Of all capacities: no sum that a solver forms is larger.
    total: W::Sum,
    stored: Stored<W>,
    /// The excess that cannot get through.
    trapped: W::Sum,
    places: Vec<Place>,
    clock: u64,
    /// False after an interruption, until the forests are planted again.
    planted: bool,
    route: Route,
}

impl<W: Integer> Kept<W> {
    fn solve(
        network: &Network,
        arcs: Arcs<'_, W>,
        unit: Amount,
        meter: &mut Meter<'_>,
    ) -> Result<Box<dyn Solved>, Error> {
        let mut workspace = Workspace::new();
        workspace.prepare::<W>(arcs.nodes, arcs.ends.len())?;
        let Workspace {
            graph: arena,
            scratch,
            ..
        } = &mut workspace;
        let mut graph = Residual::build(&arcs, Solver::Auto.layout(&arcs), arena);
        let route = Solver::Auto.solve(&mut graph, arena, scratch, meter)?;
        if !graph.is_folded() {
            graph.fold_terminals(arena);
        }
        scratch.clear();
        let mut places = vec![Place::FREE; arcs.nodes];
        boykov_kolmogorov::plant(&graph, &mut places, scratch, meter);

        let mut total = W::Sum::default();
        arcs.capacities
            .iter()
            .for_each(|capacity| total += &capacity.widen());
        let infinite = network.infinite_arc();
        Ok(Box::new(Self {
            infinity: infinite.map(|arc| arcs.capacities[arc.index()].clone()),
            stored: Stored::new(&graph, &arcs.ends, scratch),
            trapped: graph.supply.minus(&graph.value()),
            arcs: Arcs {
                ends: Cow::Owned(arcs.ends.into_owned()),
                capacities: Cow::Owned(arcs.capacities.into_owned()),
                ..arcs
            },
            unit,
            total,
            places,
            clock: 0,
            planted: true,
            route,
        }))
    }

    /// Changes the graph, and repairs it if that takes less than solving would.
    fn apply(
        &mut self,
        network: &Network,
        changed: &mut Vec<ArcId>,
        meter: &mut Meter<'_>,
    ) -> Option<Result<bool, Stopped>> {
        let mut changes = Vec::with_capacity(changed.len());
        for arc in changed.drain(..) {
            let new = self.scaled(&network.capacity(arc))?;
            let old =
                std::mem::replace(&mut self.arcs.capacities.to_mut()[arc.index()], new.clone());
            self.total = new.added_to(&self.total.minus(&old.widen()))?;
            changes.push((
                self.arcs.ends[arc.index()],
                self.stored.forward_arc(arc.index()),
                old,
                new,
            ));
        }

        let mut graph = self.stored.graph();
        // About the cost of building, so that giving up is still no dearer than solving afresh.
        let limit = graph.arc_count() / 4 + 256;
        let mut repair = Repair::new(&mut graph, &mut self.places, &mut self.clock);
        for (ends, slot, old, new) in changes {
            change(&mut repair, ends, slot, &old, &new)?;
        }
        let repaired = if self.planted {
            repair.run(limit, meter)
        } else {
            Ok(false)
        };
        self.trapped += &repair.growth;
        let supply = graph.supply.clone();
        drop(graph);
        self.stored.supply = supply;
        Some(repaired)
    }

    fn scaled(&self, capacity: &Capacity) -> Option<W> {
        let Some(amount) = capacity.finite() else {
            return self.infinity.clone();
        };
        let scaled = amount * &self.unit;
        scaled.is_integer().then(|| W::checked_from(&scaled))?
    }

    /// Lets `auto` go on from the flow so far.
    fn solve_rest(&mut self, meter: &mut Meter<'_>) -> Result<(), Stopped> {
        let (mut graph, mut scratch) = (self.stored.graph(), Default::default());
        self.route
            .extend(Solver::Auto.solve_as_built(&mut graph, &mut scratch, meter)?);
        scratch.clear();
        boykov_kolmogorov::plant(&graph, &mut self.places, &scratch, meter);
        self.trapped = graph.supply.minus(&graph.value());
        Ok(())
    }

    fn scaled_value(&self) -> W::Sum {
        self.stored.supply.minus(&self.trapped)
    }
}

/// Changes one arc's capacity. Flow that no longer fits stays behind as excess and deficit.
/// Fails if the arc and its opposite no longer fit their shared slots.
fn change<W: Integer>(
    repair: &mut Repair<'_, '_, W>,
    [from, to]: [u32; 2],
    slot: u32,
    old: &W,
    new: &W,
) -> Option<()> {
    let (source, sink) = (repair.graph.source, repair.graph.sink);
    if is_in_rows([from, to], Some([source, sink])) {
        let forward = repair.graph.arc(slot);
        let mut shared = forward.residual.clone();
        shared += &repair.graph.arc(forward.reverse).residual;
        let opposite = shared.minus(old);
        shared = opposite.can_add(new).then_some(opposite)?;
        shared += new;

        let mut left = forward.residual.widen().minus(&old.widen());
        left += &new.widen();
        let residual = shared.at_most((&left).max(&W::Sum::default()));
        repair
            .graph
            .set_residuals(slot, &residual, &shared.minus(&residual));
        if left.is_negative() {
            repair.add_excess(from, &left.negated());
            repair.add_excess(to, &left);
        }
        repair.arc_changed(slot);
    } else if from != to && from != sink && to != source {
        let growth = new.widen().minus(&old.widen());
        if from != source {
            repair.add_excess(from, &growth.negated());
        } else {
            repair.graph.supply += &growth;
            if to != sink {
                repair.add_excess(to, &growth);
            }
        }
    }
    Some(())
}

impl<W: Integer> Solved for Kept<W> {
    fn update(
        &mut self,
        network: &Network,
        changed: &mut Vec<ArcId>,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Stopped> {
        let Some(repaired) = self.apply(network, changed, meter) else {
            return Ok(false);
        };
        self.planted = false;
        if !repaired? {
            self.solve_rest(meter)?;
        }
        self.planted = true;
        Ok(self
            .infinity
            .as_ref()
            .is_none_or(|infinity| self.scaled_value() < infinity.widen()))
    }

    fn value(&self) -> Amount {
        in_units(W::magnitude(&self.scaled_value()), &self.unit)
    }

    fn outcome<'n>(&mut self, request: &Request<'n, '_>) -> Outcome<'n> {
        let mut workspace = Workspace::new();
        let (flows, balanced) = match request.goal {
            Goal::Cut => (Vec::new(), true),
            Goal::Flow => {
                // Reading the flows uses up the excesses.
                let mut graph = self.stored.graph();
                graph.excess = workspace.graph.copy_of(&graph.excess);
                graph.flows(&self.arcs, 1, &workspace.scratch)
            }
        };
        let source_side = self.places.iter().map(Place::is_on_source_side).collect();
        let reading = Reading {
            value: self.scaled_value(),
            source_side,
            flows,
            balanced,
        };
        request.answer(reading, self.route, &self.arcs, &self.unit, &mut workspace)
    }
}
