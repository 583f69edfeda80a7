//! A results folder while a sweep has it: locked, resumed and appended to.
//!
//! Invariant: `runs.jsonl` is whole lines and then at most part of one, and each line's fingerprint
//! says what it is a result of. It holds after a kill at any point.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{self, Path, PathBuf};
use std::time::{Duration, Instant};

use fulkerson_text::write_atomically;

use super::error::SweepError;
use super::lock::{LOCK_FILE, LockedFolder};
use super::resume::{Plan, Sifted, sift};
use crate::provenance::Manifest;
use crate::record::Run;
use crate::results::{MANIFEST_FILE, RUNS_FILE, Results, read_manifest};
use crate::suite::{SAVED_HEADING, Suite};

const RESULTS: [&str; 3] = ["report.html", "summary.json", RUNS_FILE];
pub(super) const SUITE_FILE: &str = "suite.toml";
const SCRATCH_FOLDER: &str = ".fulkerson-scratch";
/// The most that a power cut can lose. A killed process loses no finished run.
const SYNC_INTERVAL: Duration = Duration::from_secs(5);

/// What a sweep may do with the results that its folder already holds.
#[derive(Clone, Copy)]
pub(super) struct Policy {
    /// Keep none of them.
    pub(super) fresh: bool,
    /// Run again what failed or is outdated.
    pub(super) retry: bool,
    /// Refuse the folder rather than move results that do not hold.
    pub(super) guarded: bool,
}

#[derive(Debug)]
pub(super) struct Folder {
    pub(super) path: PathBuf,
    /// What the user should know of how it was opened.
    pub(super) notes: Vec<String>,
    records: File,
    synced: Instant,
    _lock: LockedFolder,
}

impl Folder {
    /// Takes the folder for the runs in `plan`, and gives those of them that it already holds.
    pub(super) fn open(
        path: &Path,
        suite: &Suite,
        manifest: &Manifest,
        plan: &Plan,
        policy: Policy,
    ) -> Result<(Self, Vec<Run>), SweepError> {
        let mut lock = LockedFolder::take(path)?;
        let mut notes = Vec::from_iter(lock.warning.take());
        let suite_file = suite_file(path);
        let mut manifest = manifest.clone();
        manifest.planned_runs = plan.len();
        manifest.repeat = manifest
            .repeat
            .map(|it| it.replacen(SUITE_FILE, suite_file, 1));
        let (theirs, sifted) = match has_results(path) {
            false => (None, Sifted::default()),
            true if policy.fresh => (None, Sifted::all_foreign()),
            true => examine(path, &manifest, plan, policy)?,
        };
        if sifted.outdated + sifted.foreign > 0 {
            // The manifest comes last, so that a move cut short never leaves records without it.
            let names = [&RESULTS[..], &[suite_file, MANIFEST_FILE]].concat();
            let copied = [RUNS_FILE, suite_file, MANIFEST_FILE];
            notes
                .push(lock.move_aside(&names, if sifted.kept.is_empty() { &[] } else { &copied })?);
        }
        let theirs = theirs.filter(|_| !sifted.kept.is_empty());
        if let Some(theirs) = &theirs {
            manifest.started = theirs.started;
            // A sweep that is only resumed still says how and where it was started.
            if difference(theirs, &manifest).is_none() {
                let (labels, repeat) = (manifest.labels, manifest.repeat);
                manifest = theirs.clone();
                (manifest.labels, manifest.repeat) = (labels, repeat);
            }
        }
        if theirs.as_ref() != Some(&manifest) {
            replace(&path.join(MANIFEST_FILE), |out| {
                serde_json::to_writer_pretty(&mut *out, &manifest)?;
                writeln!(out)
            })?;
        }
        let saved = suite.to_saved(manifest.repeat.as_deref().unwrap_or_default());
        if !fs::read_to_string(path.join(suite_file)).is_ok_and(|text| text == saved) {
            replace(&path.join(suite_file), |out| {
                out.write_all(saved.as_bytes())
            })?;
        }
        let file = path.join(RUNS_FILE);
        if sifted.is_changed {
            let mut lines = sifted.kept.iter().map(Run::to_line);
            replace(&file, |out| {
                lines.try_for_each(|it| out.write_all(it.as_bytes()))
            })?;
        }
        let records = OpenOptions::new().append(true).create(true).open(&file);
        let folder = Folder {
            path: path.into(),
            notes,
            records: records.map_err(SweepError::io("write", &file))?,
            synced: Instant::now(),
            _lock: lock,
        };
        Ok((folder, sifted.kept))
    }

