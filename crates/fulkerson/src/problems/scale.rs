//! Exact amounts as integers over one denominator, for reductions that add and subtract them.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::number::{Column, Denominator, Integer, Numerators, Quotients};
use crate::{Amount, ArcId, Capacity, CapacityColumn, Error, Flow, Network};

/// One long denominator lengthens every number; this caps what a small input can cost.
const MAX_SCALED_BYTES: u64 = 1 << 30;

/// An integer type for scaled amounts. Both conversions are of integers that are known to fit.
pub(super) trait Wide: Integer + From<u64> + Into<BigUint> + ToPrimitive {
    fn from_u128(integer: u128) -> Self;

    fn from_big(integer: &BigUint) -> Self {
        Self::from_u128(integer.to_u128().expect("the width was chosen to fit"))
    }
}

impl Wide for u64 {
    fn from_u128(integer: u128) -> Self {
        integer as u64
    }
}

impl Wide for u128 {
    fn from_u128(integer: u128) -> Self {
        integer
    }
}

impl Wide for BigUint {
    fn from_u128(integer: u128) -> Self {
        integer.into()
    }

    fn from_big(integer: &BigUint) -> Self {
        integer.clone()
    }
}

/// Evaluates `body` with `W` as the narrowest [`Wide`] type of at least so many bits.
macro_rules! with_bits {
    ($bits:expr, $W:ident => $body:expr) => {
        match $bits {
            ..=64 => {
                type $W = u64;
                $body
            }
            65..=128 => {
                type $W = u128;
                $body
            }
            _ => {
                type $W = num_bigint::BigUint;
                $body
            }
        }
    };
}
pub(super) use with_bits;

/// A common denominator, and a bound on the amounts that it serves.
#[derive(Clone, Debug)]
pub(super) struct Scale {
    unit: Denominator,
    narrow_unit: Option<u128>,
    widest: Amount,
}

impl Scale {
    fn new(unit: Denominator, widest: Amount) -> Self {
        Self {
            narrow_unit: unit.get().numerator().to_u128(),
            unit,
            widest,
        }
    }

    pub(super) fn of_capacities(network: &Network) -> Self {
        let widest = match &network.capacities {
            Column::U32(all) => largest(all),
            Column::U64(all) => largest(all),
            Column::Packed(floats) => Amount::of_float(floats.widest().0),
            Column::Exact(all) => {
                let widest = all.iter().filter_map(Capacity::finite).max();
                widest.cloned().unwrap_or_default()
            }
        };
        Self::new(network.common_denominator().clone(), widest)
    }

