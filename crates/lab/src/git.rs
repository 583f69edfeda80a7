//! Asking git about the user's repository.

use std::ffi::OsStr;
use std::path::Path;
use std::process::Command;

/// What git prints when run in `folder`, or the last line of its complaint.
pub(crate) fn run(folder: &Path, arguments: &[&dyn AsRef<OsStr>]) -> Result<String, String> {
    let mut git = Command::new("git");
    git.current_dir(Path::new(".").join(folder));
    let output = git.args(arguments.iter().map(|it| it.as_ref())).output();
    let output = output.map_err(|error| format!("cannot run git: {error}"))?;
    let text = |bytes| String::from_utf8_lossy(bytes).trim_end().to_owned();
    match output.status.success() {
        true => Ok(text(&output.stdout)),
        false => Err(text(&output.stderr)
            .lines()
            .last()
            .unwrap_or_default()
            .to_owned()),
    }
}

/// The hash and the subject of the commit that is checked out in the current folder.
pub(crate) fn head() -> Option<(String, String)> {
    let arguments: [&dyn AsRef<OsStr>; 5] = [
        &"log",
        &"-1",
        &"--no-show-signature",
        &"--abbrev=12",
        &"--format=%h %s",
    ];
    let line = run(Path::new(""), &arguments).ok()?;
    let (hash, subject) = line.split_once(' ').unwrap_or((&line, ""));
    Some((hash.to_owned(), subject.to_owned()))
}