    /// Undoes [`Folder::open`] where no run has been saved and no sweep has the folder.
    pub(super) fn remove_if_unused(path: &Path) {
        if let (Ok(_lock), false) = (LockedFolder::take(path), has_results(path)) {
            for name in [RUNS_FILE, MANIFEST_FILE, suite_file(path), LOCK_FILE] {
                let _ = fs::remove_file(path.join(name));
            }
        }
        let _ = fs::remove_dir(path);
    }

    /// Where instances are written for external solvers. The next sweep clears what a kill leaves.
    pub(super) fn scratch(&self) -> Result<PathBuf, SweepError> {
        let scratch = self.path.join(SCRATCH_FOLDER);
        let _ = fs::remove_dir_all(&scratch);
        path::absolute(&scratch).map_err(SweepError::io("find", &scratch))
    }

    pub(super) fn append(&mut self, run: &Run) -> Result<(), SweepError> {
        let written = self.records.write_all(run.to_line().as_bytes());
        written.map_err(|error| self.failed(error))?;
        if self.synced.elapsed() >= SYNC_INTERVAL {
            self.sync()?;
        }
        Ok(())
    }

    pub(super) fn sync(&mut self) -> Result<(), SweepError> {
        self.synced = Instant::now();
        self.records.sync_data().map_err(|error| self.failed(error))
    }

    fn failed(&self, error: io::Error) -> SweepError {
        SweepError::interrupted(&self.path.join(RUNS_FILE), error)
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(self.path.join(SCRATCH_FOLDER));
    }
}

/// Whether there is anything to lose.
fn has_results(folder: &Path) -> bool {
    let filled = |name: &&str| fs::metadata(folder.join(name)).is_ok_and(|file| file.len() > 0);
    RESULTS.iter().any(filled)
}

/// The folder's manifest, and which of its records hold.
fn examine(
    folder: &Path,
    ours: &Manifest,
    plan: &Plan,
    policy: Policy,
) -> Result<(Option<Manifest>, Sifted), SweepError> {
    let theirs = read_manifest(folder)?;
    let difference = match &theirs {
        Some(theirs) => difference(theirs, ours),
        None => Some("without the sweep.json that says what made them"),
    };
    let sifted = match Results::read(folder) {
        Ok(results) if theirs.is_some() => {
            let mut sifted = sift(results.runs, plan, policy.retry);
            sifted.is_changed |= !ends_in_whole_line(&folder.join(RUNS_FILE));
            sifted
        }
        Err(error) if difference.is_none() && folder.join(RUNS_FILE).exists() => {
            return Err(error.into());
        }
        _ if difference.is_none() => Sifted::default(),
        _ => Sifted::all_foreign(),
    };
    if policy.guarded && (sifted.foreign > 0 || sifted.outdated > 0 && !policy.retry) {
        return Err(SweepError::OtherResults {
            folder: folder.into(),
            difference: difference.unwrap_or("of another build"),
            can_retry: sifted.foreign == 0,
        });
    }
    Ok((theirs, sifted))
}

fn difference(theirs: &Manifest, ours: &Manifest) -> Option<&'static str> {
    if theirs.suite_id != ours.suite_id {
        Some("of another suite, other options or another release")
    } else if theirs.shard != ours.shard {
        Some("of another shard")
    } else {
        (theirs.build_id != ours.build_id).then_some("of another build")
    }
}

/// A kill or a full disk may have left part of a line, to which nothing can be appended.
fn ends_in_whole_line(path: &Path) -> bool {
    fs::read(path).is_ok_and(|bytes| bytes.last().is_none_or(|&byte| byte == b'\n'))
}

/// The name under which the suite is saved. A user's own `suite.toml` is never touched.
fn suite_file(folder: &Path) -> &'static str {
    match fs::read(folder.join(SUITE_FILE)) {
        Ok(text) if !text.starts_with(SAVED_HEADING.as_bytes()) => "suite-as-run.toml",
        _ => SUITE_FILE,
    }
}

fn replace(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), SweepError> {
    write_atomically(path, |out| write(out)).map_err(SweepError::io("write", path))
}
