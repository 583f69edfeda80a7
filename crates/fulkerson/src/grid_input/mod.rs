//! A grid as the user gave it: a shape, and arrays of weights.

mod error;
mod weights;

pub use self::error::GridError;
pub use self::weights::Weights;
pub(crate) use self::weights::{EXACT, Field, Region, cell_count, unravel};
use self::weights::{dot, strides};
use crate::arena::large_vec;
use crate::{Error, Network};

/// The most weights that are handed over at a time.
const ROW: usize = 1024;

/// The cells of a picture or a volume, of any dimension, to be parted in two at the least cost.
///
/// A mask says which cells are on the source's side. A cell outside it pays its source weight, a
/// cell inside pays its sink weight, and neighbours that it parts pay their weight.
///
/// ```
/// use fulkerson::Grid;
///
/// let brightness = vec![9, 8, 1, 4, 9, 0];
/// let darkness: Vec<_> = brightness.iter().map(|level| 9 - level).collect();
/// let grid = Grid::new(&[2, 3], &brightness, darkness)?
///     .neighbours(&[0, 1], 2)?
///     .neighbours(&[1, 0], 2)?;
/// let cut = grid.min_cut()?;
/// assert_eq!(cut.mask(), [true, true, false, true, true, false]);
/// assert_eq!(cut.value().to_f64(), 11.0);
/// cut.verify()?;
/// # Ok::<(), fulkerson::GridError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Grid<'a> {
    /// The region of all cells.
    pub(crate) whole: Region,
    pub(crate) cells: usize,
    /// The source weights and the sink weights.
    pub(crate) terminals: [Field<'a>; 2],
    pub(crate) terms: Vec<Term<'a>>,
}

/// The weights between cells and their neighbours at one offset.
#[derive(Clone, Debug)]
pub(crate) struct Term<'a> {
    /// The neighbour's number less the cell's.
    pub(crate) offset: isize,
    /// The cells that have such a neighbour. It is not empty.
    pub(crate) region: Region,
    pub(crate) weights: Field<'a>,
    /// Whether the weight is also paid when only the neighbour is in the mask.
    pub(crate) is_two_way: bool,
}

impl<'a> Grid<'a> {
    /// A grid without ties between its cells. These weights may be negative, and infinity makes a
    /// cell a seed of that side. O(n).
    ///
    /// # Errors
    /// [`GridError::Shape`], [`GridError::Weight`], or [`Error::TooLarge`] past 2³¹ − 3 cells.
    pub fn new(
        shape: &[usize],
        source_weights: impl Into<Weights<'a>>,
        sink_weights: impl Into<Weights<'a>>,
    ) -> Result<Self, GridError> {
        let shape = if shape.is_empty() { &[1] } else { shape };
        let cells = cell_count(shape).filter(|&cells| cells <= Network::MAX_NODES - 2);
        let whole = Region {
            start: vec![0; shape.len()],
            shape: shape.to_vec(),
        };
        Ok(Self {
            cells: cells.ok_or(Error::TooLarge)?,
            terminals: [
                Field::new("source weights", source_weights.into(), shape, &whole, true)?,
                Field::new("sink weights", sink_weights.into(), shape, &whole, true)?,
            ],
            terms: Vec::new(),
            whole,
        })
    }

    /// Adds what each cell and its neighbour at `offset` pay if the mask parts them. There is one
    /// weight for all, one for each cell, or one for each cell that has such a neighbour. O(n).
    ///
    /// # Errors
    /// [`GridError::Offset`], [`GridError::Shape`] or [`GridError::Weight`].
    pub fn neighbours(
        self,
        offset: &[isize],
        weights: impl Into<Weights<'a>>,
    ) -> Result<Self, GridError> {
        self.with_term(offset, weights.into(), true)
    }

    /// As [`neighbours`](Self::neighbours), but paid only if the cell is in the mask and its
    /// neighbour is not. Infinity says that the cell needs its neighbour.
    ///
    /// # Errors
    /// Those of [`neighbours`](Self::neighbours).
    pub fn one_way(
        self,
        offset: &[isize],
        weights: impl Into<Weights<'a>>,
    ) -> Result<Self, GridError> {
        self.with_term(offset, weights.into(), false)
    }

    fn with_term(
        mut self,
        offset: &[isize],
        weights: Weights<'a>,
        is_two_way: bool,
    ) -> Result<Self, GridError> {
        let shape = &self.whole.shape;
        if offset.len() != shape.len() || offset.iter().all(|&step| step == 0) {
            let (offset, axes) = (offset.to_vec(), shape.len());
            return Err(GridError::Offset { offset, axes });
        }
        let steps = || offset.iter().zip(shape);
        let region = Region {
            start: steps()
                .map(|(&step, &side)| step.min(0).unsigned_abs().min(side))
                .collect(),
            shape: steps()
                .map(|(step, side)| side.saturating_sub(step.unsigned_abs()))
                .collect(),
        };
        let name = if is_two_way {
            "neighbour weights"
        } else {
            "one-way weights"
        };
        let weights = Field::new(name, weights, shape, &region, false)?;
        if !region.shape.contains(&0) {
            self.terms.push(Term {
                offset: steps().fold(0, |sum, (step, &side)| sum * side as isize + step),
                region,
                weights,
                is_two_way,
            });
        }
        Ok(self)
    }

