//! Both gates. Scripts that state their own counts and times stand in for solvers and for other
//! builds, so no verdict here depends on the machine's speed.
#![cfg(unix)]

mod revisions;
mod template;
mod time;
mod versions;
mod work;

use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::{env, fs};

use assert_cmd::assert::Assert;
use tempfile::TempDir;

use crate::fulkerson;

const MINE: &str = r#"
instances = ["textbook"]
solvers = ["mine", "dinic"]
timeout = 60
[external.mine]
command = ["sh", "../mine.sh", "{input}"]
"#;
const DINIC: &str = "instances = ['textbook']\nsolvers = ['dinic']\n";
const BASELINE: &str = "ci/gate.baseline.jsonl";

/// A user's repository.
struct Project(TempDir);

impl Project {
    fn new(suite: &str) -> Self {
        let project = Self(tempfile::tempdir().unwrap());
        project
            .write("ci/gate.toml", suite)
            .script("mine.sh", &answer(6, 1000, 1.0));
        project
    }

    fn write(&self, name: &str, text: &str) -> &Self {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
        self
    }

    fn script(&self, name: &str, body: &str) -> &Self {
        self.write(name, &format!("#!/bin/sh\n{body}\n"));
        fs::set_permissions(self.0.path().join(name), PermissionsExt::from_mode(0o755)).unwrap();
        self
    }

    fn baseline(&self) -> String {
        fs::read_to_string(self.0.path().join(BASELINE)).unwrap()
    }

    fn gate(&self, flags: &[&str]) -> Assert {
        fulkerson()
            .current_dir(&self.0)
            .arg("gate")
            .args(flags)
            .assert()
    }

    /// The time gate against a build that gives this reply to every request.
    fn against_a_build_that_says(&self, reply: &str) -> Assert {
        self.script(
            "old",
            &format!("while read solves; do echo '{reply}'; done"),
        );
        self.gate(&["--against", "old"])
    }
}

/// Runs a script in `folder`, with the command on the path and without the user's git settings.
fn shell(folder: &Path, script: &str) -> String {
    let binaries = Path::new(env!("CARGO_BIN_EXE_fulkerson")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), env::var("PATH").unwrap());
    let run = assert_cmd::Command::new("bash")
        .args(["-ec", script])
        .current_dir(folder)
        .envs([
            ("PATH", &*path),
            ("HISTORY_BRANCH", "kept"),
            ("GITHUB_ACTOR", "ci"),
        ])
        .envs([
            ("GIT_CONFIG_GLOBAL", "/dev/null"),
            ("GIT_CONFIG_NOSYSTEM", "1"),
        ])
        .env("RUNNER_TEMP", folder.join("../runner"))
        .env("GITHUB_STEP_SUMMARY", "/dev/null")
        .env("TMPDIR", folder.join(".."))
        .assert()
        .success();
    String::from_utf8_lossy(&run.get_output().stdout).into_owned()
}

const GIT_INIT: &str =
    "git init -b main; git config user.name ci; git config user.email ci@localhost";

/// A solver that claims so many microseconds, which no process undercuts.
fn answer(value: u32, pushes: u32, microseconds: f64) -> String {
    format!(
        "echo 's {value}'; echo 'c counter pushes {pushes}'; echo 'c seconds {microseconds:.6}e-6'"
    )
}

/// What a reader of the log sees last.
fn last_line(run: Assert) -> String {
    let output = String::from_utf8_lossy(&run.get_output().stdout);
    output.lines().last().unwrap_or_default().to_owned()
}
