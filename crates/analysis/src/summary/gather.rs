//! Joins the records of several folders, and notices what is missing, repeated or at odds.

use std::collections::{BTreeSet, HashMap};

use super::stats::{distinct, group_by, is_timed};
use crate::{Results, Run, Status, instance_key};

/// A warning names this many of its cases and counts the rest.
const MOST_NAMED: usize = 8;

/// Each run once, sorted by instance, solver and machine, and the warnings about them.
pub(super) fn gather(
    results: Vec<Results>,
    is_chosen: impl Fn(&Run) -> bool,
) -> (Vec<Run>, Vec<String>) {
    let mut warnings = missing_shards(&results);
    warnings.extend(unfinished_sweeps(&results));
    let mut runs: Vec<Run> = results.into_iter().flat_map(with_machines).collect();
    runs.retain(is_chosen);
    spell_alike(&mut runs);
    // The sort is stable, so among repeats the last one given comes first.
    runs.reverse();
    runs.sort_by(|a, b| precedence(a).cmp(&precedence(b)));
    warnings.extend(conflicts(&runs));
    let given = runs.len();
    runs.dedup_by(|next, kept| {
        let says_less = next.machine.is_none() && !is_timed(next);
        (&next.instance, &next.solver) == (&kept.instance, &kept.solver)
            && (next.machine == kept.machine || says_less)
    });
    if runs.len() < given {
        warnings.push(format!(
            "Repeated records were left out ({} of {given}); of each run, the last one given counts.",
            given - runs.len()
        ));
    }
    (runs, warnings)
}

/// Gives all records of a file the first spelling of its path.
fn spell_alike(runs: &mut [Run]) {
    let mut spellings = HashMap::new();
    for run in runs {
        let first = spellings.entry(instance_key(run).into_owned());
        let first = first.or_insert_with(|| run.instance.clone());
        run.instance.clone_from(first);
    }
}

/// Sorts repeats of a run together, with the least informative last.
fn precedence(run: &Run) -> impl Ord {
    let skipped = run.status == Status::Skipped;
    (
        &run.instance,
        &run.solver,
        run.machine.is_none(),
        &run.machine,
        skipped,
    )
}

/// A run that did not finish may name no machine; it belongs with the rest of its folder.
fn with_machines(mut results: Results) -> Vec<Run> {
    if let [machine] = &distinct(results.runs.iter().filter_map(|run| run.machine.as_ref()))[..] {
        for run in results
            .runs
            .iter_mut()
            .filter(|run| run.status != Status::Ok)
        {
            run.machine.get_or_insert_with(|| machine.clone());
        }
    }
    results.runs
}

fn missing_shards(results: &[Results]) -> Vec<String> {
    let manifests = results.iter().filter_map(|part| part.manifest.as_ref());
    let shards = manifests.filter_map(|manifest| Some((manifest, manifest.shard?)));
    let sweeps = group_by(shards, |(manifest, shard)| {
        (&manifest.suite_id, shard.count())
    });
    let mut warnings = Vec::new();
    for ((_, count), shards) in sweeps {
        let present: BTreeSet<usize> = shards.iter().map(|(_, shard)| shard.index()).collect();
        let absent = (1..=count).filter(|index| !present.contains(index));
        if present.len() < count {
            warnings.push(format!(
                "Shards of suite {} are missing: {}.",
                shards[0].0.suite,
                some_of(
                    absent.map(|index| format!("{index}/{count}")),
                    count - present.len()
                )
            ));
        }
    }
    warnings
}

fn unfinished_sweeps(results: &[Results]) -> Option<String> {
    let shortfall = |part: &Results| {
        let (path, held) = (part.path.display(), part.runs.len());
        match &part.manifest {
            Some(plan) if held < plan.planned_runs => {
                Some(format!("{path} holds {held} of {} runs", plan.planned_runs))
            }
            _ => part.torn.then(|| format!("{path} ends in half a record")),
        }
    };
    let cases = listed(results.iter().filter_map(shortfall).collect())?;
    Some(format!(
        "The sweep is unfinished: {cases}. Run it again to resume."
    ))
}

/// Instances whose records cannot all be of the same network.
fn conflicts(runs: &[Run]) -> Option<String> {
    let differ = |runs: &[Run], field: fn(&Run) -> Option<&String>| {
        let mut values = runs
            .iter()
            .filter(|run| run.status == Status::Ok)
            .filter_map(field);
        values
            .next()
            .is_some_and(|first| values.any(|value| value != first))
    };
    let instances = runs
        .chunk_by(|a, b| a.instance == b.instance)
        .filter(|runs| {
            differ(runs, |run| run.checksum.as_ref()) || differ(runs, |run| run.value.as_ref())
        });
    let cases = listed(instances.map(|runs| runs[0].instance.clone()).collect())?;
    Some(format!(
        "Records of the same name differ in their network or its value, so their solvers cannot be compared: {cases}."
    ))
}

pub(super) fn mixed_origins(runs: &[Run]) -> Vec<String> {
    let timed = || runs.iter().filter(|run| is_timed(run));
    let machines: BTreeSet<_> = timed().map(|run| &run.machine).collect();
    let builds: BTreeSet<_> = timed().filter_map(|run| run.build.as_ref()).collect();
    let mut warnings = Vec::new();
    if machines.len() > 1 {
        warnings.push(format!(
            "Times come from {} kinds of machine and are kept apart; counts are pooled.",
            machines.len()
        ));
    }
    if builds.len() > 1 {
        warnings.push(format!(
            "The records come from {} builds. To tell builds apart, use `fulkerson compare`.",
            builds.len()
        ));
    }
    if builds.iter().any(|build| build.profile == "debug") {
        warnings.push("Times from a debug build say little; build with --release.".to_owned());
    }
    warnings
}

pub(super) fn whole_processes(runs: &[Run]) -> Option<String> {
    let whole = runs.iter().filter(|run| is_timed(run) && run.whole_process);
    listed(distinct(whole.map(|run| &run.solver))).map(|solvers| {
        format!("Times include starting the process and reading the input for {solvers}; a solver can print `c seconds T` to leave that out.")
    })
}

pub(super) fn listed(cases: Vec<String>) -> Option<String> {
    let count = cases.len();
    (count > 0).then(|| some_of(cases.into_iter(), count))
}

fn some_of(cases: impl Iterator<Item = String>, count: usize) -> String {
    let named = cases.take(MOST_NAMED).collect::<Vec<_>>().join(", ");
    match count.saturating_sub(MOST_NAMED) {
        0 => named,
        more => format!("{named} and {more} more"),
    }
}
