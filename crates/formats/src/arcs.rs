//! Arcs as they are read, in the columns that a network takes over without a copy.

use std::mem;

use fulkerson::{Amount, Capacities, Capacity, CapacityColumn, Network, NumberError};
use rayon::prelude::*;

use crate::error::{Error, Result, quoted};
use crate::hex_float;
use crate::limits::LongNumbers;

/// The fewest arcs that are worth handing to another thread.
pub(crate) const GRAIN: usize = 1 << 16;

#[derive(Default)]
pub(crate) struct Arcs {
    pub(crate) ends: Vec<[u32; 2]>,
    capacities: Column,
    long_numbers: LongNumbers,
}

/// Capacities in the narrowest form that holds all of them so far.
enum Column {
    U32(Vec<u32>),
    U64(Vec<u64>),
    /// Only binary files have floats. None is negative or NaN.
    F64(Vec<f64>),
    Exact(Vec<Capacity>),
}

impl Default for Column {
    fn default() -> Column {
        Column::U32(Vec::new())
    }
}

/// Runs the same code on a column of any width.
macro_rules! any_width {
    ($column:expr, $values:ident => $body:expr) => {
        match $column {
            Column::U32($values) => $body,
            Column::U64($values) => $body,
            Column::F64($values) => $body,
            Column::Exact($values) => $body,
        }
    };
}

impl Column {
    /// Makes the column one step wider.
    #[cold]
    fn widen(&mut self) {
        *self = match mem::take(self) {
            Column::U32(values) => Column::U64(values.into_iter().map(u64::from).collect()),
            Column::U64(values) => Column::Exact(values.into_iter().map(exact).collect()),
            Column::F64(values) => Column::Exact(values.into_iter().map(exact_float).collect()),
            widest => widest,
        };
    }

    #[inline]
    fn push_integer(&mut self, capacity: u64) {
        loop {
            match (&mut *self, u32::try_from(capacity)) {
                (Column::U32(values), Ok(narrow)) => return values.push(narrow),
                (Column::F64(values), Ok(narrow)) => return values.push(narrow.into()),
                (Column::U32(_) | Column::F64(_), Err(_)) => self.widen(),
                (Column::U64(values), _) => return values.push(capacity),
                (Column::Exact(values), _) => return values.push(exact(capacity)),
            }
        }
    }

    #[inline]
    fn push_float(&mut self, capacity: f64) {
        self.admit_floats();
        match self {
            Column::F64(values) => values.push(capacity),
            _ => self.exact().push(exact_float(capacity)),
        }
    }

    #[inline]
    fn admit_floats(&mut self) {
        if let Column::U32(values) = self {
            *self = Column::F64(values.iter().copied().map(f64::from).collect());
        }
    }

    fn exact(&mut self) -> &mut Vec<Capacity> {
        loop {
            match self {
                Column::Exact(values) => return values,
                _ => self.widen(),
            }
        }
    }

    fn append(&mut self, other: &mut Column) {
        loop {
            match (&mut *self, &mut *other) {
                (Column::U32(ours), Column::U32(theirs)) => return ours.append(theirs),
                (Column::U64(ours), Column::U64(theirs)) => return ours.append(theirs),
                (Column::Exact(ours), Column::Exact(theirs)) => return ours.append(theirs),
                (Column::F64(ours), Column::F64(theirs)) => return ours.append(theirs),
                (Column::U32(_), Column::F64(_)) => self.admit_floats(),
                (Column::U32(_), _) | (_, Column::Exact(_)) => self.widen(),
                _ => other.widen(),
            }
        }
    }
}

impl Arcs {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub(crate) fn push_integer(&mut self, ends: [u32; 2], capacity: u64) {
        self.ends.push(ends);
        self.capacities.push_integer(capacity);
    }

    /// `capacity` is neither negative nor NaN.
    #[inline]
    pub(crate) fn push_float(&mut self, ends: [u32; 2], capacity: f64) {
        self.ends.push(ends);
        self.capacities.push_float(capacity);
    }

    pub(crate) fn push(&mut self, ends: [u32; 2], capacity: Capacity) -> Result<()> {
        if let Some(integer) = small_integer(&capacity) {
            self.push_integer(ends, integer);
            return Ok(());
        }
        if let Some(amount) = capacity.finite() {
            self.long_numbers.admit(amount)?;
        }
        self.ends.push(ends);
        self.capacities.exact().push(capacity);
        Ok(())
    }

    /// Adds an arc with the capacity of one of `other`'s.
    #[inline]
    pub(crate) fn push_like(&mut self, ends: [u32; 2], other: &Arcs, arc: usize) -> Result<()> {
        let Column::U32(values) = &other.capacities else {
            return self.push(ends, other.capacity(arc));
        };
        self.push_integer(ends, values[arc].into());
        Ok(())
    }

