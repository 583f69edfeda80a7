//! Where measurements come from: the machine, the build and the sweep.

use std::collections::BTreeMap;
use std::fmt;

use fulkerson_text::counted;
use serde::{Deserialize, Serialize};

use crate::shard::Shard;

/// The hardware that a run was timed on. Equal values mean that times may be pooled.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Machine {
    /// The processor's model name.
    pub cpu: String,
    /// Logical processors in the machine, whether or not the sweep could use them all.
    pub cores: usize,
    /// Installed memory, to the nearest GiB; 0 if unknown.
    pub memory_gib: u64,
    /// Operating system and architecture, such as `linux x86_64`.
    pub os: String,
}

impl fmt::Display for Machine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {}, ", self.cpu, counted(self.cores, "core"))?;
        if self.memory_gib > 0 {
            write!(f, "{} GiB, ", self.memory_gib)?;
        }
        f.write_str(&self.os)
    }
}

/// The program that made a measurement.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Build {
    /// Fulkerson's version.
    pub version: String,
    /// The commit that it was built from, if known; `-dirty` marks edited sources.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub commit: Option<String>,
    /// The compiler, such as `rustc 1.95.0`.
    pub compiler: String,
    /// `release` or `debug`.
    pub profile: String,
}

impl fmt::Display for Build {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "fulkerson {}", self.version)?;
        if let Some(commit) = &self.commit {
            write!(f, " ({commit})")?;
        }
        write!(f, ", {}, {}", self.compiler, self.profile)
    }
}

/// What a results folder is meant to hold: its `sweep.json`, written before the first run.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Manifest {
    /// See [`FORMAT`](crate::FORMAT).
    pub format: u32,
    /// The suite's name.
    pub suite: String,
    /// A checksum of the suite's instances, solvers and limits. All shards of a sweep share it.
    pub suite_id: String,
    /// A checksum of the measuring program and of the files that external commands name.
    pub build_id: String,
    /// The part of the suite that this folder holds, if not all.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shard: Option<Shard>,
    /// The runs that the folder holds when the sweep is complete.
    pub planned_runs: usize,
    /// The time limit of each run, in seconds.
    pub timeout: f64,
    /// The shell command that reproduces the sweep; empty if it was started from Rust.
    pub command: String,
    /// When the sweep first started, in seconds since 1970.
    pub started: u64,
    /// The commit checked out where the sweep was started: for a user's own solver, its version.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub revision: Option<String>,
    /// The first line of that commit's message.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub subject: Option<String>,
    /// What a report calls a solver or a series, by its name: the suite's `labels`.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub labels: BTreeMap<String, String>,
    /// The folder in which `command` was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub directory: Option<String>,
    /// The shell command that, in the results folder, measures the same runs again.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repeat: Option<String>,
    /// Each solver that is a command, by name.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub solvers: BTreeMap<String, SolverCommand>,
}

/// How an outside solver was run, and which version of it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct SolverCommand {
    /// The program and its arguments.
    pub command: Vec<String>,
    /// The variables that were set for it.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub env: BTreeMap<String, String>,
    /// The SHA-256 of each of its known files, by path from the folder in which it ran.
    pub sha256: BTreeMap<String, String>,
}
