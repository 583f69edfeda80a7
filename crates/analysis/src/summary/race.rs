//! One solver against rivals, instance by instance.

use std::collections::BTreeMap;

use super::choice::{self, Field, UnknownSolver};
use super::stats::{group_by, machine_of, seconds};
use super::{Series, Summary, size};
use crate::compare::statistics::student_quantile;
use crate::{Run, Status};

/// A smaller lead than this is within the noise of most machines.
pub const CLEAR_LEAD: f64 = 1.05;

/// One solver's times, held against the fastest of each set of rivals.
///
/// ```
/// use fulkerson_analysis::summary::{Race, Summary};
/// use fulkerson_analysis::{Run, Status};
///
/// let runs = [("mine", 1.0), ("dinic", 3.0), ("ibfs", 2.0)].map(|(solver, seconds)| {
///     let mut run = Run::new("a.max", solver, Status::Ok);
///     run.seconds = vec![seconds];
///     run
/// });
/// let summary = Summary::new(vec![runs.to_vec().into()]);
/// let race = Race::new(&summary, "mine", &["built-in"])?;
/// let score = race.score(&race.rivals[0], &race.heats);
/// assert_eq!((score.wins, score.mean), (1, Some(2.0)));
/// # Ok::<(), fulkerson_analysis::summary::UnknownSolver>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Race<'a> {
    /// Where the records are from.
    pub summary: &'a Summary,
    /// The solver that the others are held against.
    pub solver: &'a str,
    /// The sets of rivals, as they were given.
    pub rivals: Vec<Rivals<'a>>,
    /// The instances that the solver was given, by machine, series and size.
    pub heats: Vec<Heat<'a>>,
}

/// Solvers of which the fastest on each instance counts.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rivals<'a> {
    /// What to call the one that counts, such as `dinic` or `fastest rival`.
    pub label: String,
    /// Their names.
    pub solvers: Vec<&'a str>,
}

/// The runs on one instance and one machine.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Heat<'a> {
    /// The run of [`Race::solver`].
    pub own: &'a Run,
    /// An index in [`Summary::machines`].
    pub machine: Option<usize>,
    /// The series of the instance, and the index of its size there.
    pub size: (&'a Series, usize),
    runs: Vec<&'a Run>,
}

/// A time, or a ratio of times, that a time limit may have left open at one end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bracket {
    /// The least that it can be.
    pub low: f64,
    /// The greatest, which may be infinite.
    pub high: f64,
}

impl Bracket {
    /// Its value, if both ends agree.
    pub fn exact(self) -> Option<f64> {
        (self.low == self.high && self.low > 0.0 && self.low.is_finite()).then_some(self.low)
    }

    /// A run's median time, or from its limit up if it was stopped. A failed run never ends, and
    /// a disturbed one has no time.
    pub fn of(run: &Run) -> Option<Bracket> {
        let (low, high) = match run.status {
            Status::Ok | Status::Timeout | Status::Skipped if run.disturbed => return None,
            Status::Ok => seconds(run).map(|seconds| (seconds, seconds))?,
            Status::Timeout => (run.timeout.unwrap_or(0.0), f64::INFINITY),
            _ => (f64::INFINITY, f64::INFINITY),
        };
        Some(Bracket { low, high })
    }
}

/// How the solver did against one set of rivals. Every ratio is their time ÷ its time.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Score<'a> {
    /// Instances on which it led clearly, or alone finished.
    pub wins: usize,
    /// Instances on which a rival did.
    pub losses: usize,
    /// Instances on which both finished, within 5% of each other.
    pub level: usize,
    /// Instances on which the records do not tell.
    pub undecided: usize,
    /// Those of the undecided on which a time was disturbed.
    pub disturbed: usize,
    /// Instances on which both have a time. Only they enter the mean.
    pub timed: usize,
    /// The geometric mean of the ratios.
    pub mean: Option<f64>,
    /// Student's 95% interval on the mean, taking the instances for a sample.
    pub interval: Option<(f64, f64)>,
    /// The least ratio, those left open by a limit included, and its instance.
    pub worst: Option<(Bracket, &'a str)>,
}

