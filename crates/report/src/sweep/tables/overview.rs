//! The tables of a whole sweep: a row for each series or single instance, and a column for each solver.

use fulkerson_analysis::Status;
use fulkerson_analysis::compare::Measure;
use fulkerson_analysis::summary::{Curve, Point, Verdict};

use crate::escape::shorten;
use crate::number;
use crate::sweep::view::{Contest, MOST_ROWS, View};
use crate::sweep::{cells, threads, words};
use crate::table::{Cell, Column, Exhibit, Mark, Table, Tone, Unit};

/// What stands for a solver that did not reach the size at which the others are compared.
#[derive(Clone, Copy, PartialEq)]
enum Unfinished {
    /// Its time limit or its status. It gets a column even if it finished nowhere.
    Limit,
    Status,
    /// Its figure at the largest size that it finished.
    SmallerSize,
}

/// The slowdown that is shaded most strongly, in powers of ten.
const HOTTEST: f64 = 3.0;

/// Those that have anything to show.
pub(in crate::sweep) fn all(view: &View) -> impl Iterator<Item = Exhibit> {
    [time(view), speed_up(view), bounds(view), memory(view)]
        .into_iter()
        .flatten()
}

/// Where the rows' figures were taken, as the end of a sentence.
fn sizes(view: &View) -> String {
    let place = match view.contests.iter().any(|contest| contest.series.fitted) {
        true => ", at the largest size of each series that any solver finished.",
        false => ".",
    };
    let sizes = view.contests.iter().map(|it| &it.series.sizes[it.size]);
    place.to_owned() + &words::pooling(sizes)
}

pub(in crate::sweep) fn time(view: &View) -> Option<Exhibit> {
    if !view.is_timed() {
        return None;
    }
    let table = matrix(view, Unfinished::Limit, &|_, curve, point| {
        let seconds = number::seconds(point.seconds?);
        let cell = cells::measured(view, &curve.solver, point, &Measure::Time);
        Some(match point.slowdown {
            None => cell,
            Some(1.0) => cell.sorted_by(1.0).tone(Tone::Good),
            Some(slowdown) => (cell.shown_as(number::ratio(slowdown)).sorted_by(slowdown))
                .tone(Tone::Heat(slowdown.log10() / HOTTEST))
                .tip(seconds),
        })
    })?;
    let (time, sizes) = (view.measure(&Measure::Time), sizes(view));
    let caption = format!("The fastest solver's {time}, and the others' as multiples of it{sizes}");
    let exhibit = Exhibit::new("time", &words::capitalised(&time), &caption, table);
    Some(exhibit.on_paper(format!("Medians{sizes} The fastest is bold.")))
}

pub(in crate::sweep) fn speed_up(view: &View) -> Option<Exhibit> {
    let table = matrix(view, Unfinished::Status, &|contest, curve, point| {
        let gain = threads::speed_up(view, contest, &curve.solver, point)?;
        Some(Cell::figure(Some(gain), Unit::Ratio))
    })?;
    let caption = "The time of the same solver on one thread ÷ its time on several.";
    Some(Exhibit::new("speed-up", "Speed-up", caption, table))
}

pub(in crate::sweep) fn bounds(view: &View) -> Option<Exhibit> {
    let table = matrix(view, Unfinished::SmallerSize, &|_, curve, point| {
        let cell = Cell::figure(Some(point.share_of_bound()?), cells::SHARE).tip(format!(
            "{} scans; {} = {}",
            number::count(point.scans?),
            curve.bound.as_ref()?,
            number::count(point.bound?)
        ));
        Some(match curve.scans.verdict {
            Verdict::Tight => cell.tone(Tone::Good),
            Verdict::Exceeds { .. } => cell.tone(Tone::Bad),
            _ => cell,
        })
    })?;
    let caption = format!(
        "Arc scans ÷ the solver's bound{} In bold, the bound is tight. Bounds are without their \
         constant factors, so a figure may exceed 1.",
        sizes(view)
    );
    Some(Exhibit::new("bounds", "Bounds", &caption, table))
}

