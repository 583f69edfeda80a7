//! Short files that ask further questions about a network, and the one that lists terminals.

use std::io::Read;

use crate::columns::headings::names_both_ends;
use crate::error::{Error, Result, quoted};
use crate::loaded::Loaded;
use crate::table::{Cells, Delimiter};
use crate::text::{self, Text};

/// Reads lines `SOURCE SINK`, in the names of `input`. A name with spaces is in double quotes.
///
/// # Errors
/// If the file cannot be read or has no pair, or a line is malformed, names no node, or the same
/// node twice.
pub fn read_pairs(
    reader: impl Read + Send,
    label: &str,
    input: &Loaded,
) -> Result<Vec<[usize; 2]>> {
    let (names, mut pairs) = (&input.names, Vec::new());
    for_each_line(reader, label, |content, _| {
        let known = |cells: &Cells| {
            cells.width() == 2 && cells.iter().take(2).all(|name| names.find(name).is_some())
        };
        let cells = split(content, known);
        if content.is_empty() || pairs.is_empty() && !known(&cells) && names_both_ends(cells.iter())
        {
            return Ok(());
        } else if cells.width() != 2 {
            let message = format!("expected `SOURCE SINK`, found {}", quoted(content));
            return Err(Error::new(message).cure("put a name with spaces in double quotes"));
        }
        let source = names.find_terminal("source", cells.get(0))?;
        let sink = names.find_terminal("sink", cells.get(1))?;
        if source == sink {
            let message = format!(
                "the source and the sink are the same node, {}",
                names.name(sink)
            );
            return Err(Error::new(message).cure("name two different nodes"));
        }
        pairs.push([source, sink]);
        Ok(())
    })?;
    if pairs.is_empty() {
        let cure = "write `SOURCE SINK` on each line";
        return Err(Error::new("there is no pair in it")
            .cure(cure)
            .in_file(label));
    }
    Ok(pairs)
}

/// Gives `visit` each line that is no comment, with its number.
pub(crate) fn for_each_line(
    reader: impl Read + Send,
    label: &str,
    mut visit: impl FnMut(&str, u64) -> Result<()>,
) -> Result<()> {
    let read = || {
        let (mut text, mut line) = (Text::open(reader)?, 0);
        while let Some(bytes) = text.next_line()? {
            line += 1;
            let content = text::decode(bytes);
            let content = text::trim(&content);
            if !content.starts_with('#') {
                visit(content, line).map_err(|error| error.at(line))?;
            }
        }
        Ok(())
    };
    read().map_err(|error: Error| error.in_file(label))
}

/// Splits a line in the first way that `fits`, or else that gives two or three cells, or else at blanks.
pub(crate) fn split(line: &str, fits: impl Fn(&Cells) -> bool) -> Cells {
    let delimiters = [b'\t', b',', b';'].map(Delimiter::Byte).into_iter();
    let mut ways = delimiters.chain([Delimiter::Blanks]).map(|delimiter| {
        let mut cells = Cells::default();
        cells.split(line.as_bytes(), delimiter);
        cells
    });
    let found = ways.clone().find(&fits);
    let found = found.or_else(|| ways.clone().find(|cells| cells.width() == 2));
    let found = found.or_else(|| ways.clone().find(|cells| cells.width() == 3));
    found.or(ways.next_back()).unwrap_or_default()
}
