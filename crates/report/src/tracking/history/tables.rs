//! What every format of the history says.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use fulkerson_analysis::history::{History, Step, Track};

use crate::escape;
use crate::number::plural;
use crate::table::{Cell, Column, Table, Tone};
use crate::tracking::words::{figure, label, percent};

/// A longer subject is shortened in a table of steps.
const LONGEST_SUBJECT: usize = 60;

pub(super) const METHOD: &str = "A count steps where it moves by 1%. A time steps where it moves by 5%, \
     by more than its noise explains, and stays for three results. Other hardware or a changed \
     instance starts a new line, and is never a step.";

/// Each result's short hash, or its name if the hashes do not tell the results apart.
pub(super) fn short_names(history: &History) -> Vec<String> {
    let hashes = Vec::from_iter(history.revisions.iter().map(|it| it.hash.as_ref()));
    let are_alike = hashes.len() > 1 && BTreeSet::from_iter(&hashes).len() == 1;
    let mut uses = BTreeMap::new();
    let name = |(hash, name): (&Option<&String>, &String)| {
        let name = hash.filter(|_| !are_alike).unwrap_or(name).clone();
        match *uses
            .entry(name.clone())
            .and_modify(|it| *it += 1)
            .or_insert(1)
        {
            1 => name,
            nth => format!("{name} #{nth}"),
        }
    };
    hashes.iter().zip(&history.commits).map(name).collect()
}

pub(super) fn headline(history: &History) -> String {
    let steps = match history.tracks.iter().map(|track| track.steps.len()).sum() {
        0 => "No steps".to_owned(),
        steps => plural(steps, "step"),
    };
    let names = short_names(history);
    let ends = names.first().zip(names.last());
    let span = ends.map_or_else(String::new, |(first, last)| {
        format!(", from {first} to {last}")
    });
    let mut text = format!("{steps} in {}{span}.", plural(names.len(), "result"));
    if history.disturbed > 0 {
        let runs = plural(history.disturbed, "run");
        text += &format!(" A busy machine disturbed {runs}, whose times are left out.");
    }
    let mut endings = BTreeMap::new();
    for (_, run) in &history.unfinished {
        *endings.entry(Reverse(run.status)).or_insert(0) += 1;
    }
    if !endings.is_empty() {
        let endings = endings
            .iter()
            .map(|(Reverse(status), runs)| format!("{runs} {status}"));
        let runs = plural(history.unfinished.len(), "run");
        text += &format!(
            " {runs} gave no right answer: {}.",
            Vec::from_iter(endings).join(", ")
        );
    }
    escape::terminal(&text)
}

/// All steps, the newest first, and among those of one commit the worst.
pub(super) fn newest_steps(history: &History) -> Vec<(&Track, &Step)> {
    let tracks = history.tracks.iter();
    let mut steps =
        Vec::from_iter(tracks.flat_map(|track| track.steps.iter().map(move |step| (track, step))));
    steps.sort_by(|(_, a), (_, b)| b.at.cmp(&a.at).then(b.ratio.total_cmp(&a.ratio)));
    steps
}

fn commit(history: &History, names: &[String], at: usize) -> Cell {
    Cell::number(at as f64, &names[at]).tip(&history.commits[at])
}

fn subject(history: &History, at: usize, longest: usize) -> Cell {
    let subject = history.revisions[at].subject.as_deref();
    Cell::text(escape::shorten(subject.unwrap_or_default(), longest))
}

fn value(track: &Track, value: f64) -> Cell {
    Cell::number(value, figure(&track.measure, value))
}

pub(super) fn steps(history: &History, most: usize) -> Table {
    let names = short_names(history);
    let mut columns =
        Vec::from(["commit", "previous", "solver", "instance", "measure"].map(Column::text));
    columns.extend(["before", "after", "change"].map(Column::number));
    columns.push(Column::text("subject"));
    let mut table = Table::new(columns);
    for (track, step) in newest_steps(history).into_iter().take(most) {
        let tone = if step.ratio > 1.0 {
            Tone::Bad
        } else {
            Tone::Good
        };
        table.row([
            commit(history, &names, step.at),
            commit(history, &names, step.after),
            Cell::text(&track.solver),
            Cell::text(&track.instance),
            Cell::text(label(&track.measure)),
            value(track, step.levels.0),
            value(track, step.levels.1),
            Cell::number(step.ratio, percent(step.ratio)).tone(tone),
            subject(history, step.at, LONGEST_SUBJECT),
        ]);
    }
    table.without_empty_columns()
}

/// The most serious first, so that timeouts cannot crowd out a wrong answer.
pub(super) fn unfinished(history: &History, most: usize) -> Table {
    let (names, mut runs) = (short_names(history), Vec::from_iter(&history.unfinished));
    runs.sort_by_key(|(commit, run)| Reverse((run.status, *commit)));
    let mut table =
        Table::new(["commit", "solver", "instance", "status", "subject"].map(Column::text));
    for (at, run) in runs.into_iter().take(most) {
        let disturbed = if run.disturbed { " (disturbed)" } else { "" };
        table.row([
            commit(history, &names, *at),
            Cell::text(&run.solver),
            Cell::text(&run.instance),
            Cell::text(format!("{}{disturbed}", run.status)),
            subject(history, *at, LONGEST_SUBJECT),
        ]);
    }
    table.without_empty_columns()
}

/// The newest `most` results, with their commits.
pub(super) fn commits(history: &History, most: usize) -> Table {
    let names = short_names(history);
    let mut table = Table::new(["commit", "subject", "results"].map(Column::text));
    for (at, name) in history.commits.iter().enumerate().rev().take(most) {
        let results = if *name == names[at] { "" } else { name };
        table.row([
            commit(history, &names, at),
            subject(history, at, 200),
            Cell::text(results),
        ]);
    }
    table.without_empty_columns()
}

/// Where each of `tracks` starts and ends.
pub(super) fn figures(history: &History, tracks: &[Track]) -> Table {
    let names = short_names(history);
    let mut columns = Vec::from(["instance", "measure", "solver", "from", "to"].map(Column::text));
    columns.extend(["first", "latest", "change"].map(Column::number));
    let mut table = Table::new(columns);
    for track in tracks {
        let Some((&(from, first), &(to, latest))) = track.points.first().zip(track.points.last())
        else {
            continue;
        };
        let ratio = if first == latest { 1.0 } else { latest / first };
        table.row([
            Cell::text(&track.instance),
            Cell::text(label(&track.measure)),
            Cell::text(&track.solver),
            commit(history, &names, from),
            commit(history, &names, to),
            value(track, first),
            value(track, latest),
            Cell::number(ratio, percent(ratio)),
        ]);
    }
    table
}
