//! Which of a folder's records still hold.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fmt;

use crate::record::{Run, Status};
use crate::suite::{Case, Entrant};

/// The fingerprint of a failure that the machine caused. Every resume runs it again.
pub(super) const PROVISIONAL: &str = "provisional";

const FILES_NAMED: usize = 8;

/// Checksums of all that a run's result depends on.
#[derive(Clone)]
pub(super) struct Fingerprint {
    /// The instance, the solver, its build, and how it is timed.
    pub(super) subject: String,
    pub(super) limits: String,
}

impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{}", self.subject, self.limits)
    }
}

pub(super) struct Planned<'a> {
    pub(super) case: &'a Case,
    pub(super) solver: &'a Entrant,
    pub(super) fingerprint: Fingerprint,
}

/// The runs of a sweep or a shard, by instance and solver.
pub(super) type Plan<'a> = HashMap<(&'a str, &'a str), Planned<'a>>;

#[derive(Default)]
pub(super) struct Sifted {
    pub(super) kept: Vec<Run>,
    /// Records of planned runs whose instance, solver or limits have since changed.
    pub(super) outdated: usize,
    /// Records of runs that are not planned.
    pub(super) foreign: usize,
    /// Whether `kept` differs from the records in the file.
    pub(super) is_changed: bool,
}

impl Sifted {
    /// For results that are all to be moved aside unread.
    pub(super) fn all_foreign() -> Self {
        Sifted {
            foreign: 1,
            ..Sifted::default()
        }
    }
}

/// With `retry`, failures and disturbed times are dropped, and other answers are kept whatever
/// limits they were found within.
pub(super) fn sift(runs: Vec<Run>, plan: &Plan, retry: bool) -> Sifted {
    let (mut sifted, given) = (Sifted::default(), runs.len());
    let mut has_lost_a_timeout = false;
    for old in runs {
        let Some(planned) = plan.get(&(old.instance.as_str(), old.solver.as_str())) else {
            sifted.foreign += 1;
            continue;
        };
        let (theirs, ours) = (old.fingerprint.as_deref(), planned.fingerprint.to_string());
        let is_same_subject = theirs.is_some_and(|it| it.starts_with(&planned.fingerprint.subject));
        let holds = if theirs == Some(PROVISIONAL) {
            false
        } else if retry && is_same_subject {
            old.status == Status::Wrong || old.status == Status::Ok && !old.disturbed
        } else {
            sifted.outdated += usize::from(theirs != Some(&ours));
            theirs == Some(&ours)
        };
        has_lost_a_timeout |= !holds && old.status == Status::Timeout;
        if holds {
            let mut run = old.clone();
            planned.case.label(planned.solver, &mut run);
            run.fingerprint = Some(ours);
            has_lost_a_timeout |= run.series != old.series;
            sifted.is_changed |= run != old;
            sifted.kept.push(run);
        }
    }
    // A skip follows from a timeout in its series, and costs nothing to decide again.
    if has_lost_a_timeout || sifted.foreign > 0 {
        sifted.kept.retain(|run| run.status != Status::Skipped);
    }
    sifted.is_changed |= sifted.kept.len() < given;
    sifted
}

/// For each command with runs among `kept`, names the files that were checked for changes. It may
/// use others, which could have changed.
pub(super) fn caveats(kept: &[Run], plan: &Plan) -> Vec<String> {
    let mut variants = BTreeMap::<&str, BTreeMap<&str, _>>::new();
    for run in kept {
        if let Entrant::Command(it) = plan[&(run.instance.as_str(), run.solver.as_str())].solver {
            variants
                .entry(&it.recipe.name)
                .or_default()
                .insert(&it.name, it);
        }
    }
    let caveats = variants.into_iter().map(|(name, variants)| {
        let files = variants.into_values().flat_map(|external| {
            (external.files().into_iter()).map(|path| external.relative(&path))
        });
        let mut files = Vec::from_iter(BTreeSet::from_iter(files));
        if files.len() > FILES_NAMED {
            let more = files.split_off(FILES_NAMED - 1).len();
            files.push(format!("{more} more"));
        }
        format!(
            "earlier runs of `{name}` were kept, since these are unchanged: {}; if it uses other \
             files, list them in `depends`, or pass --fresh to measure again",
            files.join(", ")
        )
    });
    caveats.collect()
}
