//! The time gate's verdicts.

use predicates::prelude::*;
use predicates::str::contains;

use super::{BASELINE, DINIC, MINE, Project, answer, last_line};
use crate::fulkerson;
use crate::sweep::external::is_running;
use crate::sweep::wait_until;

/// A project with one solver, `new` here and `old` in another checkout.
fn two_versions(old: &str, new: &str) -> Project {
    let project = Project::new(&MINE.replace(", \"dinic\"", ""));
    project
        .write("old/ci/gate.toml", "")
        .script("old/mine.sh", old)
        .script("mine.sh", new);
    project
}

const HURRIED: [&str; 4] = ["--against", "old/ci", "--time-limit", "0.000001"];

#[test]
fn an_external_solver_is_timed_against_its_older_file() {
    let project = Project::new(MINE);
    let against = |body: &str| {
        project
            .script("old/mine.sh", body)
            .gate(&["--against", "old/mine.sh"])
    };
    against(&answer(6, 0, 1.0))
        .success()
        .stdout(contains("1 same").and(contains("not timed")));
    against(&answer(6, 0, 0.95))
        .code(3)
        .stdout(contains("+5.3%"));
    against("exit 1")
        .code(2)
        .stdout(contains("the base failed"));
    project.script("mine.sh", "exit 1");
    against(&answer(6, 0, 1.0))
        .code(3)
        .stdout(contains("1 failed"));
}

#[test]
fn with_a_baseline_both_gates_run() {
    let project = Project::new(MINE);
    project
        .script("old/mine.sh", &answer(6, 0, 1.0))
        .gate(&["--update"])
        .success();
    project.script("mine.sh", &answer(6, 2000, 2.0));
    let run = project.gate(&["--against", "old/mine.sh", "--baseline", BASELINE]);
    run.code(3).stdout(contains("2 worse"));
}

#[test]
fn another_build_is_driven_through_the_stopwatch() {
    let project = Project::new(DINIC);
    let against = |reply| project.against_a_build_that_says(reply);
    against(r#"{"seconds": 100, "value": "6", "later": 1}"#)
        .success()
        .stdout(contains("1 better"));
    against(r#"{"seconds": 1e-12, "value": "6"}"#)
        .code(3)
        .stdout(contains("1 worse"));
    against(r#"{"seconds": 1, "value": "7"}"#)
        .success()
        .stdout(contains("the base gave 7"));
    against("hello").code(2).stderr(contains("cannot be timed"));
    project
        .gate(&["--against", "nowhere"])
        .code(1)
        .stderr(contains("nowhere"));
}

#[test]
fn times_that_a_build_calls_disturbed_prove_no_slight_change() {
    let project = Project::new(DINIC);
    let reply = r#"{"seconds": 100, "value": "6", "waited": 99.9}"#;
    project.script(
        "old",
        &format!("while read solves; do echo '{reply}'; done"),
    );
    let run = project
        .gate(&["--against", "old", "--time-limit", "0.5"])
        .success();
    run.stdout(contains("1 inconclusive").and(contains("the machine was busy")));
}

#[test]
fn what_another_build_starts_ends_with_it() {
    let project = Project::new(DINIC);
    let child = "sleep 300 >&2 & echo $! >> children";
    let reply = r#"{"seconds": 100, "value": "6"}"#;
    project.script(
        "old",
        &format!("{child}; while read solves; do echo '{reply}'; done"),
    );
    project
        .gate(&["--against", "old", "--time-limit", "0.1"])
        .success();
    let children = std::fs::read_to_string(project.0.path().join("children")).unwrap();
    wait_until("they have gone", || !children.lines().any(is_running));
}

#[test]
fn the_stopwatch_keeps_its_protocol() {
    let ask = |solver| {
        let mut stopwatch = fulkerson();
        stopwatch.args([
            "stopwatch",
            "textbook",
            "--solver",
            solver,
            "--threads",
            "1",
        ]);
        stopwatch.write_stdin("1\n3\n").assert().success()
    };
    ask("dinic").stdout(
        predicate::str::is_match(
            r#"^(\{"seconds":[0-9.e-]+,"value":"6"(,"waited":[0-9.e-]+)?\}\n){2}$"#,
        )
        .unwrap(),
    );
    ask("not-yet-invented").stdout("{\"unknown_solver\":true}\n".repeat(2));
}

#[test]
fn out_of_time_is_inconclusive_which_only_strict_fails() {
    let project = two_versions(&answer(6, 0, 1.0), &answer(6, 0, 1.1));
    let line = last_line(project.gate(&HURRIED).success().stdout(contains("1 pair")));
    assert!(
        line.starts_with("Inconclusive") && line.contains("mine on textbook"),
        "{line}"
    );
    project
        .gate(&[&HURRIED[..], &["--strict"]].concat())
        .code(3);
}

#[test]
fn a_gross_slowdown_fails_however_short_the_time() {
    for factor in [2.0, 600.0] {
        let project = two_versions(&answer(6, 0, 0.01), &answer(6, 0, 0.01 * factor));
        project.gate(&HURRIED).code(3).stdout(contains("1 worse"));
    }
}

#[test]
fn a_build_that_no_longer_finishes_fails() {
    let project = two_versions(&answer(6, 0, 1.0), "exec sleep 600");
    project.write("ci/gate.toml", &MINE.replace("timeout = 60", "timeout = 2"));
    project
        .gate(&HURRIED)
        .code(3)
        .stdout(contains("no answer within"));
}

#[test]
fn answers_are_held_against_the_proven_value() {
    let gate = |old, new| two_versions(&answer(old, 0, 1.0), &answer(new, 1, 1.0)).gate(&HURRIED);
    gate(7, 7).code(4).stdout(contains("the maximum flow is 6"));
    gate(6, 7).code(4);
    assert!(last_line(gate(7, 6).success()).contains("only the answer"));
    let false_flow = "echo 's 6'; echo 'f 1 2 1'";
    two_versions("echo 's 6'", false_flow)
        .gate(&HURRIED)
        .code(4);
}

#[test]
fn an_own_time_that_cannot_be_believed_gives_way_to_the_whole_process() {
    for (seconds, doubt) in [
        ("0", "too few digits"),
        ("0.00001", "too few digits"),
        ("1000.000", "longer than"),
        ("soon", "not a number"),
    ] {
        let solver = |mark| format!("echo 's 6'; echo 'c seconds {seconds}' # {mark}");
        // So wide a threshold that load does not fail it.
        let flags = [&HURRIED[..], &["--threshold", "300"]].concat();
        let run = two_versions(&solver("old"), &solver("new"))
            .gate(&flags)
            .success();
        assert!(
            last_line(run.stdout(contains(doubt))).contains("Whole processes were timed"),
            "{seconds}"
        );
    }
}

#[test]
fn units_and_decimal_commas_are_read() {
    let solver = |seconds| format!("echo 's 6'; echo 'c seconds {seconds}'");
    let project = two_versions(&solver("0,000001000"), &solver("0.000001500s"));
    project
        .gate(&["--against", "old/ci"])
        .code(3)
        .stdout(contains("+50.0%"));
}
