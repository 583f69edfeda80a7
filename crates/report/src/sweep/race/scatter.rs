//! A solver's time against its rival's, a point for each instance.

use fulkerson_analysis::compare::Measure;
use fulkerson_analysis::summary::{Race, Rivals};
use fulkerson_analysis::{Run, Status};

use super::group::Group;
use crate::chart::{Axis, Chart, Line, Point, Style};
use crate::escape::shorten;
use crate::number::seconds;
use crate::palette::Pen;
use crate::sweep::view::View;

/// A plot of more instances is drawn thinned.
const MOST_POINTS: usize = 600;
/// More series than this share one marker.
const MOST_MARKERS: usize = 14;

/// A run's time or the limit at which it was stopped, and whether it is the limit.
fn time(run: &Run) -> Option<(f64, bool)> {
    let time = match run.status {
        Status::Ok => (run.median_seconds()?, false),
        Status::Timeout => (run.timeout?, true),
        _ => return None,
    };
    (time.0 > 0.0).then_some(time)
}

/// Both axes are alike, so the diagonal is where the times are equal. A run that was stopped
/// stands at its limit, in grey.
pub(in crate::sweep) fn scatter(
    view: &View,
    race: &Race,
    rivals: &Rivals,
    machine: Option<usize>,
) -> Option<Chart> {
    let (whole, heats) = (Group::whole(machine), Group::whole(machine).heats(race));
    let groups = whole.parts(std::slice::from_ref(race)).len();
    let (own, rival) = (view.short_name(race.solver), view.rivals(rivals));
    let mut lines: Vec<(&str, Vec<Point>)> = Vec::new();
    let (mut stopped, mut least, mut most) = (Vec::new(), f64::INFINITY, 0.0);
    for heat in heats {
        let ranked = |name: &&str| heat.run(name).filter(|_| view.summary.is_ranked(name));
        let theirs = rivals.solvers.iter().filter_map(ranked).filter_map(time);
        let theirs = theirs.min_by(|a, b| a.0.total_cmp(&b.0));
        let times = theirs.zip(ranked(&race.solver).and_then(time));
        let Some((theirs, ours)) = times.filter(|(a, b)| !(a.1 && b.1)) else {
            continue;
        };
        least = least.min(theirs.0).min(ours.0);
        most = theirs.0.max(ours.0).max(most);
        let sign = |is_stopped| if is_stopped { ">" } else { "" };
        let [x, y] = [theirs, ours].map(|it| format!("{}{}", sign(it.1), seconds(it.0)));
        let tip = format!("{}\n{own}: {y}\n{rival}: {x}", heat.own.instance);
        let point = Point::new(theirs.0, ours.0)
            .instance(&heat.own.instance)
            .disturbed(race.is_disturbed(rivals, heat))
            .tip(&tip);
        let series = if (1..=MOST_MARKERS).contains(&groups) {
            heat.own.series()
        } else {
            "an instance"
        };
        match lines.last_mut() {
            _ if theirs.1 || ours.1 => stopped.push(point.remark("timeout")),
            Some((last, points)) if *last == series => points.push(point),
            _ => lines.push((series, vec![point])),
        }
    }
    let axis = |solver: &str| {
        let label = format!(
            "{} of {}",
            view.measure(&Measure::Time),
            shorten(solver, 28)
        );
        Axis::log(label, seconds)
            .key(format!("seconds of {solver}"))
            .covering(least)
            .covering(most)
    };
    let title = view.on_machine(&format!("{own} against {rival}"), machine);
    let mut chart = Chart::new(title, axis(&rival), axis(&own))
        .guides_mean(format!("equal; below it {} leads", shorten(&own, 24)));
    let diagonal = [least / 10.0, most * 10.0].map(|time| Point::new(time, time));
    chart.line(Line::new("equal", Pen::GREY, diagonal.into()).style(Style::Guide));
    let dots = |name: &str, pen, points: Vec<Point>| {
        let share = (points.len() * MOST_POINTS).div_ceil(heats.len().max(1));
        Line::new(name, pen, points)
            .style(Style::Dots)
            .thinned_to(share.max(2))
    };
    for (nth, (series, points)) in lines.into_iter().enumerate() {
        chart.line(dots(&view.name(series), Pen::nth(nth), points));
    }
    chart.line(dots("stopped at a limit", Pen::GREY, stopped));
    let entrants = || rivals.solvers.iter().chain([&race.solver]);
    let mut runs = heats
        .iter()
        .flat_map(|heat| entrants().filter_map(|name| heat.run(name)));
    if runs.any(|run| run.whole_process) {
        chart.note("Some times are of a whole process, with its start and reading.");
    }
    (most > 0.0).then_some(chart)
}
