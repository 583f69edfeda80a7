//! What a series' chart has on its y axis.

use std::collections::BTreeSet;

use fulkerson_analysis::compare::Measure;
use fulkerson_analysis::summary::{Clock, Point, Series};

use super::view::View;
use super::words;
use crate::chart::Axis;
use crate::number;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Quantity {
    Plain(Measure),
    /// The measure ÷ its bound.
    Share(Measure),
}

impl Quantity {
    /// Time, scans and scans ÷ bound, then each other measure that has a claim, with its share.
    pub(super) fn chief(series: &Series) -> Vec<Quantity> {
        let mut all = vec![
            Quantity::Plain(Measure::Time),
            Quantity::Plain(Measure::scans()),
            Quantity::Share(Measure::scans()),
        ];
        let fits = series.curves.iter().flat_map(|curve| curve.fits());
        for (measure, _) in fits.filter(|(_, fit)| fit.claimed) {
            for quantity in [Quantity::Plain(measure.clone()), Quantity::Share(measure)] {
                if !all.contains(&quantity) {
                    all.push(quantity);
                }
            }
        }
        all
    }

    /// The counters that are not among those.
    pub(super) fn other_counters(series: &Series) -> Vec<Quantity> {
        let names = series.curves.iter().flat_map(|curve| curve.counters.keys());
        let counters = names.map(|name| Quantity::Plain(Measure::Counter(name.clone())));
        let chief = Quantity::chief(series);
        let others = counters.filter(|it| !chief.contains(it) && it.is_in(series));
        Vec::from_iter(BTreeSet::from_iter(others))
    }

    pub(super) fn all(series: &Series) -> Vec<Quantity> {
        let memory = vec![Quantity::Plain(Measure::Memory)];
        [
            Quantity::chief(series),
            memory,
            Quantity::other_counters(series),
        ]
        .concat()
    }

    pub(super) fn measure(&self) -> &Measure {
        let (Quantity::Plain(measure) | Quantity::Share(measure)) = self;
        measure
    }

    pub(super) fn of(&self, point: &Point) -> Option<f64> {
        let value = match self {
            Quantity::Plain(measure) => point.value(measure)?,
            Quantity::Share(measure) => {
                words::scaled_share(measure, point.value(measure)? / point.bound_on(measure)?)
            }
        };
        (value > 0.0).then_some(value)
    }

    /// The least and the greatest over the point's seeds and samples, if they differ.
    pub(super) fn range(&self, point: &Point) -> Option<(f64, f64)> {
        let (low, high) = point.range(self.measure())?;
        let scale = self.of(point)? / point.value(self.measure())?;
        Some((low * scale, high * scale))
    }

    /// How the names of its charts begin.
    pub(super) fn key(&self) -> String {
        let is_scans = *self.measure() == Measure::scans();
        match self {
            Quantity::Plain(Measure::Time) => "time".to_owned(),
            Quantity::Plain(Measure::Memory) => "memory".to_owned(),
            Quantity::Plain(_) if is_scans => "scans".to_owned(),
            Quantity::Share(_) if is_scans => "share".to_owned(),
            Quantity::Plain(counter) => format!("counter/{counter}"),
            Quantity::Share(measure) => format!("share/{measure}"),
        }
    }

    pub(super) fn label(&self, view: &View) -> String {
        match self {
            Quantity::Plain(Measure::Memory) => "peak memory".to_owned(),
            Quantity::Plain(measure) if *measure == Measure::scans() => "arc scans".to_owned(),
            Quantity::Plain(measure) => view.measure(measure),
            Quantity::Share(Measure::Time) => "ns ÷ bound".to_owned(),
            Quantity::Share(measure) => format!("{} ÷ bound", view.measure(measure)),
        }
    }

    pub(super) fn format(&self) -> fn(f64) -> String {
        match self {
            Quantity::Plain(Measure::Time) => number::seconds,
            Quantity::Plain(Measure::Memory) => number::decimal_bytes,
            Quantity::Plain(_) => number::count,
            Quantity::Share(_) => words::share,
        }
    }

    /// Whether a value of 1 means that a count equals its bound.
    pub(super) fn has_level(&self) -> bool {
        matches!(self, Quantity::Share(Measure::Counter(_)))
    }

    pub(super) fn axis(&self, view: &View) -> Axis {
        let key = match self {
            Quantity::Plain(Measure::Time) if view.summary.clock == Clock::Cpu => {
                "cpu_seconds".to_owned()
            }
            Quantity::Plain(measure) => measure.to_string(),
            Quantity::Share(Measure::Time) => "nanoseconds_per_bound".to_owned(),
            Quantity::Share(measure) => format!("{measure}_per_bound"),
        };
        let axis = Axis::log(self.label(view), self.format()).key(key);
        if self.has_level() && view.options.bounds {
            axis.covering(1.0)
        } else {
            axis
        }
    }

    /// Whether `series` has anything to draw.
    fn is_in(&self, series: &Series) -> bool {
        let mut points = series.curves.iter().flat_map(|curve| &curve.points);
        points.any(|point| self.of(point).is_some())
    }
}
