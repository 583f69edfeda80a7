//! What each format of the report says, and that names stay text in it.

use fulkerson_analysis::{Run, Status};
use fulkerson_report as report;

use crate::{HOSTILE, hostile_summary, run, runs, runs_on_files, summary};

#[test]
fn the_findings_say_who_is_fastest_and_which_bounds_are_tight() {
    let markdown = report::markdown(&summary(runs(), "demo"));
    for line in [
        "3 solvers on 12 instances in 2 series; 36 runs: 35 ok, 1 timeout.",
        "- **dinic** does best overall: it takes 1.41× the time of the fastest in geometric mean, and 2.00× at worst.",
        "- **dinic** is fastest on 1 of 2 series: hard (by 4.00×).",
        "- **mine** is fastest on 1 of 2 series: easy (by 2.00×).",
        "- **edmonds-karp** has the bound n·m², which is tight on hard (scans ÷ bound = 0.10); it is loose on easy (3.5e-5).",
        "- **edmonds-karp** ran out of time on hard.",
        "| hard | 3.20k | timeout | **10.2 ms** | 4.00× |",
        r"| hard | 3.20k | **\*0.10** | 0.0050 |",
        "    fulkerson sweep demo",
    ] {
        assert!(
            markdown.lines().any(|found| found == line),
            "{line}\n{markdown}"
        );
    }
}

#[test]
fn the_closing_table_holds_each_solver_against_its_bound() {
    let expected = "\
hard  (6 sizes, m from 100 to 3.20k)
  solver            m     time  time exponent  scans  scans exponent  bound  scans ÷ bound  verdict on scans  unfinished
  edmonds-karp  1.60k   102 ms    3.00 ± 0.00   102M     3.00 ± 0.00  n·m²            0.10  tight             1 timeout
  dinic         3.20k  10.2 ms    2.00 ± 0.00  10.2M     2.00 ± 0.00  n²·m          0.0050  loose by m^1.0
  mine          3.20k  41.0 ms    2.00 ± 0.00  41.0M     2.00 ± 0.00  –                  –  no bound
";
    let text = report::text(&summary(runs(), "demo"));
    assert!(text.contains(expected), "{text}");
}

#[test]
fn files_are_compared_one_by_one() {
    let files = summary(runs_on_files(), "demo");
    assert!(report::text(&files).contains("easy-100.max  (n = 25, m = 100, f = 10)"));
    let markdown = report::markdown(&files);
    assert!(markdown.contains("| data/easy-100.max | 100 | 9.00× | 2.00× | **1.00 µs** |"));
    assert!(markdown.contains("is fastest on 6 of 12 instances"));
    for render in [report::text, report::markdown, report::html, report::latex] {
        assert!(!render(&files).contains("exponent"));
    }
    let is_joined = |summary| {
        report::chart(summary, "time/easy")
            .unwrap()
            .contains("stroke-linejoin")
    };
    assert!(!is_joined(&files));

    let mut runs = runs_on_files();
    runs.iter_mut().for_each(|run| run.file_series = true);
    let series = summary(runs, "demo");
    assert!(report::text(&series).contains("2.00 ± 0.00") && is_joined(&series));
}

#[test]
fn a_missing_verdict_names_its_cause() {
    let verdicts = |sizes: &[u64], factors: &[f64]| {
        let run = |(&arcs, factor): (&u64, &f64)| {
            let mut run = run("a", "dinic", arcs, (arcs as f64).powi(3) / 40.0);
            run.seconds[0] *= factor;
            run
        };
        report::markdown(&summary(
            sizes.iter().zip(factors).map(run).collect(),
            "demo",
        ))
    };
    let doubling = [100, 200, 400, 800, 1600, 3200];
    for (sizes, factors, cause) in [
        (&doubling[..3], [1.0; 6], "| too few sizes to tell |"),
        (
            &[100, 104, 108, 112, 116],
            [1.0; 6],
            "| sizes too close to tell |",
        ),
        (
            &doubling,
            [1.0, 3.0, 0.5, 2.5, 0.4, 2.0],
            "| too noisy to tell |",
        ),
    ] {
        let markdown = verdicts(sizes, &factors);
        assert!(markdown.contains(cause), "{cause}\n{markdown}");
    }
}

