//! The DIMACS maximum-flow format.

mod line;
mod standard;
mod write;

pub use standard::{Standard, standardise};
pub use write::write_dimacs;

use self::line::Line;
use crate::ReadOptions;
use crate::draft::Draft;
use crate::error::{Error, Result};
use crate::numbered::blocks::{Block, Grammar, read_body};
use crate::numbered::digits::{field, line_end};
use crate::numbered::{Declared, NodeRange, Numbered};
use crate::reader::{Parser, Reader};
use crate::remarks;
use crate::text::{self, Text};

pub(crate) const READER: Reader = Reader {
    title: "a DIMACS file",
    takes: &[],
    parser: Parser::Text {
        recognises: |text| line::recognises(text.peek()),
        read,
    },
};

fn read(mut text: Text<'_>, options: &ReadOptions) -> Result<Draft> {
    let mut file = Numbered::default();
    let [nodes, arcs] = read_to_problem_line(&mut text, &mut file, options)?;
    let grammar = Lines(NodeRange::new(0, nodes, options));
    let totals = read_body(text, &grammar, &mut file, arcs.count)?;
    file.check_count(arcs, "arc", totals.last_line, options)?;
    file.into_draft(nodes, options)
}

/// Gives the counts of nodes and of arcs.
fn read_to_problem_line(
    text: &mut Text<'_>,
    file: &mut Numbered,
    options: &ReadOptions,
) -> Result<[Declared; 2]> {
    let cure = "put `p max NODES ARCS` before the first arc";
    while let Some(bytes) = text.next_line()? {
        let content = text::decode(bytes);
        let parsed = line::parse(&content);
        let remark = content.trim_start().trim_start_matches(['c', 'C']);
        let undirected = !options.sets_direction() && remarks::direction(remark) == Some(true);
        let line = text.line();
        match parsed.map_err(|error| error.at(line))? {
            Line::Comment if undirected && file.notes.is_empty() => file.notes.push(format!(
                "line {line} calls the graph undirected, but DIMACS arcs run one way; \
                 if each edge is listed once, pass --undirected"
            )),
            Line::Comment => {}
            Line::Terminal { node, side } => file.terminals[side].push(node),
            Line::Arc { .. } => {
                let message = "an arc comes before the problem line";
                return Err(Error::new(message).at(line).cure(cure));
            }
            Line::Problem { nodes, arcs } => {
                return Ok([nodes, arcs].map(|count| Declared { count, line }));
            }
        }
    }
    Err(Error::new("the file has no problem line").cure(cure))
}

/// What follows the problem line.
struct Lines(NodeRange);

impl Grammar for Lines {
    #[inline]
    fn quick<'a>(&self, bytes: &'a [u8], block: &mut Block) -> Option<&'a [u8]> {
        let ([from, to, capacity], rest) = plain_arc(bytes)?;
        block.arcs.push_integer(self.0.ends(from, to)?, capacity);
        Some(rest)
    }

    #[inline(never)]
    fn careful(&self, bytes: &[u8], block: &mut Block) -> Result<()> {
        if let [] | [b'c', ..] = bytes {
            return Ok(());
        }
        match line::parse(&text::decode(bytes))? {
            Line::Comment => {}
            Line::Terminal { node, side } => block.terminals.push((side, self.0.check(node)?)),
            Line::Arc { from, to, capacity } => {
                let ends = [self.0.check(from)?, self.0.check(to)?];
                block.arcs.push(ends, capacity)?;
            }
            Line::Problem { .. } => {
                let cure = "give each network a file of its own";
                return Err(Error::new("this is a second problem line").cure(cure));
            }
        }
        Ok(())
    }

    fn is_truncated(&self, line: &[u8]) -> bool {
        line::is_truncated_arc(line)
    }
}

/// Reads `a FROM TO CAPACITY` with three integers, and gives them and the following lines.
#[inline]
fn plain_arc(bytes: &[u8]) -> Option<([u64; 3], &[u8])> {
    let (from, rest) = field(bytes.strip_prefix(b"a")?)?;
    let (to, rest) = field(rest)?;
    let (capacity, rest) = field(rest)?;
    Some(([from, to, capacity], line_end(rest)?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn anything_unusual_is_left_to_the_careful_parser() {
        for line in [
            "a 1 2 3.5",
            "a 1 2",
            "a 1 2 3 4",
            "a1 2 3",
            "a 1 2 18446744073709551616",
        ] {
            assert_eq!(plain_arc(format!("{line}\nc padding\n").as_bytes()), None);
        }
    }
}