impl<'a> Race<'a> {
    /// Each of `rivals` is a list of names, `a,b,c` or `LABEL=a,b,c`. In it, `outside` stands for
    /// all solvers that are not built in, `built-in` for those on one thread, and `all` for all.
    ///
    /// # Errors
    /// If a name is not among the summary's solvers, or a set holds none but `solver`.
    pub fn new(
        summary: &'a Summary,
        solver: &str,
        rivals: &[impl AsRef<str>],
    ) -> Result<Race<'a>, UnknownSolver> {
        let own = [choice::one(&summary.solvers, solver)?];
        Ok(Race::of_each(summary, solver, &own, rivals)?.remove(0))
    }

    /// As [`Race::new`], but `solver` may stand for its variants. Each gets a race, and is no
    /// rival to the others.
    ///
    /// # Errors
    /// As [`Race::new`].
    pub fn of_variants(
        summary: &'a Summary,
        solver: &str,
        rivals: &[impl AsRef<str>],
    ) -> Result<Vec<Race<'a>>, UnknownSolver> {
        let own = choice::with_variants(&summary.solvers, solver)?;
        Race::of_each(summary, solver, &own, rivals)
    }

    fn of_each(
        summary: &'a Summary,
        name: &str,
        own: &[&'a str],
        rivals: &[impl AsRef<str>],
    ) -> Result<Vec<Race<'a>>, UnknownSolver> {
        let field = Field {
            solvers: &summary.solvers,
            runs: summary.runs(),
        };
        let set = |text: &str| {
            let (label, solvers) = choice::rivals(field, name, own, text)?;
            Ok(Rivals { label, solvers })
        };
        let rivals = rivals.iter().map(|text| set(text.as_ref()));
        let rivals: Vec<Rivals> = rivals.collect::<Result<_, _>>()?;
        let race = |&solver: &&'a str| Race {
            summary,
            solver,
            rivals: rivals.clone(),
            heats: heats(summary, solver),
        };
        Ok(own.iter().map(race).collect())
    }

    /// Whether a busy machine disturbed the solver or any of `rivals` on this instance.
    pub fn is_disturbed(&self, rivals: &Rivals, heat: &Heat) -> bool {
        heat.own.disturbed || self.ranked(rivals, heat).any(|run| run.disturbed)
    }

    fn ranked<'h>(&self, rivals: &Rivals, heat: &Heat<'h>) -> impl Iterator<Item = &'h Run> {
        let ranked = (rivals.solvers.iter()).filter(|name| self.summary.is_ranked(name));
        ranked.filter_map(|name| heat.run(name))
    }

    /// The time of the fastest of `rivals`, unless one of them was disturbed. One that gave a
    /// wrong answer anywhere does not count.
    pub fn fastest(&self, rivals: &Rivals, heat: &Heat) -> Option<Bracket> {
        if self.ranked(rivals, heat).any(|run| run.disturbed) {
            return None;
        }
        let times = self.ranked(rivals, heat).filter_map(Bracket::of);
        times.reduce(|a, b| Bracket {
            low: a.low.min(b.low),
            high: a.high.min(b.high),
        })
    }

    /// The fastest rival's time ÷ the solver's, unless neither finished or the solver gave a wrong
    /// answer anywhere.
    pub fn ratio(&self, rivals: &Rivals, heat: &Heat) -> Option<Bracket> {
        let (theirs, ours) = (self.fastest(rivals, heat)?, Bracket::of(heat.own)?);
        let is_known = theirs.high.is_finite() || ours.high.is_finite();
        (is_known && self.summary.is_ranked(self.solver)).then_some(Bracket {
            low: theirs.low / ours.high,
            high: theirs.high / ours.low,
        })
    }

    /// The score over some of the [`Race::heats`].
    pub fn score(&self, rivals: &Rivals, heats: &[Heat<'a>]) -> Score<'a> {
        let mut score = Score::default();
        let mut logs = Vec::new();
        for heat in heats {
            let Some(ratio) = self.ratio(rivals, heat) else {
                score.undecided += 1;
                score.disturbed += usize::from(self.is_disturbed(rivals, heat));
                continue;
            };
            *match ratio.exact() {
                _ if ratio.low >= CLEAR_LEAD => &mut score.wins,
                _ if ratio.high <= 1.0 / CLEAR_LEAD => &mut score.losses,
                Some(_) => &mut score.level,
                None => &mut score.undecided,
            } += 1;
            logs.extend(ratio.exact().map(f64::ln));
            let ends = |ratio: Bracket| (ratio.low, ratio.high);
            if (score.worst).is_none_or(|(worst, _)| ends(ratio) < ends(worst)) {
                score.worst = Some((ratio, &heat.own.instance));
            }
        }
        let count = logs.len() as f64;
        let mean = logs.iter().sum::<f64>() / count;
        let squares: f64 = logs.iter().map(|log| (log - mean).powi(2)).sum();
        score.timed = logs.len();
        score.mean = (score.timed > 0).then(|| mean.exp());
        score.interval = (score.timed > 1).then(|| {
            let error = (squares / (count - 1.0) / count).sqrt();
            let margin = student_quantile(0.05, count - 1.0) * error;
            ((mean - margin).exp(), (mean + margin).exp())
        });
        score
    }
}

fn heats<'a>(summary: &'a Summary, solver: &str) -> Vec<Heat<'a>> {
    // A series is listed once for each machine that timed it.
    let mut sizes: BTreeMap<_, Vec<(&Series, usize)>> = BTreeMap::new();
    for series in &summary.series {
        for (at, size) in series.sizes.iter().enumerate() {
            let copies = sizes.entry((series.name.as_str(), size.name.clone()));
            copies.or_default().push((series, at));
        }
    }
    let place = |run: &&'a Run| (machine_of(run, &summary.machines), &run.instance);
    let heat = |((machine, _), runs): (_, Vec<&'a Run>)| {
        let own = *runs.iter().find(|run| run.solver == solver)?;
        let copies = sizes.get(&(own.series(), size::name_of(own)))?;
        let size = *copies.iter().min_by_key(|it| it.0.machine != machine)?;
        Some(Heat {
            own,
            machine,
            size,
            runs,
        })
    };
    let mut heats = Vec::from_iter(group_by(summary.runs(), place).into_iter().filter_map(heat));
    heats.sort_by_key(|heat| (heat.machine, heat.own.series(), heat.size.1));
    heats
}

impl<'a> Heat<'a> {
    /// The run of a solver, if it was given this instance.
    pub fn run(&self, solver: &str) -> Option<&'a Run> {
        self.runs.iter().copied().find(|run| run.solver == solver)
    }
}
