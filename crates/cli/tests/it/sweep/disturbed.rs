//! Samples that waited for a processor. Each test holds on a quiet machine and on a busy one.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;

use predicates::str::contains;
use rustix::thread::{CpuSet, sched_getcpu, sched_setaffinity};

use super::Desk;
use super::external::{desk_for, record_of};

/// Calls `work` on a core that two spinning threads also want. Its children stay on that core.
fn on_a_crowded_core<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let (mut core, is_done) = (CpuSet::new(), AtomicBool::new(false));
    core.set(sched_getcpu());
    let pin = || sched_setaffinity(None, &core).unwrap();
    thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| {
                pin();
                while !is_done.load(Relaxed) {
                    std::hint::spin_loop();
                }
            });
        }
        let worker = scope.spawn(|| {
            pin();
            work()
        });
        let result = worker.join();
        is_done.store(true, Relaxed);
        result.unwrap()
    })
}

#[test]
fn runs_that_keep_waiting_are_marked_and_a_retry_repeats_them() {
    // The command's work is done by a child of its wrapper.
    let desk = Desk::with_suite(
        "instances = ['ladder:k=17']\nsolvers = ['ford-fulkerson', 'mine']\nsamples = 1\ntimeout = 300\n\
         external.mine.command = ['sh', 'solver.sh']",
    );
    let script = "echo >> calls; awk 'BEGIN { while (i < 2000000) i++ }'; echo s 131072";
    desk.write("solver.sh", script);
    let sweep = on_a_crowded_core(|| desk.sweep("suite.toml --timing alone --out out"));
    sweep
        .success()
        .stderr(contains("warning: the machine was busy: 2 runs"));
    let runs = desk.runs("out");
    assert!(
        runs.iter()
            .all(|run| run.disturbed && run.seconds.len() == 1)
    );
    assert!(desk.read("out/runs.jsonl").contains("\"disturbed\":true"));
    assert!((1..=3).contains(&desk.read("calls").len()));

    let retry = desk.sweep("suite.toml --timing alone --out out --retry");
    retry.success().stderr(contains("writing 2 runs"));
}

#[test]
fn a_solver_that_sleeps_is_not_disturbed() {
    let run = record_of(&desk_for("sleep 1; echo s 6", ""), 0);
    assert!(!run.disturbed && run.seconds[0] >= 1.0, "{run:?}");
}
