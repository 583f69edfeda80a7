//! A results folder stands alone: it says what ran, and can be run again.

use std::fs;

use fulkerson_lab::{Manifest, Results};
use predicates::str::contains;

use super::Desk;

const SUITE: &str = r#"extends = "rules.toml"
instances = ["ladder:k={2,3}", "*.csv"]  # a remark
labels = { dinic = "Dinitz", roads = "Road networks" }
read = { sources = ["a"], sinks = ["z"] }

[[series]]
name = "roads"
instances = ["one.csv"]
solvers = ["mine", "auto:threads=2"]
read = { sources = ["a"], sinks = ["b"] }
"#;
const RULES: &str = "solvers = ['dinic', 'ibfs']\nmemory = '1 GiB'\nsamples = 2\n\
    [external.mine]\ncommand = ['sh', 'solver.sh', '{gap}']\nvariants = { gap = [2, 16] }";

fn project() -> Desk {
    let desk = Desk::with_suite(SUITE);
    desk.write("rules.toml", RULES);
    desk.write("solver.sh", "echo 3");
    desk.write("one.csv", "from,to,capacity\na,b,3\nb,z,2\n");
    desk
}

fn manifest(desk: &Desk, folder: &str) -> Manifest {
    Results::read(desk.path(folder)).unwrap().manifest.unwrap()
}

#[test]
fn the_saved_suite_repeats_the_sweep_with_its_flags() {
    let desk = project();
    desk.sweep("suite.toml --solver dinic,mine --timeout 70 --timing off --out out")
        .success();
    assert!(desk.read("out/suite.toml").contains("# a remark"));
    // Neither the suite nor the glob is consulted again.
    desk.write("suite.toml", "");
    desk.write("two.csv", "from,to,capacity\na,z,1\n");
    let first = manifest(&desk, "out");
    let repeat = first.repeat.as_deref().unwrap();
    let mut again = desk.command(repeat.strip_prefix("fulkerson sweep ").unwrap());
    again.current_dir(desk.path("out"));
    assert_cmd::Command::from_std(again).assert().success();

    let second = manifest(&desk, "out/again");
    assert_eq!(
        (&second.suite_id, &second.solvers),
        (&first.suite_id, &first.solvers)
    );
    assert_eq!(second.labels["roads"], "Road networks");
    assert_eq!(desk.counts("out/again"), desk.counts("out"));
    assert_eq!(
        desk.read("out/again/suite.toml"),
        desk.read("out/suite.toml")
    );
}

#[test]
fn commands_variants_and_files_are_described() {
    let desk = project();
    desk.sweep("suite.toml --timing off --out out").success();
    let mine = &manifest(&desk, "out").solvers["mine:gap=16"];
    assert_eq!(mine.command, ["sh", "solver.sh", "16"]);
    assert_eq!(
        mine.sha256["solver.sh"],
        "e83546777fc5a3065f751e429bc069a8f4d04efd7fa6da0c871a5a46f2cf838a"
    );
    let runs = desk.runs("out");
    let find = |instance, solver| {
        let mut found = runs
            .iter()
            .filter(|it| it.instance == instance && it.solver == solver);
        found.next().unwrap()
    };
    let (unrelated, sized) = (find("one.csv", "dinic"), find("one.csv#2", "mine:gap=2"));
    assert!(!unrelated.is_in_series() && sized.is_in_series());
    assert_eq!(sized.variant["gap"], "2");
    assert!(unrelated.reading.as_ref().unwrap().contains("capacity"));
    assert_eq!(find("ladder:k=2", "dinic").reading, None);
}

#[test]
fn a_new_label_needs_no_new_runs_and_a_mistyped_one_is_refused() {
    let desk = Desk::new();
    let sweep = |labels: &str| {
        desk.write(
            "a.toml",
            &format!("instances = ['textbook']\nsolvers = ['dinic']\n{labels}"),
        );
        desk.sweep("a.toml --out out")
    };
    sweep("").success();
    sweep("labels.dinic = 'Dinitz'")
        .success()
        .stderr(contains("is complete"));
    assert_eq!(manifest(&desk, "out").labels["dinic"], "Dinitz");
    let refusal = "a.toml:3: there is no solver or series `dinc`; did you mean `dinic`?";
    sweep("labels.dinc = 'Dinitz'")
        .code(2)
        .stderr(contains(refusal));
}

#[test]
fn the_saved_suite_moves_with_its_results_and_a_users_own_stays() {
    let desk = Desk::new();
    for input in ["comb:n=3", "comb:n=4"] {
        desk.sweep(&format!("{input} --solver dinic")).success();
    }
    assert!(
        desk.read("results/comb/earlier/1/suite.toml")
            .contains("comb:n=3")
    );
    assert!(desk.read("results/comb/suite.toml").contains("comb:n=4"));

    let own = "instances = ['textbook']\nsolvers = ['dinic']";
    desk.write("suite.toml", own);
    for _ in 0..2 {
        desk.sweep("suite.toml --out . --fresh").success();
        assert_eq!(fs::read_to_string(desk.path("suite.toml")).unwrap(), own);
    }
    assert!(
        desk.read("suite-as-run.toml")
            .contains("sweep suite-as-run.toml")
    );
}

#[test]
fn a_file_with_lower_bounds_is_refused() {
    let desk = Desk::new();
    desk.write("a.csv", "from,to,lower,capacity\ns,t,1,3\n");
    desk.sweep("a.csv --solver dinic")
        .code(2)
        .stderr(contains("lower bound"));
}
