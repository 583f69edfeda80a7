//! What a solver claims, and what was seen of it meanwhile.

use std::collections::BTreeMap;
use std::time::Duration;

use fulkerson::{Amount, Flow};

use super::own_time::OwnTime;
use crate::os::{Finished, Times};

/// A solver's own time is precise if its last digit is worth at most this share of it.
pub(crate) const PRECISION: f64 = 0.05;

/// What a solver found. A sweep checks the value, and the flow if there is one.
#[derive(Clone, Debug)]
pub struct Answer {
    pub(crate) value: Amount,
    pub(crate) flow: Option<Flow>,
    pub(crate) counters: BTreeMap<String, u64>,
    /// An error says why the time that it gave could not be read.
    pub(super) time: Option<Result<OwnTime, String>>,
}

impl Answer {
    /// The claim that the maximum flow has this value.
    pub fn new(value: impl Into<Amount>) -> Self {
        Answer {
            value: value.into(),
            flow: None,
            counters: BTreeMap::new(),
            time: None,
        }
    }

    /// Adds the flow on each arc, in the network's order.
    #[must_use]
    pub fn with_flow(mut self, flow: Flow) -> Self {
        self.flow = Some(flow);
        self
    }

    /// Adds an operation count, to be recorded, charted and gated.
    #[must_use]
    pub fn with_counter(mut self, name: impl Into<String>, count: u64) -> Self {
        self.counters.insert(name.into(), count);
        self
    }

    /// Records this time in place of the whole call's, to leave out converting the input or answer.
    /// A time of zero, or longer than the call, is not believed.
    #[must_use]
    pub fn with_time(mut self, time: Duration) -> Self {
        self.time = Some(Ok(time.into()));
        self
    }

    /// The value claimed.
    pub fn value(&self) -> &Amount {
        &self.value
    }

    /// The flow claimed, if any.
    pub fn flow(&self) -> Option<&Flow> {
        self.flow.as_ref()
    }

    /// The operation counts, by name.
    pub fn counters(&self) -> &BTreeMap<String, u64> {
        &self.counters
    }
}

/// An answer, not yet checked, with what was observed of the run.
pub(crate) struct Reply {
    pub(crate) answer: Answer,
    pub(crate) times: Times,
    pub(crate) resident_bytes: Option<u64>,
}

impl Reply {
    pub(crate) fn of(answer: Answer, process: &Finished) -> Self {
        Reply {
            answer,
            times: process.times,
            resident_bytes: process.resident_bytes,
        }
    }

    /// The solver's own time, if it gave one. An error says why that is not to be believed, or is
    /// not known to within the share `precision` of itself.
    pub(crate) fn own_seconds(&self, precision: f64) -> Result<Option<f64>, String> {
        let time = self.answer.time.clone().transpose()?;
        time.map(|time| time.judge(self.times.wall, precision))
            .transpose()
    }

    /// Whether it waited for a processor so long that its time is in doubt.
    pub(crate) fn is_disturbed(&self) -> bool {
        let own = self.own_seconds(PRECISION).ok().flatten();
        self.times
            .disturbs(own.unwrap_or(self.times.wall.as_secs_f64()))
    }

    /// What the last digit of its own time is worth, in seconds.
    pub(crate) fn own_step(&self) -> Option<f64> {
        Some(self.answer.time.as_ref()?.as_ref().ok()?.step)
    }
}
