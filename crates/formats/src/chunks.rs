//! Writing millions of lines: they are formatted in parallel, and written in order.

use std::io::{self, Write};
use std::ops::Range;

use fulkerson::Amount;
use rayon::prelude::*;

const LINES_PER_CHUNK: usize = 1 << 13;

/// Writes what `format` appends for each index below `count`.
pub(crate) fn write_lines(
    out: &mut dyn Write,
    count: usize,
    format: impl Fn(&mut Vec<u8>, usize) + Sync,
) -> io::Result<()> {
    write_chunks(out, count, &|chunk, lines| {
        lines.for_each(|index| format(chunk, index));
    })
}

/// It is not generic, so rayon's code is compiled once.
fn write_chunks(
    out: &mut dyn Write,
    count: usize,
    format: &(dyn Fn(&mut Vec<u8>, Range<usize>) + Sync),
) -> io::Result<()> {
    let mut chunks = vec![Vec::new(); (4 * rayon::current_num_threads()).min(32)];
    for round in (0..count).step_by(chunks.len() * LINES_PER_CHUNK) {
        chunks.par_iter_mut().enumerate().for_each(|(i, place)| {
            // Moved out, since neighbouring chunks share a cache line.
            let mut chunk = std::mem::take(place);
            chunk.clear();
            let first = round + i * LINES_PER_CHUNK;
            format(&mut chunk, first..count.min(first + LINES_PER_CHUNK));
            *place = chunk;
        });
        chunks.iter().try_for_each(|chunk| out.write_all(chunk))?;
    }
    Ok(())
}

#[inline]
pub(crate) fn push_integer(line: &mut Vec<u8>, integer: impl itoa::Integer) {
    line.extend_from_slice(itoa::Buffer::new().format(integer).as_bytes());
}

#[inline]
pub(crate) fn push_amount(line: &mut Vec<u8>, amount: &Amount) {
    match amount.to_u64() {
        Some(integer) => push_integer(line, integer),
        None => line.extend_from_slice(amount.to_string().as_bytes()),
    }
}
