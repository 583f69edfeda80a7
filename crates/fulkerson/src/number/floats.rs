//! Many floats together: their exact sum, and a column of them.

use std::sync::OnceLock;

use num_bigint::BigUint;

use super::float::{FINEST, split};
use super::packed::Packed;
use super::{Amount, Capacity};

/// The exact sum, with one machine addition for each float.
pub(crate) fn sum_floats(floats: impl Iterator<Item = f64>) -> Capacity {
    // Sixteen exponents share a total, which leaves 60 bits for carries.
    let (mut totals, mut infinite) = ([0u128; 128], false);
    for float in floats {
        let (mantissa, exponent) = split(float);
        let place = (exponent - FINEST) as usize;
        totals[place / 16] += u128::from(mantissa) << (place % 16);
        infinite |= float == f64::INFINITY;
    }
    if infinite {
        return Capacity::Infinite;
    }
    let used = totals.iter().enumerate().filter(|(_, total)| **total != 0);
    let parts = used.map(|(place, &total)| BigUint::from(total) << (16 * place));
    Amount::binary(parts.sum(), FINEST).into()
}

/// Capacities that are all floats, infinity among them, at eight bytes each.
#[derive(Clone, Debug)]
pub(crate) struct Floats {
    values: Vec<f64>,
    /// Made only for those who ask for a slice of them.
    capacities: OnceLock<Vec<Capacity>>,
}

impl Floats {
    pub(super) fn new(values: Vec<f64>) -> Self {
        Self {
            values,
            capacities: OnceLock::new(),
        }
    }

    pub(crate) fn values(&self) -> &[f64] {
        &self.values
    }

    pub(crate) fn capacities(&self) -> &[Capacity] {
        let all = || self.values.iter().map(|&float| Capacity::of_float(float));
        self.capacities.get_or_init(|| all().collect())
    }

    /// The largest finite value, and whether any is infinite.
    pub(crate) fn widest(&self) -> (f64, bool) {
        let (mut widest, mut infinite) = ([0.0; 4], false);
        for block in self.values.chunks(4) {
            for (widest, &float) in widest.iter_mut().zip(block) {
                let finite = if float == f64::INFINITY { 0.0 } else { float };
                *widest = if finite > *widest { finite } else { *widest };
                infinite |= float == f64::INFINITY;
            }
        }
        (widest.into_iter().fold(0.0, f64::max), infinite)
    }

    /// How many binary places the longest fraction has.
    pub(crate) fn places(&self) -> u32 {
        let places = self.values.iter().map(|&float| match split(float) {
            (0, _) => 0,
            (mantissa, exponent) => -exponent - mantissa.trailing_zeros() as i32,
        });
        places.fold(0, i32::max).unsigned_abs()
    }
}

impl Packed<Capacity> for Floats {
    fn of(capacities: impl Iterator<Item = Capacity>) -> Option<Self> {
        let values = capacities.map(|capacity| capacity.as_float());
        values.collect::<Option<_>>().map(Self::new)
    }

    fn len(&self) -> usize {
        self.values.len()
    }

    fn get(&self, index: usize) -> Capacity {
        Capacity::of_float(self.values[index])
    }

    fn put(&mut self, index: usize, capacity: &Capacity) -> bool {
        fn put<T>(all: &mut Vec<T>, index: usize, one: T) {
            match all.get_mut(index) {
                Some(place) => *place = one,
                None => all.push(one),
            }
        }
        let Some(float) = capacity.as_float() else {
            return false;
        };
        put(&mut self.values, index, float);
        if let Some(capacities) = self.capacities.get_mut() {
            put(capacities, index, capacity.clone());
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;
    use num_rational::BigRational;

    use super::*;
    use crate::number::float::tests::samples;

    #[test]
    fn sums_agree_with_big_rationals() {
        let in_finest_steps = |ratio: BigRational| (ratio.numer() << -FINEST) / ratio.denom();
        let all: Vec<_> = samples().collect();
        let carrying = [f64::MAX; 5000];
        for floats in
            all.chunks(1)
                .step_by(7)
                .chain(all.chunks(100))
                .chain([&all[..], &carrying, &[]])
        {
            let exact = floats
                .iter()
                .map(|&float| BigRational::from_float(float).unwrap());
            let expected: BigInt = exact.map(in_finest_steps).sum();
            let sum = sum_floats(floats.iter().copied());
            let sum = sum.finite().unwrap();
            let found = BigInt::from(sum.numerator() << -FINEST);
            assert_eq!(found, expected * BigInt::from(sum.denominator()));
        }
        assert_eq!(
            sum_floats([1.0, f64::INFINITY].into_iter()),
            Capacity::Infinite
        );
    }
}
