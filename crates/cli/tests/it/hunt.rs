//! `fulkerson hunt`

use std::fs;

use fulkerson_analysis::Results;
use predicates::str::{contains, starts_with};
use tempfile::TempDir;

use crate::fulkerson;

fn hunt(folder: &TempDir, arguments: &str) -> assert_cmd::Command {
    let mut run = fulkerson();
    run.current_dir(folder)
        .arg("hunt")
        .args(arguments.split(' '));
    run
}

#[test]
fn the_count_that_is_printed_is_the_one_that_a_sweep_finds() {
    let folder = TempDir::new().unwrap();
    let flags = "--solver push-relabel --nodes 10 --arcs 30 --counter pushes --evaluations 1500";
    let run = hunt(&folder, &format!("{flags} -o worst.max"))
        .assert()
        .success();
    let sweep = "sweep worst.max --solver push-relabel --timing off --out results";
    fulkerson()
        .current_dir(&folder)
        .args(sweep.split(' '))
        .assert()
        .success();
    let pushes = Results::read(folder.path().join("results")).unwrap().runs[0].counters["pushes"];
    run.stdout(starts_with(format!("worst    {pushes} pushes\n")))
        .stdout(contains("× the worst built-in family"));

    let saved = fs::read_to_string(folder.path().join("worst.max")).unwrap();
    hunt(&folder, &format!("{flags} --threads 1"))
        .assert()
        .stdout(saved);
}

#[test]
fn several_sizes_give_records_a_fit_and_a_report() {
    let folder = TempDir::new().unwrap();
    let flags = "--solver dinic --nodes 6..24..x2 --arcs 3n --evaluations 500 -o found";
    let run = hunt(&folder, flags).assert().success();
    run.stdout(contains("the worst found grows like n^"))
        .stdout(contains("n²·m allows n^"));
    let found = folder.path().join("found");
    let runs = Results::read(&found).unwrap().runs;
    let names: Vec<_> = runs.iter().map(|run| run.instance.as_str()).collect();
    assert_eq!(names, ["n6-m18.max", "n12-m36.max", "n24-m72.max"]);
    assert!(
        names
            .iter()
            .chain(&["report.html"])
            .all(|it| found.join(it).exists())
    );
    let report = fulkerson().arg("report").arg(&found).assert().success();
    report.stdout(contains("worst-found"));
}

#[test]
#[cfg(unix)]
fn a_commands_counter_is_hunted_and_ctrl_c_keeps_the_best() {
    let folder = TempDir::new().unwrap();
    // It counts arcs, and interrupts the hunt, its parent, once it is given 12 of them.
    let script = format!(
        "arcs=$(grep -c ^a {{input}}); echo c counter arcs $arcs; {}; \
         [ $arcs -lt 12 ] || kill -s INT $PPID",
        crate::stress::filtered("cat {input}")
    );
    let mut run = hunt(
        &folder,
        "--nodes 6 --arcs 12 --counter arcs --evaluations 1e9 --",
    );
    let run = run.args(["sh", "-c", &script]).assert().success();
    run.stdout(starts_with("p max "))
        .stderr(contains("12 arcs"));
}

#[test]
fn a_second_hunt_moves_the_first_ones_results_aside() {
    let folder = TempDir::new().unwrap();
    let read = |name: &str| fs::read(folder.path().join("results/hunt").join(name));
    hunt(&folder, "--solver dinic --nodes 4,5 --evaluations 20")
        .assert()
        .success();
    let first = ["n4-m20.max", "runs.jsonl"].map(|name| (name, read(name).unwrap()));
    fs::write(folder.path().join("results/hunt/notes.max"), "").unwrap();
    let second = hunt(&folder, "--solver ibfs --nodes 5,6 --evaluations 20").assert();
    second.success().stderr(contains("earlier/1"));
    for (name, bytes) in first {
        assert_eq!(read(&format!("earlier/1/{name}")).unwrap(), bytes);
    }
    assert!(read("n4-m20.max").is_err() && read("notes.max").is_ok());
}

#[test]
#[cfg(unix)]
fn a_hunt_has_its_folder_to_itself_and_ctrl_c_does_not_wait_for_a_hung_solver() {
    let folder = TempDir::new().unwrap();
    // It answers on one arc. On more it starts a second hunt, interrupts the first, and hangs.
    let script = format!(
        "if [ $(grep -c ^a {{input}}) = 1 ]; then echo c counter arc_scans 1; {}; else \
         '{}' hunt --solver dinic --nodes 4,5 2> second; kill -s INT $PPID; sleep 300; fi",
        crate::stress::filtered("cat {input}"),
        env!("CARGO_BIN_EXE_fulkerson"),
    );
    let mut run = hunt(&folder, "--nodes 6,7 --timeout 300 --threads 1 --");
    run.args(["sh", "-c", &script])
        .timeout(std::time::Duration::from_secs(100))
        .assert()
        .success();
    assert!(folder.path().join("results/hunt/n6-m30.max").exists());
    let second = fs::read_to_string(folder.path().join("second")).unwrap();
    assert!(
        second.contains("another hunt or sweep is writing"),
        "{second}"
    );
}

#[test]
fn mistakes_are_refused_by_name() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("sweep.json"), "{}").unwrap();
    for (flags, cause) in [
        ("--nodes 1", "number of nodes"),
        ("--nodes 1e18", "number of nodes"),
        ("--nodes many", "--nodes: `many`"),
        ("--nodes 9 --arcs -n", "-n"),
        ("--nodes 9 --arcs 0n", "not like 5n"),
        ("--nodes 9,8", "do not rise"),
        ("--nodes 8,9 --arcs 1,2,3", "--arcs has 3"),
        ("--nodes 8,9 -o .", "a folder of their own"),
        (
            "--nodes 9 --counter steps",
            "choose one of its counters: arc_scans",
        ),
    ] {
        let run = hunt(&folder, &format!("--solver dinic {flags}")).assert();
        run.code(2).stdout("").stderr(contains(cause));
    }
}
