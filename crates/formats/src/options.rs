//! What the user can say about a file that the file does not say itself.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::format::Format;

/// How to read a network. The default detects everything, and refuses what is ambiguous.
///
/// An option that does not apply to the file's format is an error. A *column* is one of a table,
/// by heading or by position from 1, or an attribute of a graph's edges.
///
/// ```
/// let mut options = fulkerson_formats::ReadOptions::default();
/// options.sources = vec!["Werk".into()];
/// options.undirected = true;
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The sources, by the file's names for them, in place of any that the file gives.
    pub sources: Vec<String>,
    /// The sinks, likewise.
    pub sinks: Vec<String>,
    /// Lets each edge carry its capacity either way: edge i becomes arcs 2i and 2i + 1.
    pub undirected: bool,
    /// Reads on when a header's counts disagree with the file.
    pub lenient: bool,
    /// The format, if it is not to be detected.
    pub format: Option<Format>,
    /// An edge list's column of tails.
    pub from_column: Option<String>,
    /// Its column of heads.
    pub to_column: Option<String>,
    /// The column of capacities.
    pub capacity_column: Option<String>,
    /// Gives every arc capacity 1, so that the file needs none.
    pub unit_capacities: bool,
    /// A table's decimal mark, which settles what `1,234` and `1.234` mean.
    pub decimal: Option<DecimalMark>,
    /// Takes each edge as one arc, though the file says that it runs both ways.
    pub directed: bool,
    /// The column of capacities against the edge's direction.
    pub reverse_column: Option<String>,
    /// Which edges run both ways, as `COLUMN=VALUE`. Several values are separated by commas.
    pub two_way: Option<String>,
    /// Columns to pass over, whatever they seem to mean.
    pub ignore_columns: Vec<String>,
    /// The capacity of an edge that gives none, such as `1` or `inf`.
    pub default_capacity: Option<String>,
    /// Whether an edge list's first row is a header of names or counts, where it could be an arc.
    pub header: Option<bool>,
    /// The column of lower bounds.
    pub lower_column: Option<String>,
    /// Promises that the caller honours [`Loaded::lower_bounds`](crate::Loaded::lower_bounds) and
    /// [`Loaded::node_limits`](crate::Loaded::node_limits). Otherwise a file with any is refused.
    #[serde(skip)]
    pub limits: bool,
    /// Accepts a network without a source or a sink, for a caller that chooses them later.
    #[serde(skip)]
    pub terminals_optional: bool,
}

/// The groups of options that only some formats can honour.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Flags {
    /// Where an edge's nodes are.
    Ends,
    Header,
    /// What the values beside an edge mean.
    Columns,
    DecimalComma,
}

impl ReadOptions {
    /// Refuses options that contradict each other, or that the format called `title` would ignore.
    pub(crate) fn check(&self, title: &str, takes: &[Flags]) -> Result<()> {
        let (capacity, default) = (
            self.capacity_column.is_some(),
            self.default_capacity.is_some(),
        );
        let (unit, two_way) = (self.unit_capacities, self.two_way.is_some());
        let comma = self.decimal == Some(DecimalMark::Comma);
        let given = [
            ("--from-column", Flags::Ends, self.from_column.is_some()),
            ("--to-column", Flags::Ends, self.to_column.is_some()),
            ("--header", Flags::Header, self.header.is_some()),
            ("--capacity-column", Flags::Columns, capacity),
            (
                "--reverse-column",
                Flags::Columns,
                self.reverse_column.is_some(),
            ),
            (
                "--lower-column",
                Flags::Columns,
                self.lower_column.is_some(),
            ),
            ("--two-way", Flags::Columns, two_way),
            (
                "--ignore-column",
                Flags::Columns,
                !self.ignore_columns.is_empty(),
            ),
            ("--default-capacity", Flags::Columns, default),
            ("--decimal comma", Flags::DecimalComma, comma),
        ];
        if let Some((flag, ..)) = given
            .iter()
            .find(|(_, group, on)| *on && !takes.contains(group))
        {
            let message = format!("{flag} does not apply to {title}");
            return Err(Error::new(message)
                .cure("leave it out, or correct the format with --input-format FORMAT"));
        }
        let clashes = [
            (
                "--directed and --undirected",
                self.directed && self.undirected,
            ),
            ("--two-way and --directed", two_way && self.directed),
            ("--two-way and --undirected", two_way && self.undirected),
            ("--unit-capacities and --capacity-column", unit && capacity),
            ("--unit-capacities and --default-capacity", unit && default),
        ];
        match clashes.iter().find(|(_, clash)| *clash) {
            Some((flags, _)) => {
                Err(Error::new(format!("{flags} contradict each other")).cure("leave one out"))
            }
            None => Ok(()),
        }
    }

    /// Whether a flag overrides all that the file says about direction.
    pub(crate) fn sets_direction(&self) -> bool {
        self.directed || self.undirected
    }
}

/// The character before a number's decimals. The other one may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}
