//! The `.bbk` files of Jensen, Jeppesen, Dahl and Dahl's computer-vision benchmark.
//!
//! All is little-endian: `BBQ`, the type codes of the neighbours' and the terminals' capacities,
//! and three `u64` that count nodes, terminal records and neighbour records. Then come the two
//! arrays of C structs, `{node, from source, to sink}` and `{i, j, capacity, reverse capacity}`.
//! After `bbq`, each array is a `u64` length and one raw Snappy block.

use std::cmp::Ordering;
use std::fmt::Display;
use std::io::Read;

use fulkerson_text::counted;

use crate::ReadOptions;
use crate::arcs::Arcs;
use crate::draft::Draft;
use crate::error::{Error, Result};
use crate::numbered::{Declared, Numbered};
use crate::reader::{Parser, Reader};
use crate::text::{self, Source};

pub(crate) const READER: Reader = Reader {
    title: "a .bbk file",
    takes: &[],
    parser: Parser::Binary { recognises, read },
};

const HEADER_BYTES: u64 = 29;

/// Records in a batch: few enough to be parsed while they are still in cache.
const RECORDS_PER_CHUNK: usize = 1 << 13;

/// Snappy's longest copy makes 64 bytes of 3.
const SNAPPY_RATIO: usize = 22;

/// Text may start with `BBQ`, but has no zero where the count of nodes ends.
fn recognises(head: &[u8]) -> bool {
    matches!(head, [b'B', b'B', b'Q', ..] | [b'b', b'b', b'q', ..])
        && head.iter().take(13).any(|&byte| byte < b'\t')
}

fn read(mut source: Source<'_>, options: &ReadOptions) -> Result<Draft> {
    let mut header = Vec::new();
    fill(&mut source, HEADER_BYTES, &mut header)?;
    if !recognises(&header) || header.len() as u64 != HEADER_BYTES {
        let message = "the .bbk header is missing or cut short";
        return Err(Error::new(message).cure("fetch the file again"));
    }
    let [nodes, terminals, neighbours] = [5, 13, 21].map(|at| word(&header[at..]));
    if nodes >= u64::from(u32::MAX) {
        let message = format!("{nodes} nodes are past the limit of {}", u32::MAX - 1);
        return Err(Error::new(message));
    }
    let mut arrays = Arrays {
        source,
        compressed: header[0] == b'b',
        lenient: options.lenient,
        nodes: nodes as u32,
        most_arcs: terminals.saturating_add(neighbours).saturating_mul(2),
        file: Numbered::default(),
    };
    arrays.read(Array::Terminal, header[4], terminals)?;
    arrays.read(Array::Neighbour, header[3], neighbours)?;
    fill(&mut arrays.source, 512, &mut header)?;
    if header.iter().any(|&byte| byte != 0) {
        arrays.forgive("the file goes on after the records that its header declares".to_owned())?;
    }
    let mut file = arrays.file;
    file.terminals = [vec![nodes as u32], vec![nodes as u32 + 1]];
    file.counts_from_zero = true;
    let (count, line) = (nodes + 2, 0);
    file.into_draft(Declared { count, line }, options)
}

#[derive(Clone, Copy)]
enum Array {
    Terminal,
    Neighbour,
}

impl Array {
    fn noun(self) -> &'static str {
        match self {
            Array::Terminal => "terminal record",
            Array::Neighbour => "neighbour record",
        }
    }

    /// Where a record's two capacities start.
    fn offset(self) -> usize {
        match self {
            Array::Terminal => 8,
            Array::Neighbour => 16,
        }
    }
}

struct Arrays<'a> {
    source: Source<'a>,
    compressed: bool,
    lenient: bool,
    nodes: u32,
    most_arcs: u64,
    file: Numbered,
}

