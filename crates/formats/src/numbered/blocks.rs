//! Parsing the body of a large file on all threads.
//!
//! It goes in rounds: while one round's blocks are parsed in parallel, the last round's are merged
//! in order and the next round's read.

use std::mem;

use rayon::prelude::*;

use super::Numbered;
use crate::arcs::Arcs;
use crate::balance::Balance;
use crate::error::{Error, Result};
use crate::text::{self, Text};

/// A format whose lines can be parsed without those before them.
pub(crate) trait Grammar: Sync {
    /// Takes the first line if it is of the usual kind, and gives the lines after it.
    /// On `None`, [`Grammar::careful`] takes the line. It also takes each block's last line.
    fn quick<'a>(&self, bytes: &'a [u8], block: &mut Block) -> Option<&'a [u8]>;

    /// Takes any one line, however it is spelled.
    fn careful(&self, line: &[u8], block: &mut Block) -> Result<()>;

    /// Whether this is the start of an arc's line, up to somewhere before its capacity.
    fn is_truncated(&self, _line: &[u8]) -> bool {
        false
    }

    /// Counts the records in these lines, for a format in which line i describes node i.
    fn records(&self, _lines: &[u8]) -> u64 {
        0
    }
}

/// A run of whole lines, parsed on its own.
#[derive(Default)]
pub(crate) struct Block {
    pub(crate) arcs: Arcs,
    pub(crate) terminals: Vec<(usize, u32)>,
    pub(crate) balance: Balance,
    /// The file's records before the line being parsed.
    pub(crate) record: u64,
    /// A buffer for one line's integers.
    pub(crate) scratch: Vec<u64>,
    text: Vec<u8>,
    /// Lines parsed, up to and including one at fault.
    lines: u64,
    fault: Option<Error>,
    /// The line at fault is the file's last, and stops before its capacity.
    truncated: bool,
}

impl Block {
    /// Parses `text`, stopping at the first fault.
    fn parse(&mut self, grammar: &impl Grammar, line_limit: usize) {
        // Moved out, since neighbouring blocks share a cache line.
        let mut block = mem::take(self);
        let bytes = mem::take(&mut block.text);
        let (mut rest, mut lines) = (&bytes[..], 0);
        while !rest.is_empty() {
            lines += 1;
            if let Some(after) = grammar.quick(rest, &mut block) {
                rest = after;
                continue;
            }
            let (line, after) = text::split_line(rest);
            let checked = text::check_length(line, line_limit);
            if let Err(fault) = checked.and_then(|()| grammar.careful(line, &mut block)) {
                block.fault = Some(fault);
                block.truncated =
                    after.is_empty() && !text::ends_a_line(rest) && grammar.is_truncated(line);
                break;
            }
            rest = after;
        }
        (block.text, block.lines) = (bytes, lines);
        *self = block;
    }
}

/// What is known of a body once it has been read.
#[derive(Default)]
pub(crate) struct Totals {
    pub(crate) last_line: u64,
    pub(crate) records: u64,
    pub(crate) balance: Balance,
}

/// Adds the rest of `text` to `file`, whose header declares this many `arcs`.
pub(crate) fn read_body(
    text: Text<'_>,
    grammar: &impl Grammar,
    file: &mut Numbered,
    arcs: u64,
) -> Result<Totals> {
    let line_limit = text.line_limit();
    let totals = Totals {
        last_line: text.line(),
        ..Totals::default()
    };
    let mut body = Body {
        text,
        file,
        arcs,
        totals,
    };
    let (mut parsing, mut parsed) = (Vec::new(), Vec::new());
    body.fill(&mut parsing, grammar)?;
    while !parsing.is_empty() {
        let parse = |block: &mut Block| block.parse(grammar, line_limit);
        let ((), refilled) = rayon::join(
            || parsing.par_iter_mut().for_each(parse),
            || {
                body.merge(&mut parsed)?;
                body.fill(&mut parsed, grammar)
            },
        );
        refilled?;
        mem::swap(&mut parsing, &mut parsed);
    }
    body.merge(&mut parsed)?;
    Ok(body.totals)
}

struct Body<'a, 'f> {
    text: Text<'a>,
    file: &'f mut Numbered,
    arcs: u64,
    totals: Totals,
}

impl Body<'_, '_> {
    /// Reads a round of blocks, into the memory of the old ones.
    fn fill(&mut self, blocks: &mut Vec<Block>, grammar: &impl Grammar) -> Result<()> {
        // Several blocks a thread even out the load; the cap bounds the text in memory.
        let count = (4 * rayon::current_num_threads()).min(32);
        blocks.resize_with(count, Block::default);
        let mut filled = 0;
        while filled < count && self.text.next_block(&mut blocks[filled].text)? {
            blocks[filled].record = self.totals.records;
            self.totals.records += grammar.records(&blocks[filled].text);
            filled += 1;
        }
        blocks.truncate(filled);
        Ok(())
    }

    fn merge(&mut self, blocks: &mut [Block]) -> Result<()> {
        for block in blocks {
            self.totals.last_line += block.lines;
            self.totals.balance.absorb(mem::take(&mut block.balance));
            let line = self.totals.last_line;
            let appended = self.file.arcs.append(&mut block.arcs, self.arcs);
            appended.map_err(|error| error.at(line))?;
            for (side, node) in block.terminals.drain(..) {
                self.file.terminals[side].push(node);
            }
            let Some(fault) = block.fault.take() else {
                continue;
            };
            // A file that stops in the middle of an arc is better described by its count.
            if !block.truncated || self.file.arcs.len() as u64 >= self.arcs {
                return Err(fault.at(line));
            }
        }
        Ok(())
    }
}
