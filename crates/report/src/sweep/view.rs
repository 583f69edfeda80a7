//! What every format needs to know of a summary: names, pens, and how much of it to show.

use std::collections::{BTreeMap, BTreeSet};

use fulkerson_analysis::Status;
use fulkerson_analysis::compare::Measure;
use fulkerson_analysis::summary::{Clock, Curve, Point, Rivals, Series, Summary, Variant};

use super::options::Options;
use super::words;
use crate::chart::Chart;
use crate::number::{grouped, plural};
use crate::palette::Palette;

/// Beyond these a page would be too heavy to open and too long to read.
const MOST_SERIES: usize = 60;
pub(super) const MOST_ROWS: usize = 300;

/// A summary as it is shown.
pub(super) struct View<'a> {
    pub(super) summary: &'a Summary,
    pub(super) options: Options,
    pub(super) palette: Palette,
    /// Every contest, those of one series together.
    pub(super) contests: Vec<Contest<'a>>,
    /// For each solver that ran on several threads, its name on one thread, and how many.
    pub(super) parallel: BTreeMap<&'a str, (&'a str, usize)>,
    /// The machines that timed anything; `None` is an unknown one.
    pub(super) machines: BTreeSet<Option<usize>>,
}

/// Where solvers are compared: at the largest size of a series that any finished, or on one
/// instance of those that are compared one by one.
pub(super) struct Contest<'a> {
    pub(super) series: &'a Series,
    /// The series' index in the summary.
    pub(super) place: usize,
    pub(super) size: usize,
}

impl<'a> Contest<'a> {
    /// The name of the series, or of the one instance.
    pub(super) fn name(&self, view: &View) -> String {
        match self.series.fitted {
            true => view.name(&self.series.name),
            false => view.size(self.series, self.size),
        }
    }

    /// The solvers that were given this size, and how they did.
    pub(super) fn entrants(&self) -> impl Iterator<Item = (&'a Curve, &'a Point)> + use<'a> {
        let size = self.size;
        self.series
            .curves
            .iter()
            .filter_map(move |curve| Some((curve, curve.at(size)?)))
    }

    pub(super) fn entrant(&self, solver: &str) -> Option<(&'a Curve, &'a Point)> {
        self.entrants().find(|(curve, _)| curve.solver == solver)
    }
}

/// The largest size that was timed on this series' machine, or failing that finished anywhere.
fn largest_compared(series: &Series) -> usize {
    let points = series.curves.iter().flat_map(|curve| &curve.points);
    let finished = points.filter(|point| point.status == Status::Ok);
    let best =
        finished.max_by_key(|point| (point.slowdown.is_some() || point.disturbed, point.size));
    best.map_or(0, |point| point.size)
}

