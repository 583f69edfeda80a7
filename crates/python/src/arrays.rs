//! Flows, paths and indices as NumPy's arrays and Python's lists.

use fulkerson::problems::{Path, Routing};
use fulkerson::{Amount, ArcId};
use numpy::IntoPyArray;
use pyo3::prelude::*;
use pyo3::types::{PyList, PySlice};

use crate::capacities::Kind;

/// The signed flow on each arc, in the form that suits it.
pub(crate) enum Flows {
    Signed(Vec<i64>),
    Unsigned(Vec<u64>),
    Floats(Vec<f64>),
    /// Each with whether it is negative.
    Exact(Vec<(Amount, bool)>, Kind),
}

impl Flows {
    pub(crate) fn of(routing: &Routing<'_>, kind: Kind, exact: bool) -> Self {
        let (flows, arcs) = (routing.flows(), routing.problem().network().arc_ids());
        let mut backwards = arcs.map(|arc| routing.runs_backwards(arc));
        if kind == Kind::Float && !exact {
            let floats = flows.to_f64s().into_iter().zip(backwards);
            return Self::Floats(
                floats
                    .map(|(flow, back)| if back { -flow } else { flow })
                    .collect(),
            );
        }
        match (kind == Kind::Integer).then(|| flows.to_u64s()).flatten() {
            Some(words) if fit_signed(&words) => {
                let signed = |(word, back)| word as i64 * if back { -1 } else { 1 };
                Self::Signed(words.into_iter().zip(backwards).map(signed).collect())
            }
            Some(words) if !backwards.any(|back| back) => Self::Unsigned(words),
            _ => {
                let signed = |(flow, arc)| (flow, routing.runs_backwards(ArcId::new(arc)));
                Self::Exact(flows.iter().zip(0..).map(signed).collect(), kind)
            }
        }
    }

    pub(crate) fn into_array(self, py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
        Ok(match self {
            Self::Signed(flows) => flows.into_pyarray(py).into_any(),
            Self::Unsigned(flows) => flows.into_pyarray(py).into_any(),
            Self::Floats(flows) => flows.into_pyarray(py).into_any(),
            Self::Exact(flows, kind) => {
                let zero = kind.exact(py, &Amount::ZERO)?;
                let object = |(amount, is_negative): &(Amount, bool)| match is_negative {
                    _ if amount.is_zero() => Ok(zero.clone().unbind()),
                    true => Ok(kind.exact(py, amount)?.neg()?.unbind()),
                    false => Ok(kind.exact(py, amount)?.unbind()),
                };
                let objects: PyResult<Vec<_>> = flows.iter().map(object).collect();
                objects?.into_pyarray(py).into_any()
            }
        })
    }
}

/// Signed where that holds them, since NumPy's unsigned arithmetic is full of traps.
pub(crate) fn integer_array(py: Python<'_>, words: Vec<u64>) -> Bound<'_, PyAny> {
    if !fit_signed(&words) {
        return words.into_pyarray(py).into_any();
    }
    let signed: Vec<_> = words.into_iter().map(|word| word as i64).collect();
    signed.into_pyarray(py).into_any()
}

fn fit_signed(words: &[u64]) -> bool {
    words.iter().fold(0, |bits, word| bits | word) <= i64::MAX as u64
}

pub(crate) fn arc_indices(arcs: impl IntoIterator<Item = ArcId>) -> Vec<i64> {
    arcs.into_iter().map(|arc| arc.index() as i64).collect()
}

/// Paths end to end, so that all their rows become views of one array.
#[derive(Default)]
pub(crate) struct PathList {
    /// Each path's amount, and where its arcs end.
    paths: Vec<(Amount, usize)>,
    arcs: Vec<i32>,
}

impl PathList {
    pub(crate) fn push(&mut self, path: Path) {
        self.arcs
            .extend(path.arcs.iter().map(|arc| arc.index() as i32));
        self.paths.push((path.amount, self.arcs.len()));
    }

    /// A list of `(amount, rows)`.
    pub(crate) fn into_list(
        self,
        py: Python<'_>,
        kind: Kind,
        exact: bool,
    ) -> PyResult<Bound<'_, PyList>> {
        let (all, arcs, mut start) = (PyList::empty(py), self.arcs.into_pyarray(py), 0);
        for (amount, end) in &self.paths {
            let rows = arcs.get_item(PySlice::new(py, start, *end as isize, 1))?;
            all.append((kind.number(py, amount, exact)?, rows))?;
            start = *end as isize;
        }
        Ok(all)
    }
}
