//! Tables by name.

use fulkerson_analysis::summary::{Race, Series};

use super::{overview, series};
use crate::document::Block;
use crate::sweep::names::UnknownName;
use crate::sweep::quantity::Quantity;
use crate::sweep::race;
use crate::sweep::view::View;
use crate::table::Exhibit;

/// The tables of a whole report in LaTeX.
pub(in crate::sweep) fn for_a_paper(view: &View) -> Vec<Block> {
    let of_series = |series: &Series| {
        let by_size = series::chief_by_size(view, series).filter(|_| series.sizes.len() > 1);
        series::growth(view, series)
            .into_iter()
            .chain(by_size)
            .chain(series::single_size(view, series))
    };
    let tables = overview::all(view).chain(view.detailed_series().iter().flat_map(of_series));
    race::of_two(view)
        .into_iter()
        .chain(tables.map(Block::Table))
        .collect()
}

/// Every table of the races, or without any, of the sweep.
fn all(view: &View, races: &[Race]) -> Vec<Exhibit> {
    if !races.is_empty() {
        return race::tables(view, races);
    }
    let mut tables = Vec::from_iter(overview::all(view));
    tables.extend(race::tables(view, &race::between_two(view)));
    for series in &view.summary.series {
        for quantity in Quantity::all(series) {
            if let Quantity::Plain(measure) = quantity {
                tables.extend(series::by_size(view, series, &measure));
            }
        }
        tables.extend(series::growth(view, series));
        tables.extend(series::single_size(view, series));
    }
    tables.extend(overview::faults(view));
    tables
}

pub(in crate::sweep) fn names(view: &View, races: &[Race]) -> Vec<String> {
    all(view, races)
        .into_iter()
        .map(|table| table.name)
        .collect()
}

pub(in crate::sweep) fn named(
    view: &View,
    races: &[Race],
    name: &str,
) -> Result<Exhibit, UnknownName> {
    let mut tables = all(view, races);
    let known = Vec::from_iter(tables.iter().map(|table| table.name.clone()));
    let mut spellings = view.spellings(name).into_iter();
    match spellings.find_map(|name| known.iter().position(|known| *known == name)) {
        Some(at) => Ok(tables.swap_remove(at)),
        None => {
            Err(UnknownName::among("table", name, &known).help("--list-tables shows the names"))
        }
    }
}
