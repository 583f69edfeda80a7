//! The compiled half of the Python package. `python/fulkerson` gives it its public face.

mod answer;
mod arrays;
mod capacities;
mod cuts;
mod errors;
mod explain;
mod files;
mod grid;
mod limits;
mod live;
mod network;
mod nodes;
mod pickled;
mod waiting;

use pyo3::prelude::*;

/// Serves this module alone. The system's allocator would fault in fresh pages for every solve.
#[cfg(not(target_vendor = "apple"))]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    let solvers = fulkerson::Solver::ALL.iter().map(|solver| solver.name());
    module.add("SOLVERS", solvers.collect::<Vec<_>>())?;
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<network::Network>()?;
    module.add_class::<answer::Answer>()?;
    module.add_class::<cuts::CutTree>()?;
    module.add_class::<grid::LiveGrid>()?;
    module.add("Infeasible", module.py().get_type::<explain::Infeasible>())?;
    module.add_function(wrap_pyfunction!(grid::grid_cut, module)?)?;
    module.add_function(wrap_pyfunction!(grid::grid_labels, module)?)?;
    module.add_function(wrap_pyfunction!(grid::check_grid_memory, module)?)?;
    module.add_function(wrap_pyfunction!(files::read, module)?)?;
    module.add_function(wrap_pyfunction!(files::generate, module)?)?;
    module.add_function(wrap_pyfunction!(files::records, module)?)
}
