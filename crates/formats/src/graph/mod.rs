//! Formats in which nodes and edges carry named attributes.
//!
//! Each reader tells a [`builder::Graph`] what it finds, in any order. The attributes are
//! understood at the end, by the rules for a table's columns.

mod attributes;
mod builder;
mod entities;
pub(crate) mod gml;
pub(crate) mod graphml;
mod json;
pub(crate) mod lgf;
mod naming;
pub(crate) mod networkx;
pub(crate) mod node_link;
mod nodes;
pub(crate) mod pajek;
mod xml;
