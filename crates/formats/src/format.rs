//! The list of formats.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// Hands every format to another macro: its variant, its names and the module with its `READER`.
/// A file that none of them recognises is taken for an edge list.
macro_rules! every_format {
    ($then:ident) => {
        $then! {
            /// The DIMACS maximum-flow format.
            Dimacs("dimacs") => dimacs,
            /// A row for each arc, its cells separated by commas, semicolons, tabs, bars or spaces.
            EdgeList("edge-list", "csv", "tsv") => table::edge_list,
            /// A road network in the TNTP format.
            Tntp("tntp") => tntp,
            /// The binary format of the computer-vision benchmark, plain or compressed.
            Bbk("bbk") => bbk,
            /// A square matrix in the Matrix Market format.
            MatrixMarket("matrix-market", "mtx") => matrix_market,
            /// GraphML.
            Graphml("graphml") => graph::graphml,
            /// The Graph Modelling Language.
            Gml("gml") => graph::gml,
            /// The LEMON Graph Format.
            Lgf("lgf") => graph::lgf,
            /// An edge list with a Python dict on each line, as networkx writes it.
            Networkx("networkx") => graph::networkx,
            /// An undirected graph as the METIS partitioner reads it.
            Metis("metis") => metis,
            /// A table with a labelled row and column for each node.
            AdjacencyMatrix("adjacency-matrix") => table::matrix,
            /// Node-link JSON, as networkx, D3 and Cytoscape write it.
            Json("json", "node-link") => graph::node_link,
            /// Pajek's `.net`.
            Pajek("pajek") => graph::pajek,
        }
    };
}
pub(crate) use every_format;

macro_rules! declare {
    ($($(#[$doc:meta])* $variant:ident($name:literal $(, $alias:literal)*) => $($module:ident)::+,)*) => {
        /// A file format for networks.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* #[serde(rename = $name $(, alias = $alias)*)] $variant,)*
        }

        impl Format {
            /// Every format.
            pub const ALL: &[Format] = &[$(Format::$variant),*];

            /// Its name in flags and suites.
            pub fn name(self) -> &'static str {
                match self {
                    $(Format::$variant => $name,)*
                }
            }

            /// Other names that stand for it.
            pub fn aliases(self) -> &'static [&'static str] {
                match self {
                    $(Format::$variant => &[$($alias),*],)*
                }
            }
        }
    };
}
every_format!(declare);

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = String;

    fn from_str(name: &str) -> Result<Format, String> {
        let called = |format: &Format| format.name() == name || format.aliases().contains(&name);
        Format::ALL.iter().copied().find(called).ok_or_else(|| {
            let names: Vec<_> = Format::ALL.iter().map(|format| format.name()).collect();
            format!(
                "there is no format `{name}`; there are {}",
                names.join(", ")
            )
        })
    }
}
