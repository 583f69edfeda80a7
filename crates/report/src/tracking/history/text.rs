//! The history for a terminal, and as Markdown.

use fulkerson_analysis::history::History;

use super::tables::{self, METHOD, headline};
use crate::escape;
use crate::number::plural;

/// A terminal lists this many runs without an answer.
const MOST_UNFINISHED: usize = 40;
/// More rows than these in each table could overflow a GitHub comment, which holds 65,536 characters.
const MOST_ROWS: usize = 100;

/// The steps, newest first, and the runs without an answer, as plain text.
pub fn history_text(history: &History) -> String {
    let tables = [
        tables::steps(history, usize::MAX),
        tables::unfinished(history, MOST_UNFINISHED),
    ];
    let tables = tables.iter().filter(|table| !table.is_empty());
    let tables: String = tables.map(|table| table.text() + "\n").collect();
    let left_out = left_out(history.unfinished.len(), MOST_UNFINISHED);
    format!("{tables}{left_out}{}\n", headline(history))
}

/// The history's tables as GitHub's Markdown.
pub fn history_markdown(history: &History) -> String {
    let tracks = &history.tracks[..history.tracks.len().min(MOST_ROWS)];
    let sections = [
        (
            "Steps",
            tables::steps(history, MOST_ROWS),
            tables::newest_steps(history).len(),
        ),
        (
            "Runs without an answer",
            tables::unfinished(history, MOST_ROWS),
            history.unfinished.len(),
        ),
        (
            "Commits",
            tables::commits(history, MOST_ROWS),
            history.commits.len(),
        ),
        (
            "Benchmarks",
            tables::figures(history, tracks),
            history.tracks.len(),
        ),
    ];
    let mut text = format!(
        "# Performance history\n\n{}\n\n",
        escape::markdown(&headline(history))
    );
    for (heading, table, rows) in sections.into_iter().filter(|it| !it.1.is_empty()) {
        text += &format!("## {heading}\n\n{}\n", table.markdown());
        text += &left_out(rows, MOST_ROWS).replace('\n', "\n\n");
    }
    text + METHOD + "\n"
}

fn left_out(rows: usize, shown: usize) -> String {
    match rows.saturating_sub(shown) {
        0 => String::new(),
        rows => format!(
            "… and {}; the page and the JSON have them all.\n",
            plural(rows, "more row")
        ),
    }
}
