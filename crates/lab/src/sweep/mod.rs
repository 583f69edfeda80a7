//! Measuring a suite: instances in parallel, each answer proven, each record saved as it is made.

mod bench;
mod cold;
mod error;
mod folder;
mod identity;
mod leaders;
mod lock;
mod memory;
mod needs;
mod outcome;
mod pool;
mod recorder;
mod resume;
mod run;
mod samples;
mod schedule;
mod settings;
mod shared;
mod slurm;
mod tally;
mod worker;

pub use error::SweepError;
pub use lock::LockedFolder;
pub use outcome::{Outcome, Progress};
pub use settings::{Sweep, Timing};
pub use slurm::{Slurm, Submitted};
pub use tally::Tally;
