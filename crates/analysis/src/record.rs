//! The record of one solver on one instance: a line of `runs.jsonl`.
//!
//! Fields are only ever added. A reader ignores those that it does not know, and a field with
//! nothing to say is left out, which keeps a committed baseline readable.

use std::collections::BTreeMap;
use std::fmt;

use fulkerson::{Amount, Bound, Size, Solver};
use serde::{Deserialize, Deserializer, Serialize, de};

use crate::provenance::{Build, Machine};
use crate::variable::Variable;

/// The format of the records, manifests and suites that this version writes, and the newest it reads.
pub const FORMAT: u32 = 1;

/// The family of an instance that was read from a file.
pub const FILE_FAMILY: &str = "file";

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// It gave an answer that passed every check.
    Ok,
    /// It was stopped at the time limit.
    Timeout,
    /// It was not started, because a smaller size of the series ran out of time.
    Skipped,
    /// It needed more memory than the limit or the machine allows.
    Memory,
    /// It failed, or printed no usable answer.
    Crashed,
    /// Its answer was wrong, or its work broke its bound.
    Wrong,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Status::Ok => "ok",
            Status::Timeout => "timeout",
            Status::Skipped => "skipped",
            Status::Memory => "memory",
            Status::Crashed => "crashed",
            Status::Wrong => "wrong",
        })
    }
}

/// What one solver did on one instance.
///
/// ```
/// use fulkerson_analysis::{Run, Status};
///
/// let mut run = Run::new("ladder:k=4", "dinic", Status::Ok);
/// run.seconds = vec![0.3, 0.1, 0.2];
/// assert_eq!(run.median_seconds(), Some(0.2));
/// assert_eq!(run.family(), "ladder");
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Run {
    /// See [`FORMAT`].
    pub format: u32,
    /// The generator spec, or the file's path as the suite gives it.
    pub instance: String,
    /// The solver's name.
    pub solver: String,
    /// How the run ended.
    pub status: Status,
    /// Nodes; an estimate if the instance was never built.
    pub nodes: u64,
    /// Input arcs; an estimate if the instance was never built.
    pub arcs: u64,
    /// The exact value that the solver gave, if it gave one.
    pub value: Option<String>,
    /// The capacities' common denominator, unless it is 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub denominator: Option<String>,
    /// Wall time of each sample, from the arc list in memory to the flow. Empty unless the run is
    /// `ok` and was timed.
    #[serde(default)]
    pub seconds: Vec<f64>,
    /// Whether the samples include a command's start and reading, because it gave no time of its own.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub whole_process: bool,
    /// Whether the solver kept waiting for a processor, even when its samples were taken again.
    /// Its wall times, or its timeout, then say more of the machine than of the solver.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub disturbed: bool,
    /// Operation counts by name: `arc_scans`, `augmentations`, `phases`, or a solver's own.
    #[serde(default, deserialize_with = "distinct_counters")]
    pub counters: BTreeMap<String, u64>,
    /// A built-in solver's peak working memory, without the input. It is deterministic.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub memory_bytes: Option<u64>,
    /// A checksum of the arcs and terminals, which tells a changed instance from a changed solver.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub checksum: Option<String>,
    /// How a file was read: its format, which column played which part, and what was not used.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reading: Option<String>,
    /// Why the run is not `ok`, or what could not be checked.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
    /// The solvers that `auto` ran, in order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub chose: Vec<String>,
    /// The generator family, or `file`. Read it through [`Run::family`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub family: Option<String>,
    /// The name of the sizes that are fitted together. Read it through [`Run::series`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub series: Option<String>,
    /// Whether the suite says that this file is one size of a series. See [`Run::is_in_series`].
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub file_series: bool,
    /// The settings of an outside solver's variant. The solver is then `NAME:KEY=VALUE:…`.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub variant: BTreeMap<String, String>,
    /// The generator's parameters, the seed among them.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub parameters: BTreeMap<String, f64>,
    /// The time limit in seconds, on a run that met it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub timeout: Option<f64>,
    /// Median CPU time of a sample: the thread's, or for a command the whole process's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cpu_seconds: Option<f64>,
    /// Peak resident memory of a command's whole process, input and runtime included. It varies
    /// from run to run, and is not comparable with `memory_bytes`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub resident_bytes: Option<u64>,
    /// How many of the sweep's runs could be in progress while this one was timed, itself included.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub concurrency: Option<usize>,
    /// The threads of one solve, if more than one. The solver is then `NAME:threads=N`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub threads: Option<usize>,
    /// The bounds that the solver's author claims, each a [`Formula`](crate::Formula), by the
    /// name of the counter, or `seconds`.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub bounds: BTreeMap<String, String>,
    /// The largest finite capacity in units of one over the denominator, on a run that has bounds.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_capacity: Option<String>,
    /// Whether the samples end at the value and a cut, before the flow is read off.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub value_only: bool,
    /// A checksum of all that the result depends on. A resumed sweep keeps the run if it is unchanged.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fingerprint: Option<String>,
    /// What its series is fitted against, where the sizes alone would mislead.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub variable: Option<Variable>,
    /// Where it was timed. Times from unequal machines must not be pooled.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub machine: Option<Machine>,
    /// The program that timed it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub build: Option<Build>,
}

