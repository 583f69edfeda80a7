//! What a series' chart has on its x axis, and so which points make a line.

use std::collections::{BTreeMap, BTreeSet};

use fulkerson_analysis::summary::{Curve, Rung, Series, Variable, Variant};

use crate::chart::Axis;
use crate::number;
use crate::sweep::names::UnknownName;
use crate::sweep::view::View;
use crate::sweep::words;

/// More instances than this cannot be named along an axis, and are plotted by their arcs.
const MOST_NAMED: usize = 20;
/// A parameter with at most this many values has a tick at each.
const MOST_TICKED: usize = 12;
const VARIABLES: [Variable; 3] = [Variable::Nodes, Variable::Arcs, Variable::Flow];

#[derive(Clone, Copy, PartialEq)]
enum Kind<'a> {
    Size(Variable),
    /// A parameter of the family.
    Parameter(&'a str),
    /// A setting of the solvers' variants.
    Setting(&'a str),
    /// Each instance by name.
    Instance,
}

/// The x axis of a series' chart.
pub(super) struct Abscissa<'a> {
    view: &'a View<'a>,
    series: &'a Series,
    kind: Kind<'a>,
    /// A setting's values in order, if they are not all numbers.
    words: Vec<&'a str>,
    /// The family's parameters that vary at one `x`, and so tell a solver's lines apart.
    others: BTreeSet<&'a str>,
}

/// A solver's value of a setting. One that has variants on several threads runs on one itself.
fn setting<'a>(view: &View, solver: &'a str, key: &str) -> Option<&'a str> {
    let own = Variant::of(solver)
        .settings
        .into_iter()
        .find(|it| it.0 == key);
    let is_serial = || key == "threads" && view.parallel.values().any(|it| it.0 == solver);
    own.map(|it| it.1).or_else(|| is_serial().then_some("1"))
}

fn kind<'a>(series: &'a Series, name: Option<&str>) -> Result<Kind<'a>, UnknownName> {
    let Some(name) = name else {
        return Ok(match &series.parameter {
            Some(key) => Kind::Parameter(key),
            None if series.fitted || series.sizes.len() > MOST_NAMED => Kind::Size(series.variable),
            None => Kind::Instance,
        });
    };
    let varied = series
        .varied_parameters()
        .into_iter()
        .map(|key| (key, Kind::Parameter(key)));
    let settings = series
        .curves
        .iter()
        .flat_map(|curve| Variant::of(&curve.solver).settings);
    let settings = settings.map(|(key, _)| (key, Kind::Setting(key)));
    let sizes = VARIABLES.map(|it| (it.name(), Kind::Size(it)));
    let known = Vec::from_iter(varied.chain(settings).chain(sizes));
    let symbols = VARIABLES.map(|it| (it.symbol(), Kind::Size(it)));
    let found = known.iter().chain(&symbols).find(|(key, _)| *key == name);
    found.map(|it| it.1).ok_or_else(|| {
        let keys = Vec::from_iter(BTreeSet::from_iter(known.iter().map(|it| it.0)));
        let reason = match name {
            "seed" | "shuffle" => "seeds are pooled, and drawn as the spread".to_owned(),
            _ => format!("no parameter `{name}` varies in {}", series.name),
        };
        UnknownName::new(&reason).help(&format!("--x takes {}", keys.join(", ")))
    })
}

