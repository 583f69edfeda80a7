//! A hunt beats the families, keeps to its limits, and repeats.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use fulkerson::{Budget, Instance, Solver};
use fulkerson_generators::Spec;
use fulkerson_hunt::{FaultKind, Growth, Hunt, Worst};

use crate::faulty::Bug;
use crate::{capacities, dimacs, on_threads};

fn worst(hunt: Hunt) -> Worst {
    hunt.run(|_| {}).unwrap()
}

#[test]
fn every_solver_is_given_more_work_than_by_any_family() {
    for &solver in Solver::ALL {
        let found = worst(
            Hunt::new(solver, 12, 40)
                .max_capacity(500)
                .evaluations(3000),
        );
        let scans = |instance: &Instance| {
            let counted = instance.problem().solver(solver).count(Budget::UNLIMITED);
            counted.unwrap().1.arc_scans
        };
        let (network, rival) = (&found.instance.network, found.rival.unwrap());
        assert!(network.node_count() <= 12 && network.arc_count() <= 40);
        assert!(capacities(&found.instance).iter().all(|&it| it <= 500));
        assert_eq!(
            (found.count, found.evaluations),
            (scans(&found.instance), 3000)
        );
        assert!(
            found.count > rival.count && rival.tried == rival.members,
            "{solver}"
        );
        let member = rival.spec.parse::<Spec>().unwrap().generate().unwrap();
        assert!(rival.altered || scans(&member) == rival.count);
    }
}

#[test]
fn a_hunt_over_other_solvers_finds_where_they_are_far_better() {
    let others = [Solver::Dinic, Solver::Pseudoflow];
    let hunt = Hunt::new(Solver::FordFulkerson, 12, 40).max_capacity(500);
    let found = worst(hunt.over(others).evaluations(1500));
    let scans = |solver| {
        let problem = found.instance.problem().solver(solver);
        problem.count(Budget::UNLIMITED).unwrap().1.arc_scans
    };
    let least = found.least.as_ref().unwrap();
    assert_eq!(found.count, scans(Solver::FordFulkerson));
    assert_eq!(Some(least.count), others.map(scans).into_iter().min());
    assert_eq!(least.count, scans(least.solver.parse().unwrap()));
    let divisor = least.count.max(40);
    assert_eq!(least.ratio, found.count as f64 / divisor as f64);
    let family = found.rival.as_ref().unwrap().least.as_ref().unwrap();
    assert!(least.ratio > family.ratio && family.ratio > 10.0);
}

#[test]
fn a_wrong_answer_from_another_solver_is_put_down_to_it() {
    let hunt = Hunt::new(Solver::Dinic, 12, 40).over([Bug::StaleBottleneck]);
    let fault = worst(hunt.evaluations(2000)).fault.unwrap();
    assert!(fault.message.contains("compared with"), "{}", fault.message);
}

#[test]
fn evaluations_repeat_on_any_number_of_threads() {
    let found = |seed, threads| {
        let hunt = Hunt::new(Solver::Ibfs, 14, 40).seed(seed).evaluations(3001);
        on_threads(threads, || dimacs(&worst(hunt).instance))
    };
    assert_eq!(found(1, 1), found(1, 5));
    assert_ne!(found(1, 1), found(2, 1));
}

#[test]
fn a_stopped_hunt_keeps_its_best() {
    let (stop, highest) = (Arc::new(AtomicBool::new(false)), AtomicU64::new(0));
    let hunt = Hunt::new(Solver::Dinic, 14, 40).evaluations(u64::MAX);
    let found = hunt.stop_when(Arc::clone(&stop)).run(|now| {
        highest.fetch_max(now.count, Ordering::Relaxed);
        stop.fetch_or(now.evaluations > 2000, Ordering::Relaxed);
    });
    assert_eq!(found.unwrap().count, highest.into_inner());
}

#[test]
fn sizes_grow_from_each_other_and_are_held_against_the_solvers_own_bound() {
    let mut found: Vec<Worst> = Vec::new();
    for nodes in [6, 12, 24] {
        let hunt = Hunt::new(Bug::None, nodes, 3 * nodes)
            .counter("paths")
            .evaluations(600);
        found.push(worst(found.last().into_iter().fold(hunt, Hunt::grow_from)));
    }
    assert!(found.is_sorted_by(|a, b| a.count < b.count));
    let growth = Growth::of(&found).unwrap();
    assert!((0.5..2.5).contains(&growth.exponent.value), "{growth}");
    assert!((growth.bound.unwrap().1 - 2.0).abs() < 0.4);

    let barely_begun = Hunt::new(Bug::None, 25, 75).counter("paths").evaluations(2);
    assert_eq!(
        worst(barely_begun.grow_from(&found[2])).count,
        found[2].count
    );
}

#[test]
fn a_wrong_answer_ends_the_hunt_with_its_network() {
    let found = worst(Hunt::new(Bug::StaleBottleneck, 12, 40).evaluations(2000));
    let fault = found.fault.unwrap();
    assert_eq!(fault.kind, FaultKind::Wrong);
    assert_ne!(
        fault.claimed.unwrap(),
        found.instance.problem().solve().unwrap().value()
    );
}

#[test]
fn the_smallest_sizes_work_and_mistakes_are_named() {
    assert_eq!(
        worst(Hunt::new(Solver::Dinic, 2, 1).evaluations(200)).evaluations,
        200
    );
    assert_eq!(
        worst(Hunt::new(Solver::Dinic, 900, 2).evaluations(1)).evaluations,
        1
    );
    for (hunt, cause) in [
        (Hunt::new(Solver::Dinic, 1, 5), "number of nodes"),
        (Hunt::new(Solver::Dinic, 5, 0), "number of arcs"),
        (
            Hunt::new(Solver::Dinic, 5, 5).counter("pushes"),
            "arc_scans, augmentations",
        ),
        (
            Hunt::new(Bug::None, 5, 5).counter("pushes"),
            "arc_scans, paths",
        ),
        (
            Hunt::new(Solver::Ibfs, 5, 5)
                .counter("pushes")
                .over([Solver::Dinic]),
            "dinic does not count pushes",
        ),
    ] {
        let error = hunt.run(|_| {}).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
