//! Flows, paths and cuts, to and from files.

mod assign;
pub(crate) mod cells;
mod limits;
mod read;
mod tables;
mod write;

pub use read::{Claim, read_solution, read_solution_for};
pub use tables::{write_arcs_csv, write_cut_arcs_csv, write_paths_csv, write_tree_csv};
pub use write::{
    write_cut, write_cut_csv, write_flow, write_flow_csv, write_nodes, write_routing,
    write_routing_csv,
};
