//! Other people's solvers: a command, or a type in their own crate.

mod answer;
mod command;
mod custom;
mod execution;
mod failure;
mod input_files;
mod layout;
mod limits;
mod output;
mod own_time;
mod patterns;
mod placeholders;
mod recipe;
mod sources;
mod suggestion;

pub use answer::Answer;
pub(crate) use answer::{PRECISION, Reply};
pub(crate) use command::External;
pub use custom::CustomSolver;
pub(crate) use custom::{SOLVER_STACK_BYTES, run_custom, run_custom_apart};
pub(crate) use execution::RunOptions;
pub use failure::{Cause, Failure};
pub(crate) use input_files::{InputFiles, write_input};
pub(crate) use layout::Layout;
pub(crate) use limits::RunLimits;
pub(crate) use placeholders::Settings;
pub use recipe::Program;
pub(crate) use recipe::Recipe;
pub(crate) use sources::shell_script;
