//! How often a run is timed, and by which clock.

use std::time::{Duration, Instant};

use crate::os::Times;
use crate::outside::{PRECISION, Reply};
use crate::record::{Run, median};
use crate::suite::Entrant;

/// Samples for a run of under so many seconds. A longer run is timed once.
const SAMPLES: [(f64, usize); 3] = [(0.005, 7), (0.05, 5), (0.5, 3)];
/// A shorter run would mostly measure the caches that the solver before it left cold.
const WARM_UP_BELOW_SECONDS: f64 = 0.001;
/// To replace disturbed samples, a run is timed at most this many times as often as it should be.
const MOST_TRIES: usize = 3;
/// Retaking stops while the retakes that were disturbed too have taken longer than this…
const FUTILE_RETAKES: Duration = Duration::from_secs(2);
/// …plus this share of the worker's time.
const FUTILE_SHARE: f64 = 0.2;
pub(super) const UNCHECKED: &str =
    "not checked: it gave no flow, and `auto` proved no value in time";
pub(super) const OWN_TIME_REFUSED: &str = "timed from start to end, not by the solver's own clock";

/// One execution's times, in seconds.
#[derive(Clone)]
pub(super) struct Sample {
    /// The solver's own time if it gave one, or why that is not believed.
    own: Result<Option<f64>, String>,
    /// How long it kept the worker, whatever the solver claims.
    whole: f64,
    cpu: Option<f64>,
    /// The share of its time that it waited for a processor, if that puts it in doubt.
    disturbance: Option<f64>,
}

impl Sample {
    pub(super) fn of_wall(wall: Duration) -> Self {
        Sample {
            own: Ok(None),
            whole: wall.as_secs_f64(),
            cpu: None,
            disturbance: None,
        }
    }

    pub(super) fn of_reply(reply: &Reply) -> Self {
        let Times {
            wall, cpu, waited, ..
        } = reply.times;
        Sample {
            own: reply.own_seconds(PRECISION),
            whole: wall.as_secs_f64(),
            cpu: cpu.map(|cpu| cpu.as_secs_f64()),
            disturbance: reply.is_disturbed().then(|| waited.div_duration_f64(wall)),
        }
    }

    pub(super) fn seconds(&self) -> f64 {
        self.believed().unwrap_or(self.whole)
    }

    fn believed(&self) -> Option<f64> {
        *self.own.as_ref().ok()?
    }
}

/// Keeps one worker from spending long on retakes while the machine stays busy.
pub(super) struct Retakes {
    started: Instant,
    futile: Duration,
}

impl Retakes {
    pub(super) fn new() -> Self {
        Retakes {
            started: Instant::now(),
            futile: Duration::ZERO,
        }
    }

    fn are_worthwhile(&self) -> bool {
        self.futile < FUTILE_RETAKES + self.started.elapsed().mul_f64(FUTILE_SHARE)
    }
}

/// A run that has passed its checks, and its times so far.
pub(super) struct Samples<'a> {
    pub(super) solver: &'a Entrant,
    pub(super) run: Run,
    /// The first pass, which is the warm-up unless it is taken as a sample.
    first: Sample,
    taken: Vec<Sample>,
    wanted: usize,
}

impl<'a> Samples<'a> {
    pub(super) fn after(
        first: Sample,
        solver: &'a Entrant,
        run: Run,
        wanted: Option<usize>,
    ) -> Self {
        let by_length = SAMPLES.iter().find(|&&(below, _)| first.whole < below);
        let mut samples = Samples {
            solver,
            run,
            taken: Vec::new(),
            wanted: wanted.or(by_length.map(|&(_, count)| count)).unwrap_or(1),
            first,
        };
        if samples.wanted == 1 {
            samples.count_first_pass();
        }
        samples
    }

    /// Takes the first pass as a sample, unless counting slowed it.
    pub(super) fn count_first_pass(&mut self) {
        if self.taken.is_empty() && !self.solver.is_built_in() {
            self.taken.push(self.first.clone());
        }
    }

    pub(super) fn settle_for_one(&mut self) {
        self.wanted = 1;
    }

    pub(super) fn needs_warming(&self) -> bool {
        self.first.whole < WARM_UP_BELOW_SECONDS
    }

