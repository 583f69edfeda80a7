//! Networks from files and specs, and the records of sweeps.

use std::path::PathBuf;

use fulkerson::{Capacities, Capacity, Instance};
use fulkerson_analysis::Results;
use fulkerson_formats::{ReadOptions, read_network};
use fulkerson_generators::Spec;
use numpy::IntoPyArray;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::arrays::integer_array;
use crate::capacities::Kind;
use crate::errors::raise;
use crate::waiting;

/// Gives the instance, the names of its nodes, and notes on what was guessed. `options` is JSON.
#[pyfunction]
pub(crate) fn read<'py>(
    py: Python<'py>,
    path: PathBuf,
    options: &str,
) -> PyResult<(Bound<'py, PyTuple>, Vec<String>, Vec<String>)> {
    let mut options: ReadOptions = serde_json::from_str(options).map_err(raise)?;
    options.terminals_optional = true;
    let loaded = waiting::watched(py, 0, |_| read_network(path, &options).map_err(raise))?;
    let nodes = 0..loaded.instance.network.node_count();
    let names = nodes.map(|node| loaded.names.name(node)).collect();
    Ok((arrays(py, &loaded.instance)?, names, loaded.notes))
}

#[pyfunction]
pub(crate) fn generate<'py>(py: Python<'py>, spec: &str) -> PyResult<Bound<'py, PyTuple>> {
    let spec: Spec = spec.parse().map_err(raise)?;
    arrays(
        py,
        &waiting::watched(py, 0, |_| spec.generate().map_err(raise))?,
    )
}

/// A run's line of JSON, with its family, series and median time.
type Record = (String, String, String, Option<f64>);

#[pyfunction]
pub(crate) fn records(py: Python<'_>, paths: Vec<PathBuf>) -> PyResult<Vec<Record>> {
    waiting::briefly(py, || {
        let all = Results::read_all(&paths).map_err(raise)?;
        let runs = all.iter().flat_map(|results| &results.runs);
        Ok(runs
            .map(|run| {
                (
                    run.to_line(),
                    run.family().to_owned(),
                    run.series().to_owned(),
                    run.median_seconds(),
                )
            })
            .collect())
    })
}

/// Tails, heads, capacities, sources, sinks and the number of nodes.
fn arrays<'py>(
    py: Python<'py>,
    Instance { network, terminals }: &Instance,
) -> PyResult<Bound<'py, PyTuple>> {
    let [tails, heads] = [0, 1].map(|end| {
        let column: Vec<_> = network.ends().iter().map(|ends| ends[end] as i32).collect();
        column.into_pyarray(py)
    });
    let capacities = match network.capacities() {
        Capacities::U32(all) => integer_array(py, all.iter().map(|&word| word.into()).collect()),
        Capacities::U64(all) => integer_array(py, all.to_vec()),
        Capacities::Exact(all) => {
            let kind = if network.denominator() == 1 {
                Kind::Integer
            } else {
                Kind::Fraction
            };
            let object = |capacity: &Capacity| match capacity {
                Capacity::Finite(amount) => Ok(kind.exact(py, amount)?.unbind()),
                Capacity::Infinite => Ok(f64::INFINITY.into_pyobject(py)?.into_any().unbind()),
            };
            all.iter()
                .map(object)
                .collect::<PyResult<Vec<_>>>()?
                .into_pyarray(py)
                .into_any()
        }
    };
    (
        tails,
        heads,
        capacities,
        terminals.sources().to_vec(),
        terminals.sinks().to_vec(),
        network.node_count(),
    )
        .into_pyobject(py)
}