#[test]
fn names_stay_text_in_every_format() {
    let summary = hostile_summary();
    let chart = report::chart(&summary, "profile").unwrap();
    let (html, markdown) = (report::html(&summary), report::markdown(&summary));
    let text = report::text(&summary);
    for shown in [&html, &markdown, &chart, &text] {
        assert!(!shown.contains('\u{1b}'));
    }
    assert!(!markdown.contains("\n# [a]") && !text.contains("\n# [a]"));
    assert!(!html.contains("<img") && !chart.contains("<img"));
    let prose: String = markdown
        .lines()
        .filter(|line| !line.starts_with("    "))
        .collect();
    for markup in ["<img", "[a]", "|</script"] {
        assert_eq!(
            prose.matches(markup).count(),
            prose.matches(&format!("\\{markup}")).count()
        );
    }
    let json: serde_json::Value = serde_json::from_str(&report::json(&summary)).unwrap();
    assert_eq!(json["series"][0]["name"], HOSTILE);
}

#[test]
fn a_spreadsheet_gets_a_row_for_each_run_and_no_formula() {
    let summary = hostile_summary();
    let csv = report::csv(&summary);
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .from_reader(csv.as_bytes());
    let rows: Vec<_> = reader.records().map(Result::unwrap).collect();
    assert_eq!(rows.len(), 1 + summary.runs().len());
    assert!(
        rows.iter()
            .flatten()
            .all(|cell| !cell.starts_with(['=', '+', '@']))
    );
    let dinic = rows
        .iter()
        .find(|row| &row[3] == "dinic" && &row[6] == "100")
        .unwrap();
    let cell = |name| &dinic[rows[0].iter().position(|heading| heading == name).unwrap()];
    assert_eq!(
        [cell("arc_scans"), cell("bound"), cell("bound_value")],
        ["33333", "n²·m", "6.25e4"]
    );
}

#[test]
fn every_listed_chart_can_be_drawn_and_a_slip_gets_the_nearest_name() {
    let summary = summary(runs(), "demo");
    let names = report::chart_names(&summary);
    assert_eq!(
        names[..4],
        ["profile", "bound/edmonds-karp", "bound/dinic", "time/easy"]
    );
    for name in names {
        assert!(report::chart(&summary, &name).unwrap().starts_with("<svg"));
    }
    let slip = report::chart(&summary, "times/hard")
        .unwrap_err()
        .to_string();
    assert!(slip.ends_with("the nearest is `time/hard`"), "{slip}");
}

#[test]
fn odd_records_give_a_report_without_nonsense() {
    let mut huge = run("odd", "ford-fulkerson", u64::MAX / 64, 1e19);
    huge.value = Some("1e900".into());
    let mut negative = run("odd", "mine", 8, 1.0);
    (negative.seconds, negative.value) = (vec![-1.0], Some("nonsense".into()));
    let counts_only = runs().into_iter().map(Run::counts_only).collect();
    let degenerate = vec![
        run("odd", "dinic", 0, 0.0),
        run("odd", "dinic", 8, 0.0),
        huge,
        negative,
    ];
    for runs in [
        vec![],
        vec![Run::new("", "", Status::Timeout)],
        counts_only,
        degenerate,
    ] {
        let summary = summary(runs, "");
        for render in [
            report::text,
            report::markdown,
            report::html,
            report::latex,
            report::csv,
            report::json,
        ] {
            let shown = render(&summary);
            let mut words = shown.split(|c: char| !c.is_alphabetic());
            assert!(
                !shown.contains("NaN") && !words.any(|word| word == "inf"),
                "{shown}"
            );
        }
    }
}

#[test]
fn the_page_stops_growing_with_the_runs_and_says_so() {
    let page = |series: u64, sizes: u64| {
        let runs = (0..series).flat_map(|name| {
            // Work that is exactly a power needs no resampling, which keeps this quick.
            (1..=sizes)
                .map(move |size| run(&format!("s{name:04}"), "dinic", 4 * size, 4.0 * size as f64))
        });
        report::html(&summary(runs.collect(), "many"))
    };
    for (few, many) in [(page(300, 2), page(3000, 2)), (page(1, 400), page(1, 4000))] {
        assert!(many.len() < few.len() * 11 / 10);
        assert!(many.contains("Only the first 60 series and 300 rows"));
    }
}
