//! One solver along one series.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::bounds::{self, SCANS};
use super::fit::{Doubt, Fit, Sample, Standard};
use super::size::Rung;
use super::stats::{extremes, geometric_mean, quartiles};
use crate::compare::Measure;
use crate::{Run, Status};

/// A solver's results on a series, and their fits.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Curve {
    /// The solver's name.
    pub solver: String,
    /// Its bound on arc scans, such as `n·m²`, if it is built in or claims one.
    pub bound: Option<String>,
    /// The growth of its time.
    pub time: Fit,
    /// The growth of its arc scans.
    pub scans: Fit,
    /// The growth of each of its other counters.
    pub counters: BTreeMap<String, Fit>,
    /// Time ÷ scans at the largest size that has both.
    pub nanoseconds_per_scan: Option<f64>,
    /// How many of its runs did not finish, by cause.
    pub unfinished: BTreeMap<Status, usize>,
    /// One for each size that it was given, smallest first.
    pub points: Vec<Point>,
}

/// A solver at one size. Each figure is the geometric mean over the size's seeds.
///
/// If any seed did not finish there are no figures: the others are the easy ones, and would bias the mean.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Point {
    /// The size's index in [`Series::sizes`](super::Series::sizes).
    pub size: usize,
    /// `ok`, or the most serious way in which a run ended.
    pub status: Status,
    /// The median time.
    pub seconds: Option<f64>,
    /// The fastest and the slowest sample of any seed.
    pub seconds_range: Option<(f64, f64)>,
    /// Time ÷ the fastest solver's time at this size, among those that gave no wrong answer.
    /// No solver has one at a size where any of those was disturbed.
    pub slowdown: Option<f64>,
    /// Whether a busy machine disturbed the time of any seed.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub disturbed: bool,
    /// Whether the time is that of a whole process, with its start and its reading.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub whole_process: bool,
    /// The least time limit, if every seed was stopped at one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub timeout: Option<f64>,
    /// Arc scans.
    pub scans: Option<f64>,
    /// The value of the solver's bound, without its constant.
    pub bound: Option<f64>,
    /// The other counters.
    pub counters: BTreeMap<String, f64>,
    /// The values of the bounds that its author claims, under the keys of [`Run::bounds`].
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub claims: BTreeMap<String, f64>,
    /// The memory that a built-in solver held.
    pub memory_bytes: Option<f64>,
    /// The peak resident memory of a command, which includes its copy of the input.
    pub resident_bytes: Option<f64>,
    /// See [`Point::range`].
    #[serde(skip)]
    ranges: BTreeMap<Measure, (f64, f64)>,
    /// How many seeds were timed.
    #[serde(skip)]
    pub(super) timed: usize,
}

/// A record in one machine's series. Its counts hold anywhere, but its time only where it was taken.
#[derive(Clone, Copy)]
pub(super) struct RunOnMachine<'a> {
    pub(super) run: &'a Run,
    pub(super) seconds: Option<f64>,
    pub(super) disturbed: bool,
}

