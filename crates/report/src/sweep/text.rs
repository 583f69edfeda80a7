//! The report for a terminal: what a sweep ends with.

use fulkerson_analysis::compare::Measure;
use fulkerson_analysis::summary::Series;

use super::tables::{overview, series as tables};
use super::view::{MOST_ROWS, View};
use super::{findings, race, words};
use crate::document::{self, Block};
use crate::escape::terminal as printable;
use crate::table::{Exhibit, Table};

const KEY: &str = "Figures are at the largest size that each solver finished. An exponent is the power \
                   of the size by which a figure grows, with its 95% interval.";

pub(super) fn text(view: &View) -> String {
    let mut blocks = Vec::new();
    let mut rows_left = MOST_ROWS;
    for series in view.detailed_series() {
        let label = view.label(series);
        if has_exponents(series) {
            blocks.push(block(
                &label,
                &words::extent(series),
                tables::closing(view, series),
            ));
            blocks.extend(
                tables::claims(view, series).map(|it| block(&label, "claimed bounds", it.table)),
            );
        } else if series.parameter.is_some() {
            for measure in [Measure::Time, Measure::scans()] {
                let about = format!("{}; {}", view.measure(&measure), words::extent(series));
                blocks.extend(
                    tables::by_size(view, series, &measure)
                        .map(|it| block(&label, &about, it.table)),
                );
            }
        } else {
            for (at, size) in series.sizes.iter().enumerate().take(rows_left) {
                let is_labelled = series.sizes.len() == 1 && view.name(&series.name) != series.name;
                let name = view.name(if is_labelled {
                    &series.name
                } else {
                    &size.name
                });
                let name = view.on_machine(&name, series.machine);
                blocks.push(block(
                    &name,
                    &words::dimensions(size),
                    tables::one_size(view, series, at),
                ));
                rows_left -= 1;
            }
        }
    }
    if view.detailed_series().iter().any(has_exponents) {
        blocks.push(Block::Paragraph(KEY.to_owned()));
    }
    let speed_up = overview::speed_up(view);
    blocks.extend(speed_up.map(|it| {
        block(
            &it.heading,
            "time on one thread ÷ time on several",
            it.table,
        )
    }));
    blocks.extend(race::of_two(view));
    let exceeded = findings::exceeded(view)
        .into_iter()
        .map(|it| it.sentence(view));
    let notes: String = (view.notes().chain(exceeded))
        .map(|note| format!("Note: {}\n", printable(&note)))
        .collect();
    let gap = if blocks.is_empty() { "" } else { "\n" };
    format!("{}{gap}{}\n{notes}", document::text(&blocks), view.scope())
}

/// Sizes that hardly differ have none, and are more use one by one.
fn has_exponents(series: &Series) -> bool {
    let mut fits = series
        .curves
        .iter()
        .flat_map(|curve| [&curve.time, &curve.scans]);
    fits.any(|fit| fit.exponent.is_some())
}

fn block(name: &str, about: &str, table: Table) -> Block {
    Block::Table(Exhibit::new(name, &format!("{name}  ({about})"), "", table))
}
