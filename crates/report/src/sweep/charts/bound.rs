//! One solver against its bound, on every series.

use fulkerson_analysis::compare::Measure;
use fulkerson_analysis::summary::{Fit, Point, Verdict};

use super::series::{MOST_POINTS, level_of_bound, marker};
use crate::chart::{Axis, Chart, Line};
use crate::number;
use crate::palette::Pen;
use crate::sweep::quantity::Quantity;
use crate::sweep::view::View;

/// More names than this do not fit beside a chart.
const MOST_LINES: usize = 18;

/// Measure ÷ bound on each series along which the bound grows: level where it is tight.
pub(super) fn chart<'a>(view: &View<'a>, solver: &'a str, measure: &Measure) -> Option<Chart> {
    let stands_out = |fit: &Fit| matches!(fit.verdict, Verdict::Tight | Verdict::Exceeds { .. });
    let curves = view.curves_of(solver).filter_map(|(series, curve)| {
        let fit = curve
            .fit(measure)
            .filter(|fit| fit.against_bound.is_some())?;
        Some((series, curve, fit))
    });
    let mut curves: Vec<_> = curves.collect();
    curves.sort_by_key(|(.., fit)| !stands_out(fit));
    curves.truncate(MOST_LINES);
    let bound = curves.first()?.2.bound.as_ref()?;
    let share = Quantity::Share(measure.clone());
    let x = Axis::log(format!("the bound {bound}"), number::count).key("bound");
    let title = format!(
        "{}: {} against {bound}",
        view.name(solver),
        view.measure(measure)
    );
    let mut chart = Chart::new(title, x, share.axis(view))
        .guides_mean("the bound")
        .names_at_ends();
    if share.has_level() && view.options.bounds {
        chart.line(level_of_bound());
    }
    for (series, curve, fit) in curves.into_iter().rev() {
        let marker = |point: &Point| {
            marker(
                view,
                series,
                (curve, point, point.bound_on(measure)?),
                &share,
            )
        };
        let mut pen = Pen::GREY;
        if stands_out(fit) {
            pen = view.palette.pen(solver);
            chart.note("In colour, the bound is tight or exceeded.");
        }
        let points = curve.points.iter().filter_map(marker).collect();
        chart.line(Line::new(&view.name(&series.name), pen, points).thinned_to(MOST_POINTS));
    }
    Some(chart)
}