pub(in crate::sweep) fn memory(view: &View) -> Option<Exhibit> {
    let table = matrix(view, Unfinished::SmallerSize, &|contest, _, point| {
        let bytes = point.value(&Measure::Memory)?;
        let per_arc = bytes / contest.series.sizes[point.size].arcs;
        let cell = Cell::figure(Some(per_arc), Unit::Digits(3)).tip(number::bytes(bytes));
        Some(cell.marked(Mark::WholeProcessMemory, point.memory_bytes.is_none()))
    })?;
    let caption = format!(
        "Peak working memory in bytes for each arc, without the input{}",
        sizes(view)
    );
    Some(Exhibit::new("memory", "Memory", &caption, table))
}

/// Solvers that have no `figure` anywhere get no column, and if none has there is no table.
fn matrix(
    view: &View,
    unfinished: Unfinished,
    figure: &dyn Fn(&Contest, &Curve, &Point) -> Option<Cell>,
) -> Option<Table> {
    let contests = &view.contests[..view.contests.len().min(MOST_ROWS)];
    let has_figure = |solver: &str, contest: &Contest| {
        contest.entrant(solver).is_some_and(|(curve, point)| {
            let mut points = curve.largest().into_iter().chain([point]);
            point.status != Status::Ok && unfinished == Unfinished::Limit
                || points.any(|point| figure(contest, curve, point).is_some())
        })
    };
    let solvers = view.summary.solvers.iter();
    let solvers =
        Vec::from_iter(solvers.filter(|solver| contests.iter().any(|it| has_figure(solver, it))));
    let fitted = contests.iter().filter(|it| it.series.fitted).count();
    let kind = match fitted {
        0 => "instance",
        all if all == contests.len() => "series",
        _ => "series or instance",
    };
    let about = [
        Column::text(kind),
        Column::number("n").only_on_paper(),
        Column::number("m"),
    ];
    let columns = solvers
        .iter()
        .map(|solver| cells::solver_column(view, solver));
    let mut table = Table::new(about.into_iter().chain(columns));
    for contest in contests {
        let cell = |solver: &&String| match contest.entrant(solver) {
            Some((_, point)) if point.status != Status::Ok && unfinished == Unfinished::Limit => {
                cells::measured(view, solver, point, &Measure::Time).sorted_by(f64::NAN)
            }
            Some((curve, point)) if point.status != Status::Ok => {
                let slow = matches!(point.status, Status::Timeout | Status::Skipped);
                let is_replaced =
                    unfinished == Unfinished::SmallerSize && slow && contest.series.fitted;
                let smaller = curve.largest().filter(|_| is_replaced);
                match smaller.and_then(|point| figure(contest, curve, point)) {
                    Some(cell) => cell.marked(Mark::SmallerSize, true),
                    None => cells::unfinished(point.status),
                }
            }
            Some((curve, point)) => figure(contest, curve, point).unwrap_or_else(Cell::missing),
            None => Cell::missing(),
        };
        let mut row = row_heading(view, contest);
        row.extend(solvers.iter().map(cell));
        table.row(row);
    }
    (!solvers.is_empty()).then_some(table)
}

fn row_heading(view: &View, contest: &Contest) -> Vec<Cell> {
    let size = &contest.series.sizes[contest.size];
    let mut name = Cell::text(view.on_machine(&contest.name(view), contest.series.machine))
        .tip(format!("{}\n{}", size.name, words::dimensions(size)));
    if let Some(anchor) = View::anchor(contest.place) {
        name = name.link(anchor);
    }
    let [nodes, arcs] = [size.nodes, size.arcs].map(|count| Cell::figure(Some(count), Unit::Count));
    vec![name, nodes, arcs]
}

/// The runs that failed for another reason than time, with what they said.
pub(in crate::sweep) fn faults(view: &View) -> Option<Exhibit> {
    let mut table = Table::new(["instance", "solver", "status", "message"].map(Column::text));
    let expected = [Status::Ok, Status::Timeout, Status::Skipped];
    let runs = view.summary.runs().iter();
    for run in runs
        .filter(|run| !expected.contains(&run.status))
        .take(MOST_ROWS)
    {
        let message = run.message.as_deref().unwrap_or_default();
        table.row([
            Cell::text(&run.instance),
            cells::solver(view, &run.solver),
            cells::unfinished(run.status),
            Cell::text(shorten(&message.replace('\n', " "), 200)),
        ]);
    }
    (!table.is_empty()).then(|| Exhibit::new("faults", "Faults", "", table))
}
