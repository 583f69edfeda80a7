//! Supplies, demands, node capacities, lower bounds and two-way rows, from Python's arguments.

use fulkerson::problems::{LimitError, LimitedProblem};
use fulkerson::{ArcId, Capacity, Network, Terminals};
use numpy::PyReadonlyArray1;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::capacities::{Capacities, Kind};
use crate::errors::bad_entry;

/// A dict as its keys, their node numbers and its values.
type ByNode<'py> = (Bound<'py, PyList>, Vec<usize>, Capacities<'py>);

/// The arguments `source`, `sink`, `node_capacities`, `lower` and `two_way`, where they set limits.
pub(crate) type Arguments<'py> = (
    Option<ByNode<'py>>,
    Option<ByNode<'py>>,
    Option<ByNode<'py>>,
    Option<Capacities<'py>>,
    Option<PyReadonlyArray1<'py, bool>>,
);

#[derive(Default)]
pub(crate) struct Limits {
    pub(crate) supplies: Vec<(usize, Capacity)>,
    pub(crate) demands: Vec<(usize, Capacity)>,
    pub(crate) node_capacities: Vec<(usize, Capacity)>,
    /// For each arc, or for none.
    pub(crate) lower_bounds: Vec<Capacity>,
    /// For each arc, or for none.
    pub(crate) two_way: Vec<bool>,
}

impl Limits {
    /// Widens `kind` to that of these numbers.
    pub(crate) fn read(arguments: Arguments<'_>, kind: &mut Kind) -> PyResult<Self> {
        let (supplies, demands, node_capacities, lower, two_way) = arguments;
        let mut by_node = |name: &str, dict: Option<ByNode<'_>>| {
            let Some((keys, nodes, values)) = dict else {
                return PyResult::Ok(Vec::new());
            };
            let key = |index| keys.get_item(index).map(|key| format!("{name}[{key:?}]"));
            let (values, own_kind) = values.each_called(&|index| key(index).unwrap_or_default())?;
            *kind = own_kind.max(*kind);
            Ok(nodes.into_iter().zip(values).collect())
        };
        let mut limits = Self {
            supplies: by_node("source", supplies)?,
            demands: by_node("sink", demands)?,
            node_capacities: by_node("node_capacities", node_capacities)?,
            lower_bounds: Vec::new(),
            two_way: two_way.map_or(Vec::new(), |mask| mask.as_array().to_vec()),
        };
        if let Some(lower) = lower {
            let (bounds, own_kind) = lower.each_called(&|index| format!("lower[{index}]"))?;
            if let Some(index) = bounds.iter().position(|bound| bound.finite().is_none()) {
                return Err(bad_entry(
                    "lower",
                    index,
                    "inf",
                    "a lower bound must be finite",
                ));
            }
            (limits.lower_bounds, *kind) = (bounds, own_kind.max(*kind));
        }
        Ok(limits)
    }

    /// `unlimited` are the terminals without a supply or a demand.
    pub(crate) fn on<'a>(
        self,
        network: &'a Network,
        unlimited: &Terminals,
    ) -> Result<LimitedProblem<'a>, LimitError> {
        let mut problem = LimitedProblem::with_terminals(network, unlimited);
        for (node, supply) in self.supplies {
            problem.set_source(node, supply)?;
        }
        for (node, demand) in self.demands {
            problem.set_sink(node, demand)?;
        }
        for (node, capacity) in self.node_capacities {
            problem.set_node_capacity(node, capacity)?;
        }
        for (arc, _) in self.two_way.into_iter().enumerate().filter(|it| it.1) {
            problem.set_two_way(ArcId::new(arc))?;
        }
        for (arc, lower) in self.lower_bounds.into_iter().enumerate() {
            if !lower.finite().is_some_and(|lower| lower.is_zero()) {
                problem.set_lower_bound(ArcId::new(arc), lower)?;
            }
        }
        Ok(problem)
    }
}
