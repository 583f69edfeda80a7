//! Suites, sweeps, fits and comparisons of maximum-flow solvers.

mod any_solver;
pub mod gate;
mod git;
mod input;
mod judge;
mod os;
mod outside;
mod runner;
mod suite;
mod sweep;

use fulkerson_analysis::{provenance, record, results, shard};

pub use any_solver::AnySolver;
pub use fulkerson_analysis::{compare, history, summary as analysis};
pub use input::{Input, InputError};
pub use outside::{Answer, Cause, CustomSolver, Failure, Program};
pub use provenance::{Build, Machine, Manifest, SolverCommand};
pub use record::{FORMAT, Run, Status};
pub use results::{Results, ResultsError};
pub use shard::{Shard, ShardError};
pub use suite::{MemoryLimit, Suite, SuiteError, Timeout, expand_range};
pub use sweep::{Outcome, Progress, Slurm, Submitted, Sweep, SweepError, Tally, Timing};

/// What `fulkerson-hunt` and the command share with this crate. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::any_solver::{Work, maximum};
    pub use crate::runner::Runner;
    pub use crate::sweep::LockedFolder;
}
