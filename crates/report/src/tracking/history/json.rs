//! The history for scripts.

use fulkerson_analysis::history::{History, Step, Track};
use fulkerson_analysis::{FORMAT, Run};
use serde_json::{Value, json};

use super::tables::newest_steps;

/// The whole history as JSON. Its steps and points name a commit by its index in `commits`.
pub fn history_json(history: &History) -> String {
    let commits = history.commits.iter().zip(&history.revisions);
    let commits =
        commits.map(|(name, it)| json!({"name": name, "hash": it.hash, "subject": it.subject}));
    let step = |(track, step): (&Track, &Step)| {
        json!({
            "commit": step.at, "previous": step.after, "hash": history.revisions[step.at].hash,
            "instance": track.instance, "solver": track.solver, "measure": track.measure,
            "before": step.levels.0, "after": step.levels.1, "ratio": step.ratio,
        })
    };
    let track = |track: &Track| {
        let point = |&(commit, value): &(usize, f64)| json!({"commit": commit, "value": value});
        json!({
            "instance": track.instance, "solver": track.solver, "measure": track.measure,
            "machine": track.machine, "points": Value::from_iter(track.points.iter().map(point)),
        })
    };
    let unfinished = |(commit, run): &(usize, Run)| {
        json!({
            "commit": commit, "instance": run.instance, "solver": run.solver, "status": run.status,
            "message": run.message, "disturbed": run.disturbed,
        })
    };
    let whole = json!({
        "format": FORMAT,
        "commits": Value::from_iter(commits),
        "steps": Value::from_iter(newest_steps(history).into_iter().map(step)),
        "tracks": Value::from_iter(history.tracks.iter().map(track)),
        "unfinished": Value::from_iter(history.unfinished.iter().map(unfinished)),
        "disturbed": history.disturbed,
    });
    format!("{whole}\n")
}
