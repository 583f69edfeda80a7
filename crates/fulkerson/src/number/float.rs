//! Floats as the exact binary fractions that they are. None here is negative or NaN.

use num_bigint::BigUint;

/// Every float is a multiple of 2 to this power.
pub(crate) const FINEST: i32 = -1074;

/// A finite float as `mantissa · 2^exponent`.
#[inline]
pub(crate) fn split(float: f64) -> (u64, i32) {
    let (biased, fraction) = (
        float.to_bits() >> 52 & 0x7FF,
        float.to_bits() & ((1 << 52) - 1),
    );
    let mantissa = fraction | u64::from(biased != 0) << 52;
    (mantissa, biased.max(1) as i32 - 1 + FINEST)
}

/// `float · 2^exponent`, for an exponent of at most 2044 either way.
#[inline]
pub(crate) fn shifted(float: f64, exponent: i32) -> f64 {
    let power = |exponent: i32| f64::from_bits(((exponent + 1023) as u64) << 52);
    float * power(exponent / 2) * power(exponent - exponent / 2)
}

/// The float nearest to `integer · 2^exponent`, for an exponent of [`FINEST`] or more.
pub(crate) fn nearest(integer: &BigUint, exponent: i32) -> f64 {
    let mut digits = integer.iter_u64_digits();
    let (high, low) = (digits.next_back(), digits.next_back());
    let leading = u128::from(high.unwrap_or(0)) << 64 | u128::from(low.unwrap_or(0));
    let exponent = 64 * (integer.iter_u64_digits().len() as i64 - 2) + i64::from(exponent);
    // The last bit stands for all that are dropped, which breaks ties the right way.
    let dropped = u128::from(digits.any(|digit| digit != 0));
    shifted((leading | dropped) as f64, exponent.min(2044) as i32)
}

/// A finite float as a multiple of `2^finest`, which it must be.
pub(crate) fn multiple(float: f64, finest: i32) -> BigUint {
    let (mantissa, exponent) = split(float);
    match u32::try_from(exponent - finest) {
        Ok(up) => BigUint::from(mantissa) << up,
        Err(_) => mantissa.unbounded_shr(exponent.abs_diff(finest)).into(),
    }
}

#[cfg(test)]
pub(super) mod tests {
    use num_rational::{BigRational, Ratio};
    use num_traits::ToPrimitive;

    use super::*;

    #[test]
    fn long_integers_round_as_ratios_do() {
        let one = || BigUint::from(1u32);
        let tie = || (one() << 253) + (one() << 200);
        let integers = [
            BigUint::ZERO,
            one(),
            u64::MAX.into(),
            tie(),
            tie() + 1u32,
            tie() << 2000,
        ];
        for integer in integers {
            for places in [0, 1, 53, 1000, 1074] {
                let ratio = Ratio::new(integer.clone(), one() << places);
                assert_eq!(Some(nearest(&integer, -places)), ratio.to_f64(), "{ratio}");
            }
        }
    }

    #[test]
    fn splitting_agrees_with_big_rationals() {
        for float in samples() {
            let (mantissa, exponent) = split(float);
            let exact = BigRational::from_float(float).unwrap();
            let two = BigRational::from_integer(2.into());
            assert_eq!(
                BigRational::from_integer(mantissa.into()) * two.pow(exponent),
                exact
            );
        }
    }

    /// Each exponent with its least, its greatest and some other mantissa.
    pub(in crate::number) fn samples() -> impl Iterator<Item = f64> {
        (0..0x7FFu64).flat_map(|exponent| {
            let other = exponent.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 12 | 1;
            [0, other, (1 << 52) - 1].map(|fraction| f64::from_bits(exponent << 52 | fraction))
        })
    }
}