impl<'a> View<'a> {
    pub(super) fn new(summary: &'a Summary, options: Options) -> View<'a> {
        let contests = summary
            .series
            .iter()
            .enumerate()
            .flat_map(|(place, series)| {
                let largest = largest_compared(series);
                let sizes = if !series.fitted {
                    0..series.sizes.len()
                } else {
                    largest..largest + 1
                };
                sizes.map(move |size| Contest {
                    series,
                    place,
                    size,
                })
            });
        let is_timed = |series: &&Series| {
            let mut points = series.curves.iter().flat_map(|curve| &curve.points);
            points.any(|point| point.seconds.is_some())
        };
        let timed = summary
            .series
            .iter()
            .filter(is_timed)
            .map(|series| series.machine);
        let machines = timed.chain(summary.profiles.iter().map(|profile| profile.machine));
        let parallel = summary
            .runs()
            .iter()
            .filter(|run| run.serial_solver() != run.solver);
        View {
            parallel: parallel
                .filter_map(|run| Some((&*run.solver, (run.serial_solver(), run.threads?))))
                .collect(),
            summary,
            palette: Palette::new(summary.solvers.iter().map(String::as_str)),
            contests: contests.collect(),
            machines: machines.collect(),
            options,
        }
    }

    pub(super) fn is_timed(&self) -> bool {
        !self.machines.is_empty()
    }

    pub(super) fn title(&self) -> String {
        let suites: BTreeSet<&str> = self
            .summary
            .sweeps
            .iter()
            .map(|sweep| &*sweep.suite)
            .collect();
        match suites.first() {
            Some(suite) if suites.len() == 1 && !suite.is_empty() => {
                format!("Maximum-flow solvers compared: {suite}")
            }
            _ => "Maximum-flow solvers compared".to_owned(),
        }
    }

    /// `8 solvers on 90 instances in 15 series: 700 ok, 20 timeout`.
    pub(super) fn scope(&self) -> String {
        let Summary {
            solvers, statuses, ..
        } = self.summary;
        let runs = self.summary.runs();
        if runs.is_empty() {
            return "No runs are recorded.".to_owned();
        }
        let instances = runs.chunk_by(|a, b| a.instance == b.instance).count();
        let series = Vec::from_iter(self.distinct_series().filter(|series| series.fitted));
        let sizes = series.iter().flat_map(|series| &series.sizes);
        let grouping = match sizes.map(|size| size.instances).sum::<usize>() {
            0 => String::new(),
            all if all >= instances => format!(" in {}", plural(series.len(), "series")),
            some => format!(
                ", {} of them in {}",
                grouped(some),
                plural(series.len(), "series")
            ),
        };
        format!(
            "{} on {}{grouping}; {}: {}.",
            plural(solvers.len(), "solver"),
            plural(instances, "instance"),
            plural(runs.len(), "run"),
            words::tally(statuses),
        )
    }

    /// Each series once, for counts, which are the same on every machine.
    pub(super) fn distinct_series(&self) -> impl Iterator<Item = &'a Series> + use<'a> {
        let copies = self.summary.series.chunk_by(|a, b| a.name == b.name);
        copies.map(|copies| &copies[0])
    }

    /// One solver's curve in each distinct series that has one.
    pub(super) fn curves_of(
        &self,
        solver: &'a str,
    ) -> impl Iterator<Item = (&'a Series, &'a Curve)> + use<'a> {
        self.distinct_series().filter_map(move |series| {
            Some((
                series,
                series.curves.iter().find(|curve| curve.solver == solver)?,
            ))
        })
    }

