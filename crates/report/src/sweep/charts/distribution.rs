//! Each solver over all instances: the performance profile and the cactus plot.

use std::collections::{BTreeMap, BTreeSet};

use fulkerson_analysis::compare::Measure;
use fulkerson_analysis::{Run, Status};

use crate::chart::{Axis, Chart, Line, Point, Style};
use crate::number;
use crate::sweep::quantity::Quantity;
use crate::sweep::view::View;
use crate::table::Mark;

/// A longer line is drawn thinned, which no reader could tell.
const MOST_POINTS: usize = 200;
const MOST_MARKERS: usize = 8;

/// Adds a solver's line, marked if its times are those of a whole process.
fn add(
    chart: &mut Chart,
    view: &View,
    measure: &Measure,
    solver: &str,
    points: Vec<Point>,
    style: Style,
) {
    let is_whole = |run: &Run| run.solver == solver && run.whole_process;
    let mut name = view.name(solver);
    if *measure == Measure::Time && view.summary.runs().iter().any(is_whole) {
        name += " †";
        chart.note(Mark::WholeProcessTime.meaning());
    }
    let line = Line::new(&name, view.palette.pen(solver), points).style(style);
    chart.line(line.thinned_to(MOST_POINTS).markers(MOST_MARKERS));
}

/// The share of the instances on which each solver is within a factor of the best, if there are several.
pub(super) fn profile(view: &View, measure: &Measure, machine: Option<usize>) -> Option<Chart> {
    let mut profiles = view.summary.profiles_of(measure);
    profiles.retain(|profile| profile.machine == machine);
    let ends = profiles.iter().filter_map(|profile| profile.steps.last());
    let widest = ends.map(|(factor, _)| *factor).fold(2.0, f64::max);
    let label = Quantity::Plain(measure.clone()).label(view);
    let x = Axis::log(format!("{label} as a multiple of the best"), number::ratio);
    let y = Axis::linear("instances solved within it", percent).key("share");
    let title = match measure {
        Measure::Time => view.on_machine("Performance profile", machine),
        _ => format!("Performance profile of {label}"),
    };
    let mut chart = Chart::new(
        title,
        x.key("factor").covering(1.0),
        y.covering(0.0).covering(1.0),
    );
    for profile in &profiles {
        let step = |&(factor, share): &(f64, f64)| {
            Point::new(factor, share).tip(&format!(
                "{}: within {} of the best on {} of {}",
                view.name(&profile.solver),
                number::ratio(factor),
                percent(share),
                number::plural(profile.instances, "instance")
            ))
        };
        let mut points = vec![Point::corner(1.0, 0.0)];
        points.extend(profile.steps.iter().map(step));
        points.push(Point::corner(
            widest,
            profile.steps.last().map_or(0.0, |it| it.1),
        ));
        add(
            &mut chart,
            view,
            measure,
            &profile.solver,
            points,
            Style::Steps,
        );
    }
    if *measure == Measure::Time && view.summary.runs().iter().any(|run| run.disturbed) {
        chart.note("Instances with a disturbed time are left out.");
    }
    (profiles.len() > 1).then_some(chart)
}

/// What a finished run cost.
fn cost(run: &Run, measure: &Measure) -> Option<f64> {
    let count = || Measure::counts_of(run).find(|(own, _)| own == measure);
    let cost = match measure {
        Measure::Time => run.median_seconds(),
        _ => count().map(|(_, count)| count as f64),
    };
    cost.filter(|_| run.status == Status::Ok)
}

/// How many instances each solver finishes within a limit on the time or the count of each.
pub(super) fn cactus(view: &View, measure: &Measure, machine: Option<usize>) -> Chart {
    let (summary, is_time) = (view.summary, *measure == Measure::Time);
    let machine_used = machine.map(|index| &summary.machines[index]);
    let runs = summary.runs().iter();
    let runs = Vec::from_iter(runs.filter(|run| !is_time || run.machine.as_ref() == machine_used));
    let instances = BTreeSet::from_iter(runs.iter().map(|run| &run.instance)).len();
    let quantity = Quantity::Plain(measure.clone());
    let label = format!("instances solved, of {}", number::grouped(instances));
    let x = Axis::linear(label, number::count).key("solved").whole();
    let title = match is_time {
        true => view.on_machine("Cactus plot", machine),
        false => format!("Cactus plot of {}", quantity.label(view)),
    };
    let mut chart = Chart::new(title, x.covering(instances as f64), quantity.axis(view));
    for solver in summary.solvers.iter().filter(|it| summary.is_ranked(it)) {
        // A run that several machines repeated counts once.
        let own = runs.iter().filter(|run| run.solver == *solver);
        let own = own.filter_map(|&run| Some((&run.instance, (cost(run, measure)?, run))));
        let mut costs = Vec::from_iter(BTreeMap::from_iter(own).into_values());
        costs.sort_by(|a, b| a.0.total_cmp(&b.0));
        let point = |(solved, (cost, run)): (usize, (f64, &Run))| {
            let (count, limit) = (number::plural(solved, "instance"), quantity.format()(cost));
            let tip = format!("{}: {count} within {limit} each", view.name(solver));
            let point = Point::new(solved as f64, cost).instance(&run.instance);
            point.disturbed(is_time && run.disturbed).tip(&tip)
        };
        let points = (1..).zip(costs).map(point).collect();
        add(&mut chart, view, measure, solver, points, Style::Marked);
    }
    chart
}

fn percent(share: f64) -> String {
    format!("{:.0}%", share * 100.0)
}
