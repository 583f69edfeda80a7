//! Python's numbers as exact capacities, and exact amounts as Python's numbers.

use fulkerson::{Amount, Capacity, CapacityColumn, NumberError};
use num_bigint::{BigInt, BigUint};
use numpy::{PyReadonlyArray1, PyUntypedArrayMethods};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyFloat, PyList, PyType};

use crate::nodes::{Integers, array_of};

const NAME: &str = "capacities";

/// The type of the numbers in an answer. A mix gives the later variant, as Python's sums do.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    Integer,
    Fraction,
    Float,
}

impl Kind {
    /// An `int` for integers, and otherwise a `Fraction`.
    pub(crate) fn exact<'py>(
        self,
        py: Python<'py>,
        amount: &Amount,
    ) -> PyResult<Bound<'py, PyAny>> {
        static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
        let fraction = || FRACTION.import(py, "fractions", "Fraction");
        match (self, amount.to_u64()) {
            (Self::Integer, Some(word)) => Ok(word.into_pyobject(py)?.into_any()),
            (Self::Integer, None) => Ok(amount.numerator().into_pyobject(py)?.into_any()),
            (_, Some(word)) => fraction()?.call1((word,)),
            (_, None) => fraction()?.call1((amount.numerator(), amount.denominator())),
        }
    }

    /// As [`exact`](Self::exact), but the nearest float for floats unless `exact` is set.
    pub(crate) fn number<'py>(
        self,
        py: Python<'py>,
        amount: &Amount,
        exact: bool,
    ) -> PyResult<Bound<'py, PyAny>> {
        match self {
            Self::Float if !exact => Ok(PyFloat::new(py, amount.to_f64()).into_any()),
            _ => self.exact(py, amount),
        }
    }

    /// As [`number`](Self::number), or else infinity.
    pub(crate) fn capacity<'py>(
        self,
        py: Python<'py>,
        capacity: &Capacity,
        exact: bool,
    ) -> PyResult<Bound<'py, PyAny>> {
        match capacity.finite() {
            Some(amount) => self.number(py, amount, exact),
            None => Ok(PyFloat::new(py, f64::INFINITY).into_any()),
        }
    }
}

/// The capacities as the Python half hands them over.
pub(crate) enum Capacities<'py> {
    Objects(Bound<'py, PyList>),
    Floats(PyReadonlyArray1<'py, f64>),
    Integers(Integers<'py>),
}

impl<'py> FromPyObject<'_, 'py> for Capacities<'py> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        match (object.cast::<PyList>(), array_of(&object)) {
            (Ok(list), _) => Ok(Self::Objects(list.to_owned())),
            (_, Some(floats)) => Ok(Self::Floats(floats)),
            _ => object.extract().map(Self::Integers),
        }
    }
}

impl Capacities<'_> {
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Objects(list) => list.len(),
            Self::Floats(array) => array.len(),
            Self::Integers(array) => array.len(),
        }
    }

    pub(crate) fn column(&self) -> PyResult<(CapacityColumn, Kind)> {
        match self {
            Self::Integers(array) => {
                let mut narrow = vec![0; array.len()];
                if array.narrow(0, &mut narrow) <= u32::MAX.into() {
                    return Ok((narrow.into(), Kind::Integer));
                }
                let words = array.below(i128::MAX, NAME, NumberError::Negative)?;
                Ok((words.into(), Kind::Integer))
            }
            // If a float is refused, the slow way below finds which one.
            Self::Floats(array) if let Ok(column) = array.as_array().to_vec().try_into() => {
                Ok((column, Kind::Float))
            }
            _ => self.each().map(|(all, kind)| (all.into(), kind)),
        }
    }

    pub(crate) fn each(&self) -> PyResult<(Vec<Capacity>, Kind)> {
        self.each_called(&|index| format!("{NAME}[{index}]"))
    }

    /// `entry` says what an error calls the entry at an index.
    pub(crate) fn each_called(
        &self,
        entry: &dyn Fn(usize) -> String,
    ) -> PyResult<(Vec<Capacity>, Kind)> {
        let refused = |index, shown: String, fault: NumberError| {
            PyValueError::new_err(format!("{} is {shown}: {fault}", entry(index)))
        };
        match self {
            Self::Integers(array) => {
                let words = array.words_below(i128::MAX).map_err(|(index, negative)| {
                    refused(index, negative.to_string(), NumberError::Negative)
                })?;
                Ok((
                    words.into_iter().map(Capacity::from).collect(),
                    Kind::Integer,
                ))
            }
            Self::Floats(array) => {
                let convert = |(index, &float): (usize, &f64)| {
                    float
                        .try_into()
                        .map_err(|fault| refused(index, format!("{float:?}"), fault))
                };
                let all: PyResult<_> = array.as_array().iter().enumerate().map(convert).collect();
                Ok((all?, Kind::Float))
            }
            Self::Objects(list) => {
                let (mut all, mut widest) = (Vec::with_capacity(list.len()), Kind::Integer);
                for (index, object) in list.iter().enumerate() {
                    let Some((capacity, kind)) = number(&object) else {
                        let (shown, kind) = (object.repr()?, object.get_type().name()?);
                        return Err(PyTypeError::new_err(format!(
                            "{} is {shown}: {kind} is not a type of real numbers",
                            entry(index)
                        )));
                    };
                    let capacity = capacity.map_err(|fault| {
                        // Python refuses to print an integer of thousands of digits.
                        let shown = object
                            .str()
                            .map_or_else(|_| "very long".to_owned(), |text| text.to_string());
                        refused(index, shown, fault)
                    })?;
                    // Infinity can only be written as a float, so it does not make the answer a float.
                    if capacity != Capacity::Infinite {
                        widest = widest.max(kind);
                    }
                    all.push(capacity);
                }
                Ok((all, widest))
            }
        }
    }
}

/// Reads any real number of Python's or NumPy's.
fn number(object: &Bound<'_, PyAny>) -> Option<(Result<Capacity, NumberError>, Kind)> {
    static DECIMAL: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    let unsigned = |integer: BigInt| BigUint::try_from(integer).map_err(|_| NumberError::Negative);
    if let Ok(float) = object.cast::<PyFloat>() {
        return Some((float.value().try_into(), Kind::Float));
    } else if let Ok(word) = object.extract::<i64>() {
        return Some((word.try_into(), Kind::Integer));
    } else if let Ok(integer) = object.extract::<BigInt>() {
        return Some((unsigned(integer).map(Capacity::from), Kind::Integer));
    } else if object
        .is_instance(DECIMAL.import(object.py(), "decimal", "Decimal").ok()?)
        .ok()?
    {
        // As text, an absurd exponent is refused before it is multiplied out.
        return Some((object.to_string().parse(), Kind::Fraction));
    }
    let kind = if object.hasattr("denominator").ok()? {
        Kind::Fraction
    } else {
        Kind::Float
    };
    let ratio = object.getattr("as_integer_ratio").ok()?.call0();
    let capacity = match ratio.and_then(|ratio| ratio.extract::<(BigInt, BigUint)>()) {
        Ok((top, bottom)) => unsigned(top)
            .and_then(|top| Amount::ratio(top, bottom))
            .map(Capacity::from),
        // NumPy's infinities and NaNs have no ratio.
        Err(_) => object.extract::<f64>().ok()?.try_into(),
    };
    Some((capacity, kind))
}
