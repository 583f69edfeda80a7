//! Matrix Market: the entry in row i and column j is the capacity of an arc from i to j.
//!
//! A banner, `%` comments and a line of sizes come first. A `coordinate` file then lists
//! `ROW COLUMN VALUE`, and an `array` file every value, column by column. A `symmetric` one has
//! only the lower triangle, so each entry is an edge that runs both ways.

use fulkerson::Capacity;

use crate::ReadOptions;
use crate::arcs::{Arcs, parse_capacity};
use crate::draft::Draft;
use crate::error::{Error, Result, quoted};
use crate::mirrors::{self, Mirrors};
use crate::numbered::blocks::{Block, Grammar, read_body};
use crate::numbered::digits::{field, first_field, line_end};
use crate::numbered::{Declared, NodeRange, Numbered, parse_count, parse_node};
use crate::reader::{Parser, Reader};
use crate::text::{self, Text};

pub(crate) const READER: Reader = Reader {
    title: "a Matrix Market file",
    takes: &[],
    parser: Parser::Text { recognises, read },
};

fn recognises(text: &Text<'_>) -> bool {
    let is_banner = |line| after_tag(text::trim(&text::decode(line))).is_some();
    text::lines(text.peek()).take(100).any(is_banner)
}

/// The words after `%%MatrixMarket`, which some collections write with one `%`.
fn after_tag(line: &str) -> Option<String> {
    let tagged = line.strip_prefix('%')?.trim_start_matches('%');
    let words = tagged.to_ascii_lowercase();
    words.strip_prefix("matrixmarket").map(str::to_owned)
}

#[derive(Clone, Copy)]
struct Banner {
    dense: bool,
    pattern: bool,
    symmetric: bool,
}

impl Banner {
    fn parse(words: &str) -> Result<Banner> {
        let words: Vec<_> = words.split_whitespace().collect();
        let ["matrix", layout @ ("coordinate" | "array"), field, symmetry] = words[..] else {
            let message = "expected `%%MatrixMarket matrix coordinate|array FIELD SYMMETRY`";
            return Err(Error::new(message));
        };
        let fields = ["real", "double", "integer", "unsigned-integer", "pattern"];
        let unfit = match symmetry {
            _ if !fields.contains(&field) => field,
            "general" | "symmetric" => {
                return Ok(Banner {
                    dense: layout == "array",
                    pattern: field == "pattern",
                    symmetric: symmetry == "symmetric",
                });
            }
            other => other,
        };
        let message = format!(
            "the entries of a {} matrix are no capacities",
            quoted(unfit)
        );
        let cure = "save their absolute values as a `real` matrix, `general` or `symmetric`";
        Err(Error::new(message).cure(cure))
    }

    /// The number of nodes and of entries.
    fn sizes(self, line: &str) -> Result<[u64; 2]> {
        let sizes = line.split_whitespace().map(parse_count);
        match (self.dense, &sizes.collect::<Result<Vec<_>>>()?[..]) {
            (_, &[rows, columns, ..]) if rows != columns => {
                let message = format!("the matrix has {rows} rows and {columns} columns");
                let cure = "a network's is square, with a row and a column for each node";
                Err(Error::new(message).cure(cure))
            }
            (false, &[nodes, _, entries]) => Ok([nodes, entries]),
            (true, &[nodes, _]) if self.symmetric => {
                Ok([nodes, nodes.saturating_mul(nodes.saturating_add(1)) / 2])
            }
            (true, &[nodes, _]) => Ok([nodes, nodes.saturating_mul(nodes)]),
            (dense, _) => {
                let (entries, found) = (if dense { "" } else { " ENTRIES" }, quoted(line));
                let message = format!("expected `ROWS COLUMNS{entries}`, found {found}");
                Err(Error::new(message))
            }
        }
    }
}

fn read(mut text: Text<'_>, options: &ReadOptions) -> Result<Draft> {
    let (banner, [nodes, entries]) = read_header(&mut text)?;
    let mut file = Numbered::default();
    let grammar = Entries {
        banner,
        range: NodeRange::new(1, nodes, options),
        unit: options.unit_capacities,
    };
    if banner.dense {
        let found = grammar.read_array(&mut text, nodes, &mut file)?;
        let checked = entries.check(found, "value", text.line(), options);
        file.notes.extend(checked?);
    } else {
        let totals = read_body(text, &grammar, &mut file, entries.count)?;
        file.check_count(entries, "value", totals.last_line, options)?;
    }
    check_direction(&file.arcs, banner.symmetric, options)?;
    if banner.pattern && !options.unit_capacities {
        let note = "a pattern matrix has no values; every capacity is 1";
        file.notes.push(note.to_owned());
    }
    let mut draft = file.into_draft(nodes, options)?;
    draft.undirected = banner.symmetric;
    draft.reading.parts.push("from row, to column".to_owned());
    draft.reading.direction = banner.symmetric.then(|| "`symmetric`".to_owned());
    Ok(draft)
}

