//! Formats whose nodes are numbers and whose header declares counts.

pub(crate) mod blocks;
pub(crate) mod digits;

use fulkerson_text::counted;
use rayon::prelude::*;

use crate::arcs::{Arcs, GRAIN};
use crate::draft::Draft;
use crate::error::{Error, Result, quoted};
use crate::{NodeNames, ReadOptions};

/// Unused nodes that are kept however few the arcs, as they cost next to nothing.
const SPARE_NODES: u64 = 1 << 16;

/// A count that a header claims.
#[derive(Clone, Copy)]
pub(crate) struct Declared {
    pub(crate) count: u64,
    pub(crate) line: u64,
}

impl Declared {
    /// Compares what was `found` with the count. A mismatch is an error on `last_line`, or a note.
    pub(crate) fn check(
        self,
        found: u64,
        noun: &str,
        last_line: u64,
        options: &ReadOptions,
    ) -> Result<Option<String>> {
        let Declared { count, line } = self;
        let (verb, cause) = match found.cmp(&count) {
            std::cmp::Ordering::Equal => return Ok(None),
            std::cmp::Ordering::Less => ("ends after", "it may be cut short"),
            std::cmp::Ordering::Greater => ("has", "the count may be out of date"),
        };
        let found = counted(found, noun);
        let message = format!("the file {verb} {found}, but line {line} declares {count}");
        if options.lenient {
            return Ok(Some(message));
        }
        let cure = format!("{cause}; pass --lenient to solve the arcs that are there");
        Err(Error::new(message).at(last_line).cure(cure))
    }
}

/// A file's arcs and terminals, still in its own node numbers.
#[derive(Default)]
pub(crate) struct Numbered {
    pub(crate) arcs: Arcs,
    pub(crate) terminals: [Vec<u32>; 2],
    pub(crate) first_through_node: u64,
    /// Whether there is a node 0 even if the file does not mention it.
    pub(crate) counts_from_zero: bool,
    /// Whether the header counts the nodes without bounding their numbers.
    pub(crate) may_be_sparse: bool,
    pub(crate) notes: Vec<String>,
}

pub(crate) fn parse_node(word: &str) -> Result<u32> {
    word.parse().map_err(|_| {
        let message = format!(
            "the node {} is not a number from 0 to the limit of {}",
            quoted(word),
            u32::MAX
        );
        Error::new(message).cure("for named nodes or larger numbers, use an edge list")
    })
}

pub(crate) fn parse_count(word: &str) -> Result<u64> {
    let refuse = |_| Error::new(format!("{} is not a count", quoted(word)));
    word.parse().map_err(refuse)
}

/// The numbers that a header allows its nodes.
pub(crate) struct NodeRange {
    least: u64,
    greatest: u64,
    declared: Declared,
}

impl NodeRange {
    pub(crate) fn new(least: u64, declared: Declared, options: &ReadOptions) -> NodeRange {
        let greatest = if options.lenient {
            u64::MAX
        } else {
            declared.count
        };
        NodeRange {
            least,
            greatest: greatest.min(u32::MAX.into()),
            declared,
        }
    }

    /// An arc's ends, if both are in range.
    #[inline]
    pub(crate) fn ends(&self, from: u64, to: u64) -> Option<[u32; 2]> {
        let allowed = from.max(to) <= self.greatest && from.min(to) >= self.least;
        allowed.then_some([from as u32, to as u32])
    }

    pub(crate) fn check(&self, node: u32) -> Result<u32> {
        if u64::from(node) < self.least {
            let message = format!("node {node} is out of range: this format counts from 1");
            return Err(Error::new(message).cure("add 1 to every node"));
        } else if u64::from(node) <= self.greatest {
            return Ok(node);
        }
        let (line, declared) = (self.declared.line, counted(self.declared.count, "node"));
        let message = format!("node {node} is out of range: line {line} declares {declared}");
        Err(Error::new(message).cure("correct the count, or pass --lenient to accept such nodes"))
    }
}

