//! A table as CSV, unrounded and in base units.

use super::cell::{Cell, Unit};
use super::description::{Medium, Table};
use crate::escape;

impl Table {
    /// A column of figures is followed by columns for the ends of their ranges, if they have any,
    /// and by one for their marks or for the words that stand in their place.
    pub(crate) fn csv(&self) -> String {
        let mut rows = vec![Vec::new(); 1 + self.rows.len() + self.footer.len()];
        for (at, column) in self.columns(Medium::Paper) {
            let heading = &column.heading.text;
            let mut add = |suffix: &str, show: &dyn Fn(&Cell) -> Option<String>| {
                let texts = Vec::from_iter(self.cells(at).map(show));
                if texts.iter().any(Option::is_some) {
                    let all = [Some(format!("{heading}{suffix}"))]
                        .into_iter()
                        .chain(texts);
                    (rows.iter_mut().zip(all))
                        .for_each(|(row, it)| row.push(it.unwrap_or_default()));
                }
            };
            let words = |cell: &Cell| (!cell.is_blank()).then(|| cell.plain());
            let Some(first) = self.cells(at).find_map(|cell| cell.figure) else {
                add("", &|cell| words(cell).or(Some(String::new())));
                continue;
            };
            let unit = match first.unit {
                Unit::Seconds => " (s)",
                Unit::Bytes => " (bytes)",
                _ => "",
            };
            add(unit, &|cell| Some(cell.figure?.value.to_string()));
            add(" low", &|cell| Some(cell.figure?.range?.0.to_string()));
            add(" high", &|cell| Some(cell.figure?.range?.1.to_string()));
            add(" remark", &|cell| match cell.figure {
                Some(_) => Some(cell.prefix.trim().to_owned()).filter(|it| !it.is_empty()),
                None => words(cell),
            });
        }
        escape::csv(rows)
    }
}
