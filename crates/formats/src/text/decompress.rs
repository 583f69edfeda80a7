//! gzip, bzip2, xz and zstd, recognised by their first bytes.

use std::io::{self, BufRead, BufReader, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use bzip2::bufread::BzDecoder;
use flate2::bufread::GzDecoder;
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};

use super::source::{Source, sniff};
use crate::error::{Error, Result};
use crate::limits::{EXPANSION_RATIO, FREE_EXPANSION_BYTES, WINDOW_BYTES};

pub(super) fn decompressed<'a>(reader: impl Read + Send + 'a) -> Result<Source<'a>> {
    let (head, source) = sniff(Box::new(reader)).map_err(blame)?;
    let meter = Arc::new(Meter::default());
    let input = |source| BufReader::new(Metered(source, Arc::clone(&meter)));
    let (name, decoder): (_, Source<'a>) = match head[..] {
        [0x1F, 0x8B, ..] => {
            let decoder = Members::new(input(source), GzDecoder::new, GzDecoder::into_inner);
            ("gzip", Box::new(decoder))
        }
        [b'B', b'Z', b'h', b'1'..=b'9', 0x31 | 0x17, 0x41 | 0x72, ..] => {
            let decoder = Members::new(input(source), BzDecoder::new, BzDecoder::into_inner);
            ("bzip2", Box::new(decoder))
        }
        [0xFD, b'7', b'z', b'X', b'Z', 0, ..] => {
            // The decoder's limit includes its own small buffers.
            let kib = (WINDOW_BYTES >> 10) + 1024;
            let decoder = lzma_rust2::XzReader::new_mem_limit(input(source), true, kib);
            ("xz", Box::new(decoder))
        }
        [0x28, 0xB5, 0x2F, 0xFD, ..] | [0x50..=0x5F, 0x2A, 0x4D, 0x18, ..] => {
            ("zstd", Box::new(ZstdFrames::new(input(source))))
        }
        _ => return Ok(source),
    };
    Ok(Box::new(Guarded {
        name,
        decoder,
        meter,
        produced: 0,
    }))
}

/// Tells a fault in the data, which [`Guarded`] wraps, from a failure of the system.
pub(crate) fn blame(error: io::Error) -> Error {
    error.downcast().unwrap_or_else(Error::io)
}

/// The compressed bytes read so far, and whether reading them failed.
#[derive(Default)]
struct Meter {
    consumed: AtomicU64,
    system_failed: AtomicBool,
}

struct Metered<'a>(Source<'a>, Arc<Meter>);

impl Read for Metered<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.0.read(buffer);
        self.1.system_failed.store(read.is_err(), Relaxed);
        read.inspect(|&bytes| _ = self.1.consumed.fetch_add(bytes as u64, Relaxed))
    }
}

/// A decoder that stops at the limit on decompressed size.
struct Guarded<'a> {
    name: &'static str,
    decoder: Source<'a>,
    meter: Arc<Meter>,
    produced: u64,
}

impl Read for Guarded<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let name = self.name;
        let read = self.decoder.read(buffer).map_err(|error| {
            let explained = error.get_ref().is_some_and(|cause| cause.is::<Error>());
            if explained || self.meter.system_failed.load(Relaxed) {
                return error;
            } else if error.kind() == io::ErrorKind::OutOfMemory {
                let gib = WINDOW_BYTES >> 30;
                return past_limit(format!(
                    "the {name} data needs a window past the limit of {gib} GiB"
                ));
            }
            let message = format!("the {name} data is damaged or cut short: {error}");
            io::Error::other(Error::new(message).cure("fetch or compress the file again"))
        })?;
        self.produced += read as u64;
        check_expansion(name, self.produced, self.meter.consumed.load(Relaxed))?;
        Ok(read)
    }
}

fn check_expansion(name: &str, produced: u64, consumed: u64) -> io::Result<()> {
    if produced <= FREE_EXPANSION_BYTES + EXPANSION_RATIO * consumed {
        return Ok(());
    }
    Err(past_limit(format!(
        "the {name} data expands past the limit of {} MiB plus {EXPANSION_RATIO} times its size",
        FREE_EXPANSION_BYTES >> 20
    )))
}

fn past_limit(message: String) -> io::Error {
    io::Error::other(Error::new(message).cure("if the file is sound, decompress it first"))
}

