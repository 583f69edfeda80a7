//! The check of feasibility in integers, on any number of threads.
//!
//! It can only accept a flow. If it does not, the general check decides and names the fault.
//! Flows over a common denominator balance exactly when their numerators do.

use std::ops::Range;

use num_bigint::{BigInt, BigUint, Sign};

use super::chunks;
use crate::number::{Column, Numerators, float};
use crate::{Amount, Flow, Network, Terminals};

/// Most arcs of most networks carry nothing, and are passed over this many at a time.
const BLOCK: usize = 16;

/// The value of a flow with one amount for each arc, if it is surely feasible.
pub(super) fn accept(
    network: &Network,
    terminals: &Terminals,
    flow: &Flow,
    threads: usize,
) -> Option<Amount> {
    let unit = match &flow.0 {
        Column::Packed(quotients) => quotients.denominator(),
        _ => &Amount::ONE,
    };
    let check = Check {
        network,
        terminals,
        unit,
        threads,
    };
    let value = match &flow.0 {
        Column::U32(flows) => check.run(flows),
        Column::U64(flows) => check.run(flows),
        Column::Packed(quotients) => match quotients.numerators() {
            Numerators::Words(flows) => check.run(flows),
            Numerators::Big(flows) => check.run(flows),
        },
        Column::Exact(flows) => {
            let whole = |flow: &Amount| flow.is_integer().then(|| flow.numerator());
            check.run(&flows.iter().map(whole).collect::<Option<Vec<_>>>()?)
        }
    }?;
    Some(value.divided_by(unit))
}

struct Check<'a> {
    network: &'a Network,
    terminals: &'a Terminals,
    /// What every flow is to be divided by.
    unit: &'a Amount,
    threads: usize,
}

impl Check<'_> {
    fn run<F: Tally>(&self, flows: &[F]) -> Option<Amount> {
        let unit = self.unit;
        match (&self.network.capacities, unit.log2()) {
            (Column::U32(all), Some(0)) => {
                self.balance(flows, all, |flow, &word| flow.is_within(word.into(), 0))
            }
            (Column::U64(all), Some(0)) => {
                self.balance(flows, all, |flow, &word| flow.is_within(word, 0))
            }
            (Column::Packed(floats), Some(places)) => {
                self.balance(flows, floats.values(), |flow, &limit| {
                    let (mantissa, exponent) = float::split(limit);
                    limit == f64::INFINITY || flow.is_within(mantissa, exponent + places)
                })
            }
            (Column::Exact(all), _) => self.balance(flows, all, |flow, limit| {
                flow.is_zero()
                    || limit
                        .finite()
                        .is_none_or(|limit| flow.amount().is_at_most_product(limit, unit))
            }),
            _ => None,
        }
    }

    fn balance<F: Tally, C: Sync>(
        &self,
        flows: &[F],
        capacities: &[C],
        fits: impl Fn(&F, &C) -> bool + Sync,
    ) -> Option<Amount> {
        let Self {
            network,
            terminals,
            threads,
            ..
        } = *self;
        let nodes = network.node_count();
        let tally = |arcs: Range<usize>| {
            let (mut sent, mut all_fit) = (vec![F::Net::default(); nodes], true);
            let ends = network.ends()[arcs.clone()].chunks(BLOCK);
            let blocks = ends.zip(capacities[arcs.clone()].chunks(BLOCK));
            for ((ends, capacities), flows) in blocks.zip(flows[arcs].chunks(BLOCK)) {
                if flows.iter().fold(true, |none, flow| none & flow.is_zero()) {
                    continue;
                }
                for ((&[from, to], capacity), flow) in ends.iter().zip(capacities).zip(flows) {
                    all_fit &= fits(flow, capacity);
                    flow.send(&mut sent, from as usize, to as usize);
                }
            }
            all_fit.then_some(sent)
        };
        // Each thread tallies at every node, which must not outweigh its share of the arcs.
        let tallies = threads.min(1 + flows.len() / (4 * nodes).max(1));
        let tallies: Vec<_> = chunks::map(flows.len(), tallies, &tally)
            .into_iter()
            .collect::<Option<_>>()?;

        let sent = |node: usize| {
            tallies
                .iter()
                .map(|sent| &sent[node])
                .fold(F::Net::default(), F::plus)
        };
        let is_sound = |node| {
            sent(node) == F::Net::default() || terminals.is_source(node) || terminals.is_sink(node)
        };
        if chunks::map(nodes, threads, &|mut nodes| nodes.all(is_sound)).contains(&false) {
            return None;
        }
        let sources = terminals.sources().iter();
        F::unsigned(sources.fold(F::Net::default(), |sum, &node| F::plus(sum, &sent(node))))
    }
}

/// An integer flow, and a signed type that holds the sum of fewer than 2³¹ of them.
trait Tally: Sync {
    type Net: Clone + Default + PartialEq + Send + Sync;

    fn is_zero(&self) -> bool;
    /// Whether this is at most `mantissa · 2^exponent`.
    fn is_within(&self, mantissa: u64, exponent: i32) -> bool;
    fn amount(&self) -> Amount;
    fn send(&self, sent: &mut [Self::Net], from: usize, to: usize);
    fn plus(sum: Self::Net, other: &Self::Net) -> Self::Net;
    fn unsigned(sum: Self::Net) -> Option<Amount>;
}

macro_rules! tally {
    ($word:ty, $net:ty) => {
        impl Tally for $word {
            type Net = $net;

            fn is_zero(&self) -> bool {
                *self == 0
            }

            #[inline]
            fn is_within(&self, mantissa: u64, exponent: i32) -> bool {
                match exponent {
                    ..=0 => u64::from(*self) <= mantissa.unbounded_shr(exponent.unsigned_abs()),
                    _ => u128::from(*self) <= u128::from(mantissa) << exponent.min(64),
                }
            }

            fn amount(&self) -> Amount {
                (*self).into()
            }

            #[inline]
            fn send(&self, sent: &mut [$net], from: usize, to: usize) {
                sent[from] += <$net>::from(*self);
                sent[to] -= <$net>::from(*self);
            }

            fn plus(sum: $net, other: &$net) -> $net {
                sum + other
            }

            fn unsigned(sum: $net) -> Option<Amount> {
                u128::try_from(sum).ok().map(Amount::from)
            }
        }
    };
}
tally!(u32, i64);
tally!(u64, i128);

impl Tally for BigUint {
    type Net = BigInt;

    fn is_zero(&self) -> bool {
        self.bits() == 0
    }

    fn is_within(&self, mantissa: u64, exponent: i32) -> bool {
        self.is_zero()
            || match exponent {
                ..=0 => *self <= mantissa.unbounded_shr(exponent.unsigned_abs()).into(),
                _ => *self <= Self::from(mantissa) << exponent,
            }
    }

    fn amount(&self) -> Amount {
        self.clone().into()
    }

    fn send(&self, sent: &mut [BigInt], from: usize, to: usize) {
        if !self.is_zero() {
            let flow = BigInt::from_biguint(Sign::Plus, self.clone());
            sent[from] += &flow;
            sent[to] -= flow;
        }
    }

    fn plus(sum: BigInt, other: &BigInt) -> BigInt {
        sum + other
    }

    fn unsigned(sum: BigInt) -> Option<Amount> {
        sum.to_biguint().map(Amount::from)
    }
}
