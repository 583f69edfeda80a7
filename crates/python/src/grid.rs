//! Grids, read in place from NumPy's arrays.

use std::sync::atomic::AtomicBool;
use std::sync::{Mutex, PoisonError};

use fulkerson::{Error, Grid, GridError, GridOptions, Weights};
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1, PyReadonlyArrayDyn, PyUntypedArrayMethods};
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

use crate::errors::raise;
use crate::waiting::{briefly, watched};

/// Up to this many cells, a grid is cut before anyone could press Ctrl-C.
const BRIEF_CELLS: usize = 1 << 14;
/// Below this many bytes, asking the system what is free would cost more than the cut.
const FEW_BYTES: u64 = 1 << 27;

#[derive(FromPyObject)]
pub(crate) enum Array<'py> {
    I32(PyReadonlyArrayDyn<'py, i32>),
    I64(PyReadonlyArrayDyn<'py, i64>),
    F32(PyReadonlyArrayDyn<'py, f32>),
    F64(PyReadonlyArrayDyn<'py, f64>),
}

impl Array<'_> {
    fn weights(&self) -> PyResult<Weights<'_>> {
        Ok(match self {
            Self::I32(array) => Weights::from(array.as_slice()?).with_shape(array.shape()),
            Self::I64(array) => Weights::from(array.as_slice()?).with_shape(array.shape()),
            Self::F32(array) => Weights::from(array.as_slice()?).with_shape(array.shape()),
            Self::F64(array) => Weights::from(array.as_slice()?).with_shape(array.shape()),
        })
    }
}

/// A shape, the source and sink weights, and each term's offset, weights and whether it is two-way.
#[derive(FromPyObject)]
pub(crate) struct Arrays<'py>(
    Vec<usize>,
    Array<'py>,
    Array<'py>,
    Vec<(Vec<isize>, Array<'py>, bool)>,
);

impl Arrays<'_> {
    /// Refuses a grid that would not fit in memory with `more_per_cell` bytes for each cell.
    fn grid(&self, py: Python<'_>, more_per_cell: u64) -> PyResult<Grid<'_>> {
        let Self(shape, source, sink, terms) = self;
        let (source, sink) = (source.weights()?, sink.weights()?);
        let terms = terms
            .iter()
            .map(|(offset, array, is_two_way)| Ok((offset, array.weights()?, *is_two_way)));
        let terms = terms.collect::<PyResult<Vec<_>>>()?;
        briefly(py, || {
            let mut grid = Grid::new(shape, source, sink).map_err(refuse)?;
            for (offset, weights, is_two_way) in terms {
                let more = if is_two_way {
                    grid.neighbours(offset, weights)
                } else {
                    grid.one_way(offset, weights)
                };
                grid = more.map_err(refuse)?;
            }
            check_memory(
                shape,
                grid.memory_estimate() + more_per_cell * cells(shape) as u64,
            )?;
            Ok(grid)
        })
    }
}

fn cells(shape: &[usize]) -> usize {
    shape
        .iter()
        .fold(1, |cells, &side| side.saturating_mul(cells))
}

/// The system would promise the memory, and kill the process once it is used.
#[pyfunction]
pub(crate) fn check_grid_memory(shape: Vec<usize>, bytes: u64) -> PyResult<()> {
    check_memory(&shape, bytes)
}

fn check_memory(shape: &[usize], bytes: u64) -> PyResult<()> {
    match (bytes > FEW_BYTES)
        .then(fulkerson_generators::free_memory)
        .flatten()
    {
        Some(free) if bytes > free => Err(PyMemoryError::new_err(format!(
            "a grid of shape {shape:?} needs about {} MiB of memory, and {} MiB are free",
            bytes >> 20,
            free >> 20
        ))),
        _ => Ok(()),
    }
}

fn refuse(error: GridError) -> PyErr {
    match error {
        GridError::Solve(error @ Error::OutOfMemory { .. }) => raise(error),
        other => raise(other),
    }
}

fn solve<T: Send>(
    py: Python<'_>,
    shape: &[usize],
    threads: usize,
    work: impl FnOnce(GridOptions<'_>) -> Result<T, GridError> + Send,
) -> PyResult<T> {
    let run = |threads, stop: &AtomicBool| {
        work(GridOptions::default().threads(threads).stop_when(stop)).map_err(refuse)
    };
    match cells(shape) <= BRIEF_CELLS {
        true => briefly(py, || run(1, &AtomicBool::new(false))),
        false => watched(py, threads, |stop| run(threads, stop)),
    }
}

#[pyfunction]
pub(crate) fn grid_cut<'py>(
    py: Python<'py>,
    arrays: Arrays<'py>,
    threads: usize,
) -> PyResult<Bound<'py, PyArray1<bool>>> {
    let grid = arrays.grid(py, 0)?;
    let mask = solve(py, grid.shape(), threads, |options| {
        Ok(grid.min_cut_with(options)?.into_mask())
    })?;
    Ok(mask.into_pyarray(py))
}

