//! Tries the solvers in turn on one graph and one flow, each for as long as it gets on well.
//!
//! Dinic wins where a few paths decide, ibfs where paths stay short, and pseudoflow elsewhere,
//! until its trees grow deep. Every solver but the last gets a limited amount of work, and the
//! last is push-relabel, so the whole is O(n²·m). Choices depend on counts alone, never on the clock.

mod shape;

use super::about::About;
use super::list::{Route, Solver};
use super::parts::{Coverage, Survey, take_shortcuts};
use super::{dinic, ibfs, pseudoflow, push_relabel};
use crate::Bound;
use crate::arena::Arena;
use crate::meter::{Limits, Meter};
use crate::number::{Number, Word};
use crate::observer::Stopped;
use crate::residual::{Arcs, BACKWARD, FORWARD, Layout, Residual};

pub(super) const ABOUT: About = About {
    layout: Layout::PAIRED,
    steps: &[],
    bound: Bound {
        growth: ("n²·m", |size| size.n * size.n * size.m),
        scan_factor: 32.0,
        limits: &[],
    },
};

/// With fewer arcs than this, setting up anything but Dinic costs more than it can save.
const TINY: usize = 128;
/// Beyond this distance between the terminals, a search for each phase is too dear.
const SHALLOW: usize = 24;
/// How often a search may read the whole graph where it promises well.
const PASSES: usize = 12;
const RELABELS_PER_NODE: usize = 48;

/// Folds the terminals from the start, unless they have so few arcs that Dinic is worth a trial.
pub(super) fn layout<W: Word>(arcs: &Arcs<'_, W>, paired: Layout) -> Layout {
    Layout {
        fold_terminals: arcs.ends.len() >= TINY && 8 * arcs.at_terminals() >= arcs.nodes,
        ..paired
    }
}

pub(super) fn run<'a, W: Word>(
    graph: &mut Residual<'a, W>,
    graph_arena: &'a Arena,
    scratch: &mut Arena,
    meter: &mut Meter<'_>,
) -> Result<Route, Stopped> {
    if graph.is_folded() {
        return run_folded(graph, scratch, meter);
    }
    let mut auto = Auto {
        route: Route::default(),
        meter,
    };
    let terminal_arcs = graph.span(graph.source).len() + graph.span(graph.sink).len();
    let is_pair = terminal_arcs < TINY;
    let suits_dinic = is_pair || shape::is_tree_like(graph, scratch, auto.meter);
    let solved = suits_dinic && auto.try_dinic(graph, scratch)? || {
        graph.fold_terminals(graph_arena);
        match is_pair {
            true => auto.try_pseudoflow(graph, scratch)?,
            false => auto.try_ibfs_or_pseudoflow(graph, scratch)?,
        }
    };
    auto.finish(solved, graph, scratch)
}

pub(super) fn run_folded<W: Word>(
    graph: &mut Residual<'_, W>,
    scratch: &mut Arena,
    meter: &mut Meter<'_>,
) -> Result<Route, Stopped> {
    let mut auto = Auto {
        route: Route::default(),
        meter,
    };
    let solved = auto.try_ibfs_or_pseudoflow(graph, scratch)?;
    auto.finish(solved, graph, scratch)
}

/// Whether the solver finished, unless the caller stopped the solve.
type Trial = Result<bool, Stopped>;

/// A limit of as many scans as would read the whole graph `passes` times.
fn passes_over<W: Word>(passes: usize, graph: &Residual<'_, W>) -> Limits {
    Limits::scans(passes * graph.arc_count() + 1024)
}

struct Auto<'a, 'stop> {
    route: Route,
    meter: &'a mut Meter<'stop>,
}