impl Arrays<'_> {
    fn read(&mut self, array: Array, type_code: u8, count: u64) -> Result<()> {
        match type_code {
            0 => self.read_as(array, count, u8::from_le_bytes),
            1 => self.read_as(array, count, i8::from_le_bytes),
            2 => self.read_as(array, count, u16::from_le_bytes),
            3 => self.read_as(array, count, i16::from_le_bytes),
            4 => self.read_as(array, count, u32::from_le_bytes),
            5 => self.read_as(array, count, i32::from_le_bytes),
            6 => self.read_as(array, count, u64::from_le_bytes),
            7 => self.read_as(array, count, i64::from_le_bytes),
            8 => self.read_as(array, count, f32::from_le_bytes),
            9 => self.read_as(array, count, f64::from_le_bytes),
            _ => Err(Error::new(format!("{type_code} is no .bbk type code"))
                .cure("fetch the file again")),
        }
    }

    fn read_as<const N: usize, T: Stored>(
        &mut self,
        array: Array,
        count: u64,
        decode: impl Fn([u8; N]) -> T,
    ) -> Result<()> {
        let size = (array.offset() + 2 * N).next_multiple_of(8);
        let (mut bytes, mut arcs, mut found) = (Vec::new(), Arcs::default(), 0);
        let mut unread = count.saturating_mul(size as u64);
        loop {
            if self.compressed {
                bytes = self.decompress(array, unread)?;
            } else {
                let wanted = unread.min((RECORDS_PER_CHUNK * size) as u64);
                fill(&mut self.source, wanted, &mut bytes)?;
            }
            unread -= bytes.len() as u64;
            for chunk in bytes.chunks(RECORDS_PER_CHUNK * size) {
                for record in chunk.chunks_exact(size) {
                    found += 1;
                    let (values, _) = record[array.offset()..].as_chunks();
                    let pushed = self.ends(array, record).and_then(|[forth, back]| {
                        decode(values[0]).push(forth, &mut arcs)?;
                        decode(values[1]).push(back, &mut arcs)
                    });
                    pushed.map_err(|error| error.within(&format!("{} {found}", array.noun())))?;
                }
                self.file.arcs.append(&mut arcs, self.most_arcs)?;
            }
            if unread == 0 {
                return Ok(());
            } else if bytes.is_empty() {
                let found = counted(found, array.noun());
                return self.forgive(format!("the file is cut short after {found} of {count}"));
            }
        }
    }

    /// The ends of a record's two arcs. The source and the sink follow the file's nodes.
    #[inline]
    fn ends(&self, array: Array, record: &[u8]) -> Result<[[u32; 2]; 2]> {
        let node = |at: usize| match word(&record[at..]) {
            node if node < self.nodes.into() => Ok(node as u32),
            node => Err(out_of_range(node, self.nodes)),
        };
        let first = node(0)?;
        Ok(match array {
            Array::Terminal => [[self.nodes, first], [first, self.nodes + 1]],
            Array::Neighbour => node(8).map(|second| [[first, second], [second, first]])?,
        })
    }

    /// The next Snappy block, which should hold `length` bytes.
    fn decompress(&mut self, array: Array, length: u64) -> Result<Vec<u8>> {
        let mut block = Vec::new();
        fill(&mut self.source, 8, &mut block)?;
        let stored = if block.len() == 8 { word(&block) } else { 0 };
        fill(&mut self.source, stored, &mut block)?;
        if length == 0 && block.is_empty() {
            return Ok(block);
        }
        let claimed = snap::raw::decompress_len(&block).ok();
        let sound =
            claimed.is_some_and(|it| it as u64 == length && it / SNAPPY_RATIO <= block.len());
        let bytes = sound.then(|| snap::raw::Decoder::new().decompress_vec(&block).ok());
        bytes.flatten().ok_or_else(|| {
            let message = format!("the compressed {}s are damaged or cut short", array.noun());
            Error::new(message).cure("fetch the file again")
        })
    }

    fn forgive(&mut self, fault: String) -> Result<()> {
        if !self.lenient {
            let cure = "fetch it again, or pass --lenient to solve the arcs that were read";
            return Err(Error::new(fault).cure(cure));
        }
        self.file.notes.push(fault);
        Ok(())
    }
}

#[cold]
fn out_of_range(node: u64, nodes: u32) -> Error {
    let nodes = counted(nodes, "node");
    Error::new(format!(
        "node {node} is out of range: the header declares {nodes}, from 0"
    ))
}

/// A type in which capacities are stored.
trait Stored: Copy {
    /// A record has room for two arcs, and a zero where it holds only one.
    fn push(self, ends: [u32; 2], arcs: &mut Arcs) -> Result<()>;
}

macro_rules! stored {
    ($($kind:ty),* => $wide:ty, $push:ident) => {
        $(impl Stored for $kind {
            #[inline]
            fn push(self, ends: [u32; 2], arcs: &mut Arcs) -> Result<()> {
                match self.partial_cmp(&Self::default()) {
                    Some(Ordering::Greater) => arcs.$push(ends, self as $wide),
                    Some(Ordering::Equal) => {}
                    _ => return Err(no_capacity(&self)),
                }
                Ok(())
            }
        })*
    };
}
stored!(u8, i8, u16, i16, u32, i32, u64, i64 => u64, push_integer);
stored!(f32, f64 => f64, push_float);

#[cold]
fn no_capacity(number: &dyn Display) -> Error {
    Error::new(format!("the capacity {number} is negative or not a number"))
}

#[inline]
fn word(bytes: &[u8]) -> u64 {
    u64::from_le_bytes(bytes.as_chunks().0[0])
}

/// Replaces `bytes` with the next `count`, or as many as there are.
fn fill(source: &mut Source<'_>, count: u64, bytes: &mut Vec<u8>) -> Result<()> {
    bytes.clear();
    let read = source.take(count).read_to_end(bytes);
    read.map(drop).map_err(text::blame)
}
