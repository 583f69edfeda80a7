//! `solve`: its answer, its files and its refusals.

use std::fs;
use std::process::{Command, Stdio};

use assert_cmd::assert::Assert;
use fulkerson::Solver;
use predicates::prelude::*;
use predicates::str::contains;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::fulkerson;

const PIPES: &str = "from,to,capacity\ns,Old Mill,4.5\nOld Mill,t,7/3\ns,t,1\n";

/// A folder that holds `pipes.csv`.
pub(crate) struct Folder(TempDir);

impl Folder {
    pub(crate) fn new() -> Folder {
        let folder = Folder(TempDir::new().unwrap());
        folder.write("pipes.csv", PIPES);
        folder
    }

    pub(crate) fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    pub(crate) fn pipe(&self, stdin: &str, arguments: &str) -> Assert {
        let mut command = fulkerson();
        command.current_dir(&self.0).args(arguments.split(' '));
        command.write_stdin(stdin).assert()
    }

    pub(crate) fn run(&self, arguments: &str) -> Assert {
        self.pipe("", arguments)
    }
}

pub(crate) fn answer(run: Assert) -> Value {
    serde_json::from_slice(&run.success().get_output().stdout).unwrap()
}

#[test]
fn json_has_the_promised_fields_for_every_solver() {
    for solver in Solver::ALL.iter().map(|solver| solver.name()) {
        let answer = answer(Folder::new().run(&format!("solve textbook --json --solver {solver}")));
        let fields = ["value", "nodes", "arcs", "solver", "verified"].map(|key| &answer[key]);
        assert_eq!(json!(fields), json!(["6", 4, 5, solver, true]));
        for stage in ["read", "build", "solve", "verify"] {
            assert!(answer["seconds"][stage].is_f64(), "{answer}");
        }
        let chosen = answer["chosen"][0].as_str().unwrap();
        // This network is no grid, so the grid solvers hand it over.
        assert!(
            chosen != "auto"
                && (solver == "auto"
                    || solver.trim_start_matches("grid-").replace("bk", "ibfs") == chosen),
            "{answer}"
        );
    }
}

#[test]
fn text_rounds_a_fraction_and_says_what_auto_chose() {
    let run = Folder::new().run("solve pipes.csv").success().stderr("");
    run.stdout(contains("10/3 (≈ 3.333333333)").and(contains("auto, which chose")));
}

#[test]
fn flow_and_cut_are_in_the_inputs_names() {
    let folder = Folder::new();
    folder
        .run("solve pipes.csv --flow f.txt --cut cut.txt")
        .success();
    let flow = "s 10/3\nf s \"Old Mill\" 7/3\nf \"Old Mill\" t 7/3\nf s t 1\n";
    assert_eq!(folder.read("f.txt"), flow);
    assert_eq!(folder.read("cut.txt"), "s\nOld Mill\n");
    folder
        .run("solve pipes.csv --flow -")
        .success()
        .stdout(flow);
    folder.run("solve pipes.csv --flow f.CSV").success();
    assert!(
        folder
            .read("f.CSV")
            .starts_with("from,to,flow,capacity,rounded_flow\ns,Old Mill,7/3,4.5,2.333")
    );
}

#[test]
fn value_only_gives_a_cut_and_claims_no_proof() {
    let folder = Folder::new();
    let answer = answer(folder.pipe(
        PIPES,
        "solve - --json --value-only --cut cut.txt --threads 1",
    ));
    assert_eq!(
        (&answer["value"], &answer["verified"]),
        (&json!("10/3"), &json!(false))
    );
    assert_eq!(folder.read("cut.txt"), "s\nOld Mill\n");
}

#[test]
fn input_flags_reach_files_and_specs() {
    let folder = Folder::new();
    let flags = "--from-column b --to-column a --capacity-column 4 --decimal comma";
    let run = folder.pipe(
        "a;b;x;y\n-2;-1;5;1.500\n",
        &format!("solve - --json --source -1 --sink -2 {flags}"),
    );
    assert_eq!(answer(run)["value"], "1500");
    let run = folder.run("solve comb:n=3 --json --undirected --source 3 --sink 1");
    assert_eq!(answer(run)["value"], "4");
    let run = folder.pipe("s t 2\n", "solve -").success();
    run.stderr(contains("note: standard input: taking column 1 as from"));
}

#[test]
fn a_start_flow_is_kept_if_feasible_and_named_if_not() {
    let folder = Folder::new();
    folder.write("fork.txt", "s a 1\na b 1\na c 1\nb t 1\nc t 1\n");
    for via in ["b", "c"] {
        let start = format!("f s a 1\nf a {via} 1\nf {via} t 1\n");
        let run = folder.pipe(&start, "solve fork.txt --start-flow - --flow -");
        run.success().stdout(contains(format!("f a {via} 1")));
    }
    for file in ["f.txt", "f.csv"] {
        folder
            .run(&format!("solve pipes.csv --flow {file}"))
            .success();
        let run = folder.run(&format!("solve pipes.csv --json --start-flow {file}"));
        assert_eq!(answer(run)["value"], "10/3");
    }
    let run = folder.pipe("f s t 2\n", "solve pipes.csv --start-flow -");
    run.code(2).stderr(contains("the arc s → t carries 2"));
}

#[test]
fn an_error_names_file_line_and_cure_without_colour() {
    let folder = Folder::new();
    folder.write("roads.max", "p max 2 3\nn 1 s\nn 2 t\na 1 2 5\n");
    folder.run("solve roads.max").code(2).stdout("").stderr(
        "error: roads.max:4: the file ends after 1 arc, but line 1 declares 3\n\
         help: it may be cut short; pass --lenient to solve the arcs that are there\n",
    );
    assert_eq!(
        answer(folder.run("solve roads.max --lenient --json"))["value"],
        "5"
    );
}

#[test]
fn refusals_have_their_exit_codes() {
    let folder = Folder::new();
    folder.write("open.txt", "s a inf\na t inf\n");
    for (arguments, code, message) in [
        ("missing.max", 1, "missing.max"),
        ("missing", 1, "missing"),
        (".", 1, "cannot read"),
        (
            "pipes.csv --flow no/such/folder",
            1,
            "cannot write no/such/folder",
        ),
        ("textbok", 2, "textbook"),
        ("ladder:j=3", 2, "no parameter"),
        ("textbook --solver dinitz", 2, "dinic"),
        ("open.txt", 2, "s → a → t"),
        ("pipes.csv --flow ./pipes.csv", 2, "overwritten"),
        ("pipes.csv --flow x --cut x", 2, "overwritten"),
        ("pipes.csv --flow f.gz", 2, "not compressed"),
        ("pipes.csv --flow - --json", 2, "standard output"),
        ("pipes.csv --flow x --value-only", 2, "--value-only"),
        ("- --start-flow -", 2, "standard input"),
    ] {
        let run = folder.run(&format!("solve {arguments}"));
        run.code(code).stderr(contains(message));
    }
    assert_eq!(folder.read("pipes.csv"), PIPES);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for arguments in ["solve textbook", "generate dense:n=400"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(env!("CARGO_BIN_EXE_fulkerson"));
        command.args(arguments.split(' ')).stdout(writer);
        let output = command.stderr(Stdio::piped()).output().unwrap();
        Assert::new(output).success().stderr("");
    }
}
