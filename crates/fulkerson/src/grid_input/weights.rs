//! Arrays of weights, read in place.

use std::borrow::Cow;

use super::error::GridError;

/// Up to this size, integers and their differences are exact as floats.
pub(crate) const EXACT: f64 = (1u64 << 52) as f64;

#[derive(Clone, Debug)]
enum Values<'a> {
    I32(Cow<'a, [i32]>),
    I64(Cow<'a, [i64]>),
    F32(Cow<'a, [f32]>),
    F64(Cow<'a, [f64]>),
}

macro_rules! with_values {
    ($values:expr, $all:ident => $body:expr) => {
        match $values {
            Values::I32($all) => $body,
            Values::I64($all) => $body,
            Values::F32($all) => $body,
            Values::F64($all) => $body,
        }
    };
}

/// One weight for all cells, or one for each with the last axis varying fastest.
///
/// It is made from a number, a slice or a vector of `i32`, `i64`, `f32` or `f64`. A slice is read in
/// place, and every number is taken exactly.
#[derive(Clone, Debug)]
pub struct Weights<'a> {
    values: Values<'a>,
    shape: Option<Vec<usize>>,
}

macro_rules! weights_of {
    ($($number:ty, $variant:ident;)*) => {$(
        impl<'a> From<&'a [$number]> for Weights<'a> {
            fn from(values: &'a [$number]) -> Self {
                Self { values: Values::$variant(values.into()), shape: None }
            }
        }

        impl<'a> From<&'a Vec<$number>> for Weights<'a> {
            fn from(values: &'a Vec<$number>) -> Self {
                values.as_slice().into()
            }
        }

        impl From<Vec<$number>> for Weights<'_> {
            fn from(values: Vec<$number>) -> Self {
                Self { values: Values::$variant(values.into()), shape: None }
            }
        }

        impl From<$number> for Weights<'_> {
            fn from(value: $number) -> Self {
                vec![value].into()
            }
        }
    )*};
}

weights_of! {
    i32, I32;
    i64, I64;
    f32, F32;
    f64, F64;
}

impl Weights<'_> {
    /// Gives the array a shape of its own. As in NumPy, it is repeated along each axis where its
    /// length is 1, and along missing axes at the front.
    #[must_use]
    pub fn with_shape(self, shape: &[usize]) -> Self {
        let shape = Some(shape.to_vec());
        Self { shape, ..self }
    }
}

/// A box of cells within a grid.
#[derive(Clone, Debug)]
pub(crate) struct Region {
    pub(crate) start: Vec<usize>,
    pub(crate) shape: Vec<usize>,
}

/// Weights laid over a [`Region`], and checked.
#[derive(Clone, Debug)]
pub(crate) struct Field<'a> {
    values: Values<'a>,
    /// The entry of the region's first cell, and how far a step along each axis moves from there.
    pub(super) first: usize,
    pub(super) strides: Vec<usize>,
    /// The size of the largest finite weight.
    pub(crate) largest: f64,
    pub(crate) has_infinity: bool,
    /// Whether every finite weight is an integer.
    pub(crate) is_whole: bool,
}

impl<'a> Field<'a> {
    /// The weights have the region's shape or that of the whole `grid`, or repeat to fill either.
    pub(super) fn new(
        name: &'static str,
        Weights { values, shape }: Weights<'a>,
        grid: &[usize],
        region: &Region,
        may_be_negative: bool,
    ) -> Result<Self, GridError> {
        let len = with_values!(&values, all => all.len());
        let holds_all = |shape: &[usize]| cell_count(shape) == Some(len);
        let plain = [&[][..], grid, &region.shape]
            .into_iter()
            .find(|shape| holds_all(shape));
        let shape = shape.or(plain.map(<[_]>::to_vec)).unwrap_or(vec![len]);
        let in_region = strides(&shape, &region.shape).map(|strides| (0, strides));
        let in_grid =
            || strides(&shape, grid).map(|strides| (dot(&region.start, &strides), strides));
        let Some((first, strides)) = in_region.or_else(in_grid).filter(|_| holds_all(&shape))
        else {
            let (given, wanted) = (
                if holds_all(&shape) { shape } else { vec![len] },
                grid.to_vec(),
            );
            return Err(GridError::Shape {
                name,
                given,
                wanted,
            });
        };
        let mut field = Self {
            values,
            first,
            strides,
            largest: 0.0,
            has_infinity: false,
            is_whole: true,
        };
        let (least, allowed) = match may_be_negative {
            true => (f64::MIN, "a number, or infinity for a seed"),
            false => (0.0, "0 or more"),
        };
        let mut buffer = [0.0; 512];
        for start in (0..len).step_by(buffer.len()) {
            let row = &mut buffer[..(len - start).min(512)];
            with_values!(&field.values, all => convert(&all[start..], row, |value| value as _));
            if !field.admit(row, least) {
                let at = row
                    .iter()
                    .position(|value| value.is_nan() || *value < least)
                    .unwrap_or(0);
                let (index, value) = (unravel(start + at, &shape), row[at]);
                return Err(GridError::Weight {
                    name,
                    index,
                    value,
                    allowed,
                });
            }
        }
        Ok(field)
    }

