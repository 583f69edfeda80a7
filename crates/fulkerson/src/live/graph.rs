//! The solved graph that a live flow keeps, and how far a round goes before it gives that up.
//!
//! A round tries three things in turn, and the first two are bets with a limit:
//!
//! 1. Repair the forests, for a fraction of the cost of building the graph.
//! 2. Let `auto` go on from the flow so far, for a fraction of the scans of the last fresh solve.
//!    That solve tells the cost of the next only if the network is still much the same, so this
//!    bet is off if the changes can move half the flow or more.
//! 3. Solve afresh.

use std::borrow::Cow;

use super::change::Editor;
use crate::arena::large_copy;
use crate::engine::{Driver, Goal, Outcome, Request, Scaled, Width, in_units, with_width};
use crate::meter::Limits;
use crate::number::{Integer, Number};
use crate::residual::{Arcs, Reading, Stored};
use crate::solvers::Route;
use crate::solvers::boykov_kolmogorov::Forests;
use crate::{Amount, ArcId, Capacity, Error, Network};

/// Taking in one change costs about as much as this many scans.
const SCANS_PER_CHANGE: usize = 8;

/// A solved graph, at any width of integer.
pub(super) trait SolvedGraph: Send + Sync {
    /// How many changes are cheaper to take in than to solve afresh.
    fn most_changes(&self) -> usize;

    /// Takes in the present capacities of the `changed` arcs and solves again. After `false` the
    /// graph is of no further use. After an error it is sound, and the next call goes on.
    fn update(
        &mut self,
        network: &Network,
        changed: &mut Vec<ArcId>,
        driver: &mut Driver<'_, '_>,
    ) -> Result<bool, Error>;

    fn value(&self) -> Amount;

    fn outcome(
        &mut self,
        request: Request<'_>,
        driver: &mut Driver<'_, '_>,
    ) -> Result<Outcome, Error>;
}

/// Builds and solves the graph. `route` has the solvers that ran before.
pub(super) fn solve(
    network: &Network,
    scaled: Scaled<'_>,
    route: Route,
    driver: &mut Driver<'_, '_>,
) -> Result<Box<dyn SolvedGraph>, Error> {
    let Scaled { width, unit } = scaled;
    with_width!(width, |arcs| Solved::boxed(
        network, arcs, unit, route, driver
    ))
}

struct Solved<W: Integer> {
    /// The arcs' ends, if several terminals were merged into one. Otherwise the network has them.
    merged_ends: Option<Vec<[u32; 2]>>,
    capacities: Vec<W>,
    /// How many of the integers make one of the user's.
    unit: Amount,
    /// What stands for an infinite capacity. That is sound while the value stays below it.
    infinity: Option<W>,
    /// The sum of all capacities. No sum that a solver forms is larger.
    total: W::Sum,
    stored: Stored<W>,
    /// The sum of all positive excesses: the supply that does not get through.
    excess_left: W::Sum,
    /// `None` from when a repair is given up until the graph is solved again.
    forests: Option<Forests>,
    repair_limit: usize,
    /// The scans that `auto` may take from the flow so far.
    resume_limit: usize,
    /// The value that the last fresh solve found, in the scaled integers.
    fresh_value: W::Sum,
    /// How far the value has gone from that, and how much flow this round's changes can move.
    drift: Amount,
    route: Route,
}

impl<W: Integer> Solved<W> {
    fn boxed(
        network: &Network,
        arcs: Arcs<'_, W>,
        unit: Amount,
        mut route: Route,
        driver: &mut Driver<'_, '_>,
    ) -> Result<Box<dyn SolvedGraph>, Error> {
        let scans_before = driver.meter.work.scans;
        let (mut stored, solvers) = driver.solve_and_store(&arcs)?;
        route.extend(solvers);
        let fresh_scans = (driver.meter.work.scans - scans_before) as usize;
        let size = stored.graph().arc_count();
        let mut total = W::Sum::default();
        arcs.capacities
            .iter()
            .for_each(|capacity| total += &capacity.widen());
        let infinite = network.infinite_arc();
        let mut solved = Self {
            infinity: infinite.map(|arc| arcs.capacities[arc.index()].clone()),
            merged_ends: match arcs.ends {
                Cow::Owned(ends) => Some(ends),
                Cow::Borrowed(_) => None,
            },
            capacities: match arcs.capacities {
                Cow::Owned(capacities) => capacities,
                Cow::Borrowed(capacities) => large_copy(capacities)?,
            },
            unit,
            total,
            stored,
            excess_left: W::Sum::default(),
            forests: None,
            repair_limit: size / 4 + 256,
            // Starting `auto` takes a pass or two over the graph, which a quick solve cannot repay.
            resume_limit: (fresh_scans / 4 * 3).saturating_sub(size),
            fresh_value: W::Sum::default(),
            drift: Amount::ZERO,
            route,
        };
        solved.grow_forests(driver)?;
        solved.fresh_value = solved.scaled_value();
        Ok(Box::new(solved))
    }

    /// After a solver has finished.
    fn grow_forests(&mut self, driver: &mut Driver<'_, '_>) -> Result<(), Error> {
        let graph = self.stored.graph();
        self.excess_left = graph.supply.minus(&graph.value());
        self.forests = Some(Forests::new(
            &graph,
            &mut driver.workspace.scratch,
            &mut driver.meter,
        )?);
        Ok(())
    }

