//! What a solve found, read out as Python's numbers and arrays when it is asked for.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use fulkerson::problems::Routing;
use fulkerson::{Amount, Error, MinCut, Network, Solver, Terminals};
use numpy::{IntoPyArray, PyArray1};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::arrays::{Flows, PathList, arc_indices};
use crate::capacities::{Capacities, Kind};
use crate::errors::raise;
use crate::live::Live;
use crate::nodes::Integers;
use crate::pickled::{Reader, Writer, damaged};
use crate::waiting;

pub(crate) enum Found<'a> {
    Cut(MinCut<'a>),
    Flow(Box<Routing<'a>>),
}

type AllFound<'a> = Vec<Found<'a>>;

self_cell::self_cell!(
    /// Answers, kept together with the network that they borrow.
    struct Solved {
        owner: Arc<Network>,
        #[covariant]
        dependent: AllFound,
    }
);

enum Source {
    Solved(Arc<Solved>, usize, Kind),
    Live(Box<Live>),
}

/// A finished answer, or one that follows its network's changes.
#[pyclass(frozen, module = "fulkerson._native")]
pub(crate) struct Answer(Source);

/// A cut's source side, arcs and nodes.
type CutArrays<'py> = (
    Bound<'py, PyArray1<bool>>,
    Bound<'py, PyArray1<i64>>,
    Vec<usize>,
);

