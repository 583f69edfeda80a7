//! `compare` and `history`, on records written by hand.

use std::fs;
use std::path::{Path, PathBuf};

use assert_cmd::assert::Assert;
use predicates::prelude::*;
use predicates::str::contains;
use serde_json::{Value, json};

use crate::fulkerson;

/// A finished run of 1000 scans in about `seconds`, with the fields of `changes` replaced.
fn record(solver: &str, seconds: f64, changes: Value) -> Value {
    let samples = [1.0, 1.01, 0.99, 1.02, 0.98, 1.0, 1.5].map(|noise| noise * seconds);
    let mut record = json!({
        "format": 1, "instance": "ak:k=8", "solver": solver, "status": "ok", "nodes": 38, "arcs": 55,
        "value": "19", "seconds": samples, "counters": {"arc_scans": 1000}, "memory_bytes": 5000,
        "checksum": "aa", "machine": {"cpu": "Tortoise"},
    });
    for (field, value) in changes.as_object().unwrap() {
        record[field] = value.clone();
    }
    record
}

fn save(root: &Path, name: &str, records: &[Value]) -> PathBuf {
    let folder = root.join(name);
    fs::create_dir_all(&folder).unwrap();
    let lines: String = records.iter().map(|record| format!("{record}\n")).collect();
    fs::write(folder.join("runs.jsonl"), lines).unwrap();
    folder
}

fn compare(base: &[Value], new: &[Value], flags: &[&str]) -> Assert {
    let root = tempfile::tempdir().unwrap();
    let folders = [
        save(root.path(), "base", base),
        save(root.path(), "new", new),
    ];
    fulkerson()
        .arg("compare")
        .args(folders)
        .args(flags)
        .assert()
}

fn steady(solver: &str) -> Value {
    record(solver, 1.0, json!({}))
}

#[test]
fn each_kind_of_change_has_its_verdict_and_exit_code() {
    let cases = [
        (json!({"counters": {"arc_scans": 1009}}), 0, "6 same"),
        (json!({"counters": {"arc_scans": 1010}}), 3, "1 worse"),
        (json!({"counters": {"arc_scans": 990}}), 0, "1 better"),
        (
            json!({"counters": {"arc_scans": 1000, "pushes": 7}}),
            0,
            "1 new",
        ),
        (json!({"counters": {}}), 3, "no longer reports arc_scans"),
        (json!({"memory_bytes": 5050}), 3, "1 worse"),
        (
            json!({"checksum": "bb", "counters": {"arc_scans": 9000}}),
            0,
            "1 changed",
        ),
        (json!({"checksum": null, "value": "20"}), 0, "1 changed"),
        (json!({"value": "20"}), 4, "the value was 19, and is now 20"),
        (json!({"status": "wrong"}), 4, "1 wrong"),
        (json!({"status": "timeout"}), 3, "1 failed"),
        (
            json!({"status": "crashed", "message": "signal 11"}),
            3,
            "signal 11",
        ),
        (json!({"instance": "ak:k=9"}), 3, "1 missing, 1 new"),
    ];
    for (changes, code, text) in cases {
        let new = [steady("dinic"), record("mine", 1.0, changes)];
        compare(&[steady("dinic"), steady("mine")], &new, &[])
            .code(code)
            .stdout(contains(text));
    }
}

#[test]
fn a_new_run_passes_only_if_it_finishes() {
    let (base, late) = (
        [steady("dinic")],
        record("mine", 1.0, json!({"status": "timeout"})),
    );
    compare(&base, &[steady("dinic"), steady("mine")], &[])
        .code(0)
        .stdout(contains("1 new"));
    let with_timeout = [steady("dinic"), late];
    compare(&base, &with_timeout, &[]).code(3);
    compare(&with_timeout, &with_timeout, &[])
        .code(0)
        .stdout(contains("1 unmeasured"));
}

#[test]
fn an_empty_comparison_never_passes() {
    let silent = [record(
        "mine",
        1.0,
        json!({"seconds": [], "counters": {}, "memory_bytes": null}),
    )];
    for (base, new) in [
        (&[][..], &[][..]),
        (&[], &[steady("mine")]),
        (&silent, &silent),
    ] {
        compare(base, new, &[])
            .code(2)
            .stderr(contains("nothing could be compared"));
    }
}

