//! The report as one page.

use fulkerson_analysis::compare::Measure;
use fulkerson_analysis::summary::Series;
use maud::{Markup, html};

use super::charts::Subject;
use super::findings::findings;
use super::quantity::Quantity;
use super::tables::{overview, series as tables};
use super::view::View;
use super::{frame, method, race, words};
use crate::chart::Shape;
use crate::document;
use crate::escape::terminal as printable;
use crate::table::Exhibit;

/// A series shows this many counters; any other can be asked for by name.
const MOST_CHARTS: usize = 24;

pub(super) fn html(view: &View) -> String {
    let versus = race::of_two(view);
    let sections = [
        ("Findings", opening(view)),
        (
            "Head to head",
            (!versus.is_empty()).then(|| document::html(&versus)),
        ),
        ("Time", time(view)),
        (
            "Speed-up",
            illustrated(view, overview::speed_up(view), Subject::speed_ups(view)),
        ),
        (
            "Bounds",
            illustrated(view, overview::bounds(view), Subject::bounds(view)),
        ),
        ("Memory", memory(view)),
        ("Series", all_series(view)),
        ("Faults", overview::faults(view).map(|table| table.html())),
    ];
    frame::html(
        view,
        view.notes(),
        sections,
        &method::paragraphs(view.summary),
    )
}

fn opening(view: &View) -> Option<Markup> {
    let groups = findings(view);
    (!groups.is_empty()).then(|| {
        html! {
            @for (heading, findings) in &groups {
                h4 { (heading) }
                ul.findings { @for finding in findings { li {
                    @if let Some(solver) = finding.solver {
                        (view.palette.pen(solver).swatch()) strong { (view.short_name(solver)) } " "
                    }
                    (finding.text)
                } } }
            }
        }
    })
}

fn time(view: &View) -> Option<Markup> {
    let table = overview::time(view)?;
    let wide = |subjects: Vec<Subject>, caption: &str| {
        let figures = Vec::from_iter(
            subjects
                .iter()
                .filter_map(|it| it.figure(view, Shape::WIDE)),
        );
        html! { @if !figures.is_empty() { @for figure in figures { div.wide { (figure) } } p.caption { (caption) } } }
    };
    let profile = "Over all instances, small ones too. A curve's height at 1× is how often the \
                   solver is fastest, and at the right edge how often it finishes.";
    let cactus = "Each solver's times in ascending order. A curve that is lower and reaches \
                  further right is better.";
    Some(html! {
        (table.html())
        (wide(Subject::profiles(view), profile))
        (wide(Subject::cactuses(view), cactus))
    })
}

/// A table and its charts, if there is either.
fn illustrated<'a>(
    view: &View<'a>,
    table: Option<Exhibit>,
    subjects: Vec<Subject<'a>>,
) -> Option<Markup> {
    let charts = gallery(view, subjects);
    (table.is_some() || charts.is_some()).then(|| {
        html! {
            @if let Some(table) = &table { (table.html()) }
            (charts.unwrap_or_default())
        }
    })
}

fn memory(view: &View) -> Option<Markup> {
    let table = overview::memory(view)?;
    let arcs = |series: &&Series| series.sizes.iter().map(|size| size.arcs as u64).max();
    let mut largest = Vec::from_iter(
        view.distinct_series()
            .filter(|series| series.sizes.len() > 1),
    );
    largest.sort_by_cached_key(|series| std::cmp::Reverse(arcs(series)));
    let chart = |series| Subject::Series(series, Quantity::Plain(Measure::Memory));
    illustrated(
        view,
        Some(table),
        largest.into_iter().take(3).map(chart).collect(),
    )
}

fn gallery<'a>(view: &View<'a>, subjects: Vec<Subject<'a>>) -> Option<Markup> {
    let figures = Vec::from_iter(
        subjects
            .iter()
            .filter_map(|it| it.figure(view, Shape::TILE)),
    );
    (!figures.is_empty()).then(|| html! { div.charts { @for figure in figures { (figure) } } })
}

fn all_series(view: &View) -> Option<Markup> {
    let all = view.detailed_series();
    let has_bounds = view.options.bounds && all.iter().any(|series| series.fitted);
    (!all.is_empty()).then(|| html! {
        p.caption {
            @if has_bounds {
                "A dashed line is a solver's bound, scaled to start at its first point: where the \
                 solver keeps to it, the bound is tight. "
            }
            "Point at a line or its name to see it alone."
        }
        nav { @for (place, series) in all.iter().enumerate() {
            a href=[View::anchor(place).map(|id| format!("#{id}"))] { (words::short(&view.label(series))) }
        } }
        @for (place, series) in all.iter().enumerate() {
            article id=[View::anchor(place)] { (one_series(view, series)) }
        }
    })
}

fn one_series<'a>(view: &View<'a>, series: &'a Series) -> Markup {
    let charts = |quantities: Vec<Quantity>| {
        let shown = quantities.into_iter().take(MOST_CHARTS);
        gallery(view, shown.map(|it| Subject::Series(series, it)).collect()).unwrap_or_default()
    };
    let counters = Quantity::other_counters(series);
    html! {
        h3 { (printable(&view.label(series))) " " span.caption { (printable(&words::extent(series))) } }
        @if let Some(table) = tables::single_size(view, series) { (table.html()) } @else {
            (charts(Quantity::chief(series)))
            @for table in tables::growth(view, series) { (table.html()) }
            @if let Some(table) = tables::chief_by_size(view, series) {
                @if series.fitted { details { summary { "Each size" } (table.html()) } } @else { (table.html()) }
            }
            @if !counters.is_empty() {
                details {
                    summary { "Other counters" @if counters.len() > MOST_CHARTS { ", the first " (MOST_CHARTS) } }
                    (charts(counters))
                }
            }
        }
    }
}
