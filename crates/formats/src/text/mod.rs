//! Any input as a stream of lines, a block at a time, so that a file is never held whole.

mod decompress;
mod encoding;
mod lines;
mod source;

use std::io::Read;
use std::mem;

pub(crate) use decompress::blame;
pub(crate) use encoding::{decode, trim};
pub(crate) use lines::{check_length, ends_a_line, lines, split_line};
pub(crate) use source::Source;

use crate::error::Result;
use crate::limits::{LINE_BYTES, LONG_LINE_BYTES};

/// Small enough to be parsed while it is still in cache.
pub(crate) const BLOCK_BYTES: usize = 256 << 10;

/// Decompressed text in UTF-8 or Windows-1252, read by lines or by blocks of whole lines.
pub(crate) struct Text<'a> {
    source: Source<'a>,
    exhausted: bool,
    block: Vec<u8>,
    /// Where the unread part of `block` starts.
    at: usize,
    /// The unfinished line that follows `block`.
    carried: Vec<u8>,
    line: u64,
    line_limit: usize,
    /// Whether `block` ends inside a line that is past the limit.
    overlong: bool,
}

/// The first bytes of the input once it is decompressed, and all of it.
pub(crate) fn unpack<'a>(reader: impl Read + Send + 'a) -> Result<(Vec<u8>, Source<'a>)> {
    source::sniff(decompress::decompressed(reader)?).map_err(blame)
}

impl<'a> Text<'a> {
    pub(crate) fn open(reader: impl Read + Send + 'a) -> Result<Text<'a>> {
        Text::decode(decompress::decompressed(reader)?)
    }

    /// For a source that is already decompressed.
    pub(crate) fn decode(source: Source<'a>) -> Result<Text<'a>> {
        let mut text = Text {
            source: encoding::transcoded(source)?,
            exhausted: false,
            block: Vec::new(),
            at: 0,
            carried: Vec::new(),
            line: 0,
            line_limit: LINE_BYTES,
            overlong: false,
        };
        text.refill()?;
        Ok(text)
    }

    /// For a format whose lines grow with the network. Call it before any is read.
    pub(crate) fn allow_long_lines(&mut self) -> Result<()> {
        self.line_limit = LONG_LINE_BYTES;
        if mem::take(&mut self.overlong) {
            self.carried = mem::take(&mut self.block);
            self.refill()?;
        }
        Ok(())
    }

    pub(crate) fn line_limit(&self) -> usize {
        self.line_limit
    }

    /// The unread bytes, for a format that has no lines. Pass its errors to [`blame`].
    pub(crate) fn into_source(mut self) -> Source<'a> {
        self.block.drain(..self.at);
        self.block.append(&mut self.carried);
        Box::new(std::io::Cursor::new(self.block).chain(self.source))
    }

    /// Whether [`Text::peek`] reaches to the end of the file.
    pub(crate) fn is_whole(&self) -> bool {
        self.exhausted
    }

    /// The unread lines of the current block.
    pub(crate) fn peek(&self) -> &[u8] {
        &self.block[self.at..]
    }

    /// The number of the last line that [`Text::next_line`] gave.
    pub(crate) fn line(&self) -> u64 {
        self.line
    }

    /// The next line, without its line end.
    pub(crate) fn next_line(&mut self) -> Result<Option<&[u8]>> {
        if self.peek().is_empty() && !self.refill()? {
            return Ok(None);
        }
        let (line, rest) = split_line(&self.block[self.at..]);
        self.at = self.block.len() - rest.len();
        self.line += 1;
        check_length(line, self.line_limit).map_err(|error| error.at(self.line))?;
        Ok(Some(line))
    }

    /// Swaps the next whole lines into `block`, or says that there are none.
    /// Counting them and checking their length is then up to the caller.
    pub(crate) fn next_block(&mut self, block: &mut Vec<u8>) -> Result<bool> {
        self.block.drain(..mem::take(&mut self.at));
        let more = !self.block.is_empty() || self.refill()?;
        mem::swap(block, &mut self.block);
        self.block.clear();
        Ok(more)
    }

    fn refill(&mut self) -> Result<bool> {
        self.at = 0;
        self.block.clear();
        self.block.append(&mut self.carried);
        while !self.exhausted && !self.overlong {
            // The bytes already in the block have no line end, except perhaps the last.
            let searched = self.block.len().saturating_sub(1);
            match searched < BLOCK_BYTES {
                true => self.block.reserve_exact(BLOCK_BYTES),
                false => self.block.reserve(BLOCK_BYTES),
            }
            let mut source = self.source.by_ref().take(BLOCK_BYTES as u64);
            let read = source.read_to_end(&mut self.block);
            if read.map_err(blame)? < BLOCK_BYTES {
                self.exhausted = true;
            } else if let Some(end) = lines::end_of_whole_lines(&self.block[searched..]) {
                self.carried.extend(self.block.drain(searched + end..));
                break;
            } else {
                // The caller refuses such a line, since only it knows the line's number.
                self.overlong = self.block.len() > self.line_limit + 1;
            }
        }
        Ok(!self.block.is_empty())
    }
}
