//! The least common denominator of many amounts.

use num_integer::Integer;

use super::Amount;
use crate::Error;
use crate::limits::MAX_DENOMINATOR_BITS;

/// The smallest factor that makes every amount included so far an integer.
#[derive(Clone, Debug)]
pub(crate) struct Denominator(Amount);

impl Denominator {
    pub(crate) const ONE: Self = Self(Amount::ONE);

    pub(crate) fn of<'a>(amounts: impl IntoIterator<Item = &'a Amount>) -> Result<Self, Error> {
        let mut denominator = Self::ONE;
        amounts
            .into_iter()
            .try_for_each(|amount| denominator.include(amount))?;
        Ok(denominator)
    }

    /// That of binary fractions with this many places.
    pub(crate) fn binary(places: u32) -> Self {
        Self(Amount::binary(1u32.into(), places as i32))
    }

    /// Leaves `self` unchanged if the result would be too long.
    pub(crate) fn include(&mut self, amount: &Amount) -> Result<(), Error> {
        if amount.is_integer() {
            return Ok(());
        }
        let divides = match (self.0.to_u64(), amount.small()) {
            (Some(common), Some((_, bottom))) => common.is_multiple_of(bottom as u64),
            _ => self.0.numerator().is_multiple_of(&amount.denominator()),
        };
        if !divides {
            let common = self.0.numerator().lcm(&amount.denominator());
            if common.bits() > MAX_DENOMINATOR_BITS {
                return Err(Error::DenominatorTooLarge);
            }
            self.0 = common.into();
        }
        Ok(())
    }

    pub(crate) fn get(&self) -> &Amount {
        &self.0
    }

    /// An included amount as an integer.
    #[inline]
    pub(crate) fn scale(&self, amount: &Amount) -> Amount {
        match (self.0.small(), amount.small()) {
            (Some((common, _)), Some((top, bottom))) => {
                (top * u128::from(common as u64 / bottom as u64)).into()
            }
            _ => (self.0.numerator() / amount.denominator() * amount.numerator()).into(),
        }
    }
}
