//! The solvers for grids, and how `auto` combines them.
//!
//! Most of the work goes into proving that excess is trapped, and grows with its side of the cut. So
//! whichever of excess and deficit there is less of is what moves. Push-relabel starts, and goes on
//! while its vectors have much to do. Pseudoflow takes the rest, which has far to go. Choices depend
//! on counts alone, never on the clock.

mod distances;
mod pseudoflow;
mod push_relabel;
mod state;
#[cfg(test)]
mod tests;

use self::distances::Found;
use self::pseudoflow::Pseudoflow;
use self::state::State;
use super::list::{Route, Solver};
use crate::Error;
use crate::grid::{Bitmaps, Lane, Planes, longest_side};
use crate::meter::{Limits, Meter};

/// With more live cells than this for each active one, a vector mostly holds one of them.
const SPARSE: u64 = 60;
/// Push-relabel's effort in `auto`, in discharges for each cell.
const DISCHARGES_PER_CELL: u64 = 3;
/// Pseudoflow's turns in `auto`, before the general graph takes over.
const TURNS: usize = 4;

/// What a solver did on a grid.
#[derive(Debug)]
pub(crate) struct Solved {
    /// Of the final residual graph. There are none if the solver gave up, on paths so long that the
    /// general graph suits them better.
    pub(crate) bitmaps: Option<Bitmaps>,
    pub(crate) route: Route,
    pub(crate) memory_bytes: usize,
}

/// Moves flow until no excess reaches a deficit, with `auto` or one of the two grid solvers.
pub(crate) fn solve<T: Lane>(
    planes: &mut Planes<T>,
    solver: Solver,
    threads: usize,
    meter: &mut Meter<'_>,
) -> Result<Solved, Error> {
    let [excess, deficit] = planes
        .imbalance()
        .map(|total| total.cells as f64 * total.amount as f64);
    if (excess > deficit) != planes.is_reversed() {
        planes.reverse();
    }
    let cells = planes.len() as u64;
    let has_many_directions = planes.offsets().len() > push_relabel::FEW_DIRECTIONS as usize;
    let is_flat = 4 * longest_side(planes.len(), &planes.distinct_offsets()).pow(2) > cells;
    let mut state = State::new(planes, threads, meter)?;
    let mut route = Route::default();

    if solver != Solver::GridPseudoflow {
        // In a volume, paths stay short and a tree's cells are far apart in memory. So there
        // push-relabel is the faster even with few active cells, unless a discharge has many arcs.
        let suits_pseudoflow = is_flat || has_many_directions;
        let goes_on = |found: Found, effort| {
            let is_sparse = found.active * SPARSE < found.live && suits_pseudoflow;
            solver != Solver::Auto || !is_sparse && effort < DISCHARGES_PER_CELL * cells
        };
        if state.unfinished().is_none_or(|found| goes_on(found, 0)) {
            route.push(Solver::GridPushRelabel);
        }
        push_relabel::run(&mut state, &goes_on, meter)?;
    }

    let (mut is_solved, mut forest_bytes) = (state.found.is_some_and(|found| found.active == 0), 0);
    if solver == Solver::GridPseudoflow || state.unfinished().is_some() {
        route.push(Solver::GridPseudoflow);
        let turns = if solver == Solver::Auto {
            TURNS
        } else {
            usize::MAX
        };
        is_solved = take_turns(&mut state, turns, &mut forest_bytes, meter)?;
    }
    Ok(Solved {
        memory_bytes: state.bytes() + forest_bytes,
        bitmaps: is_solved.then_some(state.bitmaps),
        route,
    })
}

/// Runs pseudoflow from the two sides in turn, each turn twice as long as the last. The wrong
/// side can take ten times the work of the right one, and the totals do not always tell them apart.
fn take_turns<T: Lane>(
    state: &mut State<'_, T>,
    turns: usize,
    forest_bytes: &mut usize,
    meter: &mut Meter<'_>,
) -> Result<bool, Error> {
    // Enough for about twenty relabels of each cell. A turn that is cut short loses its trees.
    let mut scans = state
        .planes
        .len()
        .saturating_mul(12 * state.planes.offsets().len() + 64);
    for _ in 0..turns {
        if state.unfinished().is_none() {
            break;
        }
        let mut pseudoflow = Pseudoflow::new(state.planes.parts())?;
        *forest_bytes = pseudoflow.bytes();
        let is_solved = meter.turn(Limits::scans(scans), |meter| pseudoflow.run(meter))?;
        drop(pseudoflow);
        if is_solved {
            state.bitmaps.refresh(state.planes, None, state.threads);
            return Ok(true);
        }
        scans = scans.saturating_mul(2);
        state.reverse(meter)?;
    }
    Ok(state.found.is_some_and(|found| found.active == 0))
}
