//! Reports and traces, as text and in a browser.

mod browser;
mod charts;
mod disturbed;
mod formats;
mod paper;
mod report_page;
mod rivals;
mod trace_handout;
mod trace_page;

use fulkerson::Solver;
use fulkerson_analysis::summary::Summary;
use fulkerson_analysis::{Manifest, Results, Run, Status};
use fulkerson_report::{Options, Report};

/// A name that would do harm in a page, in Markdown, in a spreadsheet or on a terminal.
const HOSTILE: &str = "=1+1|</script><img src=x onerror=alert(1)>\"'\u{1b}[2J\n# [a](b)";

/// A run on a graph with m / 4 nodes and a flow of 10.
fn run(series: &str, solver: &str, arcs: u64, scans: f64) -> Run {
    let mut run = Run::new(format!("{series}:m={arcs}"), solver, Status::Ok);
    (run.nodes, run.arcs, run.value) = (arcs / 4, arcs, Some("10".into()));
    run.series = Some(series.into());
    run.counters.insert("arc_scans".into(), scans as u64);
    (run.seconds, run.memory_bytes) = (vec![scans * 1e-9], Some(30 * arcs));
    run
}

/// On `hard`, edmonds-karp meets its bound and then times out; `mine` is fastest on `easy`.
fn runs() -> Vec<Run> {
    let mut runs = Vec::new();
    for arcs in [100, 200, 400, 800, 1600, 3200] {
        let m = arcs as f64;
        runs.extend([
            run("hard", "edmonds-karp", arcs, m * m * m / 40.0),
            run("hard", "dinic", arcs, m * m),
            run("hard", "mine", arcs, 4.0 * m * m),
            run("easy", "edmonds-karp", arcs, 90.0 * m),
            run("easy", "dinic", arcs, 20.0 * m),
            run("easy", "mine", arcs, 10.0 * m),
        ]);
    }
    runs[30].status = Status::Timeout;
    runs[30].seconds.clear();
    runs
}

fn summary(runs: Vec<Run>, suite: &str) -> Summary {
    let mut manifest = Manifest::default();
    (manifest.suite, manifest.command) = (suite.into(), format!("fulkerson sweep {suite}"));
    let mut results = Results::from(runs);
    results.manifest = Some(manifest);
    Summary::new(vec![results])
}

fn report(summary: &Summary) -> Report<'_> {
    Report::new(summary, Options::default())
}

/// `grid` at one size, for three values of `tie` and two seeds. Time grows with both.
fn study(solvers: &[&str]) -> Vec<Run> {
    let mut runs = Vec::new();
    for (rank, solver) in (1..).zip(solvers) {
        for (tie, seed) in [2, 16, 256]
            .into_iter()
            .flat_map(|tie| [(tie, 1), (tie, 4)])
        {
            let mut run = run("grid", solver, 12_340, f64::from(1000 * rank * tie * seed));
            run.instance = format!("grid:w=50,tie={tie},seed={seed}");
            let parameters = [("w", 50), ("tie", tie), ("seed", seed)];
            run.parameters = parameters
                .map(|(key, value)| (key.into(), value.into()))
                .into();
            run.value = Some((1000 - tie).to_string());
            runs.push(run);
        }
    }
    runs
}

/// The runs of `runs` on files, which no suite has declared a series.
fn runs_on_files() -> Vec<Run> {
    let mut runs = runs();
    for run in &mut runs {
        run.instance = format!("data/{}-{}.max", run.series(), run.arcs);
        run.family = Some("file".into());
    }
    runs
}

#[track_caller]
fn assert_lines(text: &str, lines: &[&str]) {
    for line in lines {
        assert!(text.lines().any(|found| found == *line), "{line}\n{text}");
    }
}

/// Every built-in solver and one more, with the hostile name wherever a user chooses one.
fn hostile_summary() -> Summary {
    let solvers = Solver::ALL
        .iter()
        .map(|solver| solver.name())
        .chain([HOSTILE]);
    let mut runs = Vec::new();
    for (rank, solver) in (1..).zip(solvers) {
        for arcs in [100, 200, 400, 800] {
            runs.push(run(HOSTILE, solver, arcs, (arcs * 1000 / rank) as f64));
        }
    }
    let mut crash = Run::new(HOSTILE, HOSTILE, Status::Crashed);
    crash.message = Some(HOSTILE.into());
    crash.counters.insert(HOSTILE.into(), 1);
    runs.push(crash);
    summary(runs, HOSTILE)
}
