//! A network from Python's arrays, and the ways to solve it.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use fulkerson::problems::LimitError;
use fulkerson::{ArcId, Budget, Error, Pairs, Problem, Solution, Solver, Terminals};
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyList;
use rayon::prelude::*;

use crate::answer::{Answer, Found};
use crate::arrays::arc_indices;
use crate::capacities::{Capacities, Kind};
use crate::cuts::{self, CutTree};
use crate::errors::raise;
use crate::explain::Words;
use crate::limits::{self, Limits};
use crate::live::Live;
use crate::nodes::{self, Integers};
use crate::waiting;

/// Every number below the highest is a node and takes memory. Past this many, and this many for
/// each arc, the numbers are more likely names.
const SURELY_NODES: usize = 1 << 24;
const NODES_PER_ARC: usize = 16;

#[pyclass(frozen, module = "fulkerson._native")]
pub(crate) struct Network {
    network: Arc<fulkerson::Network>,
    kind: Kind,
    /// For errors. `None` if the nodes are numbers.
    names: Option<Py<PyList>>,
}

type Counts = BTreeMap<&'static str, u64>;

/// A cut's rounded value, exact value, source side and arcs.
type GlobalCut<'py> = (
    Bound<'py, PyAny>,
    Bound<'py, PyAny>,
    Bound<'py, PyArray1<bool>>,
    Bound<'py, PyArray1<i64>>,
);

impl Network {
    fn words<'a, 'py>(&'a self, py: Python<'py>, kind: Kind) -> Words<'a, 'py> {
        let names = self.names.as_ref().map(|names| names.bind(py));
        Words { py, names, kind }
    }
}

/// Solves, and adds the work to `counts` if there are any.
fn solve_counting<'a>(
    problem: Problem<'a, '_>,
    counts: Option<&mut Counts>,
) -> Result<Solution<'a>, Error> {
    let Some(counts) = counts else {
        return problem.solve();
    };
    let (solution, counters) = problem.count(Budget::UNLIMITED)?;
    for (name, count) in counters.iter() {
        *counts.entry(name).or_default() += count;
    }
    let memory = counts.entry("memory_bytes").or_default();
    *memory = counters.memory_bytes.max(*memory);
    Ok(solution)
}

#[pymethods]
impl Network {
    /// Without `nodes`, there are as many as the arcs and `highest_terminal` need.
    #[new]
    fn new(
        tails: Integers<'_>,
        heads: Integers<'_>,
        capacities: Capacities<'_>,
        nodes: Option<usize>,
        highest_terminal: usize,
        names: Option<Py<PyList>>,
    ) -> PyResult<Self> {
        let arcs = tails.len();
        if heads.len() != arcs || capacities.len() != arcs {
            let (heads, capacities) = (heads.len(), capacities.len());
            let index = arcs.min(heads).min(capacities);
            return Err(PyValueError::new_err(format!(
                "the lengths differ: {arcs} tails, {heads} heads and {capacities} capacities, so arc {index} is incomplete"
            )));
        }
        let (ends, needed) = nodes::pair(&tails, &heads, nodes.unwrap_or(highest_terminal + 1));
        let limit = nodes.unwrap_or(SURELY_NODES.max(arcs.saturating_mul(NODES_PER_ARC)));
        let limit = limit.min(fulkerson::Network::MAX_NODES);
        if needed > limit || highest_terminal >= limit {
            let fault = match nodes {
                Some(nodes) => format!("out of range for {nodes} nodes, numbered from 0"),
                None => {
                    "out of range: nodes are numbered from 0 without long gaps; renumber them with \
                         numpy.unique(..., return_inverse=True), or pass as nodes= their count \
                         or a list of them all"
                        .to_owned()
                }
            };
            tails.below(limit as i128, "tails", &fault)?;
            heads.below(limit as i128, "heads", &fault)?;
            return Err(PyValueError::new_err(format!(
                "terminal {highest_terminal} is {fault}"
            )));
        }
        let (column, kind) = capacities.column()?;
        let network = fulkerson::Network::from_columns(needed, ends, column).map_err(raise)?;
        Ok(Self {
            network: Arc::new(network),
            kind,
            names,
        })
    }

