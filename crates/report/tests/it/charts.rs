//! What charts plot, read from their CSV, and what their options change.

use fulkerson_analysis::summary::Summary;
use fulkerson_report::{Figure, Options, Report, Spread};

use crate::{assert_lines, report, runs, study, summary};

fn chart(summary: &Summary, name: &str, change: impl Fn(&mut Options)) -> Figure {
    let mut options = Options::default();
    change(&mut options);
    Report::new(summary, options).chart(name).unwrap()
}

/// The first three fields of each row.
fn points(figure: &Figure) -> Vec<String> {
    let csv = figure.csv();
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .from_reader(csv.as_bytes());
    let rows = reader.records().map(Result::unwrap);
    rows.map(|row| Vec::from_iter(row.iter().take(3)).join(" | "))
        .collect()
}

#[test]
fn a_parameter_of_the_family_is_plotted_in_order_and_not_fitted() {
    let summary = summary(study(&["dinic"]), "demo");
    assert_eq!(summary.series[0].curves[0].scans.exponent, None);
    for x in [None, Some("tie".to_owned())] {
        let figure = chart(&summary, "scans/grid", |it| it.x = x.clone());
        let expected = [
            "line | tie | arc_scans",
            "dinic | 2 | 4000",
            "dinic | 16 | 32000",
            "dinic | 256 | 512000",
        ];
        assert_eq!(points(&figure), expected);
        assert!(figure.csv().contains("dinic,2,4000,2000,8000,"));
    }
}

#[test]
fn a_setting_of_variants_is_plotted_in_numeric_order_with_a_line_for_each_size() {
    let summary = summary(study(&["m:k=16", "m:k=2", "m:k=256", "dinic"]), "demo");
    assert_eq!(summary.solvers, ["dinic", "m:k=2", "m:k=16", "m:k=256"]);
    let points = points(&chart(&summary, "scans", |it| it.x = Some("k".into())));
    assert_eq!(
        points[1..4],
        [
            "m, tie=2 | 2 | 8000",
            "m, tie=2 | 16 | 4000",
            "m, tie=2 | 256 | 12000"
        ]
    );
    assert_eq!(points.len(), 10);
}

#[test]
fn a_cactus_and_a_profile_take_any_counter() {
    let summary = summary(runs(), "demo");
    let csv = |name| report(&summary).chart(name).unwrap().csv();
    assert_lines(
        &csv("cactus/arc_scans"),
        &[
            "mine,1,1000,1000,1000,easy:m=100,",
            "dinic,12,10240000,10240000,10240000,hard:m=3200,",
        ],
    );
    assert!(
        csv("cactus").contains("edmonds-karp,11,") && !csv("cactus").contains("edmonds-karp,12,")
    );
    assert_lines(
        &csv("profile/scans"),
        &["mine,1,0.5,0.5,0.5,", "mine,4,1,1,1,"],
    );
}

#[test]
fn options_and_labels_reach_every_drawing() {
    let mut all = runs();
    all.iter_mut()
        .for_each(|run| run.seconds.extend(run.seconds.first().map(|it| 4.0 * it)));
    let mut summary = summary(all, "demo");
    summary
        .labels
        .extend([("dinic", "Dinitz"), ("hard", "Worst")].map(|(a, b)| (a.into(), b.into())));
    let drawings = |change: fn(&mut Options)| {
        let figure = chart(&summary, "time/hard", change);
        [figure.svg(), figure.pgfplots()]
    };
    for drawing in drawings(|_| {}) {
        for part in ["Worst: time", "Dinitz", "dash", "Bars"] {
            assert!(drawing.contains(part), "{part}");
        }
    }
    for drawing in drawings(|it| (it.title, it.bounds, it.spread) = (false, false, Spread::Band)) {
        assert!(drawing.contains("Bands"));
        for part in ["Worst", "dinic", "dash", "Bars"] {
            assert!(!drawing.contains(part), "{part}");
        }
    }
}

#[test]
fn the_memory_of_a_whole_process_is_marked() {
    let mut all = runs();
    for run in all.iter_mut().filter(|run| run.solver == "mine") {
        run.resident_bytes = run.memory_bytes.take();
    }
    let summary = summary(all, "demo");
    let figure = chart(&summary, "memory/easy", |_| {});
    assert!(figure.svg().contains(">mine †<") && figure.svg().contains(">dinic<"));
    for drawing in [
        figure.svg(),
        figure.pgfplots(),
        figure.csv(),
        fulkerson_report::latex(&summary),
    ] {
        assert!(drawing.contains("whole process"));
    }
}