impl Answer {
    pub(crate) fn all<E>(
        network: &Arc<Network>,
        kind: Kind,
        solve: impl for<'a> FnOnce(&'a Network) -> Result<AllFound<'a>, E>,
    ) -> Result<Vec<Self>, E> {
        let solved = Arc::new(Solved::try_new(network.clone(), |network| solve(network))?);
        let each = 0..solved.borrow_dependent().len();
        Ok(each
            .map(|index| Self(Source::Solved(solved.clone(), index, kind)))
            .collect())
    }

    pub(crate) fn live(live: Live) -> Self {
        Self(Source::Live(Box::new(live)))
    }

    /// Reads the cut, which is given with the number of nodes.
    fn with_cut<T: Send>(
        &self,
        py: Python<'_>,
        read: impl Fn(&Found<'_>, usize) -> T + Sync,
    ) -> PyResult<T> {
        match &self.0 {
            Source::Solved(solved, index, _) => waiting::briefly(py, || {
                let nodes = solved.borrow_owner().node_count();
                Ok(read(&solved.borrow_dependent()[*index], nodes))
            }),
            Source::Live(live) => live.read(py, |live, _| {
                let nodes = live.network().node_count();
                Ok(read(&Found::Cut(live.min_cut()?), nodes))
            }),
        }
    }

    fn with_routing<T: Send>(
        &self,
        py: Python<'_>,
        read: impl Fn(&Routing<'_>, Kind, &AtomicBool) -> T + Sync,
    ) -> PyResult<T> {
        match &self.0 {
            Source::Solved(solved, index, kind) => match &solved.borrow_dependent()[*index] {
                Found::Flow(routing) => waiting::by_size(py, solved.borrow_owner(), |stop| {
                    Ok(read(routing, *kind, stop))
                }),
                Found::Cut(_) => Err(PyValueError::new_err("only the cut was asked for")),
            },
            Source::Live(live) => live.read(py, |live, kind| {
                Ok(read(
                    &live.solution()?.into(),
                    kind,
                    &AtomicBool::new(false),
                ))
            }),
        }
    }

    fn as_live(&self) -> PyResult<&Live> {
        match &self.0 {
            Source::Live(live) => Ok(live),
            Source::Solved(..) => Err(PyValueError::new_err("this answer is final")),
        }
    }
}

#[pymethods]
impl Answer {
    fn value<'py>(&self, py: Python<'py>, exact: bool) -> PyResult<Bound<'py, PyAny>> {
        let (value, kind) = match &self.0 {
            Source::Solved(solved, index, kind) => match &solved.borrow_dependent()[*index] {
                Found::Cut(cut) => (cut.value(), *kind),
                Found::Flow(routing) => (routing.value(), *kind),
            },
            Source::Live(live) => live.read(py, |live, kind| Ok((live.value()?, kind)))?,
        };
        kind.number(py, &value, exact)
    }

    fn source_side<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyArray1<bool>>> {
        let side: Vec<_> = self.with_cut(py, |found, nodes| match found {
            Found::Cut(cut) => (0..nodes).map(|node| cut.contains(node)).collect(),
            Found::Flow(routing) => {
                let cut = routing.min_cut();
                (0..nodes).map(|node| cut.contains(node)).collect()
            }
        })?;
        Ok(side.into_pyarray(py))
    }

    fn cut_arcs<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyArray1<i64>>> {
        let arcs = self.with_cut(py, |found, _| match found {
            Found::Cut(cut) => arc_indices(cut.arcs()),
            Found::Flow(routing) => arc_indices(routing.min_cut().arcs()),
        })?;
        Ok(arcs.into_pyarray(py))
    }

    fn cut_nodes(&self, py: Python<'_>) -> PyResult<Vec<usize>> {
        self.with_cut(py, |found, _| match found {
            Found::Cut(_) => Vec::new(),
            Found::Flow(routing) => routing.min_cut().nodes().map(|it| it.0).collect(),
        })
    }

    fn solvers(&self, py: Python<'_>) -> PyResult<Vec<&'static str>> {
        let names = |solvers: &[Solver]| solvers.iter().map(|solver| solver.name()).collect();
        self.with_cut(py, |found, _| match found {
            Found::Cut(cut) => names(cut.solvers()),
            Found::Flow(routing) => names(routing.solvers()),
        })
    }

    fn cut_nearest_sink<'py>(&self, py: Python<'py>) -> PyResult<CutArrays<'py>> {
        let (side, arcs, nodes) = self.with_routing(py, |routing, _, _| {
            let (cut, network) = (routing.min_cut_nearest_sinks(), routing.problem().network());
            let side: Vec<_> = (0..network.node_count())
                .map(|it| cut.contains(it))
                .collect();
            (
                side,
                arc_indices(cut.arcs()),
                cut.nodes().map(|it| it.0).collect(),
            )
        })?;
        Ok((side.into_pyarray(py), arcs.into_pyarray(py), nodes))
    }

    fn bottlenecks<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyArray1<i64>>> {
        let arcs = self.with_routing(py, |routing, _, _| arc_indices(routing.bottlenecks()))?;
        Ok(arcs.into_pyarray(py))
    }

    fn flow<'py>(&self, py: Python<'py>, exact: bool) -> PyResult<Bound<'py, PyAny>> {
        let flows = self.with_routing(py, |routing, kind, _| Flows::of(routing, kind, exact))?;
        flows.into_array(py)
    }

    /// What each source gives, or each sink takes.
    fn at_terminals<'py>(
        &self,
        py: Python<'py>,
        sources: bool,
    ) -> PyResult<Vec<(usize, Bound<'py, PyAny>)>> {
        let (amounts, kind) = self.with_routing(py, |routing, kind, _| match sources {
            true => (routing.supplied().to_vec(), kind),
            false => (routing.delivered().to_vec(), kind),
        })?;
        let entry = |(node, amount): &(usize, Amount)| Ok((*node, kind.number(py, amount, false)?));
        amounts.iter().map(entry).collect()
    }

    fn paths<'py>(
        &self,
        py: Python<'py>,
        cycles: bool,
        exact: bool,
    ) -> PyResult<Bound<'py, PyList>> {
        let (paths, kind) = self.with_routing(py, |routing, kind, stop| {
            let mut all = PathList::default();
            match cycles {
                true => routing
                    .cycles()
                    .into_iter()
                    .for_each(|cycle| all.push(cycle)),
                false => (routing
                    .paths()
                    .take_while(|_| !stop.load(Ordering::Relaxed)))
                .for_each(|path| all.push(path)),
            }
            (all, kind)
        })?;
        paths.into_list(py, kind, exact)
    }

    fn verify(&self, py: Python<'_>) -> PyResult<()> {
        let verdict = self.with_routing(py, |routing, _, _| routing.verify())?;
        verdict.map_err(|violation| {
            PyRuntimeError::new_err(format!("a fault in fulkerson itself: {violation}"))
        })
    }

    fn set_capacities(
        &self,
        py: Python<'_>,
        arcs: Integers<'_>,
        capacities: Capacities<'_>,
    ) -> PyResult<()> {
        let arcs = arcs.below(i128::MAX, "arcs", "arcs are numbered from 0")?;
        let (capacities, kind) = capacities.each()?;
        if arcs.len() != capacities.len() {
            return Err(raise(Error::UnequalColumns {
                arcs: arcs.len(),
                capacities: capacities.len(),
            }));
        }
        self.as_live()?.set_capacities(py, arcs, capacities, kind)
    }

    fn copy(&self, py: Python<'_>) -> PyResult<Self> {
        self.as_live()?.copy(py).map(Self::live)
    }

    fn to_bytes(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        if let Source::Live(live) = &self.0 {
            return live.to_bytes(py);
        }
        self.with_routing(py, |routing, kind, _| {
            let mut out = Writer::new(kind);
            out.routing(routing);
            out.0
        })
    }

    /// Checks the flow as it would anyone's, and does not solve again.
    #[staticmethod]
    fn from_bytes(py: Python<'_>, bytes: &[u8]) -> PyResult<Self> {
        waiting::briefly(py, || {
            let (mut bytes, kind) = Reader::new(bytes).ok_or_else(damaged)?;
            let (network, limits) = bytes.problem().ok_or_else(damaged)?;
            let (flow, backwards) = bytes.flows().ok_or_else(damaged)?;
            let mut answers = Self::all(&Arc::new(network), kind, |network| {
                let problem = limits.on(network, &Terminals::many([], [])).ok();
                let routing = problem.and_then(|problem| problem.check(&flow, &backwards).ok());
                PyResult::Ok(vec![Found::Flow(Box::new(routing.ok_or_else(damaged)?))])
            })?;
            Ok(answers.remove(0))
        })
    }

    #[staticmethod]
    fn live_from_bytes<'py>(
        py: Python<'py>,
        bytes: &[u8],
        names: Option<&Bound<'py, PyList>>,
    ) -> PyResult<Self> {
        Live::from_bytes(py, bytes, names).map(Self::live)
    }
}
