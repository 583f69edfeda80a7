//! All findings, in their order.

use std::collections::{BTreeMap, BTreeSet};

use fulkerson_analysis::Status;

use super::bounds::{bound, capacities, exceeded};
use super::finding::Finding;
use super::speed::{speed, threads};
use crate::sweep::view::View;
use crate::sweep::words::list;

/// The findings under their headings, faults first. No heading is empty.
pub(in crate::sweep) fn findings<'a>(view: &View<'a>) -> Vec<(String, Vec<Finding<'a>>)> {
    let mut faults = endings(view, &[Status::Wrong, Status::Crashed]);
    faults.extend(exceeded(view));
    let mut groups = vec![("Faults".to_owned(), faults)];
    let machines: BTreeSet<_> = view
        .summary
        .series
        .iter()
        .map(|series| series.machine)
        .collect();
    for machine in machines {
        let contests = view
            .contests
            .iter()
            .filter(|contest| contest.series.machine == machine);
        groups.push((
            view.on_machine("Speed", machine),
            speed(view, contests.collect()),
        ));
    }
    groups.push(("Threads".to_owned(), threads(view)));
    let bounds = view.bounded().into_iter();
    let bounds = bounds.filter_map(|(solver, measure)| bound(view, solver, &measure));
    let capacities = view
        .distinct_series()
        .filter_map(|series| capacities(view, series))
        .take(3);
    groups.push(("Bounds".to_owned(), bounds.chain(capacities).collect()));
    groups.push((
        "Limits met".to_owned(),
        endings(view, &[Status::Timeout, Status::Memory]),
    ));
    groups.retain(|(_, findings)| !findings.is_empty());
    groups
}

/// For each solver and each of `statuses`, the series on which a run ended so.
fn endings<'a>(view: &View<'a>, statuses: &[Status]) -> Vec<Finding<'a>> {
    let mut cases: BTreeMap<(usize, &str), BTreeSet<&str>> = BTreeMap::new();
    for run in view.summary.runs() {
        if let Some(kind) = statuses.iter().position(|&status| status == run.status) {
            let slow = run.status == Status::Timeout && run.is_in_series();
            let place = if slow { run.series() } else { &run.instance };
            cases.entry((kind, &run.solver)).or_default().insert(place);
        }
    }
    let finding = |((kind, solver), places): ((usize, &'a str), BTreeSet<&str>)| {
        let ending = match statuses[kind] {
            Status::Wrong => "is not ranked: it gave a wrong answer or broke its bound",
            Status::Crashed => "crashed",
            Status::Memory => "ran out of memory",
            _ => "ran out of time",
        };
        Finding::about(
            solver,
            format!(
                "{ending} on {}.",
                list(places.into_iter().map(|it| view.short_name(it)))
            ),
        )
    };
    cases.into_iter().map(finding).collect()
}
