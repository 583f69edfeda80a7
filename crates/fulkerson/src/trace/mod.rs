//! Augmenting-path solvers step by step, on small networks.
//!
//! The steps are those of the solvers' own code, reported as they are to the meter that counts them.
//!
//! ```
//! use fulkerson::trace::Tracer;
//! use fulkerson::{Instance, Network, Solver, Terminals};
//!
//! let ends = vec![[0, 1], [1, 3], [0, 2], [2, 3], [1, 2]];
//! let network = Network::from_columns(4, ends, vec![4u32, 1, 2, 6, 3])?;
//! let instance = Instance { network, terminals: Terminals::new(0, 3) };
//!
//! let trace = Tracer::new(Solver::EdmondsKarp).path([0, 1, 2, 3]).run(&instance)?;
//! assert_eq!(trace.steps[0].amount.to_string(), "3");
//! assert_eq!(trace.steps[1].path, [0, 1, 3]);
//! assert_eq!(trace.value.to_string(), "6");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod endless;
mod error;
mod ford_fulkerson_1962;
mod golden;
mod quantity;
mod recorder;
mod script;
mod steps;
mod subject;
mod tracer;
mod zwick;

pub use endless::Endless;
pub use error::TraceError;
pub use quantity::Quantity;
pub use steps::{ArcState, Hop, Step, Trace};
pub use tracer::Tracer;
pub use zwick::Zwick;