impl Run {
    /// A record with nothing measured yet.
    pub fn new(instance: impl Into<String>, solver: impl Into<String>, status: Status) -> Self {
        Run {
            format: FORMAT,
            instance: instance.into(),
            solver: solver.into(),
            status,
            nodes: 0,
            arcs: 0,
            value: None,
            denominator: None,
            seconds: Vec::new(),
            whole_process: false,
            disturbed: false,
            counters: BTreeMap::new(),
            memory_bytes: None,
            checksum: None,
            reading: None,
            message: None,
            chose: Vec::new(),
            family: None,
            series: None,
            file_series: false,
            variant: BTreeMap::new(),
            parameters: BTreeMap::new(),
            timeout: None,
            cpu_seconds: None,
            resident_bytes: None,
            concurrency: None,
            threads: None,
            bounds: BTreeMap::new(),
            max_capacity: None,
            value_only: false,
            fingerprint: None,
            variable: None,
            machine: None,
            build: None,
        }
    }

    /// The recorded family, or else the instance's name up to its first colon.
    pub fn family(&self) -> &str {
        let prefix = || self.instance.split(':').next().unwrap_or_default();
        self.family.as_deref().unwrap_or_else(prefix)
    }

    /// The recorded series, or else the family.
    pub fn series(&self) -> &str {
        self.series.as_deref().unwrap_or_else(|| self.family())
    }

    /// Whether the instances of its [series](Run::series) are sizes of one kind of network, to be
    /// joined and fitted. Files are unrelated, and compared one by one, unless the suite says so.
    pub fn is_in_series(&self) -> bool {
        self.file_series || self.family() != FILE_FAMILY
    }

    /// The median sample, if the run was timed.
    pub fn median_seconds(&self) -> Option<f64> {
        median(&self.seconds)
    }

    /// The residual arcs inspected, if the solver counts them.
    pub fn arc_scans(&self) -> Option<u64> {
        self.counters.get("arc_scans").copied()
    }

    /// The n, m and f of the bounds, with f counted in units of one over the denominator.
    pub fn size(&self) -> Option<Size> {
        let value: Amount = self.value.as_ref()?.parse().ok()?;
        let denominator: Amount = self.denominator.as_deref().unwrap_or("1").parse().ok()?;
        let (nodes, arcs) = (self.nodes.try_into().ok()?, self.arcs.try_into().ok()?);
        Some(Size::new(nodes, arcs, &(&value * &denominator)))
    }

    /// The solver's name without the `:threads=N` that tells its threads.
    pub fn serial_solver(&self) -> &str {
        let suffix = self.threads.map(|threads| format!(":threads={threads}"));
        let stem = suffix.and_then(|suffix| self.solver.strip_suffix(&suffix));
        stem.unwrap_or(&self.solver)
    }

    /// The bound on the solver's work, if it is built in.
    pub fn bound(&self) -> Option<Bound> {
        self.serial_solver().parse().ok().map(Solver::bound)
    }

    /// The record as a baseline keeps it: only the results that are the same on every machine.
    #[must_use]
    pub fn counts_only(self) -> Self {
        Run {
            nodes: self.nodes,
            arcs: self.arcs,
            value: self.value,
            denominator: self.denominator,
            counters: self.counters,
            memory_bytes: self.memory_bytes,
            checksum: self.checksum,
            chose: self.chose,
            ..Run::new(self.instance, self.solver, self.status)
        }
    }

    /// The record as one line of JSON, with its newline.
    pub fn to_line(&self) -> String {
        serde_json::to_string(self).expect("a record has only string keys") + "\n"
    }
}

/// Refuses a name that comes twice, of which a plain map would keep the last.
fn distinct_counters<'de, D: Deserializer<'de>>(
    from: D,
) -> Result<BTreeMap<String, u64>, D::Error> {
    struct Distinct;

    impl<'de> de::Visitor<'de> for Distinct {
        type Value = BTreeMap<String, u64>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("counts by name")
        }

        fn visit_map<A: de::MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
            let mut counters = BTreeMap::new();
            while let Some((name, count)) = map.next_entry::<String, u64>()? {
                if counters.insert(name.clone(), count).is_some() {
                    return Err(de::Error::custom(format!(
                        "the counter `{name}` is given twice"
                    )));
                }
            }
            Ok(counters)
        }
    }

    from.deserialize_map(Distinct)
}

/// The middle sample, or the midpoint of the middle two.
pub fn median(samples: &[f64]) -> Option<f64> {
    let mut sorted = samples.to_vec();
    sorted.sort_by(f64::total_cmp);
    let upper = *sorted.get(sorted.len() / 2)?;
    Some(f64::midpoint(sorted[(sorted.len() - 1) / 2], upper))
}