impl Point {
    fn new(size: usize, seeds: &[RunOnMachine]) -> Point {
        let severity =
            |status: &Status| (*status != Status::Ok, *status != Status::Skipped, *status);
        let statuses = seeds.iter().map(|seed| seed.run.status);
        let status = statuses.max_by_key(severity).unwrap_or(Status::Skipped);
        let finished = if status == Status::Ok { seeds } else { &[] };
        let mean = |figure: &dyn Fn(&Run) -> Option<f64>| {
            geometric_mean(finished.iter().filter_map(|seed| figure(seed.run)))
        };
        let timed = || finished.iter().filter(|seed| seed.seconds.is_some());
        let runs = || finished.iter().map(|seed| seed.run);
        let bound =
            |measure: &Measure| mean(&|run| run.bound_on(measure)?.1).filter(|&bound| bound > 0.0);
        let count = |name: &String| {
            Some((
                name.clone(),
                mean(&|run| Some(*run.counters.get(name)? as f64))?,
            ))
        };
        let claims: BTreeSet<_> = runs().flat_map(|run| run.bounds.keys()).collect();
        let claim = |key: &String| Some((key.clone(), bound(&bounds::named(key))?));
        let limits = seeds.iter().map(|seed| {
            seed.run
                .timeout
                .filter(|_| seed.run.status == Status::Timeout)
        });
        let limits: Option<Vec<f64>> = limits.collect();
        Point {
            size,
            status,
            seconds: geometric_mean(timed().filter_map(|seed| seed.seconds)),
            seconds_range: extremes(timed().flat_map(|seed| seed.run.seconds.iter().copied())),
            slowdown: None,
            disturbed: seeds.iter().any(|seed| seed.disturbed),
            whole_process: timed().any(|seed| seed.run.whole_process),
            timeout: limits.and_then(|limits| limits.into_iter().reduce(f64::min)),
            ranges: ranges(finished),
            scans: mean(&|run| Some(run.arc_scans()? as f64)).map(f64::round),
            bound: bound(&Measure::scans()),
            counters: other_counters(runs()).filter_map(count).collect(),
            claims: claims.into_iter().filter_map(claim).collect(),
            memory_bytes: mean(&|run| Some(run.memory_bytes? as f64)),
            resident_bytes: mean(&|run| Some(run.resident_bytes? as f64)),
            timed: timed().count(),
        }
    }

    /// Scans ÷ bound.
    pub fn share_of_bound(&self) -> Option<f64> {
        Some(self.scans? / self.bound?)
    }

    /// Its figure for a measure. Memory is what the solver held, or else its process.
    pub fn value(&self, measure: &Measure) -> Option<f64> {
        match measure {
            Measure::Time => self.seconds,
            Measure::Counter(name) if name == SCANS => self.scans,
            Measure::Counter(name) => self.counters.get(name).copied(),
            Measure::Memory => self.memory_bytes.or(self.resident_bytes),
        }
    }

    /// The spread behind [`Point::value`], if there is any: from the least figure of a seed to the
    /// greatest. A seed's time reaches from the first to the third quartile of its samples, so that
    /// one slow sample does not stretch it.
    pub fn range(&self, measure: &Measure) -> Option<(f64, f64)> {
        self.ranges.get(measure).copied()
    }

    /// The value of the bound that the measure's [`Fit`] names.
    pub fn bound_on(&self, measure: &Measure) -> Option<f64> {
        let mut claims = self.claims.iter();
        let claim = claims.find(|(key, _)| bounds::named(key) == *measure);
        let follows_scans = *measure == Measure::Time || *measure == Measure::scans();
        (claim.map(|(_, &value)| value)).or(self.bound.filter(|_| follows_scans))
    }
}

fn ranges(seeds: &[RunOnMachine]) -> BTreeMap<Measure, (f64, f64)> {
    let mut ranges = BTreeMap::new();
    for &RunOnMachine { run, seconds, .. } in seeds {
        let resident = run.resident_bytes.filter(|_| run.memory_bytes.is_none());
        let resident = resident.map(|bytes| (Measure::Memory, bytes));
        let counts = Measure::counts_of(run).chain(resident);
        let times = seconds
            .map(|_| quartiles(&run.seconds))
            .into_iter()
            .flatten();
        let counts = counts.map(|(measure, count)| (measure, count as f64));
        for (measure, value) in counts.chain(times.map(|time| (Measure::Time, time))) {
            let (low, high) = ranges.entry(measure).or_insert((value, value));
            (*low, *high) = (value.min(*low), value.max(*high));
        }
    }
    ranges.retain(|_, (low, high)| low < high);
    ranges
}

fn other_counters<'a>(runs: impl Iterator<Item = &'a Run>) -> impl Iterator<Item = &'a String> {
    let names: BTreeSet<_> = runs.flat_map(|run| run.counters.keys()).collect();
    names.into_iter().filter(|&name| name != SCANS)
}

