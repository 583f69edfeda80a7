use fulkerson::{Budget, Solver};

use crate::random::banded;

#[test]
fn threads_change_neither_value_nor_cut_and_their_counts_repeat() {
    let instance = banded(3, 20_000, 30, 1);
    let serial = instance.problem().solver(Solver::Dinic).min_cut().unwrap();
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(5)
        .build()
        .unwrap();
    for threads in [2, 64] {
        let count = || {
            instance
                .problem()
                .threads(threads)
                .count(Budget::UNLIMITED)
                .unwrap()
        };
        let ((solution, counters), again) = (count(), pool.install(count));
        assert_eq!(solution.verify_on(threads), Ok(()));
        assert_eq!(solution.value(), serial.value());
        assert!(solution.min_cut().source_side().eq(serial.source_side()));
        assert_eq!((again.0.flows(), again.1), (solution.flows(), counters));
    }
}
