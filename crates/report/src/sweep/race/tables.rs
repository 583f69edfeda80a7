//! The tables of a race.

use std::collections::BTreeMap;

use fulkerson_analysis::compare::Measure;
use fulkerson_analysis::summary::{Bracket, CLEAR_LEAD, Heat, Race, Rivals, Score, Series};

use super::group::Group;
use super::outcome;
use crate::number::grouped;
use crate::sweep::view::{MOST_ROWS, View};
use crate::sweep::{cells, words};
use crate::table::{Cell, Column, Exhibit, Table, Tone, Unit};

pub(super) const RATIO: &str =
    "A ratio is the rival's time ÷ the solver's, so above 1 the solver leads.";

pub(super) fn medians(view: &View) -> String {
    format!("Median {}.", view.measure(&Measure::Time))
}

/// The solvers that race, and then their rivals, each once.
pub(super) fn entrants<'a>(races: &[Race<'a>]) -> Vec<&'a str> {
    let rivals = races.iter().flat_map(|race| &race.rivals);
    let mut solvers = Vec::from_iter(races.iter().map(|race| race.solver));
    for &rival in rivals.flat_map(|rivals| &rivals.solvers) {
        if !solvers.contains(&rival) {
            solvers.push(rival);
        }
    }
    solvers
}

/// Each race with each of its sets of rivals.
fn pairings<'r, 'a>(races: &'r [Race<'a>]) -> Vec<(&'r Race<'a>, &'r Rivals<'a>)> {
    let of_race = |race: &'r Race<'a>| race.rivals.iter().map(move |rivals| (race, rivals));
    races.iter().flat_map(of_race).collect()
}

/// The sizes in a group, in order. The seeds of one size share a row.
pub(super) fn rows<'a>(races: &[Race<'a>], group: Group) -> Vec<(&'a Series, usize)> {
    let sizes = races
        .iter()
        .flat_map(|race| group.heats(race))
        .map(|heat| heat.size);
    let sizes = BTreeMap::from_iter(sizes.map(|(series, at)| ((&series.name, at), (series, at))));
    sizes.into_values().collect()
}

/// At most `most` sizes by solvers, with a ratio for each pairing and their means.
pub(super) fn times(view: &View, races: &[Race], group: Group, most: usize) -> Exhibit {
    let (solvers, pairings, rows) = (entrants(races), pairings(races), rows(races, group));
    let only_series = Some(rows[0].0).filter(|first| rows.iter().all(|it| it.0.name == first.name));
    let mut columns = cells::size_columns();
    columns.extend(
        solvers
            .iter()
            .map(|solver| cells::solver_column(view, solver)),
    );
    let before_ratios = columns.len();
    columns.extend(
        pairings
            .iter()
            .map(|(race, rivals)| Column::number(quotient(view, race, rivals))),
    );
    let mut table = Table::new(columns);
    for &(series, at) in rows.iter().take(most) {
        let mut row = cells::size(view, series, at, only_series.is_some());
        row.extend(times_at(view, &solvers, series, at));
        for (race, rivals) in &pairings {
            let heats = Group {
                series: Some(&series.name),
                ..group
            }
            .heats(race);
            let start = heats.partition_point(|heat| heat.size.1 < at);
            let seeds = &heats[start..heats.partition_point(|heat| heat.size.1 <= at)];
            row.push(ratio(pooled_ratio(race, rivals, seeds)));
        }
        table.row(row);
    }
    if races.iter().any(|race| group.heats(race).len() > 1) {
        let start = |name| {
            Vec::from_iter((0..before_ratios).map(|at| Cell::text(if at == 0 { name } else { "" })))
        };
        let (mut means, mut worsts) = (start("geometric mean"), start("worst"));
        for (race, rivals) in &pairings {
            let score = race.score(rivals, group.heats(race));
            means.push(mean(&score, group.heats(race).len()));
            worsts.push(worst(&score));
        }
        table.footer(means);
        table.footer(worsts);
    }
    let (name, heading) = match group.series {
        Some(series) => (format!("race/{series}"), view.name(series)),
        None => (
            "race".to_owned(),
            only_series.map_or("All instances".to_owned(), |it| view.name(&it.name)),
        ),
    };
    let pooling = words::pooling(rows.iter().map(|(series, at)| &series.sizes[*at]));
    let caption = format!("{}{pooling} The fastest is bold. {RATIO}", medians(view));
    let [name, heading] = [name, heading].map(|it| view.on_machine(&it, group.machine));
    Exhibit::new(&name, &heading, &caption, table.without_empty_columns()).on_paper(
        caption
            + &only_series
                .map(|it| words::family(it, &view.name(&it.family)))
                .unwrap_or_default(),
    )
}