impl Curve {
    /// `by_size` holds one solver's runs under their indices in `sizes`.
    pub(super) fn new(
        solver: &str,
        by_size: &BTreeMap<usize, Vec<RunOnMachine>>,
        sizes: &[Rung],
        fitted: bool,
    ) -> Curve {
        let points: Vec<Point> = by_size
            .iter()
            .map(|(&size, seeds)| Point::new(size, seeds))
            .collect();
        let runs = || by_size.values().flatten().map(|seed| seed.run);
        let mut unfinished = BTreeMap::new();
        for run in runs().filter(|run| run.status != Status::Ok) {
            *unfinished.entry(run.status).or_default() += 1;
        }
        let fit = |measure| fit(&measure, runs().collect(), &points, sizes, fitted);
        let scans = fit(Measure::scans());
        let per_scan = |point: &Point| {
            Some(
                1e9 * point.seconds.filter(|_| !point.disturbed)?
                    / point.scans.filter(|&s| s > 0.0)?,
            )
        };
        Curve {
            solver: solver.to_owned(),
            bound: scans.bound.clone(),
            time: fit(Measure::Time),
            scans,
            counters: other_counters(runs())
                .map(|name| (name.clone(), fit(Measure::Counter(name.clone()))))
                .collect(),
            nanoseconds_per_scan: points.iter().rev().find_map(per_scan),
            unfinished,
            points,
        }
    }

    /// Each measure with its fit: scans, the other counters by name, and time.
    pub fn fits(&self) -> impl Iterator<Item = (Measure, &Fit)> {
        let counters = self.counters.iter();
        let counters = counters.map(|(name, fit)| (Measure::Counter(name.clone()), fit));
        let scans = [(Measure::scans(), &self.scans)].into_iter();
        scans.chain(counters).chain([(Measure::Time, &self.time)])
    }

    /// The fit of one measure.
    pub fn fit(&self, measure: &Measure) -> Option<&Fit> {
        self.fits()
            .find_map(|(own, fit)| (own == *measure).then_some(fit))
    }

    /// The point at a size, if the solver was given that size.
    pub fn at(&self, size: usize) -> Option<&Point> {
        let found = self.points.binary_search_by_key(&size, |point| point.size);
        found.ok().map(|at| &self.points[at])
    }

    /// The point at the largest size that the solver finished.
    pub fn largest(&self) -> Option<&Point> {
        self.points.iter().rfind(|point| point.status == Status::Ok)
    }
}

fn fit(measure: &Measure, runs: Vec<&Run>, points: &[Point], sizes: &[Rung], fitted: bool) -> Fit {
    let claimed = runs.iter().any(|run| bounds::claim(run, measure).is_some());
    let is_time = *measure == Measure::Time;
    // Seconds ÷ bound has a unit, so it says nothing of how near the bound is.
    let counted = match (is_time, claimed) {
        (false, _) => Some(measure.clone()),
        (true, false) => Some(Measure::scans()),
        (true, true) => None,
    };
    let share =
        |point: &Point| Some(point.value(counted.as_ref()?)? / point.bound_on(counted.as_ref()?)?);
    let standard = Standard {
        bound: runs.iter().find_map(|run| Some(run.bound_on(measure)?.0)),
        claimed,
        is_time,
        share: points
            .iter()
            .rev()
            .find_map(share)
            .filter(|&share| share > 0.0),
    };
    let sample = |point: &Point| {
        Some(Sample {
            x: sizes[point.size].x?,
            measure: point.value(measure)?,
            bound: point.bound_on(measure),
        })
    };
    let is_disturbed = |point: &&Point| is_time && point.disturbed;
    let clean = points.iter().filter(|point| fitted && !is_disturbed(point));
    let mut fit = Fit::new(&Vec::from_iter(clean.filter_map(sample)), standard);
    fit.doubt = fit.doubt.map(|doubt| match doubt {
        _ if !fitted => Doubt::NotASeries,
        Doubt::FewSizes | Doubt::NarrowRange if points.iter().any(|it| is_disturbed(&it)) => {
            Doubt::Disturbed
        }
        doubt => doubt,
    });
    fit
}
