//! `--against` a git revision, and the suite's `build`.

use std::fs;
use std::path::{Path, PathBuf};

use predicates::str::contains;

use super::{GIT_INIT, Project, answer, shell};

const SUITE: &str = "instances = ['textbook']\nsolvers = ['mine']\nbuild = 'cp ../mine.sh built'\n\
                     external.mine.command = ['./built']";

/// A repository with a commit for each version of the solver. The first has the baseline.
fn history(versions: &[String]) -> (Project, PathBuf) {
    let project = Project::new("");
    project
        .write("repo/ci/gate.toml", SUITE)
        .write("repo/.gitignore", "built");
    let repository = project.0.path().join("repo");
    for (number, version) in versions.iter().enumerate() {
        project.script("repo/mine.sh", version);
        if number == 0 {
            shell(&repository, &format!("{GIT_INIT}; fulkerson gate --update"));
        }
        shell(
            &repository,
            &format!("git add .; git commit -m 'version {number}'"),
        );
    }
    (project, repository)
}

#[test]
#[ignore = "needs git and bash"]
fn a_revision_is_built_in_a_worktree_that_is_removed_again() {
    let (project, repository) = history(&[answer(6, 1, 1.0), answer(6, 1, 1.5)]);
    let gate = |revision| {
        let mut gate = crate::fulkerson();
        gate.current_dir(&repository)
            .args(["gate", "--against", revision])
            .assert()
    };
    gate("HEAD^").code(3).stdout(contains("+50.0%"));
    gate("main").success().stdout(contains("1 same"));
    gate("mian")
        .code(1)
        .stderr(contains("`mian` is neither a file"));
    // A base that does not build is no reason to pass.
    project
        .write(
            "repo/ci/gate.toml",
            &SUITE.replace("cp ", "cat ../new && cp "),
        )
        .write("repo/new", "");
    gate("main")
        .code(2)
        .stderr(contains("`build` failed in main"));
    assert_eq!(shell(&repository, "git worktree list").lines().count(), 1);

    shell(&repository, "fulkerson sweep ci/gate.toml --out ../out");
    let results = fulkerson_lab::Results::read(project.0.path().join("out")).unwrap();
    assert_eq!(results.manifest.unwrap().subject.unwrap(), "version 1");
}

#[test]
#[ignore = "needs git and bash"]
fn the_manuals_bisection_finds_the_commit() {
    let versions = [100, 100, 100, 150, 150, 150].into_iter().zip(1..);
    let versions = Vec::from_iter(versions.map(|(pushes, time)| answer(6, pushes, time.into())));
    let (_project, repository) = history(&versions);
    let page = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/ci.md");
    let page = fs::read_to_string(page).unwrap();
    let recipe = page
        .split("```")
        .find(|block| block.contains("git bisect start"))
        .unwrap();
    let found = shell(
        &repository,
        &format!("git tag v1.0 HEAD~5{}", recipe.trim_start_matches("sh")),
    );
    let (_, culprit) = found.split_once("is the first").unwrap();
    assert!(culprit.contains("version 3"), "{found}");
}

#[test]
fn the_gate_builds_first_and_a_failed_build_is_no_verdict() {
    let project = Project::new(SUITE);
    project.gate(&["--update"]).success();
    project
        .script("mine.sh", &answer(6, 2000, 1.0))
        .gate(&[])
        .code(3);
    project.write(
        "ci/gate.toml",
        &SUITE.replace("'cp ../mine.sh built'", "['false']"),
    );
    project
        .gate(&[])
        .code(2)
        .stderr(contains("`build` failed in this checkout"));
}
