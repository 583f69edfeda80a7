//! A grid that keeps its flow while its terminal weights change.

use super::cost::Cost;
use super::options::GridOptions;
use super::rounded::{Answer, Rounded, solve_afresh};
use crate::engine::Driver;
use crate::grid_input::{Grid, GridError};
use crate::meter::Limits;
use crate::observer::Stopped;
use crate::{Counters, Error, Workspace};

/// A [`Grid`] for interactive strokes: each new mask starts from the flow of the last.
///
/// ```
/// use fulkerson::{Grid, GridOptions, LiveGrid};
///
/// let mut grid = LiveGrid::new(Grid::new(&[4], 0, 0)?.neighbours(&[1], vec![5, 1, 5])?)?;
/// grid.set_weights([(0, f64::INFINITY, 0.0), (3, 0.0, f64::INFINITY)])?;
/// assert_eq!(grid.mask(GridOptions::default())?, [true, true, false, false]);
/// grid.set_weights([(2, f64::INFINITY, 0.0)])?;
/// assert_eq!(grid.value(GridOptions::default())?.to_f64(), 5.0);
/// # Ok::<(), fulkerson::GridError>(())
/// ```
#[derive(Debug)]
pub struct LiveGrid {
    grid: Grid<'static>,
    /// The flow so far. Without it the next mask is found afresh.
    rounded: Option<Rounded>,
    /// The mask for the present weights, once it has been asked for.
    answer: Option<Answer>,
    /// The arc scans of the last solve from no flow.
    fresh_scans: u64,
    counters: Counters,
}

impl LiveGrid {
    /// Copies the weights, and solves nothing yet. O(n + m).
    ///
    /// # Errors
    /// [`GridError::Weight`] for a terminal weight that is an integer past 2⁵², or
    /// [`Error::OutOfMemory`].
    pub fn new(grid: Grid<'_>) -> Result<Self, GridError> {
        Ok(Self {
            grid: grid.into_changeable()?,
            rounded: None,
            answer: None,
            fresh_scans: 0,
            counters: Counters::default(),
        })
    }

    /// The grid, with its present weights.
    pub fn grid(&self) -> &Grid<'static> {
        &self.grid
    }

    /// Gives cells, by their numbers, a new source weight and sink weight each. O(1) for a cell.
    ///
    /// # Errors
    /// [`GridError::CellOutOfRange`], [`GridError::Weight`] or [`GridError::SeededOnBothSides`].
    /// Then nothing has changed.
    pub fn set_weights(
        &mut self,
        changes: impl IntoIterator<Item = (usize, f64, f64)>,
    ) -> Result<(), GridError> {
        self.set_all(&changes.into_iter().collect::<Vec<_>>())
    }

    fn set_all(&mut self, changes: &[(usize, f64, f64)]) -> Result<(), GridError> {
        changes
            .iter()
            .try_for_each(|&(cell, source, sink)| self.check(cell, [source, sink]))?;
        for &(cell, source, sink) in changes {
            let old = self.grid.replace_terminal_weights(cell, [source, sink]);
            if old != [source, sink] {
                self.answer = None;
                let is_whole = self.grid.terminals.iter().all(|field| field.is_whole);
                self.rounded.take_if(|rounded| {
                    !rounded.change_pull(cell, old[0] - old[1], source - sink, is_whole)
                });
            }
        }
        Ok(())
    }

    fn check(&self, cell: usize, weights: [f64; 2]) -> Result<(), GridError> {
        let cells = self.grid.cells;
        if cell >= cells {
            return Err(GridError::CellOutOfRange { cell, cells });
        }
        for (name, value) in ["source weights", "sink weights"].into_iter().zip(weights) {
            if value.is_nan() || value == f64::NEG_INFINITY {
                let (index, allowed) =
                    (self.grid.index_of(cell), "a number, or infinity for a seed");
                return Err(GridError::Weight {
                    name,
                    index,
                    value,
                    allowed,
                });
            }
        }
        match weights == [f64::INFINITY; 2] {
            true => Err(GridError::SeededOnBothSides {
                cell: self.grid.index_of(cell),
            }),
            false => Ok(()),
        }
    }

    /// The best mask for the present weights. It is found from the last flow, or afresh once that
    /// has taken the work of a fresh solve.
    ///
    /// # Errors
    /// Those of [`Grid::min_cut_with`]. The grid can still be changed and asked again.
    pub fn mask(&mut self, options: GridOptions<'_>) -> Result<&[bool], GridError> {
        let answer = match self.answer.take() {
            Some(answer) => answer,
            None => self.solve(options)?,
        };
        Ok(&self.answer.insert(answer).mask)
    }

    /// What the best mask costs. O(n + m) beside finding it.
    ///
    /// # Errors
    /// Those of [`mask`](Self::mask).
    pub fn value(&mut self, options: GridOptions<'_>) -> Result<Cost, GridError> {
        self.mask(options)?;
        let cost = self
            .answer
            .as_ref()
            .and_then(|answer| Cost::of(&self.grid, &answer.mask));
        Ok(cost.expect("a grid without a finite mask is refused"))
    }

    /// The work that the last mask took.
    pub fn counters(&self) -> Counters {
        self.counters
    }

    fn solve(&mut self, options: GridOptions<'_>) -> Result<Answer, GridError> {
        let mut workspace = Workspace::new();
        let mut driver = options.driver(&mut workspace);
        let answer = match self.resume(&mut driver)? {
            Some(answer) => answer,
            None => {
                self.rounded = None;
                let before = driver.meter.work.scans;
                let (answer, rounded) = solve_afresh(&self.grid, true, &mut driver)?;
                (self.rounded, self.fresh_scans) = (rounded, driver.meter.work.scans - before);
                answer
            }
        };
        self.counters = driver.meter.counters(answer.memory_bytes);
        Ok(answer)
    }

    /// Goes on from the last flow, for at most the work of a fresh solve.
    fn resume(&mut self, driver: &mut Driver<'_, '_>) -> Result<Option<Answer>, GridError> {
        let Some(rounded) = &mut self.rounded else {
            return Ok(None);
        };
        let (mut solved, threads) = (Err(Error::Interrupted), driver.threads);
        let limits = Limits::scans(usize::try_from(self.fresh_scans).unwrap_or(usize::MAX));
        let is_in_time = driver.meter.turn(limits, |meter| {
            solved = rounded.move_flow(threads, meter);
            match solved {
                Err(Error::Interrupted) => Err(Stopped),
                _ => Ok(()),
            }
        });
        match is_in_time.map_err(Error::from)? {
            true => rounded.read(solved?, &self.grid, driver),
            false => Ok(None),
        }
    }
}
