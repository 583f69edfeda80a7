//! The search for the network on which a solver works hardest.

mod anneal;
mod budget;
mod growth;
mod objective;
mod run;
mod scorer;
mod seeds;
mod settings;
mod worst;

pub use growth::Growth;
pub use objective::Least;
pub use settings::{Hunt, Standing};
pub use worst::{Rival, Worst};
