//! The report as Markdown: the page without its charts.

use fulkerson_analysis::summary::Series;

use super::findings::{Finding, findings};
use super::tables::{overview, series as tables};
use super::view::View;
use super::{frame, method, race, words};
use crate::document;
use crate::escape::markdown as escape;

pub(super) fn markdown(view: &View) -> String {
    let findings = findings(view).into_iter().flat_map(|(heading, findings)| {
        let bullets = findings.iter().map(|finding| bullet(view, finding));
        [format!("### {heading}"), bullets.collect()]
    });
    let mut sections = vec![
        ("Findings", findings.collect()),
        ("Head to head", document::markdown(&race::of_two(view))),
    ];
    let overviews = Vec::from_iter(overview::all(view));
    sections.extend(
        overviews
            .iter()
            .map(|it| (it.heading.as_str(), vec![it.markdown()])),
    );
    let series = view.detailed_series().iter();
    sections.push((
        "Series",
        series.flat_map(|it| one_series(view, it)).collect(),
    ));
    let faults = overview::faults(view).map(|table| table.markdown());
    sections.push(("Faults", Vec::from_iter(faults)));
    frame::markdown(
        view,
        view.notes(),
        sections,
        &method::paragraphs(view.summary),
    )
}

fn one_series(view: &View, series: &Series) -> Vec<String> {
    let mut exhibits = tables::growth(view, series);
    if exhibits.is_empty() {
        exhibits.extend(
            tables::single_size(view, series).or_else(|| tables::chief_by_size(view, series)),
        );
    }
    let opening = [
        format!("### {}", escape(&view.label(series))),
        escape(&words::extent(series)) + ".",
    ];
    opening
        .into_iter()
        .chain(exhibits.iter().map(|it| it.markdown()))
        .collect()
}

fn bullet(view: &View, finding: &Finding) -> String {
    let subject = finding
        .solver
        .map(|solver| format!("**{}** ", escape(view.short_name(solver).trim())));
    format!(
        "- {}{}\n",
        subject.unwrap_or_default(),
        escape(&finding.text)
    )
}
