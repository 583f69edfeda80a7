use std::sync::atomic::AtomicBool;
use std::time::Instant;

use fulkerson::{Amount, Budget, Error, Instance, Size, Solver};

use crate::instance;

/// Needs one path of each length.
fn comb(nodes: usize) -> Instance {
    let spine = (1..nodes).map(|to| (to - 1, to, nodes));
    instance(
        nodes,
        spine.chain((0..nodes - 2).map(|from| (from, nodes - 1, 1))),
    )
}

#[test]
fn shortest_path_solvers_have_a_phase_for_each_length() {
    for solver in [Solver::EdmondsKarp, Solver::Dinic] {
        let (_, counters) = comb(64)
            .problem()
            .solver(solver)
            .count(Budget::UNLIMITED)
            .unwrap();
        assert_eq!(
            (counters.phases, counters.augmentations),
            (Some(63), Some(63)),
            "{solver}"
        );
    }
}

#[test]
fn every_solver_stops_when_its_budget_is_spent() {
    for &solver in Solver::ALL {
        for budget in [
            Budget::UNLIMITED.arc_scans(10),
            Budget::UNLIMITED.deadline(Instant::now()),
        ] {
            let refusal = comb(2000)
                .problem()
                .solver(solver)
                .count(budget)
                .unwrap_err();
            assert!(
                matches!(refusal, Error::OutOfBudget(work) if work.arc_scans > 0),
                "{solver}"
            );
        }
    }
}

#[test]
fn every_solver_stops_when_the_flag_is_set() {
    let (instance, stop) = (comb(2000), AtomicBool::new(true));
    for &solver in Solver::ALL {
        let problem = || instance.problem().solver(solver).stop_when(&stop);
        assert_eq!(
            problem().solve().unwrap_err(),
            Error::Interrupted,
            "{solver}"
        );
        let budget = Budget::UNLIMITED.arc_scans(10);
        assert_eq!(
            problem().count(budget).unwrap_err(),
            Error::Interrupted,
            "{solver}"
        );
    }
}

#[test]
fn a_count_above_the_theorem_is_reported() {
    let (_, counters) = comb(64)
        .problem()
        .solver(Solver::Dinic)
        .count(Budget::UNLIMITED)
        .unwrap();
    let verdict = |nodes, arcs| {
        Solver::Dinic
            .bound()
            .check(Size::new(nodes, arcs, &Amount::ZERO), &counters)
    };
    assert_eq!(
        verdict(63, 125).unwrap_err().to_string(),
        "phases is 63, above the bound n − 1 = 62"
    );
    assert!(
        verdict(2, 2)
            .unwrap_err()
            .to_string()
            .starts_with("arc_scans")
    );
}

#[test]
fn one_huge_capacity_does_not_cost_a_phase_for_each_bit() {
    let path = instance(3, [(0, 1, u128::MAX), (1, 2, 1)]);
    let problem = path.problem().solver(Solver::CapacityScaling);
    assert!(problem.count(Budget::UNLIMITED).unwrap().1.arc_scans < 20);
}
