//! Flow networks and their solutions, to and from files.
//!
//! [`read_network`] takes every [`Format`], compressed or not, in the common encodings, and tells
//! them apart by content. What could change the answer is understood or refused, never dropped in
//! silence. Capacities are exact, and results go back out in the file's own node names.
//!
//! ```
//! use fulkerson_formats::{ReadOptions, read_network_from, write_flow};
//!
//! let text = "from,to,capacity\ns,pump,2.5\npump,t,4\n";
//! let loaded = read_network_from(text.as_bytes(), "pipes.csv", &ReadOptions::default())?;
//! let solution = loaded.instance.problem().solve()?;
//!
//! let mut out = Vec::new();
//! write_flow(&mut out, &loaded, &solution)?;
//! assert_eq!(out, b"s 2.5\nf s pump 2.5\nf pump t 2.5\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arcs;
mod balance;
mod bbk;
mod changes;
mod chunks;
mod columns;
mod dimacs;
mod draft;
mod edge_lines;
mod error;
mod explain;
mod export;
mod foreign;
mod format;
mod graph;
mod hex_float;
mod limits;
mod loaded;
mod matrix_market;
mod metis;
mod mirrors;
mod names;
mod numbered;
mod options;
mod output;
mod queries;
mod read;
mod reader;
mod reading;
mod remarks;
mod solution;
mod table;
mod text;
mod tntp;

pub use changes::{Change, read_changes};
pub use dimacs::{Standard, standardise, write_dimacs};
pub use error::{Error, ErrorKind};
pub use export::{write_csv, write_graphml};
pub use format::Format;
pub use loaded::{Loaded, NodeLimits};
pub use names::NodeNames;
pub use options::{DecimalMark, ReadOptions};
pub use output::{spreadsheet_cell, write_atomically};
pub use queries::read_pairs;
pub use read::{read_network, read_network_from};
pub use solution::{
    Claim, read_solution, read_solution_for, write_arcs_csv, write_cut, write_cut_arcs_csv,
    write_cut_csv, write_flow, write_flow_csv, write_nodes, write_paths_csv, write_routing,
    write_routing_csv, write_tree_csv,
};
pub use table::nodes::{NodeTable, read_nodes};
