//! What a table holds, whatever it is drawn as.

use std::collections::BTreeSet;

use super::cell::{Cell, Mark};
use crate::palette::Pen;

/// Where a table is read. A paper has exact figures and their spread; a screen has rounded ones, and tooltips.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Medium {
    Screen,
    /// LaTeX and CSV.
    Paper,
}

/// A column's heading and alignment.
pub(crate) struct Column {
    pub(super) heading: Cell,
    pub(super) numeric: bool,
    only_on: Option<Medium>,
}

impl Column {
    pub(crate) fn text(heading: impl Into<String>) -> Column {
        Column {
            heading: Cell::text(heading),
            numeric: false,
            only_on: None,
        }
    }

    pub(crate) fn number(heading: impl Into<String>) -> Column {
        Column {
            numeric: true,
            ..Column::text(heading)
        }
    }

    /// Puts a solver's marker before the heading on a page.
    pub(crate) fn pen(self, pen: Pen) -> Column {
        let heading = self.heading.pen(pen);
        Column { heading, ..self }
    }

    /// Explains the column in a tooltip on a page.
    pub(crate) fn tip(self, tip: impl Into<String>) -> Column {
        let heading = self.heading.tip(tip);
        Column { heading, ..self }
    }

    pub(crate) fn only_on_screen(self) -> Column {
        let only_on = Some(Medium::Screen);
        Column { only_on, ..self }
    }

    pub(crate) fn only_on_paper(self) -> Column {
        let only_on = Some(Medium::Paper);
        Column { only_on, ..self }
    }
}

/// Rows of cells under headings.
pub(crate) struct Table {
    columns: Vec<Column>,
    pub(super) rows: Vec<Vec<Cell>>,
    pub(super) footer: Vec<Vec<Cell>>,
}

impl Table {
    pub(crate) fn new(columns: impl IntoIterator<Item = Column>) -> Table {
        Table {
            columns: columns.into_iter().collect(),
            rows: Vec::new(),
            footer: Vec::new(),
        }
    }

    /// Adds a row, filled up with empty cells if it is short.
    pub(crate) fn row(&mut self, cells: impl Into<Vec<Cell>>) {
        let mut cells = cells.into();
        cells.resize(self.columns.len(), Cell::default());
        self.rows.push(cells);
    }

    /// Adds a row that sums up the others, and stays below them.
    pub(crate) fn footer(&mut self, cells: Vec<Cell>) {
        self.row(cells);
        self.footer.extend(self.rows.pop());
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// Drops the columns in which no row says anything.
    pub(crate) fn without_empty_columns(mut self) -> Table {
        for at in (0..self.columns.len()).rev() {
            if self.cells(at).all(Cell::is_blank) {
                self.columns.remove(at);
                let rows = self.rows.iter_mut().chain(&mut self.footer);
                rows.for_each(|row| drop(row.remove(at)));
            }
        }
        self
    }

    /// The columns that a medium shows, with their indices.
    pub(super) fn columns(&self, medium: Medium) -> Vec<(usize, &Column)> {
        let is_shown = |(_, column): &(_, &Column)| column.only_on.is_none_or(|it| it == medium);
        self.columns.iter().enumerate().filter(is_shown).collect()
    }

    /// A column's cells, those of the footer last.
    pub(super) fn cells(&self, column: usize) -> impl Iterator<Item = &Cell> + Clone {
        (self.rows.iter().chain(&self.footer)).map(move |row| &row[column])
    }

    /// The marks that its cells bear.
    pub(crate) fn marks(&self) -> BTreeSet<Mark> {
        let cells = self.rows.iter().chain(&self.footer).flatten();
        cells.flat_map(|cell| &cell.marks).copied().collect()
    }
}

/// A table that can stand alone.
pub(crate) struct Exhibit {
    /// What `--table` calls it, and the source of its LaTeX label.
    pub(crate) name: String,
    pub(crate) heading: String,
    caption: String,
    paper_caption: Option<String>,
    pub(crate) table: Table,
}

impl Exhibit {
    pub(crate) fn new(name: &str, heading: &str, caption: &str, table: Table) -> Exhibit {
        Exhibit {
            name: crate::escape::terminal(name),
            heading: heading.to_owned(),
            caption: caption.to_owned(),
            paper_caption: None,
            table,
        }
    }

    /// Gives it another caption in LaTeX.
    pub(crate) fn on_paper(self, caption: String) -> Exhibit {
        Exhibit {
            paper_caption: Some(caption),
            ..self
        }
    }

    /// The caption on a screen, with the key to the table's marks.
    pub(crate) fn caption(&self) -> String {
        self.with_key(&self.caption)
    }

    pub(super) fn paper_caption(&self) -> String {
        self.with_key(self.paper_caption.as_ref().unwrap_or(&self.caption))
    }

    fn with_key(&self, caption: &str) -> String {
        let key = self.table.marks().into_iter().map(Mark::meaning);
        let sentences = [caption.to_owned()].into_iter().chain(key);
        Vec::from_iter(sentences.filter(|it| !it.is_empty())).join(" ")
    }
}
