//! Results go to standard output or a file, messages to standard error.
//!
//! Colour is dropped when the stream is not a terminal or `NO_COLOR` is set. A reader that closes
//! the pipe is no error: the verb goes on, so its files and its exit code are the same.

use std::fmt::Display;
use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{self, Path, PathBuf};

use anstyle::AnsiColor;
use anyhow::Context;

/// Prints a result to standard output as it is, without adding a line end.
pub(crate) fn print(result: impl Display) -> anyhow::Result<()> {
    let text = result.to_string();
    forgive_closed_pipe(anstream::stdout().write_all(text.as_bytes()))
        .context("cannot write to standard output")
}

/// Writes a result to the file at `path`, or to standard output if that is `None` or `-`.
/// A failed write leaves an existing file as it was.
pub(crate) fn write(
    path: Option<&Path>,
    contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> anyhow::Result<()> {
    match path.filter(|path| *path != Path::new("-")) {
        Some(path) => forgive_closed_pipe(fulkerson_formats::write_atomically(path, contents))
            .with_context(|| format!("cannot write {}", path.display())),
        None => {
            let mut out = BufWriter::new(io::stdout().lock());
            forgive_closed_pipe(contents(&mut out).and_then(|()| out.flush()))
                .context("cannot write to standard output")
        }
    }
}

/// Endings that promise a format, so that a file in another must not have them.
const PROMISES: [&str; 26] = [
    "csv", "tsv", "graphml", "xml", "gml", "lgf", "json", "jsonl", "net", "paj", "mtx", "graph",
    "metis", "bbk", "tntp", "edgelist", "gexf", "gdf", "dot", "gv", "xlsx", "xls", "ods",
    "parquet", "npz", "zip",
];

/// The ending of a file's name, in lower case.
pub(crate) fn ending(path: &Path) -> String {
    let ending = path.extension().unwrap_or_default();
    ending.to_string_lossy().to_lowercase()
}

/// Parses the name of an output file, refusing one that promises compression.
fn plain_path(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    match &*ending(&path) {
        "gz" | "bz2" | "xz" | "zst" => {
            Err("output is not compressed; write to - and pipe it through the compressor")
        }
        _ => Ok(path),
    }
}

/// Whether a file's name promises CSV.
pub(crate) fn is_csv(path: &Path) -> bool {
    ending(path) == "csv"
}

/// Like [`plain_path`], and refuses a name that promises a format other than those `written`.
pub(crate) fn path_for(text: &str, written: &[&str], cure: &str) -> Result<PathBuf, String> {
    let path = plain_path(text)?;
    let ending = ending(&path);
    match PROMISES.contains(&&*ending) && !written.contains(&&*ending) {
        true => Err(format!("this is not written as .{ending}; {cure}")),
        false => Ok(path),
    }
}

/// Parses the name of a file that will hold a network as DIMACS.
pub(crate) fn dimacs_path(text: &str) -> Result<PathBuf, String> {
    let cure =
        "end the name in .max for DIMACS, which `fulkerson convert` turns into CSV or GraphML";
    path_for(text, &[], cure)
}

/// Parses the name of a file that will hold a result as CSV, or as plain text.
pub(crate) fn result_path(text: &str) -> Result<PathBuf, String> {
    path_for(text, &["csv"], "end the name in .csv or .txt")
}

/// Refuses `outputs` that would overwrite each other or one of the `inputs`.
pub(crate) fn check_distinct<'a>(
    inputs: impl IntoIterator<Item = &'a Path>,
    outputs: impl IntoIterator<Item = &'a Path>,
    cure: &str,
) -> anyhow::Result<()> {
    let mut taken: Vec<_> = inputs.into_iter().flat_map(fs::canonicalize).collect();
    for path in outputs.into_iter().filter(|path| *path != "-") {
        let whole = fs::canonicalize(path).or_else(|_| path::absolute(path))?;
        anyhow::ensure!(
            !taken.contains(&whole) || whole.exists() && !whole.is_file(),
            "{} is named twice, and would be overwritten\nhelp: {cure}",
            path.display()
        );
        taken.push(whole);
    }
    Ok(())
}

fn forgive_closed_pipe(result: io::Result<()>) -> io::Result<()> {
    match result {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        other => other,
    }
}

/// Says what was assumed or done.
pub(crate) fn note(message: impl Display) {
    say("note", AnsiColor::Cyan, message);
}

/// Says what makes the results less trustworthy.
pub(crate) fn warning(message: impl Display) {
    say("warning", AnsiColor::Yellow, message);
}

pub(crate) fn error(message: impl Display) {
    say("error", AnsiColor::Red, message);
}

pub(crate) fn help(message: impl Display) {
    say("help", AnsiColor::Green, message);
}

fn say(label: &str, colour: AnsiColor, message: impl Display) {
    let style = colour.on_default().bold();
    // With standard error gone there is nowhere left to complain.
    let _ = writeln!(anstream::stderr(), "{style}{label}:{style:#} {message}");
}
