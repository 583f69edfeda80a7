//! What a mask costs, exactly.

use std::fmt;

use crate::Amount;
use crate::grid_input::Grid;
use crate::number::sum_floats;

/// What a mask costs. It is exact, and negative only through negative terminal weights.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cost {
    size: Amount,
    is_negative: bool,
}

impl Cost {
    /// Gives nothing if the cost is infinite.
    pub(super) fn of(grid: &Grid<'_>, mask: &[bool]) -> Option<Self> {
        // The weights that are paid wait here, the gains apart, until there are enough to add up.
        let (mut waiting, mut sums) = (
            [Vec::new(), Vec::new()],
            [Some(Amount::ZERO), Some(Amount::ZERO)],
        );
        let mut add_up = |waiting: &mut [Vec<f64>; 2]| {
            for (sum, weights) in sums.iter_mut().zip(waiting) {
                let more = sum_floats(weights.drain(..));
                *sum = sum.take().zip(more.finite()).map(|(sum, more)| &sum + more);
            }
        };
        let mut pay = |weights: &[f64], is_paid: &dyn Fn(&mut [bool])| {
            let mut paid = vec![false; weights.len()];
            is_paid(&mut paid);
            for (&weight, _) in weights.iter().zip(paid).filter(|(_, paid)| *paid) {
                waiting[usize::from(weight < 0.0)].push(weight.abs());
            }
            if waiting[0].len() + waiting[1].len() > 1 << 15 {
                add_up(&mut waiting);
            }
        };
        for (field, pays_inside) in grid.terminals.iter().zip([false, true]) {
            grid.for_each_run(&grid.whole, field, &mut |first, weights| {
                pay(weights, &|paid| {
                    paid.iter_mut()
                        .zip(&mask[first..])
                        .for_each(|(paid, &inside)| *paid = inside == pays_inside)
                });
            });
        }
        for term in &grid.terms {
            grid.for_each_run(&term.region, &term.weights, &mut |first, weights| {
                let pairs = mask[first..]
                    .iter()
                    .zip(&mask[first.wrapping_add_signed(term.offset)..]);
                let is_cut =
                    |(&own, &other): (&bool, &bool)| (own != other) & (own | term.is_two_way);
                pay(weights, &|paid| {
                    paid.iter_mut()
                        .zip(pairs.clone())
                        .for_each(|(paid, pair)| *paid = is_cut(pair))
                });
            });
        }
        add_up(&mut waiting);
        let [paid, gained] = sums;
        let (paid, gained) = (paid?, gained?);
        Some(Self {
            is_negative: paid < gained,
            size: paid
                .checked_sub(&gained)
                .or_else(|| gained.checked_sub(&paid))?,
        })
    }

    /// The cost without its sign.
    pub fn abs(&self) -> &Amount {
        &self.size
    }

    /// Whether the cost is below zero.
    pub fn is_negative(&self) -> bool {
        self.is_negative
    }

    /// The nearest float.
    pub fn to_f64(&self) -> f64 {
        self.size.to_f64() * if self.is_negative { -1.0 } else { 1.0 }
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.is_negative { "-" } else { "" };
        formatter.pad(&format!("{sign}{}", self.size))
    }
}