/// Refuses to count an entry twice, or to drop the triangle that a `symmetric` file leaves out.
fn check_direction(entries: &Arcs, symmetric: bool, options: &ReadOptions) -> Result<()> {
    if !symmetric {
        return mirrors::check_not_symmetric(entries, options);
    }
    let both_triangles = Mirrors::among(entries, |_| true).are_mostly_opposed();
    let (message, cure) = match both_triangles {
        true if !options.sets_direction() => (
            "the matrix is declared symmetric, but lists both triangles",
            "pass --directed to take each entry as one arc",
        ),
        false if options.directed && entries.ends.iter().any(|[from, to]| from != to) => (
            "a symmetric matrix lists only one triangle, and --directed would drop the other",
            "leave out --directed; if the other triangle is zero, write `general` in the banner",
        ),
        _ => return Ok(()),
    };
    Err(Error::new(message).cure(cure))
}

fn read_header(text: &mut Text<'_>) -> Result<(Banner, [Declared; 2])> {
    let mut banner = None;
    while let Some(bytes) = text.next_line()? {
        let content = text::trim(&text::decode(bytes)).to_owned();
        let line = text.line();
        match (after_tag(&content), banner) {
            (Some(words), None) => banner = Some(Banner::parse(&words).map_err(|e| e.at(line))?),
            _ if is_comment(&content) => {}
            (_, Some(banner)) => {
                let sizes = banner.sizes(&content).map_err(|error| error.at(line))?;
                return Ok((banner, sizes.map(|count| Declared { count, line })));
            }
            (_, None) => break,
        }
    }
    let cure =
        "start with `%%MatrixMarket matrix coordinate real general`, then `ROWS COLUMNS ENTRIES`";
    Err(Error::new("the banner or the line of sizes is missing").cure(cure))
}

fn is_comment(line: &str) -> bool {
    line.is_empty() || line.starts_with('%')
}

struct Entries {
    banner: Banner,
    range: NodeRange,
    unit: bool,
}

impl Entries {
    fn capacity(&self, value: &str) -> Result<Capacity> {
        let magnitude = value.strip_prefix('-').filter(|_| self.unit);
        parse_capacity(magnitude.unwrap_or(value)).map_err(|error| match value.starts_with('-') {
            true => error.cure("save the absolute values, or pass --unit-capacities"),
            false => error,
        })
    }

    /// Adds an arc for each value that is not zero, and counts the values.
    fn read_array(&self, text: &mut Text<'_>, nodes: Declared, file: &mut Numbered) -> Result<u64> {
        let (mut row, mut column, mut found) = (1, 1, 0);
        while let Some(bytes) = text.next_line()? {
            let content = text::decode(bytes);
            let value = text::trim(&content);
            if is_comment(value) {
                continue;
            }
            let pushed = self.capacity(value).and_then(|capacity| {
                if capacity.finite().is_some_and(|amount| amount.is_zero()) {
                    return Ok(());
                }
                let ends = [self.range.check(row)?, self.range.check(column)?];
                file.arcs.push(ends, capacity)
            });
            pushed.map_err(|error| error.at(text.line()))?;
            found += 1;
            row = row.saturating_add(1);
            if u64::from(row) > nodes.count {
                column = column.saturating_add(1);
                row = if self.banner.symmetric { column } else { 1 };
            }
        }
        Ok(found)
    }
}

impl Grammar for Entries {
    #[inline]
    fn quick<'a>(&self, bytes: &'a [u8], block: &mut Block) -> Option<&'a [u8]> {
        let (row, rest) = first_field(bytes)?;
        let (column, rest) = field(rest)?;
        let ends = self.range.ends(row, column)?;
        let integer = match self.banner.pattern {
            true => Some((1, line_end(rest)?)),
            false => field(rest).and_then(|(value, rest)| Some((value, line_end(rest)?))),
        };
        let after = if let Some((value, after)) = integer {
            block.arcs.push_integer(ends, value);
            after
        } else if self.banner.pattern {
            return None;
        } else {
            push_real(ends, rest, block)?
        };
        Some(after)
    }

    #[inline(never)]
    fn careful(&self, bytes: &[u8], block: &mut Block) -> Result<()> {
        let line = text::decode(bytes);
        let line = text::trim(&line);
        let mut words = line.split_whitespace();
        let (row, column, value) =
            match (std::array::from_fn(|_| words.next()), self.banner.pattern) {
                _ if is_comment(line) => return Ok(()),
                ([Some(row), Some(column), None, _], true) => (row, column, "1"),
                ([Some(row), Some(column), Some(value), None], false) => (row, column, value),
                (_, pattern) => {
                    let (value, found) = (if pattern { "" } else { " VALUE" }, quoted(line));
                    let message = format!("expected `ROW COLUMN{value}`, found {found}");
                    return Err(Error::new(message).cure("make the banner agree with the entries"));
                }
            };
        let node = |word| self.range.check(parse_node(word)?);
        let ends = [node(row)?, node(column)?];
        block.arcs.push(ends, self.capacity(value)?)
    }

    fn is_truncated(&self, line: &[u8]) -> bool {
        text::decode(line).split_whitespace().count() < 3 - usize::from(self.banner.pattern)
    }
}

/// Takes a value such as `1.2E1` from the rest of a line, and gives the lines after it.
#[inline(never)]
fn push_real<'a>(ends: [u32; 2], rest: &'a [u8], block: &mut Block) -> Option<&'a [u8]> {
    let (value, after) = text::split_line(rest.strip_prefix(b" ")?);
    let value = str::from_utf8(value).ok()?.parse().ok()?;
    block.arcs.push(ends, value).ok().map(|()| after)
}
