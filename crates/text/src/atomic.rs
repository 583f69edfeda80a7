//! Replacing a file all at once.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// Writes the file at `path` so that a failure, or a kill, leaves an existing one as it was.
///
/// `contents` is given a buffered writer to a temporary file in the same folder, which then takes
/// the old file's place and permissions. A symbolic link is followed. A device or a pipe, such as
/// `/dev/stdout`, is written to directly.
///
/// # Errors
/// Any error of `contents` or of the file system. It does not name `path`.
pub fn write_atomically(
    path: &Path,
    contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    // These stand for a descriptor, whose file may be a log that the shell is adding to.
    let descriptor = ["/dev/stdout", "/dev/stderr", "/dev/fd"]
        .iter()
        .any(|name| path.starts_with(name));
    if descriptor || existing.as_ref().is_some_and(|old| !old.is_file()) {
        return fill(&OpenOptions::new().append(true).open(path)?, contents);
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = target.parent().unwrap_or(Path::new(""));
    // Opened here so that it gets the permissions of an ordinary file, not a private one's.
    let temporary = tempfile::Builder::new()
        .prefix(".fulkerson-")
        .make_in(folder, |name| File::create_new(name))?;
    if let Some(old) = existing {
        if old.permissions().readonly() {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        temporary.as_file().set_permissions(old.permissions())?;
    }
    fill(temporary.as_file(), contents)?;
    temporary.as_file().sync_data()?;
    temporary.persist(target)?;
    Ok(())
}

fn fill(file: &File, contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, file);
    contents(&mut out)?;
    out.flush()
}