#[test]
fn times_are_judged_against_the_threshold() {
    let (base, new) = ([steady("mine")], [record("mine", 3.0, json!({}))]);
    compare(&base, &new, &[]).code(3).stdout(contains("3.00×"));
    compare(&base, &new, &["--threshold", "300"])
        .code(0)
        .stdout(contains("No regression"));
    let once = [record("mine", 1.0, json!({"seconds": [1.3]}))];
    compare(&base, &once, &[])
        .code(0)
        .stdout(contains("inconclusive"));
}

#[test]
fn times_from_another_machine_are_not_judged() {
    let new = [record("mine", 3.0, json!({"machine": {"cpu": "Snail"}}))];
    let warning = contains("the machines differ").and(contains("Snail"));
    compare(&[steady("mine")], &new, &[])
        .code(0)
        .stdout(warning.and(contains("1 inconclusive")));
}

#[test]
fn a_disturbed_time_or_timeout_is_no_regression() {
    let larger = |status| record("mine", 1.0, json!({"instance": "ak:k=9", "status": status}));
    let base = [steady("dinic"), steady("mine"), larger("ok")];
    for (changes, next) in [
        (json!({"disturbed": true}), "ok"),
        (json!({"disturbed": true, "status": "timeout"}), "skipped"),
    ] {
        let new = [steady("dinic"), record("mine", 3.0, changes), larger(next)];
        let says = contains("Inconclusive").and(contains("a busy machine disturbed"));
        compare(&base, &new, &[]).code(0).stdout(says);
    }
    let more_work = record(
        "mine",
        1.0,
        json!({"disturbed": true, "counters": {"arc_scans": 2000}}),
    );
    compare(&[steady("mine")], &[more_work], &[]).code(3);
}

#[test]
fn the_summary_is_appended_with_the_worst_first_and_names_as_text() {
    let scans = |solver, scans| record(solver, 1.0, json!({"counters": {"arc_scans": scans}}));
    let base = ["better", "a|<b>", "worst"].map(steady);
    let new = [
        scans("better", 500),
        scans("a|<b>", 1100),
        scans("worst", 1500),
    ];
    let summary = tempfile::NamedTempFile::new().unwrap();
    fs::write(&summary, "earlier step\n").unwrap();
    compare(
        &base,
        &new,
        &["--summary", summary.path().to_str().unwrap()],
    )
    .code(3);
    let text = fs::read_to_string(&summary).unwrap();
    assert!(text.starts_with("earlier step\n### Regression\n"), "{text}");
    let rows =
        ["| worst |", r"| a\|\<b\> |", "| better | better |"].map(|row| text.find(row).unwrap());
    assert!(rows.is_sorted(), "{text}");
}

#[test]
fn shards_are_compared_as_one_sweep() {
    let root = tempfile::tempdir().unwrap();
    let whole = save(root.path(), "whole", &[steady("dinic"), steady("mine")]);
    save(root.path(), "parts/shard-1-of-2", &[steady("dinic")]);
    save(root.path(), "parts/shard-2-of-2", &[steady("mine")]);
    let run = fulkerson()
        .arg("compare")
        .args([whole, root.path().join("parts")])
        .assert();
    run.code(0).stdout(contains("6 same"));
}

/// The table of steps and the page for twelve commits.
fn history(at_commit: impl Fn(usize) -> Value) -> (String, String) {
    let root = tempfile::tempdir().unwrap();
    let folders =
        (0..12).map(|commit| save(root.path(), &format!("c{commit}"), &[at_commit(commit)]));
    let run = fulkerson()
        .current_dir(&root)
        .arg("history")
        .args(folders)
        .assert()
        .success();
    let steps = String::from_utf8_lossy(&run.get_output().stdout);
    let steps = steps
        .split(' ')
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ");
    (
        steps,
        fs::read_to_string(root.path().join("history.html")).unwrap(),
    )
}

#[test]
fn history_names_the_commits_of_planted_steps() {
    let (steps, page) = history(|commit| {
        let seconds = if commit < 5 { 1.0 } else { 1.5 } * (1.0 + (commit % 3) as f64 / 500.0);
        let scans = if commit < 11 { 1000 } else { 980 };
        record("<mine>", seconds, json!({"counters": {"arc_scans": scans}}))
    });
    assert!(
        steps.contains("c5 c4 <mine> ak:k=8 time 1.00 s 1.50 s +50.0%"),
        "{steps}"
    );
    assert!(
        steps.contains("c11 c10 <mine> ak:k=8 arc_scans 1.00k 980 -2.0%"),
        "{steps}"
    );
    assert!(page.contains("2 steps in 12 results, from c0 to c11."));
    assert!(page.contains("&lt;mine&gt;") && !page.contains("<mine>"));
}

