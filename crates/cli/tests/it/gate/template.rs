//! The workflow template's own commands, run in shallow clones of a repository on disk.

use std::fs;
use std::path::Path;

use super::{DINIC, GIT_INIT, Project, answer, shell};

/// The script of the step with this name.
fn step(name: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../ci/templates/github.yml");
    let template = fs::read_to_string(path).unwrap();
    let (_, step) = template.split_once(&format!("- name: {name}\n")).unwrap();
    let lines = step.split_once("run: |\n").unwrap().1.lines();
    let script = lines.map_while(|line| line.strip_prefix("          "));
    Vec::from_iter(script).join("\n")
}

#[test]
#[ignore = "needs git and bash"]
fn the_history_lasts_from_one_shallow_clone_to_the_next() {
    let project = Project::new("");
    project.write("origin/ci/gate.toml", &format!("{DINIC}samples = 1\n"));
    let [origin, runner] = ["origin", "runner"].map(|name| project.0.path().join(name));
    shell(&origin, &format!("{GIT_INIT}; git add ."));
    for day in 1..=3 {
        let commit =
            format!("GIT_COMMITTER_DATE=2020-01-0{day}T12:00Z git commit --allow-empty -m next");
        shell(&origin, &commit);
        let clone = "git clone --depth 1 \"file://$PWD\"";
        shell(
            &origin,
            &format!("rm -rf ../runner ../job; {clone} ../runner; {clone} ../job"),
        );
        shell(&runner, &step("Report and history"));
        shell(&project.0.path().join("job"), &step("Keep the results"));
    }
    let kept = shell(&origin, "git ls-tree --name-only kept");
    let days = Vec::from_iter(kept.lines().map(|name| &name[..8]));
    assert_eq!(days, ["20200101", "20200102", "20200103"]);
    let page = fs::read_to_string(runner.join("results/history.html")).unwrap();
    assert!(kept.lines().all(|name| page.contains(&name[16..])));
}

#[test]
#[ignore = "needs git and bash"]
fn the_change_that_adds_the_gate_passes() {
    let suite = "instances = ['textbook']\nsolvers = ['mine']\nbuild = 'cp ../mine.sh built'\n\
                 external.mine.command = ['./built']";
    // What the repository held before: no commit, no solver, or the solver alone.
    for before in [
        "true",
        "git commit --allow-empty -m empty",
        "git add mine.sh; git commit -m solver",
    ] {
        let project = Project::new("");
        project
            .write("origin/ci/gate.toml", suite)
            .script("origin/mine.sh", &answer(6, 1, 1.0));
        let origin = project.0.path().join("origin");
        shell(
            &origin,
            &format!("{GIT_INIT}; {before}; fulkerson gate --update; rm ci/built"),
        );
        shell(
            &origin,
            "git add .; git commit -m gate; git clone --depth 2 \"file://$PWD\" ../runner",
        );
        let runner = project.0.path().join("runner");
        shell(&runner, &step("Work gate"));
        let timed = shell(&runner, &step("Time gate"));
        assert_eq!(
            timed.contains("1 same"),
            before.contains("solver"),
            "{timed}"
        );
    }
}
