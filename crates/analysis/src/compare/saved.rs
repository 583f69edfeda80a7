//! Matching two sets of records, run by run.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use fulkerson_text::counted;

use super::finding::Subject;
use super::times::{self, DISTURBED, Timed};
use super::{Comparison, Finding, Threshold, Verdict, work};
use crate::{Results, Run, Status, disturbance, instance_key};

/// How the message of a finished run says that its value has no proof.
const UNPROVEN: &str = "not checked";

type Key<'a> = (Cow<'a, str>, &'a str);

impl Comparison {
    /// Compares each run of `new` with the run of `base` that has its instance and solver.
    ///
    /// Counts and memory are worse from 1% up. Times are judged against `threshold` where both
    /// sides have undisturbed samples from the same hardware. Costs O(n log n) in the records.
    pub fn of_runs(base: &[Run], new: &[Run], threshold: Threshold) -> Self {
        Self::matching(base, new, threshold, Verdict::Unmeasured)
    }

    /// As [`Comparison::of_runs`], but a run without figures passes on its answer alone.
    #[doc(hidden)]
    pub fn of_work(base: &[Run], new: &[Run]) -> Self {
        Self::matching(base, new, Threshold::SAVED, Verdict::Same)
    }

    /// The runs of which there are records that disagree.
    #[doc(hidden)]
    pub fn contradictions(runs: &[Run]) -> impl Iterator<Item = &Run> {
        let mut first = BTreeMap::new();
        let counts = |run: &Run| {
            let mut counts = run.clone().counts_only();
            counts.instance.clear();
            counts
        };
        (runs.iter())
            .filter(move |&run| counts(first.entry(key(run)).or_insert(run)) != counts(run))
    }

    fn matching(base: &[Run], new: &[Run], threshold: Threshold, if_bare: Verdict) -> Self {
        let before: BTreeMap<_, _> = base.iter().map(|run| (key(run), run)).collect();
        let in_dispute: BTreeSet<_> = Self::contradictions(base).map(key).collect();
        let mut findings = missing(base, new);
        let mut timed = Vec::new();
        for (run, is_disturbed) in new.iter().zip(disturbance::of_each(new)) {
            let (subject, key) = (Subject::of(run), key(run));
            let base = if run.status == Status::Ok && in_dispute.contains(&key) {
                let reason = "the base has records of this run that disagree";
                Err((Verdict::Unmeasured, reason.into()))
            } else {
                comparable(before.get(&key).copied(), run, is_disturbed)
            };
            match base {
                Ok(base) => {
                    let (counts, times) = (work::compare(base, run), Timed::new(base, run));
                    if let Some(doubt) = run.message.as_ref().filter(|it| it.contains(UNPROVEN)) {
                        findings.push(subject.because(Verdict::Unmeasured, doubt));
                    } else if counts.is_empty() && times.is_none() {
                        let reason =
                            "only its answer is compared; print `c counter NAME N` for more";
                        findings.push(subject.because(if_bare, reason));
                    }
                    findings.extend(counts);
                    timed.extend(times);
                }
                Err((verdict, reason)) => findings.push(subject.because(verdict, reason)),
            }
        }
        findings.extend(times::compare(&timed, threshold));
        let mut warnings = times::warnings(&timed);
        let is_disturbed = |finding: &&Finding| finding.reason.as_deref() == Some(DISTURBED);
        let disturbed = findings.iter().filter(is_disturbed).count();
        warnings.extend((disturbed > 0).then(|| {
            let runs = counted(disturbed, "run");
            format!("a busy machine disturbed {runs}, whose times are not judged; measure again on a quiet one")
        }));
        Self::new(findings, warnings, threshold)
    }

    /// As [`Comparison::of_runs`], with a warning for a side whose sweep was cut short.
    pub fn of_results(base: &Results, new: &Results, threshold: Threshold) -> Self {
        let mut comparison = Self::of_runs(&base.runs, &new.runs, threshold);
        for results in [base, new] {
            let planned = results
                .manifest
                .as_ref()
                .map_or(0, |manifest| manifest.planned_runs);
            if results.torn || results.runs.len() < planned {
                comparison.coverage.cut_short = true;
                comparison
                    .warnings
                    .push(format!("{} is cut short", results.path.display()));
            }
        }
        comparison
    }
}

fn key(run: &Run) -> Key<'_> {
    (instance_key(run), &run.solver)
}

fn missing(base: &[Run], new: &[Run]) -> Vec<Finding> {
    let mut seen: BTreeSet<_> = new.iter().map(key).collect();
    let lost = base
        .iter()
        .filter(|run| seen.insert(key(run)))
        .map(Subject::of);
    lost.map(|subject| subject.because(Verdict::Missing, "only the base has this run"))
        .collect()
}

/// The run to compare `new` with, or else the verdict on it and why.
fn comparable<'a>(
    base: Option<&'a Run>,
    new: &Run,
    is_disturbed: bool,
) -> Result<&'a Run, (Verdict, String)> {
    let is_over_limit = |run: &Run| {
        matches!(
            run.status,
            Status::Timeout | Status::Skipped | Status::Memory
        )
    };
    match (base, new.status) {
        (_, Status::Wrong) => Err((Verdict::Wrong, ending(new))),
        (Some(base), _) if is_over_limit(base) && is_over_limit(new) => Err((
            Verdict::Unmeasured,
            format!("{}; base: {}", new.status, base.status),
        )),
        (_, Status::Timeout | Status::Skipped) if is_disturbed => {
            Err((Verdict::Inconclusive, DISTURBED.into()))
        }
        (None, Status::Ok) => Err((Verdict::New, "the base has no such run".into())),
        (Some(base), Status::Ok) if base.status != Status::Ok => {
            Err((Verdict::New, format!("now finishes; base: {}", base.status)))
        }
        (Some(base), Status::Ok) if work::instance_changed(base, new) => Err((
            Verdict::Changed,
            "the instance is not the one that the base measured".into(),
        )),
        (Some(base), Status::Ok) if base.value != new.value => {
            let [before, after] = [base, new].map(|run| run.value.as_deref().unwrap_or("none"));
            Err((
                Verdict::Wrong,
                format!("the value was {before}, and is now {after}"),
            ))
        }
        (Some(base), Status::Ok) => Ok(base),
        _ => Err((Verdict::Failed, ending(new))),
    }
}

fn ending(run: &Run) -> String {
    match &run.message {
        Some(message) => format!("{}: {message}", run.status),
        None => run.status.to_string(),
    }
}
