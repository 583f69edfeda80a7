//! The proof of an answer, checked against the input arcs in the input's own numbers.
//!
//! A feasible flow is at most any cut, so a flow and a cut of equal value are both optimal.
//! The check uses no residual graph and no scaling. It shares with the solvers only the exact
//! arithmetic of `number`, which tests hold against big rationals.

mod chunks;
mod feasibility;
mod grid;
mod quick;
mod search;

pub(crate) use feasibility::check_feasible;
pub(crate) use grid::{GridFlow, check_grid};

use crate::number::{Column, sum_floats};
use crate::{Amount, Capacity, Flow, MinCut, Network, Terminals, Violation};

/// Checks that `flow` is feasible, and that it and `cut` both have the value that `cut` claims.
pub(crate) fn check_pair(
    terminals: &Terminals,
    flow: &Flow,
    cut: &MinCut<'_>,
    threads: usize,
) -> Result<(), Violation> {
    let value = feasibility::check_feasible_on(cut.network, terminals, flow, threads)?;
    let source_outside = terminals
        .sources()
        .iter()
        .find(|&&node| !cut.contains(node));
    let sink_inside = terminals.sinks().iter().find(|&&node| cut.contains(node));
    if let Some(&node) = source_outside.or(sink_inside) {
        return Err(Violation::NotACut { node });
    }
    let capacity = capacity_of(cut, threads);
    if value == cut.value && capacity.finite() == Some(&value) {
        return Ok(());
    }
    Err(Violation::WrongValue {
        claimed: cut.value(),
        flow: value,
        cut: capacity,
    })
}

fn capacity_of(cut: &MinCut<'_>, threads: usize) -> Capacity {
    let (network, side) = (cut.network, &*cut.source_side);
    let totals = chunks::map(network.arc_count(), threads, &|arcs| {
        let ends = network.ends()[arcs.clone()].iter();
        let leaving = ends.map(|&[from, to]| side[from as usize] & !side[to as usize]);
        match &network.capacities {
            Column::U32(all) => {
                let across = all[arcs].iter().zip(leaving);
                across
                    .map(|(&word, leaves)| u64::from(word) * u64::from(leaves))
                    .sum::<u64>()
                    .into()
            }
            Column::U64(all) => {
                let across = all[arcs].iter().zip(leaving);
                across
                    .map(|(&word, leaves)| u128::from(word * u64::from(leaves)))
                    .sum::<u128>()
                    .into()
            }
            Column::Packed(floats) => sum_floats(chosen(&floats.values()[arcs], leaving).copied()),
            Column::Exact(all) => sum(chosen(&all[arcs], leaving)),
        }
    });
    sum(totals.iter())
}

fn chosen<T>(all: &[T], choices: impl Iterator<Item = bool>) -> impl Iterator<Item = &T> {
    all.iter()
        .zip(choices)
        .filter_map(|(one, chosen)| chosen.then_some(one))
}

fn sum<'a>(mut capacities: impl Iterator<Item = &'a Capacity>) -> Capacity {
    capacities
        .try_fold(Amount::ZERO, |sum, capacity| {
            Some(&sum + capacity.finite()?)
        })
        .map_or(Capacity::Infinite, Capacity::Finite)
}

impl Flow {
    /// Proves that this is a maximum flow, whoever found it, and gives its value. O(n + m).
    ///
    /// # Errors
    /// The first arc or node at fault, or else a path along which more could flow.
    pub fn verify(&self, network: &Network, terminals: &Terminals) -> Result<Amount, Violation> {
        let checked = terminals.check(network);
        checked.map_err(|error| Violation::BadTerminals(Box::new(error)))?;
        let value = check_feasible(network, terminals, self)?;
        match search::augmenting_path(network, terminals, self) {
            Some(path) => Err(Violation::NotMaximal { path }),
            None => Ok(value),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{ArcId, CapacityColumn, Solution};

    fn path() -> Network {
        Network::from_columns(3, vec![[0, 1], [1, 2]], vec![5u32, 3]).unwrap()
    }

    #[test]
    fn a_wrong_value_is_caught() {
        let network = path();
        let mut solution = network.max_flow(0, 2).unwrap();
        solution.cut.value = 4u32.into();
        assert!(matches!(
            solution.verify(),
            Err(Violation::WrongValue { .. })
        ));
    }

    #[test]
    fn a_cut_that_is_not_minimum_is_caught() {
        let network = path();
        let mut solution = network.max_flow(0, 2).unwrap();
        solution.cut.source_side[1] = false;
        assert!(matches!(
            solution.verify(),
            Err(Violation::WrongValue { .. })
        ));
    }

    /// Paths of two arcs from node 0 to node 1, enough of them to be shared among threads.
    fn fan(capacity: &Capacity) -> Network {
        let ends: Vec<_> = (0..2 * chunks::LEAST as u32)
            .flat_map(|path| [[0, 2 + path % 99], [2 + path % 99, 1]])
            .collect();
        let capacities = vec![capacity.clone(); ends.len()];
        Network::from_columns(101, ends, capacities).unwrap()
    }

    #[test]
    fn threads_give_one_verdict_on_every_kind_of_number() {
        for text in ["3", "3e12", "0.375", "1/3", "1e30"] {
            let network = fan(&text.parse().unwrap());
            let solution = network.max_flow(0, 1).unwrap();
            let Solution {
                terminals, flow, ..
            } = &solution;
            for threads in [0, 1, 2, 3, 64] {
                assert_eq!(solution.verify_on(threads), Ok(()), "{text}");
            }
            assert_eq!(
                quick::accept(&network, terminals, flow, 3),
                Some(solution.value())
            );

            let arc = ArcId::new(network.arc_count() - 1);
            let (mut narrowed, mut moved) = (network.clone(), network.ends().to_vec());
            narrowed.set_capacity(arc, 0).unwrap();
            moved[arc.index()] = [0, 1];
            let capacities: Vec<_> = network.capacities.iter().collect();
            for other in [
                narrowed,
                Network::from_columns(101, moved, capacities).unwrap(),
            ] {
                let mut wrong = solution.clone();
                wrong.cut.network = &other;
                let verdict = wrong.verify();
                assert!(matches!(
                    verdict,
                    Err(Violation::OverCapacity { .. } | Violation::Unbalanced { .. })
                ));
                assert_eq!(wrong.verify_on(3), verdict, "{text}");
            }
        }
    }

    #[test]
    fn a_flow_over_a_float_by_its_last_bit_is_caught() {
        for floats in [[0.3, 0.5], [0.3, 1e-300], [1e-300, 0.3], [1e-310, 1e300]] {
            let parallel = |floats: [f64; 2]| {
                let capacities = CapacityColumn::try_from(floats.to_vec()).unwrap();
                Network::from_columns(2, vec![[0, 1]; 2], capacities).unwrap()
            };
            let (network, narrowed) = (
                parallel(floats),
                parallel([floats[0].next_down(), floats[1]]),
            );
            let mut solution = network.max_flow(0, 1).unwrap();
            assert_eq!(solution.verify(), Ok(()));
            solution.cut.network = &narrowed;
            assert!(matches!(
                solution.verify(),
                Err(Violation::OverCapacity { .. })
            ));
        }
    }

    #[test]
    fn a_cut_that_holds_the_sink_is_caught() {
        let network = path();
        let mut solution = network.max_flow(0, 2).unwrap();
        solution.cut.source_side[2] = true;
        assert_eq!(solution.verify(), Err(Violation::NotACut { node: 2 }));
    }
}
