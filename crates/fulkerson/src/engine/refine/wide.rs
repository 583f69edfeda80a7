//! The numbers whose leading bits can be solved apart from the rest.

use std::ops::AddAssign;
use std::panic::UnwindSafe;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::Amount;
use crate::number::{float, sum_floats};

/// The bits of a round. Two opposite arcs together still fit in a word.
pub(super) const BITS: i32 = 56;
const FULL: u64 = 1 << BITS;

/// A capacity. A `unit` is an exponent of two, and the default is zero.
///
/// Floats round, but not where it matters: a residual that is below the slack is exact, since it
/// is either the tail of a float's own bits or a few whole units, and a wider one stays wider.
pub(super) trait Wide:
    Clone + Default + PartialOrd + for<'a> AddAssign<&'a Self> + Send + UnwindSafe + 'static
{
    /// `words · 2^unit`.
    fn of(words: u64, unit: i32) -> Self;

    /// An exponent whose power is above this.
    fn top(&self) -> i32;

    /// How many whole units this holds, but at most `2^BITS`.
    fn leading(&self, unit: i32) -> u64;

    /// What is left after `words` of the [`leading`](Self::leading) units.
    fn less(&self, words: u64, unit: i32) -> Self;

    /// This, if finite, in units of `2^finest`.
    fn multiple(&self, finest: i32) -> BigUint;

    /// The exact sum of finite capacities in the user's numbers, where `scale` finest steps are one.
    fn total<'a>(all: impl Iterator<Item = &'a Self>, scale: &Amount) -> Amount;
}

impl Wide for f64 {
    #[inline]
    fn of(words: u64, unit: i32) -> Self {
        float::shifted(words as i64 as f64, unit)
    }

    fn top(&self) -> i32 {
        // A bounded flow is at most a sum of finite floats, even where that sum overflows.
        match self.is_finite() {
            true => float::split(*self).1 + (64 - float::split(*self).0.leading_zeros()) as i32,
            false => f64::MAX_EXP + 30,
        }
    }

    #[inline]
    fn leading(&self, unit: i32) -> u64 {
        let units = float::shifted(*self, -unit);
        (if units < FULL as f64 {
            units
        } else {
            FULL as f64
        }) as i64 as u64
    }

    #[inline]
    fn less(&self, words: u64, unit: i32) -> Self {
        // `words` may have more bits than a float, which `leading` never has.
        let leading = self.leading(unit);
        let taken = Self::of(leading, unit);
        match *self == f64::INFINITY {
            true => *self,
            false => (self - taken) + Self::of(leading - words, unit),
        }
    }

    fn multiple(&self, finest: i32) -> BigUint {
        float::multiple(*self, finest)
    }

    fn total<'a>(all: impl Iterator<Item = &'a Self>, _: &Amount) -> Amount {
        let sum = sum_floats(all.copied());
        sum.finite()
            .expect("no minimum cut holds an infinite arc")
            .clone()
    }
}

impl Wide for BigUint {
    fn of(words: u64, unit: i32) -> Self {
        Self::from(words) << unit
    }

    fn top(&self) -> i32 {
        self.bits() as i32
    }

    fn leading(&self, unit: i32) -> u64 {
        match self.top() - unit {
            ..=0 => 0,
            1..=BITS => (self >> unit).to_u64().unwrap_or(FULL),
            _ => FULL,
        }
    }

    fn less(&self, words: u64, unit: i32) -> Self {
        self - Self::of(words, unit)
    }

    fn multiple(&self, _: i32) -> BigUint {
        self.clone()
    }

    fn total<'a>(all: impl Iterator<Item = &'a Self>, scale: &Amount) -> Amount {
        Amount::from(all.sum::<Self>()).divided_by(scale)
    }
}
