//! C's hexadecimal floats, such as `0x1.8p-1`, which Boost writes into GraphML.

use fulkerson::Amount;

/// Enough for any `long double`.
const LARGEST_EXPONENT: u32 = 16_500;

/// The digits without their point, and the power of two that they are multiplied by.
pub(crate) fn split(text: &str) -> Option<(u128, i32)> {
    let number = text
        .strip_prefix("0x")
        .or_else(|| text.strip_prefix("0X"))?;
    let (digits, exponent) = number.split_once(['p', 'P'])?;
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let fraction = fraction.trim_end_matches('0');
    let mut digits = whole.chars().chain(fraction.chars());
    let append =
        |sum: u128, digit: char| Some(sum.checked_mul(16)? + u128::from(digit.to_digit(16)?));
    let mantissa = digits
        .try_fold(0, append)
        .filter(|_| !whole.is_empty() || !fraction.is_empty())?;
    let shift = i32::try_from(fraction.len()).ok()?.checked_mul(4)?;
    let exponent = exponent.parse::<i32>().ok()?.checked_sub(shift)?;
    (exponent.unsigned_abs() <= LARGEST_EXPONENT).then_some((mantissa, exponent))
}

/// Its exact value.
pub(crate) fn parse(text: &str) -> Option<Amount> {
    let (mantissa, exponent) = split(text.strip_prefix('+').unwrap_or(text))?;
    let power = Amount::from(Amount::from(1_u32).numerator() << exponent.unsigned_abs());
    match exponent < 0 {
        true => Amount::ratio(mantissa, power).ok(),
        false => Some(&Amount::from(mantissa) * &power),
    }
}
