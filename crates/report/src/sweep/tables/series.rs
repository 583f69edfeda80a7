//! The tables of one series.

use fulkerson_analysis::Status;
use fulkerson_analysis::compare::Measure;
use fulkerson_analysis::summary::{Curve, Point, Series};

use crate::sweep::cells::{self, SHARE};
use crate::sweep::quantity::Quantity;
use crate::sweep::view::{MOST_ROWS, View};
use crate::sweep::words;
use crate::table::{Cell, Column, Exhibit, Table, Tone, Unit};

const AT_LARGEST: &str = "At the largest size that the solver finished";

fn exhibit(view: &View, series: &Series, kind: &str, caption: &str, table: Table) -> Exhibit {
    let name = format!("{kind}/{}", view.key(series));
    Exhibit::new(&name, &view.label(series), caption, table)
}

/// The fits of a series and of any further claims, unless it has nothing to fit.
pub(in crate::sweep) fn growth(view: &View, series: &Series) -> Vec<Exhibit> {
    match series.fitted && series.sizes.len() > 1 {
        true => [fits(view, series)]
            .into_iter()
            .chain(claims(view, series))
            .collect(),
        false => Vec::new(),
    }
}

fn exponent_column(series: &Series, of: &str) -> Column {
    let symbol = series.variable.symbol();
    Column::number(format!("{of} exponent").trim_start())
        .tip(format!("It grows as {symbol} to this power"))
}

fn bound(bound: Option<&String>) -> Cell {
    bound.map_or_else(Cell::missing, Cell::text)
}

fn fits(view: &View, series: &Series) -> Exhibit {
    let time = view.measure(&Measure::Time);
    let mut table = Table::new([
        Column::text("solver"),
        Column::text("bound"),
        exponent_column(series, "bound"),
        exponent_column(series, "scans"),
        Column::number("scans ÷ bound").tip(AT_LARGEST),
        Column::text("verdict on scans"),
        exponent_column(series, &time),
        Column::number("ns ÷ bound")
            .tip(AT_LARGEST)
            .only_on_screen(),
        Column::text(format!("verdict on {time}")),
        Column::number("ns per scan")
            .tip(AT_LARGEST)
            .only_on_screen(),
        Column::text("unfinished").tip("Runs that no fit uses"),
    ]);
    for curve in &series.curves {
        table.row([
            cells::solver(view, &curve.solver),
            bound(curve.bound.as_ref()),
            Cell::figure(curve.scans.bound_exponent, Unit::Exponent),
            cells::exponent(curve.scans.exponent),
            Cell::figure(curve.scans.constant, SHARE),
            cells::verdict(&curve.scans, series.variable),
            cells::exponent(curve.time.exponent),
            Cell::figure(curve.time.constant.map(|seconds| seconds * 1e9), SHARE),
            cells::verdict(&curve.time, series.variable),
            Cell::figure(curve.nanoseconds_per_scan, Unit::Digits(3)),
            unfinished(curve),
        ]);
    }
    let exponents = format!(
        "Exponents are powers of {}, with 95% intervals.",
        series.variable.symbol()
    );
    exhibit(
        view,
        series,
        "fits",
        &exponents,
        table.without_empty_columns(),
    )
    .on_paper(format!(
        "Growth over {}. {exponents}",
        words::extent(series)
    ))
}

/// What a sweep ends with: each solver at the largest size that it finished, and its fits in brief.
pub(in crate::sweep) fn closing(view: &View, series: &Series) -> Table {
    let [time, scans, bound, share] = figure_columns(view);
    let mut table = Table::new([
        Column::text("solver"),
        Column::number(series.variable.symbol()),
        time,
        exponent_column(series, &view.measure(&Measure::Time)),
        scans,
        exponent_column(series, "scans"),
        bound,
        share,
        Column::text("verdict on scans"),
        Column::text("unfinished"),
    ]);
    for curve in &series.curves {
        let point = curve.largest();
        let [time, scans, bound, share] = figures(view, curve, point);
        table.row([
            cells::solver(view, &curve.solver),
            Cell::figure(
                point.and_then(|point| series.sizes[point.size].x),
                Unit::Count,
            ),
            time,
            cells::exponent(curve.time.exponent),
            scans,
            cells::exponent(curve.scans.exponent),
            bound,
            share,
            cells::verdict(&curve.scans, series.variable),
            unfinished(curve),
        ]);
    }
    table.without_empty_columns()
}

