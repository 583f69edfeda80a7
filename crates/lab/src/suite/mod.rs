//! Suites: which solvers run on which instances, within which limits.

mod build;
mod case;
mod entrant;
mod entries;
mod error;
mod external;
mod file;
mod layers;
mod limits;
mod load;
mod merge;
mod ranges;
mod resolved;
mod saved;
mod source;

pub(crate) use case::Case;
pub(crate) use entrant::Entrant;
pub use error::SuiteError;
pub(crate) use file::BuildCommand;
pub use limits::{MemoryLimit, Timeout};
pub(crate) use load::solvers_named;
pub use ranges::expand_range;
pub use resolved::Suite;
pub(crate) use saved::SAVED_HEADING;