    pub(crate) fn capacity(&self, arc: usize) -> Capacity {
        match &self.capacities {
            Column::U32(values) => exact(values[arc].into()),
            Column::U64(values) => exact(values[arc]),
            Column::F64(values) => exact_float(values[arc]),
            Column::Exact(values) => values[arc].clone(),
        }
    }

    pub(crate) fn set_capacity(&mut self, arc: usize, capacity: Capacity) {
        let integer = small_integer(&capacity);
        let narrow = integer.and_then(|integer| u32::try_from(integer).ok());
        match (&mut self.capacities, narrow, integer) {
            (Column::U32(values), Some(narrow), _) => values[arc] = narrow,
            (Column::U64(values), _, Some(integer)) => values[arc] = integer,
            (column, ..) => column.exact()[arc] = capacity,
        }
    }

    /// Moves all of `other` to the end, on the way to the `expected` count that a header claims.
    ///
    /// The allocation grows eightfold and lands exactly on that count, so a true header costs little
    /// copying and a false one little memory.
    pub(crate) fn append(&mut self, other: &mut Arcs, expected: u64) -> Result<()> {
        self.long_numbers.absorb(&mut other.long_numbers)?;
        let needed = self.len() + other.len();
        if needed > self.ends.capacity() && needed as u64 <= expected {
            let mut size = expected;
            while size / 8 >= needed as u64 {
                size /= 8;
            }
            let extra = size as usize - self.len();
            self.ends.reserve_exact(extra);
            any_width!(&mut self.capacities, values => values.reserve_exact(extra));
        }
        self.ends.append(&mut other.ends);
        self.capacities.append(&mut other.capacities);
        Ok(())
    }

    pub(crate) fn remove_first(&mut self, count: usize) {
        self.ends.drain(..count);
        any_width!(&mut self.capacities, values => drop(values.drain(..count)));
    }

    pub(crate) fn make_unit(&mut self) {
        self.capacities = Column::U32(vec![1; self.len()]);
    }

    /// Follows each arc with its opposite.
    pub(crate) fn add_opposites(&mut self) {
        self.ends = doubled(&self.ends, |&[from, to]| [to, from]);
        any_width!(&mut self.capacities, values => *values = doubled(values, Clone::clone));
    }

    pub(crate) fn into_network(self, nodes: usize) -> Result<Network> {
        let capacities: CapacityColumn = match self.capacities {
            Column::U32(values) => values.into(),
            Column::U64(values) => values.into(),
            Column::F64(values) => values.try_into().expect(FLOATS_ARE_CHECKED),
            Column::Exact(values) => values.into(),
        };
        Network::from_columns(nodes, self.ends, capacities)
            .map_err(|error| Error::new(error.to_string()))
    }
}

impl From<&Network> for Arcs {
    fn from(network: &Network) -> Arcs {
        let capacities = match network.capacities() {
            Capacities::U32(values) => Column::U32(values.to_vec()),
            Capacities::U64(values) => Column::U64(values.to_vec()),
            Capacities::Exact(values) => Column::Exact(values.to_vec()),
        };
        let ends = network.ends().to_vec();
        Arcs {
            ends,
            capacities,
            ..Arcs::default()
        }
    }
}

/// Follows each value with its `opposite`.
fn doubled<T: Clone + Send + Sync>(values: &[T], opposite: impl Fn(&T) -> T + Sync) -> Vec<T> {
    let pairs = values.par_iter().with_min_len(GRAIN);
    let pairs: Vec<_> = pairs
        .map(|value| [value.clone(), opposite(value)])
        .collect();
    pairs.into_flattened()
}

fn exact(integer: u64) -> Capacity {
    Capacity::Finite(Amount::from(integer))
}

const FLOATS_ARE_CHECKED: &str = "no float is negative or NaN";

fn exact_float(float: f64) -> Capacity {
    float.try_into().expect(FLOATS_ARE_CHECKED)
}

fn small_integer(capacity: &Capacity) -> Option<u64> {
    match capacity {
        Capacity::Finite(amount) => amount.to_u64(),
        Capacity::Infinite => None,
    }
}

/// Parses a capacity as the library spells them.
pub(crate) fn parse_capacity(text: &str) -> Result<Capacity> {
    if text.len() < 10
        && text.starts_with(|c: char| c.is_ascii_digit())
        && let Ok(integer) = text.parse::<u32>()
    {
        return Ok(exact(integer.into()));
    }
    text.parse().or_else(|error| {
        if let Some(amount) = hex_float::parse(text) {
            return Ok(Capacity::Finite(amount));
        }
        let cure = match error {
            NumberError::Negative => "turn the arc round, or write inf if it has no bound",
            NumberError::TooManyDigits | NumberError::ExponentTooLarge => {
                "change the unit, or write inf if the arc has no bound"
            }
            _ => "write a number without a unit, or inf if the arc has no bound",
        };
        let message = format!("the capacity {} is refused: {error}", quoted(text));
        Err(Error::new(message).cure(cure))
    })
}