    /// Takes note of the range of these weights, and says whether all are `least` or more.
    pub(super) fn admit(&mut self, weights: &[f64], least: f64) -> bool {
        // Floats of one sign are ordered as their bits are, and integers reduce in any order.
        let (mut largest, mut has_infinity, mut is_whole, mut is_valid) = (0, false, true, true);
        for &weight in weights {
            let size = if weight == f64::INFINITY {
                0.0
            } else {
                weight.abs()
            };
            largest = largest.max(size.to_bits());
            has_infinity |= weight == f64::INFINITY;
            is_whole &= (size >= EXACT) | (size + EXACT - EXACT == size);
            is_valid &= weight >= least;
        }
        self.largest = self.largest.max(f64::from_bits(largest));
        self.has_infinity |= has_infinity;
        self.is_whole &= is_whole;
        is_valid
    }

    /// How many floats it takes to hold a weight exactly, as their sum: two for long integers.
    pub(crate) fn parts(&self) -> usize {
        1 + usize::from(matches!(self.values, Values::I64(_)) && self.largest > EXACT)
    }

    /// One of the [`parts`](Self::parts) of the weights along the last axis, from `entry` on.
    pub(crate) fn read(&self, entry: usize, part: usize, row: &mut [f64]) {
        let len = if self.strides.last() == Some(&1) {
            row.len()
        } else {
            1
        };
        match &self.values {
            Values::I64(all) if self.parts() == 2 => {
                let bits = [-1 << 32, (1 << 32) - 1][part];
                convert(&all[entry..], &mut row[..len], |value| {
                    (value & bits) as f64
                });
            }
            values => {
                with_values!(values, all => convert(&all[entry..], &mut row[..len], |value| value as _))
            }
        }
        let first = row[0];
        row[len..].fill(first);
    }

    /// The entries, if they are floats that this field owns.
    pub(super) fn floats_mut(&mut self) -> Option<&mut [f64]> {
        match &mut self.values {
            Values::F64(Cow::Owned(all)) => Some(all),
            _ => None,
        }
    }

    pub(super) fn into_owned(self) -> Field<'static> {
        let values = match self.values {
            Values::I32(all) => Values::I32(all.into_owned().into()),
            Values::I64(all) => Values::I64(all.into_owned().into()),
            Values::F32(all) => Values::F32(all.into_owned().into()),
            Values::F64(all) => Values::F64(all.into_owned().into()),
        };
        Field { values, ..self }
    }
}

#[inline]
fn convert<N: Copy>(values: &[N], row: &mut [f64], as_float: impl Fn(N) -> f64) {
    for (float, &value) in row.iter_mut().zip(values) {
        *float = as_float(value);
    }
}

pub(crate) fn cell_count(shape: &[usize]) -> Option<usize> {
    let product = shape
        .iter()
        .try_fold(1, |cells: usize, &side| cells.checked_mul(side));
    if shape.contains(&0) { Some(0) } else { product }
}

/// The strides at which an array of this `shape` fills the `target`, if it does.
pub(super) fn strides(shape: &[usize], target: &[usize]) -> Option<Vec<usize>> {
    let missing = target.len().checked_sub(shape.len())?;
    let (mut strides, mut stride) = (vec![0; target.len()], 1usize);
    for (axis, &side) in shape.iter().enumerate().rev() {
        if side == target[missing + axis] {
            strides[missing + axis] = stride;
        } else if side != 1 {
            return None;
        }
        stride = stride.saturating_mul(side);
    }
    Some(strides)
}

pub(super) fn dot(index: &[usize], strides: &[usize]) -> usize {
    index
        .iter()
        .zip(strides)
        .map(|(at, stride)| at * stride)
        .sum()
}

/// The index of the entry with this number.
pub(crate) fn unravel(mut entry: usize, shape: &[usize]) -> Vec<usize> {
    let mut index = vec![0; shape.len()];
    for (at, &side) in index.iter_mut().zip(shape).rev() {
        (entry, *at) = (entry / side, entry % side);
    }
    index
}
