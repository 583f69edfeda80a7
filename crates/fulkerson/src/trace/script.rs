//! Paths that the user chooses instead of the solver.

use std::collections::HashSet;

use super::TraceError;
use super::golden::Golden;
use super::recorder::Recorder;
use crate::Terminals;
use crate::residual::{FORWARD, Residual};

#[derive(Clone, Debug, Default)]
pub(super) struct Script {
    pub(super) paths: Vec<Vec<usize>>,
    /// After the last path, those from this one on come round again for as long as they augment.
    pub(super) repeat_from: Option<usize>,
}

impl Script {
    pub(super) fn run(
        &self,
        graph: &mut Residual<'_, Golden>,
        recorder: &mut Recorder<'_>,
    ) -> Result<(), TraceError> {
        let count = self.paths.len();
        for (index, path) in self.paths.iter().enumerate() {
            check_shape(index, path, recorder.terminals(), graph.node_count())?;
        }
        let repeats = (self.repeat_from.unwrap_or(count)..count).cycle();
        for (turn, index) in (0..count).chain(repeats).enumerate() {
            if !recorder.is_within_limits() {
                break;
            }
            let arcs = match arcs_along(index, &self.paths[index], graph, recorder) {
                Err(_) if turn >= count => break,
                arcs => arcs?,
            };
            let amount = graph.augment(&arcs);
            recorder.record(arcs.into_iter(), &amount, true);
        }
        Ok(())
    }
}

fn check_shape(
    path: usize,
    nodes: &[usize],
    terminals: &Terminals,
    node_count: usize,
) -> Result<(), TraceError> {
    if let Some(&node) = nodes.iter().find(|&&node| node >= node_count) {
        return Err(TraceError::Problem(crate::Error::NodeOutOfRange {
            node,
            nodes: node_count,
        }));
    }
    let (sources, sinks) = (terminals.sources(), terminals.sinks());
    let inner = match nodes {
        [first, inner @ .., last] if sources.contains(first) && sinks.contains(last) => inner,
        _ => return Err(TraceError::WrongEnds(path)),
    };
    let mut seen: HashSet<&usize> = sources.iter().chain(sinks).collect();
    match inner.iter().find(|node| !seen.insert(node)) {
        Some(&node) => Err(TraceError::NotSimple { path, node }),
        None => Ok(()),
    }
}

/// The widest arc between each two of `nodes`, all of which must be unsaturated.
fn arcs_along(
    path: usize,
    nodes: &[usize],
    graph: &Residual<'_, Golden>,
    recorder: &Recorder<'_>,
) -> Result<Vec<u32>, TraceError> {
    let widest = |(at, pair): (usize, &[usize])| {
        let ends = [pair[0], pair[1]];
        // All sources share the first one's row.
        let row = graph.span(if at == 0 {
            graph.source
        } else {
            ends[0] as u32
        });
        let joining = row.rev().filter(|&arc| recorder.ends_of(arc) == ends);
        match joining.max_by_key(|&arc| &graph.arc(arc).residual) {
            Some(arc) if graph.arc(arc).is_unsaturated(FORWARD) => Ok(arc),
            Some(_) => Err(TraceError::Saturated { path, ends }),
            None => Err(TraceError::NoArc { path, ends }),
        }
    };
    nodes.windows(2).enumerate().map(widest).collect()
}