    /// Fails if a new capacity needs other integers.
    fn take_in(&mut self, network: &Network, changed: &mut Vec<ArcId>) -> Option<()> {
        let ends = self.merged_ends.as_deref().unwrap_or(network.ends());
        // Looking all the arcs up first lets their cache misses overlap.
        let mut changes = Vec::with_capacity(changed.len());
        for arc in changed.drain(..) {
            let new = match network.capacity(arc) {
                Capacity::Infinite => self.infinity.clone()?,
                Capacity::Finite(amount) => {
                    let scaled = &amount * &self.unit;
                    scaled.is_integer().then(|| W::checked_from(&scaled))??
                }
            };
            let old = std::mem::replace(&mut self.capacities[arc.index()], new.clone());
            self.total = new.added_to(&self.total.minus(&old.widen()))?;
            let forward = self.stored.forward_arc(arc.index());
            changes.push((ends[arc.index()], forward, old, new));
        }
        let mut editor = Editor {
            graph: self.stored.graph(),
            excess_left: &mut self.excess_left,
            forests: self.forests.as_mut(),
        };
        changes
            .iter()
            .for_each(|change| editor.graph.prefetch_arc(change.1));
        for (ends, forward, old, new) in changes {
            let moved = editor.set_capacity(ends, forward, &old, &new)?;
            if !moved.is_zero() {
                self.drift = &self.drift + &W::magnitude(&moved);
            }
        }
        let supply = std::mem::take(&mut editor.graph.supply);
        drop(editor);
        self.stored.supply = supply;
        Some(())
    }

    /// The first bet. Says whether it was won.
    fn repair(&mut self, driver: &mut Driver<'_, '_>) -> Result<bool, Error> {
        if let Some(forests) = &mut self.forests
            && !driver
                .meter
                .turn(Limits::scans(self.repair_limit), |meter| {
                    forests.repair(&mut self.stored.graph(), &mut self.excess_left, meter)
                })?
        {
            self.forests = None;
        }
        Ok(self.forests.is_some())
    }

    /// The second bet. Says whether it was won.
    fn resume(&mut self, driver: &mut Driver<'_, '_>) -> Result<bool, Error> {
        let mut graph = self.stored.graph();
        let is_much_the_same = &self.drift + &self.drift < W::magnitude(&self.fresh_value);
        if !is_much_the_same || self.resume_limit < graph.arc_count() {
            return Ok(false);
        }
        driver
            .meter
            .afford(graph.node_count() + graph.arc_count())?;
        driver.workspace.prepare_scratch(graph.node_count())?;
        let Driver {
            solver,
            meter,
            workspace,
            ..
        } = driver;
        let finished = meter.turn(Limits::scans(self.resume_limit), |meter| {
            let route = solver.solve_as_built(&mut graph, &mut workspace.scratch, meter)?;
            self.route.extend(route);
            Ok(())
        })?;
        drop(graph);
        if finished {
            self.grow_forests(driver)?;
        }
        Ok(finished)
    }

    fn scaled_value(&self) -> W::Sum {
        self.stored.supply.minus(&self.excess_left)
    }
}

impl<W: Integer> SolvedGraph for Solved<W> {
    fn most_changes(&self) -> usize {
        let affordable = (self.repair_limit + self.resume_limit) / SCANS_PER_CHANGE;
        64 + affordable.min(self.capacities.len() / 8)
    }

    fn update(
        &mut self,
        network: &Network,
        changed: &mut Vec<ArcId>,
        driver: &mut Driver<'_, '_>,
    ) -> Result<bool, Error> {
        let is_solved = self.take_in(network, changed).is_some()
            && (self.repair(driver)? || self.resume(driver)?);
        self.drift = W::magnitude(&self.scaled_value().minus(&self.fresh_value));
        let infinity = self.infinity.as_ref();
        Ok(is_solved && infinity.is_none_or(|infinity| self.scaled_value() < infinity.widen()))
    }

    fn value(&self) -> Amount {
        in_units(W::magnitude(&self.scaled_value()), &self.unit)
    }

    fn outcome(
        &mut self,
        request: Request<'_>,
        driver: &mut Driver<'_, '_>,
    ) -> Result<Outcome, Error> {
        let (value, nodes) = (self.scaled_value(), request.network.node_count());
        let mut graph = self.stored.graph();
        let arcs = Arcs {
            nodes,
            source: graph.source,
            sink: graph.sink,
            ends: self
                .merged_ends
                .as_deref()
                .unwrap_or(request.network.ends())
                .into(),
            capacities: (*self.capacities).into(),
            start: None,
        };
        let (flows, balanced) = match request.goal {
            Goal::Cut => (Vec::new(), true),
            Goal::Flow => {
                driver.workspace.prepare_scratch(nodes)?;
                let scratch = &driver.workspace.scratch;
                // Reading the flows uses up the excesses, so it gets a copy.
                graph.excess = scratch.copy_of(&graph.excess);
                { graph }.flows(&arcs, scratch)?
            }
        };
        let forests = self.forests.as_ref().expect("a solved graph has forests");
        let reading = Reading {
            value,
            source_side: forests.source_side(),
            flows,
            balanced,
        };
        driver.finish(reading, self.route, &arcs, &self.unit, request.terminals)
    }
}
