//! Helpers for programs that write files of their own.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;

/// Writes the file at `path` so that a failure, or a kill, leaves an existing one as it was.
/// A symbolic link is followed, and a device or a pipe is written to directly.
///
/// # Errors
/// Any error of `contents` or of the file system. It does not name `path`.
pub fn write_atomically(
    path: &Path,
    contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    fulkerson_text::write_atomically(path, contents)
}

/// Guards a CSV cell against being run as a formula, by putting an apostrophe before it.
/// Quoting the cell is still the CSV writer's job.
pub fn spreadsheet_cell(text: &str) -> Cow<'_, str> {
    fulkerson_text::spreadsheet_cell(text)
}
