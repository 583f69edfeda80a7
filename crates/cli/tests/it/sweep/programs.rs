//! Programs as they are: their own forms of output, clocks, variables and parameters.

use fulkerson_lab::Status;
use predicates::str::contains;

use super::Desk;
use super::external::{desk_for, record_of};

#[test]
fn patterns_read_the_value_the_time_and_counters_from_both_streams() {
    let desk = desk_for(
        "sleep 0.1; echo 'c flow: 6.0' >&2; echo 'Took 90 ms, pushes: 12'; echo c counter gaps 3",
        r"samples = 1
          external.mine.patterns = { value = 'flow: (\S+)', seconds = 'Took (.*),', pushes = 'pushes: (\d+)$' }",
    );
    let run = record_of(&desk, 0);
    assert_eq!((run.status, &*run.seconds), (Status::Ok, &[0.09][..]));
    assert_eq!((run.counters["pushes"], run.counters["gaps"]), (12, 3));
}

#[test]
fn what_a_pattern_finds_twice_or_never_is_not_guessed() {
    let patterns = r"external.mine.patterns = { value = 'flow: (\S+)', pushes = 'pushes: (\S+)' }";
    for (script, message) in [
        (
            "echo flow: 5; echo flow: 6",
            "`value` is given twice, as 5 and as 6",
        ),
        ("echo flow: 6", "the pattern of `pushes`"),
        ("echo flow: 6 pushes: 1.5", "not a whole number"),
        (
            "echo flow: 6 pushes: 1; echo c counter pushes 9",
            "`pushes` is given twice",
        ),
        (
            "echo Result = 6",
            r"`Result = 6`, which patterns = { value = 'Result\s+=\s*(\S+)' }",
        ),
    ] {
        let run = record_of(&desk_for(script, patterns), 0);
        assert_eq!(run.status, Status::Crashed, "{script}");
        assert!(run.message.as_ref().unwrap().contains(message), "{run:?}");
    }
}

#[test]
fn a_bare_number_is_the_value() {
    for (script, status) in [
        ("echo 6", Status::Ok),
        ("echo c done; printf ' 6.000\\r\\n'", Status::Ok),
        ("echo 7", Status::Wrong),
        ("echo -6", Status::Wrong),
        ("echo 6; echo 0.01", Status::Crashed),
    ] {
        let code = if status == Status::Wrong { 4 } else { 0 };
        assert_eq!(
            record_of(&desk_for(script, "samples = 1"), code).status,
            status,
            "{script}"
        );
    }
}

#[test]
fn each_solver_gets_its_own_layout_and_its_flow_is_read_in_that_numbering() {
    let desk = Desk::with_suite(
        "instances = ['net.max']\nsolvers = ['plain', 'dimacs']\nsamples = 1\n\
         external.dimacs.command = ['sh', '-c', 'grep -q \"^a 3 1 7\" && echo 5']\n\
         [external.plain]\nlayout = 'n m s t / u v c'\nfirst_node = 0\n\
         command = ['sh', '-c', 'cat > seen; echo 5; echo f 2 0 5; echo f 0 1 5']",
    );
    desk.write("net.max", "p max 3 2\nn 3 s\nn 2 t\na 3 1 7\na 1 2 5\n");
    desk.sweep("suite.toml")
        .success()
        .stderr(contains("2 checked and right"));
    assert_eq!(desk.read("seen"), "3 2 2 1\n2 0 7\n0 1 5\n");
}

#[test]
fn a_command_and_its_pattern_can_be_given_without_a_suite() {
    let desk = Desk::new();
    desk.write("solver.sh", "echo Flow: 6; echo Arcs with flow: 1");
    desk.sweep("textbook --solver dinic -- sh solver.sh")
        .stderr(contains(
            r"`Flow: 6`, which --pattern 'value=Flow:\s*(\S+)' would read",
        ));
    desk.sweep(r"textbook --solver dinic --pattern Flow:.(\d+) --layout n,m/u,v,c -- sh solver.sh")
        .stderr(contains("2 runs: 2 checked and right"));
    desk.sweep("results/textbook/suite.toml --out again")
        .stderr(contains("2 runs: 2 checked and right"));
    desk.sweep("--solver dinic --dry-run -- textbook")
        .stdout("textbook\tdinic\n");
}

