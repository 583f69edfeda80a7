//! Which way each edge runs, once all that the file says about it is known.

use super::direction::{DirectionColumn, Unclear, Way};
use super::survey::{Columns, argument, is_safe_in_quotes};
use crate::error::{Error, Result, quoted};

/// A column that gives some edges their direction.
struct Source<'a> {
    column: &'a DirectionColumn,
    /// Of each of its words.
    meanings: Vec<Option<Way>>,
}

pub(super) struct Ways<'a> {
    columns: &'a Columns,
    sources: Vec<Source<'a>>,
}

impl<'a> Ways<'a> {
    /// Refuses a column with a word that has no agreed meaning.
    pub(super) fn new(columns: &'a Columns, directions: &'a [DirectionColumn]) -> Result<Ways<'a>> {
        let mut sources = Vec::new();
        for column in directions {
            let meanings = column
                .meanings()
                .map_err(|why| unclear(columns, column, why))?;
            if meanings.iter().any(Option::is_some) {
                sources.push(Source { column, meanings });
            }
        }
        Ok(Ways { columns, sources })
    }

    /// The columns that have something to say.
    pub(super) fn columns(&self) -> impl Iterator<Item = usize> {
        self.sources.iter().map(|source| source.column.column)
    }

    /// Whether the user has said which words run both ways.
    pub(super) fn are_chosen(&self) -> bool {
        self.sources.iter().any(|it| it.column.two_way.is_some())
    }

    /// What the columns say of an edge. Refuses two that disagree.
    pub(super) fn of(&self, edge: usize) -> Result<Option<Way>> {
        let mut said = None;
        for source in &self.sources {
            let way = source.meanings[source.column.edges[edge] as usize];
            if way.is_some() && said.is_some() && way != said {
                let cure = format!("pass {} to go by the other", self.ignore_flag(source));
                let message = format!("{} contradicts another column", self.cell(source, edge));
                return Err(Error::new(message).cure(cure));
            }
            said = said.or(way);
        }
        Ok(said)
    }

    /// Refuses an edge that the file declares `two_way`, or not, while a column says otherwise.
    pub(super) fn contradiction(&self, edge: usize, two_way: bool) -> Error {
        let speaks = |it: &&Source<'_>| it.meanings[it.column.edges[edge] as usize].is_some();
        let source = self.sources.iter().find(speaks).unwrap_or(&self.sources[0]);
        let declared = if two_way { "undirected" } else { "directed" };
        let message = format!(
            "{} contradicts the file, which declares this edge {declared}",
            self.cell(source, edge)
        );
        Error::new(message).cure(format!(
            "pass {} to go by the file, or {} to go by the column, with each edge's ends in the file's order",
            self.ignore_flag(source),
            self.flag_to_follow(source)
        ))
    }

    /// The flag that says that the first column is to be believed.
    pub(super) fn confirming_flag(&self) -> Option<String> {
        self.sources.first().map(|it| self.flag_to_follow(it))
    }

    fn flag_to_follow(&self, source: &Source<'_>) -> String {
        let words = source.column.words.iter().zip(&source.meanings);
        let both = words.filter(|(_, way)| **way == Some(Way::Both));
        let both: Vec<_> = both.map(|(word, _)| &*word.cell).collect();
        let values = if both.is_empty() { vec!["both"] } else { both };
        two_way_flag(self.columns, source.column.column, &values)
    }

    fn ignore_flag(&self, source: &Source<'_>) -> String {
        format!(
            "--ignore-column {}",
            self.columns.argument(source.column.column)
        )
    }

    fn cell(&self, source: &Source<'_>, edge: usize) -> String {
        let word = &source.column.words[source.column.edges[edge] as usize];
        let label = self.columns.label(source.column.column);
        format!("the direction {} in {label}", quoted(&word.cell))
    }

    /// Each column with what its words were taken to mean.
    pub(super) fn describe(&self) -> Option<String> {
        let of = |source: &Source<'_>| {
            let words = source.column.words.iter().zip(&source.meanings);
            let words = words.filter_map(|(word, way)| {
                let cell = if word.cell.is_empty() {
                    "empty".to_owned()
                } else {
                    quoted(&word.cell)
                };
                let way = match (*way)? {
                    Way::Forward => "forward",
                    Way::Backward => "backward",
                    Way::Both => "both",
                    Way::Closed => "closed",
                };
                Some(format!("{cell} {way}"))
            });
            let words = words.collect::<Vec<_>>().join(", ");
            format!("{} ({words})", self.columns.label(source.column.column))
        };
        let all: Vec<_> = self.sources.iter().map(of).collect();
        (!all.is_empty()).then(|| all.join(" and "))
    }
}

fn two_way_flag(columns: &Columns, column: usize, values: &[&str]) -> String {
    let values = match values.iter().all(|value| is_safe_in_quotes(value)) {
        true => values.join(","),
        false => "VALUE".to_owned(),
    };
    format!(
        "--two-way {}",
        argument(&format!("{}={values}", columns.name_in_flag(column)))
    )
}

fn unclear(columns: &Columns, column: &DirectionColumn, why: Unclear) -> Error {
    let flag = |value: &str| two_way_flag(columns, column.column, &[value]);
    let (index, fault, cure) = match why {
        Unclear::TrueOrTowards(index) => (
            index,
            "may be true or false, or the letter of a map extract",
            format!(
                "pass {} if F is false, or {} if F is forward and T backward",
                flag("F"),
                flag("B")
            ),
        ),
        Unclear::Unknown(index) => {
            let mut cells = column.words.iter().map(|word| &*word.cell);
            let likely = cells.find(|cell| matches!(*cell, "0" | "B"));
            let likely = likely.unwrap_or(&column.words[index].cell);
            let cure = format!(
                "name the values that run both ways, as in {}, or pass --ignore-column {}",
                flag(likely),
                columns.argument(column.column)
            );
            (index, "has no agreed meaning", cure)
        }
    };
    let (word, label) = (&column.words[index], columns.label(column.column));
    let message = match &*word.cell {
        "" => format!("the direction in {label} is empty, which {fault}"),
        cell => format!("the direction {} in {label} {fault}", quoted(cell)),
    };
    Error::new(message).at(word.line).cure(cure)
}