/// Each solver's time at a size. The fastest is marked, unless any was disturbed.
fn times_at(view: &View, solvers: &[&str], series: &Series, at: usize) -> Vec<Cell> {
    let point = |solver: &str| series.curves.iter().find(|it| it.solver == solver)?.at(at);
    let ranked = solvers
        .iter()
        .filter(|solver| view.summary.is_ranked(solver));
    let ranked = Vec::from_iter(ranked.filter_map(|solver| point(solver)));
    let best = ranked
        .iter()
        .filter_map(|point| point.seconds)
        .reduce(f64::min);
    let best = best.filter(|_| ranked.iter().all(|point| !point.disturbed));
    let cell = |solver: &&str| {
        let Some(point) = point(solver) else {
            return Cell::missing();
        };
        let cell = cells::measured(view, solver, point, &Measure::Time);
        match best.is_some() && point.seconds == best && view.summary.is_ranked(solver) {
            true => cell.best(),
            false => cell,
        }
    };
    solvers.iter().map(cell).collect()
}

/// The geometric mean of the seeds' ratios, if each has one.
fn pooled_ratio(race: &Race, rivals: &Rivals, seeds: &[Heat]) -> Option<Bracket> {
    let ratios: Vec<Bracket> = seeds
        .iter()
        .map(|heat| race.ratio(rivals, heat))
        .collect::<Option<_>>()?;
    let mean = |end: fn(&Bracket) -> f64| {
        let product: f64 = ratios
            .iter()
            .map(|it| end(it).powf(1.0 / ratios.len() as f64))
            .product();
        Some(product).filter(|it| !it.is_nan() && !ratios.is_empty())
    };
    Some(Bracket {
        low: mean(|it| it.low)?,
        high: mean(|it| it.high)?,
    })
}

/// The score of each pairing on each series, and on the `whole` of them.
pub(super) fn scores(view: &View, races: &[Race], whole: Group) -> Exhibit {
    let mut columns = Vec::from(["series", "ratio"].map(Column::text));
    columns.extend([
        Column::number("geometric mean"),
        Column::number("95% interval").only_on_screen(),
    ]);
    columns
        .extend(["worst", "wins", "level", "losses", "undecided", "disturbed"].map(Column::number));
    let (mut table, parts) = (Table::new(columns), whole.parts(races));
    for (race, rivals) in pairings(races) {
        let row = |group: Group| {
            let score = race.score(rivals, group.heats(race));
            let tally = |count: usize| {
                Cell::figure(Some(count as f64), Unit::Count).shown_as(grouped(count))
            };
            let if_any = |count: usize| {
                if count > 0 {
                    tally(count)
                } else {
                    Cell::missing()
                }
            };
            vec![
                Cell::text(group.series.map_or("all".to_owned(), |it| view.name(it))),
                Cell::text(quotient(view, race, rivals)),
                mean(&score, group.heats(race).len()).range(score.interval),
                (score.interval)
                    .map_or_else(Cell::missing, |it| Cell::number(it.0, outcome::span(it))),
                worst(&score),
                tally(score.wins),
                tally(score.level),
                tally(score.losses),
                if_any(score.undecided - score.disturbed),
                if_any(score.disturbed),
            ]
        };
        parts
            .iter()
            .take(MOST_ROWS)
            .for_each(|&part| table.row(row(part)));
        match parts.is_empty() {
            true => table.row(row(whole)),
            false => table.footer(row(whole)),
        }
    }
    let [name, heading] = ["score", "Score"].map(|it| view.on_machine(it, whole.machine));
    let caption = format!("{RATIO} Within 5% they are level.");
    Exhibit::new(&name, &heading, &caption, table.without_empty_columns())
        .on_paper(format!("{caption} In brackets: the mean's 95% interval."))
}

fn quotient(view: &View, race: &Race, rivals: &Rivals) -> String {
    format!("{} ÷ {}", view.rivals(rivals), view.short_name(race.solver))
}

fn ratio(ratio: Option<Bracket>) -> Cell {
    let Some(ratio) = ratio else {
        return Cell::missing();
    };
    let cell = match outcome::known_end(ratio) {
        Some((sign, end)) => Cell::figure(Some(end), Unit::Ratio).prefixed(sign),
        None => Cell::number(ratio.high, outcome::ratio(ratio)),
    };
    if ratio.high <= 1.0 / CLEAR_LEAD {
        cell.tone(Tone::Bad)
    } else {
        cell
    }
}

/// A mean that leaves out some of its `heats` says so.
fn mean(score: &Score, heats: usize) -> Cell {
    let cell = Cell::figure(score.mean, Unit::Ratio);
    match score.mean.is_none() || score.timed == heats {
        true => cell,
        false => cell.prefixed(&format!("({} of {heats}) ", score.timed)),
    }
}

fn worst(score: &Score) -> Cell {
    (score.worst).map_or_else(Cell::missing, |(worst, instance)| {
        ratio(Some(worst)).tip(instance)
    })
}
