//! `fulkerson stress`, on solvers that are programs.

use std::fs;

use predicates::str::contains;
use tempfile::TempDir;

use crate::fulkerson;

fn stress(folder: &TempDir, flags: &str, command: &[&str]) -> assert_cmd::assert::Assert {
    let mut run = fulkerson();
    run.current_dir(folder).arg("stress");
    run.args(flags.split_whitespace());
    if !command.is_empty() {
        run.arg("--").args(command);
    }
    run.assert()
}

/// A script that is right about whatever `filter` leaves of its input.
#[cfg(unix)]
pub(crate) fn filtered(filter: &str) -> String {
    let solve = format!("'{}' solve - --lenient", env!("CARGO_BIN_EXE_fulkerson"));
    format!("{filter} | {solve} --json | sed -n 's/.*\"value\": *\"\\([0-9]*\\)\".*/s \\1/p'")
}

#[test]
#[cfg(unix)]
fn a_failure_is_saved_with_both_values_a_command_and_the_flag() {
    let folder = TempDir::new().unwrap();
    let script = filtered("awk '$1 == \"a\" && seen[$2, $3]++ { $4 = 0 } 1' {input}");
    let run = stress(
        &folder,
        "--networks 200 -o small.max",
        &["sh", "-c", &script],
    );
    let run = run
        .code(4)
        .stdout(contains("maximum  2\nsolver   1\nneeds    parallel arcs\n"));
    let run = run.stderr(contains("need not handle parallel arcs, pass --simple"));
    let saved = fs::read_to_string(folder.path().join("small.max")).unwrap();
    assert_eq!(saved, "p max 2 2\nn 1 s\nn 2 t\na 1 2 1\na 1 2 1\n");

    let account = String::from_utf8_lossy(&run.get_output().stdout);
    let line = account.lines().find_map(|it| it.strip_prefix("repeat"));
    let mut shell = assert_cmd::Command::new("sh");
    shell.current_dir(&folder).args(["-c", line.unwrap()]);
    shell.assert().stdout("s 1\n");

    let run = stress(&folder, "--networks 20 --simple", &["sh", "-c", &script]);
    run.success().stdout(contains("0 with parallel arcs"));
    assert!(!folder.path().join("failing.max").exists());
}

#[test]
#[cfg(unix)]
fn a_suites_solver_is_read_by_its_patterns() {
    let folder = TempDir::new().unwrap();
    let suite =
        "[external.mine]\ncommand = ['echo', 'flow: 1']\npatterns = { value = 'flow: (.*)' }";
    fs::write(folder.path().join("mine.toml"), suite).unwrap();
    let run = stress(&folder, "--suite mine.toml --solver mine", &[]);
    run.code(4)
        .stdout(contains("1 arc\nmaximum  0\nsolver   1\n"));
    assert!(folder.path().join("failing.max").exists());
}

#[test]
#[cfg(unix)]
fn a_wrong_set_up_is_told_from_a_wrong_solver() {
    let folder = TempDir::new().unwrap();
    for (flags, command, code, cause) in [
        ("", &[][..], 2, "no solver is named"),
        ("--solver mine", &[], 2, "add --suite"),
        ("", &["./absent"], 2, "missing or not executable"),
        ("", &["echo", "the flow is 1"], 2, "the flow is 1"),
        ("--max-nodes 1", &["true"], 2, "number of nodes"),
        ("--max-capacity 0", &["true"], 2, "whole number"),
        ("-o absent/small.max", &["true"], 1, "folder does not exist"),
        ("", &["false"], 4, "even on a single arc"),
    ] {
        stress(&folder, flags, command)
            .code(code)
            .stderr(contains(cause));
    }
}

#[test]
#[cfg(unix)]
fn flags_give_the_layout_and_the_pattern_that_a_hint_offers() {
    let folder = TempDir::new().unwrap();
    // It adds up the arcs from the source, which is node 0.
    let solver = [
        "awk",
        "NR > 1 && $1 == 0 { sum += $3 } END { print \"Best:\", sum + 0 }",
    ];
    let mut hinted = crate::fulkerson();
    let script = format!(
        "{} | sed 's/s/Best:/'; echo Total: 1",
        filtered("cat {input}")
    );
    hinted
        .current_dir(&folder)
        .args(["stress", "--", "sh", "-c", &script]);
    hinted
        .assert()
        .code(2)
        .stderr(contains(r"--pattern 'value=Best:\s*(\S+)'"));

    let flags =
        r"--first-node 0 --pattern value=Best:\s*(\S+) --max-capacity 9 --layout".split(' ');
    let mut run = crate::fulkerson();
    run.current_dir(&folder)
        .arg("stress")
        .args(flags)
        .args(["n m / u v c", "--"])
        .args(solver);
    run.assert()
        .code(4)
        .stdout(contains("maximum  0\nsolver   1\n"))
        .stdout(contains("< failing.max.txt"));
    assert!(
        fs::read_to_string(folder.path().join("failing.max.txt"))
            .unwrap()
            .contains(" 1\n0 ")
    );
}

#[test]
#[cfg(unix)]
fn ctrl_c_keeps_a_suspected_hang_and_does_not_wait_for_it() {
    let folder = TempDir::new().unwrap();
    // It hangs on more than one arc. On a second such network, which is in shrinking, it interrupts.
    let script = format!(
        "[ $(grep -c ^a {{input}}) = 1 ] || {{ [ -e first ] || cp {{input}} first; \
         cmp -s {{input}} first || kill -s INT $PPID; sleep 300; }}; {}",
        filtered("cat {input}")
    );
    let run = stress(&folder, "--timeout 1 --threads 1", &["sh", "-c", &script]);
    run.success()
        .stderr(contains("a suspected hang was not yet confirmed"));
    assert!(folder.path().join("failing.max").exists());
}

#[test]
fn a_right_solver_ends_with_what_was_tried() {
    let run = stress(
        &TempDir::new().unwrap(),
        "--solver dinic --networks 40",
        &[],
    );
    run.success().stdout(contains("of up to 4000 nodes"));
}