#[test]
fn other_hardware_another_instance_or_a_busy_machine_is_no_step() {
    for change in [
        json!({"machine": {"cpu": "Snail"}}),
        json!({"checksum": "bb", "memory_bytes": 9}),
        json!({"disturbed": true}),
    ] {
        let (steps, _) = history(|commit| match commit {
            0..6 => steady("mine"),
            _ => record("mine", 2.0, change.clone()),
        });
        assert!(steps.starts_with("No steps"), "{steps}");
    }
}

#[test]
fn the_history_has_hashes_subjects_and_figures_in_every_format() {
    let root = tempfile::tempdir().unwrap();
    let folders = [("abc1234", 1000), ("def5678", 1500)].map(|(hash, scans)| {
        let record = record("mine", 1.0, json!({"counters": {"arc_scans": scans}}));
        let folder = save(root.path(), &format!("20250101-120000-{hash}"), &[record]);
        let manifest =
            json!({"format": 1, "revision": hash.repeat(5), "subject": format!("Do {scans}")});
        fs::write(folder.join("sweep.json"), manifest.to_string()).unwrap();
        folder
    });
    let history = |format| {
        let mut command = fulkerson();
        let run = command
            .arg("history")
            .args(&folders)
            .args(["--format", format, "-o", "-"]);
        String::from_utf8(run.output().unwrap().stdout).unwrap()
    };
    let row =
        r"| def5678 | abc1234 | mine | ak:k=8 | arc\_scans | 1.00k | 1.50k | +50.0% | Do 1500 |";
    assert!(history("markdown").contains(row));
    let page = history("html");
    assert!(
        page.contains(">abc1234</text>")
            && page.contains(">1.2k</text>")
            && page.contains("Do 1000")
    );
    let json: Value = serde_json::from_str(&history("json")).unwrap();
    assert_eq!(json["commits"][1]["subject"], "Do 1500");
    let step = ["commit", "previous", "before", "after"].map(|field| &json["steps"][0][field]);
    assert_eq!(json!(step), json!([1, 0, 1000.0, 1500.0]));
}

/// An export of a timed run, a counted one and a timeout.
fn export(format: &str) -> Value {
    let root = tempfile::tempdir().unwrap();
    let counted = record("counted", 1.0, json!({"seconds": [], "memory_bytes": null}));
    let late = record(
        "late",
        1.0,
        json!({"status": "timeout", "seconds": [], "value": null}),
    );
    let folder = save(
        root.path(),
        "results",
        &[record("mine", 1e-6, json!({})), counted, late],
    );
    let run = fulkerson()
        .arg("report")
        .arg(folder)
        .args(["--format", format])
        .assert();
    serde_json::from_slice(&run.success().get_output().stdout).unwrap()
}

#[test]
fn bencher_gets_a_measure_for_each_figure() {
    let expected = json!({
        "counted/ak:k=8": {"arc-scans": {"value": 1000.0}},
        "mine/ak:k=8": {
            "latency": {"value": 1000.0, "lower_value": 980.0, "upper_value": 1500.0},
            "arc-scans": {"value": 1000.0},
            "memory-bytes": {"value": 5000.0},
        },
    });
    assert_eq!(export("bmf"), expected);
}

#[test]
fn github_action_benchmark_gets_an_entry_for_each_figure() {
    let expected = json!([
        {"name": "counted/ak:k=8/arc_scans", "unit": "count", "value": 1000.0, "range": "± 0"},
        {"name": "mine/ak:k=8/arc_scans", "unit": "count", "value": 1000.0, "range": "± 0"},
        {"name": "mine/ak:k=8/memory", "unit": "bytes", "value": 5000.0, "range": "± 0"},
        {"name": "mine/ak:k=8/time", "unit": "ns", "value": 1000.0, "range": "± 260"},
    ]);
    assert_eq!(export("github-action-benchmark"), expected);
}
