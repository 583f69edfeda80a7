//! Turns a network's numbers into integers of one width.

use std::ops::Shl;

use super::infinite::finite_cut;
use crate::number::{Column, Denominator, Integer, Numerators, float};
use crate::{Amount, Capacity, Error, Flow, Network, Terminals};

/// One long denominator lengthens every capacity; this caps what a small file can cost.
const MAX_SCALED_BYTES: u64 = 1 << 30;

/// An integer type that can be filled from machine words.
pub(crate) trait Scalable: Integer + TryFrom<u64> + Shl<u32, Output = Self> {
    /// Converts a word that is known to fit.
    #[inline]
    fn of(word: u64) -> Self {
        Self::try_from(word).unwrap_or_else(|_| unreachable!("the width was chosen to fit"))
    }
}

impl<W: Integer + TryFrom<u64> + Shl<u32, Output = W>> Scalable for W {}

/// The factor that makes every number an integer, and how long those integers are.
pub(crate) struct Plan<'a> {
    network: &'a Network,
    denominator: Denominator,
    /// What stands for an infinite capacity, already scaled; zero if there is none.
    infinity: Amount,
    /// No capacity, once scaled, is wider.
    widest: Amount,
    pub(crate) bits: u64,
}

impl<'a> Plan<'a> {
    pub(crate) fn new(
        network: &'a Network,
        terminals: &Terminals,
        start: Option<&Flow>,
    ) -> Result<Self, Error> {
        let mut denominator = network.common_denominator().clone();
        let highest_start = start.map_or(Ok(Amount::ZERO), |flow| admit(flow, &mut denominator))?;
        let (widest, any_infinite) = match &network.capacities {
            Column::U32(all) => (all.iter().copied().max().unwrap_or(0).into(), false),
            Column::U64(all) => (all.iter().copied().max().unwrap_or(0).into(), false),
            Column::Packed(floats) => {
                let (widest, any_infinite) = floats.widest();
                (Amount::of_float(widest), any_infinite)
            }
            Column::Exact(all) => {
                let widest = all.iter().filter_map(Capacity::finite).max();
                (widest.cloned().unwrap_or_default(), true)
            }
        };
        let cut = if any_infinite {
            finite_cut(network, terminals)?
        } else {
            None
        };
        // No minimum cut holds an arc that is wider than some whole cut.
        let infinity = cut.map_or(Amount::ZERO, |cut| {
            denominator.scale(&(&(&cut + &highest_start) + &Amount::ONE))
        });
        let widest = denominator.scale(&widest).max(infinity.clone());
        Ok(Self {
            network,
            denominator,
            infinity,
            bits: widest.bits(),
            widest,
        })
    }

    /// How many of the integers make one of the user's.
    pub(crate) fn unit(&self) -> &Amount {
        self.denominator.get()
    }

    pub(crate) fn fits_a_word(&self) -> bool {
        self.bits <= 64
    }

    /// Whether the sum of all capacities could pass a signed 128-bit integer.
    pub(crate) fn needs_big_integers(&self) -> bool {
        self.bits + Amount::from(self.network.arc_count() as u64).bits() >= 127
    }

    /// Refuses to scale capacities to a length that is out of all proportion to the input.
    pub(crate) fn check_memory(&self) -> Result<(), Error> {
        match self.network.arc_count() as u64 * (self.unit().bits() / 8) {
            bytes if self.unit().bits() > 64 && bytes > MAX_SCALED_BYTES => {
                Err(Error::OutOfMemory { bytes })
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn capacities<W: Scalable>(&self) -> Vec<W> {
        let infinity = W::from_amount(&self.infinity);
        let scale = |capacity: &Capacity| match capacity {
            Capacity::Finite(amount) => W::from_amount(&self.denominator.scale(amount)),
            Capacity::Infinite => infinity.clone(),
        };
        match (&self.network.capacities, self.unit().log2()) {
            (Column::U32(all), Some(0)) => all.iter().map(|&word| W::of(word.into())).collect(),
            (Column::U64(all), Some(0)) => all.iter().map(|&word| W::of(word)).collect(),
            (Column::Packed(floats), Some(places)) => {
                let scale = |&float: &f64| {
                    let (mantissa, exponent) = float::split(float);
                    let (up, down) = ((exponent + places).max(0), (exponent + places).min(0));
                    match mantissa.unbounded_shr(down.unsigned_abs()) {
                        _ if float == f64::INFINITY => infinity.clone(),
                        0 => W::default(),
                        word => W::of(word) << up.unsigned_abs(),
                    }
                };
                floats.values().iter().map(scale).collect()
            }
            (Column::Exact(all), _) => all.iter().map(scale).collect(),
            (other, _) => other.iter().map(|capacity| scale(&capacity)).collect(),
        }
    }

    /// The flow that this plan was made for, none of it above the widest capacity.
    pub(super) fn flows<W: Scalable>(&self, flow: &Flow) -> Vec<W> {
        let limit = self.widest.to_u64().unwrap_or(u64::MAX);
        let word = |word: u64| W::of(word.min(limit));
        let whole = *self.unit() == Amount::ONE;
        let integer = |integer: Amount| W::from_amount((&integer).min(&self.widest));
        match &flow.0 {
            Column::U32(all) if whole => all.iter().map(|&narrow| word(narrow.into())).collect(),
            Column::U64(all) if whole => all.iter().copied().map(word).collect(),
            Column::Packed(quotients) if quotients.denominator() == self.unit() => match quotients
                .numerators()
            {
                Numerators::Words(all) => all.iter().copied().map(word).collect(),
                Numerators::Big(all) => all.iter().map(|big| integer(big.clone().into())).collect(),
            },
            other => other
                .iter()
                .map(|amount| integer(self.denominator.scale(&amount)))
                .collect(),
        }
    }
}

/// Makes `denominator` serve a starting flow too, and gives that flow's largest amount.
fn admit(flow: &Flow, denominator: &mut Denominator) -> Result<Amount, Error> {
    Ok(match &flow.0 {
        Column::U32(all) => all.iter().copied().max().unwrap_or(0).into(),
        Column::U64(all) => all.iter().copied().max().unwrap_or(0).into(),
        Column::Packed(quotients) if quotients.denominator() == denominator.get() => {
            let highest: Amount = match quotients.numerators() {
                Numerators::Words(all) => all.iter().copied().max().unwrap_or(0).into(),
                Numerators::Big(all) => all.iter().max().cloned().unwrap_or_default().into(),
            };
            highest.divided_by(quotients.denominator())
        }
        other => other.iter().try_fold(Amount::ZERO, |highest, amount| {
            denominator.include(&amount).map(|()| highest.max(amount))
        })?,
    })
}
