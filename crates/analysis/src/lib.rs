//! Records of maximum-flow runs, with their fits, comparisons and history.
//!
//! Everything here only reads: it starts no process and runs no solver.

pub mod compare;
mod disturbance;
mod formula;
pub mod history;
mod name;
pub mod summary;
mod variable;

// Hidden modules and items serve the crates that write records, and may change in any release.
#[doc(hidden)]
pub mod provenance;
#[doc(hidden)]
pub mod record;
#[doc(hidden)]
pub mod results;
#[doc(hidden)]
pub mod shard;

#[doc(inline)]
pub use self::{
    provenance::{Build, Machine, Manifest, SolverCommand},
    record::{FORMAT, Run, Status},
    results::{Results, ResultsError},
    shard::{Shard, ShardError},
};
pub use formula::{Formula, FormulaError};
pub use name::instance_key;