impl<'a> Abscissa<'a> {
    /// The axis of the parameter `name`, or else the one that suits the series.
    pub(super) fn new(
        view: &'a View<'a>,
        series: &'a Series,
        name: Option<&str>,
    ) -> Result<Abscissa<'a>, UnknownName> {
        let mut abscissa = Abscissa {
            view,
            series,
            kind: kind(series, name)?,
            words: Vec::new(),
            others: BTreeSet::new(),
        };
        if let Kind::Setting(key) = abscissa.kind {
            let values = series
                .curves
                .iter()
                .filter_map(|it| setting(view, &it.solver, key));
            let mut values = Vec::from_iter(values);
            values.sort_by(|a, b| Variant::compare_values(a, b));
            values.dedup();
            if !values.iter().all(|it| it.parse().is_ok_and(f64::is_finite)) {
                abscissa.words = values;
            }
        }
        abscissa.others = abscissa.independent_parameters();
        Ok(abscissa)
    }

    fn independent_parameters(&self) -> BTreeSet<&'a str> {
        let sizes = &self.series.sizes;
        let mut by_x: BTreeMap<_, Vec<&Rung>> = BTreeMap::new();
        for (at, size) in sizes.iter().enumerate() {
            by_x.entry(self.of_size(at).map(f64::to_bits))
                .or_default()
                .push(size);
        }
        // Two sizes may have the same arcs by chance.
        if matches!(self.kind, Kind::Size(_)) && 2 * by_x.len() > sizes.len() {
            return BTreeSet::new();
        }
        let differs = |key: &&str| {
            let value = |size: &Rung| size.parameters.get(*key).copied();
            (by_x.values()).any(|sizes| sizes.iter().any(|size| value(size) != value(sizes[0])))
        };
        self.series
            .varied_parameters()
            .into_iter()
            .filter(differs)
            .collect()
    }

    fn of_size(&self, at: usize) -> Option<f64> {
        let size = &self.series.sizes[at];
        match self.kind {
            Kind::Size(variable) => size.value_of(variable),
            Kind::Parameter(key) => size.parameters.get(key).copied(),
            Kind::Instance => Some(at as f64),
            Kind::Setting(_) => None,
        }
    }

    /// Where a solver's point at a size stands, if it has a place.
    pub(super) fn x(&self, curve: &Curve, size: usize) -> Option<f64> {
        let Kind::Setting(key) = self.kind else {
            return self.of_size(size);
        };
        let value = setting(self.view, &curve.solver, key)?;
        let place = self.words.iter().position(|word| *word == value);
        place.map(|at| at as f64).or_else(|| value.parse().ok())
    }

    /// The name of the line to which that point belongs.
    pub(super) fn line(&self, curve: &Curve, size: usize) -> String {
        let size = &self.series.sizes[size];
        let others = size
            .parameters
            .iter()
            .filter(|it| self.others.contains(it.0.as_str()));
        let mut parts = vec![self.view.name(&curve.solver), words::settings(others)];
        if let Kind::Setting(key) = self.kind {
            let variant = Variant::of(&curve.solver);
            let rest = variant.settings.iter().filter(|it| it.0 != key);
            parts[0] = self.view.name(variant.solver);
            parts.extend(rest.map(|(key, value)| format!("{key}={value}")));
            if self.others.is_empty() && self.series.sizes.len() > 1 {
                parts.push(self.view.name(&size.name));
            }
        }
        parts.retain(|part| !part.is_empty());
        parts.join(", ")
    }

    /// Whether each line is one solver's, and no solver has two.
    pub(super) fn has_a_line_for_each_solver(&self) -> bool {
        self.others.is_empty() && !matches!(self.kind, Kind::Setting(_))
    }

    /// Whether the axis is the size along which the series grows, as its bounds do.
    pub(super) fn is_growth(&self) -> bool {
        self.series.fitted && matches!(self.kind, Kind::Size(_))
    }

    /// Whether anything lies between two places on the axis, so that a line may join them.
    pub(super) fn is_continuous(&self) -> bool {
        match self.kind {
            Kind::Size(_) => self.series.fitted,
            _ => !self.is_named(),
        }
    }

    pub(super) fn is_named(&self) -> bool {
        self.kind == Kind::Instance || !self.words.is_empty()
    }

    pub(super) fn axis(&self) -> Axis {
        match self.kind {
            Kind::Size(variable) => Axis::log(
                format!("{} {}", variable.name(), variable.symbol()),
                number::count,
            )
            .key(variable.name()),
            Kind::Instance => Axis::named("instance", self.instance_names()),
            Kind::Setting(key) if self.is_named() => {
                Axis::named(key, self.words.iter().map(ToString::to_string).collect())
            }
            Kind::Parameter(key) | Kind::Setting(key) => {
                let curves = self.series.curves.iter();
                let values = curves
                    .flat_map(|curve| curve.points.iter().filter_map(|it| self.x(curve, it.size)));
                parameter_axis(key, values.collect())
            }
        }
    }

    /// Without the folder that all of them share.
    fn instance_names(&self) -> Vec<String> {
        let names = Vec::from_iter(
            self.series
                .sizes
                .iter()
                .map(|size| self.view.name(&size.name)),
        );
        let folders = names[0]
            .rmatch_indices(['/', '\\'])
            .map(|(at, _)| &names[0][..=at]);
        let mut shared = folders.filter(|folder| names.iter().all(|name| name.starts_with(folder)));
        let shared = shared.next().map_or(0, str::len);
        names.iter().map(|name| name[shared..].to_owned()).collect()
    }
}

/// Logarithmic if the values are nearer to a geometric than to an arithmetic progression.
fn parameter_axis(key: &str, mut values: Vec<f64>) -> Axis {
    values.sort_by(f64::total_cmp);
    values.dedup();
    let is_geometric = match values[..] {
        [low, _, .., high] if low > 0.0 && high >= 8.0 * low => {
            let middle = f64::midpoint(values[values.len() / 2], values[(values.len() - 1) / 2]);
            middle < f64::midpoint((low * high).sqrt(), f64::midpoint(low, high))
        }
        _ => false,
    };
    let format = |value: f64| match value.abs() < 1e5 {
        true => number::significant(value, 5),
        false => number::count(value),
    };
    let axis = if is_geometric {
        Axis::log(key, format)
    } else {
        Axis::linear(key, format)
    };
    if values.len() <= MOST_TICKED {
        axis.ticked_at(values)
    } else {
        axis
    }
}
