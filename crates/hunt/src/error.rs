//! Why a search could not be carried out.

use std::io;

/// Why a search could not be carried out. A solver's failure is a result, and not one of these.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A size or a limit leaves no network to try, or is too large.
    #[error("{0}")]
    BadLimit(String),
    /// The solver gave nothing that a search can use: no readable answer, or not the counter.
    #[error("{0}")]
    Unusable(String),
    /// The system could not run the solver.
    #[error(transparent)]
    System(io::Error),
    /// A hunt was stopped before any run had ended.
    #[error("the search was stopped before the solver had finished a run")]
    Stopped,
}
