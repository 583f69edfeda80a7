//! Text to exact numbers.

use std::str::FromStr;

use num_bigint::BigUint;

use super::error::{MAX_DIGITS, MAX_EXPONENT, NumberError};
use super::{Amount, Capacity};

impl FromStr for Capacity {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        let text = text.trim();
        let (negative, magnitude) = match text.strip_prefix(['-', '−']) {
            Some(rest) => (true, rest),
            None => (false, text.strip_prefix('+').unwrap_or(text)),
        };
        let is = |word: &str| magnitude.eq_ignore_ascii_case(word);
        let capacity = if is("inf") || is("infinity") || is("∞") {
            Self::Infinite
        } else if is("nan") {
            return Err(NumberError::NotANumber);
        } else if let Some((top, bottom)) = magnitude.split_once('/') {
            Self::Finite(Amount::ratio(
                decimal(top.trim())?,
                decimal(bottom.trim())?,
            )?)
        } else {
            Self::Finite(decimal(magnitude)?)
        };
        if negative && capacity != Self::Finite(Amount::ZERO) {
            return Err(NumberError::Negative);
        }
        Ok(capacity)
    }
}

impl FromStr for Amount {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        match text.parse()? {
            Capacity::Finite(amount) => Ok(amount),
            Capacity::Infinite => Err(NumberError::Infinite),
        }
    }
}

/// Reads `DIGITS[.DIGITS][e[±]DIGITS]`, where either side of the point may be empty.
fn decimal(text: &str) -> Result<Amount, NumberError> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = integer(whole, fraction)?;
    let shift = signed_exponent(exponent)? - fraction.len() as i32;
    let scale = match 10u64.checked_pow(shift.unsigned_abs()) {
        Some(scale) => Amount::from(scale),
        None => BigUint::from(10u32).pow(shift.unsigned_abs()).into(),
    };
    Ok(if shift < 0 {
        digits.divided_by(&scale)
    } else {
        &digits * &scale
    })
}

/// The integer that the digits of both parts spell together.
fn integer(high: &str, low: &str) -> Result<Amount, NumberError> {
    let digits = || {
        high.bytes()
            .chain(low.bytes())
            .map(|byte| byte.wrapping_sub(b'0'))
    };
    match high.len() + low.len() {
        _ if digits().any(|digit| digit > 9) => Err(NumberError::Syntax),
        0 => Err(NumberError::Syntax),
        1..=19 => Ok(digits()
            .fold(0, |sum, digit| sum * 10 + u64::from(digit))
            .into()),
        20..=MAX_DIGITS => BigUint::from_radix_be(&digits().collect::<Vec<_>>(), 10)
            .map(Amount::from)
            .ok_or(NumberError::Syntax),
        _ => Err(NumberError::TooManyDigits),
    }
}

fn signed_exponent(text: &str) -> Result<i32, NumberError> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(NumberError::Syntax);
    }
    text.parse()
        .ok()
        .filter(|exponent: &i32| exponent.unsigned_abs() <= MAX_EXPONENT)
        .ok_or(NumberError::ExponentTooLarge)
}
