//! Charts by name, so that a script can save the ones that a page offers.

use std::collections::BTreeSet;

use fulkerson_analysis::compare::Measure;
use fulkerson_analysis::summary::{Race, Series};
use maud::Markup;

use super::{bound, distribution, series};
use crate::chart::{Chart, Shape};
use crate::escape;
use crate::sweep::names::UnknownName;
use crate::sweep::quantity::Quantity;
use crate::sweep::view::View;
use crate::sweep::{race, threads};

/// The list of names leaves out the pairs of more solvers than this, though they can be drawn.
const MOST_PAIRED: usize = 16;

/// A chart that can be drawn. An `Option<usize>` is the machine whose times it shows.
#[derive(Clone)]
pub(in crate::sweep) enum Subject<'a> {
    Profile(Measure, Option<usize>),
    Cactus(Measure, Option<usize>),
    Bound(&'a str, Measure),
    Series(&'a Series, Quantity),
    SpeedUp(&'a str),
    Versus([&'a str; 2], Option<usize>),
}

impl<'a> Subject<'a> {
    pub(in crate::sweep) fn profiles(view: &View<'a>) -> Vec<Subject<'a>> {
        let machines = view.machines.iter();
        machines
            .map(|&it| Subject::Profile(Measure::Time, it))
            .collect()
    }

    pub(in crate::sweep) fn cactuses(view: &View<'a>) -> Vec<Subject<'a>> {
        let machines = view.machines.iter();
        machines
            .map(|&it| Subject::Cactus(Measure::Time, it))
            .collect()
    }

    pub(in crate::sweep) fn bounds(view: &View<'a>) -> Vec<Subject<'a>> {
        let bounded = view.bounded().into_iter();
        bounded
            .map(|(solver, on)| Subject::Bound(solver, on))
            .collect()
    }

    pub(in crate::sweep) fn speed_ups(view: &View<'a>) -> Vec<Subject<'a>> {
        let serial = BTreeSet::from_iter(view.parallel.values().map(|&(serial, _)| serial));
        serial.into_iter().map(Subject::SpeedUp).collect()
    }

    fn all(view: &View<'a>) -> Vec<Subject<'a>> {
        let mut all = [Subject::profiles(view), Subject::bounds(view)].concat();
        for series in &view.summary.series {
            all.extend(
                Quantity::all(series)
                    .into_iter()
                    .map(|it| Subject::Series(series, it)),
            );
        }
        all.extend(Subject::speed_ups(view));
        all.extend(Subject::cactuses(view));
        let counts = view.summary.runs().iter().flat_map(Measure::counts_of);
        for measure in BTreeSet::from_iter(counts.map(|(measure, _)| measure)) {
            all.extend([
                Subject::Profile(measure.clone(), None),
                Subject::Cactus(measure, None),
            ]);
        }
        let solvers = &view.summary.solvers;
        for &machine in &view.machines {
            for own in solvers {
                all.extend(
                    solvers
                        .iter()
                        .map(|rival| Subject::Versus([own, rival], machine)),
                );
            }
        }
        all
    }

    fn name(&self, view: &View) -> String {
        let overall = |kind: &str, measure: &Measure, machine: &Option<usize>| match measure {
            Measure::Time => view.on_machine(kind, *machine),
            _ => format!("{kind}/{measure}"),
        };
        escape::terminal(&match self {
            Subject::Profile(measure, machine) => overall("profile", measure, machine),
            Subject::Cactus(measure, machine) => overall("cactus", measure, machine),
            Subject::Bound(solver, on) if *on == Measure::scans() => format!("bound/{solver}"),
            Subject::Bound(solver, on) => format!("bound/{solver}/{on}"),
            Subject::Series(series, quantity) => format!("{}/{}", quantity.key(), view.key(series)),
            Subject::SpeedUp(solver) => format!("speed-up/{solver}"),
            Subject::Versus([own, rival], machine) => {
                view.on_machine(&format!("versus/{own}/{rival}"), *machine)
            }
        })
    }

    /// The chart with the parameter `x` on its x axis, unless there is nothing to draw.
    fn draw(&self, view: &View<'a>, x: Option<&str>) -> Result<Option<Chart>, UnknownName> {
        let chart = match self {
            Subject::Series(series, quantity) => Some(series::chart(view, series, quantity, x)?),
            _ if x.is_some() => {
                let error = UnknownName::new(&format!(
                    "the chart `{}` has its own x axis",
                    self.name(view)
                ));
                return Err(error.help("--x is for the chart of a series, such as time/SERIES"));
            }
            Subject::Profile(measure, machine) => distribution::profile(view, measure, *machine),
            Subject::Cactus(measure, machine) => {
                Some(distribution::cactus(view, measure, *machine))
            }
            Subject::Bound(solver, measure) => bound::chart(view, solver, measure),
            Subject::SpeedUp(solver) => threads::chart(view, solver),
            Subject::Versus([own, rival], machine) => (Race::new(view.summary, own, &[rival]).ok())
                .and_then(|race| race::scatter(view, &race, &race.rivals[0], *machine)),
        };
        Ok(chart
            .filter(Chart::has_measurements)
            .map(|it| view.styled(it)))
    }

    /// The chart for a page, unless there is nothing to draw.
    pub(in crate::sweep) fn figure(&self, view: &View<'a>, shape: Shape) -> Option<Markup> {
        Some(self.draw(view, None).ok()??.figure(&self.name(view), shape))
    }
}

/// The names of the charts that have something to draw.
pub(in crate::sweep) fn names(view: &View) -> Vec<String> {
    let is_listed = |subject: &&Subject| {
        (!matches!(subject, Subject::Versus(..)) || view.summary.solvers.len() <= MOST_PAIRED)
            && matches!(subject.draw(view, None), Ok(Some(_)))
    };
    let all = Subject::all(view);
    all.iter()
        .filter(is_listed)
        .map(|it| it.name(view))
        .collect()
}

pub(in crate::sweep) fn named(view: &View, name: &str) -> Result<Chart, UnknownName> {
    let all = Subject::all(view);
    let mut is_known = false;
    for spelling in view.spellings(name) {
        for subject in all.iter().filter(|subject| subject.name(view) == spelling) {
            if let Some(chart) = subject.draw(view, view.options.x.as_deref())? {
                return Ok(chart);
            }
            is_known = true;
        }
    }
    if is_known && name.starts_with("profile") && view.summary.runs().iter().any(|it| it.disturbed)
    {
        let error = UnknownName::new("a busy machine disturbed too many times to draw a profile");
        return Err(error.help("measure again, or pass --time cpu"));
    }
    Err(UnknownName::among("chart", name, &names(view)).help("--list-charts shows the names"))
}
