//! `fulkerson sweep`

#[cfg(target_os = "linux")]
mod disturbed;
#[cfg(unix)]
pub(crate) mod external;
#[cfg(unix)]
mod keeping;
#[cfg(unix)]
mod programs;
#[cfg(unix)]
mod racing;
#[cfg(unix)]
mod resuming;
#[cfg(unix)]
mod saved;
mod shards;
#[cfg(unix)]
mod slurm;

use std::fs;
use std::path::PathBuf;

use fulkerson_lab::{Results, Run};
use predicates::prelude::*;
use predicates::str::contains;

/// An empty folder to sweep in.
struct Desk(tempfile::TempDir);

impl Desk {
    fn new() -> Self {
        Desk(tempfile::tempdir().unwrap())
    }

    fn with_suite(toml: &str) -> Self {
        let desk = Desk::new();
        desk.write("suite.toml", toml);
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_default()
    }

    /// `fulkerson sweep` with these arguments, parted at spaces.
    fn command(&self, arguments: &str) -> std::process::Command {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_fulkerson"));
        command
            .current_dir(&self.0)
            .arg("sweep")
            .args(arguments.split(' '));
        command
    }

    fn sweep(&self, arguments: &str) -> assert_cmd::assert::Assert {
        assert_cmd::Command::from_std(self.command(arguments)).assert()
    }

    /// The records of a folder or of its shards, by instance and solver.
    fn runs(&self, folder: &str) -> Vec<Run> {
        let parts = Results::read_all(&[self.path(folder)]).unwrap();
        let mut runs: Vec<Run> = parts.into_iter().flat_map(|part| part.runs).collect();
        runs.sort_by_key(|run| (run.instance.clone(), run.solver.clone()));
        runs
    }

    fn counts(&self, folder: &str) -> Vec<Run> {
        self.runs(folder)
            .into_iter()
            .map(Run::counts_only)
            .collect()
    }
}

#[cfg(unix)]
pub(crate) fn wait_until(what: &str, mut condition: impl FnMut() -> bool) {
    let started = std::time::Instant::now();
    while !condition() {
        assert!(
            started.elapsed().as_secs() < 120,
            "gave up waiting until {what}"
        );
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
}

#[test]
fn a_sweep_prints_its_table_and_writes_three_files() {
    let desk = Desk::new();
    let sweep = desk.sweep("ladder:k={4..10..2} --solver ford-fulkerson --solver dinic");
    sweep.success().stdout(contains("ford-fulkerson"));
    assert_eq!(desk.runs("results/ladder").len(), 8);
    assert!(
        desk.read("results/ladder/summary.json")
            .contains("ford-fulkerson")
    );
    assert!(
        desk.read("results/ladder/report.html")
            .contains("ladder:k={4..10..2}")
    );
}

#[test]
fn an_instance_that_two_series_share_is_pointed_out() {
    let sweep = Desk::new().sweep("ladder:k={2,3} ladder:k=3,q={0,2} --solver dinic");
    let note = "ladder:k=3 runs once, in the series `ladder:k=*` and not in `ladder:k=3,q=*`";
    sweep.success().stderr(contains(note));
}

#[test]
fn a_dry_run_lists_the_runs_and_writes_nothing() {
    let desk = Desk::new();
    let listed = "comb:n=8\tdinic\ncomb:n=9\tdinic\n";
    desk.sweep("comb:n=8..9 --solver dinic --dry-run")
        .success()
        .stdout(listed);
    desk.sweep("--dry-run").success().stdout(contains("zadeh"));
    assert!(!desk.path("results").exists());
}

#[test]
fn bad_usage_is_refused_before_anything_is_written() {
    let desk = Desk::with_suite("instances = ['textbook']\nexternal.mine.command = ['./absent']");
    for (arguments, code, message) in [
        ("quik", 2, "did you mean `quick`?"),
        ("textbook --solver dinitz", 2, "did you mean `dinic`?"),
        ("textbook --timeout -1", 2, "above 0"),
        ("textbook --shard 0/2", 2, "from 1 to N"),
        ("textbook --source 2", 2, "only to files"),
        ("quick textbook", 2, "cannot be combined"),
        ("suite.toml", 2, "`./absent`, which is missing"),
        ("textbook absent.max", 1, "cannot read absent.max"),
        ("absent.toml", 1, "cannot read absent.toml"),
    ] {
        desk.sweep(arguments).code(code).stderr(contains(message));
    }
    assert!(!desk.path("results").exists());
}

#[test]
fn bad_inputs_are_named_and_the_others_still_run() {
    let desk = Desk::new();
    desk.write("good.csv", "from,to,capacity\na,z,2.5\n");
    desk.write("negative.csv", "from,to,capacity\na,z,-1\n");
    desk.write("unbounded.csv", "from,to,capacity\na,z,inf\n");
    let sweep = desk.sweep("*.csv --source a --sink z --solver dinic --out out");
    sweep
        .code(2)
        .stderr(contains("negative.csv:2").and(contains("unbounded.csv")));
    let runs = desk.runs("out");
    assert_eq!((runs.len(), runs[0].value.as_deref()), (1, Some("2.5")));
}

#[test]
fn standard_input_is_never_taken_for_an_earlier_one() {
    let desk = Desk::new();
    for capacity in ["3", "4"] {
        let mut sweep = assert_cmd::Command::from_std(desk.command("- --solver dinic"));
        sweep
            .write_stdin(format!("p max 2 1\nn 1 s\nn 2 t\na 1 2 {capacity}\n"))
            .assert()
            .success();
        assert_eq!(
            desk.runs("results/stdin")[0].value.as_deref(),
            Some(capacity)
        );
    }
}

#[test]
fn the_digits_of_big_capacities_count_against_the_memory_limit() {
    let desk = Desk::new();
    for (name, capacity) in [("narrow.max", "7".into()), ("wide.max", "7".repeat(2000))] {
        let arcs = format!("a 1 2 {capacity}\n").repeat(200);
        desk.write(name, &format!("p max 2 200\nn 1 s\nn 2 t\n{arcs}"));
    }
    desk.sweep("narrow.max wide.max --solver dinic --memory 200KiB --out out")
        .success();
    let statuses: Vec<_> = desk
        .runs("out")
        .iter()
        .map(|run| run.status.to_string())
        .collect();
    assert_eq!(statuses, ["ok", "memory"]);
}
