//! The files that `solve` writes.

use std::path::{Path, PathBuf};

use fulkerson::MinCut;
use fulkerson::problems::Routing;
use fulkerson_formats::{
    Loaded, write_arcs_csv, write_cut_arcs_csv, write_nodes, write_paths_csv, write_routing,
    write_routing_csv,
};

use crate::output::{self, is_csv};

const HEADING: &str = "Files";

#[derive(clap::Args)]
#[group(id = "files", multiple = true)]
pub(super) struct Files {
    /// Write the flow on every arc: as CSV if FILE ends in .csv, else as a DIMACS solution
    #[arg(long, value_name = "FILE", value_parser = output::result_path, help_heading = HEADING)]
    flow: Option<PathBuf>,

    /// Write the flow as paths from sources to sinks, as CSV
    #[arg(long, value_name = "FILE", value_parser = output::result_path, help_heading = HEADING)]
    paths: Option<PathBuf>,

    /// Write the source side of the minimum cut, one node a line
    #[arg(long, value_name = "FILE", value_parser = output::result_path, help_heading = HEADING)]
    cut: Option<PathBuf>,

    /// Write the arcs of the minimum cut, and any other limits in it, as CSV
    #[arg(long, value_name = "FILE", value_parser = output::result_path, help_heading = HEADING)]
    cut_arcs: Option<PathBuf>,

    /// Which minimum cut --cut and --cut-arcs write [default: source]
    #[arg(long, value_name = "END", help_heading = HEADING)]
    cut_nearest: Option<End>,

    /// Write the arcs that would raise the value if they alone were widened, as CSV
    #[arg(long, value_name = "FILE", value_parser = output::result_path, help_heading = HEADING)]
    bottlenecks: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum End {
    Source,
    Sink,
}

impl Files {
    pub(super) fn paths(&self) -> impl Iterator<Item = &Path> {
        let all = [
            &self.flow,
            &self.paths,
            &self.cut,
            &self.cut_arcs,
            &self.bottlenecks,
        ];
        all.into_iter().flatten().map(PathBuf::as_path)
    }

    /// Whether anything is asked for that a [`MinCut`] does not tell.
    pub(super) fn need_flow(&self) -> bool {
        self.paths().count() > usize::from(self.cut.is_some()) || self.cut_nearest.is_some()
    }

    /// Writes all there is, unless they [`need_flow`](Self::need_flow).
    pub(super) fn write_cut(&self, input: &Loaded, cut: &MinCut<'_>) -> anyhow::Result<()> {
        self.write_side(input, &|node| cut.contains(node))
    }

    pub(super) fn write_all(&self, input: &Loaded, routing: &Routing<'_>) -> anyhow::Result<()> {
        let cut = match self.cut_nearest {
            Some(End::Sink) => routing.min_cut_nearest_sinks(),
            _ => routing.min_cut(),
        };
        self.write_side(input, &|node| cut.contains(node))?;
        if let Some(path) = &self.cut_arcs {
            output::write(Some(path), |out| write_cut_arcs_csv(out, input, &cut))?;
        }
        if let Some(path) = &self.flow {
            let write = if is_csv(path) {
                write_routing_csv
            } else {
                write_routing
            };
            output::write(Some(path), |out| write(out, input, routing))?;
        }
        if let Some(path) = &self.paths {
            output::write(Some(path), |out| write_paths_csv(out, input, routing))?;
        }
        if let Some(path) = &self.bottlenecks {
            output::write(Some(path), |out| {
                write_arcs_csv(out, input, &routing.bottlenecks())
            })?;
        }
        Ok(())
    }

    fn write_side(
        &self,
        input: &Loaded,
        side: &(dyn Fn(usize) -> bool + Sync),
    ) -> anyhow::Result<()> {
        let Some(path) = &self.cut else {
            return Ok(());
        };
        output::write(Some(path), |out| {
            write_nodes(out, &input.names, side, is_csv(path))
        })
    }
}
