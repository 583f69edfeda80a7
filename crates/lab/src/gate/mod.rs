//! The regression checks for CI: one on work, which is exact, and one on time, which is not.

mod build;
mod error;
mod time;
mod work;

pub use error::GateError;
pub use time::{TimeGate, serve_stopwatch};
pub use work::WorkGate;
