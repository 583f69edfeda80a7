//! The analysis as table cells, the same in every table.

use fulkerson_analysis::Status;
use fulkerson_analysis::compare::Measure;
use fulkerson_analysis::summary::{Doubt, Fit, Point, Series, Slope, Variable, Verdict};

use super::view::View;
use super::words;
use crate::number;
use crate::table::{Cell, Column, Mark, Tone, Unit};

/// Scans ÷ bound, for which two digits are plenty.
pub(super) const SHARE: Unit = Unit::Digits(2);

/// `1.50 ± 0.03`, or the estimate alone if there were too few sizes for an interval.
pub(super) fn exponent(slope: Option<Slope>) -> Cell {
    let Some(Slope {
        value, interval, ..
    }) = slope
    else {
        return Cell::missing();
    };
    let (cell, estimate) = (
        Cell::figure(Some(value), Unit::Exponent),
        number::two_decimals(value),
    );
    match interval {
        Some((low, high)) => cell
            .range(interval)
            .shown_as(format!("{estimate} ± {:.2}", (high - low) / 2.0)),
        None => cell
            .shown_as(format!("{estimate} ±    ?"))
            .tone(Tone::Muted)
            .tip("An interval needs four sizes."),
    }
}

pub(super) fn verdict(fit: &Fit, variable: Variable) -> Cell {
    let undecided = match (fit.verdict, fit.doubt) {
        (_, Some(Doubt::Disturbed)) => "times disturbed",
        _ if fit.sizes == 0 => return Cell::missing(),
        (Verdict::Tight, _) => return Cell::number(0.0, "tight").tone(Tone::Good),
        (Verdict::Loose { power }, _) => {
            return Cell::number(power, format!("loose by {}", variable.symbol()))
                .raised(number::significant(power, 2));
        }
        (Verdict::LooseByFactor { factor }, _) => {
            return Cell::number(
                f64::MIN_POSITIVE,
                format!("loose by {}×", number::significant(factor, 2)),
            );
        }
        (Verdict::Exceeds { power }, _) => {
            return Cell::number(-power, format!("exceeds it by {}", variable.symbol()))
                .raised(number::significant(power, 2))
                .tone(Tone::Bad);
        }
        (Verdict::BoundFixed, _) => "bound does not grow",
        (Verdict::NoBound, _) => "no bound",
        (_, Some(Doubt::NarrowRange)) => "sizes too close to tell",
        (_, Some(Doubt::Noise)) => "too noisy to tell",
        (_, Some(Doubt::Irregular)) => "too irregular to tell",
        (_, Some(Doubt::Unsettled)) => "growth not settled",
        _ => "too few sizes to tell",
    };
    Cell::text(undecided).tone(Tone::Muted)
}

/// How a run that gave no figure ended. A fault stands out; slowness does not.
pub(super) fn unfinished(status: Status) -> Cell {
    let slow = matches!(status, Status::Timeout | Status::Skipped);
    Cell::text(status.to_string()).tone(if slow { Tone::Muted } else { Tone::Bad })
}

/// A solver's figure at one size with its spread and its caveats, or how it failed to have one.
pub(super) fn measured(view: &View, solver: &str, point: &Point, measure: &Measure) -> Cell {
    let figure = |unit| Cell::figure(point.value(measure), unit).range(point.range(measure));
    match (measure, point.status, point.timeout) {
        (Measure::Time, Status::Timeout, Some(limit)) => Cell::figure(Some(limit), Unit::Seconds)
            .marked(Mark::Stopped, true)
            .marked(Mark::Disturbed, point.disturbed)
            .tone(Tone::Muted),
        (_, status, _) if status != Status::Ok => unfinished(status),
        (Measure::Time, ..) => {
            let cell = figure(Unit::Seconds)
                .marked(Mark::Disturbed, point.disturbed)
                .marked(Mark::WholeProcessTime, point.whole_process);
            match view.summary.is_ranked(solver) {
                true => cell,
                false => cell.marked(Mark::Unranked, true).tone(Tone::Bad),
            }
        }
        (Measure::Memory, ..) => {
            figure(Unit::Bytes).marked(Mark::WholeProcessMemory, point.memory_bytes.is_none())
        }
        _ => figure(Unit::Count),
    }
}

pub(super) fn solver(view: &View, solver: &str) -> Cell {
    Cell::text(view.name(solver)).pen(view.palette.pen(solver))
}

pub(super) fn solver_column(view: &View, solver: &str) -> Column {
    Column::number(view.name(solver)).pen(view.palette.pen(solver))
}

/// The headings of [`size`].
pub(super) fn size_columns() -> Vec<Column> {
    vec![
        Column::text("instance"),
        Column::number("n"),
        Column::number("m"),
    ]
}

/// A size's name, nodes and arcs. In a table `of_one_series`, paper has only the parameters that vary.
pub(super) fn size(view: &View, series: &Series, at: usize, of_one_series: bool) -> Vec<Cell> {
    let size = &series.sizes[at];
    let varied = series.varied_parameters();
    let brief = words::settings(
        size.parameters
            .iter()
            .filter(|it| varied.contains(it.0.as_str())),
    );
    vec![
        Cell::text(view.size(series, at))
            .brief(Some(brief).filter(|it| of_one_series && !it.is_empty())),
        Cell::figure(Some(size.nodes), Unit::Count),
        Cell::figure(Some(size.arcs), Unit::Count),
    ]
}
