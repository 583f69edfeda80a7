//! Why a suite is refused.

use std::io;
use std::path::PathBuf;

/// Why a suite could not be loaded. Nothing has run when one of these is returned.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SuiteError {
    /// The suite's file, or an input that it names, could not be read.
    #[error("cannot read {}", path.display())]
    Io {
        /// The file.
        path: PathBuf,
        /// What the system said.
        source: io::Error,
    },
    /// Something in it is wrong. The message gives the file, the line and the cure.
    #[error("{0}")]
    Invalid(String),
}

impl SuiteError {
    /// Puts the file and line before the message.
    pub(super) fn at(self, place: impl FnOnce() -> String) -> Self {
        match self {
            SuiteError::Invalid(reason) => SuiteError::Invalid(format!("{}: {reason}", place())),
            other => other,
        }
    }
}

impl From<String> for SuiteError {
    fn from(reason: String) -> Self {
        SuiteError::Invalid(reason)
    }
}

/// The message for a name that is none of the `known` ones.
pub(super) fn unknown(kind: &str, name: &str, known: &[&str]) -> String {
    let guess = fulkerson_text::nearest(name, known);
    let guess = guess.map_or(String::new(), |it| format!("; did you mean `{it}`?"));
    format!(
        "there is no {kind} `{name}`{guess}\nhelp: choose from {}",
        known.join(", ")
    )
}
