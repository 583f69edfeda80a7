//! Cuts some of a grid's cells exactly, as a general network, with all others fixed on their sides.

use crate::arena::large_vec;
use crate::engine::{Driver, Goal, Outcome, Request};
use crate::grid_input::{EXACT, Grid, GridError};
use crate::{CapacityColumn, Error, Network, Terminals};

/// Sets the `mask` of the `unsettled` cells, which are in ascending order.
pub(super) fn settle(
    grid: &Grid<'_>,
    unsettled: &[u32],
    mask: &mut [bool],
    driver: &mut Driver<'_, '_>,
) -> Result<Outcome, GridError> {
    let (source, sink) = (unsettled.len(), unsettled.len() + 1);
    let network = network(grid, unsettled, mask)?;
    let outcome = driver.run(Request::new(
        &network,
        &Terminals::new(source, sink),
        Goal::Cut,
    ));
    let outcome = outcome.map_err(|error| match &error {
        Error::Unbounded { path } if path.len() > 2 => {
            let [from, to] =
                [1, path.len() - 2].map(|at| grid.index_of(unsettled[path[at]] as usize));
            GridError::SeedsTied { from, to }
        }
        _ => error.into(),
    })?;
    for (&cell, &is_inside) in unsettled.iter().zip(&outcome.source_side) {
        mask[cell as usize] = is_inside;
    }
    Ok(outcome)
}

/// A node for each unsettled cell, then the source and the sink, which stand for the other cells too.
fn network(grid: &Grid<'_>, unsettled: &[u32], mask: &[bool]) -> Result<Network, Error> {
    let (source, sink) = (unsettled.len() as u32, unsettled.len() as u32 + 1);
    let node = |cell: usize| match unsettled.len() == grid.cells {
        true => cell as u32,
        false => match unsettled.binary_search(&(cell as u32)) {
            Ok(node) => node as u32,
            Err(_) if mask[cell] => source,
            Err(_) => sink,
        },
    };
    let most = unsettled.len() * 2 * (1 + grid.terms.len());
    let (mut ends, mut capacities) = (large_vec(most)?, large_vec(most)?);
    let mut add = |from: u32, to: u32, weight: f64, is_two_way: bool| {
        for arc in &[[from, to], [to, from]][..1 + usize::from(is_two_way)] {
            ends.push(*arc);
            capacities.push(weight);
        }
    };
    for (own, &cell) in (0..).zip(unsettled) {
        let cell = cell as usize;
        for (field, sign) in grid.terminals.iter().zip([1.0, -1.0]) {
            // To pay a negative weight on one side is to pay its size on the other.
            for pull in grid
                .weight(&grid.whole, field, cell)
                .map(|weight| sign * weight)
            {
                if pull > 0.0 {
                    add(source, own, pull, false);
                } else if pull < 0.0 {
                    add(own, sink, -pull, false);
                }
            }
        }
        for term in &grid.terms {
            let (before, after) = (
                cell.wrapping_add_signed(-term.offset),
                cell.wrapping_add_signed(term.offset),
            );
            let weights = |cell| {
                grid.weight(&term.region, &term.weights, cell)
                    .into_iter()
                    .filter(|&weight| weight > 0.0)
            };
            weights(cell).for_each(|weight| add(own, node(after), weight, term.is_two_way));
            if unsettled.len() < grid.cells {
                let settled = weights(before).filter(|_| node(before) >= source);
                settled.for_each(|weight| add(node(before), own, weight, term.is_two_way));
            }
        }
    }
    let capacities = match grid.fields().all(|field| field.is_whole)
        && capacities.iter().all(|&one| one < EXACT)
    {
        true => capacities
            .into_iter()
            .map(|one| one as u64)
            .collect::<Vec<_>>()
            .into(),
        false => CapacityColumn::try_from(capacities)?,
    };
    Network::from_columns(unsettled.len() + 2, ends, capacities)
}
