//! Every solver along one series.

use fulkerson_analysis::Status;
use fulkerson_analysis::compare::Measure;
use fulkerson_analysis::summary::{self as analysis, Curve, Series};

use super::abscissa::Abscissa;
use crate::chart::{Chart, Line, Point, Style};
use crate::number;
use crate::palette::Pen;
use crate::sweep::names::UnknownName;
use crate::sweep::quantity::Quantity;
use crate::sweep::view::View;
use crate::sweep::words;
use crate::table::Mark;

/// A longer line is drawn thinned; its fit and its CSV use all of it.
pub(super) const MOST_POINTS: usize = 40;
const MOST_DOTS: usize = 300;
/// On an axis of names, the solvers stand side by side within this share of a name's room.
const DODGE: f64 = 0.6;

/// A solver's results at one size, with its place on the x axis.
type Sample<'a> = (&'a Curve, &'a analysis::Point, f64);

/// Every solver's `quantity` over the parameter `x`, or by default over what grows along the series.
pub(super) fn chart(
    view: &View,
    series: &Series,
    quantity: &Quantity,
    x: Option<&str>,
) -> Result<Chart, UnknownName> {
    let abscissa = Abscissa::new(view, series, x)?;
    let title = format!("{}: {}", view.label(series), quantity.label(view));
    let meaning = if quantity.has_level() {
        "the bound"
    } else {
        "bound's growth"
    };
    let mut chart = Chart::new(title, abscissa.axis(), quantity.axis(view)).guides_mean(meaning);
    if quantity.has_level() && view.options.bounds {
        chart.line(level_of_bound());
    }
    let lines = lines(series, quantity, &abscissa);
    for (nth, (name, samples)) in lines.iter().enumerate() {
        let pen = match abscissa.has_a_line_for_each_solver() || lines.len() == 1 {
            true => view.palette.pen(&samples[0].0.solver),
            false => Pen::nth(nth),
        };
        let caveat = samples
            .iter()
            .find_map(|(_, point, _)| whole_process(point, quantity));
        let name = caveat.map_or_else(|| name.clone(), |_| format!("{name} †"));
        if let Some(mark) = caveat {
            chart.note(mark.meaning());
        }
        let place = (nth as f64 + 0.5) / lines.len() as f64 - 0.5;
        let shift = if abscissa.is_named() {
            DODGE * place
        } else {
            0.0
        };
        let line = |points| {
            Line::new(&name, pen, points)
                .thinned_to(MOST_POINTS)
                .shifted(shift)
        };
        if let Quantity::Plain(measure) = quantity
            && view.options.bounds
            && abscissa.is_growth()
        {
            chart.line(line(scaled_bound(samples, measure)).style(Style::Guide));
        }
        let marker =
            |&(curve, point, x): &Sample| marker(view, series, (curve, point, x), quantity);
        let markers = line(samples.iter().filter_map(marker).collect());
        chart.line(match abscissa.is_continuous() {
            true => markers,
            false => markers.style(Style::Dots).thinned_to(MOST_DOTS),
        });
        chart.line(line(crosses(view, series, samples)).style(Style::Unfinished));
    }
    Ok(chart)
}

/// Each line's name and its samples, from left to right. Only time is drawn for a solver that has no figure.
fn lines<'a>(
    series: &'a Series,
    quantity: &Quantity,
    abscissa: &Abscissa,
) -> Vec<(String, Vec<Sample<'a>>)> {
    let mut lines: Vec<(String, Vec<Sample>)> = Vec::new();
    for curve in &series.curves {
        let earlier = if abscissa.has_a_line_for_each_solver() {
            lines.len()
        } else {
            0
        };
        for point in &curve.points {
            let Some(x) = abscissa.x(curve, point.size) else {
                continue;
            };
            let name = abscissa.line(curve, point.size);
            match lines[earlier..].iter_mut().find(|line| line.0 == name) {
                Some((_, samples)) => samples.push((curve, point, x)),
                None => lines.push((name, vec![(curve, point, x)])),
            }
        }
    }
    let is_time = *quantity == Quantity::Plain(Measure::Time);
    lines.retain(|(_, samples)| is_time || samples.iter().any(|it| quantity.of(it.1).is_some()));
    for (_, samples) in &mut lines {
        samples.sort_by(|a, b| a.2.total_cmp(&b.2));
    }
    lines
}

/// The mark of a figure that is a whole process's, and so not comparable with a built-in solver's.
fn whole_process(point: &analysis::Point, quantity: &Quantity) -> Option<Mark> {
    match quantity.measure() {
        Measure::Time if point.whole_process => Some(Mark::WholeProcessTime),
        Measure::Memory if point.memory_bytes.is_none() => {
            point.resident_bytes.map(|_| Mark::WholeProcessMemory)
        }
        _ => None,
    }
}

/// The bound, scaled to start at the first figure, so that the two growths can be compared.
fn scaled_bound(samples: &[Sample], measure: &Measure) -> Vec<Point> {
    let share = |(_, point, _): &Sample| Some(point.value(measure)? / point.bound_on(measure)?);
    let scale = samples.iter().filter_map(share).find(|&share| share > 0.0);
    let scaled = |(_, point, x): &Sample| Some(Point::new(*x, point.bound_on(measure)? * scale?));
    samples.iter().filter_map(scaled).collect()
}

/// A level line at 1, across any frame.
pub(super) fn level_of_bound() -> Line {
    let ends = [-1e9, 1e-9, 1e9, 1e300].map(|x| Point::new(x, 1.0));
    Line::new("the bound", Pen::GREY, ends.into()).style(Style::Guide)
}

/// A cross for each size at which a run failed. Those skipped afterwards add nothing.
fn crosses(view: &View, series: &Series, samples: &[Sample]) -> Vec<Point> {
    let cross = |&(curve, point, x): &Sample| {
        let size = &series.sizes[point.size].name;
        let tip = format!("{}: {}\n{size}", view.name(&curve.solver), point.status);
        Point::new(x, 0.0)
            .instance(size)
            .remark(point.status)
            .tip(&tip)
    };
    let failed = samples
        .iter()
        .filter(|it| !matches!(it.1.status, Status::Ok | Status::Skipped));
    failed.map(cross).collect()
}

/// The sample's point, if it has the quantity.
pub(super) fn marker(
    view: &View,
    series: &Series,
    (curve, point, x): Sample,
    quantity: &Quantity,
) -> Option<Point> {
    let (size, measure, format) = (
        &series.sizes[point.size],
        quantity.measure(),
        quantity.format(),
    );
    let (y, range) = (quantity.of(point)?, quantity.range(point));
    let formula = curve.fit(measure).and_then(|fit| fit.bound.as_ref());
    let spread = range.map(|(low, high)| format!(" (spread {} to {})", format(low), format(high)));
    let bound = formula
        .zip(point.bound_on(measure))
        .filter(|_| *measure != Measure::Time);
    let bound = bound.map(|(name, bound)| format!(" ({name} = {})", number::count(bound)));
    let tip = format!(
        "{}: {}{}{}\n{}\n{}",
        view.name(&curve.solver),
        format(y),
        spread.unwrap_or_default(),
        bound.unwrap_or_default(),
        size.name,
        words::dimensions(size)
    );
    let remark = whole_process(point, quantity).map_or("", |_| "whole process");
    let marker = Point::new(x, y)
        .range(range)
        .instance(&size.name)
        .remark(remark);
    Some(
        marker
            .disturbed(point.disturbed && *measure == Measure::Time)
            .tip(&tip),
    )
}
