//! Why a file was refused: where, what, and the cure.

use std::{fmt, io};

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// A file could not be read or understood.
///
/// It displays as `FILE:LINE: what is wrong`, followed by a line `help: the cure` if there is one.
#[derive(Debug)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    file: String,
    line: Option<u64>,
    message: String,
    cure: Option<String>,
    /// A shell command that ends the cure, with `FILE` for the file.
    command: &'static str,
    source: Option<io::Error>,
}

/// Whose fault an [`Error`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The system could not open or read the file.
    Io,
    /// The contents are malformed, ambiguous or past a limit.
    Invalid,
    /// A solution is well formed, but puts flow where the network cannot have it.
    WrongFlow,
}

impl Error {
    /// Whose fault this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The line at fault, counted from 1, if there is one.
    pub fn line(&self) -> Option<u64> {
        self.0.line
    }

    pub(crate) fn new(message: impl Into<String>) -> Error {
        Error(Box::new(Details {
            kind: ErrorKind::Invalid,
            file: String::new(),
            line: None,
            message: message.into(),
            cure: None,
            command: "",
            source: None,
        }))
    }

    pub(crate) fn wrong_flow(message: impl Into<String>) -> Error {
        let mut error = Error::new(message);
        error.0.kind = ErrorKind::WrongFlow;
        error
    }

    pub(crate) fn io(source: io::Error) -> Error {
        let mut error = Error::new(format!("cannot read it: {source}"));
        error.0.kind = ErrorKind::Io;
        error.0.source = Some(source);
        error
    }

    pub(crate) fn cure(mut self, cure: impl Into<String>) -> Error {
        self.0.cure = Some(cure.into());
        self
    }

    pub(crate) fn command(mut self, command: &'static str) -> Error {
        self.0.command = command;
        self
    }

    pub(crate) fn at(mut self, line: u64) -> Error {
        self.0.line = Some(line);
        self
    }

    /// Places the fault in a file that has no lines.
    pub(crate) fn within(mut self, place: &str) -> Error {
        self.0.message = format!("{place}: {}", self.0.message);
        self
    }

    pub(crate) fn in_file(mut self, file: &str) -> Error {
        self.0.file = file.to_owned();
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.file)?;
        if let Some(line) = self.0.line {
            write!(f, ":{line}")?;
        }
        write!(f, ": {}", self.0.message)?;
        if let Some(cure) = &self.0.cure {
            write!(f, "\nhelp: {cure}")?;
        }
        match self.0.command {
            "" => Ok(()),
            command => write!(f, " {}", command.replace("FILE", &shell_word(&self.0.file))),
        }
    }
}

/// A path as one word that a POSIX shell leaves alone, and that no program takes for a flag.
fn shell_word(path: &str) -> String {
    let start = if path.starts_with('-') { "./" } else { "" };
    match path {
        "standard input" => "FILE".to_owned(),
        _ if path
            .chars()
            .all(|c| c.is_alphanumeric() || "_-./".contains(c)) =>
        {
            format!("{start}{path}")
        }
        _ => format!("'{start}{}'", path.replace('\'', r"'\''")),
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.source.as_ref().map(|source| source as _)
    }
}

/// Quotes a file's text for a message: short, and without control codes for the terminal to obey.
pub(crate) fn quoted(text: &str) -> String {
    const SHOWN: usize = 60;
    let visible = |c: char| match c {
        '\t' | '\n' => ' ',
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    let shown: String = text.chars().take(SHOWN).map(visible).collect();
    let more = text.chars().nth(SHOWN).map_or("", |_| "…");
    format!("`{shown}{more}`")
}
