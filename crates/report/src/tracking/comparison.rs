//! A comparison for a terminal or a pull request, worst change first.

use std::fmt::Write;

use fulkerson_analysis::compare::{Comparison, Finding, Measure, Verdict};

use super::conclusion::{conclusion, headline, particulars};
use super::words::{figure, label, percent};
use crate::table::{Cell, Column, Table};
use crate::{escape, number};

/// More rows than these could overflow a GitHub comment, which holds 65,536 characters.
const MOST_ROWS: usize = 100;
/// Noisy saved times can all be inconclusive, and would crowd out the rows after them.
const MOST_IN_DOUBT: usize = 20;

/// The comparison as plain text: a table of what changed, then a last line with the outcome,
/// what was compared and what was not.
pub fn comparison_text(comparison: &Comparison) -> String {
    let mut text = String::new();
    if let Some((table, left_out)) = table(comparison) {
        let _ = writeln!(text, "{}{left_out}", table.text());
    }
    for warning in &comparison.warnings {
        let _ = writeln!(text, "warning: {}", escape::terminal(warning));
    }
    text + &rule(comparison) + &conclusion(comparison) + "\n"
}

/// The comparison as GitHub's Markdown, for a pull request or `GITHUB_STEP_SUMMARY`.
pub fn comparison_markdown(comparison: &Comparison) -> String {
    let particulars = particulars(comparison, escape::markdown);
    let mut text = format!("### {}\n\n{particulars}\n", headline(comparison));
    let _ = writeln!(text, "{}", rule(comparison));
    for warning in &comparison.warnings {
        let _ = writeln!(text, "> **Warning:** {}\n", escape::markdown(warning));
    }
    if let Some((table, left_out)) = table(comparison) {
        let _ = writeln!(text, "{}\n{left_out}", table.markdown());
    }
    text
}

/// How times were judged, if any were.
fn rule(comparison: &Comparison) -> String {
    comparison.threshold.map_or_else(String::new, |threshold| {
        let twice = 2.0 * threshold.percent();
        format!("A time is worse if its whole interval is above +{threshold}, and passes if it is below +{twice}%.\n")
    })
}

/// The findings worth a row, and a line on those that did not fit; `None` if there are none.
fn table(comparison: &Comparison) -> Option<(Table, String)> {
    let notable: Vec<&Finding> = comparison
        .findings
        .iter()
        .filter(|it| is_notable(it))
        .collect();
    let shown = worst_of(&notable);
    let has_figures = shown.iter().any(|finding| finding.change.is_some());
    let remarks: Vec<String> = shown.iter().map(|finding| remark(finding)).collect();

    let mut columns = Vec::from(["verdict", "solver", "instance"].map(Column::text));
    if has_figures {
        columns.push(Column::text("measure"));
        columns.extend(["base", "new", "change"].map(Column::number));
    }
    if remarks.iter().any(|remark| !remark.is_empty()) {
        columns.push(Column::text("detail"));
    }
    let mut table = Table::new(columns);
    for (finding, remark) in shown.iter().zip(remarks) {
        let names = [
            finding.verdict.to_string(),
            finding.solver.clone(),
            finding.instance.clone(),
        ];
        let figures = has_figures.then(|| figures(finding)).into_iter().flatten();
        let texts = names.into_iter().chain(figures).chain([remark]);
        table.row(Vec::from_iter(texts.map(Cell::text)));
    }
    let left_out = match notable.len() - shown.len() {
        0 => String::new(),
        rows => format!(
            "… and {}; the JSON format has them all.\n",
            number::plural(rows, "more row")
        ),
    };
    (!table.is_empty()).then_some((table, left_out))
}

fn worst_of<'a>(findings: &[&'a Finding]) -> Vec<&'a Finding> {
    let groups = findings.chunk_by(|a, b| a.verdict == b.verdict);
    let worst = groups.flat_map(|group| match group[0].verdict {
        Verdict::Inconclusive => &group[..group.len().min(MOST_IN_DOUBT)],
        _ => group,
    });
    worst.take(MOST_ROWS).copied().collect()
}

/// The time gate has few rows, and its intervals are worth seeing even when all is well.
fn is_notable(finding: &Finding) -> bool {
    let is_paired = finding
        .change
        .as_ref()
        .is_some_and(|change| change.pairs.is_some());
    finding.verdict != Verdict::Same || is_paired
}

fn figures(finding: &Finding) -> [String; 4] {
    let Some(change) = &finding.change else {
        return Default::default();
    };
    let show = |value| figure(&change.measure, value);
    [
        label(&change.measure),
        show(change.base),
        show(change.new),
        percent(change.ratio),
    ]
}

fn remark(finding: &Finding) -> String {
    const LONGEST_REASON: usize = 200;
    let Some(change) = finding
        .change
        .as_ref()
        .filter(|it| it.measure == Measure::Time)
    else {
        return escape::shorten(
            finding.reason.as_deref().unwrap_or_default(),
            LONGEST_REASON,
        );
    };
    let bounds = match change.interval {
        None if finding.verdict == Verdict::Worse => "far beyond noise".to_owned(),
        Some(interval) if interval.low < 0.1 && interval.high > 10.0 => "too noisy".to_owned(),
        Some(interval) => format!("{} to {}", percent(interval.low), percent(interval.high)),
        None => finding
            .reason
            .as_deref()
            .unwrap_or("no interval")
            .to_owned(),
    };
    match change.pairs {
        Some(pairs) => format!("{bounds}, {}", number::plural(pairs, "pair")),
        None => bounds,
    }
}
