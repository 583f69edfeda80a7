//! The way in: from any file to a network.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use fulkerson::Instance;

use crate::draft;
use crate::error::{Error, Result};
use crate::format::every_format;
use crate::reader::{Parser, Reader};
use crate::text::{self, Text};
use crate::{Format, Loaded, ReadOptions, foreign};

impl Loaded {
    /// Treats an instance as its DIMACS file would be: nodes are numbered from 1, and the
    /// terminals, direction and unit capacities in `options` apply. `label` stands for the file in
    /// messages.
    ///
    /// # Errors
    /// If `options` names a node that is not there, or a column.
    pub fn from_instance(instance: Instance, label: &str, options: &ReadOptions) -> Result<Loaded> {
        let title = "a generated network";
        let checked = options.check(title, &[]);
        let loaded = checked.and_then(|()| draft::adopt(instance, title, options));
        loaded.map_err(|error| error.in_file(label))
    }
}

/// Reads the network in a file of any supported format, compression and encoding.
///
/// Takes linear time, and memory in proportion to the data, whatever a header claims. DIMACS,
/// Matrix Market and METIS are parsed on all threads of the current rayon pool.
///
/// # Errors
/// If the file cannot be read, is malformed, ambiguous or past a limit, if an option does not
/// apply to its format, or if neither it nor `options` gives a source and a sink.
pub fn read_network(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Loaded> {
    let label = path.as_ref().display().to_string();
    let file = File::open(path).map_err(|error| Error::io(error).in_file(&label))?;
    read_network_from(file, &label, options)
}

/// Like [`read_network`], from any reader. `label` stands for the file in messages.
///
/// # Errors
/// As for [`read_network`].
pub fn read_network_from(
    reader: impl Read + Send,
    label: &str,
    options: &ReadOptions,
) -> Result<Loaded> {
    load(reader, options).map_err(|error| error.in_file(label))
}

macro_rules! dispatch {
    ($($(#[$doc:meta])* $variant:ident $names:tt => $($module:ident)::+,)*) => {
        fn reader(format: Format) -> &'static Reader {
            match format {
                $(Format::$variant => &crate::$($module)::+::READER,)*
            }
        }
    };
}
every_format!(dispatch);

fn load(input: impl Read + Send, options: &ReadOptions) -> Result<Loaded> {
    let (head, source) = text::unpack(input)?;
    let binary =
        || find(|parser| matches!(parser, Parser::Binary { recognises, .. } if recognises(&head)));
    let chosen = options.format.map(reader).or_else(binary);
    if let Some(reader) = chosen
        && let Parser::Binary { read, .. } = reader.parser
    {
        options.check(reader.title, reader.takes)?;
        return read(source, options)?.finish(reader.title, options);
    }
    let text = Text::decode(source)?;
    let reader = chosen.map_or_else(|| detect(&text), Ok)?;
    options.check(reader.title, reader.takes)?;
    match reader.parser {
        Parser::Text { read, .. } => read(text, options)?.finish(reader.title, options),
        Parser::Binary { .. } => unreachable!("a binary format is chosen before text is decoded"),
    }
}

fn detect(text: &Text<'_>) -> Result<&'static Reader> {
    match find(|parser| matches!(parser, Parser::Text { recognises, .. } if recognises(text))) {
        Some(reader) => Ok(reader),
        None => foreign::refuse(text.peek()).map(|()| reader(Format::EdgeList)),
    }
}

fn find(fits: impl Fn(&Parser) -> bool) -> Option<&'static Reader> {
    // These have no signature, and could mistake a file of another format for theirs.
    const LAST: [Format; 3] = [Format::Networkx, Format::Metis, Format::AdjacencyMatrix];
    let first = Format::ALL.iter().filter(|format| !LAST.contains(format));
    let mut readers = first.chain(&LAST).map(|&format| reader(format));
    readers.find(|reader| fits(&reader.parser))
}
