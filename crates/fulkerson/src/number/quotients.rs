//! Amounts over one denominator, which are brought to lowest terms only when they are read.

use std::panic::UnwindSafe;
use std::sync::{Arc, LazyLock};

use num_bigint::BigUint;

use super::packed::Packed;
use super::{Amount, float};

/// One integer for each arc.
#[derive(Debug)]
pub(crate) enum Numerators {
    Words(Vec<u64>),
    Big(Vec<BigUint>),
}

type Recipe = Box<dyn FnOnce() -> Numerators + Send + UnwindSafe>;

/// The flows of a network whose capacities are not all integers.
#[derive(Clone, Debug)]
pub(crate) struct Quotients {
    len: usize,
    numerators: Arc<LazyLock<Numerators, Recipe>>,
    denominator: Amount,
}

impl Quotients {
    /// `numerators` must give `len` of them. It is called when the first is read.
    pub(crate) fn new(
        len: usize,
        numerators: impl FnOnce() -> Numerators + Send + UnwindSafe + 'static,
        denominator: Amount,
    ) -> Self {
        let numerators = Arc::new(LazyLock::new(Box::new(numerators) as Recipe));
        Self {
            len,
            numerators,
            denominator,
        }
    }

    pub(crate) fn numerators(&self) -> &Numerators {
        &self.numerators
    }

    pub(crate) fn denominator(&self) -> &Amount {
        &self.denominator
    }

    /// The nearest float to each amount.
    pub(crate) fn to_f64s(&self) -> Vec<f64> {
        // Down to the finest float, dividing by a power of two rounds no second time.
        let exponent = self.denominator.log2().map(|places| -places);
        let short = |word: u64| word >> f64::MANTISSA_DIGITS == 0;
        let divisor = self.denominator.to_u64().filter(|&word| short(word));
        match (self.numerators(), exponent, divisor) {
            (Numerators::Words(words), Some(exponent @ float::FINEST..), _) => words
                .iter()
                .map(|&word| float::shifted(word as f64, exponent))
                .collect(),
            (Numerators::Big(all), Some(exponent @ float::FINEST..), _) => all
                .iter()
                .map(|big| float::nearest(big, exponent))
                .collect(),
            (Numerators::Words(words), _, Some(divisor)) if words.iter().copied().all(short) => {
                words
                    .iter()
                    .map(|&word| word as f64 / divisor as f64)
                    .collect()
            }
            _ => (0..self.len).map(|arc| self.get(arc).to_f64()).collect(),
        }
    }
}

impl Packed<Amount> for Quotients {
    fn len(&self) -> usize {
        self.len
    }

    fn get(&self, index: usize) -> Amount {
        let numerator: Amount = match self.numerators() {
            Numerators::Words(words) => words[index].into(),
            Numerators::Big(all) => all[index].clone().into(),
        };
        numerator.divided_by(&self.denominator)
    }
}
