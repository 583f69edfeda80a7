//! Submitting a sweep to Slurm as a job array, a shard to each task.

use std::collections::{BTreeSet, HashSet};
use std::num::NonZeroUsize;
use std::path::{self, Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs, io};

use super::error::SweepError;
use super::folder::Folder;
use super::identity::Identity;
use super::resume;
use super::settings::Sweep;
use crate::results::RUNS_FILE;
use crate::shard::{SHARD_FOLDER_PREFIX, Shard};
use crate::suite::Case;

/// Tells a task which shard it is, so that it can run the very command that submitted it.
const SHARD_VARIABLE: &str = "FULKERSON_SLURM_SHARD";
const SCRIPT_FILE: &str = "job.sh";

/// How to submit a sweep.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Slurm {
    /// The tasks in the array; fewer if the suite has fewer instances.
    pub jobs: NonZeroUsize,
    /// More options for `sbatch`, such as `--partition=long`.
    pub options: Vec<String>,
    /// Whether to return only when every task has ended.
    pub wait: bool,
}

impl Slurm {
    /// An array of so many tasks, with the cluster's defaults.
    pub fn new(jobs: NonZeroUsize) -> Self {
        Slurm {
            jobs,
            options: Vec::new(),
            wait: false,
        }
    }
}

/// What [`Sweep::submit`] did.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Submitted {
    /// Slurm's id for the array.
    pub job: String,
    /// The number of tasks.
    pub jobs: usize,
    /// The folder that holds a folder and a log for each shard.
    pub folder: PathBuf,
    /// Whether a task that was waited for ended with an error.
    pub failed: bool,
    /// What the user should know of earlier results that were moved or kept.
    pub notes: Vec<String>,
}

impl Sweep {
    /// Submits a job array whose tasks each run this program again, with the same arguments and in
    /// the same folder. The program must first ask [`Sweep::slurm_task`] whether it is such a task.
    ///
    /// # Errors
    /// If a shard's folder is busy or holds other results, an input is a pipe, or `sbatch` fails.
    pub fn submit(&self, slurm: &Slurm) -> Result<Submitted, SweepError> {
        if self.suite.cases().iter().any(Case::is_stream) {
            return Err(SweepError::StreamInJob);
        }
        self.check_programs()?;
        let jobs = slurm.jobs.get().min(self.suite.cases().len());
        let folder = self.array_folder(jobs);
        let shards: Vec<Shard> = Shard::all(jobs).collect();
        if holds_another_layout(&folder, &shards) {
            return Err(SweepError::OtherSplit(folder));
        }
        let script = folder.join(SCRIPT_FILE);
        let mut created: Vec<_> = shards
            .iter()
            .map(|it| folder.join(it.folder_name()))
            .collect();
        created.retain(|path| !path.exists());
        let submitted = self.claim_folders(&folder, &shards).and_then(|notes| {
            let written = job_script(jobs).and_then(|text| fs::write(&script, text));
            written.map_err(SweepError::io("write", &script))?;
            let (job, failed) = sbatch(slurm, jobs, &script).map_err(SweepError::Slurm)?;
            Ok(Submitted {
                job,
                jobs,
                folder,
                failed,
                notes,
            })
        });
        // Empty shards would make the folder refuse a sweep that is split another way.
        submitted.inspect_err(|_| created.iter().for_each(|it| Folder::remove_if_unused(it)))
    }

    /// In a task that [`Sweep::submit`] started, this sweep's shard, folder and threads for it.
    pub fn slurm_task(&self) -> Option<Sweep> {
        let shard: Shard = env::var(SHARD_VARIABLE).ok()?.parse().ok()?;
        let cpus = env::var("SLURM_CPUS_PER_TASK")
            .ok()
            .and_then(|cpus| cpus.parse().ok());
        let folder = self.array_folder(shard.count()).join(shard.folder_name());
        // Submitting has already dealt with earlier results; a requeued task must resume.
        let task = self.clone().shard(shard).out(folder).fresh(false);
        Some(task.retry(false).threads(cpus.unwrap_or(NonZeroUsize::MIN)))
    }

    fn array_folder(&self, jobs: usize) -> PathBuf {
        self.out
            .clone()
            .unwrap_or_else(|| self.default_folder(Some(jobs)))
    }

    /// Finds a conflict now and not hours later, and lets `report` see a shard that never ran.
    fn claim_folders(&self, folder: &Path, shards: &[Shard]) -> Result<Vec<String>, SweepError> {
        let identity = Identity::of(self)?;
        let mut notes = BTreeSet::new();
        for &shard in shards {
            let manifest = identity.manifest(Some(shard));
            let (path, plan) = (folder.join(shard.folder_name()), identity.plan(Some(shard)));
            let (mut claimed, kept) =
                Folder::open(&path, &self.suite, &manifest, &plan, self.policy())?;
            notes.extend(claimed.notes.drain(..).chain(resume::caveats(&kept, &plan)));
        }
        Ok(Vec::from_iter(notes))
    }
}

/// Whether `report` would find records there besides those of these shards.
fn holds_another_layout(folder: &Path, shards: &[Shard]) -> bool {
    let ours: HashSet<_> = shards.iter().map(|shard| shard.folder_name()).collect();
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries
        .map(|entry| entry.file_name().to_string_lossy().into_owned())
        .any(|name| {
            name == RUNS_FILE || name.starts_with(SHARD_FOLDER_PREFIX) && !ours.contains(&name)
        })
}

fn job_script(jobs: usize) -> io::Result<Vec<u8>> {
    let mut words = vec![env::current_exe()?.into_os_string()];
    words.extend(env::args_os().skip(1));
    let words = words.iter().map(|word| word.as_encoded_bytes());
    let command = shlex::bytes::try_join(words).map_err(io::Error::other)?;
    let start =
        format!("#!/bin/sh\nexport {SHARD_VARIABLE}=\"$SLURM_ARRAY_TASK_ID/{jobs}\"\nexec ");
    Ok([start.as_bytes(), &command, b"\n"].concat())
}

/// The job's id, and whether a task failed.
fn sbatch(slurm: &Slurm, jobs: usize, script: &Path) -> io::Result<(String, bool)> {
    let script = path::absolute(script)?;
    // In the name of a log, `%` starts a pattern.
    let folder = script
        .parent()
        .unwrap_or(&script)
        .to_string_lossy()
        .replace('%', "%%");
    let output = Command::new("sbatch")
        .args(["--parsable", "--job-name=fulkerson"])
        // A requeued task adds to its log.
        .arg("--open-mode=append")
        .arg(format!("--array=1-{jobs}"))
        .arg(format!("--output={folder}/slurm-%a.log"))
        .args(slurm.wait.then_some("--wait"))
        .args(&slurm.options)
        .arg(&script)
        .stderr(Stdio::inherit())
        .output()
        .map_err(|error| {
            let cure = "submit from a cluster's login node, or split the sweep with --shard";
            io::Error::other(format!("cannot run sbatch: {error}\nhelp: {cure}"))
        })?;
    // It prints `JOB` or `JOB;CLUSTER` once the job is accepted.
    match String::from_utf8_lossy(&output.stdout)
        .split(';')
        .next()
        .map(str::trim)
    {
        Some(job) if !job.is_empty() => Ok((job.to_owned(), !output.status.success())),
        _ => Err(io::Error::other(format!(
            "sbatch ended with {}",
            output.status
        ))),
    }
}
