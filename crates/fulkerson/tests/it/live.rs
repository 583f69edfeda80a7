use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use fulkerson::{Amount, ArcId, Capacity, Error, Instance, LiveFlow, Problem, Solver};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::random::{awkward, banded, config, medium, small_integer, tiny};
use crate::{amount, instance};

type Rounds = Vec<Vec<(Index, Capacity)>>;

fn rounds(capacity: impl Strategy<Value = Capacity>) -> impl Strategy<Value = Rounds> {
    vec(vec((any::<Index>(), capacity), 0..6), 1..40)
}

fn assert_as_afresh(Instance { network, terminals }: Instance, rounds: Rounds) {
    let arcs = network.arc_count();
    let mut live = LiveFlow::new(network, &terminals).unwrap();
    for round in rounds {
        for (arc, capacity) in round.into_iter().filter(|_| arcs > 0) {
            live.set_capacity(ArcId::new(arc.index(arcs)), capacity)
                .unwrap();
        }
        let network = live.network().clone();
        let fresh = Problem::new(&network, &terminals)
            .solver(Solver::Dinic)
            .min_cut();
        assert_eq!(live.value(), fresh.clone().map(|cut| cut.value()));
        if let Ok(fresh) = fresh {
            assert!(
                live.min_cut()
                    .unwrap()
                    .source_side()
                    .eq(fresh.source_side())
            );
            assert_eq!(live.solution().unwrap().verify(), Ok(()));
        }
    }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn long_series_of_changes_match_fresh_solves(instance in medium(small_integer()), rounds in rounds(small_integer())) {
        assert_as_afresh(instance, rounds);
    }

    #[test]
    fn a_round_may_be_stopped_anywhere(instance in medium(small_integer()), rounds in rounds(small_integer())) {
        let Instance { network, terminals } = instance;
        let arcs = network.arc_count();
        let mut live = LiveFlow::new(network, &terminals).unwrap();
        live.value().unwrap();
        for (number, round) in (0..).zip(rounds) {
            let changes = round.into_iter().map(|(arc, capacity)| (ArcId::new(arc.index(arcs)), capacity));
            live.set_capacities(changes).unwrap();
            let early = (0..3).find_map(|_| live.try_value(number * 7 % 23).unwrap());
            if early.is_some() || number % 3 == 0 {
                let solution = live.solution().unwrap();
                prop_assert_eq!(solution.verify(), Ok(()));
                prop_assert!(early.is_none_or(|value| value == solution.value()));
            }
        }
    }

    #[test]
    fn a_refined_flow_takes_changes(mut instance in medium(small_integer()), mut rounds in rounds(small_integer())) {
        instance.network.add_arc(1, 2, 1e-40).unwrap();
        rounds.truncate(3);
        assert_as_afresh(instance, rounds);
    }

    #[test]
    fn changes_may_need_other_numbers(instance in tiny(awkward()), rounds in rounds(awkward())) {
        assert_as_afresh(instance, rounds);
    }

    #[test]
    fn a_change_may_overflow_the_sum_of_opposite_arcs(
        instance in medium(small_integer()),
        rounds in rounds(prop_oneof![small_integer(), Just(u32::MAX.into())]),
    ) {
        assert_as_afresh(instance, rounds);
    }
}

#[test]
fn an_infinite_arc_stays_wider_than_any_flow() {
    let Instance { network, terminals } =
        instance(3, [(0, 1, Capacity::Infinite), (1, 2, 5u32.into())]);
    let mut live = LiveFlow::new(network, &terminals).unwrap();
    assert_eq!(live.value().unwrap(), 5);
    live.set_capacity(ArcId::new(1), 4_000_000).unwrap();
    assert_eq!(live.value().unwrap(), 4_000_000);
    live.set_capacity(ArcId::new(1), Capacity::Infinite)
        .unwrap();
    assert!(matches!(live.value(), Err(Error::Unbounded { .. })));
    live.set_capacity(ArcId::new(0), amount("1/3")).unwrap();
    assert_eq!(live.value().unwrap(), amount("1/3"));
}

#[test]
fn an_interruption_loses_no_change() {
    let Instance { network, terminals } = banded(1, 400, 20, 1);
    let stop = Arc::new(AtomicBool::new(false));
    let mut live = LiveFlow::new(network, &terminals).unwrap();
    live.stop_when(Arc::clone(&stop));
    for round in 0..3 {
        for arc in (round..live.network().arc_count()).step_by(41) {
            live.set_capacity(ArcId::new(arc), 90 * (arc % 2)).unwrap();
        }
        stop.store(true, Ordering::Relaxed);
        assert_eq!(live.value(), Err(Error::Interrupted));
        stop.store(false, Ordering::Relaxed);
        assert_eq!(live.solution().unwrap().verify(), Ok(()));
    }
}

fn reciprocal(base: u32, exponent: u32) -> Capacity {
    Amount::ratio(1u32, num_bigint::BigUint::from(base).pow(exponent))
        .unwrap()
        .into()
}

#[test]
fn a_refused_batch_changes_nothing() {
    let Instance { network, terminals } = instance(2, [(0, 1, 1), (0, 1, 2), (0, 1, 3)]);
    let mut live = LiveFlow::new(network.clone(), &terminals).unwrap();
    let too_long = [100u32.into(), reciprocal(3, 8000), reciprocal(5, 6000)];
    let batch = |arcs: [usize; 3]| arcs.map(ArcId::new).into_iter().zip(too_long.clone());
    assert_eq!(
        live.set_capacities(batch([0, 1, 2])),
        Err(Error::DenominatorTooLarge)
    );
    assert!(matches!(
        live.set_capacities(batch([0, 1, 3])),
        Err(Error::ArcOutOfRange { .. })
    ));
    assert_eq!(live.network(), &network);
    assert_eq!(live.network().denominator(), 1);
    assert_eq!(live.value().unwrap(), 6);
    // Only the last capacity of an arc counts.
    live.set_capacities(batch([0, 1, 1])).unwrap();
    assert_eq!(live.solution().unwrap().verify(), Ok(()));
}

#[test]
fn the_denominators_of_replaced_capacities_are_dropped() {
    let Instance { network, terminals } = instance(3, [(0, 1, 1), (1, 2, 1)]);
    let mut live = LiveFlow::new(network, &terminals).unwrap();
    for denominator in 2..800 {
        live.set_capacity(ArcId::new(0), reciprocal(denominator, 1))
            .unwrap();
        assert_eq!(
            Capacity::from(live.value().unwrap()),
            reciprocal(denominator, 1)
        );
        assert_eq!(live.network().denominator(), denominator);
    }

    let mut network = live.network().clone();
    network
        .set_capacity(ArcId::new(0), reciprocal(3, 8000))
        .unwrap();
    network.set_capacity(ArcId::new(0), 1).unwrap();
    network.add_arc(0, 2, reciprocal(5, 6000)).unwrap();
    assert_eq!(
        network.denominator(),
        Amount::from(num_bigint::BigUint::from(5u32).pow(6000))
    );
}
