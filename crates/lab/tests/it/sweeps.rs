//! Sweeps through the library, with built-in solvers and solvers written in Rust.

use std::collections::HashSet;
use std::error::Error;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use fulkerson::{Amount, Flow, Instance};
use fulkerson_lab::{
    Answer, AnySolver, Cause, CustomSolver, Input, Run, Status, Suite, Sweep, Timing,
};

type Solved = Result<Answer, Box<dyn Error>>;

struct Closure<F>(&'static str, F);

impl<F: Fn(&Instance) -> Solved + Send + Sync> CustomSolver for Closure<F> {
    fn name(&self) -> &str {
        self.0
    }

    fn solve(&self, instance: &Instance, _deadline: Instant) -> Solved {
        (self.1)(instance)
    }
}

fn correct(instance: &Instance) -> Solved {
    let solution = instance.problem().solve()?;
    Ok(Answer::new(solution.value()).with_flow(solution.into_flow()))
}

fn suite(toml: &str) -> Suite {
    Suite::parse(toml, "").unwrap()
}

fn on_threads(suite: Suite, threads: usize) -> Sweep {
    Sweep::new(suite).threads(NonZeroUsize::new(threads).unwrap())
}

fn counts(sweep: Sweep) -> Vec<Run> {
    sweep
        .measure()
        .unwrap()
        .into_iter()
        .map(Run::counts_only)
        .collect()
}

#[test]
fn a_record_holds_the_value_the_counts_and_how_it_was_timed() {
    let suite = suite("instances = ['zadeh:k={3,4}']\nsolvers = ['edmonds-karp']\nsamples = 4");
    let run = on_threads(suite, 2).measure().unwrap().remove(1);
    assert_eq!((run.status, run.nodes, run.arcs), (Status::Ok, 22, 60));
    assert_eq!(
        (run.value.as_deref(), run.counters["augmentations"]),
        (Some("64"), 64)
    );
    assert_eq!(
        (run.family(), run.series(), run.parameters["p"]),
        ("zadeh", "zadeh:k=*", 3.0)
    );
    assert_eq!((run.seconds.len(), run.concurrency), (4, Some(2)));
    assert!(run.machine.unwrap().cores > 0 && run.build.unwrap().compiler.starts_with("rustc"));
}

#[test]
fn counts_are_the_same_on_any_threads_and_in_any_timing_mode() {
    let suite = suite("instances = ['rmf:a=3,b={2..5},seed={1..2}', 'ladder:k={2..6}']");
    let expected = counts(on_threads(suite.clone(), 1).timing(Timing::Off));
    assert!(expected.iter().all(|run| run.status == Status::Ok));
    for timing in [Timing::Parallel, Timing::Alone] {
        assert_eq!(
            counts(on_threads(suite.clone(), 3).timing(timing)),
            expected
        );
    }
}

#[test]
fn a_timeout_skips_only_larger_sizes_of_its_series_for_its_solver() {
    let suite = suite(
        "instances = ['ladder:k={52,2,50,51}', 'ladder:k={3,4},q=1']\n\
         solvers = ['ford-fulkerson', 'dinic']\ntimeout = 0.4",
    );
    for threads in [1, 4] {
        let runs = on_threads(suite.clone(), threads).measure().unwrap();
        let failed = runs.iter().filter(|run| run.status != Status::Ok);
        let failed: Vec<_> = failed
            .map(|run| format!("{} {}", run.instance, run.status))
            .collect();
        assert_eq!(
            failed,
            [
                "ladder:k=52 skipped",
                "ladder:k=50 timeout",
                "ladder:k=51 skipped"
            ]
        );
        assert!(
            runs.iter()
                .all(|run| run.seconds.is_empty() == (run.status != Status::Ok))
        );
    }
}

#[test]
fn what_cannot_fit_in_memory_is_recorded_and_never_built() {
    let suite = suite("instances = ['comb:n={8,1e9}']\nsolvers = ['dinic']\nmemory = '1 MiB'");
    let runs = Sweep::new(suite).measure().unwrap();
    assert_eq!(
        (runs[0].status, runs[1].status),
        (Status::Ok, Status::Memory)
    );
    assert_eq!(runs[1].checksum, None);
}

#[test]
fn each_fault_of_a_rust_solver_becomes_its_status() {
    let calls = AtomicUsize::new(0);
    let fickle = move |_: &Instance| Ok(Answer::new(6 + calls.fetch_add(1, SeqCst) as u64 / 2));
    let no_flow =
        |_: &Instance| Ok(Answer::new(6_u32).with_flow(Flow::from_amounts([Amount::ZERO; 5])?));
    let suite = (suite("instances = ['textbook']\nsamples = 3")
        .with_solver(Closure("right", correct)))
    .and_then(|suite| suite.with_solver(Closure("low", |_: &Instance| Ok(Answer::new(5_u32)))))
    .and_then(|suite| suite.with_solver(Closure("no-flow", no_flow)))
    .and_then(|suite| suite.with_solver(Closure("fickle", fickle)))
    .and_then(|suite| suite.with_solver(Closure("fails", |_: &Instance| Err("no".into()))))
    .and_then(|suite| suite.with_solver(Closure("panics", |_: &Instance| panic!("oh"))))
    .and_then(|suite| suite.only(&["right", "low", "no-flow", "fickle", "fails", "panics"]));
    let runs = Sweep::new(suite.unwrap()).measure().unwrap();
    let statuses: Vec<_> = runs.iter().map(|run| run.status.to_string()).collect();
    assert_eq!(
        statuses,
        ["ok", "wrong", "wrong", "wrong", "crashed", "crashed"]
    );
    assert_eq!(
        runs[1].message.as_deref(),
        Some("gave 5, but the maximum flow is 6")
    );
    assert_eq!(runs[5].message.as_deref(), Some("panicked: oh"));
}

#[test]
fn solvers_take_turns_and_none_always_follows_another() {
    let order = Arc::new(Mutex::new(String::new()));
    let mut suite = suite("instances = ['textbook']\nsamples = 30");
    for name in ["a", "b", "c"] {
        let order = Arc::clone(&order);
        let solver = Closure(name, move |instance: &Instance| {
            order.lock().unwrap().push_str(name);
            thread::sleep(Duration::from_millis(2)); // Too long to be warmed up before each sample.
            correct(instance)
        });
        suite = suite.with_solver(solver).unwrap();
    }
    Sweep::new(suite.only(&["a", "b", "c"]).unwrap())
        .measure()
        .unwrap();
    let order = order.lock().unwrap();
    // On a busy machine, retakes follow the first pass and the thirty rounds.
    let rounds: HashSet<&[u8]> = order.as_bytes()[..3 + 3 * 30].chunks(3).collect();
    assert_eq!(rounds.len(), 6);
    assert!(
        rounds
            .iter()
            .all(|round| b"abc".iter().all(|name| round.contains(name)))
    );
}

#[test]
fn runs_overlap_only_with_several_threads_timing_in_parallel() {
    let most_at_once = |threads, timing| {
        let (running, most) = (AtomicUsize::new(0), Arc::new(AtomicUsize::new(0)));
        let seen = Arc::clone(&most);
        let solver = Closure("watched", move |instance: &Instance| {
            seen.fetch_max(running.fetch_add(1, SeqCst) + 1, SeqCst);
            thread::sleep(Duration::from_millis(20));
            running.fetch_sub(1, SeqCst);
            correct(instance)
        });
        let suite = suite("instances = ['comb:n={3..14}']\nsamples = 1")
            .with_solver(solver)
            .unwrap();
        on_threads(suite.only(&["watched"]).unwrap(), threads)
            .timing(timing)
            .measure()
            .unwrap();
        most.load(SeqCst)
    };
    assert_eq!(most_at_once(1, Timing::Parallel), 1);
    assert_eq!(most_at_once(2, Timing::Alone), 1);
    assert_eq!(most_at_once(2, Timing::Parallel), 2);
}

#[test]
fn a_rust_solver_that_hangs_on_one_network_is_left_behind() {
    let input: Input = "textbook".parse().unwrap();
    let instance = input.load(&Default::default()).unwrap().instance;
    let right = AnySolver::custom(Closure("right", correct));
    let answer = right.run(&instance, Duration::from_secs(600)).unwrap();
    assert_eq!(*answer.value(), 6);
    let hanging = AnySolver::custom(Closure("hangs", |_: &Instance| {
        loop {
            thread::park();
        }
    }));
    let failure = hanging
        .run(&instance, Duration::from_millis(20))
        .unwrap_err();
    assert_eq!(
        (failure.status, failure.cause),
        (Status::Timeout, Cause::Solver)
    );
}
