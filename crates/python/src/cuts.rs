//! Gomory-Hu trees and global minimum cuts.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use fulkerson::problems::{self, Cuts};
use fulkerson::{Error, Network};
use numpy::{IntoPyArray, PyArray1};
use pyo3::prelude::*;

use crate::capacities::Kind;
use crate::errors::raise;
use crate::pickled::{Reader, Writer, damaged};
use crate::waiting;

/// Asks `question` on `threads` threads, while this one calls `progress(done, total)` now and then.
pub(crate) fn ask<T: Send>(
    py: Python<'_>,
    network: &Network,
    threads: usize,
    progress: Option<Py<PyAny>>,
    question: impl FnOnce(Cuts<'_>) -> Result<T, Error> + Send,
) -> PyResult<T> {
    let (done, total) = (AtomicUsize::new(0), AtomicUsize::new(0));
    let note = |flows, all| {
        done.store(flows, Relaxed);
        total.store(all, Relaxed);
    };
    let report = |py: Python<'_>| match (&progress, total.load(Relaxed)) {
        (Some(progress), all @ 1..) => progress.call1(py, (done.load(Relaxed), all)).map(drop),
        _ => Ok(()),
    };
    let answer = waiting::watched_with(py, threads, &report, |stop| {
        let cuts = Cuts::new(network).threads(threads);
        question(cuts.stop_when(stop).progress(&note)).map_err(raise)
    })?;
    report(py)?;
    Ok(answer)
}

#[pyclass(frozen, module = "fulkerson._native")]
pub(crate) struct CutTree {
    pub(crate) tree: problems::CutTree,
    pub(crate) kind: Kind,
}

#[pymethods]
impl CutTree {
    fn value<'py>(
        &self,
        py: Python<'py>,
        source: usize,
        sink: usize,
        exact: bool,
    ) -> PyResult<Bound<'py, PyAny>> {
        let value = self.tree.value(source, sink).map_err(raise)?;
        self.kind.capacity(py, value, exact)
    }

    fn source_side<'py>(
        &self,
        py: Python<'py>,
        source: usize,
        sink: usize,
    ) -> PyResult<Bound<'py, PyArray1<bool>>> {
        let side = self.tree.source_side(source, sink).map_err(raise)?;
        Ok(side.into_pyarray(py))
    }

    fn edges<'py>(&self, py: Python<'py>) -> PyResult<Vec<(usize, usize, Bound<'py, PyAny>)>> {
        let edges = self.tree.edges();
        edges
            .map(|(node, parent, value)| Ok((node, parent, self.kind.capacity(py, value, false)?)))
            .collect()
    }

    fn to_bytes(&self) -> Vec<u8> {
        let mut out = Writer::new(self.kind);
        out.list(self.tree.parents().iter(), |out, &parent| {
            out.word(parent as u64)
        });
        out.list(self.tree.values().iter(), Writer::capacity);
        out.0
    }

    #[staticmethod]
    fn from_bytes(bytes: &[u8]) -> PyResult<Self> {
        let read = || {
            let (mut bytes, kind) = Reader::new(bytes)?;
            let (parents, values) = (bytes.list(Reader::index)?, bytes.list(Reader::capacity)?);
            problems::CutTree::from_parents(parents, values).map(|tree| Self { tree, kind })
        };
        read().ok_or_else(damaged)
    }
}
