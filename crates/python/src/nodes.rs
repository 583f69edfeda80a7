//! Arrays of node numbers, as the ends of arcs.

use std::fmt::Display;

use fulkerson::Network;
use numpy::ndarray::{ArrayView1, ArrayViewMut1, Axis, Slice, Zip};
use numpy::{Element, PyArray1, PyArrayMethods, PyReadonlyArray1, PyUntypedArrayMethods};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

use crate::errors::bad_entry;

/// Arcs are paired this many at a time, and checked while they are still in cache.
const BLOCK: usize = 2048;

/// An array of one of the integer types that are read in place.
pub(crate) enum Integers<'py> {
    I64(PyReadonlyArray1<'py, i64>),
    I32(PyReadonlyArray1<'py, i32>),
    U32(PyReadonlyArray1<'py, u32>),
    U64(PyReadonlyArray1<'py, u64>),
}

/// The object as an array, if it is one of `T`.
pub(crate) fn array_of<'py, T: Element>(
    object: &Bound<'py, PyAny>,
) -> Option<PyReadonlyArray1<'py, T>> {
    object.cast::<PyArray1<T>>().ok()?.try_readonly().ok()
}

// A derived impl raises an exception for each type that it tries, which costs more than a small solve.
impl<'py> FromPyObject<'_, 'py> for Integers<'py> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        (array_of(&object).map(Self::I64))
            .or_else(|| array_of(&object).map(Self::I32))
            .or_else(|| array_of(&object).map(Self::U32))
            .or_else(|| array_of(&object).map(Self::U64))
            .ok_or_else(|| PyTypeError::new_err("not an array of 32-bit or 64-bit integers"))
    }
}

/// Evaluates an expression with the array of whichever type it is.
macro_rules! with_array {
    ($integers:expr, $array:ident => $body:expr) => {
        match $integers {
            Integers::I64($array) => $body,
            Integers::I32($array) => $body,
            Integers::U32($array) => $body,
            Integers::U64($array) => $body,
        }
    };
}

impl Integers<'_> {
    pub(crate) fn len(&self) -> usize {
        with_array!(self, array => array.len())
    }

    /// Fills `out` with the low 32 bits of the entries from `start` on. Returns the bitwise or of
    /// the whole entries, which is above `u32::MAX` if any was negative or did not fit.
    pub(crate) fn narrow(&self, start: usize, out: &mut [u32]) -> u64 {
        fn narrow<T: Element + Copy + Into<i128>>(
            all: ArrayView1<'_, T>,
            start: usize,
            out: &mut [u32],
        ) -> u64 {
            let part = all.slice_axis(Axis(0), Slice::from(start..start + out.len()));
            Zip::from(ArrayViewMut1::from(out))
                .and(part)
                .fold(0, |bits, out, &entry| {
                    *out = entry.into() as u32;
                    bits | entry.into() as u64
                })
        }
        with_array!(self, array => narrow(array.as_array(), start, out))
    }

    /// Every entry, or an error that names the first that is negative or not below `limit`.
    pub(crate) fn below(&self, limit: i128, name: &str, fault: impl Display) -> PyResult<Vec<u64>> {
        let words = self.words_below(limit);
        words.map_err(|(index, entry)| bad_entry(name, index, entry, fault))
    }

    /// Every entry, or else the first that is negative or not below `limit`, after its index.
    pub(crate) fn words_below(&self, limit: i128) -> Result<Vec<u64>, (usize, i128)> {
        let check = |(index, entry): (usize, i128)| match (0..limit).contains(&entry) {
            true => Ok(entry as u64),
            false => Err((index, entry)),
        };
        let mut all = Vec::with_capacity(self.len());
        with_array!(self, array => for entry in array.as_array().iter().map(|&entry| entry.into()).enumerate() {
            all.push(check(entry)?);
        });
        Ok(all)
    }
}

/// Zips two equally long columns into arcs. Also returns how many nodes they need: at least
/// `least`, and `usize::MAX` if some entry is negative or past [`Network::MAX_NODES`].
pub(crate) fn pair(
    tails: &Integers<'_>,
    heads: &Integers<'_>,
    least: usize,
) -> (Vec<[u32; 2]>, usize) {
    let arcs = tails.len();
    let (mut ends, mut bits) = (Vec::with_capacity(arcs), 0);
    let mut highest = least.min(Network::MAX_NODES) as i32 - 1;
    for start in (0..arcs).step_by(BLOCK) {
        let block = start..arcs.min(start + BLOCK);
        bits |= match (tails, heads) {
            (Integers::I64(from), Integers::I64(to))
                if let (Ok(from), Ok(to)) = (from.as_slice(), to.as_slice()) =>
            {
                append(&from[block.clone()], &to[block], &mut ends)
            }
            (Integers::I32(from), Integers::I32(to))
                if let (Ok(from), Ok(to)) = (from.as_slice(), to.as_slice()) =>
            {
                append(&from[block.clone()], &to[block], &mut ends)
            }
            _ => {
                let (mut from, mut to) = (vec![0; block.len()], vec![0; block.len()]);
                tails.narrow(start, &mut from)
                    | heads.narrow(start, &mut to)
                    | append(&from, &to, &mut ends)
            }
        };
        // Asking whether any is higher takes half as long as finding the highest.
        let nodes = ends[start..].as_flattened().iter().map(|&node| node as i32);
        if nodes
            .clone()
            .fold(0, |signs, node| signs | highest.wrapping_sub(node))
            < 0
        {
            highest = nodes.fold(highest, i32::max);
        }
    }
    match bits > Network::MAX_NODES as u64 {
        true => (ends, usize::MAX),
        false => (ends, (i64::from(highest) + 1) as usize),
    }
}

/// Appends the arcs, and returns the bitwise or of their ends, as [`Integers::narrow`] does.
fn append<T: Copy + Into<i64>>(tails: &[T], heads: &[T], ends: &mut Vec<[u32; 2]>) -> u64 {
    let mut bits = 0;
    ends.extend(tails.iter().zip(heads).map(|(&from, &to)| {
        bits |= from.into() | to.into();
        [from.into() as u32, to.into() as u32]
    }));
    bits as u64
}