    /// Serves a flow and `others`.
    pub(super) fn of_flow<'a>(
        flow: &'a Flow,
        others: impl Iterator<Item = &'a Amount>,
    ) -> Result<Self, Error> {
        let (quotients, mut unit) = match &flow.0 {
            Column::U32(all) => return Self::new(Denominator::ONE, largest(all)).with(others),
            Column::U64(all) => return Self::new(Denominator::ONE, largest(all)).with(others),
            Column::Exact(all) => {
                return Self::new(Denominator::ONE, Amount::ZERO).with(all.iter().chain(others));
            }
            Column::Packed(quotients) => (quotients, Denominator::ONE),
        };
        unit.include(&Amount::ONE.divided_by(quotients.denominator()))?;
        let widest: Amount = match quotients.numerators() {
            Numerators::Words(all) => largest(all),
            Numerators::Big(all) => largest(all),
        };
        Self::new(unit, widest.divided_by(quotients.denominator())).with(others)
    }

    /// Serves these amounts too.
    pub(super) fn with<'a>(self, amounts: impl Iterator<Item = &'a Amount>) -> Result<Self, Error> {
        let (mut unit, mut widest) = (self.unit, &self.widest);
        for amount in amounts.filter(|amount| !amount.is_zero()) {
            unit.include(amount)?;
            widest = widest.max(amount);
        }
        Ok(Self::new(unit, widest.clone()))
    }

    /// The length of a sum of `terms` scaled amounts, none of them above twice the widest.
    pub(super) fn bits_of_sum(&self, terms: u128) -> u64 {
        self.unit.scale(&self.widest).bits() + u64::from(u128::BITS - terms.leading_zeros()) + 1
    }

    /// The length of a sum of `terms` of the [`capacities`](Self::capacities), where an infinite
    /// one is itself such a sum.
    pub(super) fn bits_of_capacities(&self, terms: usize) -> u64 {
        self.bits_of_sum((2 * terms as u128).pow(2)) + 1
    }

    /// Refuses work on `count` scaled numbers and `other_bytes` if the memory cannot be had.
    pub(super) fn check_memory(&self, count: usize, other_bytes: u64) -> Result<(), Error> {
        let digits = count as u64 * (self.unit.get().bits() / 8).saturating_sub(16);
        let bytes = digits + 16 * count as u64 + other_bytes;
        let mut probe = Vec::<u8>::new();
        let reserved = probe.try_reserve_exact(bytes.try_into().unwrap_or(usize::MAX));
        // The compiler would otherwise drop an allocation that nothing uses.
        std::hint::black_box(&probe);
        match reserved.is_ok() && digits <= MAX_SCALED_BYTES {
            true => Ok(()),
            false => Err(Error::OutOfMemory { bytes }),
        }
    }

    #[inline]
    pub(super) fn integer<W: Wide>(&self, amount: &Amount) -> W {
        let narrow = || {
            let (unit, (top, bottom)) = (self.narrow_unit?, amount.small()?);
            top.checked_mul(match bottom.is_power_of_two() {
                true => unit >> bottom.trailing_zeros(),
                false => unit / bottom,
            })
        };
        narrow().map_or_else(|| W::from_amount(&self.unit.scale(amount)), W::from_u128)
    }

    pub(super) fn amount<W: Wide>(&self, integer: W) -> Amount {
        match self.narrow_unit {
            Some(1) => integer.into(),
            _ => Into::<Amount>::into(integer).divided_by(self.unit.get()),
        }
    }

    /// Every arc's capacity, and the number that stands for infinity: more than `margin` and all
    /// finite capacities together.
    pub(super) fn capacities<W: Wide>(&self, network: &Network, margin: &W) -> (Vec<W>, W) {
        let (mut infinity, mut infinite) = (W::from(1), Vec::new());
        infinity += margin;
        let scale = |arc: ArcId| match network.capacity(arc) {
            Capacity::Finite(amount) => {
                let integer = self.integer(&amount);
                infinity += &integer;
                integer
            }
            Capacity::Infinite => {
                infinite.push(arc.index());
                W::default()
            }
        };
        let mut capacities: Vec<W> = network.arc_ids().map(scale).collect();
        for arc in infinite {
            capacities[arc].clone_from(&infinity);
        }
        (capacities, infinity)
    }

    pub(super) fn flows<W: Wide>(&self, flow: &Flow) -> Vec<W> {
        match self.narrow_unit == Some(1) {
            true => integer_flows(flow),
            false => match &flow.0 {
                Column::Packed(quotients) if quotients.denominator() == self.unit.get() => {
                    numerators(quotients)
                }
                _ => flow.iter().map(|amount| self.integer(&amount)).collect(),
            },
        }
    }

    /// The reverse of [`flows`](Self::flows).
    pub(super) fn flow<W: Wide>(&self, integers: Vec<W>) -> Flow {
        if let Some(words) = narrowed(integers.iter(), W::to_u64) {
            return Flow::in_units(words, self.unit.get());
        }
        let all: Vec<BigUint> = integers.into_iter().map(Into::into).collect();
        let unit = self.unit.get().clone();
        let quotients = Quotients::new(all.len(), || Numerators::Big(all), unit);
        Flow(Column::Packed(quotients))
    }
}

/// The flow of a network whose capacities are integers.
pub(super) fn integer_flows<W: Wide>(flow: &Flow) -> Vec<W> {
    match &flow.0 {
        Column::U32(all) => all.iter().map(|&word| u64::from(word).into()).collect(),
        Column::U64(all) => all.iter().map(|&word| word.into()).collect(),
        Column::Packed(quotients) if *quotients.denominator() == Amount::ONE => {
            numerators(quotients)
        }
        _ => flow.iter().map(|amount| W::from_amount(&amount)).collect(),
    }
}

/// The capacities `first`, then `rest`.
pub(super) fn integer_column<W: Wide>(first: &[W], rest: &[W]) -> CapacityColumn {
    let all = first.iter().chain(rest);
    let capacity = |integer: &W| Capacity::Finite(integer.clone().into());
    CapacityColumn(if let Some(words) = narrowed(all.clone(), W::to_u32) {
        Column::U32(words)
    } else if let Some(words) = narrowed(all.clone(), W::to_u64) {
        Column::U64(words)
    } else {
        Column::Exact(all.map(capacity).collect())
    })
}

fn largest<T: Ord + Clone + Default + Into<Amount>>(integers: &[T]) -> Amount {
    let largest = integers.iter().fold(
        T::default(),
        |it, next| if *next > it { next.clone() } else { it },
    );
    largest.into()
}

fn numerators<W: Wide>(quotients: &Quotients) -> Vec<W> {
    match quotients.numerators() {
        Numerators::Words(all) => all.iter().map(|&word| word.into()).collect(),
        Numerators::Big(all) => all.iter().map(W::from_big).collect(),
    }
}

/// All the integers in a narrower type, if they fit.
fn narrowed<'a, W: 'a, N: Default>(
    integers: impl Iterator<Item = &'a W>,
    narrow: impl Fn(&W) -> Option<N>,
) -> Option<Vec<N>> {
    // With no early exit the length is known, which is several times as fast.
    let mut all_fit = true;
    let word = |integer| {
        let word = narrow(integer);
        all_fit &= word.is_some();
        word.unwrap_or_default()
    };
    let words = integers.map(word).collect();
    all_fit.then_some(words)
}
