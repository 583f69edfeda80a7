//! One worker: it takes an instance, builds it once, and puts each solver through it.

use std::time::Instant;

use crossbeam::channel::Sender;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::bench::{Bench, Fault};
use super::error::SweepError;
use super::leaders::Leaders;
use super::needs::Needs;
use super::recorder::Recorder;
use super::samples::{Retakes, Samples};
use super::schedule::Task;
use super::shared::{Event, Shared};
use crate::outside::Failure;
use crate::record::{Run, Status};
use crate::runner::Runner;
use crate::suite::Entrant;

/// After a larger instance the arena is freed, since its memory is no longer reserved.
const ARENA_BYTES_KEPT: u64 = 64 << 20;

pub(super) struct Worker<'s, 'a> {
    shared: &'s Shared<'a>,
    recorder: Recorder<'s, 'a>,
    runner: Runner,
    retakes: Retakes,
    random: ChaCha8Rng,
}

impl<'s, 'a> Worker<'s, 'a> {
    pub(super) fn new(shared: &'s Shared<'a>, events: Sender<Event<'a>>) -> Self {
        Worker {
            shared,
            recorder: Recorder { shared, events },
            runner: Runner::default(),
            retakes: Retakes::new(),
            random: ChaCha8Rng::seed_from_u64(0),
        }
    }

    pub(super) fn work(mut self) {
        while !self.shared.is_stopped() {
            let Some(task) = self.shared.schedule().start() else {
                break;
            };
            let started = Instant::now();
            if let Err(error) = self.run(&task) {
                self.recorder.send(Event::Failed(error));
            }
            let released = self.shared.schedule().finish(&task, started.elapsed());
            self.recorder.publish(released);
        }
    }

    fn run(&mut self, task: &Task<'a>) -> Result<(), SweepError> {
        let case = task.case;
        let mut solvers = task.solvers.clone();
        let guess = Needs::before_loading(case);
        self.rule_out(task, &mut solvers, guess, |solver| {
            case.record(solver, Status::Ok)
        });
        if solvers.is_empty() {
            return Ok(());
        }
        let loan = self.shared.memory.borrow(guess.bytes(&solvers));
        self.recorder.send(Event::Started(&case.name));
        let mut bench = {
            let _turn = self.shared.turn_to_count();
            Bench::load(case, &self.shared.conditions)?
        };
        bench
            .notes()
            .for_each(|note| self.recorder.send(Event::Note(note)));
        let needs = bench.needs();
        self.rule_out(task, &mut solvers, needs, |solver| bench.record(solver));
        let bytes = needs.bytes(&solvers);
        let _loan = loan.at_least(bytes);
        let measured = self.measure(task, &mut bench, &solvers);
        drop(bench);
        if bytes > ARENA_BYTES_KEPT {
            self.runner = Runner::default();
        }
        measured
    }

    /// Records and removes the solvers that are to be skipped or cannot fit in memory.
    fn rule_out(
        &self,
        task: &Task<'a>,
        solvers: &mut Vec<&Entrant>,
        needs: Needs,
        record: impl Fn(&Entrant) -> Run,
    ) {
        solvers.retain(|solver| {
            if self.recorder.skips(task, solver) {
                return false;
            }
            let Some(failure) = needs.refusal(solver, self.shared.memory.total()) else {
                return true;
            };
            self.recorder.fail(task, record(solver), failure);
            false
        });
    }