#[pyfunction]
pub(crate) fn grid_labels<'py>(
    py: Python<'py>,
    shape: Vec<usize>,
    costs: PyReadonlyArray1<'py, f64>,
    pair_costs: PyReadonlyArray1<'py, f64>,
    threads: usize,
) -> PyResult<Bound<'py, PyArray1<u32>>> {
    let (costs, pair_costs) = (costs.as_slice()?, pair_costs.as_slice()?);
    let labels = watched(py, threads, |stop| {
        let options = GridOptions::default().threads(threads).stop_when(stop);
        fulkerson::grid_labels(&shape, costs, pair_costs, options).map_err(refuse)
    })?;
    Ok(labels.into_pyarray(py))
}

#[pyclass(frozen, module = "fulkerson._native")]
pub(crate) struct LiveGrid {
    /// Locked only without the GIL, so that a waiting thread holds up no other.
    grid: Mutex<fulkerson::LiveGrid>,
    shape: Vec<usize>,
    threads: usize,
}

impl LiveGrid {
    fn with<T>(&self, work: impl FnOnce(&mut fulkerson::LiveGrid) -> T) -> T {
        work(&mut self.grid.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

#[pymethods]
impl LiveGrid {
    #[new]
    fn new(py: Python<'_>, arrays: Arrays<'_>, threads: usize) -> PyResult<Self> {
        // It keeps a copy of every weight.
        let grid = arrays.grid(py, 8 * (2 + arrays.3.len() as u64))?;
        Ok(Self {
            shape: grid.shape().to_vec(),
            grid: briefly(py, || fulkerson::LiveGrid::new(grid).map_err(refuse))?.into(),
            threads,
        })
    }

    fn set_weights(
        &self,
        py: Python<'_>,
        cells: PyReadonlyArray1<'_, u32>,
        source_weights: PyReadonlyArray1<'_, f64>,
        sink_weights: PyReadonlyArray1<'_, f64>,
    ) -> PyResult<()> {
        let weights = source_weights
            .as_slice()?
            .iter()
            .zip(sink_weights.as_slice()?);
        let changes = cells.as_slice()?.iter().zip(weights);
        let changes = changes.map(|(&cell, (&source, &sink))| (cell as usize, source, sink));
        briefly(py, || {
            self.with(|grid| grid.set_weights(changes)).map_err(refuse)
        })
    }

    fn mask<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyArray1<bool>>> {
        let mask = solve(py, &self.shape, self.threads, |options| {
            self.with(|grid| Ok(grid.mask(options)?.to_vec()))
        })?;
        Ok(mask.into_pyarray(py))
    }

    fn value<'py>(&self, py: Python<'py>, is_whole: bool) -> PyResult<Bound<'py, PyAny>> {
        let cost = solve(py, &self.shape, self.threads, |options| {
            self.with(|grid| grid.value(options))
        })?;
        if !is_whole {
            return Ok(cost.to_f64().into_pyobject(py)?.into_any());
        }
        let size = cost.abs().numerator().into_pyobject(py)?.into_any();
        if cost.is_negative() {
            size.neg()
        } else {
            Ok(size)
        }
    }
}