    /// Each solver with each measure that has a bound of its own.
    pub(super) fn bounded(&self) -> Vec<(&'a str, Measure)> {
        let of_solver = |solver: &'a String| {
            let fits = self.curves_of(solver).flat_map(|(_, curve)| curve.fits());
            let own = fits
                .filter(|(on, fit)| fit.claimed || *on == Measure::scans() && fit.bound.is_some());
            let measures = BTreeSet::from_iter(own.map(|(measure, _)| measure));
            measures
                .into_iter()
                .map(move |measure| (solver.as_str(), measure))
        };
        self.summary.solvers.iter().flat_map(of_solver).collect()
    }

    /// What a reader must know before trusting the rest.
    pub(super) fn notes(&self) -> impl Iterator<Item = String> + use<'a> {
        self.summary
            .warnings
            .iter()
            .cloned()
            .chain(self.omissions())
    }

    /// The series that get a section of their own.
    pub(super) fn detailed_series(&self) -> &'a [Series] {
        &self.summary.series[..self.summary.series.len().min(MOST_SERIES)]
    }

    /// Says what the limits above left out, if anything.
    fn omissions(&self) -> Option<String> {
        let series = &self.summary.series;
        let long = series.len() > MOST_SERIES
            || self.contests.len() > MOST_ROWS
            || series.iter().any(|series| series.sizes.len() > MOST_ROWS);
        long.then(|| {
            format!(
                "Only the first {MOST_SERIES} series and {MOST_ROWS} rows of a table are shown. \
             Findings and fits use every run, and the CSV and JSON reports hold everything."
            )
        })
    }

    /// `name`, and the machine if there is a choice.
    pub(super) fn on_machine(&self, name: &str, machine: Option<usize>) -> String {
        match machine {
            _ if self.machines.len() < 2 => name.to_owned(),
            Some(index) => format!("{name} (machine {})", index + 1),
            None => format!("{name} (machine unknown)"),
        }
    }

    /// What a reader calls a solver, a series or an instance. The label of a solver or a family
    /// also serves its variants or sizes.
    pub(super) fn name(&self, name: &str) -> String {
        let labels = &self.summary.labels;
        let with_settings = || {
            let variant = Variant::of(name);
            let settings = words::settings(variant.settings.into_iter());
            Some(format!("{} ({settings})", labels.get(variant.solver)?))
        };
        (labels.get(name).cloned().or_else(with_settings)).unwrap_or_else(|| name.to_owned())
    }

    /// What a reader calls a size. A spec leaves out a parameter that has its default value, but
    /// in a study of that parameter it is the point.
    pub(super) fn size(&self, series: &Series, at: usize) -> String {
        let size = &series.sizes[at];
        let studied = series
            .parameter
            .as_ref()
            .and_then(|key| size.parameters.get_key_value(key));
        let Some((key, value)) = studied else {
            return self.name(&size.name);
        };
        let is_named = Variant::of(&size.name)
            .settings
            .iter()
            .any(|it| it.0 == key);
        let separator = if size.name.contains(':') { ',' } else { ':' };
        match self.summary.labels.get(&series.name) {
            Some(label) => format!("{label} ({key}={value})"),
            None if is_named => self.name(&size.name),
            None => self.name(&format!("{}{separator}{key}={value}", size.name)),
        }
    }

    /// A name that is short enough for a sentence.
    pub(super) fn short_name(&self, name: &str) -> String {
        words::short(&self.name(name))
    }

    /// What a reader calls the fastest of `rivals`.
    pub(super) fn rivals(&self, rivals: &Rivals) -> String {
        match rivals.label.strip_prefix("fastest ") {
            Some(name) => format!("fastest {}", self.short_name(name)),
            None => self.short_name(&rivals.label),
        }
    }

    /// What a reader calls `measure`.
    pub(super) fn measure(&self, measure: &Measure) -> String {
        match measure {
            Measure::Time if self.summary.clock == Clock::Cpu => "CPU time".to_owned(),
            Measure::Time => "time".to_owned(),
            scans if *scans == Measure::scans() => "scans".to_owned(),
            counter => words::short(&counter.to_string()),
        }
    }

    /// The heading of a series.
    pub(super) fn label(&self, series: &Series) -> String {
        self.on_machine(&self.name(&series.name), series.machine)
    }

    /// How the names of a series' charts and tables end. Labels do not change it.
    pub(super) fn key(&self, series: &Series) -> String {
        self.on_machine(&series.name, series.machine)
    }

    /// What the name of a chart or a table may stand for: itself, or with the only series added,
    /// or with a measure's other name.
    pub(super) fn spellings(&self, name: &str) -> Vec<String> {
        let mut spellings = vec![name.to_owned()];
        if let [only] = &self.summary.series[..] {
            spellings.push(format!("{name}/{}", self.key(only)));
        }
        for (short, full) in [
            ("/scans", "/arc_scans"),
            ("/memory", "/memory_bytes"),
            ("/time", ""),
        ] {
            spellings.extend(name.strip_suffix(short).map(|kind| format!("{kind}{full}")));
        }
        spellings
    }

    pub(super) fn styled(&self, chart: Chart) -> Chart {
        chart.styled(self.options.title, self.options.spread)
    }

    /// The id of the section of the series at this index, if it has one.
    pub(super) fn anchor(place: usize) -> Option<String> {
        (place < MOST_SERIES).then(|| format!("series-{}", place + 1))
    }
}