/// The bounds that authors claim on other measures than scans, if there are any.
pub(in crate::sweep) fn claims(view: &View, series: &Series) -> Option<Exhibit> {
    let mut table = Table::new([
        Column::text("solver"),
        Column::text("measure"),
        exponent_column(series, ""),
        Column::text("bound"),
        exponent_column(series, "bound"),
        Column::number("measure ÷ bound").tip(AT_LARGEST),
        Column::text("verdict"),
    ]);
    for curve in &series.curves {
        for (measure, fit) in curve
            .fits()
            .filter(|(on, fit)| fit.claimed && *on != Measure::scans())
        {
            let unit = if measure == Measure::Time {
                " (ns)"
            } else {
                ""
            };
            table.row([
                cells::solver(view, &curve.solver),
                Cell::text(view.measure(&measure) + unit),
                cells::exponent(fit.exponent),
                bound(fit.bound.as_ref()),
                Cell::figure(fit.bound_exponent, Unit::Exponent),
                Cell::figure(
                    fit.constant.map(|it| words::scaled_share(&measure, it)),
                    SHARE,
                ),
                cells::verdict(fit, series.variable),
            ]);
        }
    }
    (!table.is_empty()).then(|| exhibit(view, series, "claims", "Further claimed bounds.", table))
}

/// The table of a series that has only one size.
pub(in crate::sweep) fn single_size(view: &View, series: &Series) -> Option<Exhibit> {
    let [size] = &series.sizes[..] else {
        return None;
    };
    let caption = format!(
        "{}.{}",
        words::dimensions(size),
        words::pooling([size].into_iter())
    );
    Some(exhibit(
        view,
        series,
        "solvers",
        &caption,
        one_size(view, series, 0),
    ))
}

/// Every solver on one instance or size.
pub(in crate::sweep) fn one_size(view: &View, series: &Series, size: usize) -> Table {
    let columns = [Column::text("solver")]
        .into_iter()
        .chain(figure_columns(view));
    let mut table = Table::new(columns.chain([Column::text("unfinished")]));
    for curve in &series.curves {
        let Some(point) = curve.at(size) else {
            continue;
        };
        let is_finished = point.status == Status::Ok;
        let mut row = vec![cells::solver(view, &curve.solver)];
        row.extend(figures(view, curve, Some(point).filter(|_| is_finished)));
        row.extend((!is_finished).then(|| cells::unfinished(point.status)));
        table.row(row);
    }
    table.without_empty_columns()
}

fn figure_columns(view: &View) -> [Column; 4] {
    [
        Column::number(view.measure(&Measure::Time)),
        Column::number("scans"),
        Column::text("bound"),
        Column::number("scans ÷ bound"),
    ]
}

fn figures(view: &View, curve: &Curve, point: Option<&Point>) -> [Cell; 4] {
    let measured = |measure| {
        point.map_or_else(Cell::missing, |it| {
            cells::measured(view, &curve.solver, it, &measure)
        })
    };
    [
        measured(Measure::Time),
        measured(Measure::scans()),
        bound(curve.bound.as_ref()),
        Cell::figure(point.and_then(Point::share_of_bound), SHARE),
    ]
}

fn unfinished(curve: &Curve) -> Cell {
    let runs: usize = curve.unfinished.values().sum();
    Cell::number(runs as f64, words::tally(&curve.unfinished)).tone(Tone::Bad)
}

/// The times at each size, or the scans if nothing was timed.
pub(in crate::sweep) fn chief_by_size(view: &View, series: &Series) -> Option<Exhibit> {
    by_size(view, series, &Measure::Time).or_else(|| by_size(view, series, &Measure::scans()))
}

/// Each solver's figure at each size, if any has one.
pub(in crate::sweep) fn by_size(
    view: &View,
    series: &Series,
    measure: &Measure,
) -> Option<Exhibit> {
    let has_figure = |curve: &&Curve| curve.points.iter().any(|it| it.value(measure).is_some());
    series.curves.iter().find(has_figure)?;
    let is_time = *measure == Measure::Time;
    let curves = Vec::from_iter(
        series
            .curves
            .iter()
            .filter(|curve| is_time || has_figure(curve)),
    );
    let mut columns = cells::size_columns();
    columns.push(Column::number("f").only_on_screen());
    columns.extend(
        curves
            .iter()
            .map(|curve| cells::solver_column(view, &curve.solver)),
    );
    let mut table = Table::new(columns);
    for (at, size) in series.sizes.iter().enumerate().take(MOST_ROWS) {
        let cell = |curve: &&Curve| {
            let Some(point) = curve.at(at) else {
                return Cell::missing();
            };
            let cell = cells::measured(view, &curve.solver, point, measure);
            match is_time && point.slowdown == Some(1.0) {
                true => cell.tone(Tone::Good),
                false => cell,
            }
        };
        let mut row = cells::size(view, series, at, true);
        row.push(Cell::figure(size.flow, Unit::Count));
        row.extend(curves.iter().map(cell));
        table.row(row);
    }
    let quantity = Quantity::Plain(measure.clone());
    let what = match is_time {
        true => format!("Median {}; the fastest is bold.", view.measure(measure)),
        false => words::capitalised(&quantity.label(view)) + ".",
    };
    let caption = what + &words::pooling(series.sizes.iter());
    let exhibit = exhibit(view, series, &quantity.key(), &caption, table);
    Some(exhibit.on_paper(caption + &words::family(series, &view.name(&series.family))))
}
