//! METIS graphs: a header, then a line for each node with its neighbours.
//!
//! Every edge stands on the lines of both its ends, with the same weight, which is its capacity.
//! It is kept where it is first met; the second mention only has to agree.

mod header;
mod recognise;

use std::hash::{DefaultHasher, Hash, Hasher};

use fulkerson_text::counted;

use self::header::{Header, is_comment};
use crate::ReadOptions;
use crate::arcs::parse_capacity;
use crate::draft::Draft;
use crate::error::{Error, Result};
use crate::numbered::blocks::{Block, Grammar, read_body};
use crate::numbered::digits::{field, first_field, line_end};
use crate::numbered::{Declared, NodeRange, Numbered, parse_node};
use crate::reader::{Parser, Reader};
use crate::text::{self, Text};

pub(crate) const READER: Reader = Reader {
    title: "a METIS graph",
    takes: &[],
    parser: Parser::Text {
        recognises: recognise::recognises,
        read,
    },
};

fn read(mut text: Text<'_>, options: &ReadOptions) -> Result<Draft> {
    // A hub's line holds all of its edges.
    text.allow_long_lines()?;
    let header = read_header(&mut text)?;
    let line = text.line();
    let [nodes, mut edges] = [header.nodes, header.edges].map(|count| Declared { count, line });
    let grammar = Neighbours {
        header,
        range: NodeRange::new(1, nodes, options),
        directed: options.directed,
    };
    let mut file = Numbered::default();
    file.notes.push(header.describe());
    let totals = read_body(text, &grammar, &mut file, edges.count)?;
    if !options.directed && !totals.balance.is_even() {
        let checked = nodes.check(
            totals.records.min(nodes.count),
            "node",
            totals.last_line,
            options,
        );
        let Some(cut_short) = checked? else {
            let message = "this METIS graph does not list every edge at both ends, with one weight";
            let cure =
                "METIS's graphchk names the edge; or pass --directed to take each entry as one arc";
            return Err(Error::new(message).cure(cure));
        };
        file.notes.push(cut_short);
    }
    if options.directed && file.arcs.len() as u64 == edges.count.saturating_mul(2) {
        edges.count *= 2;
    }
    file.check_count(edges, "edge", totals.last_line, options)?;
    let mut draft = file.into_draft(nodes, options)?;
    draft.undirected = true;
    Ok(draft)
}

fn read_header(text: &mut Text<'_>) -> Result<Header> {
    while let Some(line) = text.next_line()? {
        if !header::precedes_header(line) {
            return Header::parse(line).map_err(|error| error.at(text.line()));
        }
    }
    Err(Error::new("the file has no METIS header").cure("start with `NODES EDGES`"))
}

struct Neighbours {
    header: Header,
    range: NodeRange,
    /// Whether to keep every entry, as an arc.
    directed: bool,
}

impl Neighbours {
    #[inline]
    fn keeps(&self, [node, neighbour]: [u32; 2]) -> bool {
        node < neighbour || self.directed
    }
}

impl Grammar for Neighbours {
    #[inline]
    fn quick<'a>(&self, bytes: &'a [u8], block: &mut Block) -> Option<&'a [u8]> {
        let (first, mut rest) = first_field(bytes)?;
        block.scratch.clear();
        block.scratch.push(first);
        while let Some((integer, after)) = field(rest) {
            block.scratch.push(integer);
            rest = after;
        }
        let (after, node) = (line_end(rest)?, block.record + 1);
        let entries = self.header.entries(&block.scratch)?;
        if !entries
            .clone()
            .all(|(&to, _)| self.range.ends(node, to).is_some())
        {
            return None;
        }
        for (&neighbour, weight) in entries {
            let (ends, weight) = ([node as u32, neighbour as u32], weight.map_or(1, |it| *it));
            block.balance.add(ends, weight);
            if self.keeps(ends) {
                block.arcs.push_integer(ends, weight);
            }
        }
        block.record += 1;
        Some(after)
    }

    #[inline(never)]
    fn careful(&self, bytes: &[u8], block: &mut Block) -> Result<()> {
        if is_comment(bytes) {
            return Ok(());
        }
        block.record += 1;
        let line = text::decode(bytes);
        let words: Vec<_> = text::trim(&line).split_whitespace().collect();
        if words.is_empty() {
            return Ok(());
        }
        let node = self
            .range
            .check(u32::try_from(block.record).unwrap_or(u32::MAX))?;
        let Some(entries) = self.header.entries(&words) else {
            let found = counted(words.len(), "number");
            let message = format!("node {node} has {found}, which the METIS header does not allow");
            let cure =
                "give the node's own weights first, then each neighbour with its edge's weight";
            return Err(Error::new(message).cure(cure));
        };
        for (neighbour, weight) in entries {
            let ends = [node, self.range.check(parse_node(neighbour)?)?];
            let capacity = parse_capacity(weight.unwrap_or(&"1"))?;
            let integer = capacity.finite().and_then(|amount| amount.to_u64());
            let weight = integer.unwrap_or_else(|| hash(&capacity.to_string()));
            block.balance.add(ends, weight);
            if self.keeps(ends) {
                block.arcs.push(ends, capacity)?;
            }
        }
        Ok(())
    }

    fn records(&self, lines: &[u8]) -> u64 {
        if memchr::memchr2(b'%', b'\r', lines).is_none() {
            let unfinished = usize::from(!text::ends_a_line(lines));
            return (memchr::memchr_iter(b'\n', lines).count() + unfinished) as u64;
        }
        text::lines(lines).filter(|line| !is_comment(line)).count() as u64
    }
}

fn hash(text: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    text.hash(&mut hasher);
    hasher.finish()
}
