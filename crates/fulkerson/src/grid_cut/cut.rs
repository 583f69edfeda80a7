//! The best mask of a grid, with its proof.

use super::cost::Cost;
use super::options::GridOptions;
use super::rounded::{Answer, Rounded, solve_afresh};
use super::scale::offsets_for_planes;
use crate::certificate::{GridFlow, check_grid};
use crate::grid_input::{Grid, GridError};
use crate::{Counters, Solver, Workspace};

/// A mask of least cost. Where there are several it is the smallest, which all others contain.
#[derive(Debug)]
pub struct GridCut<'a> {
    grid: &'a Grid<'a>,
    answer: Answer,
    /// Holds the flow, unless the grid was solved as a general network.
    rounded: Option<Rounded>,
    counters: Counters,
}

impl Grid<'_> {
    /// Finds the best mask. O(n²·m), and near to linear on pictures and volumes.
    ///
    /// # Errors
    /// [`GridError::SeededOnBothSides`], [`GridError::SeedsTied`], or
    /// [`Error::OutOfMemory`](crate::Error::OutOfMemory).
    pub fn min_cut(&self) -> Result<GridCut<'_>, GridError> {
        self.min_cut_with(GridOptions::default())
    }

    /// [`min_cut`](Self::min_cut), on several threads or with a way to stop it.
    ///
    /// # Errors
    /// [`Error::Interrupted`](crate::Error::Interrupted), and those of [`min_cut`](Self::min_cut).
    pub fn min_cut_with(&self, options: GridOptions<'_>) -> Result<GridCut<'_>, GridError> {
        let mut workspace = Workspace::new();
        let mut driver = options.driver(&mut workspace);
        let (answer, rounded) = solve_afresh(self, false, &mut driver)?;
        Ok(GridCut {
            grid: self,
            counters: driver.meter.counters(answer.memory_bytes),
            answer,
            rounded,
        })
    }

    /// About the most bytes that [`min_cut`](Self::min_cut) takes beside the weights. O(1).
    pub fn memory_estimate(&self) -> u64 {
        let Some(offsets) = offsets_for_planes(self) else {
            let arcs = self.cells.saturating_mul(2 + 2 * self.terms.len());
            return Solver::memory_estimate(self.cells, arcs) + 16 * arcs as u64;
        };
        let largest = self
            .terms
            .iter()
            .map(|term| match term.weights.has_infinity {
                true => f64::INFINITY,
                false => 4.0 * term.weights.largest,
            });
        let lane = match largest.sum::<f64>() {
            _ if self.fields().any(|field| !field.is_whole) => 8,
            ..32e3 => 2,
            ..2e9 => 4,
            _ => 8,
        };
        // Pseudoflow's trees, the bitmaps and the mask take the rest.
        self.cells as u64 * (lane * (2 + 2 * offsets.len() as u64) + 26)
    }
}

impl GridCut<'_> {
    /// For each cell, with the last axis varying fastest, whether it is on the source's side.
    pub fn mask(&self) -> &[bool] {
        &self.answer.mask
    }

    /// Keeps the mask, and frees the flow.
    pub fn into_mask(self) -> Vec<bool> {
        self.answer.mask
    }

    /// What the mask costs. O(n + m).
    pub fn value(&self) -> Cost {
        Cost::of(self.grid, self.mask()).expect("a grid without a finite mask is refused")
    }

    /// The solvers that ran, in order.
    pub fn solvers(&self) -> &[Solver] {
        self.answer.route.solvers()
    }

    /// The work that the solve did.
    pub fn counters(&self) -> Counters {
        self.counters
    }

    /// Checks mask and flow against the weights, by code that no solver shares. O(n + m), and a solve
    /// of the cells that rounding or the flow left unsettled.
    ///
    /// # Errors
    /// [`GridError::Unproved`], which would be a fault in this library.
    pub fn verify(&self) -> Result<(), GridError> {
        let flow = match &self.rounded {
            Some(rounded) => rounded.flow(self.grid)?,
            None => GridFlow::default(),
        };
        let Some((network, cells)) = check_grid(self.grid, &flow, self.mask())? else {
            return Ok(());
        };
        let solution = network.max_flow(cells.len(), cells.len() + 1)?;
        solution
            .verify()
            .map_err(|violation| GridError::Unproved(violation.to_string()))?;
        let mut nodes = cells.into_iter().enumerate();
        match nodes.find(|&(node, cell)| solution.min_cut().contains(node) != self.mask()[cell]) {
            Some((_, cell)) => Err(GridError::Unproved(format!(
                "cell {:?} is on the wrong side",
                self.grid.index_of(cell)
            ))),
            None => Ok(()),
        }
    }
}
