//! The errors of a solve, in the caller's own names and kind of numbers.

use fulkerson::problems::{self, LimitError};
use fulkerson::{Amount, ArcId, Error, Network};
use pyo3::create_exception;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::capacities::Kind;
use crate::errors::{bad_entry, raise};

create_exception!(
    fulkerson,
    Infeasible,
    PyValueError,
    "No flow meets the lower bounds. The attributes are Hoffman's proof of that.

Attributes:
    nodes: A set of nodes that more must enter than can leave.
    must_enter: The sum of the lower bounds of the rows into the set.
    can_leave: The capacity of the rows out of the set, and of its `full_nodes`. It includes the
        demands of the sinks in the set, or else the supplies of the sources in `starved_nodes`.
    full_nodes: Those of `nodes` whose own capacity counts as the way out, in place of their rows.
    starved_nodes: If the set is on the terminals' side, the other nodes: they must send out
        `must_enter` but can get only `can_leave`. Otherwise empty."
);

/// Floats whose ratio is this near to 1 were probably meant to be equal.
const ROUNDING: f64 = 1e-12;

/// What the caller calls things.
pub(crate) struct Words<'a, 'py> {
    pub(crate) py: Python<'py>,
    /// `None` if the nodes are numbers.
    pub(crate) names: Option<&'a Bound<'py, PyList>>,
    pub(crate) kind: Kind,
}

impl<'py> Words<'_, 'py> {
    pub(crate) fn limit_error(&self, error: LimitError, network: &Network) -> PyErr {
        let row = |arc: ArcId| {
            let (from, to) = network.arc_ends(arc);
            format!("row {arc} ({})", self.path(&[from, to]))
        };
        match error {
            LimitError::Infeasible(proof) => self.infeasible(&proof).unwrap_or_else(|error| error),
            LimitError::LowerAboveCapacity {
                arc,
                lower,
                capacity,
            } => {
                let fault = format!(
                    "{} has a capacity of only {}",
                    row(arc),
                    self.number(&capacity)
                );
                bad_entry("lower", arc.index(), self.number(&lower), fault)
            }
            LimitError::LowerOnTwoWay { arc } => {
                let fault = format!("{} is two-way, so it cannot have a lower bound", row(arc));
                bad_entry("lower", arc.index(), "above 0", fault)
            }
            LimitError::Plain(error) => self.error(error),
            other => raise(other),
        }
    }

    pub(crate) fn error(&self, error: Error) -> PyErr {
        PyValueError::new_err(match error {
            Error::Unbounded { path } => format!(
                "the flow is unbounded: every arc of the path {} is infinite",
                self.path(&path)
            ),
            Error::SourceIsSink { node } => {
                format!(
                    "the source and the sink are the same node, {}",
                    self.text(node)
                )
            }
            other => return raise(other),
        })
    }

    fn infeasible(&self, proof: &problems::Infeasible) -> PyResult<PyErr> {
        let mut message = proof.explain(&|node| self.text(node), &|it| self.number(it));
        let (least, most) = (&proof.must_enter, &proof.can_leave);
        let gap = least.checked_sub(most).unwrap_or_default().to_f64();
        if self.kind == Kind::Float && gap < ROUNDING * least.to_f64() {
            message += &format!(
                ". They differ by only {gap:.1e}: floats are taken as the binary fractions that \
                 they are, so pass Decimal or Fraction where a sum must be met exactly"
            );
        }
        let error = Infeasible::new_err(message);
        let exception = error.value(self.py);
        for (attribute, nodes) in [
            ("nodes", &*proof.nodes),
            ("full_nodes", &*proof.full_nodes),
            (
                "starved_nodes",
                proof.starved_nodes.as_deref().unwrap_or_default(),
            ),
        ] {
            let names: PyResult<Vec<_>> = nodes.iter().map(|&node| self.name(node)).collect();
            exception.setattr(attribute, names?)?;
        }
        exception.setattr("must_enter", self.kind.number(self.py, least, false)?)?;
        exception.setattr("can_leave", self.kind.number(self.py, most, false)?)?;
        Ok(error)
    }

    fn name(&self, node: usize) -> PyResult<Bound<'py, PyAny>> {
        match self.names {
            Some(names) => names.get_item(node),
            None => Ok(node.into_pyobject(self.py)?.into_any()),
        }
    }

    fn text(&self, node: usize) -> String {
        (self.name(node)).map_or_else(|_| node.to_string(), |name| format!("{name:?}"))
    }

    fn path(&self, nodes: &[usize]) -> String {
        let names: Vec<_> = nodes.iter().map(|&node| self.text(node)).collect();
        names.join(" → ")
    }

    fn number(&self, amount: &Amount) -> String {
        match self.kind {
            Kind::Float => format!("{:?}", amount.to_f64()),
            _ => amount.to_string(),
        }
    }
}
