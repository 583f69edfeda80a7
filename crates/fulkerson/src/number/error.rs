//! Why something is not a number.

use std::convert::Infallible;

// The limits keep one short line from costing minutes or gigabytes.
pub(super) const MAX_DIGITS: usize = 30_000;
pub(super) const MAX_EXPONENT: u32 = 4_000;

/// Why something is not an [`Amount`](crate::Amount) or a [`Capacity`](crate::Capacity).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    /// The text has none of the accepted forms.
    #[error("not a number such as 12, 2.5, 1e6 or 7/3")]
    Syntax,
    /// Below zero.
    #[error("a capacity or flow cannot be negative")]
    Negative,
    /// NaN.
    #[error("NaN is not a number")]
    NotANumber,
    /// Infinite, where only a finite amount will do.
    #[error("only a capacity can be infinite")]
    Infinite,
    /// A fraction over zero.
    #[error("the denominator is zero")]
    ZeroDenominator,
    /// More than 30,000 digits.
    #[error("the number is past the limit of {MAX_DIGITS} digits")]
    TooManyDigits,
    /// An exponent beyond ±4,000.
    #[error("the exponent is past the limit of ±{MAX_EXPONENT}")]
    ExponentTooLarge,
}

impl From<Infallible> for NumberError {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}
