//! Networks from files and specs, and the records of sweeps.

use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};

use fulkerson::{Capacities, Capacity, Instance};
use fulkerson_analysis::Results;
use fulkerson_formats::{Format, ReadOptions, read_network_from};
use fulkerson_generators::Spec;
use numpy::IntoPyArray;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::arrays::integer_array;
use crate::capacities::Kind;
use crate::errors::raise;
use crate::waiting;

/// Gives a dict of the instance, the names of its nodes, its limits, how it was read, and notes on
/// what was guessed. `options` is JSON.
#[pyfunction]
pub(crate) fn read<'py>(
    py: Python<'py>,
    path: PathBuf,
    options: &str,
    limits: bool,
) -> PyResult<Bound<'py, PyDict>> {
    let options: serde_json::Value = serde_json::from_str(options).map_err(raise)?;
    if let Some(Err(fault)) = options["format"].as_str().map(str::parse::<Format>) {
        return Err(PyValueError::new_err(format!("input_format: {fault}")));
    }
    let mut options: ReadOptions = serde_json::from_value(options).map_err(raise)?;
    (options.terminals_optional, options.limits) = (true, limits);
    let mut loaded = waiting::watched(py, 0, |stop| {
        let label = path.display().to_string();
        let file = File::open(&path).map_err(|error| {
            io::Error::new(error.kind(), format!("{label}: cannot read it: {error}"))
        })?;
        read_network_from(Stoppable { file, stop }, &label, &options).map_err(raise)
    })?;
    if loaded.instance.terminals.sources().is_empty() {
        let note = loaded.open_zones();
        loaded.notes.extend(note);
    }
    let nodes = 0..loaded.instance.network.node_count();
    let lower = loaded.lower_bounds.iter();
    let lower = lower.map(|(arc, bound)| (arc.index(), bound.to_string()));
    let limits = loaded.node_limits.iter();
    let limits =
        limits.filter_map(|it| Some((it.node, it.capacity.as_ref()?.finite()?.to_string())));
    let file = PyDict::new(py);
    file.set_item("arrays", arrays(py, &loaded.instance)?)?;
    file.set_item(
        "names",
        Vec::from_iter(nodes.map(|node| loaded.names.name(node))),
    )?;
    file.set_item("lower", Vec::from_iter(lower))?;
    file.set_item("node_capacities", Vec::from_iter(limits))?;
    file.set_item("reading", loaded.reading)?;
    file.set_item("notes", loaded.notes)?;
    Ok(file)
}

/// A file that fails to be read once `stop` is set.
struct Stoppable<'a> {
    file: File,
    stop: &'a AtomicBool,
}

impl Read for Stoppable<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.stop.load(Ordering::Relaxed) {
            true => Err(io::Error::other("stopped")),
            false => self.file.read(buffer),
        }
    }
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
