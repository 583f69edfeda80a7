//! `report` on the results of a real sweep.

use std::fs;

use predicates::prelude::*;
use predicates::str::{contains, ends_with, starts_with};
use tempfile::TempDir;

/// Runs the command in `folder`, with arguments that hold no spaces.
fn run(folder: &TempDir, arguments: &str) -> assert_cmd::assert::Assert {
    crate::fulkerson()
        .current_dir(folder)
        .args(arguments.split(' '))
        .assert()
}

const SWEEP: &str = "sweep ladder:k={4..8} --solver ford-fulkerson --solver dinic --timing off";

#[test]
fn a_sweep_is_reported_again_in_every_format() {
    let folder = TempDir::new().unwrap();
    let read = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
    run(&folder, &format!("{SWEEP} --out out")).success();

    run(&folder, "report out").stdout(contains("m·f").and(contains("tight")));
    run(&folder, "report out --format json").stdout(read("out/summary.json"));
    run(&folder, "report out -o again.HTML")
        .success()
        .stdout("");
    assert_eq!(read("again.HTML"), read("out/report.html"));
    run(&folder, "report out --format markdown").stdout(contains("which is tight on ladder"));
    run(&folder, "report out out --format csv")
        .stdout(predicate::function(|csv: &str| csv.lines().count() == 11))
        .stderr(contains("Repeated records were left out"));

    run(&folder, "report out --list-charts").stdout(starts_with("bound/ford-fulkerson\n"));
    run(
        &folder,
        "report out --chart bound/ford-fulkerson -o bound.svg",
    )
    .success();
    assert!(read("bound.svg").starts_with("<svg"));
    run(&folder, "report out --chart bound/dinik")
        .code(2)
        .stderr(contains("`bound/dinic`"));
    run(&folder, "report out -o all.svg")
        .code(2)
        .stderr(contains("--chart"));
    run(&folder, "report nowhere")
        .code(1)
        .stderr(contains("nowhere"));
}

#[test]
fn a_missing_shard_is_named() {
    let folder = TempDir::new().unwrap();
    run(&folder, &format!("{SWEEP} --shard 1/3 --out first")).success();
    run(&folder, &format!("{SWEEP} --shard 3/3 --out third")).success();
    run(&folder, "report first third")
        .success()
        .stdout(contains("are missing: 2/3."));
    run(&folder, "report first third --format csv").stderr(contains("are missing: 2/3."));
}

#[test]
fn a_file_holds_what_its_name_promises_or_is_not_written() {
    let folder = TempDir::new().unwrap();
    run(&folder, &format!("{SWEEP} --out out")).success();
    for (arguments, file, start) in [
        ("report out", "x.tex", &b"% Needs"[..]),
        ("report out --table bounds", "t.tex", b"% Needs"),
        (
            "report out --chart scans",
            "c.tex",
            b"% Needs \\usepackage{pgfplots}",
        ),
        ("report out --chart scans", "c.csv", b"line,"),
        ("history out", "h.json", b"{"),
        ("history out", "h.md", b"# Performance"),
        ("trace textbook", "s.pdf", b"%PDF"),
        ("trace textbook", "s.svg", b"<svg"),
        ("report out", "x.log", b"ladder"),
        ("report out --chart scans/ladder:k=*", "x.PDF", b"%PDF"),
        ("report out --chart scans/ladder:k=*", "x.png", b"\x89PNG"),
    ] {
        run(&folder, &format!("{arguments} -o {file}")).success();
        assert!(
            fs::read(folder.path().join(file))
                .unwrap()
                .starts_with(start)
        );
    }
    for (arguments, file) in [
        ("report out", "y.png"),
        ("report out", "y.xlsx"),
        ("report out --format html", "y.pdf"),
        ("report out --format csv", "y.tex"),
        ("report out --chart scans/ladder:k=*", "y.eps"),
        ("report out --table bounds", "y.pdf"),
        ("trace textbook", "y.png"),
        ("trace textbook --json", "y.pdf"),
        ("history out", "y.pdf"),
    ] {
        run(&folder, &format!("{arguments} -o {file}"))
            .code(2)
            .stderr(contains("help:"));
        assert!(!folder.path().join(file).exists());
    }
}

#[test]
fn solvers_are_picked_and_raced() {
    let folder = TempDir::new().unwrap();
    run(
        &folder,
        "sweep ladder:k={4,5} --solver dinic --solver ibfs --solver auto --out out",
    )
    .success();
    run(&folder, "report out --solver dinic --solver ibfs")
        .stdout(contains("on 2 instances. It is").and(contains("auto").not()));
    run(&folder, "report out --solver auto --against named=built-in")
        .stdout(contains("fastest named ÷ auto").and(contains("geometric mean")));
    for (arguments, complaint) in [
        ("--solver dinik", "their solvers are dinic, ibfs, auto"),
        ("--against dinic", "--solver"),
        ("--solver auto --against outside", "no rival"),
        ("--solver auto --against dinic --format csv", "latex"),
    ] {
        run(&folder, &format!("report out {arguments}"))
            .code(2)
            .stderr(contains(complaint));
    }
}

#[test]
fn labels_parameters_and_the_clock_are_chosen_by_flags() {
    let folder = TempDir::new().unwrap();
    let record = |(gap, seconds): (u32, f64)| {
        let record = serde_json::json!({"format": 1, "instance": "x:k=1", "solver": format!("mine:gap={gap}"),
            "status": "ok", "nodes": 2, "arcs": 1, "value": "1", "seconds": [seconds], "cpu_seconds": 1.0 / seconds});
        format!("{record}\n")
    };
    let records = [(16, 2.0), (2, 4.0), (256, 8.0)].map(record).concat();
    fs::write(folder.path().join("runs.jsonl"), records).unwrap();
    let chart = "report . --chart time --x gap --format csv";
    run(&folder, &format!("{chart} --label mine=Ours"))
        .stdout(contains("Ours,2,4,").and(contains("\nOurs,256,8,")));
    run(&folder, &format!("{chart} --time cpu"))
        .stdout(contains("cpu_seconds").and(contains("mine,2,0.25,")));
    run(&folder, "report . --label mine:gap=2=a=b --table time")
        .stdout(contains("a=b  mine:gap=16"));
    run(&folder, "report . --list-tables").stdout(starts_with("time\n"));
    for (arguments, complaint) in [
        ("--label mien=Ours", "the nearest is `mine`"),
        ("--label mine", "NAME=TEXT"),
        ("--chart time --x tie", "--x takes arcs, flow, gap, nodes"),
        ("--chart cactus --x gap", "has its own x axis"),
        ("--table tim", "--list-tables"),
    ] {
        run(&folder, &format!("report . {arguments}"))
            .code(2)
            .stderr(contains(complaint));
    }
}

#[test]
fn the_history_shows_wrong_and_crashed_runs_under_names_that_differ() {
    let folder = TempDir::new().unwrap();
    for (commit, status) in [("a", "ok"), ("b", "wrong"), ("c", "crashed")] {
        let results = folder.path().join(commit).join("out");
        fs::create_dir_all(&results).unwrap();
        let record = serde_json::json!({"format": 1, "instance": "x.max", "solver": "mine",
            "status": status, "nodes": 2, "arcs": 1, "value": "1", "seconds": [1.0]});
        fs::write(results.join("runs.jsonl"), record.to_string()).unwrap();
    }
    let last = "2 runs gave no right answer: 1 wrong, 1 crashed.\n";
    run(&folder, "history a/out b/out c/out").stdout(
        contains("out   mine    x.max     wrong")
            .and(contains("from a"))
            .and(ends_with(last)),
    );
}
