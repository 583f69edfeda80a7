//! What goes into a paper: LaTeX tables, and charts as pgfplots, PDF and PNG.

use std::fs;
use std::process::Command;

use fulkerson_analysis::summary::{Race, Summary};
use fulkerson_report::{self as report, Format, Options, Report, Spread};
use resvg::tiny_skia::Pixmap;

use crate::{HOSTILE, assert_lines, hostile_summary, run, runs, runs_on_files, study, summary};

#[test]
fn a_table_has_a_label_one_unit_exact_sizes_and_pooled_seeds() {
    let mut summary = summary(study(&["dinic", "mine"]), "demo");
    summary.labels.insert("mine".into(), "R&D".into());
    let table = crate::report(&summary).table("time/grid", Format::Latex);
    assert_lines(
        &table.unwrap(),
        &[
            r"\label{tab:time-grid}",
            r"instance & n & m & \multicolumn{2}{c}{dinic} & \multicolumn{2}{c}{R\&D} \\",
            r" &  &  & \multicolumn{2}{c}{($\mu$s)} & \multicolumn{2}{c}{($\mu$s)} \\",
            r"tie=2 & 3,085 & 12,340 & \textbf{4.0} & $\pm$75\% & 8.0 & $\pm$75\% \\",
            r"tie=256 & 3,085 & 12,340 & \textbf{512.0} & $\pm$75\% & 1,024.0 & $\pm$75\% \\",
        ],
    );
}

#[test]
fn every_listed_table_is_written_in_every_format() {
    let summary = hostile_summary();
    let report = crate::report(&summary);
    let names = report.table_names();
    assert_eq!(names[..3], ["time", "bounds", "memory"]);
    for name in names {
        for format in [Format::Text, Format::Html, Format::Markdown, Format::Latex] {
            let table = report.table(&name, format).unwrap();
            assert!(
                !table.contains('\u{1b}') && table.contains("1+1"),
                "{table}"
            );
        }
        let csv = report.table_csv(&name).unwrap();
        assert!(
            csv::Reader::from_reader(csv.as_bytes())
                .records()
                .all(|row| row.is_ok())
        );
    }
    let slip = report.table("memroy", Format::Text).unwrap_err();
    assert!(slip.to_string().contains("the nearest is `memory`"));
}

/// Long tables, many tables, and every printable ASCII character at the start of a row.
fn awkward_summary() -> Summary {
    let names = (' '..='~').map(|sign| format!("{sign}^^M\\x_é中ε--{sign}"));
    let series = names.flat_map(|name| {
        let pairs = [
            (HOSTILE, 100),
            (HOSTILE, 200),
            ("dinic", 100),
            ("dinic", 200),
        ];
        pairs.map(|(solver, arcs)| run(&name, solver, arcs, 1e6))
    });
    summary(series.collect(), "awkward")
}

/// Compiles a two-column article around `body`, and asserts that TeX finds none of the `flaws`.
fn assert_compiles(body: &str, flaws: &[&str]) {
    let folder = tempfile::tempdir().unwrap();
    let paper = format!(
        "\\documentclass[twocolumn]{{article}}\\usepackage{{booktabs,pgfplots}}\n\
         \\begin{{document}}Text.\n{body}\\end{{document}}"
    );
    fs::write(folder.path().join("paper.tex"), paper).unwrap();
    let output = Command::new("pdflatex")
        .args([
            "-interaction=nonstopmode",
            "-halt-on-error",
            "-no-shell-escape",
            "paper",
        ])
        .current_dir(&folder)
        .output()
        .unwrap();
    let log = fs::read(folder.path().join("paper.log")).unwrap();
    let log = String::from_utf8_lossy(&log);
    assert!(output.status.success(), "{log}");
    for flaw in ["Missing character", "Float too large", "multiply defined"]
        .iter()
        .chain(flaws)
    {
        assert!(!log.contains(flaw), "{flaw}\n{log}");
    }
}

fn figure(report: &Report, name: &str) -> String {
    let code = report.chart(name).unwrap().pgfplots();
    format!("\\begin{{figure}}\n{code}\\end{{figure}}\\clearpage\n")
}

#[test]
#[ignore = "needs pdflatex, booktabs and pgfplots"]
fn latex_compiles_whatever_the_names() {
    let (hostile, awkward) = (hostile_summary(), awkward_summary());
    let race = Race::new(&awkward, HOSTILE, &["dinic"]).unwrap();
    let charts = figure(&crate::report(&hostile), "cactus")
        + &figure(&crate::report(&awkward), "bound/dinic");
    for body in [
        report::latex(&hostile) + &charts,
        report::latex(&awkward),
        report::race_latex(&race),
    ] {
        assert_compiles(&body, &[]);
    }
}

#[test]
#[ignore = "needs pdflatex, booktabs and pgfplots"]
fn wide_tables_and_every_kind_of_chart_fit_a_two_column_article() {
    let solvers = Vec::from_iter((1..=14).map(|k| format!("a-long-name:k={k}")));
    let mut all = study(&Vec::from_iter(
        solvers.iter().map(String::as_str).chain(["dinic"]),
    ));
    all.extend(runs().into_iter().filter(|run| run.series() == "hard"));
    all.extend(
        runs_on_files()
            .into_iter()
            .filter(|run| run.series() == "easy"),
    );
    all[0].disturbed = true;
    let summary = summary(all, "demo");
    let mut options = Options::default();
    options.spread = Spread::Band;
    let report = Report::new(&summary, options);
    let races = Race::of_variants(&summary, "a-long-name", &["dinic"]).unwrap();
    let mut body = report.render(Format::Latex)
        + &crate::report(&summary)
            .of_races(races)
            .render(Format::Latex);
    body += &figure(&crate::report(&summary), "time/grid");
    for name in [
        "time/grid",
        "time/hard",
        "time/easy",
        "profile",
        "bound/dinic",
        "versus/mine/dinic",
    ] {
        body += &figure(&report, name);
    }
    assert_compiles(&body, &["Overfull"]);
}

#[test]
fn a_pdf_is_a_column_wide_and_carries_its_font() {
    for (summary, name) in [
        (summary(runs(), "demo"), "time/hard"),
        (hostile_summary(), "profile"),
    ] {
        let pdf = report::chart_pdf(&summary, name).unwrap();
        let pdf = String::from_utf8_lossy(&pdf);
        assert!(pdf.starts_with("%PDF-") && pdf.contains("/MediaBox [0 0 240.9"));
        assert!(pdf.contains("DejaVuSansCondensed") && pdf.contains("/FontFile2"));
    }
}

#[test]
fn a_png_has_its_title_drawn() {
    let png = report::chart_png(&summary(runs(), "demo"), "versus/mine/dinic").unwrap();
    let image = Pixmap::decode_png(&png).unwrap();
    assert_eq!(image.width(), 2040);
    let title = &image.pixels()[..2040 * 120];
    assert!(title.iter().filter(|pixel| pixel.red() < 64).count() > 3000);
}
