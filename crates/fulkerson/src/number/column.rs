//! One number for each arc, stored as narrowly as the numbers allow.

use super::floats::Floats;
use super::packed::Packed;
use super::{Amount, Capacity, NumberError, Quotients};

/// A number that is often a plain integer.
pub(crate) trait Entry: Clone + From<u64> {
    type Packed: Packed<Self>;

    fn integer(&self) -> Option<u64>;
}

impl Entry for Amount {
    type Packed = Quotients;

    fn integer(&self) -> Option<u64> {
        self.to_u64()
    }
}

impl Entry for Capacity {
    type Packed = Floats;

    #[inline]
    fn integer(&self) -> Option<u64> {
        self.finite()?.to_u64()
    }
}

/// A vector that widens itself when a number does not fit.
#[derive(Clone, Debug)]
pub(crate) enum Column<T: Entry> {
    U32(Vec<u32>),
    U64(Vec<u64>),
    Packed(T::Packed),
    Exact(Vec<T>),
}

impl<T: Entry> Column<T> {
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::U32(numbers) => numbers.len(),
            Self::U64(numbers) => numbers.len(),
            Self::Packed(numbers) => numbers.len(),
            Self::Exact(numbers) => numbers.len(),
        }
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> T {
        match self {
            Self::U32(numbers) => u64::from(numbers[index]).into(),
            Self::U64(numbers) => numbers[index].into(),
            Self::Packed(numbers) => numbers.get(index),
            Self::Exact(numbers) => numbers[index].clone(),
        }
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = T> {
        (0..self.len()).map(|index| self.get(index))
    }

    #[inline]
    pub(crate) fn push(&mut self, number: T) {
        match self {
            Self::U32(numbers) => {
                if let Some(narrow) = narrow(&number) {
                    return numbers.push(narrow);
                }
                numbers.push(0);
            }
            Self::U64(numbers) => numbers.push(0),
            Self::Packed(numbers) => {
                if !numbers.put(numbers.len(), &number) {
                    *self = Self::Exact(self.iter().chain([number]).collect());
                }
                return;
            }
            Self::Exact(numbers) => return numbers.push(number),
        }
        self.set(self.len() - 1, number);
    }

    pub(crate) fn set(&mut self, index: usize, number: T) {
        match (&mut *self, narrow(&number), number.integer()) {
            (Self::U32(numbers), Some(narrow), _) => numbers[index] = narrow,
            (Self::U64(numbers), _, Some(integer)) => numbers[index] = integer,
            (Self::Exact(numbers), ..) => numbers[index] = number,
            (Self::U32(numbers), None, Some(_)) => {
                *self = Self::U64(numbers.iter().map(|&narrow| narrow.into()).collect());
                self.set(index, number);
            }
            (Self::Packed(numbers), ..) => {
                if !numbers.put(index, &number) {
                    *self = Self::Exact(self.iter().collect());
                    self.set(index, number);
                }
            }
            (_, _, None) => {
                let packed = T::Packed::of(self.iter());
                *self = packed.map_or_else(|| Self::Exact(self.iter().collect()), Self::Packed);
                self.set(index, number);
            }
        }
    }
}

#[inline]
fn narrow(number: &impl Entry) -> Option<u32> {
    number.integer()?.try_into().ok()
}

impl<T: Entry> FromIterator<T> for Column<T> {
    fn from_iter<I: IntoIterator<Item = T>>(numbers: I) -> Self {
        let numbers = numbers.into_iter();
        let mut column = Self::U32(Vec::with_capacity(numbers.size_hint().0));
        numbers.for_each(|number| column.push(number));
        column
    }
}

impl<T: Entry + PartialEq> PartialEq for Column<T> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl<T: Entry + Eq> Eq for Column<T> {}

/// All capacities of a network, for [`Network::from_columns`](crate::Network::from_columns):
/// made from a `Vec` of `u32`, `u64` or [`Capacity`], or with `try_from` of `f64`.
///
/// ```
/// use fulkerson::{CapacityColumn, Network};
///
/// let capacities = CapacityColumn::try_from(vec![0.75, f64::INFINITY, 1e-300])?;
/// let network = Network::from_columns(3, vec![[0, 1], [1, 2], [0, 2]], capacities)?;
/// let solution = network.max_flow(0, 2)?;
/// assert_eq!(solution.flows().to_f64s(), [0.75, 0.75, 1e-300]);
/// assert!(solution.value() > "0.75".parse()?);
/// # Ok::<(), fulkerson::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CapacityColumn(pub(crate) Column<Capacity>);

impl From<Vec<u32>> for CapacityColumn {
    fn from(capacities: Vec<u32>) -> Self {
        Self(Column::U32(capacities))
    }
}

impl From<Vec<u64>> for CapacityColumn {
    fn from(capacities: Vec<u64>) -> Self {
        if capacities
            .iter()
            .any(|&capacity| capacity > u32::MAX.into())
        {
            return Self(Column::U64(capacities));
        }
        Self(Column::U32(
            capacities.iter().map(|&capacity| capacity as u32).collect(),
        ))
    }
}

impl From<Vec<Capacity>> for CapacityColumn {
    fn from(capacities: Vec<Capacity>) -> Self {
        if capacities
            .iter()
            .any(|capacity| capacity.integer().is_none())
        {
            let packed = Floats::of(capacities.iter().cloned());
            return Self(packed.map_or(Column::Exact(capacities), Column::Packed));
        }
        Self(capacities.into_iter().collect())
    }
}

/// Takes each float exactly, and keeps it in its eight bytes. The first that is negative or NaN
/// is refused.
impl TryFrom<Vec<f64>> for CapacityColumn {
    type Error = NumberError;

    fn try_from(mut floats: Vec<f64>) -> Result<Self, NumberError> {
        let is_plain = |float: &f64| float.to_bits() <= f64::INFINITY.to_bits();
        for float in floats.iter_mut().filter(|float| !is_plain(float)) {
            Capacity::try_from(*float)?;
            // Only a negative zero gets this far.
            *float = 0.0;
        }
        let is_word = |&float: &f64| float < u64::MAX as f64 && float as u64 as f64 == float;
        if floats.iter().all(is_word) {
            let words: Vec<_> = floats.into_iter().map(|float| float as u64).collect();
            return Ok(words.into());
        }
        Ok(Self(Column::Packed(Floats::new(floats))))
    }
}
