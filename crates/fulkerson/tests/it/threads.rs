use std::sync::atomic::AtomicBool;

use fulkerson::{ArcId, Budget, Counters, Error, Instance, Solver, Terminals};
use proptest::prelude::*;

use crate::amount;
use crate::random::{banded, config};

/// Holds a solve on several threads against one on a single thread, and against itself.
fn assert_as_on_one_thread(instance: &Instance, solver: Solver, threads: usize) -> Counters {
    let serial = instance.problem().min_cut().unwrap();
    let problem = || instance.problem().solver(solver).threads(threads);
    let (counted, counters) = problem().count(Budget::UNLIMITED).unwrap();
    assert_eq!(counted.verify_on(threads), Ok(()));
    for cut in [counted.min_cut(), &problem().min_cut().unwrap()] {
        assert_eq!(cut.value(), serial.value());
        assert!(cut.source_side().eq(serial.source_side()));
    }
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(5)
        .build()
        .unwrap();
    let again = pool.install(|| problem().count(Budget::UNLIMITED).unwrap());
    assert_eq!((again.0.flows(), again.1), (counted.flows(), counters));
    counters
}

proptest! {
    #![proptest_config(config(6))]

    #[test]
    fn value_and_cut_do_not_depend_on_the_threads(
        seed in 1..1000u64,
        reach in 3..60usize,
        sparseness in prop::sample::select(vec![1, 1, 1, 8]),
        threads in prop::sample::select(vec![2, 3, 4, 7, 64]),
    ) {
        assert_as_on_one_thread(&banded(seed, 40_000, reach, sparseness), Solver::Auto, threads);
    }
}

#[test]
fn named_solvers_take_a_graph_built_in_portions() {
    for solver in [
        Solver::PushRelabel,
        Solver::Pseudoflow,
        Solver::Ibfs,
        Solver::Dinic,
    ] {
        assert_as_on_one_thread(&banded(3, 62_000, 30, 1), solver, 3);
    }
}

#[test]
fn blocks_take_any_numbers_and_terminals() {
    for capacity in ["5000000000", "1/3", "1e30", "1e50"] {
        let mut instance = banded(4, 20_000, 20, 1);
        instance
            .network
            .set_capacity(ArcId::new(7), amount(capacity))
            .unwrap();
        instance.terminals = Terminals::many([0, 40], [19_999, 3000]);
        assert_as_on_one_thread(&instance, Solver::Auto, 2);
    }
}

#[test]
fn a_network_with_no_narrow_waist_stays_on_one_thread() {
    let instance = banded(5, 20_000, 20_000, 1);
    let serial = instance.problem().count(Budget::UNLIMITED).unwrap().1;
    assert_eq!(assert_as_on_one_thread(&instance, Solver::Auto, 2), serial);
}

#[test]
fn a_flag_or_a_budget_stops_every_thread() {
    let (instance, stop) = (banded(6, 20_000, 30, 1), AtomicBool::new(true));
    for threads in [1, 2] {
        let problem = || instance.problem().threads(threads);
        assert_eq!(
            problem().stop_when(&stop).solve().unwrap_err(),
            Error::Interrupted
        );
        let spent = problem()
            .count(Budget::UNLIMITED.arc_scans(100))
            .unwrap_err();
        assert!(matches!(spent, Error::OutOfBudget(work) if work.arc_scans > 100));
    }
}