impl Numbered {
    /// Compares the number of arcs read with the declared one. The format calls them `noun`s.
    pub(crate) fn check_count(
        &mut self,
        arcs: Declared,
        noun: &str,
        last_line: u64,
        options: &ReadOptions,
    ) -> Result<()> {
        let note = arcs.check(self.arcs.len() as u64, noun, last_line, options)?;
        self.notes.extend(note);
        Ok(())
    }

    /// Numbers the nodes from 0. They count from 1 in the file, unless it mentions a node 0.
    pub(crate) fn into_draft(mut self, declared: Declared, options: &ReadOptions) -> Result<Draft> {
        if options.unit_capacities {
            self.arcs.make_unit();
        }
        let asked = options.sources.iter().chain(&options.sinks);
        let asked = asked.filter_map(|name| name.trim().parse::<u32>().ok());
        let (least, greatest) = self.range();
        let first = least.min((!self.counts_from_zero).into());
        let used = (u64::from(greatest) + 1).saturating_sub(first.into());
        if used > declared.count && self.may_be_sparse {
            let numbers = self.numbers_in_use(std::iter::empty());
            if numbers.len() as u64 <= declared.count {
                return Ok(self.keep_only(&numbers));
            }
        }
        if used > declared.count {
            let Declared { count, line } = declared;
            let message = format!(
                "the nodes run from {first} to {greatest}, which is {used}, but line {line} declares {count}"
            );
            if !options.lenient {
                let cure = "correct the count, or pass --lenient to accept them all";
                return Err(Error::new(message).at(line).cure(cure));
            }
            self.notes.push(message);
        }
        let nodes = used.max(declared.count);
        if nodes <= 2 * self.arcs.len() as u64 + SPARE_NODES {
            let names = NodeNames::consecutive(first, nodes as usize);
            return Ok(self.renumber(names, |number| number.saturating_sub(first)));
        }
        let exists = |&number: &u32| number >= first && u64::from(number - first) < nodes;
        let numbers = self.numbers_in_use(asked.filter(exists));
        let kept = numbers.len();
        let note = format!("only {kept} of the {nodes} nodes are in use; the others are left out");
        self.notes.push(note);
        Ok(self.keep_only(&numbers))
    }

    fn keep_only(self, numbers: &[u32]) -> Draft {
        let rank = |number| numbers.partition_point(|&other| other < number) as u32;
        self.renumber(NodeNames::sparse(numbers.to_vec()), rank)
    }

    /// The least and the greatest number in the file.
    fn range(&self) -> (u32, u32) {
        let empty = (u32::MAX, 0);
        let join = |a: (u32, u32), b: (u32, u32)| (a.0.min(b.0), a.1.max(b.1));
        let of = |numbers: &[u32]| numbers.iter().map(|&n| (n, n)).fold(empty, join);
        let ends = self.arcs.ends.as_flattened().par_chunks(2 * GRAIN);
        let of_arcs = ends.map(of).reduce(|| empty, join);
        join(of_arcs, of(&self.terminals.concat()))
    }

    fn numbers_in_use(&self, asked: impl Iterator<Item = u32>) -> Vec<u32> {
        let mut numbers = self.arcs.ends.as_flattened().to_vec();
        numbers.extend(asked.chain(self.terminals.concat()));
        numbers.par_sort_unstable();
        numbers.dedup();
        numbers
    }

    fn renumber(mut self, names: NodeNames, node_of: impl Fn(u32) -> u32 + Sync) -> Draft {
        let ends = self.arcs.ends.as_flattened_mut().par_chunks_mut(2 * GRAIN);
        ends.for_each(|chunk| chunk.iter_mut().for_each(|end| *end = node_of(*end)));
        let nodes_of = |numbers: Vec<u32>| numbers.iter().map(|&n| node_of(n) as usize).collect();
        let first_through = u32::try_from(self.first_through_node).unwrap_or(u32::MAX);
        Draft {
            terminals: self.terminals.map(nodes_of),
            first_through_node: node_of(first_through) as usize,
            notes: self.notes,
            ..Draft::new(self.arcs, names)
        }
    }
}