    /// Counts and proves with the built-in solvers, tries the others against that proof, then times.
    fn measure<'e>(
        &mut self,
        task: &Task<'a>,
        bench: &mut Bench,
        solvers: &[&'e Entrant],
    ) -> Result<(), SweepError> {
        let (mut built_in, outside): (Vec<&Entrant>, Vec<_>) =
            solvers.iter().partition(|solver| solver.is_built_in());
        let cutoff = task
            .case
            .method
            .cutoff
            .filter(|_| self.shared.conditions.is_timed);
        let mut leaders = Leaders::new(cutoff, task.case.limits.timeout);
        if leaders.cut_off_any() {
            let _turn = self.shared.turn_to_time();
            built_in.retain(|solver| self.keeps_up(task, bench, solver, &mut leaders));
        }
        let mut timed = {
            let _turn = self.shared.turn_to_count();
            let timed = self.first_pass(task, bench, &built_in, &mut leaders)?;
            bench.prepare_for(solvers, &mut self.runner)?;
            timed
        };
        let _turn = self.shared.turn_to_time();
        timed.extend(self.first_pass(task, bench, &outside, &mut leaders)?);
        for samples in timed.iter_mut().filter(|_| leaders.cut_off_any()) {
            samples.count_first_pass();
            if leaders.is_outpaced(samples.solver) {
                samples.settle_for_one();
            }
        }
        self.take_turns(task, bench, timed);
        Ok(())
    }

    /// Tries a built-in solver against the cut-off. Counters are off, since they would slow it
    /// unfairly.
    fn keeps_up<'e>(
        &mut self,
        task: &Task<'a>,
        bench: &Bench,
        solver: &'e Entrant,
        leaders: &mut Leaders<'e>,
    ) -> bool {
        let cutoff = leaders.cutoff(solver);
        match (solver.built_in()).map(|it| bench.trial(it, &mut self.runner, cutoff)) {
            Some(Ok(sample)) => leaders.note(solver, sample.seconds()),
            Some(Err(failure)) if failure.status == Status::Timeout => {
                self.recorder.fail(task, bench.record(solver), failure);
                return false;
            }
            // Any other failure recurs in the counted pass, which records it.
            _ => {}
        }
        true
    }

    /// Gives the runs that are still to be timed.
    fn first_pass<'e>(
        &mut self,
        task: &Task<'a>,
        bench: &mut Bench,
        solvers: &[&'e Entrant],
        leaders: &mut Leaders<'e>,
    ) -> Result<Vec<Samples<'e>>, SweepError> {
        let mut timed = Vec::new();
        for &solver in solvers {
            if self.shared.is_stopped() || self.recorder.skips(task, solver) {
                continue;
            }
            let mut run = bench.record(solver);
            match bench.first_pass(solver, &mut self.runner, leaders.cutoff(solver), &mut run) {
                Err(Fault::Instance(error)) => return Err(error),
                Err(Fault::Solver(failure)) => self.recorder.fail(task, run, failure),
                Ok(_) if !self.shared.conditions.is_timed => self.recorder.record(task, run),
                Ok(first) => {
                    if !solver.is_built_in() {
                        leaders.note(solver, first.seconds());
                    }
                    let samples = Samples::after(first, solver, run, task.case.limits.samples);
                    timed.extend(
                        self.recorder
                            .record_if_complete(task, samples, &self.retakes),
                    );
                }
            }
        }
        Ok(timed)
    }

    /// Each round samples every solver once, so that a slow spell of the machine falls on all alike.
    fn take_turns(&mut self, task: &Task<'a>, bench: &Bench, timed: Vec<Samples>) {
        let open = timed
            .into_iter()
            .filter_map(|it| self.recorder.record_if_complete(task, it, &self.retakes));
        let mut round: Vec<_> = open.collect();
        while !round.is_empty() && !self.shared.is_stopped() {
            // In a fixed order, a solver would always gain from a neighbour that shares its code.
            round.shuffle(&mut self.random);
            for mut samples in std::mem::take(&mut round) {
                match self.take_one(bench, &mut samples) {
                    Err(failure) => self.recorder.fail(task, samples.run, failure),
                    Ok(()) => round.extend(self.recorder.record_if_complete(
                        task,
                        samples,
                        &self.retakes,
                    )),
                }
            }
        }
    }

    fn take_one(&mut self, bench: &Bench, samples: &mut Samples) -> Result<(), Failure> {
        let solver = samples.solver;
        if samples.needs_warming() && !bench.is_process(solver) {
            bench.sample(solver, &mut self.runner, &mut samples.run)?;
        }
        let sample = bench.sample(solver, &mut self.runner, &mut samples.run)?;
        samples.add(sample, &mut self.retakes);
        Ok(())
    }
}