    /// `goal` is `cut`, `flow`, or `count` for the flow with its counters.
    fn solve(
        &self,
        py: Python<'_>,
        terminals: (Vec<usize>, Vec<usize>),
        limits: Option<limits::Arguments<'_>>,
        goal: &str,
        solver: &str,
        threads: usize,
    ) -> PyResult<(Answer, Option<Counts>)> {
        let terminals = Terminals::many(terminals.0, terminals.1);
        let solver: Solver = solver.parse().map_err(raise)?;
        let (mut kind, mut counts) = (self.kind, (goal == "count").then(Counts::new));
        let limits = limits.map(|it| Limits::read(it, &mut kind)).transpose()?;
        let solve = |stop: &AtomicBool| {
            Ok(Answer::all(&self.network, kind, |network| {
                let routing = match limits {
                    Some(limits) => {
                        limits
                            .on(network, &terminals)?
                            .solve_with(|network, ends| {
                                let problem =
                                    Problem::new(network, ends).solver(solver).threads(threads);
                                solve_counting(problem.stop_when(stop), counts.as_mut())
                            })?
                    }
                    None => {
                        let problem = Problem::new(network, &terminals).solver(solver);
                        let problem = problem.threads(threads).stop_when(stop);
                        if goal == "cut" {
                            return Ok(vec![Found::Cut(problem.min_cut()?)]);
                        }
                        solve_counting(problem, counts.as_mut())?.into()
                    }
                };
                Ok::<_, LimitError>(vec![Found::Flow(Box::new(routing))])
            }))
        };
        let answers = match solver == Solver::Auto && threads == 1 {
            true => waiting::by_size(py, &self.network, solve)?,
            false => waiting::watched(py, threads, |stop| solve(stop))?,
        };
        let explain = |error| self.words(py, kind).limit_error(error, &self.network);
        Ok((answers.map_err(explain)?.remove(0), counts))
    }

    fn min_cuts(
        &self,
        py: Python<'_>,
        pairs: Vec<(usize, usize)>,
        threads: usize,
    ) -> PyResult<Vec<Answer>> {
        let answers = waiting::watched(py, threads, |stop| {
            Ok(Answer::all(&self.network, self.kind, |network| {
                let mut shared = Pairs::new(network)?;
                shared.stop_when(stop.clone());
                let cut = |&(source, sink): &_| shared.min_cut(source, sink).map(Found::Cut);
                pairs.par_iter().map(cut).collect()
            }))
        })?;
        answers.map_err(|error| self.words(py, self.kind).error(error))
    }

    fn live(&self, py: Python<'_>, terminals: (Vec<usize>, Vec<usize>)) -> PyResult<Answer> {
        let terminals = Terminals::many(terminals.0, terminals.1);
        Live::new(
            (*self.network).clone(),
            terminals,
            &self.words(py, self.kind),
        )
        .map(Answer::live)
    }

    fn cut_tree(
        &self,
        py: Python<'_>,
        threads: usize,
        progress: Option<Py<PyAny>>,
    ) -> PyResult<CutTree> {
        let tree = cuts::ask(py, &self.network, threads, progress, |cuts| cuts.tree())?;
        let kind = self.kind;
        Ok(CutTree { tree, kind })
    }

    fn global_cut<'py>(
        &self,
        py: Python<'py>,
        two_way: Option<PyReadonlyArray1<'py, bool>>,
        threads: usize,
        progress: Option<Py<PyAny>>,
    ) -> PyResult<GlobalCut<'py>> {
        if self.network.node_count() < 2 {
            return Err(PyValueError::new_err("a cut needs at least two nodes"));
        }
        let two_way = two_way.map_or(Vec::new(), |mask| mask.as_array().to_vec());
        let is_two_way = |arc: ArcId| two_way.get(arc.index()) == Some(&true);
        let cut = cuts::ask(py, &self.network, threads, progress, |it| {
            it.global(is_two_way)
        })?;
        Ok((
            self.kind.capacity(py, cut.value(), false)?,
            self.kind.capacity(py, cut.value(), true)?,
            cut.source_side().to_vec().into_pyarray(py),
            arc_indices(cut.arcs().iter().copied()).into_pyarray(py),
        ))
    }
}
