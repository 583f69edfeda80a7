//! Solvers that are commands, well and badly behaved.

use std::process::Stdio;

use fulkerson_lab::{Run, Status};
use predicates::str::contains;
use sysinfo::{ProcessRefreshKind, ProcessStatus, ProcessesToUpdate, System};

use super::{Desk, wait_until};

/// A desk whose suite runs the shell script on the textbook network, where the value is 6.
pub(super) fn desk_for(script: &str, settings: &str) -> Desk {
    let desk = Desk::with_suite(&format!(
        "instances = ['textbook']\nsolvers = ['mine']\n{settings}\n\
         external.mine.command = ['sh', 'solver.sh', '{{input}}']"
    ));
    desk.write("solver.sh", script);
    desk
}

pub(super) fn record_of(desk: &Desk, exit_code: i32) -> Run {
    desk.sweep("suite.toml --out out").code(exit_code);
    desk.runs("out").remove(0)
}

pub(crate) fn is_running(pid: &str) -> bool {
    let (pid, mut system) = (pid.trim().parse().unwrap(), System::new().unwrap());
    let only_this = ProcessesToUpdate::Some(&[pid]);
    system.refresh_processes_specifics(only_this, true, ProcessRefreshKind::nothing());
    system
        .process(pid)
        .is_some_and(|process| process.status() != ProcessStatus::Zombie)
}

#[test]
fn its_own_time_and_counters_are_recorded() {
    let script = "grep -q '^p max 4 5' \"$1\" && sleep 0.1 && printf 's 6\\nc seconds 0.090s\\nc counter pivots 9\\n'";
    let run = record_of(&desk_for(script, "samples = 2"), 0);
    assert_eq!(
        (run.status, run.counters["pivots"], run.whole_process),
        (Status::Ok, 9, false)
    );
    assert_eq!(run.seconds, [0.09, 0.09]);
}

#[test]
fn without_the_placeholder_it_reads_standard_input() {
    let toml = "instances = ['textbook']\nsolvers = ['mine']\n\
                external.mine.command = ['sh', '-c', 'grep -q \"^p max 4 5\" && echo s 6']";
    let run = record_of(&Desk::with_suite(toml), 0);
    assert_eq!((run.status, run.whole_process), (Status::Ok, true));
}

#[test]
fn each_fault_becomes_the_status_of_its_run() {
    for (script, status, message) in [
        (
            "echo s 7",
            Status::Wrong,
            "gave 7, but the maximum flow is 6",
        ),
        ("echo s 6; echo f 1 2 99", Status::Wrong, "99"),
        ("echo s 6; echo f 4 1 1", Status::Wrong, "arc"),
        (
            "echo s 6; echo sorry >&2; exit 3",
            Status::Crashed,
            "3: sorry",
        ),
        ("kill -s SEGV $$", Status::Crashed, "SIGSEGV"),
        ("echo c no answer", Status::Crashed, "no `s VALUE` line"),
        (
            "echo s 6; echo c counter pivots many",
            Status::Crashed,
            "c counter NAME",
        ),
        (
            "echo s 6; echo c counter pivots 9; echo c counter pivots 1",
            Status::Crashed,
            "`pivots` is given twice",
        ),
        ("yes", Status::Crashed, "flood"),
    ] {
        let run = record_of(
            &desk_for(script, ""),
            if status == Status::Wrong { 4 } else { 0 },
        );
        assert_eq!(run.status, status, "{script}");
        assert!(run.message.as_ref().unwrap().contains(message), "{run:?}");
    }
}

#[test]
fn a_wrong_answer_is_still_wrong_when_the_sweep_is_resumed() {
    let desk = desk_for("echo s 7", "");
    for _ in 0..2 {
        desk.sweep("suite.toml")
            .code(4)
            .stderr(contains("mine on textbook: gave 7"));
    }
}

#[test]
fn a_childs_memory_counts_against_the_limit() {
    let hog =
        "awk 'BEGIN { s = \"x\"; while (length(s) < 2^26) s = s s; system(\"sleep 60\") }'; :";
    assert_eq!(
        record_of(&desk_for(hog, "memory = '32 MiB'"), 0).status,
        Status::Memory
    );
}

#[test]
fn no_child_outlives_its_run() {
    for (ending, status) in [("wait", Status::Timeout), ("echo s 6", Status::Ok)] {
        let script = format!("sleep 300 & echo $! > child; {ending}");
        let desk = desk_for(&script, "timeout = 1\nsamples = 1");
        assert_eq!(record_of(&desk, 0).status, status);
        wait_until("the child has gone", || !is_running(&desk.read("child")));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn no_child_escapes_into_a_session_of_its_own() {
    for escape in [
        "setsid sleep 300 >/dev/null 2>&1",
        "setsid env -i sleep 300",
    ] {
        let script = format!("{escape} & echo $! >> children; echo s 6");
        let desk = desk_for(&script, "samples = 3");
        assert_eq!(record_of(&desk, 0).status, Status::Ok);
        wait_until("they have gone", || {
            !desk.read("children").lines().any(is_running)
        });
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_memory_of_a_short_run_is_its_own() {
    let peak = |script| record_of(&desk_for(script, ""), 0).resident_bytes.unwrap();
    let small = peak("echo s 6");
    let large = peak("awk 'BEGIN { s = \"x\"; while (length(s) < 2^23) s = s s; print 6 }'");
    assert!(small < 6 << 20 && large > 8 << 20, "{small}, {large}");
}

#[test]
fn no_child_outlives_a_killed_sweep() {
    let escape = if cfg!(target_os = "linux") {
        "setsid"
    } else {
        ""
    };
    let script = format!("{escape} sh -c 'echo $$ > child; exec sleep 300' & wait");
    let desk = desk_for(&script, "timeout = 300");
    let mut sweep = desk
        .command("suite.toml")
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    wait_until("the child runs", || desk.read("child").ends_with('\n'));
    assert!(is_running(&desk.read("child")));
    sweep.kill().unwrap();
    sweep.wait().unwrap();
    wait_until("the child has gone", || !is_running(&desk.read("child")));
}

#[test]
#[ignore = "needs python3 and the whole checkout"]
fn the_example_runs() {
    let desk = Desk::new();
    let suite = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../lab/examples/external/suite.toml"
    );
    let mut sweep = desk.command("--timing off --out out");
    assert!(sweep.arg(suite).output().unwrap().status.success());
    let runs = desk.runs("out");
    assert!(
        runs.iter()
            .all(|run| run.status == Status::Ok && run.arc_scans() > Some(0))
    );
    assert!(runs.iter().any(|run| run.solver == "mine"));
}
