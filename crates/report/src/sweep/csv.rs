//! The records as a spreadsheet.

use std::collections::BTreeSet;

use fulkerson_analysis::Run;
use fulkerson_analysis::compare::Measure;
use fulkerson_analysis::summary::Summary;

use crate::escape;

/// A column's name, and how a run fills it.
type Field = (&'static str, fn(&Run) -> Option<String>);

const FIELDS: [Field; 21] = [
    ("instance", |run| shown(&run.instance)),
    ("series", |run| shown(run.series())),
    ("family", |run| shown(run.family())),
    ("solver", |run| shown(&run.solver)),
    ("status", |run| shown(run.status)),
    ("nodes", |run| shown(run.nodes)),
    ("arcs", |run| shown(run.arcs)),
    ("value", |run| run.value.clone()),
    ("seconds", |run| shown(run.median_seconds()?)),
    ("seconds_min", |run| {
        shown(run.seconds.iter().copied().reduce(f64::min)?)
    }),
    ("seconds_max", |run| {
        shown(run.seconds.iter().copied().reduce(f64::max)?)
    }),
    ("samples", |run| shown(run.seconds.len())),
    ("whole_process", |run| shown(run.whole_process)),
    ("cpu_seconds", |run| shown(run.cpu_seconds?)),
    ("memory_bytes", |run| shown(run.memory_bytes?)),
    ("resident_bytes", |run| shown(run.resident_bytes?)),
    ("bound", |run| shown(run.bound_on(&Measure::scans())?.0)),
    ("bound_value", |run| {
        shown(format_args!("{:e}", run.bound_on(&Measure::scans())?.1?))
    }),
    ("concurrency", |run| shown(run.concurrency?)),
    ("machine", |run| shown(run.machine.as_ref()?)),
    ("message", |run| run.message.clone()),
];
const DISTURBED: Field = ("disturbed", |run| shown(run.disturbed));

fn shown(value: impl ToString) -> Option<String> {
    Some(value.to_string())
}

/// A row for each run, with a last column for each counter that any run has. Text that a
/// spreadsheet would take for a formula gets a leading apostrophe. A counter with the name of
/// another column, such as `seconds`, is headed `counter_seconds`. If any run was disturbed, a
/// column `disturbed` stands before the counters.
pub fn csv(summary: &Summary) -> String {
    let runs = summary.runs();
    let counters: BTreeSet<&String> = runs.iter().flat_map(|run| run.counters.keys()).collect();
    let mut fields = Vec::from(FIELDS);
    fields.extend(runs.iter().any(|run| run.disturbed).then_some(DISTURBED));
    let mut rows = vec![headings(&fields, &counters)];
    for run in runs {
        let counts = counters.iter().map(|&name| shown(run.counters.get(name)?));
        let cells = fields.iter().map(|(_, field)| field(run)).chain(counts);
        rows.push(cells.map(Option::unwrap_or_default).collect());
    }
    escape::csv(rows)
}

/// Many readers of CSV ignore case, so no two headings differ in that alone.
fn headings(fields: &[Field], counters: &BTreeSet<&String>) -> Vec<String> {
    let mut headings = Vec::from_iter(fields.iter().map(|(name, _)| name.to_string()));
    let mut taken = BTreeSet::from_iter(headings.clone());
    for &counter in counters {
        let mut heading = counter.clone();
        let is_anothers = |heading: &String| heading != counter && counters.contains(heading);
        while is_anothers(&heading) || !taken.insert(heading.to_lowercase()) {
            heading.insert_str(0, "counter_");
        }
        headings.push(heading);
    }
    headings
}
