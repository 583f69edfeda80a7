//! What can be wrong with a grid.

use crate::Error;

/// Why a [`Grid`](crate::Grid) could not be made or cut.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum GridError {
    /// An offset has the wrong number of steps, or none but zeros.
    #[error("the offset {offset:?} must have {axes} steps, not all 0")]
    #[non_exhaustive]
    Offset {
        /// The offset given.
        offset: Vec<isize>,
        /// The number of the grid's axes.
        axes: usize,
    },
    /// An array does not have an entry for each cell.
    #[error("the {name} have the shape {given:?}, which does not fit {wanted:?}")]
    #[non_exhaustive]
    Shape {
        /// Which weights.
        name: &'static str,
        /// Their shape, or their number.
        given: Vec<usize>,
        /// The shape that they must have.
        wanted: Vec<usize>,
    },
    /// A weight is NaN, minus infinity, or negative where only a terminal weight may be.
    #[error("entry {index:?} of the {name} is {value}: it must be {allowed}")]
    #[non_exhaustive]
    Weight {
        /// Which weights.
        name: &'static str,
        /// Its place among them.
        index: Vec<usize>,
        /// The weight.
        value: f64,
        /// What it may be.
        allowed: &'static str,
    },
    /// A stroke names a cell that the grid does not have.
    #[error("cell {cell} is out of range: the grid has {cells} cells, numbered from 0")]
    #[non_exhaustive]
    CellOutOfRange {
        /// The cell named.
        cell: usize,
        /// How many there are.
        cells: usize,
    },
    /// A cell's source weight and sink weight are both infinite.
    #[error("cell {cell:?} is seeded on both sides: its source and sink weights are both infinite")]
    #[non_exhaustive]
    SeededOnBothSides {
        /// Its index.
        cell: Vec<usize>,
    },
    /// Every mask costs infinitely much.
    #[error(
        "no mask has a finite cost: infinite weights tie cell {from:?}, a seed of the source, to \
         cell {to:?}, a seed of the sink"
    )]
    #[non_exhaustive]
    SeedsTied {
        /// The index of the source's seed.
        from: Vec<usize>,
        /// The index of the sink's seed.
        to: Vec<usize>,
    },
    /// The costs of pairs of labels are no metric, so an expansion is not a minimum cut.
    #[error("the pair costs are no metric: {0}")]
    NoMetric(String),
    /// Every label of a cell costs infinitely much.
    #[error("cell {cell:?} has no label of finite cost")]
    #[non_exhaustive]
    NoLabel {
        /// Its index.
        cell: Vec<usize>,
    },
    /// A cut failed its proof, which would be a fault in this library.
    #[error("the cut fails its proof: {0}")]
    Unproved(String),
    /// The grid is too large, memory was refused, or the solve was stopped.
    #[error(transparent)]
    Solve(#[from] Error),
}