    /// The length of each axis.
    pub fn shape(&self) -> &[usize] {
        &self.whole.shape
    }

    pub(crate) fn index_of(&self, cell: usize) -> Vec<usize> {
        unravel(cell, self.shape())
    }

    pub(crate) fn fields(&self) -> impl Iterator<Item = &Field<'a>> {
        self.terminals
            .iter()
            .chain(self.terms.iter().map(|term| &term.weights))
    }

    /// Hands over a region's weights in runs of consecutive cells, each with its first cell's number.
    /// A cell comes once for each of the [`parts`](Field::parts) of its weight.
    pub(crate) fn for_each_run(
        &self,
        region: &Region,
        field: &Field<'_>,
        visit: &mut dyn FnMut(usize, &[f64]),
    ) {
        let mut buffer = [0.0; ROW];
        self.for_each_row(region, [field], &mut |cell, [entry], len| {
            for part in 0..field.parts() {
                field.read(entry, part, &mut buffer[..len]);
                visit(cell, &buffer[..len]);
            }
        });
    }

    /// Likewise each cell's source weight less its sink weight, rounded to a float. Neither field
    /// may have two parts.
    pub(crate) fn for_each_pull(&self, visit: &mut dyn FnMut(usize, &[f64])) {
        let ([source, sink], mut pulls, mut sinks) = (&self.terminals, [0.0; ROW], [0.0; ROW]);
        self.for_each_row(&self.whole, [source, sink], &mut |cell, entries, len| {
            source.read(entries[0], 0, &mut pulls[..len]);
            sink.read(entries[1], 0, &mut sinks[..len]);
            pulls
                .iter_mut()
                .zip(&sinks[..len])
                .for_each(|(pull, sink)| *pull -= sink);
            visit(cell, &pulls[..len]);
        });
    }

    /// Gives each run's first cell, its first entry in each field, and its length.
    fn for_each_row<const N: usize>(
        &self,
        region: &Region,
        fields: [&Field<'_>; N],
        visit: &mut dyn FnMut(usize, [usize; N], usize),
    ) {
        let (cell_strides, last) = (
            strides(self.shape(), self.shape()).unwrap_or_default(),
            self.shape().len() - 1,
        );
        let (first_cell, mut index) = (dot(&region.start, &cell_strides), vec![0; last + 1]);
        while self.cells > 0 && index[0] < region.shape[0] {
            let len = ROW.min(region.shape[last] - index[last]);
            let entries = fields.map(|field| field.first + dot(&index, &field.strides));
            visit(first_cell + dot(&index, &cell_strides), entries, len);
            index[last] += len;
            for axis in (1..=last).rev() {
                if index[axis] == region.shape[axis] {
                    index[axis] = 0;
                    index[axis - 1] += 1;
                }
            }
        }
    }

    /// The two parts of one cell's weight. They are zero for a cell outside the region.
    pub(crate) fn weight(&self, region: &Region, field: &Field<'_>, cell: usize) -> [f64; 2] {
        let (mut rest, mut entry, mut parts) = (cell, field.first, [0.0; 2]);
        for (axis, &side) in self.shape().iter().enumerate().rev() {
            let at = (rest % side).wrapping_sub(region.start[axis]);
            if cell >= self.cells || at >= region.shape[axis] {
                return parts;
            }
            (rest, entry) = (rest / side, entry + at * field.strides[axis]);
        }
        for part in 0..field.parts() {
            field.read(entry, part, &mut parts[part..=part]);
        }
        parts
    }

    /// A copy that borrows nothing, and has a float of its own for each terminal weight.
    pub(crate) fn into_changeable(self) -> Result<Grid<'static>, GridError> {
        let floats = |field: &Field<'_>, name| {
            let mut all = large_vec(self.cells)?;
            if field.parts() > 1 {
                let (index, value, allowed) =
                    (Vec::new(), field.largest, "at most 2^52, or a float");
                return Err(GridError::Weight {
                    name,
                    index,
                    value,
                    allowed,
                });
            }
            self.for_each_run(&self.whole, field, &mut |_, run| all.extend_from_slice(run));
            Ok(all)
        };
        let source_weights = floats(&self.terminals[0], "source weights")?;
        let sink_weights = floats(&self.terminals[1], "sink weights")?;
        let mut grid = Grid::new(self.shape(), source_weights, sink_weights)?;
        let owned = |term: Term<'_>| Term {
            weights: term.weights.into_owned(),
            ..term
        };
        grid.terms = self.terms.into_iter().map(owned).collect();
        Ok(grid)
    }

    /// Changes a cell's terminal weights in a grid from [`into_changeable`](Self::into_changeable),
    /// and gives the old ones.
    pub(crate) fn replace_terminal_weights(
        &mut self,
        cell: usize,
        mut weights: [f64; 2],
    ) -> [f64; 2] {
        for (field, weight) in self.terminals.iter_mut().zip(&mut weights) {
            field.admit(&[*weight], f64::MIN);
            let all = field.floats_mut().expect("the grid was made changeable");
            std::mem::swap(&mut all[cell], weight);
        }
        weights
    }
}
