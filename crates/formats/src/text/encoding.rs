//! UTF-8, UTF-16 and Windows-1252, and files that are not text at all.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::decompress::blame;
use super::source::{Source, sniff};
use crate::error::{Error, Result};

/// Turns UTF-16 into UTF-8. Other text passes untouched, to be decoded piece by piece.
pub(super) fn transcoded(source: Source<'_>) -> Result<Source<'_>> {
    let (head, source) = sniff(source).map_err(blame)?;
    let encoding = utf16(&head);
    refuse_binary(&head, encoding.is_some())?;
    if encoding.is_none() {
        return Ok(source);
    }
    let mut builder = DecodeReaderBytesBuilder::new();
    Ok(Box::new(builder.encoding(encoding).build(source)))
}

/// Without a byte-order mark, UTF-16 shows in the zero that goes with each ASCII character.
fn utf16(head: &[u8]) -> Option<&'static Encoding> {
    let zeros = |parity| head.iter().skip(parity).step_by(2).filter(|b| **b == 0);
    let (even, odd) = (zeros(0).count(), zeros(1).count());
    match head {
        [0xFF, 0xFE, ..] => Some(UTF_16LE),
        [0xFE, 0xFF, ..] => Some(UTF_16BE),
        _ if odd > head.len() / 4 && even < odd / 4 => Some(UTF_16LE),
        _ if even > head.len() / 4 && odd < even / 4 => Some(UTF_16BE),
        _ => None,
    }
}

const FROM_WORKBOOK: &str = "python -c \"import pandas, sys; \
    pandas.read_excel(sys.argv[1], header=None, dtype=str, na_filter=False).to_csv('network.csv', header=False, index=False)\" FILE";

fn refuse_binary(head: &[u8], utf16: bool) -> Result<()> {
    let before_padding = head.iter().rev().skip_while(|byte| **byte == 0);
    let this_is = |what| Error::new(format!("this is {what}, which cannot be read"));
    let workbook = |what, cure| Err(this_is(what).cure(cure).command(FROM_WORKBOOK));
    let (what, cure) = match head {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => ("UTF-32 text", "save it as UTF-8"),
        [b'P', b'K', 3, 4, ..] => {
            let cure = "unpack an archive; save a sheet as CSV, or convert the first with:";
            return workbook("a zip archive or an Excel workbook", cure);
        }
        [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            return workbook(
                "an Excel workbook",
                "save a sheet as CSV, or convert the first with:",
            );
        }
        [b'B', b'Q', b'P', b'B', b'O', 0..=9, ..] | [b'b', b'q', b'p', b'b', b'o', 0..=9, ..] => (
            "a QPBO problem of the vision benchmark",
            "convert it with that benchmark's `bench_io bq_to_dimacs FILE`",
        ),
        _ if head.get(257..262) == Some(b"ustar") => ("a tar archive", "unpack it first"),
        _ if !utf16 && before_padding.copied().any(|byte| byte == 0) => {
            ("a binary file", "of binary formats, only .bbk is read")
        }
        _ => return Ok(()),
    };
    Err(this_is(what).cure(cure))
}

/// UTF-8 if it is valid as such; otherwise Windows-1252, and then the result is owned.
pub(crate) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    match std::str::from_utf8(bytes) {
        Ok(text) => Cow::Borrowed(text),
        Err(_) => WINDOWS_1252.decode_without_bom_handling(bytes).0,
    }
}

/// Removes what an editor does not show: spaces, byte-order marks, DOS's end of file and padding.
#[inline]
pub(crate) fn trim(text: &str) -> &str {
    let is_visible = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
    if is_visible(text.as_bytes().first()) && is_visible(text.as_bytes().last()) {
        return text;
    }
    text.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200B}' | '\u{1A}' | '\0')
    })
}
