//! A trace for a terminal.

use fulkerson::trace::ArcState;

use super::run::TracedRun;
use super::words;
use crate::escape::terminal as printable;
use crate::number::plural;
use crate::table::{Cell, Column, Table};

/// The final flow of a larger network is better had from `solve --flow`.
const MOST_ARCS_LISTED: usize = 30;

pub(super) fn text(run: &TracedRun) -> String {
    let trace = &run.trace;
    let size = format!(
        "{}, {}",
        plural(trace.nodes, "node"),
        plural(trace.ends.len(), "arc")
    );
    let mut blocks = vec![format!(
        "{} ({size}): {}\n",
        printable(&run.network),
        run.method()
    )];
    if !trace.steps.is_empty() {
        let backward = trace
            .steps
            .iter()
            .flat_map(|step| &step.hops)
            .any(|hop| hop.backward);
        let key = if backward {
            "⇢ is a back arc: it takes flow back.\n"
        } else {
            ""
        };
        blocks.push(run.steps(usize::MAX).text() + key);
    }
    if !trace.levels.is_empty() {
        let line = |(phase, levels): (usize, &Vec<_>)| {
            format!("Levels in phase {phase}: {}\n", run.levels(levels))
        };
        blocks.push((1..).zip(&trace.levels).map(line).collect());
    }
    if trace.source_side.is_some() && (1..=MOST_ARCS_LISTED).contains(&trace.ends.len()) {
        blocks.push(final_flow(run).text());
    }
    blocks.push(run.ending().join("\n") + "\n");
    blocks.join("\n")
}

fn final_flow(run: &TracedRun) -> Table {
    let mut table = Table::new([
        Column::text("arc"),
        Column::number("flow"),
        Column::number("capacity"),
    ]);
    for (arc, ArcState { flow, capacity, .. }) in
        run.trace.arcs_after(usize::MAX).iter().enumerate()
    {
        let capacity = capacity
            .as_ref()
            .map_or_else(|| "inf".to_owned(), words::quantity);
        table.row([run.arc(arc), words::quantity(flow), capacity].map(Cell::text));
    }
    table
}
