//! A stream of bytes, and a look at its start.

use std::io::{self, Read};

pub(crate) type Source<'a> = Box<dyn Read + Send + 'a>;

/// Reads the first bytes of `source`, and gives them with a source that still has them.
pub(super) fn sniff(mut source: Source<'_>) -> io::Result<(Vec<u8>, Source<'_>)> {
    let mut head = Vec::new();
    source.by_ref().take(512).read_to_end(&mut head)?;
    let whole = io::Cursor::new(head.clone()).chain(source);
    Ok((head, Box::new(whole)))
}
