//! Times that a busy machine disturbed, and CPU time as the way out.

use fulkerson_analysis::Run;
use fulkerson_analysis::summary::{Clock, Race, Summary};
use fulkerson_report as report;

use crate::{assert_lines, runs, summary};

/// On `easy`, `mine` takes the least CPU time, but waited so long that it seems the slowest.
fn busy() -> Vec<Run> {
    let mut runs = runs();
    runs.retain(|run| run.series() == "easy");
    for run in &mut runs {
        run.cpu_seconds = run.median_seconds();
        if run.solver == "mine" {
            (run.disturbed, run.seconds[0]) = (true, 20.0 * run.seconds[0]);
        }
    }
    runs
}

#[test]
fn no_winner_is_named_and_every_format_says_why() {
    let summary = summary(busy(), "demo");
    for render in [
        report::text,
        report::markdown,
        report::html,
        report::latex,
        report::json,
    ] {
        let shown = render(&summary);
        assert!(
            shown.contains("disturbed the times of 6 of 18 runs") && !shown.contains("is fastest")
        );
    }
    assert_lines(
        &report::markdown(&summary),
        &[r"| easy | 3.20k | 288 µs | 64.0 µs | \~640 µs |"],
    );
    assert!(!report::latex(&summary).contains(r"\textbf"));
    assert!(summary.profiles.is_empty() && summary.series[0].curves[2].time.exponent.is_none());
    assert!(report::csv(&summary).contains(",disturbed,"));
    assert_eq!(
        report::tracking::bmf(summary.runs())
            .matches("latency")
            .count(),
        12
    );
}

#[test]
fn charts_ring_disturbed_times_and_a_profile_says_why_it_is_missing() {
    let summary = summary(busy(), "demo");
    for name in ["time/easy", "cactus", "versus/dinic/mine"] {
        assert_eq!(
            report::chart(&summary, name)
                .unwrap()
                .matches("<circle")
                .count(),
            6,
            "{name}"
        );
    }
    let error = report::chart(&summary, "profile").unwrap_err();
    assert!(error.to_string().contains("busy machine"), "{error}");
}

#[test]
fn a_disturbed_rival_might_have_been_the_fastest() {
    let summary = summary(busy(), "demo");
    let race = Race::new(&summary, "dinic", &["all", "edmonds-karp"]).unwrap();
    let scores = [0, 1].map(|at| race.score(&race.rivals[at], &race.heats));
    assert_eq!(scores.map(|it| (it.wins, it.disturbed)), [(0, 6), (6, 0)]);
}

#[test]
fn cpu_time_names_the_true_winner() {
    let summary = Summary::with_clock(vec![busy().into()], &[""; 0], Clock::Cpu).unwrap();
    let markdown = report::markdown(&summary);
    assert_lines(
        &markdown,
        &[
            "- **mine** is fastest on 1 of 1 series: easy (by 2.00×).",
            "## CPU time",
        ],
    );
    assert!(!markdown.contains("busy machine"));
}

#[test]
fn unmarked_waiting_is_noted_only_of_solvers_that_never_sleep() {
    let warnings = |solver: &str| {
        let mut runs = runs();
        for run in runs.iter_mut().filter(|run| run.solver == solver) {
            run.cpu_seconds = run.median_seconds().map(|wall| wall / 2.0);
        }
        summary(runs, "demo").warnings
    };
    assert!(warnings("dinic")[0].contains("probably busy"));
    assert_eq!(warnings("mine"), [""; 0]);
}
