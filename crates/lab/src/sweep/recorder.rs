//! Turning a worker's results into records, and passing them to the one writer.

use crossbeam::channel::Sender;

use super::resume::PROVISIONAL;
use super::samples::{Retakes, Samples, remark};
use super::schedule::Task;
use super::shared::{Event, Shared};
use crate::outside::{Cause, Failure};
use crate::record::{Run, Status};
use crate::suite::Entrant;

pub(super) struct Recorder<'s, 'a> {
    pub(super) shared: &'s Shared<'a>,
    pub(super) events: Sender<Event<'a>>,
}

impl<'a> Recorder<'_, 'a> {
    /// Records a run that needs no more samples, or else gives it back.
    pub(super) fn record_if_complete<'e>(
        &self,
        task: &Task<'a>,
        samples: Samples<'e>,
        retakes: &Retakes,
    ) -> Option<Samples<'e>> {
        if !samples.is_complete(retakes) {
            return Some(samples);
        }
        self.record(task, samples.into_run());
        None
    }

    pub(super) fn skips(&self, task: &Task, solver: &Entrant) -> bool {
        let Some(skipped) = self.shared.schedule().skip(task, solver) else {
            return false;
        };
        self.publish(vec![skipped]);
        true
    }

    pub(super) fn fail(&self, task: &Task<'a>, mut run: Run, failure: Failure) {
        run.status = failure.status;
        run.disturbed = failure.wait_share.is_some();
        run.message = Some(failure.message);
        let limit = failure.cut_off.unwrap_or(task.case.limits.timeout);
        run.timeout = (run.status == Status::Timeout).then_some(limit.as_secs_f64());
        run.fingerprint = (failure.cause == Cause::Machine).then(|| PROVISIONAL.to_owned());
        self.record(task, run);
    }

    pub(super) fn record(&self, task: &Task<'a>, mut run: Run) {
        let is_missing = |name: &&String| *name != "seconds" && !run.counters.contains_key(*name);
        if let Some(name) = run.bounds.keys().find(is_missing).cloned()
            && run.status == Status::Ok
        {
            remark(
                &mut run,
                &format!("it has a bound on `{name}`, but no such counter"),
            );
        }
        let released = self.shared.schedule().record(task, run);
        self.publish(released);
    }

    pub(super) fn publish(&self, runs: Vec<Run>) {
        for mut run in runs {
            if self.shared.conditions.is_timed {
                run.concurrency = Some(self.shared.concurrency());
                run.machine = Some(self.shared.machine.clone());
                run.build = Some(self.shared.build.clone());
            }
            self.send(Event::Recorded(Box::new(run)));
        }
    }

    pub(super) fn send(&self, event: Event<'a>) {
        // If the writer has failed, it is about to stop every worker.
        let _ = self.events.send(event);
    }
}
