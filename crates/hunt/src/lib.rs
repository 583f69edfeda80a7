//! Searches for networks: those that break a solver, and those that slow it.
//!
//! [`Stress`] looks for a wrong answer, a crash or a hang, and shrinks the network that shows it.
//! [`Hunt`] evolves the network on which a solver counts the most work. Both take a built-in
//! solver, a command or a [`CustomSolver`](fulkerson_lab::CustomSolver), are seeded, and run on
//! rayon's current thread pool.

#![forbid(unsafe_code)]

mod error;
mod families;
mod graph;
mod hunt;
mod limits;
mod mutate;
mod random;
mod shapes;
mod stress;
mod trial;

pub use error::Error;
pub use hunt::{Growth, Hunt, Least, Rival, Standing, Worst};
pub use stress::{Feature, Finding, Stage, Stress, Survey};
pub use trial::{Fault, FaultKind};
