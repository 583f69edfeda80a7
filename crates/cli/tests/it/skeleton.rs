//! What every verb shares: help, version, completions and the man page.

use predicates::str::contains;

use crate::fulkerson;

pub(crate) fn verbs() -> Vec<String> {
    let help = fulkerson().arg("--help").output().unwrap().stdout;
    let help = String::from_utf8(help).unwrap();
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = listed.map_while(|line| line.split_whitespace().next());
    let verbs: Vec<_> = names.filter(|n| *n != "help").map(String::from).collect();
    assert!(verbs.len() > 1, "{help}");
    verbs
}

#[test]
fn every_verb_has_an_example_and_takes_threads() {
    for verb in verbs() {
        let help = fulkerson().args([&verb, "--help"]).assert().success();
        help.stdout(contains("Example"))
            .stdout(contains("--threads"));
    }
}

#[test]
fn every_verb_has_a_man_page_and_a_completion() {
    let folder = tempfile::tempdir().unwrap();
    let mut man = fulkerson();
    man.args(["man", "--out"]).arg(folder.path());
    man.assert().success();
    let mut script = fulkerson().args(["completions", "bash"]).assert();
    for verb in verbs() {
        assert!(folder.path().join(format!("fulkerson-{verb}.1")).exists());
        script = script.stdout(contains(format!("fulkerson,{verb})")));
    }
}

#[test]
fn version_is_the_package_version() {
    let expected = format!("fulkerson {}\n", env!("CARGO_PKG_VERSION"));
    fulkerson().arg("--version").assert().stdout(expected);
}

#[test]
fn zero_threads_is_bad_usage() {
    let run = fulkerson().args(["man", "--threads", "0"]).assert();
    run.code(2).stderr(contains("--threads"));
}

#[test]
fn no_color_is_honoured_even_where_colour_is_forced() {
    let is_coloured = |no_color| {
        let mut command = fulkerson();
        command.env("CLICOLOR_FORCE", "1").env("NO_COLOR", no_color);
        let message = command
            .args(["solve", "no-such-file"])
            .output()
            .unwrap()
            .stderr;
        message.contains(&0x1b)
    };
    assert_eq!([is_coloured(""), is_coloured("1")], [true, false]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_small_address_space_gets_fewer_threads_or_a_clear_refusal() {
    let solve = |flags: &str| {
        let script = format!("ulimit -v 1000000 && exec \"$0\" solve textbook {flags}");
        let mut shell = assert_cmd::Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_fulkerson")]);
        // Stacks so large that a few threads fit and 64 do not.
        let many_cores = [("RAYON_NUM_THREADS", "64"), ("RUST_MIN_STACK", "100000000")];
        shell.envs(many_cores).assert()
    };
    solve("").success();
    solve("--threads 64").code(2).stderr(contains("ulimit -v"));
}

#[test]
#[cfg(target_os = "linux")]
fn running_out_of_memory_is_a_refusal_wherever_it_happens() {
    // In megabytes: enough to load the program, and too little to solve.
    let too_little = 72;
    let folder = tempfile::tempdir().unwrap();
    let arcs = (1..300_000).map(|node| format!("a {node} {} 5\n", node + 1));
    let network = &*format!(
        "p max 300000 299999\nn 1 s\nn 2 t\n{}",
        arcs.collect::<String>()
    );
    for (name, text) in [
        ("path.max", network),
        ("changes", "1 2\n"),
        ("pairs", "1 2\n1 3\n"),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    for flags in [
        "--changes changes",
        "--pairs pairs --threads 2",
        "--threads 8",
    ] {
        let solve = |megabytes: usize| {
            let script = format!("ulimit -v {megabytes}000 && exec \"$0\" solve path.max {flags}");
            let mut shell = assert_cmd::Command::new("sh");
            shell.args(["-c", &script, env!("CARGO_BIN_EXE_fulkerson")]);
            let output = shell.current_dir(&folder).output().unwrap();
            let message = String::from_utf8_lossy(&output.stderr);
            let is_refused = output.status.code() == Some(2) && message.contains("memory");
            assert!(
                output.status.success() || is_refused,
                "{script}: {}: {message}",
                output.status
            );
            output.status.success()
        };
        let least = (too_little..4000)
            .step_by(12)
            .find(|&megabytes| solve(megabytes));
        assert!(
            least.is_some_and(|megabytes| megabytes > too_little),
            "{flags}: {least:?}"
        );
    }
}