    /// Whether it has enough undisturbed samples, or has enough of any kind and may try no more.
    pub(super) fn is_complete(&self, retakes: &Retakes) -> bool {
        let clean = self.taken.iter().filter(|it| it.disturbance.is_none());
        let tries = if retakes.are_worthwhile() {
            MOST_TRIES
        } else {
            1
        };
        clean.count() >= self.wanted || self.taken.len() >= tries * self.wanted
    }

    pub(super) fn add(&mut self, sample: Sample, retakes: &mut Retakes) {
        if self.taken.len() >= self.wanted && sample.disturbance.is_some() {
            retakes.futile += Duration::from_secs_f64(sample.whole);
        }
        self.taken.push(sample);
    }

    /// All samples are by one clock: the solver's own only if each of its times is believed.
    pub(super) fn into_run(mut self) -> Run {
        // A disturbance only adds time, so the least disturbed samples are the truest.
        while self.taken.len() > self.wanted {
            let disturbance = |index: &usize| self.taken[*index].disturbance.unwrap_or(0.0);
            let worst =
                (0..self.taken.len()).max_by(|a, b| disturbance(a).total_cmp(&disturbance(b)));
            self.taken.remove(worst.expect("there are samples"));
        }
        let (mut run, taken) = (self.run, self.taken.iter());
        run.disturbed = taken.clone().any(|sample| sample.disturbance.is_some());
        let own: Option<Vec<f64>> = taken.clone().map(Sample::believed).collect();
        run.whole_process = own.is_none() && self.solver.is_command();
        let seconds = own.unwrap_or_else(|| taken.clone().map(|it| it.whole).collect());
        run.seconds = seconds.into_iter().map(to_nanoseconds).collect();
        if let Some(doubt) = taken.clone().find_map(|sample| sample.own.as_ref().err()) {
            remark(&mut run, &format!("{OWN_TIME_REFUSED}: {doubt}"));
        }
        let cpu: Vec<f64> = taken.filter_map(|sample| sample.cpu).collect();
        run.cpu_seconds = median(&cpu).map(to_nanoseconds);
        run
    }
}

/// Adds to what the record says could not be checked.
pub(super) fn remark(run: &mut Run, remark: &str) {
    let earlier = run.message.take().map(|text| text + "; ");
    run.message = Some(earlier.unwrap_or_default() + remark);
}

/// Rounds away the digits that no clock gave, which would only lengthen the line.
fn to_nanoseconds(seconds: f64) -> f64 {
    (seconds * 1e9).round() / 1e9
}

#[cfg(test)]
mod tests {
    use fulkerson::Solver;

    use super::*;
    use crate::record::Status;

    /// Two samples of a run that needs 1 s, from tries of these lengths. Also gives the tries used.
    fn sampled(tries: &[f64], retakes: &mut Retakes) -> (Vec<f64>, bool, usize) {
        let sample = |whole: f64| Sample {
            disturbance: (whole > 1.0).then(|| 1.0 - 1.0 / whole),
            ..Sample::of_wall(Duration::from_secs_f64(whole))
        };
        let solver = Entrant::Builtin(Solver::Dinic);
        let run = Run::new("textbook", "dinic", Status::Ok);
        let (mut samples, mut used) = (Samples::after(sample(1.0), &solver, run, Some(2)), 0);
        while !samples.is_complete(retakes) {
            samples.add(sample(tries[used]), retakes);
            used += 1;
        }
        let run = samples.into_run();
        (run.seconds, run.disturbed, used)
    }

    #[test]
    fn a_disturbed_sample_is_replaced() {
        let found = sampled(&[3.0, 1.0, 1.5, 1.0], &mut Retakes::new());
        assert_eq!(found, (vec![1.0, 1.0], false, 4));
    }

    #[test]
    fn on_a_machine_that_stays_busy_the_run_is_marked_and_retaking_stops() {
        let retakes = &mut Retakes::new();
        let found = sampled(&[3.0, 1.0, 1.5, 900.0], retakes);
        assert_eq!(found, (vec![1.0, 1.5], true, 4));
        assert_eq!(sampled(&[3.0, 1.0], retakes), (vec![3.0, 1.0], true, 2));
    }
}
