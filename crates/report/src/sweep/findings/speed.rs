//! What the report says of who is fastest.

use std::collections::BTreeMap;

use fulkerson_analysis::Status;
use fulkerson_analysis::summary::{CLEAR_LEAD, Point, Race};

use super::finding::Finding;
use crate::number::{grouped, plural, ratio};
use crate::sweep::race;
use crate::sweep::view::{Contest, View};
use crate::sweep::words::{list, short};

/// The solvers that were timed in a contest with their slowdowns, fastest first.
fn ranking<'a>(contest: &Contest<'a>) -> Vec<(&'a str, f64)> {
    let timed = contest
        .entrants()
        .filter_map(|(curve, point)| Some((&*curve.solver, point.slowdown?)));
    let mut ranking: Vec<_> = timed.collect();
    ranking.sort_by(|a, b| a.1.total_cmp(&b.1));
    ranking
}

/// Who is best overall, who is fastest where, and where a busy machine leaves that open.
pub(super) fn speed<'a>(view: &View<'a>, contests: Vec<&Contest<'a>>) -> Vec<Finding<'a>> {
    let mut wins: BTreeMap<&str, Vec<(f64, String, &Contest)>> = BTreeMap::new();
    let mut slowdowns: BTreeMap<&str, Vec<f64>> = BTreeMap::new();
    let (mut held, mut disturbed) = (Vec::new(), Vec::new());
    for contest in contests {
        let (ranking, place) = (ranking(contest), short(&contest.name(view)));
        let any = |is: fn(&Point) -> bool| contest.entrants().any(|(_, point)| is(point));
        let (lead, remark) = match ranking[..] {
            [] if any(|point| point.disturbed) => {
                disturbed.push(place);
                continue;
            }
            [_, (next, lead), ..] if lead < CLEAR_LEAD => {
                (lead, format!("level with {}", view.short_name(next)))
            }
            [_, (_, lead), ..] => (lead, format!("by {}", ratio(lead))),
            [_] if any(|point| point.status != Status::Ok) => {
                (f64::INFINITY, "no other finished".to_owned())
            }
            _ => continue,
        };
        held.push(contest);
        wins.entry(ranking[0].0)
            .or_default()
            .push((lead, format!("{place} ({remark})"), contest));
        for (solver, slowdown) in ranking {
            slowdowns.entry(solver).or_default().push(slowdown);
        }
    }
    let mut wins: Vec<_> = wins.into_iter().collect();
    wins.sort_by_key(|(_, wins)| std::cmp::Reverse(wins.len()));
    let opening = match disturbed.is_empty() {
        true => best_overall(&slowdowns, held.len()),
        false => Some(Finding {
            solver: None,
            text: format!(
                "A busy machine disturbed the times on {}, so no winner is named there or overall.",
                list(disturbed)
            ),
        }),
    };
    let winners = wins.into_iter().map(|(solver, mut wins)| {
        wins.sort_by(|a, b| b.0.total_cmp(&a.0));
        let share = share(&Vec::from_iter(wins.iter().map(|win| win.2)), &held);
        let places = list(wins.into_iter().map(|win| win.1));
        Finding::about(solver, format!("is fastest on {share}: {places}."))
    });
    opening.into_iter().chain(winners).collect()
}

/// `2 of 5 series and 1 of 3 instances`.
fn share(won: &[&Contest], held: &[&Contest]) -> String {
    let part = |(noun, fitted): (&str, bool)| {
        let count = |contests: &[&Contest]| {
            contests
                .iter()
                .filter(|it| it.series.fitted == fitted)
                .count()
        };
        (count(won) > 0)
            .then(|| format!("{} of {}", grouped(count(won)), plural(count(held), noun)))
    };
    list(
        [("series", true), ("instance", false)]
            .into_iter()
            .filter_map(part),
    )
}

/// Of the solvers that finished every contest, the one that was closest to the fastest.
fn best_overall<'a>(slowdowns: &BTreeMap<&'a str, Vec<f64>>, held: usize) -> Option<Finding<'a>> {
    let mean = |all: &[f64]| (all.iter().map(|one| one.ln()).sum::<f64>() / held as f64).exp();
    let complete = slowdowns
        .iter()
        .filter(|(_, all)| held > 1 && all.len() == held);
    let (solver, all) = complete.min_by(|a, b| mean(a.1).total_cmp(&mean(b.1)))?;
    let worst = all.iter().copied().fold(1.0, f64::max);
    let text = format!(
        "does best overall: it takes {} the time of the fastest in geometric mean, and {} at worst.",
        ratio(mean(all)),
        ratio(worst)
    );
    (worst > 1.0).then(|| Finding::about(solver, text))
}

/// Each parallel solver against itself on one thread.
pub(super) fn threads<'a>(view: &View<'a>) -> Vec<Finding<'a>> {
    let mut findings = Vec::new();
    for (&solver, &(serial, _)) in &view.parallel {
        let Ok(race) = Race::new(view.summary, solver, &[serial]) else {
            continue;
        };
        findings.extend(
            race.heats
                .chunk_by(|a, b| a.machine == b.machine)
                .map(|heats| {
                    let against = view.on_machine("against one thread", heats[0].machine);
                    Finding::about(
                        solver,
                        format!(
                            "{against}: {}",
                            race::outcome(view, &race, &race.rivals[0], heats)
                        ),
                    )
                }),
        );
    }
    findings
}