/// Passes over the zeros with which tapes and archivers pad a file; says whether anything follows.
fn skip_padding(input: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let buffered = input.fill_buf()?;
        match buffered.iter().take_while(|byte| **byte == 0).count() {
            0 => return Ok(!buffered.is_empty()),
            zeros => input.consume(zeros),
        }
    }
}

/// Every member of a gzip or bzip2 file: their crates' own readers take padding for damage.
struct Members<R, D> {
    decoder: Option<D>,
    open: fn(R) -> D,
    close: fn(D) -> R,
}

impl<R, D> Members<R, D> {
    fn new(input: R, open: fn(R) -> D, close: fn(D) -> R) -> Self {
        let decoder = Some(open(input));
        Members {
            decoder,
            open,
            close,
        }
    }
}

impl<R: BufRead, D: Read> Read for Members<R, D> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = &mut self.decoder {
            let read = decoder.read(buffer)?;
            if read > 0 || buffer.is_empty() {
                return Ok(read);
            }
            if let Some(mut input) = self.decoder.take().map(self.close)
                && skip_padding(&mut input)?
            {
                self.decoder = Some((self.open)(input));
            }
        }
        Ok(0)
    }
}

/// Every frame of a zstd file, checksums checked: `ruzstd`'s own reader ends with the first.
struct ZstdFrames<R> {
    input: R,
    frame: FrameDecoder,
    in_frame: bool,
    /// The most that the frame's window can hold, and that it can have been given so far.
    window: u64,
    decoded: u64,
}

impl<R: BufRead> ZstdFrames<R> {
    const BLOCK_BYTES: u64 = 128 << 10;

    fn new(input: R) -> Self {
        ZstdFrames {
            input,
            frame: FrameDecoder::new(),
            in_frame: false,
            window: 0,
            decoded: 0,
        }
    }

    fn start_frame(&mut self) -> io::Result<()> {
        use {FrameDecoderError::ReadFrameHeaderError as Header, ReadFrameHeaderError::SkipFrame};
        // A reused decoder allocates its whole window at once; a new one grows as needed.
        self.frame = FrameDecoder::new();
        self.frame.set_max_window_size(WINDOW_BYTES.into());
        let mut head = [0; 6];
        self.input.read_exact(&mut head)?;
        match self.frame.reset(head.chain(&mut self.input)) {
            Ok(()) => (self.in_frame, self.decoded) = (true, 0),
            Err(Header(SkipFrame { length, .. })) => {
                let mut skipped = self.input.by_ref().take(length.into());
                io::copy(&mut skipped, &mut io::sink())?;
            }
            Err(FrameDecoderError::WindowSizeTooBig { .. }) => {
                return Err(io::ErrorKind::OutOfMemory.into());
            }
            Err(error) => return Err(io::Error::other(error)),
        }
        let [.., flags, descriptor] = head;
        self.window = match flags & 0x20 {
            0 => (8 + u64::from(descriptor & 7)) << (7 + (descriptor >> 3)),
            _ => self.frame.content_size(),
        };
        Ok(())
    }

    fn decode_block(&mut self) -> io::Result<()> {
        // Nothing comes out until the window is full, so its size is checked here.
        let held = self.decoded.min(self.window);
        check_expansion("zstd", held, self.frame.bytes_read_from_source())?;
        self.decoded += Self::BLOCK_BYTES;
        let one_block = BlockDecodingStrategy::UptoBlocks(1);
        let decoded = self.frame.decode_blocks(&mut self.input, one_block);
        decoded.map(drop).map_err(io::Error::other)
    }

    fn end_frame(&mut self) -> io::Result<()> {
        self.in_frame = false;
        match self.frame.get_checksum_from_data() {
            Some(stored) if Some(stored) != self.frame.get_calculated_checksum() => {
                Err(io::Error::other("wrong checksum"))
            }
            _ => Ok(()),
        }
    }
}

impl<R: BufRead> Read for ZstdFrames<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if !self.in_frame {
                if !skip_padding(&mut self.input)? {
                    return Ok(0);
                }
                self.start_frame()?;
            } else if self.frame.can_collect() > 0 {
                return self.frame.read(buffer);
            } else if self.frame.is_finished() {
                self.end_frame()?;
            } else {
                self.decode_block()?;
            }
        }
    }
}
