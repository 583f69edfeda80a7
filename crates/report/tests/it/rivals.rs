//! Reports on a user's own solver: against rivals, against its claims, and on more threads.

use fulkerson_analysis::summary::Race;
use fulkerson_analysis::{Run, Status};
use fulkerson_report as report;

use crate::{HOSTILE, assert_lines, hostile_summary, run, runs, summary};

fn with_mine(change: impl Fn(&mut Run)) -> Vec<Run> {
    let mut runs = runs();
    runs.iter_mut()
        .filter(|run| run.solver == "mine")
        .for_each(change);
    runs
}

#[test]
fn a_race_has_times_ratios_and_means_for_each_series() {
    let mut runs = runs();
    runs[30].timeout = Some(0.5);
    let summary = summary(runs, "demo");
    let race = Race::new(&summary, "mine", &["built-in", "edmonds-karp"]).unwrap();
    assert_lines(
        &report::race_markdown(&race),
        &[
            "| instance | n | m | mine | edmonds-karp | dinic | fastest built-in ÷ mine | edmonds-karp ÷ mine |",
            r"| hard:m=3200 | 800 | 3.20k | 41.0 ms | \>500 ms | **10.2 ms** | 0.250× | \>12.2× |",
            "| geometric mean |  |  |  |  |  | 2.00× | 9.00× |",
            "| geometric mean |  |  |  |  |  | 0.250× | (5 of 6) 2.50× |",
            "| worst |  |  |  |  |  | 0.250× | 0.625× |",
            "| all | fastest built-in ÷ mine | 0.707× | 0.355× to 1.41× | 0.250× | 6 | 0 | 6 |",
        ],
    );
    let text = report::race_text(&race);
    assert!(text.contains(">500 ms  *10.2 ms"), "{text}");
    assert!(text.contains("The mean leaves out 1 instance without both times."));
    assert!(report::race_latex(&race).contains(r"$>$500.000 & \textbf{10.240}"));
    assert_eq!(report::race_html(&race).matches("<figure>").count(), 2);
}

#[test]
fn each_variant_races_with_its_seeds_pooled() {
    let summary = summary(crate::study(&["mine:k=16", "mine:k=2", "dinic"]), "demo");
    let races = Race::of_variants(&summary, "mine", &["all"]).unwrap();
    let table = crate::report(&summary)
        .of_races(races)
        .table("race", report::Format::Markdown);
    assert_lines(
        &table.unwrap(),
        &[
            "| instance | n | m | mine:k=2 | mine:k=16 | dinic | dinic ÷ mine:k=2 | dinic ÷ mine:k=16 |",
            "| grid:w=50,tie=2 | 3.08k | 12.3k | 8.00 µs | **4.00 µs** | 12.0 µs | 1.50× | 3.00× |",
        ],
    );
}

#[test]
fn names_stay_text_in_a_race() {
    let summary = hostile_summary();
    let race = Race::new(&summary, HOSTILE, &["all"]).unwrap();
    assert!(!report::race_html(&race).contains("<img"));
    for render in [report::race_text, report::race_markdown, report::race_latex] {
        assert!(!render(&race).contains('\u{1b}') && !render(&race).contains("\n# [a]"));
    }
}

#[test]
fn two_solvers_are_set_head_to_head() {
    let mut runs = runs();
    runs.retain(|run| run.solver != "edmonds-karp");
    let summary = summary(runs, "demo");
    let score = "dinic against mine: 6 wins and 6 losses on 12 instances. It is 1.41× as fast in \
                 geometric mean (95% interval 0.709× to 2.82×); at worst 0.500×, on easy:m=100.";
    for render in [report::text, report::markdown, report::html, report::latex] {
        assert!(render(&summary).contains(score), "{}", render(&summary));
    }
}

#[test]
fn a_solver_with_a_wrong_answer_is_never_the_fastest() {
    let runs = with_mine(|run| {
        if run.instance == "hard:m=100" {
            run.status = Status::Wrong;
        }
    });
    let markdown = report::markdown(&summary(runs, "demo"));
    assert_lines(
        &markdown,
        &["| easy | 3.20k | 4.50× | **64.0 µs** | ‡32.0 µs |"],
    );
    assert!(
        markdown.contains("**mine** is not ranked") && !markdown.contains("**mine** is fastest")
    );
}

#[test]
fn a_claim_gets_its_verdict_and_charts_and_every_counter_a_chart() {
    let summary = summary(
        with_mine(|run| {
            run.counters
                .insert("pushes".into(), run.arc_scans().unwrap());
            run.counters.insert("gaps".into(), 7);
            run.bounds.insert("pushes".into(), "m".into());
        }),
        "demo",
    );
    let exceeded = "exceeds its claimed bound m on pushes: it grows faster on hard (by m^1.0).";
    for render in [report::text, report::markdown, report::html] {
        assert!(render(&summary).contains(exceeded));
    }
    assert!(
        report::markdown(&summary).contains("has the bound m on pushes, which is tight on easy")
    );
    let (names, page) = (report::chart_names(&summary), report::html(&summary));
    for name in [
        "bound/mine/pushes",
        "counter/pushes/hard",
        "share/pushes/hard",
        "counter/gaps/easy",
    ] {
        assert!(names.iter().any(|known| known == name), "{name}");
        assert!(
            page.contains(&format!("{}.svg", name.replace('/', "-"))),
            "{name}"
        );
    }
}

#[test]
fn a_counter_never_takes_the_name_of_another_column() {
    let mut run = run("a", "mine", 8, 1.0);
    let names = ["seconds", "Status", "counter_seconds"];
    run.counters = names.map(String::from).into_iter().zip(1..).collect();
    let csv = report::csv(&summary(vec![run], "demo"));
    let (headings, row) = csv.split_once('\n').unwrap();
    assert!(headings.ends_with(",message,counter_Status,counter_seconds,counter_counter_seconds"));
    assert!(row.ends_with(",2,3,1\n"));
}

#[test]
fn threads_are_held_against_one_thread() {
    let parallel = |run: &Run| {
        let mut run = run.clone();
        (run.solver, run.threads) = ("dinic:threads=2".into(), Some(2));
        run.seconds[0] /= 1.6;
        run
    };
    let mut runs = runs();
    runs.extend(Vec::from_iter(
        runs.iter()
            .filter(|run| run.solver == "dinic")
            .map(parallel),
    ));
    let summary = summary(runs, "demo");
    let markdown = report::markdown(&summary);
    assert_lines(
        &markdown,
        &[
            "| series | m | dinic:threads=2 |",
            "| hard | 3.20k | 1.60× |",
        ],
    );
    assert!(
        markdown.contains("against one thread: 12 wins and 0 losses on 12 instances. It is 1.60×")
    );
    assert!(
        report::chart(&summary, "speed-up/dinic")
            .unwrap()
            .contains("easy: 1.60× on 2 threads")
    );
}
