//! Races as a document.

use std::collections::BTreeSet;

use fulkerson_analysis::summary::{Race, Rivals};
use maud::html;

use super::group::Group;
use super::outcome::outcome;
use super::scatter::scatter;
use super::tables::{self, RATIO};
use crate::chart::Shape;
use crate::document::Block;
use crate::sweep::view::{MOST_ROWS, View};
use crate::sweep::words::list;
use crate::table::Exhibit;

/// A page has at most this many scatter plots for a machine.
const MOST_PLOTS: usize = 12;

/// The times first, so that the score is what stays on the screen.
pub(in crate::sweep) fn for_a_terminal(view: &View, races: &[Race]) -> Vec<Block> {
    let mut blocks = times(view, races);
    let key = format!("{} * is the fastest. {RATIO}", tables::medians(view));
    blocks.push(Block::Paragraph(key));
    blocks.extend(scores(view, races));
    blocks
}

pub(in crate::sweep) fn whole(view: &View, races: &[Race]) -> Vec<Block> {
    scores(view, races)
        .into_iter()
        .chain(times(view, races))
        .collect()
}

/// Every table that can be asked for by name.
pub(in crate::sweep) fn tables(view: &View, races: &[Race]) -> Vec<Exhibit> {
    let mut all = Vec::new();
    for whole in Group::machines(races) {
        all.push(tables::scores(view, races, whole));
        let groups = [whole].into_iter().chain(whole.all_series(races));
        all.extend(groups.map(|group| tables::times(view, races, group, usize::MAX)));
    }
    all
}

/// In a report of just two timed solvers, the race of the faster against the other.
pub(in crate::sweep) fn between_two<'a>(view: &View<'a>) -> Vec<Race<'a>> {
    let [one, other] = &view.summary.solvers[..] else {
        return Vec::new();
    };
    let with_mean = |(own, rival): (&String, &String)| {
        let race = Race::new(view.summary, own, &[rival]).ok()?;
        Some((race.score(&race.rivals[0], &race.heats).mean?, race))
    };
    let races = [(one, other), (other, one)]
        .into_iter()
        .filter_map(with_mean);
    Vec::from_iter(races.max_by(|a, b| a.0.total_cmp(&b.0)).map(|it| it.1))
}

/// The score of that race.
pub(in crate::sweep) fn of_two(view: &View) -> Vec<Block> {
    scores(view, &between_two(view))
}

fn scores(view: &View, races: &[Race]) -> Vec<Block> {
    let mut blocks = Vec::new();
    for whole in Group::machines(races) {
        let mut figures = Vec::new();
        for race in races {
            let solver = view.on_machine(&view.short_name(race.solver), whole.machine);
            for rivals in &race.rivals {
                let outcome = outcome(view, race, rivals, whole.heats(race));
                blocks.push(Block::Paragraph(format!(
                    "{solver} against {}: {outcome}",
                    in_full(view, rivals)
                )));
                let chart = scatter(view, race, rivals, whole.machine)
                    .filter(|_| figures.len() < MOST_PLOTS);
                let name = format!("versus {solver} {}", rivals.label);
                figures.extend(chart.map(|chart| view.styled(chart).figure(&name, Shape::TILE)));
            }
        }
        blocks.push(Block::Figures(
            html! { @for figure in figures { (figure) } },
        ));
        if races.iter().any(|race| whole.heats(race).len() > 1) {
            blocks.push(Block::Table(tables::scores(view, races, whole)));
        }
    }
    let entrants = BTreeSet::from_iter(tables::entrants(races));
    let unranked = view.summary.unranked.iter();
    blocks.extend(
        unranked
            .filter(|it| entrants.contains(it.as_str()))
            .map(|solver| {
                let solver = view.short_name(solver);
                Block::Paragraph(format!(
                    "{solver} gave a wrong answer, so its times (‡) count for nothing."
                ))
            }),
    );
    blocks
}

fn in_full(view: &View, rivals: &Rivals) -> String {
    let members = list(rivals.solvers.iter().map(|solver| view.short_name(solver)));
    match rivals.solvers[..] {
        [only] if only == rivals.label => members,
        _ => format!("{} ({members})", view.rivals(rivals)),
    }
}

/// A table of times for each group, until the rows are used up.
fn times(view: &View, races: &[Race]) -> Vec<Block> {
    let (mut blocks, mut rows) = (Vec::new(), 0);
    for whole in Group::machines(races) {
        let parts = whole.parts(races);
        for group in if parts.is_empty() { vec![whole] } else { parts } {
            if rows < MOST_ROWS {
                blocks.push(Block::Table(tables::times(
                    view,
                    races,
                    group,
                    MOST_ROWS - rows,
                )));
            }
            rows += tables::rows(races, group).len();
        }
    }
    blocks.extend((rows > MOST_ROWS).then(|| {
        Block::Paragraph(format!(
            "Only the first {MOST_ROWS} rows are listed; means and scores use all."
        ))
    }));
    blocks
}
