//! Running a sweep, into memory or into a folder.

use std::collections::HashMap;
use std::env;

use super::error::SweepError;
use super::folder::{Folder, Policy};
use super::identity::{self, Identity};
use super::outcome::{Outcome, Progress};
use super::schedule::Schedule;
use super::settings::{Sweep, Timing};
use super::shared::Event;
use super::tally::Tally;
use super::{pool, resume};
use crate::record::{Run, Status};
use crate::suite::Entrant;

impl Sweep {
    /// Runs everything and returns the records in the suite's order, saving nothing.
    ///
    /// # Errors
    /// If an external program is missing, or an instance cannot be read or has no maximum flow.
    pub fn measure(&self) -> Result<Vec<Run>, SweepError> {
        self.check_programs()?;
        let scratch = env::temp_dir();
        let scratch = std::path::absolute(&scratch).map_err(SweepError::io("find", &scratch))?;
        let schedule = Schedule::new(self.cases(), &[]);
        let mut runs = Vec::new();
        pool::execute(self, schedule, &scratch, |event| {
            match event {
                Event::Recorded(run) => runs.push(*run),
                Event::Failed(error) => return Err(error),
                Event::Started(_) | Event::Note(_) => {}
            }
            Ok(())
        })?;
        let position: HashMap<_, _> = self.runs().zip(0_usize..).collect();
        runs.sort_by_cached_key(|run| position[&(run.instance.as_str(), run.solver.as_str())]);
        Ok(runs)
    }

    /// Runs what the folder does not yet hold, and appends each record to its `runs.jsonl`.
    ///
    /// # Errors
    /// If the folder is busy, holds other results or cannot be written, or a program is missing.
    pub fn run(&self, mut progress: impl FnMut(Progress)) -> Result<Outcome, SweepError> {
        self.check_programs()?;
        let identity = Identity::of(self)?;
        let (manifest, plan) = (identity.manifest(self.shard), identity.plan(self.shard));
        let (mut folder, mut kept) =
            Folder::open(&self.folder(), &self.suite, &manifest, &plan, self.policy())?;
        let crowding = self.crowding();
        let notes = folder.notes.iter().chain(&crowding).map(String::as_str);
        (notes.chain(self.suite.overlap())).for_each(|note| progress(Progress::Note(note)));
        let schedule = Schedule::new(self.cases(), &kept);
        let total = plan.len();
        let left: usize = schedule.tasks().map(|task| task.solvers.len()).sum();
        progress(Progress::Planned {
            total,
            kept: total - left,
            folder: &folder.path,
        });

        let caveats = resume::caveats(&kept, &plan);
        let mut tally = Tally::of_kept(&kept);
        kept.retain(|run| run.status == Status::Wrong);
        let (mut wrong, mut bad_inputs) = (kept, Vec::new());
        let scratch = folder.scratch()?;
        pool::execute(self, schedule, &scratch, |event| {
            match event {
                Event::Started(instance) => progress(Progress::Started(instance)),
                Event::Note(note) => progress(Progress::Note(&note)),
                Event::Recorded(mut run) => {
                    let planned = &plan[&(run.instance.as_str(), run.solver.as_str())];
                    let fingerprint = planned.fingerprint.to_string();
                    run.fingerprint.get_or_insert(fingerprint);
                    folder.append(&run)?;
                    tally.add(&run);
                    progress(Progress::Recorded(&run));
                    wrong.extend((run.status == Status::Wrong).then_some(*run));
                }
                Event::Failed(error @ SweepError::Interrupted { .. }) => return Err(error),
                Event::Failed(error) => {
                    let reason = error.to_string();
                    let reason = reason.lines().next().unwrap_or_default();
                    progress(Progress::Note(&format!("leaving out {reason}")));
                    bad_inputs.push(error);
                }
            }
            Ok(())
        })?;
        folder.sync()?;
        Ok(Outcome {
            wrong,
            bad_inputs,
            tally,
            caveats,
            folder,
        })
    }

    /// A warning, if a parallel solve has more threads than this process has cores.
    fn crowding(&self) -> Option<String> {
        let built_in = self.solvers().filter_map(Entrant::built_in);
        let threads = built_in.map(|it| it.threads).max()?;
        let cores = std::thread::available_parallelism().ok()?.get();
        (threads > cores && self.timing != Timing::Off)
            .then(|| format!("solves on {threads} threads share only {cores} cores"))
    }

    pub(super) fn check_programs(&self) -> Result<(), SweepError> {
        let is_cold = self.timing != Timing::Off && self.cases().any(|case| case.method.cold);
        if is_cold && self.fulkerson.is_none() {
            return Err(SweepError::NoFulkerson);
        }
        match identity::externals(self.suite.cases()).find(|it| it.program().is_none()) {
            None => Ok(()),
            Some(external) => Err(SweepError::NoProgram {
                solver: external.name.clone(),
                program: external.recipe.command[0].clone(),
            }),
        }
    }

    pub(super) fn policy(&self) -> Policy {
        Policy {
            fresh: self.fresh,
            retry: self.retry,
            guarded: self.out.is_some(),
        }
    }
}