#[test]
fn a_shells_operator_is_pointed_out() {
    let sweep = |command: &str| {
        let suite =
            format!("instances = ['textbook']\nsolvers = ['a']\nexternal.a.command = {command}");
        Desk::with_suite(&suite).sweep("suite.toml")
    };
    for command in ["['cat', '<', '{input}']", "['cat < {input}']"] {
        sweep(command)
            .code(2)
            .stderr(contains("`<` in the command of `a` needs a shell"));
    }
    sweep("['cat', '{input}', '|', 'wc']").stderr(contains("`|` needs a shell"));
}

#[test]
fn a_line_that_a_pattern_reads_may_stand_in_a_dimacs_solution() {
    let settings = r"external.mine.patterns = { pushes = 'pushes: (\d+)' }";
    let run = record_of(&desk_for("echo pushes: 4; echo s 6", settings), 0);
    assert_eq!((run.status, run.counters["pushes"]), (Status::Ok, 4));
}

#[test]
fn an_own_time_that_cannot_be_believed_gives_way_to_the_processs_and_is_named() {
    for (time, reason) in [
        ("0", "too few digits"),
        ("1000.000", "longer than"),
        ("soon", "not a number"),
    ] {
        let desk = desk_for(&format!("echo s 6; echo c seconds {time}"), "samples = 1");
        let last_line =
            "1 checked and right; 1 timed from start to end, not by the solver's own clock\n";
        desk.sweep("suite.toml --out out")
            .success()
            .stderr(contains(reason))
            .stderr(predicates::str::ends_with(last_line));
        let run = desk.runs("out").remove(0);
        assert!(run.whole_process && run.seconds[0] > 0.0 && run.seconds[0] < 1000.0);
    }
}

#[test]
fn each_combination_of_variants_is_a_solver_with_the_entrys_bound() {
    let desk = Desk::with_suite(
        "instances = ['textbook']\nsolvers = ['mine']\n[external.mine]\n\
         command = ['sh', '-c', 'echo s 6; echo c counter arc_scans {tens}$UNITS']\n\
         env = { UNITS = '{units}' }\nvariants = { tens = [1, 2], units = ['3', '4'] }\n\
         bound = 'n*m*U'",
    );
    desk.sweep("suite.toml --timing off --out out").success();
    let runs = desk.runs("out");
    assert!(
        runs.iter()
            .map(|run| run.arc_scans().unwrap())
            .eq([13, 14, 23, 24])
    );
    assert_eq!(runs[1].solver, "mine:tens=1:units=4");
    assert_eq!(runs[1].bounds["arc_scans"], "n*m*U");
    assert_eq!(runs[1].max_capacity.as_deref(), Some("6"));
    desk.sweep("suite.toml --dry-run --solver mine:tens=2:units=3")
        .stdout("textbook\tmine:tens=2:units=3\n");
}

#[test]
fn a_bound_on_a_counter_that_never_comes_is_pointed_out() {
    desk_for("echo s 6", "external.mine.bound = { pushes = 'n^3' }")
        .sweep("suite.toml --timing off")
        .stderr(contains("a bound on `pushes`, but no such counter"));
}

#[test]
#[ignore = "needs Debian's liblemon-utils and glpk-utils"]
fn lemon_and_glpk_run_unchanged() {
    let commands = "instances = ['rmf:a=3,b={2..4}']\nsolvers = ['lemon', 'glpk']\nsamples = 1\n\
                    external.lemon.command = ['dimacs-solver', '-long', '{input}']\n\
                    external.glpk.command = ['glpsol', '--maxflow', '{input}', '-o', '/dev/stdout']\n";
    let (lemon, glpk) = (r"'Max\s+flow\s+value:\s*(\S+)'", r"'Objective:\s*(\S+)'");
    let desk = Desk::with_suite(commands);
    desk.sweep("suite.toml")
        .stderr(contains(lemon))
        .stderr(contains(glpk))
        .stderr(contains("0 checked and right, 6 crashed"));

    let patterns = format!(
        "external.lemon.patterns = {{ value = {lemon}, seconds = 'Run Preflow.*real: (\\S+)' }}\n\
         external.glpk.patterns = {{ value = {glpk} }}"
    );
    desk.write("suite.toml", &format!("{commands}{patterns}"));
    desk.sweep("suite.toml")
        .stderr(contains("6 runs: 6 checked and right"));
    let runs = desk.runs("results/suite");
    assert!(
        runs.iter()
            .any(|run| run.solver == "lemon" && !run.whole_process)
    );
}
