//! A live flow that Python's threads share.

use std::sync::{Arc, Mutex, MutexGuard};

use fulkerson::problems::LimitedProblem;
use fulkerson::{ArcId, Capacity, Error, LiveFlow, Network, Terminals};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::capacities::Kind;
use crate::errors::{bad_entry, raise};
use crate::explain::Words;
use crate::pickled::{Reader, Writer, damaged};
use crate::waiting;

/// A few milliseconds of work. Only an update that needs more gets a thread, so that Ctrl-C can
/// stop it.
const BRIEF_SCANS: u64 = 1 << 20;

pub(crate) struct Live {
    state: Mutex<(LiveFlow, Kind)>,
    terminals: Terminals,
    names: Option<Py<PyList>>,
}

impl Live {
    pub(crate) fn new(
        network: Network,
        terminals: Terminals,
        words: &Words<'_, '_>,
    ) -> PyResult<Self> {
        let flow = LiveFlow::new(network, &terminals).map_err(|error| words.error(error))?;
        Ok(Self {
            state: Mutex::new((flow, words.kind)),
            terminals,
            names: words.names.map(|names| names.clone().unbind()),
        })
    }

    /// Brings the flow up to date, and reads from it.
    pub(crate) fn read<T: Send>(
        &self,
        py: Python<'_>,
        read: impl Fn(&mut LiveFlow, Kind) -> Result<T, Error> + Sync,
    ) -> PyResult<T> {
        let at_once = waiting::briefly(py, || {
            let (flow, kind) = &mut *self.lock()?;
            let solved = flow.try_value(BRIEF_SCANS).transpose();
            Ok(solved.map(|value| value.and_then(|_| read(flow, *kind))))
        })?;
        let result = match at_once {
            Some(result) => result,
            None => waiting::watched(py, 1, |stop| {
                let (flow, kind) = &mut *self.lock()?;
                flow.stop_when(stop.clone());
                let result = read(flow, *kind);
                flow.stop_when(Arc::default());
                Ok(result)
            })?,
        };
        result.map_err(|error| self.words(py, Kind::Integer).error(error))
    }

    /// Changes nothing unless every arc and every capacity is accepted.
    pub(crate) fn set_capacities(
        &self,
        py: Python<'_>,
        arcs: Vec<u64>,
        capacities: Vec<Capacity>,
        new_kind: Kind,
    ) -> PyResult<()> {
        waiting::briefly(py, || {
            let (flow, kind) = &mut *self.lock()?;
            let count = flow.network().arc_count();
            if let Some(index) = arcs.iter().position(|&arc| arc >= count as u64) {
                let fault = format!("out of range for {count} arcs, numbered from 0");
                return Err(bad_entry("arcs", index, arcs[index], fault));
            }
            let arcs = arcs.iter().map(|&arc| ArcId::new(arc as usize));
            flow.set_capacities(arcs.zip(capacities)).map_err(raise)?;
            *kind = new_kind.max(*kind);
            Ok(())
        })
    }

    /// Another with the same capacities, which solves them when it is first read.
    pub(crate) fn copy(&self, py: Python<'_>) -> PyResult<Self> {
        let (network, kind) = waiting::briefly(py, || {
            let (flow, kind) = &*self.lock()?;
            Ok((flow.network().clone(), *kind))
        })?;
        Self::new(network, self.terminals.clone(), &self.words(py, kind))
    }

    pub(crate) fn to_bytes(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        waiting::briefly(py, || {
            let (flow, kind) = &*self.lock()?;
            let mut out = Writer::new(*kind);
            out.problem(&LimitedProblem::with_terminals(
                flow.network(),
                &self.terminals,
            ));
            Ok(out.0)
        })
    }

    pub(crate) fn from_bytes<'py>(
        py: Python<'py>,
        bytes: &[u8],
        names: Option<&Bound<'py, PyList>>,
    ) -> PyResult<Self> {
        let (mut bytes, kind) = Reader::new(bytes).ok_or_else(damaged)?;
        let (network, limits) = bytes.problem().ok_or_else(damaged)?;
        let [sources, sinks] =
            [limits.supplies, limits.demands].map(|all| all.into_iter().map(|it| it.0));
        Self::new(
            network,
            Terminals::many(sources, sinks),
            &Words { py, names, kind },
        )
    }

    fn words<'a, 'py>(&'a self, py: Python<'py>, kind: Kind) -> Words<'a, 'py> {
        let names = self.names.as_ref().map(|names| names.bind(py));
        Words { py, names, kind }
    }

    /// Called without the GIL only, since the thread that holds the lock may be waiting for that.
    fn lock(&self) -> PyResult<MutexGuard<'_, (LiveFlow, Kind)>> {
        let unusable = |_| PyRuntimeError::new_err("an earlier fault has left this flow unusable");
        self.state.lock().map_err(unusable)
    }
}
