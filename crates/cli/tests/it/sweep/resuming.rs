//! Nothing is lost, doubled, mixed or overwritten.

use std::fs;
use std::process::Stdio;

use predicates::str::contains;

use super::{Desk, wait_until};

const SWEEP: &str = "comb:n={3..40} --solver dinic --out out";

#[test]
fn a_killed_sweep_frees_its_folder_and_resumes() {
    let desk = Desk::with_suite(
        "instances = ['comb:n={3..8}']\nsolvers = ['dinic']\ntimeout = 300\n\
         series = [{ instances = ['textbook'], solvers = ['mine'] }]\n\
         external.mine.command = ['sh', '-c', 'test -e go || sleep 300; echo s 6']",
    );
    let arguments = "suite.toml --out out --threads 2";
    let mut first = desk
        .command(arguments)
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    wait_until("six runs are saved", || {
        desk.read("out/runs.jsonl").matches('\n').count() == 6
    });
    desk.sweep(arguments)
        .code(2)
        .stderr(contains("another sweep is writing"));
    first.kill().unwrap();
    first.wait().unwrap();

    let saved = desk.read("out/runs.jsonl");
    desk.write("out/runs.jsonl", &format!("{saved}{{\"format\":1,\"inst"));
    desk.write("go", "");
    desk.sweep(arguments)
        .success()
        .stderr(contains("6 of 7 runs are done"));
    assert!(desk.read("out/runs.jsonl").starts_with(&saved));
    assert_eq!(desk.runs("out").len(), 7);
}

#[test]
fn a_full_disk_is_exit_1_and_the_sweep_resumes() {
    let desk = Desk::new();
    let limited = "trap '' XFSZ; ulimit -f 8; exec \"$0\" sweep \"$@\"";
    let mut shell = assert_cmd::Command::new("sh");
    shell
        .current_dir(desk.path(""))
        .args(["-c", limited, env!("CARGO_BIN_EXE_fulkerson")]);
    shell
        .args(SWEEP.split(' '))
        .assert()
        .code(1)
        .stderr(contains("cannot write out/runs.jsonl"));
    let kept = desk.runs("out");
    assert!((1..38).contains(&kept.len()));

    desk.sweep(SWEEP).success();
    let all = desk.runs("out");
    assert!(all.len() == 38 && kept.iter().all(|run| all.contains(run)));
}

#[test]
fn a_timeout_from_before_a_resume_still_skips_larger_sizes() {
    let desk = Desk::new();
    let arguments = "ladder:k={50,51} --solver ford-fulkerson --timeout 0.05 --threads 1 --out out";
    desk.sweep(arguments).success();
    let (whole, text) = (desk.counts("out"), desk.read("out/runs.jsonl"));
    desk.write("out/runs.jsonl", text.split_inclusive('\n').next().unwrap());
    desk.sweep(arguments).success();
    assert_eq!(desk.counts("out"), whole);
}

#[test]
fn other_results_in_a_named_folder_are_left_alone_unless_asked() {
    let desk = Desk::new();
    desk.sweep(SWEEP).success();
    let saved = desk.read("out/runs.jsonl");
    desk.sweep(SWEEP).success().stderr(contains("is complete"));
    desk.sweep("textbook --out out")
        .code(2)
        .stderr(contains("another suite"));
    assert_eq!(desk.read("out/runs.jsonl"), saved);

    desk.sweep("textbook --solver dinic --out out --fresh")
        .success();
    assert_eq!(
        (
            desk.runs("out").len(),
            desk.read("out/earlier/1/runs.jsonl")
        ),
        (1, saved)
    );

    fs::remove_file(desk.path("out/sweep.json")).unwrap();
    desk.sweep("textbook --solver dinic --out out")
        .code(2)
        .stderr(contains("without the sweep.json"));
}

#[test]
fn a_log_that_a_solver_writes_is_no_part_of_its_build() {
    let desk = Desk::with_suite(
        "instances = ['textbook']\nsolvers = ['mine']\nsamples = 1\n\
         external.mine.command = ['sh', 'solver.sh', 'calls']",
    );
    desk.write("solver.sh", "echo called >> \"$1\"; echo s 6");
    for _ in 0..2 {
        desk.sweep("suite.toml --out out --timing off").success();
        assert_eq!(desk.read("calls"), "called\n");
    }
}

#[test]
fn after_an_edit_the_default_folder_starts_again_and_keeps_the_old_results() {
    let desk = Desk::with_suite(
        "instances = ['net.csv']\nsolvers = ['mine']\nexternal.mine.command = ['sh', 'solver.sh']",
    );
    desk.write("net.csv", "from,to,capacity\ns,t,1\n");
    desk.write("solver.sh", "echo s 2");
    desk.sweep("suite.toml").code(4);
    desk.write("solver.sh", "echo s 1");
    desk.sweep("suite.toml --out results/suite")
        .code(2)
        .stderr(contains("another build"));
    desk.sweep("suite.toml")
        .success()
        .stderr(contains("earlier/1"));
    desk.write("net.csv", "from,to,capacity\ns,t,3\n");
    desk.sweep("suite.toml")
        .code(4)
        .stderr(contains("earlier/2"));
    assert_eq!(
        desk.runs("results/suite/earlier/1")[0].value.as_deref(),
        Some("2")
    );
}