impl<'stop> Auto<'_, 'stop> {
    /// Runs a solver within limits, and says whether it finished.
    fn attempt(
        &mut self,
        (solver, about): (Solver, &About),
        limits: Limits,
        run: impl FnOnce(&mut Meter<'stop>) -> Result<(), Stopped>,
    ) -> Trial {
        self.route.push(solver);
        self.meter.started(about.steps);
        self.meter.turn(limits, run)
    }

    fn finish<W: Word>(
        mut self,
        solved: bool,
        graph: &mut Residual<'_, W>,
        scratch: &mut Arena,
    ) -> Result<Route, Stopped> {
        if !solved {
            scratch.clear();
            self.attempt(
                (Solver::PushRelabel, &push_relabel::ABOUT),
                Limits::NONE,
                |meter| push_relabel::run(graph, scratch, meter),
            )?;
        }
        Ok(self.route)
    }

    /// Dinic wins only if its two searches meet before they have seen most arcs.
    fn try_dinic<W: Word>(&mut self, graph: &mut Residual<'_, W>, scratch: &mut Arena) -> Trial {
        if graph.arc_count() < 2 * TINY {
            return self.attempt((Solver::Dinic, &dinic::ABOUT), Limits::NONE, |meter| {
                dinic::run(graph, scratch, meter)
            });
        }
        let before = graph.value();
        for passes in [1, PASSES] {
            scratch.clear();
            let limits = Limits {
                depth: SHALLOW,
                ..passes_over(passes, graph)
            };
            if self.attempt((Solver::Dinic, &dinic::ABOUT), limits, |meter| {
                dinic::run(graph, scratch, meter)
            })? {
                return Ok(true);
            } else if !is_well_on(graph, &before) {
                break;
            }
        }
        Ok(false)
    }

    fn try_ibfs_or_pseudoflow<W: Word>(
        &mut self,
        graph: &mut Residual<'_, W>,
        scratch: &mut Arena,
    ) -> Trial {
        scratch.clear();
        take_shortcuts(graph, self.meter);
        let limits = if shape::is_tree_like(graph, scratch, self.meter) {
            // Paths stay short to the end, and a walk through a tree misses the cache at each step.
            Limits {
                depth: SHALLOW,
                ..passes_over(2 * PASSES, graph)
            }
        } else {
            let survey = Survey::of(graph, scratch, self.meter);
            match limits_for_ibfs(&survey, graph) {
                Some(limits) => limits,
                None => return self.try_pseudoflow_after(survey, graph, scratch),
            }
        };
        scratch.clear();
        let solved = self.attempt((Solver::Ibfs, &ibfs::ABOUT), limits, |meter| {
            ibfs::run(graph, scratch, meter)
        })?;
        Ok(solved || self.try_pseudoflow(graph, scratch)?)
    }

    fn try_pseudoflow<W: Word>(
        &mut self,
        graph: &mut Residual<'_, W>,
        scratch: &mut Arena,
    ) -> Trial {
        scratch.clear();
        let survey = Survey::of(graph, scratch, self.meter);
        self.try_pseudoflow_after(survey, graph, scratch)
    }

    fn try_pseudoflow_after<'s, W: Word>(
        &mut self,
        survey: Survey<'s>,
        graph: &mut Residual<'_, W>,
        scratch: &'s Arena,
    ) -> Trial {
        let limits = Limits {
            relabels: RELABELS_PER_NODE * graph.node_count(),
            surplus_pushes: graph.arc_count(),
            ..Limits::NONE
        };
        self.attempt((Solver::Pseudoflow, &pseudoflow::ABOUT), limits, |meter| {
            pseudoflow::run_after(survey, graph, scratch, meter)
        })
    }
}

/// Ibfs works on both sides of the cut, so it gets no trial where one is much the smaller.
fn limits_for_ibfs<W: Word>(survey: &Survey<'_>, graph: &Residual<'_, W>) -> Option<Limits> {
    let (is_promising, stretch) = match survey.coverage() {
        // Pseudoflow takes the excesses in order, and is as fast only if that sweeps the network.
        Coverage::Crowded => (!survey.is_lopsided(5) && graph.is_scattered(), 1),
        // Many short paths come first, and often they are all that there is. In a large picture
        // they grow with its side, and so does every solver's work for each node.
        Coverage::MetEarly => (
            !survey.is_lopsided(3),
            (graph.node_count() >> 16).isqrt().max(1),
        ),
        Coverage::MetLate => return None,
    };
    let limits = Limits {
        relabels: 4 * stretch * graph.node_count(),
        ..passes_over(stretch * PASSES, graph)
    };
    (is_promising && !survey.is_solved()).then_some(limits)
}

/// Whether the flow has grown by a third of the residual capacity that the terminals' arcs had left. So it
/// does early in a random network, where Dinic is several times faster than the others.
fn is_well_on<W: Word>(graph: &Residual<'_, W>, value_before: &W::Sum) -> bool {
    let residual = |terminal, direction| {
        let mut residual = W::Sum::default();
        for arc in graph.row(terminal) {
            residual += &graph.oriented(arc, direction).residual.widen();
        }
        residual
    };
    let sent = graph.value().minus(value_before);
    let left = residual(graph.source, FORWARD).min(residual(graph.sink, BACKWARD));
    left.minus(&sent) <= sent
}
