//! Flow problems as people state them, each reduced to plain maximum flows.
//!
//! | question | ask | answer |
//! |---|---|---|
//! | supplies, demands, lower bounds, node capacities, two-way arcs | [`LimitedProblem`] | [`Routing`], or [`Infeasible`] |
//! | paths, bottlenecks, the cut nearest to the sinks | [`Routing`], also from a [`Solution`](crate::Solution) | [`Path`], [`Cut`] |
//! | the minimum cut between every two nodes | [`Cuts::tree`] | [`CutTree`] |
//! | the least cut of all | [`Cuts::global`] | [`GlobalCut`] |
//!
//! ```
//! use fulkerson::Network;
//! use fulkerson::problems::LimitedProblem;
//!
//! let [well, pump, town] = [0, 1, 2];
//! let mut network = Network::new(3);
//! let intake = network.add_arc(well, pump, 20)?;
//! let main = network.add_arc(town, pump, 8)?;
//!
//! let mut problem = LimitedProblem::new(&network);
//! problem.set_source(well, 30)?;
//! problem.set_sink(town, 25)?;
//! problem.set_node_capacity(pump, 12)?;
//! problem.set_lower_bound(intake, 2)?;
//! problem.set_two_way(main)?;
//!
//! let routing = problem.solve()?;
//! routing.verify()?;
//! assert_eq!(routing.value(), 8);
//! assert!(routing.runs_backwards(main));
//! assert_eq!(routing.bottlenecks(), [main]);
//! assert_eq!(routing.paths().next().unwrap().arcs, [intake, main]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod adjacency;
mod arc_flows;
mod cut;
mod cuts;
mod cycles;
mod error;
mod infeasible;
mod limited;
mod lower_bounds;
mod paths;
mod proof;
mod reach;
mod reduction;
mod routing;
mod scale;
mod solve;

pub use cut::Cut;
pub use cuts::{CutTree, Cuts, GlobalCut, WrongCut};
pub use error::{LimitError, LimitViolation};
pub use infeasible::Infeasible;
pub use limited::LimitedProblem;
pub use paths::Path;
pub use routing::Routing;
