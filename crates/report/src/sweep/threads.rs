//! What more threads gain: each parallel solver against itself on one thread.

use std::collections::{BTreeMap, BTreeSet};

use fulkerson_analysis::summary::{Curve, Point as Figures};

use super::view::{Contest, View};
use crate::chart::{Axis, Chart, Line, Point, Style};
use crate::number;
use crate::palette::Pen;

/// More names than this do not fit beside the chart.
const MOST_LINES: usize = 18;

/// The time on one thread ÷ that of `solver`, whose figures in the contest are `point`.
pub(super) fn speed_up(
    view: &View,
    contest: &Contest,
    solver: &str,
    point: &Figures,
) -> Option<f64> {
    let (serial, _) = view.parallel.get(solver)?;
    let (_, alone) = contest.entrant(serial)?;
    Some(alone.slowdown? / point.slowdown?)
}

/// The speed-up of `serial` over its threads, with a line for each series or file.
pub(super) fn chart(view: &View, serial: &str) -> Option<Chart> {
    let steps = |contest: &Contest| {
        let step = |(curve, point): (&Curve, _)| {
            let &(own, threads) = view.parallel.get(&*curve.solver)?;
            let gain = speed_up(view, contest, &curve.solver, point).filter(|_| own == serial)?;
            Some((threads, gain))
        };
        BTreeMap::from_iter(contest.entrants().filter_map(step))
    };
    let lines = view
        .contests
        .iter()
        .map(|contest| (contest, steps(contest)));
    let lines = lines
        .filter(|(_, steps)| !steps.is_empty())
        .take(MOST_LINES);
    let lines: Vec<_> = lines.collect();
    let mut counts = BTreeSet::from_iter(lines.iter().flat_map(|(_, steps)| steps.keys().copied()));
    let most = *counts.last()? as f64;
    counts.insert(1);
    let x = Axis::log("threads", number::count)
        .ticked_at(counts.into_iter().map(|it| it as f64).collect());
    let y = Axis::log("speed-up over one thread", number::ratio)
        .key("speed_up")
        .covering(most);
    let mut chart = Chart::new(format!("{}: speed-up", view.name(serial)), x, y)
        .guides_mean("a perfect speed-up")
        .names_at_ends();
    let perfect = [1.0, most].map(|threads| Point::new(threads, threads));
    chart.line(Line::new("perfect", Pen::GREY, perfect.into()).style(Style::Guide));
    for (contest, steps) in &lines {
        let name = view.on_machine(&contest.name(view), contest.series.machine);
        let points = steps.iter().map(|(&threads, &gain)| {
            let tip = format!("{name}: {} on {threads} threads", number::ratio(gain));
            Point::new(threads as f64, gain).tip(&tip)
        });
        let points = [Point::new(1.0, 1.0)].into_iter().chain(points).collect();
        chart.line(Line::new(&name, view.palette.pen(serial), points));
    }
    Some(chart)
}
